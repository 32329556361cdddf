import type { JobInput, JobName, JobOutput, JobReply } from '../worker/jobs.js';
import { complain, dismiss, notify } from './notices.js';

/** A job that ends sooner than this is never mentioned. */
const QUIET_MS = 250;

const cancels = new Map<JobName, () => void>();

/** Runs a job in a worker of its own, with a notice to cancel it. Undefined if it was cancelled or has failed, which is reported. */
export function runJob<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  subject: string,
): Promise<JobOutput<Name> | undefined> {
  cancels.get(name)?.();
  const worker = new Worker(new URL('../worker/jobs.worker.ts', import.meta.url), { type: 'module' });
  return new Promise((resolve) => {
    function end(output?: JobOutput<Name>, failure?: string): void {
      worker.terminate();
      clearTimeout(quiet);
      cancels.delete(name);
      dismiss(name);
      if (failure) complain(name, `${subject}: ${failure}`);
      resolve(output);
    }
    const show = (text: string): void =>
      notify({
        subject: name,
        tone: 'offer',
        text: `${subject}: ${text}`,
        action: { label: 'Cancel', run: () => end() },
      });
    const quiet = setTimeout(show, QUIET_MS, 'working…');
    cancels.set(name, () => end());
    worker.onerror = () => end(undefined, 'the work could not be done. Reload the page and try again.');
    worker.onmessage = ({ data }: MessageEvent<JobReply>) => {
      if ('progress' in data) show(`${Math.floor(100 * data.progress)}% read`);
      else if ('failure' in data) end(undefined, data.failure);
      else end(data.output as JobOutput<Name>);
    };
    worker.postMessage({ name, input });
  });
}
