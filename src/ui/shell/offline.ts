import { complain, notify } from '../../store/notices.js';
import { saveNow } from '../../store/recording.js';

/** Saves the work, lets the waiting release take over, and reloads. */
async function update(waiting: ServiceWorker): Promise<void> {
  if (!(await saveNow()))
    return complain(
      'update',
      'The update waits, because your recording could not be stored. Save it under Files, then close all tabs of IKBD Lab.',
    );
  if (waiting.state !== 'installed') return location.reload();
  waiting.addEventListener('statechange', () => waiting.state === 'activated' && location.reload());
  waiting.postMessage({ type: 'SKIP_WAITING' });
}

function offer({ waiting, active }: ServiceWorkerRegistration): void {
  if (!waiting || !active) return;
  notify({
    subject: 'update',
    tone: 'offer',
    text: 'A new release is ready. Your recording will be offered back.',
    action: { label: 'Update', run: () => void update(waiting) },
  });
}

/** Keeps the whole page for use offline. */
export async function keepOffline(): Promise<void> {
  try {
    const registration = await navigator.serviceWorker.register('./sw.js');
    offer(registration);
    registration.addEventListener('updatefound', () =>
      registration.installing?.addEventListener('statechange', () => offer(registration)),
    );
  } catch {
    // Without service workers the page still works online.
  }
}
