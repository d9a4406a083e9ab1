// What an assembly says in public: its notice, its explanations of doubts, and when it meets.

import * as z from 'zod/mini'
import { explanationLimits, type Unsigned } from '../../core/audit/explanations.js'
import { editionOf, encodeTranscript, transcriptOf } from '../../core/audit/transcript.js'
import { isWitnessIn, nameIn } from '../../core/records/charter.js'
import type { Signed } from '../../core/records/kinds.js'
import { RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import { type Doubt, doubt } from '../../core/report/report.js'
import { raised } from '../../core/report/rounds.js'
import { aboutKeys } from '../../core/report/successions.js'
import { charterOf } from '../../core/round/chain.js'
import { findProofs } from '../../core/round/proofs.js'
import { evaluate } from '../../core/term/rules.js'
import { ensure } from '../../errors.js'
import { listOf, say, verbatim } from '../../messages/message.js'
import { foldedWords } from '../../roster/formats/names.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import { oneLine } from '../members/form.js'
import { listsFor } from '../rules/changes.js'
import type { Change, Core } from '../state/core.js'
import { nameOf } from '../state/names.js'
import { type Parent, parentsOf } from '../state/news.js'
import { ownTerm } from '../state/roster-index.js'
import { isServedAt, noticeAddress, type OrganisersWord, wordOfToday } from '../status/published.js'
import { namedMembers, resultOf, sittingRound, sittingTerm } from '../status/result.js'
import { exportForNotice } from '../status/transcripts.js'
import type { NoticeSettings } from '../store/layout.js'
import { type Meeting, maxMeetingLength } from '../store/outreach.js'
import { flag, type InputOf, words } from './calls.js'

export interface Notice {
  fingerprint: string
  /** Of every term. If they do not fit a page, it is of the present one alone, and `word.isCut` is set. */
  transcript: string
  word: OrganisersWord
}

export const noticeInput = { url: z.optional(z.nullable(z.string())), served: flag, names: flag }

function settingsOf({ local }: Core): NoticeSettings {
  return local.notice ?? { url: null, served: false, names: false }
}

/** Changes the notice's settings and returns them, with the assembly's key, which is part of the served address. */
export async function setNotice(
  core: Core,
  { url, served, names }: Partial<NoticeSettings>,
): Promise<NoticeSettings & { key: string }> {
  const changes = {
    ...(url !== undefined && { url: url ? noticeAddress(url) : null }),
    ...(served !== undefined && { served }),
    ...(names !== undefined && { names }),
  }
  if (Object.keys(changes).length > 0)
    await core.change(() => ({ local: { notice: { ...settingsOf(core), ...changes } } }))
  return { ...settingsOf(core), key: core.key }
}

export function noticeOf(core: Core): Notice {
  const round = sittingRound(core)
  const { about, file, isCut } = exportForNotice(core)
  const { url, names } = settingsOf(core)
  const isNaming = names && !isWitnessIn(round.charter, core.key)
  return {
    fingerprint: about.fingerprint,
    transcript: encodeTranscript(file),
    word: wordOfToday({
      assembly: nameIn(round.charter, core.key),
      url: url && !isServedAt(url, core.key) ? url : undefined,
      ...(isCut && { isCut }),
      names: isNaming ? namedMembers(core) : undefined,
    }),
  }
}

export const meetingInput = { when: words, where: words }

/** Changes the parts that are given. Empty text clears one. */
export async function meeting(core: Core, given: Meeting): Promise<Meeting & { parents: Parent[] }> {
  const changed = (part: keyof Meeting): Meeting => {
    const text = oneLine(given[part] ?? core.outreach.meeting?.[part])
    ensure(text.length <= maxMeetingLength, 'usage', say('meetingTooLong', { limit: maxMeetingLength }))
    return text ? { [part]: text } : {}
  }
  if ((given.when ?? given.where) !== undefined)
    await core.change(() => ({ outreach: { meeting: { ...changed('when'), ...changed('where') } } }))
  const sitting = ownTerm(core)
  return { ...core.outreach.meeting, parents: sitting ? parentsOf(core, sitting) : [] }
}

export const explainInput = { doubt: words, text: words, term: words }

export interface Explaining {
  /** What an audit of the present term finds today. */
  doubts: Doubt[]
  /** All that this assembly has signed, and not withdrawn. */
  explanations: (Unsigned & { isPresent: boolean })[]
}

function doubtsOf(core: Core): Doubt[] {
  const { records } = core.ledger
  const { round, proofs, records: behind } = transcriptOf(records, sittingRound(core))
  const head = evaluate(records, charterOf(records, round))
  const cheating = findProofs(new RecordSet(proofs as Signed[])).map(({ author, charge }) =>
    doubt('cheating', say('doubtCheating', { name: nameOf(core, author).name, charge })),
  )
  const ofKeys = aboutKeys(new RecordSet(behind as Signed[]), new RecordSet([...behind, ...proofs] as Signed[]))
  return [...cheating, ...raised(ofKeys), ...editionOf(head.charter).findings(records, head, core.actor.today).doubts]
}

/** Someone known here whose whole name, email address or phone number is in the text. */
function personIn(core: Core, text: string): Partial<Person> | undefined {
  const [used, lower, digits] = [new Set(foldedWords(text)), text.toLowerCase(), text.replace(/[ ()./-]/g, '')]
  const isMentioned = ({ name = '', email, phone = '' }: Partial<Person>): boolean => {
    const [parts, number] = [foldedWords(name), phone.replace(/\D/g, '').slice(-7)]
    return (
      (parts.length > 1 && parts.every((part) => used.has(part))) ||
      (!!email && lower.includes(email.toLowerCase())) ||
      (number.length === 7 && digits.includes(number))
    )
  }
  const [{ people, former }, { members, left }] = [core.people.roster, resultOf(core)]
  return people.find(isMentioned) ?? former.find(isMentioned) ?? [...members, ...left].find(isMentioned)
}

function signed(core: Core, code: string, text: string): Change {
  core.checkCaughtUp()
  const term = idOf(listsFor(core, core.standing).own.rounds[0])
  const codes: string[] = [...new Set(doubtsOf(core).map((each) => each.code))]
  const open = codes.length > 0 ? listOf(codes) : null
  ensure(codes.includes(code), 'usage', say('explainNoSuchDoubt', { code, codes: open }))
  const { maxLength, maxByAuthor } = explanationLimits
  ensure(text.length <= maxLength, 'usage', say('explanationTooLong', { count: text.length, limit: maxLength }))
  const person = personIn(core, text)
  ensure(!person, 'usage', say('explanationNames', { name: person ? labelOf({ id: '', ...person }) : '' }))
  const others = (core.outreach.explanations ?? []).filter((each) => each.term !== term || each.doubt !== code)
  ensure(others.length < maxByAuthor, 'limit-exceeded', say('tooManyExplanations', { limit: maxByAuthor }))
  const explanation = { term, doubt: code, date: core.actor.today, text }
  return { outreach: { explanations: [...others, explanation] }, erases: ['outreach'] }
}

/** `term` is the start of the id of the round that began a term. */
function withdrawn(core: Core, code: string, term: string): Change {
  const { explanations = [] } = core.outreach
  const others = explanations.filter((each) => !each.term.startsWith(term) || each.doubt !== code)
  ensure(others.length < explanations.length, 'usage', say('explanationUnknown', { code }))
  return { outreach: { explanations: others }, erases: ['outreach'] }
}

/** With no `doubt` it only reads. Empty text withdraws an explanation, of the present term unless `term` is given. */
export async function explain(core: Core, given: InputOf<typeof explainInput>): Promise<Explaining> {
  const present = (): string => idOf(sittingTerm(core).own.charter)
  const { doubt: code, term } = given
  const text = oneLine(given.text)
  const giveBoth = verbatim('Give both the code of a doubt and the text. Empty text withdraws one.')
  const onlyWithdrawn = verbatim('An explanation of an earlier term can only be withdrawn, with empty text.')
  ensure((code === undefined) === (given.text === undefined), 'usage', giveBoth)
  ensure(term === undefined || (code !== undefined && text === ''), 'usage', onlyWithdrawn)
  if (code !== undefined)
    await core.change(() => (text ? signed(core, code, text) : withdrawn(core, code, term || present())))
  const { explanations: all = [] } = core.outreach
  const explanations = all.map((each) => ({ ...each, isPresent: each.term === present() }))
  return { doubts: doubtsOf(core), explanations }
}
