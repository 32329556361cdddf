import { create } from 'zustand';
import { type PackedRows, RowLog } from '../protocol/row-log.js';
import { type Filter, LogView } from './log-view.js';

export const liveLog = new RowLog();

interface LogState {
  readonly filter: Filter;
  readonly view: LogView;
  /** Goes up when rows arrive, since log and view change in place. */
  readonly revision: number;
}

const EVERYTHING: Filter = { hidden: [], from: 0 };

export const useLog = create<LogState>(() => ({
  filter: EVERYTHING,
  view: new LogView(liveLog, EVERYTHING),
  revision: 0,
}));

export function setFilter(change: Partial<Filter>): void {
  const filter = { ...useLog.getState().filter, ...change };
  useLog.setState({ filter, view: new LogView(liveLog, filter) });
}

export const clearLog = (): void => setFilter({ from: liveLog.next });

export function appendRows(rows: PackedRows): void {
  if (rows.kinds.length === 0) return;
  liveLog.append(rows);
  useLog.getState().view.refresh();
  useLog.setState(({ revision }) => ({ revision: revision + 1 }));
}
