import { FIRST_VERSION } from '../../protocol/packets.js';
import { BREAK_BIT } from '../../protocol/scancodes.js';
import { dropQueue, sendPacket } from './output.js';
import { type Context, createJoysticks, createMouse, resetSettings, SELF_TEST } from './state.js';
import { setTimer, stopTimer, TIMER } from './timers.js';

/** Everything goes back to its default but the clock and the RAM. */
export function beginSelfTest(context: Context): void {
  const { state } = context;
  dropQueue(context);
  resetSettings(state.settings);
  state.testing = true;
  state.command = [];
  state.port0 = 'mouse';
  state.mouse = createMouse();
  state.joysticks = createJoysticks();
  for (const timer of Object.values(TIMER)) if (timer !== TIMER.second) stopTimer(state.timers, timer);
  setTimer(state.timers, TIMER.selfTest, state.now + SELF_TEST);
}

export function endSelfTest(context: Context): void {
  const { state, board } = context;
  state.testing = false;
  state.keys = board.keys.toSorted((a, b) => a - b);
  sendPacket(context, 'version', [FIRST_VERSION]);
  for (const code of state.keys) sendPacket(context, 'stuck', [code | BREAK_BIT]);
}
