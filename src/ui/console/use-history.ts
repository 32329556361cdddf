import { useRef } from 'react';
import { prefer, usePreferences } from '../../store/preferences.js';

const KEPT = 100;

interface History {
  readonly remember: (line: string) => void;
  /** The line `by` steps further back. What was being typed comes again at the near end. */
  readonly step: (by: number, current: string) => string;
}

export function useHistory(): History {
  const back = useRef(0);
  const draft = useRef('');
  return {
    remember(line) {
      back.current = 0;
      prefer({
        history: [...usePreferences.getState().history.filter((old) => old !== line), line].slice(-KEPT),
      });
    },
    step(by, current) {
      const { history } = usePreferences.getState();
      if (back.current === 0) draft.current = current;
      back.current = Math.max(0, Math.min(history.length, back.current + by));
      return history[history.length - back.current] ?? draft.current;
    },
  };
}
