// One person who was drawn: what is known of them, noting what they said, and giving up their seat.

import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Pass } from '../../../core/selection/lists/waiting-list.js'
import type { ContactDetails } from '../../../node/state/contacts.js'
import type { Result, SittingMember } from '../../../node/status/result.js'
import type { Status } from '../../../node/status/status.js'
import { type Answer, answerStatuses, hasAnswered, maxNoteLength } from '../../../node/store/outreach.js'
import type { Watch } from '../../jobs.js'
import { Action, type Confirmation, confirmed, type Entered, Form } from '../../parts/actions.js'
import { Choices, TextArea, Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Entry, List, OwnWords } from '../../parts/lists.js'
import { Badge, Problem } from '../../parts/notices.js'
import { Holder, nameOf, PersonLine } from '../../parts/people.js'
import { useSession } from '../../session.js'
import {
  answerTexts,
  askTexts,
  dotted,
  filled,
  formatDate,
  messageTexts,
  resultTexts,
  rotationTexts,
  seatTexts,
  waveTexts,
  words,
} from '../../texts.js'
import { type Change, hasLists, useChange, useResult } from './context.js'
import { Write } from './letters.js'

const tones = { 'to-contact': 'warning', contacted: 'plain', accepted: 'good', declined: 'bad' } as const

/** What someone has answered. It is printed only with their contact details. */
export function AnswerLine({ answer }: { answer?: Answer }): VNode | null {
  if (!answer) return null
  const { status, askedUntil, date, named, declinesAbove, note } = answer
  const asked = askedUntil && !hasAnswered(answer) && waveTexts.askedUntil({ until: askedUntil })
  const above = declinesAbove && waveTexts.declinesAbove({ names: declinesAbove })
  return (
    <div class="private">
      {asked ? <Badge>{asked}</Badge> : <Badge tone={tones[status]}>{answerTexts.statuses[status].label}</Badge>}{' '}
      <span class="quiet">{dotted([date && formatDate(date), named && answerTexts.mayBeNamed, above])}</span>
      <OwnWords text={note} />
    </div>
  )
}

interface SeatProps {
  member: SittingMember
  change: Change
}

/** What giving up their seat does depends on whose member they are. An assembly that this program runs agrees at once. */
function useQuestion(member: SittingMember): { question: Confirmation; mustAsk: boolean } {
  const { household = [] } = useSession().status
  const [name, { owner }] = [nameOf(member), member]
  if (!owner) return { question: filled(seatTexts.confirm, { name }), mustAsk: false }
  const mustAsk = !household.some((each) => each.name === owner)
  return { question: filled(mustAsk ? askTexts.confirm : seatTexts.confirmHosted, { name, owner }), mustAsk }
}

/** With `isWaiting`, they were only asked, and hold no seat. */
export function AnswerForm({
  member,
  change,
  isWaiting,
  onSaved,
}: SeatProps & { isWaiting?: boolean; onSaved(): void }) {
  const { call, result } = useResult()
  const { answer, ticket } = member
  const { question } = useQuestion(member)
  const [status, setStatus] = useState(answer.status)
  // Such an answer moves no seat yet, and can still be changed.
  const isHeld = isWaiting || answer.askedUntil !== undefined
  const isFinal = status === 'declined' && !isHeld
  const above = isHeld && status === 'accepted' ? result.above.map(({ assembly }) => assembly) : []
  const save = async ({ text, all, isTicked }: Entered, watch: Watch): Promise<void> => {
    const given = { people: [ticket], status, note: text('note') ?? '' }
    if (!isFinal) {
      const declineAbove = above.length > 0 ? all('not-above') : undefined
      await call('answer', { ...given, named: isTicked('named'), declineAbove })
      announce(answerTexts.saved)
      onSaved()
    } else if (await confirmed(question, answerTexts.decline, watch))
      await change((force) => call('answer', { ...given, force }).then(onSaved))
  }
  const statuses = answerStatuses.filter((each) => each !== 'declined' || hasLists(result))
  const labels = { ...answerTexts.statuses, ...(isHeld && waveTexts.statuses) }
  const declines = (name: string): boolean => answer.declinesAbove?.includes(name) === true
  return (
    <Form submit={isFinal ? answerTexts.decline : answerTexts.save} onSubmit={save}>
      <Choices label={answerTexts.status} values={statuses} texts={labels} value={status} onChange={setStatus} />
      {status === 'accepted' && <Tick label={answerTexts.named} name="named" defaultChecked={answer.named} />}
      {above.map((name) => (
        <Tick
          key={name}
          label={waveTexts.notAbove({ name })}
          name="not-above"
          value={name}
          defaultChecked={declines(name)}
        />
      ))}
      <TextArea {...answerTexts.note} name="note" rows={2} maxLength={maxNoteLength} defaultValue={answer.note} />
    </Form>
  )
}

