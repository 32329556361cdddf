import type { ReactNode } from 'react';
import { count } from '../../protocol/hex.js';
import { rowAsText } from '../../protocol/row-text.js';
import { type Group, GROUPS } from '../../protocol/rows.js';
import { clearLog, setFilter, useLog } from '../../store/log.js';
import { copyText } from '../parts/clipboard.js';
import { LogList } from './LogList.js';

function copyLog(): void {
  const lines = Array.from(useLog.getState().view.rows(), (row) => `${rowAsText(row)}\n`);
  void copyText(lines.join(''), `Copied ${count(lines.length, 'row')}.`);
}

function GroupFilter({ group }: { readonly group: Group }): ReactNode {
  const hidden = useLog((state) => state.filter.hidden);
  const shown = !hidden.includes(group);
  return (
    <button
      data-hue={group}
      aria-pressed={shown}
      className={`flex min-h-6 cursor-pointer items-center gap-1 rounded px-1 text-xs hover:bg-inset ${shown ? '' : 'text-soft line-through'}`}
      onClick={() =>
        setFilter({ hidden: shown ? [...hidden, group] : hidden.filter((other) => other !== group) })
      }
    >
      <span className={`size-2.5 rounded-sm border border-hue ${shown ? 'bg-hue' : ''}`} />
      {group}
    </button>
  );
}

export function LogPanel(): ReactNode {
  return (
    <section className="card flex min-h-80 flex-1 flex-col overflow-hidden lg:min-h-0">
      <div className="flex flex-col gap-1 border-b border-line p-2">
        <div className="flex flex-wrap items-center gap-1.5">
          <h2 className="caption mr-auto pl-1">Packet log</h2>
          <button className="button" onClick={copyLog}>
            Copy
          </button>
          <button className="button" onClick={clearLog}>
            Clear
          </button>
        </div>
        <div role="group" aria-label="Kinds shown" className="flex flex-wrap gap-x-1">
          {GROUPS.map((group) => (
            <GroupFilter key={group} group={group} />
          ))}
        </div>
      </div>
      <LogList />
    </section>
  );
}
