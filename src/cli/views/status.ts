import type { Action } from '../../node/status/round-status.js'
import type { ServedStatus, Status } from '../../node/status/status.js'
import { asArgument, counted, listed, section, table } from '../terminal/output.js'
import { purposeOf, termsLines } from './consent-summary.js'
import { insteadOfLeavingOut, proofLines, reachLines, turnLines } from './reach.js'
import { asFlag, askedLines, askLines } from './replacements.js'

type Round = Exclude<Status['round'], { phase: 'none' }>

/** The keepers of a fill take part unasked, unless their nodes find something to ask about. */
function enrollingLine({ purpose, awaited, consenting }: Round): string {
  const asked = awaited.filter((name) => purpose !== 'fill' || consenting.includes(name))
  const others = awaited.filter((name) => !asked.includes(name))
  return [
    'Enrolling.',
    ...(asked.length > 0 ? [`Waiting for the consent of ${asked.join(', ')}.`] : []),
    ...(others.length > 0
      ? [`Waiting for the node of ${others.join(', ')}, which asks its operator only if it has a concern.`]
      : []),
  ].join(' ')
}

const matchingSteps = {
  blinding: 'Hiding our members’ addresses',
  answering: 'Answering another assembly',
  checking: 'Checking the matchers’ answers',
}

function matchingLine({ awaited, matching }: Round): string {
  if (!matching) return `Matching members privately. Waiting for ${awaited.join(', ')}.`
  const { step, size, done } = matching
  return `Matching members privately. ${matchingSteps[step]}: ${Math.floor(size * done)} of ${size}.`
}

function phaseLine(round: Round): string {
  const { phase, awaited, reached, endedBy, majority, progress } = round
  const names = awaited.join(', ')
  switch (phase) {
    case 'enrolling':
      return round.isMatching || round.matching ? matchingLine(round) : enrollingLine(round)
    case 'planning':
      return `Planning. Waiting for ${names}${progress ? ` (part ${progress.part} of ${progress.parts})` : ''}.`
    case 'locking':
      return `Locking. Waiting for ${names}.`
    case 'revealing':
      return `Revealing. Waiting for ${names}. If they stay away, any ${majority} keepers finish the round by themselves.`
    case 'drawn':
      return 'Drawn. `assembly result` shows who sits here.'
    default:
      return `${phase[0].toUpperCase()}${phase.slice(1)} by ${endedBy.join(', ')} while ${reached}, waiting for ${names}.`
  }
}

/** Another convener chose these words, so they are offered for pasting only if a shell cannot act on them. */
function asBalance(features: NonNullable<Round['balance']>): string {
  const text = features.map(({ name, values }) => `${name}=${values.join('|')}`).join()
  return /^[\p{L}\p{M}\p{N} ,|=.+-]*$/u.test(text) ? `"${text}"` : 'COLUMNS'
}

/** The options that open a round like this one. */
function flagsFor({ purpose, byLot, expected, rotations, served, balance }: Round): string {
  return [
    balance ? ` --balance ${asBalance(balance)}` : '',
    served === null ? '' : ' --exclude-served',
    purpose === 'fill' ? ' --fill' : '',
    byLot ? ` --rotate ${byLot}` : '',
    expected && expected !== '2/3' ? ` --expect ${expected}` : '',
    rotations.length > 0 ? ` --rotate-on ${rotations.join(',')}` : '',
  ].join('')
}

function adviceFor(action: Action, round: Round): string[] {
  const [absent] = round.awaited
  const advice: Record<Action, string[]> = {
    consent: ['`assembly consent` agrees to this round.'],
    abandon: ['`assembly abandon` gives the round up. The attempt stays on record.'],
    'leave-out': [
      `To go on without ${absent}: abandon, and then \`assembly convene${flagsFor(round)} --leave-out ${asArgument(absent)}\`.`,
    ],
    override: ['If the others are lost for good, `assembly override` frees this assembly. The next audit says so.'],
    convene:
      round.phase === 'drawn'
        ? []
        : ['`assembly convene` opens a new round. --leave-out NAME goes on without an assembly.'],
  }
  return advice[action]
}

