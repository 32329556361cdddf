/** A stretch of one line; both count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** Bad input, with where and why. `options` are the words that could have stood there. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    message: string,
    readonly place: Place,
    readonly options: readonly string[] = [],
  ) {
    super(message);
  }
}
