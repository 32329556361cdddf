import {
  add8,
  counted8,
  decimalAdjust,
  shifted8,
  shifted16,
  subtract8,
  sum16,
  test8,
  test16,
} from './alu.js';
import {
  type Bus,
  CC_ONES,
  enterVector,
  FLAG,
  pull,
  pullWord,
  push,
  pushAll,
  pushWord,
  readWord,
  type Registers,
  VECTOR,
  writeWord,
} from './core.js';

/** `at` is the operand's address, or a branch's target. The program counter is already past the instruction. */
export type Operation = (r: Registers, bus: Bus, at: number) => unknown;

const { C, V, Z, N, I } = FLAG;

const getD = (r: Registers): number => (r.a << 8) | r.b;

function setD(r: Registers, value: number): void {
  r.a = value >> 8;
  r.b = value & 0xff;
}

function countX(r: Registers, by: number): void {
  r.x = (r.x + by) & 0xffff;
  r.cc = r.x === 0 ? r.cc | Z : r.cc & ~Z;
}

function call(r: Registers, bus: Bus, at: number): void {
  pushWord(r, bus, r.pc);
  r.pc = at;
}

/** The immediate byte of AIM, OIM, EIM and TIM. */
const mask = (r: Registers, bus: Bus): number => bus.read((r.pc - 2) & 0xffff);

function tested(r: Registers, value: number): number {
  r.cc &= ~C;
  return test8(r, value);
}

/** Each has a form for A, for B and for memory. */
const UNARY: Readonly<Record<string, (r: Registers, value: number) => number>> = {
  neg: (r, value) => subtract8(r, 0, value, 0),
  com: (r, value) => {
    r.cc |= C;
    return test8(r, value ^ 0xff);
  },
  lsr: (r, value) => shifted8(r, value >> 1, value & 1),
  ror: (r, value) => shifted8(r, (value >> 1) | ((r.cc & C) << 7), value & 1),
  asr: (r, value) => shifted8(r, (value >> 1) | (value & 0x80), value & 1),
  asl: (r, value) => shifted8(r, value << 1, value >> 7),
  rol: (r, value) => shifted8(r, (value << 1) | (r.cc & C), value >> 7),
  dec: (r, value) => counted8(r, value - 1, 0x7f),
  inc: (r, value) => counted8(r, value + 1, 0x80),
  tst: tested,
  clr: (r) => tested(r, 0),
};

/** Each has a form for A and for B, and returns the accumulator's new value. */
const BINARY: Readonly<Record<string, (r: Registers, own: number, operand: number) => number>> = {
  sub: (r, own, operand) => subtract8(r, own, operand, 0),
  sbc: (r, own, operand) => subtract8(r, own, operand, r.cc & C),
  add: (r, own, operand) => add8(r, own, operand, 0),
  adc: (r, own, operand) => add8(r, own, operand, r.cc & C),
  and: (r, own, operand) => test8(r, own & operand),
  ora: (r, own, operand) => test8(r, own | operand),
  eor: (r, own, operand) => test8(r, own ^ operand),
  lda: (r, _, operand) => test8(r, operand),
};

const less = (cc: number): number => ((cc >> 3) ^ (cc >> 1)) & 1;

/** A branch taken when the test gives 0, and its opposite. */
const BRANCHES: readonly [whenClear: string, whenSet: string, test: (cc: number) => number][] = [
  ['bra', 'brn', () => 0],
  ['bhi', 'bls', (cc) => cc & (C | Z)],
  ['bcc', 'bcs', (cc) => cc & C],
  ['bne', 'beq', (cc) => cc & Z],
  ['bvc', 'bvs', (cc) => cc & V],
  ['bpl', 'bmi', (cc) => cc & N],
  ['bge', 'blt', less],
  ['bgt', 'ble', (cc) => less(cc) | (cc & Z)],
];

function families(): Record<string, Operation> {
  const made: Record<string, Operation> = {};
  for (const [name, compute] of Object.entries(UNARY)) {
    made[`${name}a`] = (r) => (r.a = compute(r, r.a));
    made[`${name}b`] = (r) => (r.b = compute(r, r.b));
    made[name] = (r, bus, at) => bus.write(at, compute(r, bus.read(at)));
  }
  for (const [name, compute] of Object.entries(BINARY)) {
    made[`${name}a`] = (r, bus, at) => (r.a = compute(r, r.a, bus.read(at)));
    made[`${name}b`] = (r, bus, at) => (r.b = compute(r, r.b, bus.read(at)));
  }
  for (const [whenClear, whenSet, test] of BRANCHES) {
    const taken = Uint8Array.from({ length: 16 }, (_, flags) => (test(flags) ? 1 : 0));
    made[whenClear] = (r, _, at) => taken[r.cc & 15] === 0 && (r.pc = at);
    made[whenSet] = (r, _, at) => taken[r.cc & 15] === 1 && (r.pc = at);
  }
  return made;
}

