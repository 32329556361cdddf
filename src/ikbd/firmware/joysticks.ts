import { DIRECTIONS, FIRE_WIRE, type Port, PORTS, STICK } from '../../protocol/joystick.js';
import { BYTE_TIME, MS } from '../../protocol/line.js';
import { HEADER } from '../../protocol/packets.js';
import { KEY } from '../../protocol/scancodes.js';
import { fireWires } from '../board.js';
import type { JoystickMode } from '../status.js';
import { CURSOR_KEYS } from './mouse.js';
import { sendKey, sendPacket, sendTap } from './output.js';
import { AT, type Context, type FirmwareState, isMonitoring } from './state.js';
import { setTimer, stopTimer, TIMER } from './timers.js';

const TENTH = 100 * MS;
const FIRE_SAMPLE = BYTE_TIME / 8;
const REPEAT = [TIMER.repeatX, TIMER.repeatY] as const;

/** By axis: the switch for the negative direction, then for the positive. */
const AXES = [
  [STICK.left, STICK.right],
  [STICK.up, STICK.down],
] as const;

/** A stick as the firmware sees it, given who owns port 0 and the fire lines. */
export function readStick({ state, board }: Context, port: Port): number {
  const bothSticks = state.port0 === 'joystick';
  if (port === 0 && !bothSticks) return 0;
  const fire = (bothSticks || !state.mouse.enabled) && fireWires(board) & FIRE_WIRE[port];
  return (board.sticks[port] & DIRECTIONS) | (fire ? STICK.fire : 0);
}

export function setJoystickMode(state: FirmwareState, mode: JoystickMode): void {
  const { joysticks, timers } = state;
  joysticks.mode = mode;
  joysticks.enabled = true;
  joysticks.reported.fill(0);
  for (const timer of [TIMER.sample, ...REPEAT]) stopTimer(timers, timer);
  startSampling(state);
}

/** Starts the samples of modes 17 and 18 afresh. */
export function startSampling(state: FirmwareState): void {
  state.joysticks.samples = 1;
  if (isMonitoring(state)) setTimer(state.timers, TIMER.sample, state.now);
}

export function takeSample(context: Context): void {
  const { state } = context;
  const { joysticks } = state;
  if (!isMonitoring(state) || state.output.paused) return;
  const wires = fireWires(context.board);
  if (joysticks.mode === 'monitor') {
    const directions = (readStick(context, 0) << 4) | (readStick(context, 1) & DIRECTIONS);
    sendPacket(context, 'monitor', [wires, directions & 0xff]);
    setTimer(state.timers, TIMER.sample, state.now + (joysticks.rate || 1) * 10 * MS);
    return;
  }
  joysticks.samples = (joysticks.samples << 1) | (wires & FIRE_WIRE[1] ? 1 : 0);
  if (joysticks.samples > 0xff) {
    sendPacket(context, 'fire', [joysticks.samples & 0xff]);
    joysticks.samples = 1;
  }
  setTimer(state.timers, TIMER.sample, state.now + FIRE_SAMPLE);
}

/** Taps the cursor key that joystick 0 is pushed toward, and sets the time of the next tap. */
export function tapCursorKey(context: Context, axis: number): void {
  const { joysticks, settings, timers, now } = context.state;
  const side = AXES[axis].findIndex((direction) => readStick(context, 0) & direction);
  if (side < 0 || !joysticks.enabled) return stopTimer(timers, REPEAT[axis]);
  sendTap(context, CURSOR_KEYS[axis][side]);
  const [breakpoint, slow, fast] = [0, 2, 4].map((offset) => settings[AT.keyTimes + offset + axis]);
  const early = now - joysticks.pushedAt[axis] < breakpoint * TENTH;
  setTimer(timers, REPEAT[axis], now + ((early ? slow : fast) || 1) * TENTH);
}

function stickAsKeys(context: Context, port: Port, stick: number, changed: number): void {
  const { state } = context;
  AXES.forEach(([negative, positive], axis) => {
    if (port !== 0 || !(changed & (negative | positive))) return;
    state.joysticks.pushedAt[axis] = state.now;
    tapCursorKey(context, axis);
  });
  if (changed & STICK.fire) sendKey(context, KEY.leftButton + port, (stick & STICK.fire) !== 0);
}

export function scanJoysticks(context: Context): void {
  const { joysticks, port0 } = context.state;
  if (!joysticks.enabled) return;
  for (const port of PORTS) {
    const stick = readStick(context, port);
    const changed = stick ^ joysticks.reported[port];
    joysticks.reported[port] = stick;
    if (changed === 0 || (port === 0 && port0 === 'mouse')) continue;
    if (joysticks.mode === 'events') sendPacket(context, 'joystick', [HEADER.joystick + port, stick]);
    if (joysticks.mode === 'keys') stickAsKeys(context, port, stick, changed);
  }
}
