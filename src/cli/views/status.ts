// A node's status: its round, the terms on offer, and whom it can reach.

import type { Keeper, Terms } from '../../node/status/consent-summary.js'
import type { FolderLink, Remedy } from '../../node/status/reach.js'
import type { Outline } from '../../node/status/round-status.js'
import type { ServedStatus, Status } from '../../node/status/status.js'
import { partition } from '../../roster/formats/groups.js'
import { clauses, counted, indented, type Lines, listed, persons, section, table } from '../terminal/output.js'
import { stepLines } from '../terminal/steps.js'

const matchingSteps = {
  blinding: 'Hiding our members’ addresses',
  answering: 'Answering another assembly',
  checking: 'Checking the matchers’ answers',
}

/** How far this device has come with its own part of the round. */
export function progressLines({ round }: Status): string[] {
  if (round.phase === 'none') return []
  const { matching, progress } = round
  if (matching)
    return [`${matchingSteps[matching.step]}: ${Math.floor(matching.size * matching.done)} of ${matching.size}.`]
  return progress ? [`Working out the plan: part ${progress.part} of ${progress.parts}.`] : []
}

/** Which round this is, and what is wrong with it. What to do about it is the next step. */
export function roundLines({ round, next }: Status): Lines {
  if (round.phase === 'none') return []
  const { number, id, convener, term, leftOut, faults, phase, reason } = round
  return [
    `Round ${number} (${id.slice(0, 12)}): ${purposeOf(round)} for ${counted(round.assemblies, 'assembly', 'assemblies')} until ${term.until}, convened by ${convener}.${phase === 'drawn' ? ' Drawn.' : ''}`,
    leftOut.length > 0 && `  Left out: ${leftOut.join(', ')}.`,
    reason && next.code !== 'stopped' && `  ${reason.message}`,
    indented(faults),
  ]
}

function detailLines(status: ServedStatus, self: NonNullable<Status['self']>): Lines {
  const { assemblies, sitting, round } = status
  const hasTerms = round.phase === 'drawn' || (round.phase !== 'none' && !round.actions.includes('convene'))
  const rows = assemblies.map((each) => {
    const reach = each.reachable !== null && (each.reachable ? 'connected' : 'away')
    const remarks = [
      each.key === self.key ? 'this node' : reach,
      each.host && `run by ${each.host}`,
      each.isWitness && 'witness',
      each.isOld && 'old program',
      each.lastRound?.vacant && `${each.lastRound.vacant} vacant`,
    ]
    return [
      each.name,
      each.fingerprint.slice(0, 19),
      each.seats,
      each.members,
      each.parents.join(', '),
      clauses(remarks, ', '),
    ]
  })
  return [
    `Fingerprint: ${self.fingerprint}`,
    table([['Assembly', 'Fingerprint', 'Seats', 'Members', 'Parents', ''], ...rows]),
    roundLines(status),
    hasTerms && termsLines(round, self.key),
    sitting?.rotation && `The next rotation is on ${sitting.rotation.day}.`,
    sitting?.fingerprint && `Fingerprint of the transcript: ${sitting.fingerprint}`,
    self.addresses.map((address) => `Address: ${address}`),
  ]
}

export function statusLines(status: ServedStatus): Lines {
  const { self, running, dashboard, problems } = status
  const state = running ? `Running. Dashboard: ${dashboard}` : 'Not running. `assembly start` runs it.'
  const pages = (status.phones?.pages ?? []).map((page) => `Page for phones: ${page}`)
  if (!self)
    return [state, ...pages, 'There is no assembly here yet. Create one in the dashboard, or with `assembly init`.']
  return [
    `${self.name}: ${counted(self.seats, 'seat')}, ${counted(self.members, 'member')}${self.excluded > 0 ? `, ${self.excluded} excluded` : ''}.`,
    state,
    pages,
    '',
    proofLines(status),
    ...[...problems, ...status.notices].map((line) => `!! ${line}`),
    stepLines(status),
    ...progressLines(status),
    (status.handedOver ?? []).map(
      ({ name, to }) =>
        `${name} has been handed to ${to.name}, which has yet to open the file from \`assembly hand-over\`.`,
    ),
    reachLines(status),
    section('Details:', indented(detailLines(status, self))),
  ]
}

const remedies: Record<Remedy, string> = {
  address:
    'After a move, pass on a new invitation or address: one end runs `assembly invite`, and the other gives that to `assembly reconnect`.',
  nearby: '`assembly start --nearby` at both ends lets them find each other.',
  openPort: 'Or `assembly start --open-port` at either end asks its router to let the other in.',
  relay: 'Or a node that both can reach may relay: see `assembly invite --relay`.',
  file: 'Or `assembly send` and `assembly receive` carry everything in files.',
}

export const wifiQuestion = 'Are you on the same Wi-Fi?'

/** The question, with what to do for either answer. */
export function wifiLines(near: Lines, far: Lines): Lines {
  return [wifiQuestion, indented(['If so:', indented(near), 'If not:', indented(far)])]
}