/** What each mnemonic does. */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...families(),
  // In memory TST does not write and CLR does not read, which matters to the on-chip registers.
  tst: (r, bus, at) => tested(r, bus.read(at)),
  clr: (r, bus, at) => bus.write(at, tested(r, 0)),
  cmpa: (r, bus, at) => subtract8(r, r.a, bus.read(at), 0),
  cmpb: (r, bus, at) => subtract8(r, r.b, bus.read(at), 0),
  bita: (r, bus, at) => test8(r, r.a & bus.read(at)),
  bitb: (r, bus, at) => test8(r, r.b & bus.read(at)),
  staa: (r, bus, at) => bus.write(at, test8(r, r.a)),
  stab: (r, bus, at) => bus.write(at, test8(r, r.b)),
  aim: (r, bus, at) => bus.write(at, test8(r, bus.read(at) & mask(r, bus))),
  oim: (r, bus, at) => bus.write(at, test8(r, bus.read(at) | mask(r, bus))),
  eim: (r, bus, at) => bus.write(at, test8(r, bus.read(at) ^ mask(r, bus))),
  tim: (r, bus, at) => test8(r, bus.read(at) & mask(r, bus)),

  addd: (r, bus, at) => setD(r, sum16(r, getD(r), readWord(bus, at), 1)),
  subd: (r, bus, at) => setD(r, sum16(r, getD(r), readWord(bus, at), -1)),
  cpx: (r, bus, at) => sum16(r, r.x, readWord(bus, at), -1),
  ldd: (r, bus, at) => setD(r, test16(r, readWord(bus, at))),
  ldx: (r, bus, at) => (r.x = test16(r, readWord(bus, at))),
  lds: (r, bus, at) => (r.sp = test16(r, readWord(bus, at))),
  std: (r, bus, at) => writeWord(bus, at, test16(r, getD(r))),
  stx: (r, bus, at) => writeWord(bus, at, test16(r, r.x)),
  sts: (r, bus, at) => writeWord(bus, at, test16(r, r.sp)),
  lsrd: (r) => setD(r, shifted16(r, getD(r) >> 1, r.b & 1)),
  asld: (r) => setD(r, shifted16(r, getD(r) << 1, r.a >> 7)),
  mul: (r) => {
    setD(r, r.a * r.b);
    r.cc = (r.cc & ~C) | (r.b >> 7);
  },
  xgdx: (r) => {
    const d = getD(r);
    setD(r, r.x);
    r.x = d;
  },

  aba: (r) => (r.a = add8(r, r.a, r.b, 0)),
  sba: (r) => (r.a = subtract8(r, r.a, r.b, 0)),
  cba: (r) => subtract8(r, r.a, r.b, 0),
  daa: decimalAdjust,
  tab: (r) => (r.b = test8(r, r.a)),
  tba: (r) => (r.a = test8(r, r.b)),
  tap: (r) => (r.cc = r.a | CC_ONES),
  tpa: (r) => (r.a = r.cc),
  inx: (r) => countX(r, 1),
  dex: (r) => countX(r, -1),
  abx: (r) => (r.x = (r.x + r.b) & 0xffff),
  clc: (r) => (r.cc &= ~C),
  sec: (r) => (r.cc |= C),
  clv: (r) => (r.cc &= ~V),
  sev: (r) => (r.cc |= V),
  cli: (r) => (r.cc &= ~I),
  sei: (r) => (r.cc |= I),

  tsx: (r) => (r.x = (r.sp + 1) & 0xffff),
  txs: (r) => (r.sp = (r.x - 1) & 0xffff),
  ins: (r) => (r.sp = (r.sp + 1) & 0xffff),
  des: (r) => (r.sp = (r.sp - 1) & 0xffff),
  psha: (r, bus) => push(r, bus, r.a),
  pshb: (r, bus) => push(r, bus, r.b),
  pshx: (r, bus) => pushWord(r, bus, r.x),
  pula: (r, bus) => (r.a = pull(r, bus)),
  pulb: (r, bus) => (r.b = pull(r, bus)),
  pulx: (r, bus) => (r.x = pullWord(r, bus)),

  nop: () => undefined,
  jmp: (r, _, at) => (r.pc = at),
  jsr: call,
  bsr: call,
  rts: (r, bus) => (r.pc = pullWord(r, bus)),
  rti: (r, bus) => {
    r.cc = pull(r, bus) | CC_ONES;
    r.b = pull(r, bus);
    r.a = pull(r, bus);
    r.x = pullWord(r, bus);
    r.pc = pullWord(r, bus);
  },
  swi: (r, bus) => enterVector(r, bus, VECTOR.swi),
  slp: (r) => (r.idle = 'slp'),
  wai: (r, bus) => {
    pushAll(r, bus);
    r.idle = 'wai';
  },
};