type Reason = Pass['reason']

interface GiveUpProps {
  label: string
  /** The member's name. */
  subject: string
  question: Confirmation
  likely?: Reason
  /** If it is given, it also asks whether they had taken up their seat, and this is the likely answer. */
  hasSat?: boolean
  onGiveUp(reason: Reason, sat?: boolean): unknown
}

/** A button that asks why the seat is given up, since the reason goes on the public record. */
function GiveUp({ question, likely = 'declined', hasSat, onGiveUp, ...button }: GiveUpProps) {
  const offered: Reason[] = ['declined', 'silent', 'left']
  const fields = (
    <>
      <Choices name="reason" label={seatTexts.why} values={offered} texts={seatTexts.reasons} value={likely} />
      {hasSat !== undefined && <Tick name="sat" {...seatTexts.sat} defaultChecked={hasSat} />}
    </>
  )
  const giveUp = (answer?: Entered) =>
    onGiveUp(answer?.text('reason') as Reason, hasSat === undefined ? undefined : answer?.isTicked('sat'))
  return <Action {...button} confirm={{ ...question, fields }} onClick={giveUp} />
}

/** Replaces one of our own. For another's member it asks their assembly, or takes the asking back. */
function Replace({ member, change }: SeatProps) {
  const { call, reload } = useResult()
  const { ticket: person, askedOf, isOffRoster } = member
  const { question, mustAsk } = useQuestion(member)
  const subject = nameOf(member)
  const send = (command: 'keep' | 'vacate') => () => call(command, { person }).then(reload)
  if (askedOf) return <Action label={askTexts.takeBack} subject={subject} onClick={send('keep')} />
  if (mustAsk) return <Action label={askTexts.ask} subject={subject} confirm={question} onClick={send('vacate')} />
  return (
    <GiveUp
      label={resultTexts.replace}
      subject={subject}
      question={question}
      likely={isOffRoster && 'left'}
      hasSat={member.owner ? undefined : member.answer.status === 'accepted'}
      onGiveUp={(reason, sat) => change((force) => call('vacate', { person, reason, sat, force }).then(reload))}
    />
  )
}

interface PersonProps {
  person: ContactDetails & { ticket: string }
  canWrite: boolean
  answerForm?(onSaved: () => void): ComponentChildren
  /** A further button. */
  action?: ComponentChildren
  children: ComponentChildren
}

/** An entry under which a letter or the form for an answer opens. Saving closes it, and gives its button the focus back. */
export function PersonEntry({ person, canWrite, answerForm, action, children }: PersonProps): VNode {
  const { reload } = useResult()
  const [open, setOpen] = useState<'write' | 'answer'>()
  const opener = useRef<HTMLElement>(undefined)
  const onSaved = (): void => {
    setOpen(undefined)
    opener.current?.focus()
    reload()
  }
  const toggle = (panel: typeof open, label: string) => (
    <button
      type="button"
      aria-label={words.actionOn({ action: label, name: nameOf(person) })}
      aria-expanded={open === panel}
      onClick={({ currentTarget }) => {
        opener.current = currentTarget
        setOpen(open === panel ? undefined : panel)
      }}
    >
      {label}
    </button>
  )
  const actions = [
    canWrite && toggle('write', messageTexts.write),
    answerForm && toggle('answer', answerTexts.answer),
    action,
  ]
  const panel = open === 'write' ? <Write ticket={person.ticket} onSaved={onSaved} /> : open && answerForm?.(onSaved)
  return (
    <Entry actions={actions.some(Boolean) && actions} panel={panel}>
      {children}
    </Entry>
  )
}

/** What stands in the way of their sitting, which only the organiser needs to see. */
function remarkOn({ askedOf, isRefused, isOffRoster, isUnanswered, owner = '' }: SittingMember): string | undefined {
  if (askedOf) return (isRefused ? askTexts.refused : askTexts.asked)({ owner: askedOf })
  if (isUnanswered) return waveTexts.unanswered({ owner })
  return isOffRoster && seatTexts.offRoster
}

