// @vitest-environment happy-dom
import { act, fireEvent, screen } from '@testing-library/react';
import { describe, expect, test } from 'vitest';
import { hex } from '../../protocol/hex.js';
import { KEY_NAMES } from '../../protocol/scancodes.js';
import { rewindTo } from '../../store/controls.js';
import { liveLog } from '../../store/log.js';
import { logText, onBench, pass, sent } from '../../testing/page.js';
import { App } from './App.js';

onBench(<App />);

const key = (code) => document.querySelector(`[data-scancode="${code}"]`)!;
const press = (name) => fireEvent.click(screen.getByText(name, { selector: 'button' }));
const field = () => screen.getByLabelText<HTMLInputElement>('Console');
const type = (value) => fireEvent.change(field(), { target: { value } });
const say = (line) => {
  type(line);
  fireEvent.submit(field());
  pass();
};

describe('keyboard', () => {
  test('has each of the 95 keys once', () => {
    const codes = [...document.querySelectorAll<HTMLElement>('button[data-scancode]')].map(
      (key) => key.dataset.scancode,
    );
    expect(codes.sort()).toEqual([...KEY_NAMES.keys()].map(hex).sort());
    expect(codes).toHaveLength(95);
  });

  test('a key sinks while held, and its codes are shown', () => {
    fireEvent.pointerDown(key('1E'), { pointerId: 1 });
    pass();
    expect(key('1E').getAttribute('aria-pressed')).toBe('true');
    fireEvent.pointerUp(key('1E'), { pointerId: 1 });
    expect(sent()).toBe('1E 9E');
    expect(screen.getByLabelText('Last scan codes').textContent).toMatch(/Make 1E\s+Break 9E/);
  });

  test('latched keys make a chord, and come up when the window is left', () => {
    press('Latch');
    for (const code of ['1D', '38']) fireEvent.click(key(code));
    expect(sent()).toBe('1D 38');
    fireEvent.blur(window);
    expect(sent()).toBe('1D 38 9D B8');
    press('Latch');
  });

  test('“Release all” frees a key that the console left down', () => {
    say('key down A');
    press('Release all');
    expect(sent()).toBe('1E 9E');
  });
});

describe('console', () => {
  test('shows the bytes before it sends them', () => {
    type('absolute 640 400');
    expect(screen.getByText('09 02 80 01 90')).toBeTruthy();
    expect(logText()).not.toContain('09 02');
  });

  test('points at a mistake, keeps the line and sends nothing', () => {
    say('1C treshold');
    expect(document.querySelector('[role=alert] mark')!.textContent).toBe('treshold');
    expect(field().value).toBe('1C treshold');
    expect(logText()).toBe('');
  });

  test('says what an unfinished command waits for', () => {
    say('0B 05');
    expect(screen.getByText(/Set threshold waits for y/)).toBeTruthy();
  });

  test('completes with Tab and recalls with the arrows', () => {
    type('thr');
    fireEvent.keyDown(field(), { key: 'Tab' });
    expect(field().value).toBe('threshold ');
    say('8B');
    fireEvent.keyDown(field(), { key: 'ArrowUp' });
    expect(field().value).toBe('8B');
  });

  test('keeps its keys from the ST', () => {
    fireEvent.keyDown(field(), { code: 'KeyA' });
    expect(sent()).toBe('');
  });
});

test('the log filters by kind and clears', () => {
  say('key tap A');
  say('0D');
  press('keys');
  expect(logText()).not.toContain('Key A');
  expect(logText()).toContain('0D ignored');
  press('keys');
  expect(logText()).toContain('Key A');
  press('Clear');
  expect(logText()).toBe('');
});

test('the state follows commands and the reset button', () => {
  const state = () => screen.getByLabelText('Controller state').textContent;
  say('absolute 640 400');
  expect(state()).toContain('at 0, 0 of 640, 400');
  press('Reset');
  expect(sent()).toBe('F0');
  expect(state()).toContain('Relative');
});

test('the sticks and the pad take the arrow keys', () => {
  fireEvent.keyDown(screen.getByLabelText('Joystick 1'), { code: 'ArrowLeft' });
  fireEvent.blur(screen.getByLabelText('Joystick 1'));
  fireEvent.keyDown(screen.getByLabelText('Mouse pad'), { code: 'ArrowUp' });
  expect(sent()).toBe('FF 04 FF 00 F8 00 FF');
});

test('an action in the past is answered with the reason', () => {
  say('key tap A');
  act(() => rewindTo(liveLog.next - 2));
  pass();
  say('1C');
  expect(screen.getByText(/Nothing can be done in the past/)).toBeTruthy();
  press('Cancel');
  expect(sent()).toBe('1E 9E');
});
