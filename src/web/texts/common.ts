// Every word on the screens is in this folder. To translate them, change these files and `product.language`.

export const product = {
  name: 'Federated Assemblies',
  shortName: 'Assemblies',
  description: "Choose a citizens' assembly by lot, in a way that anyone can check.",
  needsScripts: 'This page needs JavaScript. Turn it on, and load the page again.',
  language: 'en-GB',
  direction: 'ltr',
}

const numbers = new Intl.NumberFormat(product.language, { maximumFractionDigits: 2 })
const lists = new Intl.ListFormat(product.language)
const dates = new Intl.DateTimeFormat(product.language, { dateStyle: 'medium', timeZone: 'UTC' })
const mostListed = 6

export function formatNumber(number: number): string {
  return numbers.format(number)
}

export function formatDate(day: string): string {
  return Number.isNaN(Date.parse(day)) ? day : dates.format(new Date(day))
}

export function counted(number: number, one: string, many = `${one}s`): string {
  return `${formatNumber(number)} ${number === 1 ? one : many}`
}

export function people(number: number): string {
  return counted(number, 'person', 'people')
}

/** Someone's own words within a sentence of ours. Whichever way they run, they cannot reorder it. */
export function isolated(text: string): string {
  return `\u2068${text.replace(/[\u2066-\u2069]/g, '')}\u2069`
}

export function listOf(names: readonly string[]): string {
  const isLong = names.length > mostListed + 1
  const shown = (isLong ? names.slice(0, mostListed) : names).map(isolated)
  return lists.format(isLong ? [...shown, `${formatNumber(names.length - mostListed)} more`] : shown)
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
  actionOn: (action: string, name: string): string => `${action}: ${isolated(name)}`,
}

export const fileTexts = {
  choose: 'Choose a file, or drop it here',
  checkIt: 'Check that it is the right file.',
  chosen: (name: string): string => `${name} (choose another)`,
  tooLarge: (name: string): string => `${name} has too many bytes`,
  unreadable: (name: string): string => `${name} could not be read. If it has changed or moved, choose it again.`,
}
