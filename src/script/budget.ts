import { type Micros, SECOND } from '../protocol/line.js';
import type { TextError } from '../protocol/text-error.js';
import { lineError } from '../protocol/text-error.js';
import type { Player } from './player.js';

/** In the steps that `Machine.work` counts. */
export const WORK_LIMIT = 300_000_000;
const SLICE: Micros = 10 * SECOND;

export const tooMuchWork = (line: number): TextError =>
  lineError(
    `By here the script asks for more than ${WORK_LIMIT / 1e6} million steps of work. Shorten its waits or its motion.`,
    line,
  );

/** Lets `span` pass. A long wait is refused as soon as two slices of it show that it would pass the limit. */
export function runWithin(limit: number, player: Player, span: Micros, line: number): void {
  const { machine } = player;
  const end = machine.now + span;
  let earlier = 0;
  do {
    const before = machine.work;
    player.runUntil(Math.min(end, machine.now + SLICE));
    const latest = machine.work - before;
    const toCome = (Math.min(earlier, latest) * (end - machine.now)) / SLICE;
    if (machine.work + toCome > limit) throw tooMuchWork(line);
    earlier = latest;
  } while (machine.now < end);
}
