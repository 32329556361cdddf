import { KEY_NAMES } from './scancodes.js';

/** What a key types: plain, with Shift, with Alternate, with both. */
export type Characters = readonly string[];
export type Layout = ReadonlyMap<number, Characters>;

/** Each word is a scan code followed by its characters. */
const read = (table: string): [number, Characters][] =>
  table.split(' ').map((word) => [parseInt(word.slice(0, 2), 16), [...word.slice(2)]]);

const LETTERS = [...KEY_NAMES]
  .filter(([, name]) => /^[A-Z]$/.test(name))
  .map(([code, name]): [number, Characters] => [code, [name.toLowerCase(), name]]);

export const KEYPAD: Layout = new Map(
  read('63(( 64)) 65// 66** 6777 6888 6999 4A-- 6A44 6B55 6C66 4E++ 6D11 6E22 6F33 7000 71..'),
);

export const US: Layout = new Map([
  ...LETTERS,
  ...read('021! 032@ 043# 054$ 065% 076^ 087& 098* 0A9( 0B0) 0C-_ 0D=+'),
  ...read('1A[{ 1B]} 27;: 28\'" 29`~ 2B\\| 33,< 34.> 35/?'),
]);
