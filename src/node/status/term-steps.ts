// What an assembly has to do between rounds: for the seats of its term, and to get a term at all.

import { isOld } from '../../core/records/kinds.js'
import { isLower, usualExpected } from '../../core/selection/lists/refusals.js'
import { AssemblyError } from '../../errors.js'
import { say, sentences } from '../../messages/message.js'
import { addDays } from '../rules/actor.js'
import { listsFor, nextRotation } from '../rules/changes.js'
import { scopeOfFill } from '../rules/convening/convene.js'
import { sittingOf } from '../rules/standing.js'
import { awaitedCards, Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { type Named, nameOf } from '../state/names.js'
import { type OwnTerm, ownTerm } from '../state/roster-index.js'
import { answersInTerm, asksByUs, asksOfUs } from '../state/seats.js'
import { hasAnswered, type StoredAnswer, usualDaysToAnswer } from '../store/outreach.js'
import { answersInOpenWave, labelFor } from './result.js'
import { advice, type Command, namesOf, ours, type Step, waiting } from './step.js'
import { nextToAsk } from './wave.js'

const fill: Command = { name: 'convene', options: [['--fill']] }

function assembliesAmong(core: Core, some: { key: string }[]): Named[] {
  return [...new Set(some.map(({ key }) => key))].map((key) => nameOf(core, key))
}

/** Seats that one assembly has asked another to give up. Each step is about the first, and the next then follows. */
function askSteps(core: Core, sitting: OwnTerm): (Step | false | undefined)[] {
  const [[ask], byUs] = [asksOfUs(core), asksByUs(core, sitting)]
  const refused = byUs.find(({ isRefused }) => isRefused)
  const unanswered = byUs.filter(({ isRefused }) => !isRefused)
  const awaited = assembliesAmong(core, unanswered)
  const about = ({ name, ticket }: { name: string; ticket: string }) => ({
    name,
    person: labelFor(new Contacts(core, sitting), ticket),
  })
  const answer = (name: string): Command => ({
    name,
    argument: ask.ticket.slice(0, 12),
    options: [['--above', ask.name]],
  })
  return [
    ask && {
      ...ours('asks', say('stepAsked', about(ask)), answer('vacate')),
      otherwise: advice(say('stepOrKeep'), answer('keep')),
    },
    refused &&
      ours('refused', say('stepRefused', about(refused)), { name: 'keep', argument: refused.ticket.slice(0, 12) }),
    awaited.length > 0 && waiting('awaitSeat', 'people', awaited, say('stepAwaitSeat', { names: namesOf(awaited) })),
  ]
}

/** While a wave is open: wait for its answers, and then close it. */
function waveStep({ actor: { today } }: Core, open: StoredAnswer[]): Step {
  const close: Command = { name: 'ask', options: [['--close']] }
  const days = open
    .flatMap((each) => (hasAnswered(each) ? [] : (each.asked?.until ?? [])))
    .filter((day) => day >= today)
    .sort()
  if (days.length === 0) return ours('closeWave', say('stepCloseWave'), close)
  return {
    ...waiting('awaitWave', 'people', [], say('stepAwaitWave', { count: days.length, day: days[days.length - 1] })),
    commands: [{ name: 'message letters', options: [['--out', '']] }],
    otherwise: advice(say('stepOrCloseWave'), close),
  }
}

/** Getting a yes from those who hold a seat through our own list. */
function answerStep(core: Core, sitting: OwnTerm): Step | false {
  const { own } = sitting
  const answers = answersInTerm(core, own)
  const open = answersInOpenWave(core, sitting)
  if (open.length > 0) return waveStep(core, open)
  const accepted = new Set(answers.flatMap(({ ticket, status }) => (status === 'accepted' ? ticket : [])))
  const unsettled = own.sitters.filter(({ ticket, owner }) => owner === own.key && !accepted.has(ticket))
  const count = unsettled.length
  if (count === 0) return false
  const contacts = new Contacts(core, sitting)
  if (unsettled.every(({ ticket }) => contacts.isOffRoster(ticket)))
    return ours('contact', say('stepOffRoster', { count }), { name: 'result' })
  const hasAsked = answers.some(({ asked }) => asked)
  const asksInWaves = hasAsked || isLower(own.charter.expected ?? usualExpected, usualExpected)
  if (!asksInWaves || nextToAsk(core, 1).length === 0)
    return ours('contact', say('stepContact', { count }), { name: 'result' })
  const until = addDays(core.actor.today, usualDaysToAnswer)
  const said = hasAsked ? say('stepAskMore', { count }) : say('stepAskInWaves', { count })
  return ours('contact', said, { name: 'ask', options: [['--until', until]] })
}

export function seatSteps(core: Core): (Step | false | undefined)[] {
  const sitting = ownTerm(core)
  const { today } = core.actor
  if (!sitting?.term.lists || sitting.own.charter.term.until < today) return []
  const rotation = nextRotation(listsFor(core, core.standing))
  const senders = assembliesAmong(core, awaitedCards(core, sitting))
  const vacant = sitting.own.filled - sitting.own.seated.length
  return [
    ...askSteps(core, sitting),
    rotation && rotation.day <= today && ours('rotate', say('stepRotate', { day: rotation.day }), { name: 'rotate' }),
    senders.length > 0 && waiting('awaitNames', 'devices', senders, say('stepAwaitNames', { names: namesOf(senders) })),
    answerStep(core, sitting),
    vacant > 0 && ours('vacant', say('stepVacant', { seats: vacant }), { name: 'result' }),
  ]
}

/** The hosted assemblies that have no seats yet, and that nobody outside this program has joined. */
export function unjoined(core: Core): Named[] {
  const { graph, records } = core.ledger
  const { here, hosted, host } = core.hosting
  const isAlone = (key: string): boolean => {
    const { children = [] } = graph.get(key) ?? {}
    return graph.has(key) && !sittingOf(records, key) && children.every((child) => here.includes(child))
  }
  return (host ? [core.key] : hosted).filter(isAlone).map((key) => nameOf(core, key))
}

/** A fill, if one would give seats to some who are linked and have none in our term. */
function admitting(core: Core): Step | false {
  const lead = core.standing.sitting ? say('stepNewcomers') : say('stepJoinedLate')
  try {
    const { entries = [] } = scopeOfFill(core.actor, new Set())
    const seatsSome = entries.some(
      ({ key, sitting, children }) => !core.ledger.isWitness(key) && (!sitting || children.length > 0),
    )
    return seatsSome && ours('newcomers', sentences(lead, say('stepFill')), fill)
  } catch (error) {
    if (error instanceof AssemblyError) return ours('newcomers', sentences(lead, error.saying))
    throw error
  }
}

/** The round that is due, or what must come before it. Call it only while no round is open. */
export function openingSteps(core: Core): (Step | false)[] {
  const { ledger, standing, actor, people, profile } = core
  if (ledger.isWitness(core.key)) return []
  const peopled = [...ledger.graph.values()].filter(({ key }) => !ledger.isWitness(key))
  const [joint] = unjoined(core)
  const invite =
    joint &&
    ours('invite', say('stepInvite', { name: joint.name }), { name: 'invite', options: [['--as', joint.name]] })
  const { term, own } = ownTerm(core) ?? {}
  if (term && own) {
    const { until } = own.charter.term
    if (until < actor.today) return [ours('ended', say('stepEnded', { until }), { name: 'convene' })]
    if (standing.sitting && isOld(standing.sitting.charter)) return [ours('upgrade', say('stepUpgrade'), fill)]
    return [invite ?? (peopled.some(({ key }) => !term.assemblies.has(key)) && admitting(core))]
  }
  const needsRoster = people.roster.people.length === 0 && profile.children.length === 0
  const roster = needsRoster && ours('roster', say('stepRoster'), { name: 'members import', argument: 'FILE' })
  if (invite) return [roster, invite]
  const sits = (key: string): boolean => (sittingOf(ledger.records, key)?.charter.term.until ?? '') >= actor.today
  if (peopled.some(({ key }) => sits(key))) return [roster, admitting(core)]
  const hasMembers = people.roster.people.length > 0 || peopled.some((each) => each.profile.members > 0)
  const federate: Command = {
    name: 'federate',
    options: [
      ['--name', ''],
      ['--seats', String(profile.seats)],
    ],
  }
  return [
    roster,
    peopled.length === 1 && ours('link', say('stepLink'), federate),
    hasMembers && ours('convene', say('stepConvene'), { name: 'convene' }),
  ]
}
