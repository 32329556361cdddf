import { expect, test } from 'vitest';
import { readPad, workedControl } from './gamepad-map.js';

const pad = (axes, pressed: number[] = [], mapping = 'standard') => ({
  mapping,
  axes,
  buttons: Array.from({ length: 16 }, (_, index) => ({ pressed: pressed.includes(index) })),
});

test('the d-pad, the stick and the face buttons of a standard pad', () => {
  expect(readPad(pad([0, 0], [12, 15, 2]), [])).toBe(0x89);
  expect(readPad(pad([-0.9, 0.8]), [])).toBe(0x06);
  expect(readPad(pad([0.3, -0.3]), [])).toBe(0);
});

test('a hat turns through eight steps and rests above 1', () => {
  const states = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((step) =>
    readPad(pad([0, 0, -1 + step / 3.5], [], ''), [2]),
  );
  expect(states).toEqual([1, 9, 8, 10, 2, 6, 4, 5, 0]);
});

test('a binding replaces the usual controls of its switch', () => {
  const up = workedControl(pad([0, 0, -1]), pad([0, 0, -1], [7]));
  expect(readPad(pad([0, 0], [7]), [], { up })).toBe(1);
  expect(readPad(pad([0, 0], [12]), [], { up })).toBe(0);
  expect(workedControl(pad([0, 1.29]), pad([0, 0.14]))).toEqual({ type: 'hat', index: 1 });
  expect(workedControl(pad([0, -1]), pad([0, -1]))).toBeUndefined();
});
