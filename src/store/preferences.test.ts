// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadPreferences, PREFERENCES_KEY } from './preferences.js';

const stored = readFileSync('fixtures/preferences-v1.json', 'utf8');

test('version 1 opens whole', () => {
  localStorage.setItem(PREFERENCES_KEY, stored);
  expect(loadPreferences()).toEqual(JSON.parse(stored));
});

test('a damaged field costs only itself', () => {
  localStorage.setItem(PREFERENCES_KEY, stored.replace('"dark"', '7'));
  expect(loadPreferences()).toEqual({ ...JSON.parse(stored), theme: 'system' });
});
