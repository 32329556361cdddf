import { create } from 'zustand';
import type { TimedAction } from '../ikbd/actions.js';
import type { Micros } from '../protocol/line.js';
import { printRecording } from '../script/print.js';
import type { Addition } from '../worker/messages.js';

/** Everything done to the keyboard since power-on. It changes in place. */
export const recordedActions: TimedAction[] = [];

interface Progress {
  /** How far the recording reaches. */
  readonly end: Micros;
  readonly size: number;
  /** The first action that has changed since the last save. */
  readonly unsavedFrom: number;
}

export const useRecording = create<Progress>(() => ({ end: 0, size: 0, unsavedFrom: 0 }));

export function addActions({ from, items }: Addition<readonly TimedAction[]>, end: Micros): void {
  recordedActions.length = from;
  for (const action of items) recordedActions.push(action);
  useRecording.setState(({ unsavedFrom }) => ({
    end,
    size: recordedActions.length,
    unsavedFrom: Math.min(unsavedFrom, from),
  }));
}

export const recordingText = (): string =>
  printRecording({ actions: recordedActions, end: useRecording.getState().end });
