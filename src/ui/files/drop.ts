import { TYPING } from '../../input/keyboard.js';
import { openRom } from '../../store/rom.js';
import { typeText } from '../keyboard/typing.js';

/** Opens any file that is dropped on the page. */
export function watchDrops(signal: AbortSignal): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  addEventListener(
    'paste',
    (event) => {
      const text = event.clipboardData?.getData('text');
      if (text && !(event.target instanceof Element && event.target.closest(TYPING))) typeText(text);
    },
    { signal },
  );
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
