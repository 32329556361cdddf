import { hex, hexAddress, signed } from '../protocol/hex.js';
import { REGISTER } from './memory-map.js';
import { LENGTHS, MODE, type Mode, OPCODE_BY_CODE } from './opcodes.js';

export interface Instruction {
  readonly address: number;
  readonly bytes: readonly number[];
  /** The assembler turns this back into the same bytes. */
  readonly text: string;
}

const NAMES = new Map<number, string>(Object.entries(REGISTER).map(([name, address]) => [address, name]));

const byteText = (byte: number): string => `$${hex(byte)}`;
const directText = (byte: number): string => NAMES.get(byte) ?? byteText(byte);

function operandText(mode: Mode, address: number, first: number, second: number): string {
  const word = hexAddress((first << 8) | second);
  return {
    [MODE.inherent]: '',
    [MODE.immediate]: `#${byteText(first)}`,
    [MODE.immediateWord]: `#${word}`,
    [MODE.direct]: directText(first),
    [MODE.indexed]: `${byteText(first)},x`,
    [MODE.extended]: first === 0 ? `>${word}` : word,
    [MODE.relative]: hexAddress((address + 2 + signed(first)) & 0xffff),
    [MODE.maskDirect]: `#${byteText(first)},${directText(second)}`,
    [MODE.maskIndexed]: `#${byteText(first)},${byteText(second)},x`,
  }[mode];
}

export function disassemble(peek: (address: number) => number, address: number): Instruction {
  const [code, first, second] = [0, 1, 2].map((offset) => peek((address + offset) & 0xffff));
  const opcode = OPCODE_BY_CODE[code];
  if (!opcode) return { address, bytes: [code], text: `fcb  ${byteText(code)}` };
  return {
    address,
    bytes: [code, first, second].slice(0, LENGTHS[opcode.mode]),
    text: `${opcode.mnemonic.padEnd(4)} ${operandText(opcode.mode, address, first, second)}`.trim(),
  };
}
