import { create } from 'zustand';

export interface Notice {
  /** A newer notice on the same subject replaces the older. */
  readonly subject: string;
  readonly text: string;
  readonly tone: 'done' | 'offer' | 'problem';
  readonly action?: { readonly label: string; readonly run: () => void };
}

const DONE_SHOWN_MS = 6000;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

const keep = (wanted: (notice: Notice) => boolean): void =>
  useNotices.setState(({ notices }) => ({ notices: notices.filter(wanted) }));

export const dismiss = (subject: string): void => keep((notice) => notice.subject !== subject);

/** Problems and offers stay until they are dismissed. */
export function notify(notice: Notice): void {
  dismiss(notice.subject);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
  if (notice.tone === 'done') setTimeout(() => keep((other) => other !== notice), DONE_SHOWN_MS);
}

export const complain = (subject: string, text: string): void => notify({ subject, text, tone: 'problem' });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
