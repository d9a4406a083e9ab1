import { isolated, listOf } from './common.js'

export const navTexts = {
  main: 'Pages',
  needsYou: 'needs you',
  start: 'Set up an assembly',
  routes: {
    overview: 'Overview',
    members: 'Members',
    links: 'Links',
    round: 'Round',
    result: 'Result',
    settings: 'Settings',
    audit: 'Check a draw',
    draw: 'Draw from one spreadsheet',
  },
}

export const deviceTexts = {
  opening: 'Opening…',
  cannotOpen: 'The assembly cannot be opened',
  needsStorage: 'This page keeps your assembly in the browser, which a private window may not allow.',
  reload: 'Try again',
  stopped: 'The program on this laptop is not answering. Open Federated Assemblies again, or run “assembly start”.',
  wrongToken: 'This address is incomplete or out of date. Open Federated Assemblies again, or run “assembly open”.',
  elsewhere: 'This assembly is open in another tab',
  elsewhereWhy: 'Only one tab at a time can act for it. Go back to the other, or move it here.',
  useHere: 'Use it here',
  proof: (charge: string): string =>
    `There is proof of cheating. ${charge} Tell the other organisers. Every audit will show it.`,
}

export const welcomeTexts = {
  title: 'Set up your assembly',
  lead:
    'An assembly is a few people, chosen by lot, who deliberate for a community. Assemblies can join to draw a ' +
    'larger one from their members.',
  create: 'A new assembly',
  keptIn: {
    laptop: 'It is kept on this laptop, and so is your list of members.',
    browser: 'It is kept in this browser, and so is your list of members.',
  },
  keptApart:
    'Did this page open inside a chat or mail app? Open it in your usual browser first, or you may not find the ' +
    'assembly again. On an iPhone, an icon on the Home Screen also keeps its data apart from Safari. If you want ' +
    'one, add it first, and set up there.',
  name: { label: 'Name', hint: 'The other assemblies will see it.' },
  seats: { label: 'Seats', hint: 'How many people will be drawn. You can change this later.' },
  submit: 'Create the assembly',
  submitAndJoin: 'Create it and join',
  waiting: 'Setting up…',
  restore: 'Restore from a backup instead',
  invited: {
    child: (name: string): string => `${isolated(name)} invites you to join it. First, set up your own assembly.`,
    relay: (name: string): string =>
      `${isolated(name)} offers to pass messages on for you. First, set up your own assembly.`,
  },
  tools: 'With no assembly',
  toolHints: {
    draw: 'For one organiser who has everyone in one file.',
    audit: 'For anyone who has been sent the record of a draw.',
  },
}

export const backupTexts = {
  title: 'Backup',
  lead: "One encrypted file with this assembly's key, members, links and rounds. Keep it on another device.",
  passphrase: 'Passphrase',
  hint: 'At least 8 characters. Without it, nobody can open the backup, not even you.',
  again: 'The passphrase again',
  differ: 'The two passphrases differ. Type them again.',
  submit: 'Download a backup',
  waiting: 'Encrypting…',
  saved: 'The backup has been downloaded.',
  file: 'Backup file',
  onlyOne: 'Restore it only if the device that it came from is lost or erased. An assembly must run in one place.',
  chooseFirst: 'Choose the backup file first.',
  restore: 'Restore',
  restoring: 'Opening the backup…',
}

export const repairTexts = {
  title: 'Stored data',
  lead: 'Checks all that is stored here. What is damaged is set aside, and fetched again from the linked assemblies.',
  damaged: 'The stored data is damaged',
  submit: 'Check and repair',
  waiting: 'Checking, and asking the linked assemblies…',
  sound: 'The stored data is sound.',
  repaired: (hasRoster: boolean): string =>
    `Repaired. ${hasRoster ? 'The roster was saved. Make a backup.' : 'Load the roster again.'}`,
  lastResort: 'If neither works',
}

export const settingsTexts = {
  title: 'Settings',
  assembly: 'Name and seats',
  assemblyLead: 'A change applies from the next round.',
  save: 'Save',
  saved: 'Saved.',
  phones: 'The page for phones',
  phonesLead:
    'This laptop can give phones on its network a page on which they run their own assemblies. That page shows ' +
    'nothing of this one.',
  phonesAt: (pages: string[]): string => (pages.length > 0 ? `Phones find it at ${listOf(pages)}` : 'It is off.'),
  browser: 'This browser',
  browserLead: (host: string): string =>
    `The assembly is stored here under the address ${host}. At another address, or in another browser, restore a backup.`,
  isKept: 'The browser has agreed not to clear it to make room.',
  mayBeCleared: 'The browser may clear it to make room, so keep a backup.',
  erase: 'Erase this assembly',
  confirmErase: {
    title: 'Erase this assembly?',
    body: 'Its key, members and rounds will be removed from this browser. Only a backup can bring them back.',
  },
  addresses: 'Network addresses',
  addressesLead: 'Another assembly can ask to join you with one of these. An invitation is simpler.',
  noAddress: 'There is none yet. This device gets one through the laptop whose invitation it accepts.',
}
