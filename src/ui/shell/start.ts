import { watchGamepads } from '../../input/gamepads.js';
import { PhysicalKeyboard } from '../../input/keyboard.js';
import { recallDraft } from '../../store/draft.js';
import { perform, startEngine } from '../../store/engine.js';
import { type Preferences, usePreferences } from '../../store/preferences.js';
import { saveNow } from '../../store/recording.js';
import { recallRom, useRom } from '../../store/rom.js';
import { openLink } from '../../store/scripts.js';
import { watchDrops } from '../files/drop.js';
import { addressParts, followAddress, profileInAddress } from './address.js';
import { offerLastRecording } from './Banner.js';
import { keepFocus } from './keep-focus.js';

const OPENED = 'opened';

function showTheme({ theme }: Preferences): void {
  document.documentElement.dataset.theme = theme;
}

function followLink(link: string): Promise<boolean> {
  history.replaceState(OPENED, '');
  return openLink(link);
}

async function switchOn(): Promise<void> {
  const recalled = recallRom();
  const link = addressParts().get('share');
  const wanted = profileInAddress() ?? usePreferences.getState().profile;
  if (link !== null || wanted === 'rom') await recalled;
  if (link !== null && (await followLink(link))) return;
  perform({ type: 'profile', profile: wanted === 'rom' && !useRom.getState().rom ? 'documented' : wanted });
}

function openLinkInAddress(): void {
  const link = addressParts().get('share');
  // Going back to a link that has been opened only changes the view.
  if (link !== null && history.state !== OPENED) void followLink(link);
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
  keepFocus(signal);
  followAddress();
  addEventListener('hashchange', followAddress, { signal });
  addEventListener('hashchange', openLinkInAddress, { signal });
  addEventListener('pagehide', saveNow, { signal });
  void recallDraft();
  void offerLastRecording();
  void switchOn();
  return () => running.abort();
}
