import { type Micros, MS, SECOND } from '../protocol/line.js';
import type { Batch, Request } from './messages.js';
import { Session } from './session.js';

/** Real milliseconds: browsers clamp timers to this. */
const TICK = 4;
/** After the page has drawn, the next batch waits this long, so that it is fresh when the next frame begins. */
const GATHER = 8;
/** Catching up stops for messages after this many real milliseconds. */
const BUDGET = 12;
const SLICE: Micros = 250 * MS;
/** Time lost beyond this, as when the computer sleeps for days, is not made up. */
const LONGEST_GAP: Micros = 24 * 3600 * SECOND;

/** Runs a session against real time, and hands the page at most one batch a frame. */
export class Pacer {
  private readonly session = new Session();
  /** Where virtual time should be by now. */
  private target: Micros = 0;
  private steady = performance.now();
  private wall = Date.now();
  /** When the page can take a batch; never while it has one to draw. */
  private postAt = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly post: (batch: Batch) => void) {
    this.tick();
  }

  handle(request: Request): void {
    const { session } = this;
    this.catchUp();
    if (request.type === 'input') session.input(request.action);
    else if (request.type === 'play') session.play(request.actions);
    else if (request.type === 'release') session.release();
    else this.postAt = performance.now() + GATHER;
    this.tick();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  /** The steady clock stands still in some systems' sleep; the wall clock does not, but it can be set back. */
  private elapsed(): Micros {
    const [steady, wall] = [performance.now(), Date.now()];
    const slept = wall - this.wall - (steady - this.steady);
    const elapsed = steady - this.steady + (slept > 1000 ? slept : 0);
    [this.steady, this.wall] = [steady, wall];
    return elapsed * MS;
  }

  private catchUp(): void {
    const { session } = this;
    this.target = Math.min(this.target + this.elapsed(), session.now + LONGEST_GAP);
    const goal = Math.floor(this.target);
    do session.runUntil(Math.min(goal, session.now + SLICE));
    while (session.now < goal && performance.now() - this.steady < BUDGET);
  }

  private tick(): void {
    this.stop();
    this.catchUp();
    const untilPost = this.postAt - performance.now();
    const batch = untilPost <= 0 ? this.session.takeBatch() : undefined;
    if (batch) {
      this.postAt = Infinity;
      this.post(batch);
    }
    const untilEvent = Math.max(TICK, (this.session.nextDue() - this.target) / MS);
    const delay = Math.min(untilEvent, untilPost > 0 ? Math.ceil(untilPost) : Infinity, 60_000);
    this.timer = setTimeout(() => this.tick(), delay);
  }
}
