import type { Chip, Probe } from '../../hd6301/chip.js';
import { BIT_TIME, formatSpan, type Micros, RESET_BREAK } from '../../protocol/line.js';
import type { Traffic } from '../../protocol/traffic.js';
import { type Board, fireWires } from '../board.js';
import type { Controller, Flight, Surroundings } from '../controller.js';
import type { Status } from '../status.js';
import { CYCLES_A_STEP, flightOf, solder } from '../wiring.js';
import { tickClock } from './clock.js';
import { scanJoysticks, takeSample, tapCursorKey } from './joysticks.js';
import { scanKeys } from './keys.js';
import { abandonLoad } from './memory.js';
import { countMotion, reportMotion, scanButtons } from './mouse.js';
import { byteSent } from './output.js';
import { receive } from './receive.js';
import { beginSelfTest, endSelfTest } from './reset.js';
import { endRoutine } from './routine.js';
import { type Context, type FirmwareState, isMonitoring, note } from './state.js';
import { summarise } from './summary.js';
import { postponeTimers, takeTimer, TIMER, type Timer } from './timers.js';

/** The protocol, written in TypeScript. This class routes events to the files beside it. */
export class Firmware implements Controller, Context {
  readonly board: Board;
  readonly traffic: Traffic;
  readonly ram: Uint8Array;
  chip?: Chip;
  private readonly probe: Probe;
  private readonly meter: Surroundings['meter'];

  constructor(
    readonly state: FirmwareState,
    { board, traffic, probe, meter }: Surroundings,
  ) {
    this.board = board;
    this.traffic = traffic;
    this.probe = probe;
    this.meter = meter;
    this.ram = state.ram;
    this.chip = state.routine && solder(state.routine, board, traffic);
  }

  get inRoutine(): boolean {
    return this.chip !== undefined;
  }

  nextDue(): Micros {
    const { output, timers, now } = this.state;
    return this.chip ? now : Math.min(output.due, timers.next);
  }

  runUntil(us: Micros): Micros {
    const { state } = this;
    const { output, timers } = state;
    for (;;) {
      if (this.chip && !this.runRoutine(this.chip, us)) return state.now;
      const due = Math.min(output.due, timers.next);
      if (due > us) return (state.now = us);
      state.now = due;
      this.meter.steps++;
      if (output.due === due) {
        byteSent(this);
        reportMotion(this);
      } else {
        this.fire(takeTimer(timers));
      }
    }
  }

  flight(): Flight | undefined {
    const { output, routine } = this.state;
    return output.due === Infinity
      ? routine && flightOf(routine)
      : { from: 'ikbd', byte: output.sending, ends: output.due };
  }

  switchesChanged(): void {
    if (this.state.testing || this.chip || isMonitoring(this.state)) return;
    scanKeys(this);
    scanJoysticks(this);
    scanButtons(this, fireWires(this.board));
  }

  mouseMoved(dx: number, dy: number): void {
    if (!this.state.testing && !this.chip) countMotion(this, dx, dy);
  }

  hostLevel(level: number): void {
    this.chip?.setReceiveLevel(level, this.state.now);
  }

  hostByte(byte: number): void {
    if (this.chip || this.state.now <= this.state.deafUntil) return;
    receive(this, byte);
    this.switchesChanged();
    reportMotion(this);
  }

  hostBreak(span: Micros): void {
    if (this.chip) return note(this, 'Break ignored: a routine has the chip. Power ends it');
    if (span < RESET_BREAK) return note(this, `Break ignored: a reset takes ${formatSpan(RESET_BREAK)}`);
    this.state.early = [];
    beginSelfTest(this);
  }

  status(): Status {
    return summarise(this.state);
  }

  /** Runs the routine to `us` or to its end. Meanwhile the queue drains, and nothing else. False at a breakpoint. */
  private runRoutine(chip: Chip, us: Micros): boolean {
    const { state } = this;
    const { registers, serial } = chip.state;
    for (;;) {
      const until = Math.min(us, state.output.due);
      const stop = chip.runUntil(until, this.probe);
      const now = stop === 'time' ? until : registers.time;
      this.meter.steps += (now - state.now) / CYCLES_A_STEP;
      postponeTimers(state.timers, now - state.now);
      state.now = now;
      if (stop === 'breakpoint') return false;
      if (stop === 'left RAM') break;
      if (state.output.due > now) return true;
      byteSent(this);
    }
    const unread = endRoutine(this, chip);
    if (unread !== undefined) this.hostByte(unread);
    // The serial port has a byte half a bit before its stop bit ends; that one must not come twice.
    state.deafUntil = serial.receivedAt + BIT_TIME / 2;
    this.switchesChanged();
    return !this.chip || this.runRoutine(this.chip, us);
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
