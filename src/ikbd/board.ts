import { BUTTON, FIRE_WIRE, MOUSE_BUTTONS, type Port, PORTS, STICK } from '../protocol/joystick.js';
import type { Action } from './actions.js';

/** The switches, as the person has left them. */
export interface Board {
  /** Scan codes of the closed keys, in the order that they closed. */
  keys: number[];
  /** The mouse's own buttons, as BUTTON bits. */
  buttons: number;
  sticks: [number, number];
}

export const createBoard = (): Board => ({ keys: [], buttons: 0, sticks: [0, 0] });

const trigger = (board: Board, port: Port): number => (board.sticks[port] & STICK.fire ? FIRE_WIRE[port] : 0);

/** The two wires that mouse buttons and triggers share, as BUTTON bits. */
export const fireWires = (board: Board): number => board.buttons | trigger(board, 0) | trigger(board, 1);

export function setKey(board: Board, code: number, down: boolean): void {
  const at = board.keys.indexOf(code);
  if (down && at < 0) board.keys.push(code);
  if (!down && at >= 0) board.keys.splice(at, 1);
}

/** The actions that turn one state of the switches into another, releases first. */
export function changes(from: Board, to: Board): Action[] {
  const keys = (of: Board, without: Board, down: boolean): Action[] =>
    of.keys.filter((code) => !without.keys.includes(code)).map((code) => ({ type: 'key', code, down }));
  const buttons = MOUSE_BUTTONS.filter((button) => (from.buttons ^ to.buttons) & BUTTON[button]).map(
    (button): Action => ({ type: 'button', button, down: (to.buttons & BUTTON[button]) !== 0 }),
  );
  const sticks = PORTS.filter((port) => from.sticks[port] !== to.sticks[port]).map((port): Action => ({
    type: 'joy',
    port,
    state: to.sticks[port],
  }));
  return [...keys(from, to, false), ...keys(to, from, true), ...buttons, ...sticks];
}

export const releasing = (board: Board): Action[] => changes(board, createBoard());
