import type { ReactNode } from 'react';
import { useBench } from '../../store/bench.js';
import { setPace } from '../../store/engine.js';

/** Says when the bench is not live, and offers the way back. */
export function Banner(): ReactNode {
  const { paused, slowdown } = useBench((bench) => bench.pace);
  if (!paused && slowdown === 1) return null;
  return (
    <div role="status" className="banner">
      <p>{paused ? 'Time is paused.' : `Bytes travel ${slowdown} times slower.`}</p>
      <button className="button" onClick={() => setPace({ paused: false, slowdown: 1 })}>
        Back to real time
      </button>
    </div>
  );
}
