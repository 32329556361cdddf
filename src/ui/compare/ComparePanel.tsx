import { type ReactNode, useEffect, useState } from 'react';
import type { Profile } from '../../ikbd/actions.js';
import type { Sides } from '../../script/compare.js';
import { useDraft } from '../../store/draft.js';
import { runJob } from '../../store/jobs.js';
import { recordingText } from '../../store/recording.js';
import { useRom } from '../../store/rom.js';
import type { Comparison } from '../../worker/jobs.js';
import { Choice } from '../parts/Choice.js';
import { PROFILE_TITLES, useProfiles } from '../shell/ProfileSwitch.js';
import { MatchTable } from './MatchTable.js';

const SOURCES = { recording: 'What I just did', script: 'The Script tab' } as const;
type Source = keyof typeof SOURCES;

/** Gives the slower keyboard time for its last bytes. */
const TAIL = 'wait 100ms';

export default function ComparePanel(): ReactNode {
  const profiles = useProfiles();
  const [asked, ask] = useState<{ source: Source; sides: Sides }>({
    source: 'recording',
    sides: ['documented', 'hardware'],
  });
  const [result, setResult] = useState<{ comparison: Comparison; sides: Sides }>();
  const { source, sides } = asked;

  useEffect(() => {
    const text = asked.source === 'recording' ? recordingText() + TAIL : useDraft.getState().text;
    void runJob(
      'compare',
      { text, sides: asked.sides, rom: useRom.getState().rom?.image },
      'The comparison',
    ).then((comparison) => setResult(comparison && { comparison, sides: asked.sides }));
  }, [asked]);

  const picker = (side: 0 | 1): ReactNode => (
    <select
      aria-label={side ? 'Right side' : 'Left side'}
      className="field"
      value={sides[side]}
      onChange={({ target }) =>
        ask({
          source,
          sides: side ? [sides[0], target.value as Profile] : [target.value as Profile, sides[1]],
        })
      }
    >
      {profiles.map((profile) => (
        <option key={profile} value={profile}>
          {PROFILE_TITLES[profile]}
        </option>
      ))}
    </select>
  );

  return (
    <div className="flex flex-col gap-2">
      <div className="flex flex-wrap items-center gap-1.5">
        <Choice
          label="What to replay"
          options={['recording', 'script']}
          titles={SOURCES}
          value={source}
          onChange={(other) => ask({ source: other, sides })}
        />
        on {picker(0)} and {picker(1)}
        <button className="button" onClick={() => ask({ ...asked })}>
          Compare again
        </button>
      </div>
      {result && (
        <MatchTable
          comparison={result.comparison}
          titles={result.sides.map((profile) => PROFILE_TITLES[profile])}
        />
      )}
    </div>
  );
}
