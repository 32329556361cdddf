import { KEYPAD, type Layout } from '../../protocol/layouts.js';
import { keyTitle } from '../../protocol/scancodes.js';

const PRINTED: Readonly<Record<string, string>> = {
  'Left Shift': 'Shift',
  'Right Shift': 'Shift',
  Space: '',
  Up: '↑',
  Down: '↓',
  Left: '←',
  Right: '→',
};

/** What is printed on a key, top line first. */
export function legendOf(code: number, layout: Layout): string[] {
  const [plain, shifted, ...more] = layout.get(code) ?? KEYPAD.get(code) ?? [];
  if (plain !== undefined) {
    const lines = plain.toUpperCase() === shifted ? [shifted] : [shifted, plain];
    // What Alternate gives stands to the right.
    return more.length ? [`${shifted} ${more[1] ?? '\u00a0'}`, `${lines[1] ?? '\u00a0'} ${more[0]}`] : lines;
  }
  const title = keyTitle(code) ?? '';
  return [PRINTED[title] ?? title];
}
