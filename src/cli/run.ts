import { runScript } from '../script/run.js';
import { eachFile, FAILED_CHECK, readRom, readScript } from './input.js';
import { type Format, LogPrinter } from './output.js';

export interface RunFlags {
  readonly format: Format;
  readonly rom?: string;
  readonly quiet?: boolean;
}

export function run(files: readonly string[], flags: RunFlags): number {
  const rom = flags.rom === undefined ? undefined : readRom(flags.rom);
  return eachFile(files, (file) => {
    const script = readScript(file);
    const printer = flags.quiet ? undefined : new LogPrinter(flags.format, file, files.length > 1);
    const failures = runScript(script, { rom, onRow: printer?.row });
    printer?.flush();
    for (const { line, expected, actual } of failures) {
      console.error(`${file}:${line}: check failed\n  expected: ${expected}\n  actual:   ${actual}`);
    }
    return failures.length > 0 ? FAILED_CHECK : 0;
  });
}
