import type { Profile, TimedAction } from '../ikbd/actions.js';
import type { Setup } from '../ikbd/machine.js';
import { Decoder } from '../protocol/decoder.js';
import type { Row } from '../protocol/rows.js';
import { lineError } from '../protocol/text-error.js';
import { DEAF } from '../protocol/traffic.js';
import { runWithin, WORK_LIMIT } from './budget.js';
import { Watch } from './checks.js';
import type { Script } from './parse.js';
import { Player } from './player.js';

export interface Failure {
  readonly line: number;
  readonly expected: string;
  readonly actual: string;
}

export interface RunOptions extends Setup {
  /** Given each row of the log. Without it nothing is decoded, which is faster. */
  readonly onRow?: (row: Row) => void;
}

/** Puts `profile` in the place of the script's own, and makes sure that the machine can run it. */
function withProfile(timed: TimedAction, player: Player, line: number, profile?: Profile): TimedAction {
  if (timed.action.type !== 'profile') return timed;
  const action = { ...timed.action, profile: profile ?? timed.action.profile };
  if (action.profile === 'rom' && !player.machine.rom)
    throw lineError('This needs a ROM dump, and none has been given.', line);
  return { at: timed.at, action };
}

/** Returns the checks that failed. `profile` overrules the script; `limit` bounds the work. */
export function playScript(
  script: Script,
  player: Player,
  profile?: Profile,
  limit: number = WORK_LIMIT,
): Failure[] {
  let checked = 0;
  const nextWatch = (): Watch => new Watch(script.checks[checked++] ?? { type: 'discard' });
  let watch = nextWatch();
  player.see = (byte) => watch.see(byte);
  const failures: Failure[] = [];
  for (const { line, actions, span, check } of script.statements()) {
    player.plan(actions.map((timed) => withProfile(timed, player, line, profile)));
    runWithin(limit, player, span, line);
    if (!check) continue;
    const failure = watch.failure();
    if (failure) failures.push({ line, ...failure });
    watch = nextWatch();
  }
  player.see = undefined;
  return failures;
}

/** Runs a script on a fresh controller, and returns the checks that failed. */
export function runScript(script: Script, { onRow, ...setup }: RunOptions = {}): Failure[] {
  const decoder = onRow && new Decoder(onRow);
  const player = new Player(decoder ?? DEAF, setup);
  const failures = playScript(script, player, setup.profile ?? (setup.rom && 'rom'));
  decoder?.finish();
  return failures;
}
