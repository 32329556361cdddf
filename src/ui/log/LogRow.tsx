import { memo, type ReactNode } from 'react';
import { hexBytes } from '../../protocol/hex.js';
import { SECOND } from '../../protocol/line.js';
import type { RowLog } from '../../protocol/row-log.js';
import { describeRow, GROUP_OF, senderOf } from '../../protocol/rows.js';
import { ROW_HEIGHT } from './use-window.js';

const SENDERS = { ikbd: 'IKBD', host: 'HOST' } as const;

export const LogRow = memo(function LogRow({
  log,
  id,
}: {
  readonly log: RowLog;
  readonly id: number;
}): ReactNode {
  const row = log.get(id);
  const sender = senderOf(row);
  const text = describeRow(row);
  return (
    <div
      data-hue={GROUP_OF[row.kind]}
      title={text}
      style={{ height: ROW_HEIGHT }}
      className={`flex items-center gap-2 border-l-3 border-hue px-2 text-[0.8125rem] whitespace-nowrap ${sender === 'host' ? 'bg-inset' : ''}`}
    >
      <span className="min-w-11 shrink-0 text-right text-xs text-soft tabular-nums">
        {(row.us / SECOND).toFixed(3)}{' '}
      </span>
      <span className="w-8 shrink-0 text-[0.6875rem] font-semibold text-soft">
        {sender ? SENDERS[sender] : 'note'}{' '}
      </span>
      {row.bytes.length > 0 && (
        <span className="max-w-[23.5ch] min-w-[8ch] shrink-0 truncate font-mono font-bold text-hue">
          {hexBytes(row.bytes)}{' '}
        </span>
      )}
      <span className={`truncate ${sender ? '' : 'text-soft italic'}`}>{text} </span>
    </div>
  );
});
