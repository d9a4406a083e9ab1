import type { RosterChange } from '../../node/state/roster-edits.js'
import type { FindingCode } from '../../roster/model/findings.js'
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
    matchBy: 'Know them by',
    country: 'Country of their phone number',
  },
  sharedTitle: 'Our federation does not go by email addresses',
  sharedHint: 'Such as a membership number that all your assemblies use.',
}

export const importTexts = {
  title: 'Load a roster',
  replace: 'Load a new roster',
  lead: 'You will see how every row was read before anything changes.',
  field: 'Roster file',
  hint: 'A spreadsheet (.xlsx, .ods or .csv) or a plain list, with one row for each person.',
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
  removed: (names: string[]): string => `Left out or not in this file, and so removed: ${listOf(names)}.`,
  recalled: 'This was read with the same choices as the last roster. They are under “Change how the file is read”.',
  forget: 'Forget how the last roster was read',
  kept: 'Also kept, on this device only',
  blocked: 'Say whether those rows are one person or several, and then you can use this roster.',
  accept: 'Use this roster',
  done: (members: number): string => `The roster now has ${people(members)}.`,
}

type Verdicts = Partial<Record<'' | 'keepRows' | 'splitRows' | 'skipRows', string>>

const keepOrLeave: Verdicts = { keepRows: 'Keep', skipRows: 'Leave out' }
const ownOrLeave: Verdicts = { keepRows: 'A person of their own', skipRows: 'Leave out' }
const titles: Partial<Record<FindingCode, string>> = {
  'rows-differ': 'One person, or several?',
  'unread-people': 'People who were not read',
  'two-people': 'Two people in one row?',
  'rows-left-out': 'Rows that were left out',
  'rows-merged': 'Rows that were counted as one person',
  'odd-rows': 'Are these people?',
  'have-left': 'People who have left',
  'struck-rows': 'Struck-through rows',
  'hidden-rows': 'Hidden rows',
  'likely-doubles': 'Listed twice?',
  namesakes: 'The same name twice',
  'similar-ids': 'Nearly the same id',
  'shared-address': 'The same email address twice',
  'half-name': 'Only a part of each name',
}
const verdicts: Partial<Record<FindingCode, Verdicts>> = {
  'rows-differ': ownOrLeave,
  'rows-merged': ownOrLeave,
  'two-people': { splitRows: 'Count each of them', keepRows: 'One person' },
  'rows-left-out': { '': 'Leave out', keepRows: 'A person' },
  'odd-rows': { keepRows: 'A person', skipRows: 'Leave out' },
  'have-left': keepOrLeave,
  'struck-rows': keepOrLeave,
  'hidden-rows': keepOrLeave,
  'likely-doubles': keepOrLeave,
  namesakes: keepOrLeave,
  'similar-ids': keepOrLeave,
  'shared-address': keepOrLeave,
}

export const questionTexts = {
  titles,
  verdicts,
  settled: (title: string): string => `Settled: ${title}`,
  row: (row: number): string => `Row ${row}`,
  choiceFor: (row: number): string => `What to do with row ${row}`,
  undecided: 'Choose…',
  allRepeats: 'All such rows are',
  leaveAllOut: 'Leave them all out',
  leaveOutWith: (column: string, value: string): string =>
    `Leave out everyone with ${value === '*' ? 'anything' : `“${isolated(value)}”`} under “${isolated(column)}”`,
  noStatus: (column: string): string => `“${isolated(column)}” does not say who has left`,
  notMembers: (column: string): string => `The people in column “${isolated(column)}” are not members`,
  joinName: (column: string): string => `Read “${isolated(column)}” as a part of the name`,
}

export const readingTexts = {
  title: 'Change how the file is read',
  lead: 'Give a column by its heading, its letter or its number, or write “none”. Put a semicolon between values.',
  apply: 'Read it again',
  automatic: 'Automatic',
  header: { '': 'Automatic', yes: 'Has headings', no: 'No headings' },
  repeats: { '': 'Ask me', merge: 'One person', separate: 'Different people' },
  matchBy: { '': 'Email address', phone: 'Phone number' },
  examples: {
    only: 'Such as Status=Active',
    skip: 'Such as Status=Expired',
    skipRows: 'Such as 4, 9-12',
    keepRows: 'One person each',
    splitRows: 'Several people each',
    ignoreColumn: 'Such as Partner',
    country: 'Such as GB',
  },
  fields: {
    only: 'Only rows with',
    skip: 'Leave out rows with',
    skipRows: 'Rows to leave out',
    keepRows: 'Rows to keep',
    splitRows: 'Rows to split',
    ignoreColumn: 'Columns to ignore',
    repeats: 'Repeats that differ',
    matchBy: 'Match people by',
    country: 'Country of phone numbers',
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
