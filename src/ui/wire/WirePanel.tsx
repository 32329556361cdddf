import type { ReactNode } from 'react';
import { showsLive, useLog } from '../../store/log.js';
import { Inside } from './Inside.js';
import { Scope } from './Scope.js';

export default function WirePanel(): ReactNode {
  const live = useLog(showsLive);
  return (
    <div className="flex flex-col gap-3">
      <Scope />
      {live && <Inside />}
    </div>
  );
}
