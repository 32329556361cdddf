import { TYPING } from '../../input/keyboard.js';

const opener = (): Promise<typeof import('./open.js')> => import('./open.js');

function onDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  event.stopPropagation();
  void opener().then(({ openFile }) => openFile(file));
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (target instanceof Element && target.closest(TYPING)) return;
  const [file, text] = [clipboardData?.files[0], clipboardData?.getData('text')];
  if (file) void opener().then(({ openFile }) => openFile(file));
  else if (text) void opener().then(({ openPasted }) => openPasted(text));
}

/** Opens whatever is dropped or pasted on the page. */
export function watchDrops(signal: AbortSignal): void {
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
    { signal },
  );
  addEventListener('drop', onDrop, { signal, capture: true });
  addEventListener('paste', onPaste, { signal });
}
