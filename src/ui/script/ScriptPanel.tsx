import type { ReactNode } from 'react';

export default function ScriptPanel(): ReactNode {
  return null;
}
