import { count } from '../protocol/hex.js';
import { placed, wholeLine } from '../protocol/text-error.js';
import type { Loaded } from '../worker/messages.js';
import { goLive } from './controls.js';
import { useDraft } from './draft.js';
import { load, restartEngine } from './engine.js';
import { select } from './log.js';
import { complain, dismiss, messageOf, notify } from './notices.js';
import { type Saved, savedText } from './saved.js';
import { type Shared, unpackLink } from './share.js';
import { openTab } from './tabs.js';

const QUIET_MS = 400;

/** Replays a script on a fresh keyboard, which then goes on live. What was done before stays among the saved recordings. */
async function openScript(text: string, trusted = false): Promise<Loaded> {
  const notice = setTimeout(
    () =>
      notify({
        subject: 'load',
        tone: 'offer',
        text: 'The script is running…',
        action: { label: 'Cancel', run: () => restartEngine() },
      }),
    QUIET_MS,
  );
  const outcome = await load(text, trusted);
  clearTimeout(notice);
  dismiss('load');
  if (!outcome.fault) goLive();
  return outcome;
}

/** Runs the Script tab's text, and shows its faults in place. */
export async function runDraft(): Promise<void> {
  const { text } = useDraft.getState();
  const { failures, fault } = await openScript(text);
  const faults = fault
    ? [fault]
    : failures.map(({ line, expected, actual }) => ({
        place: wholeLine(line),
        message: `Expected ${expected}, but got ${actual}.`,
      }));
  const verdict = fault
    ? 'Nothing was run.'
    : failures.length
      ? `${count(failures.length, 'check')} failed.`
      : 'It ran, and no check failed.';
  if (useDraft.getState().text === text) useDraft.setState({ faults, verdict });
}

export async function restoreSaved(saved: Saved): Promise<void> {
  try {
    const { fault } = await openScript(await savedText(saved), true);
    if (fault) throw new Error(fault.message);
  } catch (error) {
    complain('file', `The recording could not be restored. ${messageOf(error)}`);
  }
}

async function openShared({ script, row }: Shared): Promise<boolean> {
  const { fault } = await openScript(script);
  const onRealSt = script.replace(/^profile rom$/gm, 'profile hardware');
  if (!fault) select(row);
  if (!fault && row !== undefined) openTab('inspector');
  if (fault) {
    const action =
      onRealSt === script
        ? undefined
        : { label: 'Open on “Real ST”', run: () => void openShared({ script: onRealSt }) };
    notify({
      subject: 'file',
      tone: 'problem',
      text: `The link could not be opened. Its script, ${placed(fault)}`,
      action,
    });
  }
  return !fault;
}

/** Whether it opened. */
export async function openLink(packed: string): Promise<boolean> {
  try {
    return await openShared(await unpackLink(packed));
  } catch (error) {
    complain('file', `The link could not be opened. ${messageOf(error)}`);
    return false;
  }
}
