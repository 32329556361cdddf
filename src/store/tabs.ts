import { create } from 'zustand';

export const TABS = {
  state: 'State',
  chip: '6301',
} as const;
export type Tab = keyof typeof TABS;

export const useTabs = create<{ readonly tab: Tab }>(() => ({ tab: 'state' }));

export const openTab = (tab: Tab): void => useTabs.setState({ tab });
