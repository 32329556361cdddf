import { BUTTON } from '../protocol/joystick.js';
import type { Micros } from '../protocol/line.js';
import type { Traffic } from '../protocol/traffic.js';
import type { Action } from './actions.js';
import { type Board, createBoard, setKey } from './board.js';
import type { Controller } from './controller.js';
import { Firmware } from './firmware/firmware.js';
import { createFirmwareState, type FirmwareState } from './firmware/state.js';
import { type Glide, startGlide, takeCounts } from './glide.js';
import { advanceLine, createHostLine, type HostLine, type LineListener, offer } from './host-line.js';
import type { Status } from './status.js';

/** Plain data, so a snapshot is a copy. */
export interface MachineState {
  now: Micros;
  board: Board;
  line: HostLine;
  glides: Glide[];
  controller: FirmwareState;
}

/** A keyboard with its mouse, joysticks and cable, switched on at time 0. It jumps from event to event. */
export class Machine {
  private readonly state: MachineState;
  private controller: Controller;

  constructor(private readonly traffic: Traffic) {
    this.state = {
      now: 0,
      board: createBoard(),
      line: createHostLine(),
      glides: [],
      controller: createFirmwareState(0),
    };
    this.controller = this.connect();
  }

  get now(): Micros {
    return this.state.now;
  }

  get board(): Readonly<Board> {
    return this.state.board;
  }

  status(): Status {
    return this.controller.status();
  }

  /** When something next happens if nobody acts. */
  nextDue(): Micros {
    return Math.min(this.nextInput(), this.controller.nextDue());
  }

  /** At one instant the controller goes first, then the host's line, then the mouse. */
  runUntil(us: Micros): void {
    const { state } = this;
    for (let due = this.nextInput(); due <= us; due = this.nextInput()) {
      this.controller.runUntil((state.now = due));
      if (state.line.due === due) advanceLine(state.line, this.listener);
      else this.glide();
    }
    if (us >= state.now) this.controller.runUntil((state.now = us));
  }

  apply(action: Action): void {
    const { state } = this;
    const { board, now } = state;
    switch (action.type) {
      case 'send':
        offer(state.line, action.bytes, now);
        break;
      case 'break':
        offer(state.line, [{ low: action.span }], now);
        break;
      case 'move':
        if (action.dx) state.glides.push(startGlide(0, action.dx, now, action.span));
        if (action.dy) state.glides.push(startGlide(1, action.dy, now, action.span));
        break;
      case 'key':
        setKey(board, action.code, action.down);
        this.controller.switchesChanged();
        break;
      case 'button':
        board.buttons = action.down
          ? board.buttons | BUTTON[action.button]
          : board.buttons & ~BUTTON[action.button];
        this.controller.switchesChanged();
        break;
      case 'joy':
        board.sticks[action.port] = action.state;
        this.controller.switchesChanged();
        break;
      case 'power':
        this.traffic.powerOn(now);
        this.traffic.note({ text: 'Switched off and on: memory and clock are lost' }, now);
        state.controller = createFirmwareState(now);
        this.controller = this.connect();
    }
    this.runUntil(now);
  }

  private connect(): Controller {
    return new Firmware(this.state.controller, this.state.board, this.traffic);
  }

  private readonly listener: LineListener = {
    level: (level) => this.controller.hostLevel(level),
    ended: (signal) => {
      if (typeof signal === 'number') {
        this.traffic.hostByte(signal, this.now);
        this.controller.hostByte(signal);
      } else {
        this.traffic.lineBreak('host', this.now, signal.low);
        this.controller.hostBreak(signal.low);
      }
    },
  };

  private nextInput(): Micros {
    const { line, glides } = this.state;
    let due = line.due;
    for (let i = 0; i < glides.length; i++) if (glides[i].due < due) due = glides[i].due;
    return due;
  }

  private glide(): void {
    const { glides, now } = this.state;
    let dx = 0;
    let dy = 0;
    for (let i = glides.length - 1; i >= 0; i--) {
      const glide = glides[i];
      if (glide.axis === 0) dx += takeCounts(glide, now);
      else dy += takeCounts(glide, now);
      if (glide.left === 0) glides.splice(i, 1);
    }
    this.controller.mouseMoved(dx, dy);
  }
}
