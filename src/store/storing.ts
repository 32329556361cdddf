import { complain } from './notices.js';

const reported = new Set<string>();

/** Writes to the browser's storage. A failure is reported once, and the page goes on. */
export async function storing(what: string, write: () => unknown): Promise<boolean> {
  try {
    await write();
    reported.delete(what);
    return true;
  } catch {
    if (!reported.has(what))
      complain(
        'storage',
        `The browser’s storage is full or unavailable, so ${what} will be lost when you leave. Everything else works.`,
      );
    reported.add(what);
    return false;
  }
}
