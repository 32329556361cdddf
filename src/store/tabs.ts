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
  /** The id of the reference's open entry. */
  readonly entry?: string;
  /** A lesson is under way, and follows the learner from tab to tab. */
  readonly teaching: boolean;
  readonly presenting: boolean;
}

export const useTabs = create<Tabs>(() => ({ tab: 'state', teaching: false, presenting: false }));

export const openTab = (tab: Tab): void => useTabs.setState({ tab });

export const openEntry = (entry: string): void => useTabs.setState({ tab: 'reference', entry });
