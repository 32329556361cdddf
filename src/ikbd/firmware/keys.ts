import { sendKey } from './output.js';
import type { Context } from './state.js';

/** Reports each key that is not as the host believes it to be. */
export function scanKeys(context: Context): void {
  const { state, board } = context;
  for (const code of state.keys) if (!board.keys.includes(code)) sendKey(context, code, false);
  for (const code of board.keys) if (!state.keys.includes(code)) sendKey(context, code, true);
  state.keys = [...board.keys];
}
