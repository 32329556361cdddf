import type { ReactNode } from 'react';
import { select, useLog } from '../../store/log.js';

/** Lets go of the selected row, for a panel that otherwise follows the newest. */
export function FollowNewest(): ReactNode {
  const selected = useLog((state) => state.selected !== undefined);
  return (
    selected && (
      <button className="link min-h-6 text-xs" onClick={() => select()}>
        Follow the newest
      </button>
    )
  );
}
