import type { TimedAction } from '../ikbd/actions.js';
import type { Machine } from '../ikbd/machine.js';
import type { Micros } from '../protocol/line.js';

/** Applies timed actions to a machine as their times come. Those of one instant keep their order. */
export class Player {
  private agenda: TimedAction[] = [];
  private played = 0;

  constructor(
    readonly machine: Machine,
    private readonly applied?: (action: TimedAction) => void,
  ) {}

  /** Plans actions whose times count from `start`. */
  plan(actions: readonly TimedAction[], start: Micros): void {
    for (const { at, action } of actions) {
      let index = this.agenda.length;
      while (index > this.played && this.agenda[index - 1].at > start + at) index--;
      this.agenda.splice(index, 0, { at: start + at, action });
    }
  }

  nextDue(): Micros {
    return Math.min(this.agenda[this.played]?.at ?? Infinity, this.machine.nextDue());
  }

  runUntil(us: Micros): void {
    while (this.played < this.agenda.length && this.agenda[this.played].at <= us) {
      const next = this.agenda[this.played++];
      this.machine.runUntil(next.at);
      this.applied?.(next);
      this.machine.apply(next.action);
    }
    if (this.played === this.agenda.length) this.agenda.length = this.played = 0;
    this.machine.runUntil(us);
  }
}
