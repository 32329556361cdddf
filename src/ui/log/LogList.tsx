import { type ReactNode, useRef } from 'react';
import { useLog } from '../../store/log.js';
import { LogRow } from './LogRow.js';
import { ROW_HEIGHT, useWindow } from './use-window.js';

export function LogList(): ReactNode {
  const { view } = useLog();
  const scroller = useRef<HTMLDivElement>(null);
  const { top, fitting, height, following, onScroll, scrollTo } = useWindow(scroller, view.start, view.size);
  const first = Math.floor(top);
  const shown = Math.min(Math.ceil(fitting) + 1, view.start + view.size - first);
  const ids = Array.from({ length: shown }, (_, index) => view.idAt(first + index));
  return (
    <div className="relative min-h-0 flex-1">
      <div
        ref={scroller}
        role="log"
        aria-label="Packet log"
        aria-live="off"
        tabIndex={0}
        onScroll={onScroll}
        className="absolute inset-0 overflow-y-auto -outline-offset-2 [overflow-anchor:none]"
      >
        <div style={{ height }}>
          <div
            className="sticky top-0 overflow-hidden"
            style={{ height: Math.min(height, fitting * ROW_HEIGHT) }}
          >
            <div style={{ marginTop: (first - top) * ROW_HEIGHT }}>
              {ids.map((id) => (
                <LogRow key={id} log={view.log} id={id} />
              ))}
            </div>
          </div>
        </div>
      </div>
      {view.size === 0 && (
        <p className="pointer-events-none p-6 text-center text-soft">Nothing to show yet.</p>
      )}
      {!following && (
        <button className="button primary absolute right-5 bottom-2 shadow-md" onClick={() => scrollTo()}>
          ↓ Follow
        </button>
      )}
    </div>
  );
}
