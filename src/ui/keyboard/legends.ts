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
  const [plain, shifted] = layout.get(code) ?? KEYPAD.get(code) ?? [];
  if (plain !== undefined) return plain.toUpperCase() === shifted ? [shifted] : [shifted, plain];
  const title = keyTitle(code) ?? '';
  return [PRINTED[title] ?? title];
}
