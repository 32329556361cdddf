import { create } from 'zustand';
import { type Board, createBoard } from '../ikbd/board.js';
import type { Status } from '../ikbd/status.js';
import type { Micros } from '../protocol/line.js';

/** The engine as last reported. */
export interface Bench {
  readonly now: Micros;
  readonly board: Board;
  readonly status?: Status;
  /** The last make code, and the last break code unless a make has come since. */
  readonly make?: number;
  readonly break?: number;
}

export const useBench = create<Bench>(() => ({ now: 0, board: createBoard() }));
