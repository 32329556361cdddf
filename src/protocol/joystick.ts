/** The bits of a joystick's state, as its packets carry them. */
export const STICK = { up: 0x01, down: 0x02, left: 0x04, right: 0x08, fire: 0x80 } as const;
export type StickSwitch = keyof typeof STICK;
export const STICK_SWITCHES = Object.keys(STICK) as StickSwitch[];
export const DIRECTIONS = 0x0f;

/** The bits of the mouse buttons, as a relative packet's header carries them. */
export const BUTTON = { left: 0x02, right: 0x01 } as const;
export type MouseButton = keyof typeof BUTTON;
export const MOUSE_BUTTONS = Object.keys(BUTTON) as MouseButton[];

export type Port = 0 | 1;
export const PORTS: readonly Port[] = [0, 1];

/** The mouse button that shares a wire with each joystick's trigger. */
export const FIRE_WIRE: readonly number[] = [BUTTON.left, BUTTON.right];

export const closedSwitches = (state: number): StickSwitch[] =>
  STICK_SWITCHES.filter((name) => state & STICK[name]);

export const describeStick = (state: number): string => closedSwitches(state).join(' + ') || 'centred';