export function roundLines({ round, running, reach, self }: Status): string[] {
  if (round.phase === 'none') return ['No round yet. `assembly convene` opens one.', ...turnLines({ reach })]
  const { number, id, convener, term, leftOut, reason, concerns, obstacle, faults, actions, endedBy } = round
  const isOpen = !actions.includes('convene')
  const details = [
    phaseLine(round),
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(', ')}.`] : []),
    ...(reason ? [reason.message] : []),
    ...(round.phase === 'locking' && endedBy.length > 0
      ? [`Abandoned so far by ${endedBy.join(', ')}. Replacing it takes ${round.majority} of the keepers.`]
      : []),
    ...faults,
    ...concerns.map(({ message }) => `Before you consent: ${message}`),
    ...(obstacle ? [obstacle] : []),
    ...actions.flatMap(
      (action) => (action === 'leave-out' && insteadOfLeavingOut({ reach }, round.awaited)) || adviceFor(action, round),
    ),
    ...(isOpen && !running && !reach.turns.length
      ? ['This node is not running, so nothing reaches the others until `assembly start`.']
      : []),
  ]
  return [
    `Round ${number} (${id.slice(0, 12)}): ${purposeOf(round)} for ${counted(round.assemblies, 'assembly', 'assemblies')} until ${term.until}, convened by ${convener}.`,
    ...details.map((line) => `  ${line}`),
    ...turnLines({ reach }),
    ...(isOpen || round.phase === 'drawn' ? termsLines(round, self?.key) : []),
  ]
}

function sittingLines(status: ServedStatus): string[] {
  const { sitting, assemblies } = status
  if (!sitting) return []
  const { fingerprint, rotation, hasEnded, version } = sitting
  const vacant = assemblies.flatMap(({ name, lastRound }) =>
    lastRound?.vacant ? `${counted(lastRound.vacant, 'seat')} in ${name}` : [],
  )
  return [
    fingerprint !== null && `Fingerprint of the transcript: ${fingerprint}`,
    ...askLines(status),
    ...askedLines(status),
    rotation !== null &&
      (rotation.isDue
        ? `The rotation of ${rotation.day} is due. \`assembly rotate${asFlag(status)}\` makes it.`
        : `The next rotation is on ${rotation.day}.`),
    hasEnded && `The term ended on ${sitting.until}. \`assembly convene\` draws everyone afresh.`,
    version < 3 &&
      !hasEnded &&
      'This term was drawn with an older version. `assembly convene --fill` gives it waiting lists, and unseats nobody.',
    vacant.length > 0 && `Vacant: ${listed(vacant)}.${version < 3 ? '' : ' `assembly result` there says why.'}`,
    sitting.hasNewcomers &&
      'Some assemblies were not in the last round. `assembly convene --fill` seats them, and keeps those who sit.',
  ].filter((line) => line !== false)
}

export function statusLines(status: ServedStatus): string[] {
  const { self, running, dashboard, assemblies, requests, pending, catchingUp, problems } = status
  const state = running ? `Running. Dashboard: ${dashboard}` : 'Not running. `assembly start` runs it.'
  const pages = (status.phones?.pages ?? []).map((page) => `Page for phones: ${page}`)
  if (!self)
    return [state, ...pages, 'There is no assembly here yet. Create one in the dashboard, or with `assembly init`.']
  const reach = (reachable: boolean | null): string => (reachable === null ? '' : reachable ? 'connected' : 'away')
  return [
    `${self.name}: ${counted(self.seats, 'seat')}, ${counted(self.members, 'member')}${self.excluded > 0 ? `, ${self.excluded} excluded` : ''}.`,
    `Fingerprint: ${self.fingerprint}`,
    state,
    ...pages,
    '',
    ...table([
      ['Assembly', 'Fingerprint', 'Seats', 'Members', 'Parents', ''],
      ...assemblies.map((each) => [
        ...[each.name, each.fingerprint.slice(0, 19), each.seats, each.members, each.parents.join(', ')],
        [
          each.key === self.key ? 'this node' : reach(each.reachable),
          each.host && `run by ${each.host}`,
          each.isWitness && 'witness',
          each.isOld && 'old program',
        ]
          .filter(Boolean)
          .join(', '),
      ]),
    ]),
    '',
    ...requests.map(
      ({ name, fingerprint }) =>
        `${name} (${fingerprint}) asks to join. Compare fingerprints, then \`assembly accept\`.`,
    ),
    ...pending.map(({ name }) => `Waiting for ${name} to complete its link with us.`),
    ...(catchingUp?.length
      ? [
          `Catching up. Nothing is signed until we have heard from: ${catchingUp.join(', ')}. If one has moved, give its invitation to \`assembly join\`. Only if it is lost for good, \`assembly resume\` goes on without it.`,
        ]
      : []),
    ...(status.handedOver ?? []).map(
      ({ name, to }) =>
        `${name} has been handed to ${to.name}, which has yet to open the file from \`assembly hand-over\`.`,
    ),
    ...reachLines(status),
    ...roundLines(status),
    ...sittingLines(status),
    ...(status.backup !== 'ready' && !catchingUp && !self.isSuperseded && assemblies.length > 1
      ? ['No backup could shut out a thief yet. Make one with `assembly backup`.']
      : []),
    ...status.notices.map((notice) => `!! ${notice}`),
    ...proofLines(status),
    ...problems.map((problem) => `!! ${problem}`),
    ...section(
      'Details:',
      self.addresses.map((address) => `  Address: ${address}`),
    ),
  ]
}
