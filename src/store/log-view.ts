import type { RowLog } from '../protocol/row-log.js';
import { type Group, GROUP_OF, type Row } from '../protocol/rows.js';

export interface Filter {
  readonly hidden: readonly Group[];
  /** Rows before this id have been cleared away. */
  readonly from: number;
}

/** The rows of a log that pass a filter. A position in it stays valid while the log grows and drops old rows. */
export class LogView {
  /** The position of the first row. */
  start = 0;
  private ids: number[] = [];
  private scanned: number;

  constructor(
    readonly log: RowLog,
    private readonly filter: Filter,
  ) {
    this.scanned = filter.from;
    this.refresh();
  }

  get size(): number {
    return this.ids.length;
  }

  idAt(position: number): number {
    return this.ids[position - this.start];
  }

  *rows(): Generator<Row> {
    for (const id of this.ids) yield this.log.get(id);
  }

  refresh(): void {
    const { log, ids } = this;
    let gone = 0;
    while (gone < ids.length && ids[gone] < log.first) gone++;
    if (gone > 0) ids.splice(0, gone);
    this.start += gone;
    for (let id = Math.max(this.scanned, log.first); id < log.next; id++) {
      if (!this.filter.hidden.includes(GROUP_OF[log.kindOf(id)])) ids.push(id);
    }
    this.scanned = log.next;
  }
}
