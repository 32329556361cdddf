import { useSyncExternalStore } from 'react';

/** Tailwind's `lg`, from which the page has two columns. */
const WIDE = '(min-width: 64rem)';

function subscribe(changed: () => void): () => void {
  const query = matchMedia(WIDE);
  query.addEventListener('change', changed);
  return () => query.removeEventListener('change', changed);
}

export const isWide = (): boolean => matchMedia(WIDE).matches;

export const useWide = (): boolean => useSyncExternalStore(subscribe, isWide);
