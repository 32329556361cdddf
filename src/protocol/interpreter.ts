import { CODE, commandByCode } from './commands.js';
import { BYTE_TIME, type Micros } from './line.js';
import { FIRST_VERSION, kindOfHeader, type PacketKind } from './packets.js';
import { BREAK_BIT } from './scancodes.js';

/** How the keyboard's bytes are framed: by headers, or not at all. */
type Stream = 'packets' | 'monitor' | 'fire' | 'raw';

/** What a listener must remember of the conversation to know what the keyboard's next byte begins. */
export interface Interpreter {
  stream: Stream;
  /** Bytes that were on their way when the mode changed still belong to the old stream. */
  former: Stream;
  formerUntil: Micros;
  /** A reset has yet to be answered. */
  restarting: boolean;
  /** No ordinary packet has come since the reset, so a lone break code is a stuck key. */
  fresh: boolean;
  /** The header of the reply that the host waits for, which can interrupt a stream without headers. */
  awaited?: number;
  /** Mode 17 at rate 0 fills a real keyboard's queue, which then takes long to drain. */
  flooding: boolean;
  /** When each key that is down went down, by scan code. */
  down: Map<number, Micros>;
}

/** The bytes that a real keyboard may still send after the command that ends a stream. */
const TRAILING: Micros = 4 * BYTE_TIME;

const FLOOD: Micros = 24 * BYTE_TIME;

const ENDS_MONITORING: readonly number[] = [
  CODE.relative,
  CODE.absolute,
  CODE.mouseKeys,
  CODE.joyEvents,
  CODE.joyPolled,
  CODE.joyKeys,
  CODE.joyOff,
];

export const createInterpreter = (): Interpreter => ({
  stream: 'packets',
  former: 'packets',
  formerUntil: -Infinity,
  restarting: false,
  fresh: false,
  flooding: false,
  down: new Map(),
});

/** How long the present stream can go on after the command that ends it. */
function trailOf({ stream, flooding }: Interpreter): Micros {
  if (stream === 'packets' || stream === 'raw') return BYTE_TIME;
  return stream === 'monitor' && flooding ? FLOOD : TRAILING;
}

export function switchStream(interpreter: Interpreter, stream: Stream, us: Micros): void {
  if (stream === interpreter.stream) return;
  interpreter.former = interpreter.stream;
  interpreter.formerUntil = us + trailOf(interpreter);
  interpreter.stream = stream;
}

export function followReset(interpreter: Interpreter, us: Micros): void {
  switchStream(interpreter, 'packets', us);
  interpreter.restarting = interpreter.fresh = true;
  interpreter.down.clear();
}

export function followCommand(
  interpreter: Interpreter,
  [code, parameter]: readonly number[],
  us: Micros,
): void {
  if (code === CODE.reset && parameter === 1) followReset(interpreter, us);
  else if (code === CODE.joyMonitor) switchStream(interpreter, 'monitor', us);
  else if (code === CODE.fireMonitor) switchStream(interpreter, 'fire', us);
  else if (ENDS_MONITORING.includes(code)) switchStream(interpreter, 'packets', us);
  if (code === CODE.joyMonitor) interpreter.flooding = parameter === 0;
  const heeded = interpreter.stream === 'raw' || code === CODE.readClock || code === CODE.readMemory;
  if (heeded) interpreter.awaited = commandByCode(code)?.reply;
}

function kindOfKey(interpreter: Interpreter, byte: number, us: Micros): PacketKind {
  const code = byte & ~BREAK_BIT;
  if (byte === code) {
    interpreter.down.set(code, interpreter.down.get(code) ?? us);
    return 'key';
  }
  if (interpreter.down.delete(code)) return 'key';
  // F0 and F1 are also the break codes of two keypad keys; with no make before them they are a version.
  if (byte === FIRST_VERSION || byte === FIRST_VERSION + 1) {
    interpreter.restarting = false;
    interpreter.fresh = true;
    return 'version';
  }
  return interpreter.fresh ? 'stuck' : 'key';
}

/** The packet that this byte begins. */
export function interpret(interpreter: Interpreter, byte: number, us: Micros): PacketKind {
  const stream = us < interpreter.formerUntil ? interpreter.former : interpreter.stream;
  if (byte === interpreter.awaited) {
    interpreter.awaited = undefined;
    // A proper answer shows that the routine has returned.
    if (stream === 'raw') interpreter.stream = 'packets';
    return kindOfHeader(byte);
  }
  if (stream === 'fire' || stream === 'raw' || (stream === 'monitor' && byte <= 3)) return stream;
  const byHeader = kindOfHeader(byte);
  const kind = byHeader === 'key' ? kindOfKey(interpreter, byte, us) : byHeader;
  if (kind !== 'version' && kind !== 'stuck' && !interpreter.restarting) interpreter.fresh = false;
  return kind;
}
