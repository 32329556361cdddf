import { FIRE_WIRE, type Port, STICK } from '../protocol/joystick.js';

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
