import { watchGamepads } from '../../input/gamepads.js';
import { PhysicalKeyboard } from '../../input/keyboard.js';
import { startEngine } from '../../store/engine.js';
import { type Preferences, usePreferences } from '../../store/preferences.js';

function showTheme({ theme }: Preferences): void {
  document.documentElement.dataset.theme = theme;
}

/** Starts all that lives outside React. Returns the function that stops it. */
export function startWorkbench(): () => void {
  const running = new AbortController();
  const { signal } = running;
  signal.addEventListener('abort', startEngine());
  signal.addEventListener('abort', usePreferences.subscribe(showTheme));
  showTheme(usePreferences.getState());
  new PhysicalKeyboard().attach(signal);
  watchGamepads(signal);
  return () => running.abort();
}
