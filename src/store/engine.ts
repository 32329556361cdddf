import type { Action, Profile, TimedAction } from '../ikbd/actions.js';
import { parseScript, timelineOf } from '../script/parse.js';
import type { Loaded, Pace, Reply, Request } from '../worker/messages.js';
import { showBench } from './bench.js';
import { appendRows } from './log.js';
import { prefer } from './preferences.js';

let worker: Worker | undefined;
/** Those who wait for the answer to a load, oldest first. */
const loading: ((outcome: Loaded) => void)[] = [];

export const request = (message: Request): void => worker?.postMessage(message);

export const input = (action: Action): void => request({ type: 'input', action });

export const play = (actions: readonly TimedAction[]): void => request({ type: 'play', actions });

export const perform = (action: Action): void => play([{ at: 0, action }]);

/** Plays statements of our own on the running keyboard. */
export const playText = (text: string): void => play(timelineOf(parseScript(text, () => new Date())));

export const setPace = (pace: Partial<Pace>): void => request({ type: 'pace', pace });

export function chooseProfile(profile: Profile): void {
  prefer({ profile });
  perform({ type: 'profile', profile });
}

function receive(reply: Reply): void {
  if (reply.type === 'loaded') return loading.shift()?.(reply);
  try {
    if (reply.rows) appendRows(reply.rows.items);
    showBench(reply.now, reply.view);
  } finally {
    requestAnimationFrame(() => request({ type: 'drawn' }));
  }
}

/** Returns the function that stops it. */
export function startEngine(): () => void {
  worker = new Worker(new URL('../worker/engine.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  return () => worker?.terminate();
}
