import type { Action, TimedAction } from '../ikbd/actions.js';
import { BREAK_BIT } from '../protocol/scancodes.js';
import type { Batch, Request } from '../worker/messages.js';
import { type Bench, useBench } from './bench.js';
import { appendRows, liveLog } from './log.js';

let worker: Worker | undefined;

export const request = (message: Request): void => worker?.postMessage(message);

export const input = (action: Action): void => request({ type: 'input', action });

export const play = (actions: readonly TimedAction[]): void => request({ type: 'play', actions });

export const perform = (action: Action): void => play([{ at: 0, action }]);

function lastCodes(from: number): Pick<Bench, 'make' | 'break'> {
  let { make, break: released } = useBench.getState();
  for (let id = Math.max(from, liveLog.first); id < liveLog.next; id++) {
    if (liveLog.kindOf(id) !== 'key') continue;
    const [code] = liveLog.get(id).bytes;
    if (code & BREAK_BIT) released = code;
    else [make, released] = [code, undefined];
  }
  return { make, break: released };
}

/** The old value if the new one says the same, so that its panels do not draw again. */
const unlessSame = <T>(old: T, fresh: T): T => (JSON.stringify(old) === JSON.stringify(fresh) ? old : fresh);

function receive({ now, rows, view }: Batch): void {
  const from = liveLog.next;
  appendRows(rows);
  useBench.setState(({ board, status }) => ({
    now,
    board: unlessSame(board, view.board),
    status: unlessSame(status, view.status),
    ...lastCodes(from),
  }));
  requestAnimationFrame(() => request({ type: 'drawn' }));
}

/** Returns the function that stops it. */
export function startEngine(): () => void {
  worker = new Worker(new URL('../worker/engine.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Batch>) => receive(data);
  return () => worker?.terminate();
}
