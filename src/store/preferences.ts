import * as v from 'valibot';
import { create } from 'zustand';
import { STICK_SWITCHES } from '../protocol/joystick.js';
import { complain } from './notices.js';

export const PREFERENCES_KEY = 'ikbd-lab.preferences';

const BindingSchema = v.variant('type', [
  v.object({ type: v.literal('button'), index: v.number() }),
  v.object({ type: v.literal('axis'), index: v.number(), sign: v.number() }),
  v.object({ type: v.literal('hat'), index: v.number() }),
]);
export type Binding = v.InferOutput<typeof BindingSchema>;

/** A damaged field falls back by itself, and fields from a later release are kept. */
const PreferencesSchema = v.looseObject({
  version: v.fallback(v.number(), 1),
  theme: v.fallback(v.picklist(['system', 'light', 'dark']), 'system'),
  showCodes: v.fallback(v.boolean(), false),
  history: v.fallback(v.array(v.string()), []),
  /** By the gamepad's id. */
  bindings: v.fallback(v.record(v.string(), v.record(v.picklist(STICK_SWITCHES), BindingSchema)), {}),
});
export type Preferences = v.InferOutput<typeof PreferencesSchema>;

export function loadPreferences(): Preferences {
  try {
    return v.parse(PreferencesSchema, JSON.parse(localStorage.getItem(PREFERENCES_KEY) ?? '{}'));
  } catch {
    return v.parse(PreferencesSchema, {});
  }
}

export const usePreferences = create<Preferences>(loadPreferences);

let warned = false;

export function prefer(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  try {
    localStorage.setItem(PREFERENCES_KEY, JSON.stringify(usePreferences.getState()));
  } catch {
    if (!warned)
      complain(
        'storage',
        'The browser’s storage is full or unavailable, so your settings last only until you leave.',
      );
    warned = true;
  }
}

addEventListener('storage', ({ key }) => {
  if (key === PREFERENCES_KEY) usePreferences.setState(loadPreferences());
});
