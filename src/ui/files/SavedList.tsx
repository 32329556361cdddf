import { type ReactNode, useEffect, useState } from 'react';
import { complain, messageOf } from '../../store/notices.js';
import { takeId } from '../../store/recording.js';
import { deleteSaved, describeSaved, type Saved, savedRecordings, savedText } from '../../store/saved.js';
import { restoreSaved } from '../../store/scripts.js';
import { storing } from '../../store/storing.js';
import { download } from './download.js';

export function SavedList({ onOpened }: { readonly onOpened: () => void }): ReactNode {
  const [all, setAll] = useState<readonly Saved[]>([]);
  const [doomed, setDoomed] = useState<Saved>();
  const refresh = (): Promise<void> =>
    savedRecordings().then((found) => setAll(found.filter(({ id }) => id !== takeId())));
  useEffect(() => void refresh(), []);
  const save = (saved: Saved): Promise<void> =>
    savedText(saved).then(
      (text) => download('recording.ikbd', [text]),
      (error) => complain('file', messageOf(error)),
    );
  if (all.length === 0)
    return <p className="text-soft">None yet. What you do is saved in this browser as you work.</p>;
  return (
    <ul className="flex flex-col gap-1">
      {all.map((saved) => (
        <li key={saved.id} className="flex flex-wrap items-center gap-1.5">
          <span className="mr-auto tabular-nums">{describeSaved(saved)}</span>
          <button className="button" onClick={() => restoreSaved(saved).then(onOpened)}>
            Restore
          </button>
          <button className="button" onClick={() => save(saved)}>
            Save
          </button>
          <button
            className="button"
            onClick={() =>
              doomed === saved
                ? storing('the change', () => deleteSaved(saved)).then(refresh)
                : setDoomed(saved)
            }
          >
            {doomed === saved ? 'Really delete' : 'Delete'}
          </button>
        </li>
      ))}
    </ul>
  );
}
