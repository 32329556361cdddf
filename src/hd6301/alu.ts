import { FLAG, type Registers } from './core.js';

const { C, V, Z, N, H } = FLAG;

const nz8 = (value: number): number => ((value >> 4) & N) | (value === 0 ? Z : 0);
const nz16 = (value: number): number => ((value >> 12) & N) | (value === 0 ? Z : 0);

/** Sets N and Z and clears V, as loads, stores and logic do. */
export function test8(r: Registers, value: number): number {
  r.cc = (r.cc & ~(N | Z | V)) | nz8(value);
  return value;
}

export function test16(r: Registers, value: number): number {
  r.cc = (r.cc & ~(N | Z | V)) | nz16(value);
  return value;
}

/** V and C of a sum or difference that has not been cut to its width; `top` is the number of its sign bit. */
function overflowAndCarry(left: number, right: number, wide: number, top: number): number {
  return ((((left ^ right ^ wide ^ (wide >> 1)) >> top) & 1) << 1) | ((wide >> (top + 1)) & 1);
}

export function add8(r: Registers, left: number, right: number, carry: number): number {
  const wide = left + right + carry;
  const half = ((left ^ right ^ wide) & 0x10) << 1;
  r.cc = (r.cc & ~(H | N | Z | V | C)) | half | nz8(wide & 0xff) | overflowAndCarry(left, right, wide, 7);
  return wide & 0xff;
}

export function subtract8(r: Registers, left: number, right: number, borrow: number): number {
  const wide = left - right - borrow;
  r.cc = (r.cc & ~(N | Z | V | C)) | nz8(wide & 0xff) | overflowAndCarry(left, right, wide, 7);
  return wide & 0xff;
}

/** `sign` is 1 to add and -1 to subtract. */
export function sum16(r: Registers, left: number, right: number, sign: number): number {
  const wide = left + sign * right;
  r.cc = (r.cc & ~(N | Z | V | C)) | nz16(wide & 0xffff) | overflowAndCarry(left, right, wide, 15);
  return wide & 0xffff;
}

/** After a shift, V is N xor C. */
function shiftFlags(r: Registers, nz: number, carry: number): void {
  r.cc = (r.cc & ~(N | Z | V | C)) | nz | carry | (((nz >> 3) ^ carry) << 1);
}

function shifted8(r: Registers, value: number, carry: number): number {
  shiftFlags(r, nz8(value & 0xff), carry);
  return value & 0xff;
}

export function shifted16(r: Registers, value: number, carry: number): number {
  shiftFlags(r, nz16(value & 0xffff), carry);
  return value & 0xffff;
}

/** INC and DEC leave the carry alone, and overflow into one value only. */
function counted8(r: Registers, value: number, overflowsAt: number): number {
  r.cc = (r.cc & ~(N | Z | V)) | nz8(value & 0xff) | (value === overflowsAt ? V : 0);
  return value & 0xff;
}

export function decimalAdjust(r: Registers): void {
  const low = r.cc & H || (r.a & 0x0f) > 9 ? 0x06 : 0;
  const high = r.cc & C || r.a > 0x99 ? 0x60 : 0;
  r.a = test8(r, (r.a + low + high) & 0xff);
  if (high) r.cc |= C;
}

type Unary = (r: Registers, value: number) => number;

export const neg: Unary = (r, value) => subtract8(r, 0, value, 0);
export const lsr: Unary = (r, value) => shifted8(r, value >> 1, value & 1);
export const ror: Unary = (r, value) => shifted8(r, (value >> 1) | ((r.cc & C) << 7), value & 1);
export const asr: Unary = (r, value) => shifted8(r, (value >> 1) | (value & 0x80), value & 1);
export const asl: Unary = (r, value) => shifted8(r, value << 1, value >> 7);
export const rol: Unary = (r, value) => shifted8(r, (value << 1) | (r.cc & C), value >> 7);
export const dec: Unary = (r, value) => counted8(r, value - 1, 0x7f);
export const inc: Unary = (r, value) => counted8(r, value + 1, 0x80);

export const com: Unary = (r, value) => {
  r.cc |= C;
  return test8(r, value ^ 0xff);
};

export const tst: Unary = (r, value) => {
  r.cc &= ~C;
  return test8(r, value);
};
