import { formatsFor, isolated } from '../formats.js'

export const product = {
  name: 'Federated Assemblies',
  shortName: 'Assemblies',
  description: "Choose a citizens' assembly by lot, in a way that anyone can check.",
  needsScripts: 'This page needs JavaScript. Turn it on, and load the page again.',
  tooOld:
    'This browser is too old for this page. Update it, or use another: Safari 16.4 (on an iPhone, iOS 16.4), ' +
    'Chrome or Edge 111, Firefox 119, or anything later.',
  direction: 'ltr',
}

export const formats = formatsFor('en-GB', (count) => `${count} more`)
export const { formatNumber, formatPercent, formatDate, formatTime, plural, listOf, allOf, anyOf } = formats
export { isolated }

export function counted(number: number, one: string, many = `${one}s`): string {
  return plural(number, { one: `# ${one}`, other: `# ${many}` })
}

export function people(number: number): string {
  return counted(number, 'person', 'people')
}

export const languageTexts = {
  label: 'Language',
  modelWritten: 'The translations from English are model-written, and may have mistakes.',
}

export const problemTexts = {
  notLoaded: 'A part of this page could not be loaded. Check your connection, reload the page, and try again.',
  unexpected: (reason: string): string => `Something went wrong (${reason}). Reload the page, and try again.`,
}

export const words = {
  cancel: 'Cancel',
  close: 'Close',
  stop: 'Stop',
  stopped: 'Stopped.',
  loading: 'Loading…',
  copy: 'Copy',
  copied: 'Copied.',
  copyByHand: 'It is selected. Now copy it with your keyboard or the menu.',
  showMore: 'Show more',
  nameless: 'Name not yet received',
  someone: 'someone whose name is not known here',
  showing: (shown: number, all: number): string => `Showing ${formatNumber(shown)} of ${formatNumber(all)}`,
  forExcel: (action: string): string => `${action} (Excel)`,
  actionOn: (action: string, name: string): string => `${action}: ${isolated(name)}`,
}

export const fileTexts = {
  choose: 'Choose a file, or drop it here',
  chosen: (name: string): string => `${name} (choose another)`,
}
