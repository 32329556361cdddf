import type { Action, Profile, TimedAction } from '../ikbd/actions.js';
import { parseScript, timelineOf } from '../script/parse.js';
import type { Loaded, Pace, Reply, Request } from '../worker/messages.js';
import { showBench } from './bench.js';
import { addRows, liveLog, select, setFilter, showLog, useLog } from './log.js';
import { prefer } from './preferences.js';
import { addActions } from './recording.js';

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

/** Leaves a capture, an earlier moment or a pause, for something that must act on the keyboard now. */
export function goLive(): void {
  if (useLog.getState().view.log !== liveLog) showLog(liveLog);
  request({ type: 'settle', keep: false });
  setPace({ paused: false });
}

export function rewindTo(id: number): void {
  select(id);
  request({ type: 'rewind', us: liveLog.timeOf(id) });
}

export function chooseProfile(profile: Profile): void {
  goLive();
  prefer({ profile });
  perform({ type: 'profile', profile });
}

function receive(reply: Reply): void {
  if (reply.type === 'loaded') return loading.shift()?.(reply);
  try {
    if (reply.rows) addRows(reply.rows);
    if (reply.actions) addActions(reply.actions, reply.now);
    const until = reply.view.rewoundTo ?? Infinity;
    if (useLog.getState().view.log === liveLog && until !== useLog.getState().filter.until)
      setFilter({ until });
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
