import { BIT_TIME, type Micros, MS, SECOND } from '../protocol/line.js';
import type { Reply, Request } from './messages.js';
import { Session } from './session.js';

/** Real milliseconds: browsers clamp timers to this. */
const TICK = 4;
/** After the page has drawn, the next batch waits this long, so that it is fresh when the next frame begins. */
const GATHER = 8;
/** Catching up stops for messages after this many real milliseconds. */
const BUDGET = 12;
const LONGEST_STALL = 1500;
const SLICE: Micros = 250 * MS;
/** Time lost beyond this, as when the computer sleeps for days, is not made up. */
const LONGEST_GAP: Micros = 24 * 3600 * SECOND;

/** Runs a session against real time, and hands the page at most one batch a frame. */
export class Pacer {
  private readonly session = new Session();
  /** Real time that has passed and is not yet spent on virtual time. */
  private owed: Micros = 0;
  private steady = performance.now();
  private wall = Date.now();
  /** When the page can take a batch; never while it has one to draw. */
  private postAt = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly post: (reply: Reply) => void) {}

  handle(request: Request): void {
    // Time begins with the first request, so that a slow start does not show in the log.
    if (this.timer === undefined) this.forgetTime();
    else if (request.type !== 'drawn') this.catchUpOrDrop();
    if (request.type === 'drawn') {
      this.postAt = performance.now() + GATHER;
    } else if (request.type === 'load') {
      this.post(this.session.load(request));
      this.forgetTime();
    } else {
      this.session.handle(request);
    }
    this.tick();
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private forgetTime(): void {
    this.elapsed();
    this.owed = 0;
  }

  /** The steady clock stands still in some systems' sleep; the wall clock does not, but it can be set back. */
  private elapsed(): Micros {
    const [steady, wall] = [performance.now(), Date.now()];
    const slept = wall - this.wall - (steady - this.steady);
    const elapsed = steady - this.steady + (slept > 1000 ? slept : 0);
    [this.steady, this.wall] = [steady, wall];
    return elapsed * MS;
  }

  /** A request must not act in the past. What cannot be made up in time, as on a ROM after hours of sleep, is let go. */
  private catchUpOrDrop(): void {
    this.catchUp(LONGEST_STALL);
    if (this.owed > SECOND) this.owed = 0;
  }

  private catchUp(budget: number = BUDGET): void {
    const { session } = this;
    const { slowdown } = session.pace;
    this.owed = Math.min(this.owed + this.elapsed(), LONGEST_GAP);
    while (!session.standsStill && performance.now() - this.steady < budget) {
      const price = slowdown > 1 && session.lineIsBusy ? slowdown : 1;
      const span = Math.min(Math.floor(this.owed / price), slowdown > 1 ? BIT_TIME : SLICE);
      if (span === 0) break;
      session.runUntil(session.now + span);
      this.owed -= span * price;
    }
    if (session.standsStill) this.owed = 0;
  }

  private tick(): void {
    const { session } = this;
    this.stop();
    this.catchUp();
    const untilPost = this.postAt - performance.now();
    const batch = untilPost <= 0 ? session.takeBatch() : undefined;
    if (batch) {
      this.postAt = Infinity;
      this.post(batch);
    }
    const untilEvent = Math.max(TICK, (session.nextDue() - session.now - this.owed) / MS);
    const longest = session.pace.slowdown > 1 ? TICK : 60_000;
    this.timer = setTimeout(
      () => this.tick(),
      Math.min(untilEvent, untilPost > 0 ? Math.ceil(untilPost) : Infinity, longest),
    );
  }
}
