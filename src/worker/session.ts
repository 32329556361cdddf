import type { Action, TimedAction } from '../ikbd/actions.js';
import { releasing } from '../ikbd/board.js';
import { Machine } from '../ikbd/machine.js';
import { Decoder } from '../protocol/decoder.js';
import type { Micros } from '../protocol/line.js';
import { RowLog } from '../protocol/row-log.js';
import { Player } from '../script/player.js';
import type { Batch, View } from './messages.js';
import { Spacer } from './spacer.js';

/** The keyboard that the page works with, on virtual time, and what the page has yet to hear of it. */
export class Session {
  private readonly outbox = new RowLog();
  private readonly player = new Player(new Machine(new Decoder((row) => this.outbox.push(row))));
  private readonly spacer = new Spacer();
  private shown = '';

  get now(): Micros {
    return this.player.machine.now;
  }

  nextDue(): Micros {
    return this.player.nextDue();
  }

  runUntil(us: Micros): void {
    this.player.runUntil(us);
  }

  input(action: Action): void {
    this.player.plan([this.spacer.time(action, this.now)], 0);
  }

  play(actions: readonly TimedAction[]): void {
    this.player.plan(actions, this.now);
  }

  release(): void {
    for (const action of releasing(this.player.machine.board)) this.input(action);
  }

  /** Undefined if nothing has changed since the last one. */
  takeBatch(): Batch | undefined {
    const { machine } = this.player;
    const view: View = { board: machine.board, status: machine.status() };
    const shown = JSON.stringify(view);
    if (shown === this.shown && this.outbox.next === this.outbox.first) return undefined;
    this.shown = shown;
    return { now: this.now, rows: this.outbox.drain(), view };
  }
}
