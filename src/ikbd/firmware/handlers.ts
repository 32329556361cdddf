import { CODE } from '../../protocol/commands.js';
import { wordAt } from '../../protocol/hex.js';
import { HEADER } from '../../protocol/packets.js';
import type { JoystickMode, MouseMode } from '../status.js';
import { clockOf, setClock } from './clock.js';
import { readStick, setJoystickMode } from './joysticks.js';
import { readMemory } from './memory.js';
import { clearPending, reportPosition } from './mouse.js';
import { pause, sendPacket } from './output.js';
import { beginSelfTest } from './reset.js';
import { startRoutine } from './routine.js';
import { AT, type Context, type FirmwareState, isMonitoring } from './state.js';

/** Carries out a command that is complete and valid; `parameters` are the bytes after its code. */
type Handler = (context: Context, parameters: number[]) => void;

function enterMouseMode(state: FirmwareState, mode: MouseMode): void {
  if (isMonitoring(state)) setJoystickMode(state, 'events');
  state.port0 = 'mouse';
  state.mouse.mode = mode;
  state.mouse.enabled = true;
  clearPending(state.mouse);
}

function enterJoystickMode(state: FirmwareState, mode: JoystickMode): void {
  state.port0 = 'joystick';
  setJoystickMode(state, mode);
}

const nothingMore: Handler = () => undefined;

const HANDLERS: Readonly<Record<keyof typeof CODE, Handler>> = {
  buttons: ({ state }, action) => state.settings.set(action, AT.buttonAction),
  relative: ({ state }) => enterMouseMode(state, 'relative'),
  absolute: ({ state }, maximum) => {
    enterMouseMode(state, 'absolute');
    state.settings.set(maximum, AT.maximum);
    state.settings.fill(0, AT.position, AT.position + 4);
  },
  mouseKeys: ({ state }, steps) => {
    enterMouseMode(state, 'keys');
    state.settings.set(steps, AT.keyStep);
  },
  threshold: ({ state }, threshold) => {
    state.settings.set(threshold, AT.threshold);
    clearPending(state.mouse);
  },
  scale: ({ state }, scale) => state.settings.set(scale, AT.scale),
  readPosition: reportPosition,
  position: ({ state }, [, ...position]) => state.settings.set(position, AT.position),
  yBottom: ({ state }) => {
    state.mouse.yAtBottom = true;
  },
  yTop: ({ state }) => {
    state.mouse.yAtBottom = false;
  },
  resume: nothingMore,
  mouseOff: ({ state }) => {
    state.mouse.enabled = false;
  },
  pause: ({ state }) => pause(state),
  joyEvents: ({ state }) => enterJoystickMode(state, 'events'),
  joyPolled: ({ state }) => enterJoystickMode(state, 'polled'),
  readJoysticks: (context) => {
    context.state.port0 = 'joystick';
    sendPacket(context, 'joysticks', [HEADER.joysticks, readStick(context, 0), readStick(context, 1)]);
  },
  joyMonitor: ({ state }, [rate]) => {
    state.joysticks.rate = rate;
    enterJoystickMode(state, 'monitor');
  },
  fireMonitor: ({ state }) => enterJoystickMode(state, 'fire'),
  joyKeys: ({ state }, times) => {
    state.settings.set(times, AT.keyTimes);
    enterJoystickMode(state, 'keys');
  },
  joyOff: ({ state }) => {
    state.joysticks.enabled = false;
  },
  clock: ({ state }, fields) => setClock(state, fields),
  readClock: (context) => sendPacket(context, 'clock', [HEADER.clock, ...clockOf(context.state)]),
  load: nothingMore,
  readMemory: (context, address) => readMemory(context, wordAt(address, 0)),
  execute: (context, address) => startRoutine(context, wordAt(address, 0)),
  reset: beginSelfTest,
};

export const HANDLER_BY_CODE: ReadonlyMap<number, Handler> = new Map(
  (Object.keys(CODE) as (keyof typeof CODE)[]).map((key) => [CODE[key], HANDLERS[key]]),
);
