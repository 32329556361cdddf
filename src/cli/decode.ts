import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { checkCapture, keepForCheck } from '../capture/check.js';
import type { CaptureOptions } from '../capture/format.js';
import { CaptureReader, type CaptureSummary, checkSize, TAIL_SIZE } from '../capture/reader.js';
import type { Profile } from '../ikbd/actions.js';
import type { Row } from '../protocol/rows.js';
import { printMatches } from './compare.js';
import { eachFile, romFor } from './input.js';
import { type Format, LogPrinter, patiently } from './output.js';

export interface DecodeFlags extends CaptureOptions {
  readonly format: Format;
  readonly check?: boolean;
  readonly profile?: Profile;
  readonly rom?: string;
}

function readCapture(file: string, options: CaptureOptions, emit: (row: Row) => void): CaptureSummary {
  const reader = new CaptureReader(emit, options);
  const buffer = new Uint8Array(TAIL_SIZE);
  const descriptor = file === '-' ? 0 : openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > 0 && file !== '-')
      checkSize(
        size,
        buffer.subarray(0, readSync(descriptor, buffer, 0, TAIL_SIZE, Math.max(0, size - TAIL_SIZE))),
      );
    for (let length; (length = patiently(() => readSync(descriptor, buffer))) > 0;)
      reader.push(buffer.subarray(0, length));
    return reader.end();
  } finally {
    if (file !== '-') closeSync(descriptor);
  }
}

export function decode(files: readonly string[], flags: DecodeFlags): number {
  const rom = romFor(flags.rom, [flags.profile]);
  const profile = flags.profile ?? (rom ? 'rom' : 'hardware');
  return eachFile(files, (file) => {
    if (flags.check) {
      const rows: Row[] = [];
      const { timed } = readCapture(file, flags, keepForCheck(rows));
      return printMatches(checkCapture(rows, timed, { profile, rom }), [file, profile], false);
    }
    const printer = new LogPrinter(flags.format, file, files.length > 1);
    try {
      readCapture(file, flags, printer.row);
    } finally {
      printer.flush();
    }
    return 0;
  });
}
