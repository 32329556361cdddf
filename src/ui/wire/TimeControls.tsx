import type { ReactNode } from 'react';
import { useBench } from '../../store/bench.js';
import { setPace } from '../../store/controls.js';
import { request } from '../../store/engine.js';

const SLOWDOWNS = [
  [1, 'Real time'],
  [200, 'Slow: follow bytes'],
  [2000, 'Slower: follow bits'],
] as const;

export function TimeControls(): ReactNode {
  const { paused, slowdown } = useBench((bench) => bench.pace);
  return (
    <div className="flex flex-wrap gap-1.5">
      <button className="button" aria-pressed={paused} onClick={() => setPace({ paused: !paused })}>
        Pause time
      </button>
      <button className="button" onClick={() => request({ type: 'step', by: 'byte' })}>
        Step a byte
      </button>
      <select
        aria-label="Speed"
        className="field"
        value={slowdown}
        onChange={({ target }) => setPace({ slowdown: Number(target.value) })}
      >
        {SLOWDOWNS.map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </select>
    </div>
  );
}
