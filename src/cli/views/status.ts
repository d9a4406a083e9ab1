import type { ServedStatus, Status } from '../../node/status/status.js'
import { counted, section, table } from '../terminal/output.js'
import { stepLines } from '../terminal/steps.js'
import { purposeOf, termsLines } from './consent-summary.js'
import { proofLines, reachLines } from './reach.js'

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
export function roundLines({ round, next }: Status): string[] {
  if (round.phase === 'none') return []
  const { number, id, convener, term, leftOut, faults, phase, reason } = round
  return [
    `Round ${number} (${id.slice(0, 12)}): ${purposeOf(round)} for ${counted(round.assemblies, 'assembly', 'assemblies')} until ${term.until}, convened by ${convener}.${phase === 'drawn' ? ' Drawn.' : ''}`,
    ...(leftOut.length > 0 ? [`  Left out: ${leftOut.join(', ')}.`] : []),
    ...(reason && next.code !== 'stopped' ? [`  ${reason.message}`] : []),
    ...faults.map((fault) => `  ${fault}`),
  ]
}

function detailLines(status: ServedStatus, self: NonNullable<Status['self']>): string[] {
  const { assemblies, sitting, round } = status
  const reach = (reachable: boolean | null): string => (reachable === null ? '' : reachable ? 'connected' : 'away')
  const hasTerms = round.phase === 'drawn' || (round.phase !== 'none' && !round.actions.includes('convene'))
  return [
    `Fingerprint: ${self.fingerprint}`,
    ...table([
      ['Assembly', 'Fingerprint', 'Seats', 'Members', 'Parents', ''],
      ...assemblies.map((each) => [
        ...[each.name, each.fingerprint.slice(0, 19), each.seats, each.members, each.parents.join(', ')],
        [
          each.key === self.key ? 'this node' : reach(each.reachable),
          each.host && `run by ${each.host}`,
          each.isWitness && 'witness',
          each.isOld && 'old program',
          each.lastRound?.vacant && `${each.lastRound.vacant} vacant`,
        ]
          .filter(Boolean)
          .join(', '),
      ]),
    ]),
    ...roundLines(status),
    ...(hasTerms ? termsLines(round, self.key) : []),
    ...(sitting?.rotation ? [`The next rotation is on ${sitting.rotation.day}.`] : []),
    ...(sitting?.fingerprint ? [`Fingerprint of the transcript: ${sitting.fingerprint}`] : []),
    ...self.addresses.map((address) => `Address: ${address}`),
  ]
}

export function statusLines(status: ServedStatus): string[] {
  const { self, running, dashboard, problems } = status
  const state = running ? `Running. Dashboard: ${dashboard}` : 'Not running. `assembly start` runs it.'
  const pages = (status.phones?.pages ?? []).map((page) => `Page for phones: ${page}`)
  if (!self)
    return [state, ...pages, 'There is no assembly here yet. Create one in the dashboard, or with `assembly init`.']
  return [
    `${self.name}: ${counted(self.seats, 'seat')}, ${counted(self.members, 'member')}${self.excluded > 0 ? `, ${self.excluded} excluded` : ''}.`,
    state,
    ...pages,
    '',
    ...proofLines(status),
    ...[...problems, ...status.notices].map((line) => `!! ${line}`),
    ...stepLines(status),
    ...progressLines(status),
    ...(status.handedOver ?? []).map(
      ({ name, to }) =>
        `${name} has been handed to ${to.name}, which has yet to open the file from \`assembly hand-over\`.`,
    ),
    ...reachLines(status),
    ...section(
      'Details:',
      detailLines(status, self).map((line) => `  ${line}`),
    ),
  ]
}
