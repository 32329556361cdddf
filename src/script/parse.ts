import { countsOf, type TimedAction } from '../ikbd/actions.js';
import { COMMANDS } from '../protocol/commands.js';
import { type Micros, SECOND } from '../protocol/line.js';
import { lineError } from '../protocol/text-error.js';
import { tooMuchWork, WORK_LIMIT } from './budget.js';
import type { Check } from './checks.js';
import { readCommand, type WallClock } from './named-commands.js';
import { act, type Effect, FORMS } from './statements.js';
import { LONGEST_TIME, SCRIPT_LIMIT, SCRIPT_TOO_LARGE, Words } from './words.js';

export interface Statement extends Effect {
  readonly line: number;
}

/** A script known to be well formed. Statements are read again on demand, so a long one costs only its text. */
export interface Script {
  readonly checks: readonly Check[];
  readonly span: Micros;
  statements(): Iterable<Statement>;
}

const COMMAND_BY_NAME = new Map(COMMANDS.map((command) => [command.name, command]));
export const FIRST_WORDS = [...Object.keys(FORMS), ...COMMAND_BY_NAME.keys()];
const LOOKS_HEX = /^(?:[\d$\\]|[a-f][0-9a-f]*h?$)/i;

function readEffect(words: Words, wallClock?: WallClock): Effect {
  if (LOOKS_HEX.test(words.peek())) return FORMS.send.read(words);
  const name = words.choice(FIRST_WORDS, 'hex bytes, a command or a statement');
  const command = COMMAND_BY_NAME.get(name);
  return command
    ? act({ type: 'send', bytes: readCommand(command, words, wallClock) })
    : FORMS[name].read(words);
}

/** Undefined for a blank line or a comment. */
export function parseLine(text: string, line = 1, wallClock?: WallClock): Statement | undefined {
  const words = new Words(text, line);
  if (words.done) return undefined;
  const effect = readEffect(words, wallClock);
  words.end();
  return { line, actions: effect.actions, span: words.overlaps ? 0 : effect.span, check: effect.check };
}

function* readStatements(text: string, wallClock?: WallClock): Generator<Statement> {
  let line = 0;
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const statement = parseLine(content, ++line, wallClock);
    if (statement) yield statement;
  }
}

/** Throws a TextError at the first mistake. Only our own recordings are not `bounded` in size. */
export function parseScript(text: string, wallClock?: WallClock, bounded = true): Script {
  if (text.length > SCRIPT_LIMIT && bounded) throw lineError(SCRIPT_TOO_LARGE, 0);
  const checks: Check[] = [];
  let span = 0;
  let counts = 0;
  for (const { check, line, actions, span: taken } of readStatements(text, wallClock)) {
    if (check) checks.push(check);
    span += taken;
    if (span > LONGEST_TIME) throw lineError(`A script may last ${LONGEST_TIME / SECOND}s at most.`, line);
    for (const { action } of actions) counts += countsOf(action);
    if (counts > WORK_LIMIT && bounded) throw tooMuchWork(line);
  }
  return { checks, span, statements: () => readStatements(text, wallClock) };
}

/** A script's actions, timed from its start. */
export function timelineOf(script: Script): TimedAction[] {
  const timeline: TimedAction[] = [];
  let start = 0;
  for (const { actions, span } of script.statements()) {
    for (const { at, action } of actions) timeline.push({ at: start + at, action });
    start += span;
  }
  return timeline.sort((a, b) => a.at - b.at);
}

/** Our own tables part statements by semicolons. */
export const asLines = (statements: string): string => statements.replaceAll(';', '\n');
