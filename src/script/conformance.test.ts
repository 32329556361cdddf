import { expect, test } from 'vitest';
import { failuresOf, scriptsIn } from '../testing/scripts.js';

test.each(scriptsIn('both', 'documented').filter((name) => !name.includes('execute-')))(
  'documented: %s',
  (name) => {
    expect(failuresOf(name)).toEqual([]);
  },
);
