import type { ReactNode } from 'react';
import { openEntry } from '../../store/tabs.js';

export const entryAddress = (id: string): string => `#ref=${id}`;

/** A link to an entry of the reference. */
export function EntryLink({
  id,
  children,
}: {
  readonly id: string;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <a className="link" href={entryAddress(id)} onClick={() => openEntry(id)}>
      {children}
    </a>
  );
}
