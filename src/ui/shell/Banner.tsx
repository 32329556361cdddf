import type { ReactNode } from 'react';
import { create } from 'zustand';
import { releaseAll } from '../../input/holds.js';
import { SECOND } from '../../protocol/line.js';
import { useBench } from '../../store/bench.js';
import { openCapture, useCapture } from '../../store/capture.js';
import { goLive, setPace } from '../../store/controls.js';
import { request } from '../../store/engine.js';
import { showsLive, useLog } from '../../store/log.js';
import { takeId } from '../../store/recording.js';
import { describeSaved, type Saved, savedRecordings } from '../../store/saved.js';
import { restoreSaved } from '../../store/scripts.js';
import { openTab } from '../../store/tabs.js';

function Strip({ text, children }: { readonly text: string; readonly children: ReactNode }): ReactNode {
  return (
    <div role="status" className="banner">
      <p className="min-w-0 break-words">{text}</p>
      <div className="flex flex-wrap gap-1.5">{children}</div>
    </div>
  );
}

const useOffer = create<{ readonly saved?: Saved }>(() => ({}));
const withdraw = (): void => useOffer.setState({ saved: undefined });

export const offerLastRecording = async (): Promise<void> =>
  useOffer.setState({ saved: (await savedRecordings()).find(({ id }) => id !== takeId()) });

export function Offer(): ReactNode {
  const { saved } = useOffer();
  if (!saved) return null;
  return (
    <Strip text={`Your last recording, ${describeSaved(saved)}.`}>
      <button className="button primary" onClick={() => restoreSaved(saved).then(withdraw)}>
        Restore
      </button>
      <button className="button" title="It stays under Files" onClick={withdraw}>
        Not now
      </button>
    </Strip>
  );
}

function settle(keep: boolean): void {
  request({ type: 'settle', keep });
  releaseAll();
}

/** Says when the bench is not live, and offers the way back. */
export function Mode(): ReactNode {
  const { paused, slowdown } = useBench((bench) => bench.pace);
  const past = useBench(({ rewoundTo, now }) => (rewoundTo === undefined ? undefined : now));
  const live = useLog(showsLive);
  const { capture } = useCapture();
  if (!live && capture) {
    return (
      <Strip text={`${capture.file.name} (${capture.format}${capture.timed ? '' : ', times made up'})`}>
        <button
          className="button"
          aria-pressed={capture.swap}
          onClick={() => openCapture(capture.file, !capture.swap)}
        >
          Swap directions
        </button>
        <button className="button" onClick={() => openTab('compare')}>
          Check its replies
        </button>
        <button className="button primary" onClick={goLive}>
          Back to the keyboard
        </button>
      </Strip>
    );
  }
  if (past !== undefined) {
    return (
      <Strip text={`Rewound to ${(past / SECOND).toFixed(3)} s.`}>
        <button className="button primary" onClick={() => settle(true)}>
          Go on from here
        </button>
        <button className="button" onClick={() => settle(false)}>
          Cancel
        </button>
      </Strip>
    );
  }
  if (!paused && slowdown === 1) return null;
  return (
    <Strip text={paused ? 'Time is paused.' : `Bytes travel ${slowdown} times slower.`}>
      <button className="button" onClick={() => setPace({ paused: false, slowdown: 1 })}>
        Back to real time
      </button>
    </Strip>
  );
}
