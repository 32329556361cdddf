import { complain, notify } from '../../store/notices.js';

export async function copyText(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify({ subject: 'copy', tone: 'done', text: done });
  } catch {
    complain('copy', 'Nothing was copied: the browser does not let this page use the clipboard.');
  }
}
