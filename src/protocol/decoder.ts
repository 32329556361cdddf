import { commandLength } from './commands.js';
import { type Micros, RESET_BREAK, type Side } from './line.js';
import { kindOfHeader, type PacketKind, PACKETS } from './packets.js';
import type { Row, RowKind } from './rows.js';
import type { Framing, Note, Traffic } from './traffic.js';

interface Gathered {
  bytes: number[];
  ends: Micros[];
}

export interface DecoderState {
  packet: Gathered;
  kind: PacketKind;
  command: Gathered;
}

const nothing = (): Gathered => ({ bytes: [], ends: [] });

/** Gathers the bytes of both lines into rows. */
export class Decoder implements Traffic {
  state: DecoderState = { packet: nothing(), kind: 'key', command: nothing() };

  constructor(private readonly emit: (row: Row) => void) {}

  ikbdByte(byte: number, us: Micros, framing?: Framing): void {
    const { state } = this;
    if (framing !== undefined && framing !== 'more') {
      this.endPacket();
      state.kind = framing;
    } else if (state.packet.bytes.length === 0) {
      state.kind = kindOfHeader(byte);
    }
    state.packet.ends.push(us);
    if (state.packet.bytes.push(byte) === PACKETS[state.kind].length) this.endPacket();
  }

  hostByte(byte: number, us: Micros, toRoutine?: boolean): void {
    if (toRoutine) return this.emit({ kind: 'data', us, bytes: [byte], ends: [us] });
    const { bytes, ends } = this.state.command;
    ends.push(us);
    if (bytes.push(byte) === commandLength(bytes)) this.endCommand();
  }

  lineBreak(from: Side, us: Micros, span: Micros): void {
    if (span >= RESET_BREAK) this.endCommand();
    this.emit({ kind: 'break', us, bytes: [], ends: [], detail: { low: { span, from } } });
  }

  powerOn(): void {
    this.finish();
  }

  commandAbandoned(): void {
    this.endCommand();
  }

  note({ text, warning, quirk }: Note, us: Micros): void {
    this.emit({
      kind: warning ? 'warning' : 'note',
      us,
      bytes: [],
      ends: [],
      detail: { remark: text, quirk },
    });
  }

  /** Hands over whatever is unfinished, as cut-off rows. */
  finish(): void {
    this.endCommand();
    this.endPacket();
  }

  private endPacket(): void {
    this.state.packet = this.end(this.state.kind, this.state.packet);
  }

  private endCommand(): void {
    this.state.command = this.end('command', this.state.command);
  }

  private end(kind: RowKind, gathered: Gathered): Gathered {
    const { bytes, ends } = gathered;
    if (bytes.length === 0) return gathered;
    this.emit({ kind, us: ends[ends.length - 1], bytes, ends });
    return nothing();
  }
}
