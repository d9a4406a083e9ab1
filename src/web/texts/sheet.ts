import { people } from './common.js'

export const sheetTexts = {
  title: 'Draw from one spreadsheet',
  lead: 'For one organiser who has everyone in one file. The file stays on this device.',
  setUp: 'Your files',
  mode: 'What kind of draw?',
  modes: {
    open: { label: 'Draw now', hint: 'Anyone with the same files and the same seed gets the same result.' },
    seal: { label: 'Seal a public draw', hint: 'Fix the entries first, and roll the dice later. Anyone can check it.' },
    sealed: { label: 'Draw what was sealed', hint: 'You have the sealed file, and the dice have been rolled.' },
  },
  members: {
    label: 'Members file',
    hint: 'One row for each person, with a column for their group if there are several.',
  },
  seats: { label: 'Seats', hint: 'How many people to draw for each assembly, unless the file below says.' },
  graph: {
    label: 'Assemblies file (optional)',
    hint: 'To federate the groups: the columns assembly, parent and seats.',
  },
  dropGraph: 'Go without the assemblies file',
  needsSeats: 'Now give the number of seats, or an assemblies file.',
  sealedFile: 'Sealed file',
  check: 'Check what was read',
  assemblies: 'Assemblies',
  seed: { label: 'Seed', hint: 'Something that nobody could choose, such as twenty dice rolled in front of everyone.' },
  draw: 'Draw',
  planning: 'Working out a fair draw…',
  seal: 'Seal the entries',
  fileName: 'draw',
  keep: '1. Keep the sealed file',
  keepHow: 'It names your members, so keep it private. Without it, this draw cannot be made.',
  downloadSealed: 'Download the sealed file',
  announce: '2. Announce the fingerprint',
  announceHow: 'Publish it before the seed is known, and say where the seed will come from.',
  fingerprint: 'Fingerprint of the seal',
  thenDraw: '3. Draw, now or later',
  result: 'The draw',
  drawnFrom: (drawn: number, population: number, odds: string): string =>
    `${people(drawn)}, drawn from ${people(population)}. Chance of a seat: ${odds}.`,
  back: 'Make another draw',
}
