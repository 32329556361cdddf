import type { ReactNode } from 'react';
import type { Preview } from './preview.js';

interface Props {
  readonly line: string;
  readonly preview: Preview;
  /** Sending was tried. Until then a mistake may only be unfinished typing, and is shown gently. */
  readonly refused: boolean;
}

export function PreviewLine({ line, preview, refused }: Props): ReactNode {
  if (preview.type === 'help') return <p className="text-soft">Enter opens the help.</p>;
  if (preview.type === 'ready') {
    return (
      <p data-hue="commands" className="line-clamp-3">
        <span className="font-mono font-bold text-hue">{preview.bytes}</span>{' '}
        <span className="text-soft">{preview.text}</span>
      </p>
    );
  }
  if (preview.type === 'empty') return null;
  const { message, place } = preview.error;
  const start = place.column - 1;
  if (!refused)
    return (
      <p className="text-soft">
        {place.length === 0 && preview.usage ? `${preview.usage} — ${message}` : message}
      </p>
    );
  return (
    <div role="alert">
      <p className="font-mono break-all">
        {line.slice(Math.max(0, start - 40), start)}
        <mark className="bg-transparent font-bold text-danger underline decoration-wavy">
          {line.slice(start, start + place.length) || ' …'}
        </mark>
        {line.slice(start + place.length, start + place.length + 40)}
      </p>
      <p className="text-danger">{message} Nothing was sent.</p>
    </div>
  );
}
