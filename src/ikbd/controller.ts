import type { Micros } from '../protocol/line.js';
import type { Status } from './status.js';

/** The brain on the board. Everything but `runUntil` happens at the time that it was last run to. */
export interface Controller {
  runUntil(us: Micros): void;
  /** When it next does something by itself. */
  nextDue(): Micros;
  /** A key, a button or a stick on the board has changed. */
  switchesChanged(): void;
  mouseMoved(dx: number, dy: number): void;
  hostLevel(level: number): void;
  hostByte(byte: number): void;
  hostBreak(span: Micros): void;
  status(): Status;
}
