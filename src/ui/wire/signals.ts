import type { Flight } from '../../ikbd/controller.js';
import { BYTE_TIME, type Micros } from '../../protocol/line.js';
import { firstWhere } from '../../protocol/numbers.js';
import type { RowLog } from '../../protocol/row-log.js';
import { type Group, GROUP_OF } from '../../protocol/rows.js';
import { signalsOf, type Stretch } from '../../protocol/signals.js';
import type { LogView } from '../../store/log-view.js';

export interface Signal extends Stretch {
  /** Missing while its packet is not yet whole. */
  readonly id?: number;
  readonly group?: Group;
}

/** A row is logged when it ends, so one that began in sight can stand this many rows later. */
const OVERHANG = 200;

export function signalsOfRow(log: RowLog, id: number): Signal[] {
  const row = log.get(id);
  return signalsOf(row).map((stretch) => ({ ...stretch, id, group: GROUP_OF[row.kind] }));
}

export function signalsBetween(
  view: LogView,
  flights: readonly Flight[],
  start: Micros,
  end: Micros,
): Signal[] {
  const { log } = view;
  const idAt = (us: Micros): number => firstWhere(log.first, view.end, (id) => log.timeOf(id) >= us);
  const signals: Signal[] = flights.map(({ from, byte, ends }) => ({
    from,
    byte,
    start: ends - BYTE_TIME,
    end: ends,
  }));
  const stop = Math.min(view.end, idAt(end) + OVERHANG);
  for (let id = Math.max(log.first, idAt(start) - OVERHANG); id < stop; id++)
    signals.push(...signalsOfRow(log, id));
  return signals
    .filter((signal) => signal.end > start && signal.start < end)
    .sort((a, b) => a.start - b.start);
}
