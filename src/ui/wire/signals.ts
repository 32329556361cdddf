import type { Flight } from '../../ikbd/controller.js';
import { BIT_TIME, BYTE_TIME, FRAME_BITS, frameLevel, type Micros, type Side } from '../../protocol/line.js';
import { firstWhere } from '../../protocol/numbers.js';
import { RowLog } from '../../protocol/row-log.js';
import { type Group, GROUP_OF, senderOf } from '../../protocol/rows.js';
import { LogView } from '../../store/log-view.js';

/** A byte or a break on one of the lines. */
export interface Signal {
  readonly from: Side;
  readonly start: Micros;
  readonly end: Micros;
  /** Missing for a break. */
  readonly byte?: number;
  /** Missing while its packet is not yet whole. */
  readonly id?: number;
  readonly group?: Group;
}

/** A row is logged when it ends, so one that began in sight can stand this many rows later. */
const OVERHANG = 200;

export function signalsOfRow(log: RowLog, id: number): Signal[] {
  const row = log.get(id);
  const from = senderOf(row);
  if (!from) return [];
  const shared = { from, id, group: GROUP_OF[row.kind] };
  if (row.detail?.low) return [{ ...shared, start: row.us - row.detail.low.span, end: row.us }];
  return row.bytes.map((byte, at) => ({
    ...shared,
    byte,
    start: row.ends[at] - BYTE_TIME,
    end: row.ends[at],
  }));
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

/** The moments at which a signal changes the line, with the new level. */
export function edgesOf({ byte, start, end }: Signal): [Micros, number][] {
  if (byte === undefined)
    return [
      [start, 0],
      [end, 1],
    ];
  return Array.from({ length: FRAME_BITS }, (_, bit) => [start + bit * BIT_TIME, frameLevel(byte, bit)]);
}
