import { act, cleanup, render, screen } from '@testing-library/react';
import type { ReactNode } from 'react';
import { afterEach, beforeEach, vi } from 'vitest';
import { letGoOfAll } from '../input/holds.js';
import { clearLog, useLog } from '../store/log.js';
import { startWorkbench } from '../ui/shell/start.js';
import { Pacer } from '../worker/pacer.js';
import { keyboardBytes } from './scripts.js';

/** The real engine, in this thread. */
class LocalWorker {
  onmessage?: (event: any) => void;
  pacer = new Pacer((batch) => {
    const data = structuredClone(batch);
    setTimeout(() => this.onmessage?.({ data }));
  });
  postMessage(request: any) {
    if (request === 'ping') this.onmessage?.({ data: { type: 'pong' } });
    else this.pacer.handle(structuredClone(request));
  }
  terminate() {
    this.pacer.stop();
  }
}

export const pass = (ms = 150) => act(() => void vi.advanceTimersByTime(ms));

/** Gives each test of the file `ui` on a keyboard that has just passed its self-test, on fake time. */
export function onBench(ui: ReactNode) {
  let stop: () => void;
  beforeEach(() => {
    vi.useFakeTimers();
    vi.stubGlobal('Worker', LocalWorker);
    stop = startWorkbench();
    render(ui);
    pass();
    act(clearLog);
  });
  afterEach(() => {
    cleanup();
    letGoOfAll();
    stop();
    vi.useRealTimers();
  });
}

/** The keyboard's bytes so far. */
export function sent() {
  pass();
  return keyboardBytes([...useLog.getState().view.rows()]);
}

export function logText() {
  pass();
  return screen.getByRole('log', { name: 'Packet log' }).textContent;
}
