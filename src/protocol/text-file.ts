/** The encoding that a file's first bytes show: by its byte-order mark, or by where ASCII leaves zeros. */
export function encodingOf(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const printable = (byte: number): boolean => byte >= 9 && byte < 0x7f;
  const pairs = Math.min(head.length >> 1, 4);
  const asciiAt = (side: number): boolean =>
    pairs > 1 &&
    Array.from({ length: pairs }, (_, i) => 2 * i).every(
      (at) => printable(head[at + side]) && head[at + 1 - side] === 0,
    );
  if ((head[0] === 0xff && head[1] === 0xfe) || asciiAt(0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || asciiAt(1)) return 'utf-16be';
  return 'utf-8';
}

/** A text file's content, without its byte-order mark. */
export const decodeText = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes)).decode(bytes);

/** Whether a file that begins so is text: no control characters, and next to nothing that its encoding cannot read. */
export function isText(head: Uint8Array): boolean {
  const text = decodeText(head).replace(/[\t\r\n\f]/g, ' ');
  const foreign = text.match(encodingOf(head) === 'utf-8' ? /\uFFFD/g : /[\u2E80-\uFFFF]/g)?.length ?? 0;
  return !/\p{Cc}/u.test(text) && foreign <= text.length / (encodingOf(head) === 'utf-8' ? 10 : 3);
}
