import { create } from 'zustand';
import type { Port, StickSwitch } from '../protocol/joystick.js';
import { prefer, usePreferences } from '../store/preferences.js';
import { type PadReading, readPad, restsLikeHat, workedControl } from './gamepad-map.js';
import { hold, letGo, stick } from './holds.js';

export interface Pad {
  readonly index: number;
  readonly id: string;
  readonly port?: Port;
  readonly hats: readonly number[];
}

interface Gamepads {
  readonly pads: readonly Pad[];
  /** The switch that the next control worked will be bound to. */
  readonly learning?: { readonly index: number; readonly name: StickSwitch; readonly rest: PadReading };
}

/** How often to look for a pad whose arrival was not announced. */
const PROBE_MS = 500;

export const useGamepads = create<Gamepads>(() => ({ pads: [] }));

function connected(): Gamepad[] {
  try {
    return [...navigator.getGamepads()].filter(
      (pad): pad is Gamepad => pad != null && pad.connected !== false,
    );
  } catch {
    return [];
  }
}

const change = (index: number, fields: Partial<Pad>): void =>
  useGamepads.setState(({ pads }) => ({
    pads: pads.map((pad) => (pad.index === index ? { ...pad, ...fields } : pad)),
  }));

export const assignPad = (index: number, port?: Port): void => change(index, { port });

export function learnBinding(index: number, name: StickSwitch): void {
  const pad = connected().find((other) => other.index === index);
  if (!pad) return;
  const rest = {
    mapping: pad.mapping,
    axes: [...pad.axes],
    buttons: pad.buttons.map(({ pressed }) => ({ pressed })),
  };
  useGamepads.setState({ learning: { index, name, rest } });
}

function plugAndUnplug(present: readonly Gamepad[]): void {
  const known = useGamepads.getState().pads;
  const pads = known.filter((pad) => present.some(({ index, id }) => index === pad.index && id === pad.id));
  for (const pad of known) if (!pads.includes(pad)) letGo(`pad ${pad.index}`);
  if (pads.length === known.length && pads.length === present.length) return;
  for (const { index, id } of present) {
    if (pads.some((pad) => pad.index === index)) continue;
    const port = ([1, 0] as const).find((free) => pads.every((pad) => pad.port !== free));
    pads.push({ index, id, port, hats: [] });
  }
  useGamepads.setState({ pads, learning: undefined });
}

function read(gamepad: Gamepad, { index, id, port, hats }: Pad): void {
  const hat = gamepad.axes.findIndex((value, axis) => restsLikeHat(value) && !hats.includes(axis));
  if (hat >= 0) return change(index, { hats: [...hats, hat] });
  const { learning } = useGamepads.getState();
  const { bindings } = usePreferences.getState();
  const worked = learning?.index === index && workedControl(learning.rest, gamepad);
  if (worked) {
    prefer({ bindings: { ...bindings, [id]: { ...bindings[id], [learning.name]: worked } } });
    useGamepads.setState({ learning: undefined });
  }
  if (port === undefined || learning || document.hidden) letGo(`pad ${index}`);
  else hold(`pad ${index}`, stick(port, readPad(gamepad, hats, bindings[id])));
}

/** Polls once a frame while a pad is plugged in, and asks for no frames while none is. */
export function watchGamepads(signal: AbortSignal): void {
  let frame = 0;
  const poll = (): void => {
    cancelAnimationFrame(frame);
    const present = connected();
    plugAndUnplug(present);
    for (const pad of useGamepads.getState().pads) {
      const gamepad = present.find(({ index }) => index === pad.index);
      if (gamepad) read(gamepad, pad);
    }
    if (present.length > 0) frame = requestAnimationFrame(poll);
  };
  const probe = setInterval(poll, PROBE_MS);
  addEventListener('gamepadconnected', poll, { signal });
  addEventListener('gamepaddisconnected', poll, { signal });
  signal.addEventListener('abort', () => {
    clearInterval(probe);
    cancelAnimationFrame(frame);
  });
}
