import type { RosterChange } from '../../node/state/roster-edits.js'
import { formatNumber, isolated, listOf, people } from './common.js'

export const memberTexts = {
  title: 'Members',
  lead: 'Names stay on this device. Only those who are drawn are made known, to the assemblies that they sit in.',
  empty: 'Add the people who can be drawn. An assembly that only gathers others needs no members of its own.',
  ready: 'Your roster is in.',
  next: 'See what is next',
  roster: (members: number, excluded: number): string =>
    `${people(members)} on the roster${excluded > 0 ? `, ${formatNumber(excluded)} excluded` : ''}`,
  excludedMeans: 'Someone who is excluded stays on the roster, but is not entered. Their number is public.',
  search: 'Find someone',
  noneFound: 'Nobody matches. Try a part of their name or email address.',
  excluded: 'Excluded',
  exclude: 'Exclude',
  include: 'Include',
  remove: 'Remove',
  confirmRemove: (name: string) => ({
    title: `Remove ${isolated(name)}?`,
    body: 'Their details will be erased from this roster. Earlier draws can still be checked.',
  }),
  download: 'Download the roster',
  excludeSitting: 'Exclude all who sit now',
  includeAll: 'Include everyone again',
  add: 'Add one person',
  addLead: 'With an email address, someone who is also in another assembly counts once.',
  submit: 'Add',
  fields: {
    name: 'Their name',
    email: 'Their email address',
    phone: 'Their phone number',
    shared: 'Shared identifier',
  },
  sharedTitle: 'Our federation does not go by email addresses',
  sharedHint: 'Such as a membership number that all your assemblies use.',
}

export const importTexts = {
  title: 'Load a roster',
  replace: 'Load a new roster',
  lead: 'You will see how every row was read before anything changes.',
  field: 'Roster file',
  hint: 'A spreadsheet (.xlsx or .csv) or a plain list, with one row for each person.',
  waiting: 'Reading the file…',
  columns: {
    name: 'Names from',
    email: 'Emails from',
    phone: 'Phones from',
    id: 'Ids from',
    shared: 'Shared identifiers from',
  },
  rows: 'How each row was read',
  row: 'Row',
  readAs: 'Read as',
  inFile: 'In the file',
  outcomes: {
    title: 'Title',
    header: 'Headings',
    membership: 'Further membership',
    repeat: 'Repeat',
    blank: 'Blank',
    skipped: 'Not a person',
    filtered: 'Left out',
  },
  onlyOthers: (count: number): string => `Show only the rows that add nobody (${formatNumber(count)})`,
  change: ({ added, removed, updated, members }: RosterChange): string =>
    `This adds ${people(added.length)}, removes ${formatNumber(removed.length)} and updates ` +
    `${formatNumber(updated.length)}. The roster will have ${people(members)}.`,
  removed: (names: string[]): string => `Not in this file, and so removed: ${listOf(names)}.`,
  accept: 'Use this roster',
  done: (members: number): string => `The roster now has ${people(members)}.`,
}

export const readingTexts = {
  title: 'Change how the file is read',
  lead: 'Give a column by its heading, its letter or its number, or write “none”.',
  apply: 'Read it again',
  automatic: 'Automatic',
  header: { '': 'Automatic', yes: 'Has headings', no: 'No headings' },
  fields: {
    header: 'First row',
    nameColumn: 'Name column',
    emailColumn: 'Email column',
    phoneColumn: 'Phone column',
    idColumn: 'Id column',
    sharedColumn: 'Shared identifier column',
    assemblyColumn: 'Assembly column',
    tickColumns: 'Tick columns',
    sheet: 'Sheet',
    encoding: 'Encoding',
    delimiter: 'Separator',
  },
}
