import { formatSpan, type Micros, RESET_BREAK } from '../../protocol/line.js';
import type { Traffic } from '../../protocol/traffic.js';
import { type Board, fireWires } from '../board.js';
import type { Controller } from '../controller.js';
import type { Status } from '../status.js';
import { tickClock } from './clock.js';
import { scanJoysticks, takeSample, tapCursorKey } from './joysticks.js';
import { scanKeys } from './keys.js';
import { abandonLoad } from './memory.js';
import { countMotion, reportMotion, scanButtons } from './mouse.js';
import { byteSent } from './output.js';
import { receive } from './receive.js';
import { beginSelfTest, endSelfTest } from './reset.js';
import { type Context, type FirmwareState, isMonitoring, note } from './state.js';
import { summarise } from './summary.js';
import { takeTimer, TIMER, type Timer } from './timers.js';

/** The protocol, written in TypeScript. This class routes events to the files beside it. */
export class Firmware implements Controller, Context {
  constructor(
    readonly state: FirmwareState,
    readonly board: Board,
    readonly traffic: Traffic,
  ) {}

  nextDue(): Micros {
    return Math.min(this.state.output.due, this.state.timers.next);
  }

  runUntil(us: Micros): void {
    const { state } = this;
    for (let due = this.nextDue(); due <= us; due = this.nextDue()) {
      state.now = due;
      if (state.output.due === due) {
        byteSent(this);
        reportMotion(this);
      } else {
        this.fire(takeTimer(state.timers));
      }
    }
    state.now = us;
  }

  switchesChanged(): void {
    if (this.state.testing || isMonitoring(this.state)) return;
    scanKeys(this);
    scanJoysticks(this);
    scanButtons(this, fireWires(this.board));
  }

  mouseMoved(dx: number, dy: number): void {
    if (!this.state.testing) countMotion(this, dx, dy);
  }

  hostLevel(): void {
    // The protocol deals in whole bytes.
  }

  hostByte(byte: number): void {
    receive(this, byte);
    this.switchesChanged();
    reportMotion(this);
  }

  hostBreak(span: Micros): void {
    if (span < RESET_BREAK) return note(this, `Break ignored: a reset takes ${formatSpan(RESET_BREAK)}`);
    this.state.early = [];
    beginSelfTest(this);
  }

  status(): Status {
    return summarise(this.state);
  }

  private fire(timer: Timer): void {
    switch (timer) {
      case TIMER.selfTest:
        endSelfTest(this);
        this.switchesChanged();
        return this.state.early.splice(0).forEach((byte) => this.hostByte(byte));
      case TIMER.second:
        return tickClock(this.state);
      case TIMER.load:
        return abandonLoad(this);
      case TIMER.sample:
        return takeSample(this);
      case TIMER.repeatX:
        return tapCursorKey(this, 0);
      case TIMER.repeatY:
        return tapCursorKey(this, 1);
    }
  }
}
