import type { ReactNode } from 'react';
import { liveLog, useLog } from '../../store/log.js';
import { Inside } from './Inside.js';
import { Scope } from './Scope.js';

export default function WirePanel(): ReactNode {
  const live = useLog(({ view }) => view.log === liveLog);
  return (
    <div className="flex flex-col gap-3">
      <Scope />
      {live && <Inside />}
    </div>
  );
}