export function Seat({ member, change }: SeatProps): VNode {
  const { result } = useResult()
  const badge = member.replacement ? resultTexts.replacement : member.isNew && answerTexts.isNew
  const origin = resultTexts.origin({
    ...member,
    shares: result.shares.length,
    isEarlier: member.since < result.number,
  })
  const remark = remarkOn(member)
  return (
    <PersonEntry
      person={member}
      canWrite={member.id !== undefined}
      answerForm={(onSaved) => <AnswerForm member={member} change={change} onSaved={onSaved} />}
      action={hasLists(result) && <Replace member={member} change={change} />}
    >
      <Holder person={member}>{badge && <Badge>{badge}</Badge>}</Holder>
      <AnswerLine answer={member.answer} />
      <span class="quiet block">{origin}</span>
      {member.until && <span class="quiet block">{rotationTexts.until({ day: member.until })}</span>}
      {remark && <p class="strong unprinted">{remark}</p>}
    </PersonEntry>
  )
}

/** Someone who has left a seat, or was passed over. */
export function Leaver({ leaver }: { leaver: Result['left'][number] }): VNode {
  const isKnown = leaver.id !== undefined
  return (
    <PersonEntry person={leaver} canWrite={isKnown}>
      {isKnown ? <Holder person={leaver} /> : <span class="strong">{seatTexts.nameGone}</span>}
      <div class="private quiet">
        {leaver.reason && <p>{seatTexts.reasons[leaver.reason].label}</p>}
        <OwnWords text={leaver.answer?.note} />
      </div>
    </PersonEntry>
  )
}

type Ask = Status['asks'][number]

/** Gives up a seat in an assembly above. The member stays in this one. */
function GiveUpAbove({ seat, change }: { seat: Ask; change: Change }) {
  const { call } = useSession()
  const { assembly, ticket } = seat
  const name = nameOf(seat)
  const giveUp = (reason: Reason) =>
    change(async () => {
      const { above } = await call('vacate', { person: ticket, above: assembly, reason })
      const joined = above.filter((each) => each.assembly === assembly).flatMap((each) => each.joined)
      announce(seatTexts.leftAbove({ name, assembly, joined: joined.map(nameOf) }))
    })
  const question = filled(seatTexts.confirmAbove, { name, assembly })
  return <GiveUp label={seatTexts.giveUp} subject={name} question={question} onGiveUp={giveUp} />
}

/** The seats that assemblies above have asked us to give up. */
export function AskedOfUs(): VNode {
  const { call, status } = useSession()
  const { change, error } = useChange()
  const entry = (ask: Ask) => {
    const { assembly, ticket } = ask
    const keep = async (): Promise<void> => {
      await call('keep', { person: ticket, above: assembly })
      announce(askTexts.kept({ name: nameOf(ask), assembly }))
    }
    const actions = (
      <>
        <GiveUpAbove seat={ask} change={change} />
        <Action label={askTexts.keep} subject={nameOf(ask)} onClick={keep} />
      </>
    )
    return (
      <Entry key={`${assembly} ${ticket}`} actions={actions}>
        <PersonLine person={ask} />
        {askTexts.by({ assembly })}
      </Entry>
    )
  }
  return (
    <Card unprinted title={askTexts.title({ count: status.asks.length })} lead={askTexts.lead}>
      <Problem error={error} />
      <List items={status.asks} entry={entry} />
    </Card>
  )
}

/** The seats that our people hold in one assembly above. */
export function SeatsAbove({ assembly, people }: Result['above'][number]): VNode {
  const { result } = useResult()
  const { change, error } = useChange()
  const entry = (person: (typeof people)[number]) => {
    const giveUp = hasLists(result) && person.isOurs && <GiveUpAbove seat={{ ...person, assembly }} change={change} />
    return (
      <Entry key={person.ticket} actions={giveUp}>
        <Holder person={person} />
      </Entry>
    )
  }
  return (
    <Card title={answerTexts.above({ assembly })} lead={people.length > 0 ? undefined : answerTexts.noneAbove}>
      <Problem error={error} />
      <List items={people} entry={entry} />
    </Card>
  )
}
