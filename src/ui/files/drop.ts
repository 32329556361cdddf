import { openRom } from '../../store/rom.js';

/** Opens any file that is dropped on the page. */
export function watchDrops(signal: AbortSignal): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener('dragover', (event) => carriesFiles(event) && event.preventDefault(), { signal });
  addEventListener(
    'drop',
    (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      void openRom(file);
    },
    { signal, capture: true },
  );
}
