import { writeSync } from 'node:fs';
import { rowAsHex, rowAsJson, rowAsText } from '../protocol/row-text.js';
import type { Row } from '../protocol/rows.js';

export const FORMATS = ['text', 'hex', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const BUFFER = 1 << 15;
const nap = new Int32Array(new SharedArrayBuffer(4));

/** Writes to standard output and waits for a slow reader, so that a long log never piles up in memory. */
export function print(text: string): void {
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(writeSync(1, bytes));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(nap, 0, 0, 1);
    }
  }
}

/** Prints one file's log. Hex and JSON hold only bytes that were on the wire, so their notes go to standard error. */
export class LogPrinter {
  private text = '';

  constructor(
    private readonly format: Format,
    private readonly file: string,
    withHeading: boolean,
  ) {
    if (withHeading && format !== 'json') this.text = `# ${file}\n`;
  }

  readonly row = (row: Row): void => {
    if (this.format === 'text') this.text += `${rowAsText(row)}\n`;
    else if (row.bytes.length === 0)
      console.error(`${this.file}: ${rowAsText(row).trim().replace(/ +/g, ' ')}`);
    else this.text += `${this.format === 'hex' ? rowAsHex(row) : rowAsJson(row, this.file)}\n`;
    if (this.text.length > BUFFER) this.flush();
  };

  flush(): void {
    print(this.text);
    this.text = '';
  }
}
