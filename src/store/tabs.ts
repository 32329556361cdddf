import { create } from 'zustand';

export const TABS = {
  state: 'State',
  lessons: 'Lessons',
  inspector: 'Inspector',
  wire: 'Wire',
  screen: 'ST screen',
  reference: 'Reference',
  compare: 'Compare',
  script: 'Script',
  chip: '6301',
} as const;
export type Tab = keyof typeof TABS;

interface Tabs {
  readonly tab: Tab;
  /** Goes up whenever a tab is asked for, even the open one, so that it can be brought into view. */
  readonly opened: number;
  /** The id of the reference's open entry. */
  readonly entry?: string;
  /** A lesson is under way, and follows the learner from tab to tab. */
  readonly teaching: boolean;
  readonly presenting: boolean;
}

export const useTabs = create<Tabs>(() => ({ tab: 'state', opened: 0, teaching: false, presenting: false }));

export const openTab = (tab: Tab): void => useTabs.setState(({ opened }) => ({ tab, opened: opened + 1 }));

export function openEntry(entry: string): void {
  useTabs.setState({ entry });
  openTab('reference');
}
