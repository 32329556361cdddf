import { Machine } from '../ikbd/machine.js';
import { Decoder } from '../protocol/decoder.js';
import type { Row } from '../protocol/rows.js';
import { DEAF, overhear } from '../protocol/traffic.js';
import { Watch } from './checks.js';
import type { Script } from './parse.js';
import { Player } from './player.js';

export interface Failure {
  readonly line: number;
  readonly expected: string;
  readonly actual: string;
}

export interface RunOptions {
  /** Given each row of the log. Without it nothing is decoded, which is faster. */
  readonly onRow?: (row: Row) => void;
}

/** Runs a script on a fresh controller, and returns the checks that failed. */
export function runScript(script: Script, { onRow }: RunOptions = {}): Failure[] {
  let checked = 0;
  const nextWatch = (): Watch => new Watch(script.checks[checked++] ?? { type: 'discard' });
  let watch = nextWatch();
  const decoder = onRow && new Decoder(onRow);
  const player = new Player(new Machine(overhear(decoder ?? DEAF, (byte) => watch.see(byte))));
  const failures: Failure[] = [];
  for (const { line, actions, span, check } of script.statements()) {
    player.plan(actions, player.machine.now);
    player.runUntil(player.machine.now + span);
    if (!check) continue;
    const failure = watch.failure();
    if (failure) failures.push({ line, ...failure });
    watch = nextWatch();
  }
  decoder?.finish();
  return failures;
}
