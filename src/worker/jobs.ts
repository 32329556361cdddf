import { compare, type Match, type Sides } from '../script/compare.js';
import { parseScript } from '../script/parse.js';

export interface Comparison {
  /** The lines from a little before the first difference. */
  readonly matches: readonly Match[];
  readonly differences: number;
  readonly total: number;
}

const MOST_MATCHES = 1000;
const LEAD_IN = 20;

export function excerptOf(all: readonly Match[]): Comparison {
  const start = Math.max(0, all.findIndex(({ same }) => !same) - LEAD_IN);
  return {
    matches: all.slice(start, start + MOST_MATCHES),
    differences: all.filter(({ same }) => !same).length,
    total: all.length,
  };
}

/** Work that is done away from both the page and the running keyboard. */
export const JOBS = {
  compare: ({ text, sides, rom }: { text: string; sides: Sides; rom?: Uint8Array }): Comparison =>
    excerptOf(
      compare(
        parseScript(text, () => new Date()),
        sides,
        rom,
      ),
    ),
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export type JobReply =
  { readonly progress: number } | { readonly output: unknown } | { readonly failure: string };
