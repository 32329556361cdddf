import { describeRow, type Row, senderOf } from '../protocol/rows.js';

/** A packet from the keyboard, or a command from the host. */
export interface Message {
  /** When its last stop bit ends, in µs. */
  readonly us: number;
  readonly from: 'ikbd' | 'host';
  readonly bytes: readonly number[];
  /** Its meaning, for people. The wording can change. */
  readonly text: string;
}

/** None for a note or a break. */
export function messagesOf(row: Row): Message[] {
  const from = senderOf(row);
  return from && row.bytes.length > 0 ? [{ us: row.us, from, bytes: row.bytes, text: describeRow(row) }] : [];
}

export function checked(name: string, value: number, low: number, high: number): number {
  if (Number.isInteger(value) && value >= low && value <= high) return value;
  throw new RangeError(`${name} must be a whole number from ${low} to ${high}, not ${String(value)}.`);
}

export const checkedBytes = (bytes: Iterable<number>): number[] =>
  Array.from(bytes, (byte) => checked('A byte', byte, 0, 255));

export function oneOf<const T extends string>(name: string, value: NoInfer<T>, options: readonly T[]): T {
  if (options.includes(value)) return value;
  throw new RangeError(`${name} must be one of ${options.join(', ')}, not ${String(value)}.`);
}
