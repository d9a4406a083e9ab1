// Recording the answers of those who were drawn. Other nodes learn only of a vacancy.

import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { inLines } from '../members/entry.js'
import type { Change, Core } from '../state/core.js'
import { Contacts } from '../status/contacts.js'
import { findSitting, resultOf, type SittingMember, sittingTerm } from '../status/result.js'
import { type Answer, maxNoteLength, type StoredAnswer, today } from '../store/outreach.js'
import { passOver } from './replacing.js'

export interface Answering extends Partial<Omit<Answer, 'date'>> {
  people: string[]
  force?: boolean
}

export interface Answered {
  members: SittingMember[]
  /** Why a seat that was declined has no new holder yet. */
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
  const contacts = new Contacts(core, sittingTerm(core))
  const fresh = members.map(({ ticket, since, answer }): StoredAnswer => {
    return { ticket, ...contacts.holderOf(ticket), since, ...changed(answer, given) }
  })
  const keysOf = ({ ticket, uid, identifier }: StoredAnswer): (string | number)[] => [
    ticket,
    uid ?? identifier ?? ticket,
  ]
  const replaced = new Set(fresh.flatMap(keysOf))
  const others = core.outreach.answers.filter((each) => !keysOf(each).some((key) => replaced.has(key)))
  return { outreach: { answers: [...others, ...fresh] } }
}

/** Declining gives up the seat of one of our own, which cannot be undone. For a child's member, it asks that child. */
export async function recordAnswer(core: Core, given: Answering): Promise<Answered> {
  ensure((given.note ?? '').length <= maxNoteLength, 'usage', say('answerNoteTooLong', { limit: maxNoteLength }))
  let members: SittingMember[] = []
  await core.change(() => {
    const result = resultOf(core)
    members = [...new Set(given.people.map((text) => findSitting(result, text)))]
    const haveAccepted = members.every(({ answer }) => (given.status ?? answer.status) === 'accepted')
    ensure(!given.named || haveAccepted, 'usage', say('answerNamedTooSoon'))
    const noted = withAnswers(core, members, given)
    if (given.status === 'declined') return { ...noted, ...passOver(core, members, { force: given.force }) }
    const asks = core.local.asks.filter((each) => !given.status || !members.some(({ ticket }) => ticket === each))
    return { ...noted, local: { asks } }
  })
  await new Contacts(core, sittingTerm(core)).addColumns(members)
  const asked = given.status === 'declined' ? [...new Set(members.flatMap(({ owner }) => owner ?? []))] : []
  const { name, vacated } = resultOf(core)
  const isVacant = given.status === 'declined' && vacated.length > 0
  return {
    members: members.map((member) => ({ ...member, answer: changed(member.answer, given) })),
    unreplaced:
      asked.length > 0
        ? say('childAsked', { names: listOf(asked) })
        : isVacant
          ? say('nobodyLeftToSit', { name })
          : null,
  }
}