const folderStates: Record<FolderLink['state'], (names: string) => string> = {
  asked: (names) => `No answer yet from ${names}. Its node must run, with the same folder chosen.`,
  refused: (names) => `${names} did not accept the invitation, which may have been used. Ask for a new one.`,
  unread: (names) => `Our latest news waits there for ${names}.`,
  inStep: (names) => `All our news has been read by ${names}.`,
}

export function folderLines({ reach: { folder } }: Status): Lines {
  if (!folder?.path) return []
  const lines = Object.entries(folderStates).flatMap(([wanted, line]) => {
    const names = folder.links.filter(({ state }) => state === wanted).map(({ name }) => name)
    return names.length > 0 ? `  ${line(listed(names))}` : []
  })
  return [`Shared folder: ${folder.path}`, ...lines]
}

function reachLines(status: Status): Lines {
  const { reach } = status
  const { away, folder } = reach
  const offered = (...some: Remedy[]): string[] =>
    some.filter((remedy) => away.some((each) => each.remedies.includes(remedy))).map((remedy) => remedies[remedy])
  const near = ['Have them start their node, and let it through the firewall.', ...offered('address', 'nearby')]
  const shareFolder = folder?.path
    ? 'Have them choose the same shared folder, with `assembly folder PATH`.'
    : 'Share a folder in Dropbox, Nextcloud or Syncthing. Each of you then runs `assembly folder PATH`.'
  return [
    reach.offline && !folder?.path && 'Offline: records travel only by `assembly send` and `assembly receive`.',
    folderLines(status),
    ...Object.values(reach.switches ?? {}).flatMap(({ says }) => says || []),
    partition(away, ({ why }) => why).map(
      (some) => `Cannot reach ${listed(some.map(({ name }) => name))}. ${some[0].why}`,
    ),
    away.length > 0 && wifiLines(near, [shareFolder, ...offered('openPort', 'relay', 'file')]),
  ]
}

function proofLines({ proofs, mishaps }: Status): Lines {
  return proofs.map((proof) => (mishaps.includes(proof) ? `Note: ${proof}` : `!! PROOF OF CHEATING: ${proof}`))
}

function howKnown({ key, through }: Keeper, self: string | undefined): string {
  if (key === self) return 'this node'
  if (!through) return 'not linked to us'
  return through.length === 0 ? 'linked to us' : `known through ${through.join(', then ')}`
}

function keeperLine(keeper: Keeper, self: string | undefined): string {
  const { name, fingerprint, isWitness, alsoRuns } = keeper
  const who = clauses([`${name} (${fingerprint.slice(0, 19)})`, isWitness && 'a witness', howKnown(keeper, self)], ', ')
  return clauses([`  ${who}`, alsoRuns.length > 0 && `its program also runs ${listed(alsoRuns)}`])
}

export function purposeOf({ purpose, isUpgrade, byLot }: Outline): string {
  if (purpose === 'rotate') return byLot ? `a rotation by lot of ${byLot} of the seats` : 'a rotation'
  if (purpose === 'draw') return 'a full draw'
  return isUpgrade ? 'an upgrade of the term' : 'a fill'
}

/** A term of an older version has neither an expected part nor a schedule. */
export function scheduleLines({ expected, rotations }: { expected?: string | null; rotations: string[] }): Lines {
  return [
    expected && `Of those who are asked, ${expected} are expected to serve.`,
    rotations.length > 0 && `A part of the seats rotates on ${listed(rotations, rotations.length)}.`,
  ]
}

function dateLines(outline: Outline): Lines {
  const { purpose, isUpgrade, term, expected } = outline
  if (purpose !== 'fill' || isUpgrade)
    return [`The term runs from ${term.from} to ${term.until}.`, scheduleLines(outline)]
  const expects = `Any assembly that it seats expects ${expected} of those asked to serve.`
  return expected && `It unseats nobody, and changes no date. ${expects}`
}

export function termsLines(terms: Outline & Terms, self: string | undefined): Lines {
  const { purpose, consenting, keptBy, trust, changes, claims, cards, notes } = terms
  const changesHeading = purpose === 'fill' ? 'What it changes:' : 'Changed since the last round that you agreed to:'
  const details = cards.map(({ to, people }) => `up to ${counted(people, 'member')} to ${to}`)
  return [
    dateLines(terms),
    terms.served !== null &&
      `Everyone who sat anywhere last term is left out: ${persons(terms.served)} of this roster.`,
    `It takes the consent of ${listed(consenting)}.`,
    'Keepers:',
    keptBy.map((keeper) => keeperLine(keeper, self)),
    trust,
    changes.length > 0 && [changesHeading, indented(changes)],
    claims.length > 0 &&
      `Our people who are also entered elsewhere: ${listed(claims.map(({ name, people }) => `${people} by ${name}`))}.`,
    details.length > 0 && `Contact details go only to where a member is seated: ${listed(details)}.`,
    terms.privacy,
    notes.map((note) => `Note: ${note}`),
  ]
}
