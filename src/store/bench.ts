import { create } from 'zustand';
import { createBoard } from '../ikbd/board.js';
import type { Micros } from '../protocol/line.js';
import { BREAK_BIT } from '../protocol/scancodes.js';
import type { View } from '../worker/messages.js';
import { liveLog } from './log.js';

/** The engine as last reported. */
export interface Bench extends View {
  readonly now: Micros;
  /** The last make code, and the last break code unless a make has come since. */
  readonly make?: number;
  readonly break?: number;
}

export const useBench = create<Bench>(() => ({
  now: 0,
  profile: 'documented',
  board: createBoard(),
  pace: { paused: false, slowdown: 1 },
  flights: [],
}));

/** How far back the last codes are looked for. */
const CODES_REACH = 2000;

function lastCodes(end: number, before: Bench): Pick<Bench, 'make' | 'break'> {
  let released: number | undefined;
  const stop = Math.max(liveLog.first, end - CODES_REACH);
  for (let id = end - 1; id >= stop; id--) {
    if (liveLog.kindOf(id) !== 'key') continue;
    const [code] = liveLog.get(id).bytes;
    if (!(code & BREAK_BIT)) return { make: code, break: released };
    released ??= code;
  }
  return stop === 0
    ? { make: undefined, break: released }
    : { make: before.make, break: released ?? before.break };
}

/** The old value if the new one says the same, so that its panels do not draw again. */
const unlessSame = <T>(old: T, fresh: T): T => (JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh);

export function showBench(now: Micros, view: View): void {
  useBench.setState((old) => ({
    ...view,
    now,
    board: unlessSame(old.board, view.board),
    status: unlessSame(old.status, view.status),
    pace: unlessSame(old.pace, view.pace),
    flights: unlessSame(old.flights, view.flights),
    ...lastCodes(Math.min(liveLog.next, view.rewoundTo ?? Infinity), old),
  }));
}
