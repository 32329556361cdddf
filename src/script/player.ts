import type { Action, TimedAction } from '../ikbd/actions.js';
import { Machine, type Setup } from '../ikbd/machine.js';
import type { Micros } from '../protocol/line.js';
import { overhear, type Traffic } from '../protocol/traffic.js';

/** Applies timed actions to a machine as their times come. Those of one instant keep their order. */
export class Player {
  readonly machine: Machine;
  /** Is shown each byte from the keyboard. */
  see?: (byte: number) => void;
  private agenda: TimedAction[] = [];
  private played = 0;

  constructor(traffic: Traffic, setup?: Setup) {
    this.machine = new Machine(
      overhear(traffic, (byte) => this.see?.(byte)),
      setup,
    );
  }

  /** Plans actions whose times count from `start`. */
  plan(actions: readonly TimedAction[], start: Micros = this.machine.now): void {
    for (const { at, action } of actions) this.planAt(start + at, action);
  }

  planAt(at: Micros, action: Action): void {
    const { agenda } = this;
    let index = agenda.length;
    for (; index > this.played && agenda[index - 1].at > at; index--) agenda[index] = agenda[index - 1];
    agenda[index] = { at, action };
  }

  /** Forgets what is planned and has not begun. */
  cancel(): void {
    this.agenda.length = this.played;
  }

  nextDue(): Micros {
    return Math.min(this.agenda[this.played]?.at ?? Infinity, this.machine.nextDue());
  }

  /** False if a breakpoint came first. */
  runUntil(us: Micros): boolean {
    while (this.played < this.agenda.length && this.agenda[this.played].at <= us) {
      const next = this.agenda[this.played];
      if (!this.machine.runUntil(next.at)) return false;
      this.played++;
      this.apply(next);
    }
    if (this.played > 0 && this.played === this.agenda.length) {
      this.agenda = [];
      this.played = 0;
    }
    return this.machine.runUntil(us);
  }

  protected apply({ action }: TimedAction): void {
    this.machine.apply(action);
  }
}
