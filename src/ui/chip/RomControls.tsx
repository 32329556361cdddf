import type { ReactNode } from 'react';
import { forgetRom, openRom, useRom } from '../../store/rom.js';
import { FileButton } from '../parts/FileButton.js';

export function RomControls(): ReactNode {
  const rom = useRom((state) => state.rom);
  if (!rom) return <FileButton onFile={openRom}>Use my ROM dump…</FileButton>;
  return (
    <>
      <span className="min-w-0 text-xs break-words text-soft">
        {rom.name}: {rom.verdict}
      </span>
      <button className="button" onClick={forgetRom}>
        Forget ROM
      </button>
    </>
  );
}
