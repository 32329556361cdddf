import type { Action, TimedAction } from '../ikbd/actions.js';
import type { Board } from '../ikbd/board.js';
import type { Status } from '../ikbd/status.js';
import type { Micros } from '../protocol/line.js';
import type { PackedRows } from '../protocol/row-log.js';

export type Request =
  /** From a hand: spaced out so that a real keyboard would see it. */
  | { readonly type: 'input'; readonly action: Action }
  /** From the console: timed exactly, from now. */
  | { readonly type: 'play'; readonly actions: readonly TimedAction[] }
  | { readonly type: 'release' }
  /** The page has drawn the last batch and can take another. */
  | { readonly type: 'drawn' };

export interface View {
  readonly board: Board;
  readonly status: Status;
}

export interface Batch {
  readonly now: Micros;
  readonly rows: PackedRows;
  readonly view: View;
}
