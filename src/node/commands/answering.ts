// Recording the answers of those who were drawn. Other nodes learn only of a vacancy.
import { AssemblyError, ensure, reasonOf } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { inLines } from '../members/entry.js'
import type { Change, Core } from '../state/core.js'
import { addColumns, identifiersIn } from '../status/contacts.js'
import { findSitting, resultOf, type SittingMember, sittingRound } from '../status/result.js'
import { type Answer, maxNoteLength, type StoredAnswer, today } from '../store/outreach.js'
import { askForReplacement, vacate } from './replacing.js'

export interface Answering extends Partial<Omit<Answer, 'date'>> {
  people: string[]
}

export interface Answered {
  members: SittingMember[]
  /** Why a seat that was declined is not being drawn again. */
  unreplaced: Message | null
}

function changed(was: Answer, { status = was.status, note, named = was.named }: Answering): Answer {
  const text = note === undefined ? was.note : inLines(note)
  return {
    status,
    ...(status !== 'to-contact' && { date: status === was.status ? was.date : today() }),
    ...(text && { note: text }),
    // Agreeing to be named is part of accepting, and goes with it.
    named: named && status === 'accepted',
  }
}

function withAnswers(core: Core, members: SittingMember[], given: Answering): Change {
  const identifierAt = identifiersIn(
    core,
    sittingRound(core),
    members.map(({ ticket }) => ticket),
  )
  const fresh = members.map(({ ticket, since, replacement, answer }): StoredAnswer => {
    return { ticket, identifier: identifierAt(ticket), since, step: replacement, ...changed(answer, given) }
  })
  const keysOf = ({ ticket, identifier }: StoredAnswer): string[] => [ticket, identifier ?? ticket]
  const replaced = new Set(fresh.flatMap(keysOf))
  const others = core.outreach.answers.filter((each) => !keysOf(each).some((key) => replaced.has(key)))
  return { outreach: { answers: [...others, ...fresh] } }
}

/** Declining gives up the seat, which cannot be undone, and asks for a replacement. */
export async function recordAnswer(core: Core, given: Answering): Promise<Answered> {
  ensure((given.note ?? '').length <= maxNoteLength, 'usage', say('answerNoteTooLong', { limit: maxNoteLength }))
  let members: SittingMember[] = []
  const choose = (): void => {
    const result = resultOf(core)
    members = [...new Set(given.people.map((text) => findSitting(result, text)))]
    const haveAccepted = members.every(({ answer }) => (given.status ?? answer.status) === 'accepted')
    ensure(!given.named || haveAccepted, 'usage', say('answerNamedTooSoon'))
  }
  const answered = async (unreplaced: Message | null = null): Promise<Answered> => {
    await addColumns(core, members)
    return { members: members.map((member) => ({ ...member, answer: changed(member.answer, given) })), unreplaced }
  }
  if (given.status !== 'declined') {
    await core.change(() => {
      choose()
      return withAnswers(core, members, given)
    })
    return answered()
  }
  choose()
  // The seat is vacated first, so that nobody is shown as having declined while they still hold it.
  for (const member of members) {
    await vacate(core, member.ticket)
    await core.change(() => withAnswers(core, [member], given))
  }
  try {
    if (members.length > 0) await core.change(() => askForReplacement(core))
    return answered()
  } catch (error) {
    if (!(error instanceof AssemblyError)) throw error
    return answered(reasonOf(error))
  }
}
