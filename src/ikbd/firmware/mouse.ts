import { wordAt } from '../../protocol/hex.js';
import { BUTTON } from '../../protocol/joystick.js';
import { HEADER, PACKETS } from '../../protocol/packets.js';
import { KEY } from '../../protocol/scancodes.js';
import { hasRoom, isFree, put, sendKey, sendPacket, sendTap, transmit } from './output.js';
import { AT, type Context, type FirmwareState, type Mouse, note } from './state.js';

/** The bits of command 07's parameter. */
const ACTION = { reportPress: 1, reportRelease: 2, keys: 4 } as const;

/** By axis: the key for the negative direction, then for the positive. */
export const CURSOR_KEYS = [
  [KEY.left, KEY.right],
  [KEY.up, KEY.down],
] as const;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export const mouseIsLive = (state: FirmwareState): boolean => state.port0 === 'mouse' && state.mouse.enabled;

/** A threshold, scale or key step, where 0 counts as 1. */
const countsPer = (state: FirmwareState, at: number): number => state.settings[at] || 1;

export function clearPending(mouse: Mouse): void {
  mouse.pending.fill(0);
  mouse.owed = false;
}

/** Queues as much of the pending motion as one packet holds. */
function queueRelative(state: FirmwareState): void {
  const { mouse, output } = state;
  const dx = clamp(mouse.pending[0], -128, 127);
  const dy = clamp(mouse.pending[1], -128, 127);
  mouse.pending[0] -= dx;
  mouse.pending[1] -= dy;
  mouse.owed = mouse.pending[0] !== 0 || mouse.pending[1] !== 0;
  put(output, HEADER.relative | mouse.buttons, 'relative');
  put(output, dx, 'more');
  put(output, dy, 'more');
  transmit(state);
}

const reached = (state: FirmwareState, at: number, axis: number): boolean =>
  Math.abs(state.mouse.pending[axis]) >= countsPer(state, at + axis);

/** Turns pending motion into packets. Motion adds up while the line is busy or paused. */
export function reportMotion(context: Context): void {
  const { state } = context;
  const { mouse } = state;
  if (!isFree(state.output) || state.routine || !mouseIsLive(state)) return;
  if (mouse.mode === 'relative') {
    if (mouse.owed || reached(state, AT.threshold, 0) || reached(state, AT.threshold, 1))
      queueRelative(state);
  } else if (mouse.mode === 'keys') {
    for (let axis = 0; axis < 2; axis++) {
      if (!reached(state, AT.keyStep, axis)) continue;
      const sign = Math.sign(mouse.pending[axis]);
      mouse.pending[axis] -= sign * countsPer(state, AT.keyStep + axis);
      sendTap(context, CURSOR_KEYS[axis][sign > 0 ? 1 : 0]);
    }
  }
}

function movePosition(state: FirmwareState, axis: number): void {
  const { settings, mouse } = state;
  const scale = countsPer(state, AT.scale + axis);
  const steps = Math.trunc(mouse.pending[axis] / scale);
  if (steps === 0) return;
  mouse.pending[axis] -= steps * scale;
  const at = AT.position + 2 * axis;
  const position = clamp(wordAt(settings, at) + steps, 0, wordAt(settings, AT.maximum + 2 * axis));
  settings[at] = position >> 8;
  settings[at + 1] = position;
}

export function countMotion(context: Context, dx: number, dy: number): void {
  const { state } = context;
  const { mouse } = state;
  if (!mouseIsLive(state)) return;
  mouse.pending[0] += dx;
  mouse.pending[1] += mouse.yAtBottom && mouse.mode !== 'keys' ? -dy : dy;
  if (mouse.mode !== 'absolute') return reportMotion(context);
  movePosition(state, 0);
  movePosition(state, 1);
}

export function reportPosition(context: Context): void {
  const { mouse, settings } = context.state;
  sendPacket(context, 'absolute', [
    HEADER.absolute,
    mouse.changes,
    ...settings.subarray(AT.position, AT.position + 4),
  ]);
  mouse.changes = 0;
}

/** A button takes all pending motion with it, even during a pause. */
function reportButtons(context: Context): void {
  const { state } = context;
  const room = (): boolean => hasRoom(state.output, PACKETS.relative.length);
  if (!room()) return note(context, 'Mouse button packet dropped: the output queue is full');
  do queueRelative(state);
  while (state.mouse.owed && room());
}

function buttonChanged(context: Context, button: number): void {
  const { mouse, settings } = context.state;
  const down = ((mouse.buttons ^= button) & button) !== 0;
  const action = settings[AT.buttonAction];
  const isLeft = button === BUTTON.left;
  if (mouse.mode === 'absolute') mouse.changes |= (down ? 1 : 2) << (isLeft ? 2 : 0);
  if (mouse.mode === 'keys' || action & ACTION.keys)
    sendKey(context, isLeft ? KEY.leftButton : KEY.rightButton, down);
  else if (mouse.mode === 'relative') reportButtons(context);
  else if (action & (down ? ACTION.reportPress : ACTION.reportRelease)) reportPosition(context);
}

/** `wires` are the two fire lines, as BUTTON bits. */
export function scanButtons(context: Context, wires: number): void {
  const { state } = context;
  if (!mouseIsLive(state)) {
    state.mouse.buttons = wires;
    return;
  }
  for (const button of [BUTTON.left, BUTTON.right]) {
    if ((wires ^ state.mouse.buttons) & button) buttonChanged(context, button);
  }
}
