import type { Action } from '../../node/status/round-status.js'
import type { ServedStatus, Status } from '../../node/status/status.js'
import { asArgument, counted, listed, table } from '../terminal/output.js'
import { termsLines } from './consent-summary.js'
import { insteadOfLeavingOut, proofLines, reachLines, turnLines } from './reach.js'

type Round = Exclude<Status['round'], { phase: 'none' }>

function phaseLine({ phase, awaited, reached, endedBy, majority, progress }: Round): string {
  const names = awaited.join(', ')
  switch (phase) {
    case 'enrolling':
      return `Enrolling. Waiting for the consent of ${names}.`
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

function adviceFor(action: Action, round: Round): string[] {
  const [absent] = round.awaited
  const advice: Record<Action, string[]> = {
    consent: ['`assembly consent` agrees to this round.'],
    abandon: ['`assembly abandon` gives the round up. The attempt stays on record.'],
    'leave-out': [
      `To go on without ${absent}: abandon, and then \`assembly convene${round.purpose === 'draw' ? '' : ' --fill'} --leave-out ${asArgument(absent)}\`.`,
    ],
    override: ['If the others are lost for good, `assembly override` frees this assembly. The next audit says so.'],
    convene:
      round.phase === 'drawn'
        ? []
        : ['`assembly convene` opens a new round. --leave-out NAME goes on without an assembly.'],
  }
  return advice[action]
}

const purposes = { draw: 'a full draw', fill: 'a fill of vacant seats', rotate: 'a rotation' }

export function roundLines({ round, running, reach, self }: Status): string[] {
  if (round.phase === 'none') return ['No round yet. `assembly convene` opens one.', ...turnLines({ reach })]
  const { number, id, purpose, convener, term, leftOut, reason, concerns, obstacle, faults, actions, endedBy } = round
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
    `Round ${number} (${id.slice(0, 12)}): ${purposes[purpose]} for ${counted(round.assemblies, 'assembly', 'assemblies')} until ${term.until}, convened by ${convener}.`,
    ...details.map((line) => `  ${line}`),
    ...turnLines({ reach }),
    ...(isOpen || round.phase === 'drawn' ? termsLines(round, self?.key) : []),
  ]
}

export function replacingLine({ assembly, awaited }: Status['replacing'][number]): string {
  return `${assembly} has asked ${listed(awaited)} to give up a seat, and waits for the answer.`
}

function sittingLines({ sitting, replacing, assemblies }: Status): string[] {
  if (!sitting) return []
  const vacant = assemblies.filter(
    ({ name, lastRound }) => lastRound?.vacant && !replacing.some(({ assembly }) => assembly === name),
  )
  const remedy =
    sitting.version === 1
      ? '`assembly convene --fill` draws for them.'
      : '`assembly replace`, on the node where the seat was vacated, draws for it.'
  return [
    sitting.fingerprint !== null && `Fingerprint of the transcript: ${sitting.fingerprint}`,
    ...replacing.map(replacingLine),
    sitting.hasEnded && `The term ended on ${sitting.until}. \`assembly convene\` draws everyone afresh.`,
    vacant.length > 0 &&
      `Vacant: ${listed(vacant.map(({ name, lastRound }) => `${counted(lastRound?.vacant ?? 0, 'seat')} in ${name}`))}. ${remedy}`,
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
    ...self.addresses.map((address) => `Address: ${address}`),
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
    ...status.notices.map((notice) => `!! ${notice}`),
    ...proofLines(status),
    ...problems.map((problem) => `!! ${problem}`),
  ]
}
