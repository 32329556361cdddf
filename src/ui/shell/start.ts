import { watchGamepads } from '../../input/gamepads.js';
import { PhysicalKeyboard } from '../../input/keyboard.js';
import { perform, startEngine } from '../../store/engine.js';
import { type Preferences, usePreferences } from '../../store/preferences.js';
import { recallRom, useRom } from '../../store/rom.js';
import { watchDrops } from '../files/drop.js';
import { followAddress, profileInAddress } from './address.js';

function showTheme({ theme }: Preferences): void {
  document.documentElement.dataset.theme = theme;
}

async function switchOn(): Promise<void> {
  const recalled = recallRom();
  const wanted = profileInAddress() ?? usePreferences.getState().profile;
  if (wanted === 'rom') await recalled;
  perform({ type: 'profile', profile: wanted === 'rom' && !useRom.getState().rom ? 'documented' : wanted });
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
  watchDrops(signal);
  followAddress();
  addEventListener('hashchange', followAddress, { signal });
  void switchOn();
  return () => running.abort();
}
