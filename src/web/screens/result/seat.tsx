// One person who was drawn: what is known of them, and noting what they said.
import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { ContactDetails } from '../../../node/state/contacts.js'
import type { Result, SittingMember } from '../../../node/status/result.js'
import { type Answer, answerStatuses, hasAnswered, maxNoteLength } from '../../../node/store/outreach.js'
import { Action, Confirmation, type Entered, Form, type Question } from '../../parts/actions.js'
import { Choices, TextArea, Tick } from '../../parts/fields.js'
import { announce } from '../../parts/frame.js'
import { nameOf, PersonLine, SourceLine } from '../../parts/lists.js'
import { Badge, type Tone } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import {
  answerTexts,
  askTexts,
  filled,
  formatDate,
  messageTexts,
  resultTexts,
  rotationTexts,
  seatTexts,
  waveTexts,
  words,
} from '../../texts.js'
import { type Change, GiveUp } from './changing.js'
import { Write } from './message-members.js'

const tones: Record<Answer['status'], Tone> = {
  'to-contact': 'warning',
  contacted: 'plain',
  accepted: 'good',
  declined: 'bad',
}

/** Whether they have a real name. Otherwise their address or id is shown, and is printed only on request. */
export function isNamed({ name }: ContactDetails): boolean {
  return name !== undefined && !name.includes('@')
}

/** A term of an older version has no waiting lists, and no seat can be given up, until it is upgraded. */
export function hasLists({ version }: Result): boolean {
  return version >= 3
}

interface HolderProps {
  person: ContactDetails & { answer?: Answer }
  children?: ComponentChildren
}

/** Someone who was drawn, with their answer. */
export function Holder({ person, children }: HolderProps): VNode {
  const { answer } = person
  return (
    <>
      {!isNamed(person) && <span class="stand-in">{answerTexts.unnamed}</span>}
      <div class={isNamed(person) ? '' : 'private'}>
        <PersonLine person={person}>{children}</PersonLine>
        <SourceLine person={person} />
      </div>
      {answer && (
        <div class="private">
          {answer.askedUntil && !hasAnswered(answer) ? (
            <Badge>{waveTexts.askedUntil({ until: answer.askedUntil })}</Badge>
          ) : (
            <Badge tone={tones[answer.status]}>{answerTexts.statuses[answer.status].label}</Badge>
          )}{' '}
          <span class="quiet">
            {[
              answer.date && formatDate(answer.date),
              answer.named && answerTexts.mayBeNamed,
              answer.declinesAbove && waveTexts.declinesAbove({ names: answer.declinesAbove }),
            ]
              .filter(Boolean)
              .join(' · ')}
          </span>
          {answer.note && (
            <p class="lines" dir="auto">
              {answer.note}
            </p>
          )}
        </div>
      )}
    </>
  )
}

interface SeatProps {
  member: SittingMember
  result: Result
  onSaved(): void
  change: Change
}

/** What giving up their seat does depends on whose member they are. An assembly that this program runs agrees at once. */
function useQuestion(member: SittingMember): { question: Question; mustAsk: boolean } {
  const { household = [] } = useSession().status
  const [name, { owner }] = [nameOf(member), member]
  if (!owner) return { question: filled(seatTexts.confirm, { name }), mustAsk: false }
  const mustAsk = !household.some((each) => each.name === owner)
  return { question: filled(mustAsk ? askTexts.confirm : seatTexts.confirmHosted, { name, owner }), mustAsk }
}

/** With `isWaiting`, they were only asked, and hold no seat. */
export function Answering({ member, result, onSaved, change, isWaiting }: SeatProps & { isWaiting?: boolean }): VNode {
  const { call } = useSession()
  const { answer, ticket } = member
  const { question } = useQuestion(member)
  const [status, setStatus] = useState(answer.status)
  const [declining, setDeclining] = useState<{ note: string }>()
  // Such an answer moves no seat yet, and can still be changed.
  const isHeld = isWaiting || answer.askedUntil !== undefined
  const isFinal = status === 'declined' && !isHeld
  const above = isHeld && status === 'accepted' ? result.above.map(({ assembly }) => assembly) : []
  const save = async ({ text, all }: Entered): Promise<void> => {
    const note = text('note') ?? ''
    if (isFinal) return setDeclining({ note })
    const declineAbove = above.length > 0 ? all('not-above') : undefined
    await call('answer', { people: [ticket], status, note, named: text('named') !== undefined, declineAbove })
    announce(answerTexts.saved)
    onSaved()
  }
  return (
    <>
      <Form submit={isFinal ? answerTexts.decline : answerTexts.save} onSubmit={save}>
        <Choices<Answer['status']>
          label={answerTexts.status}
          values={answerStatuses.filter((each) => each !== 'declined' || hasLists(result))}
          texts={isHeld ? { ...answerTexts.statuses, ...waveTexts.statuses } : answerTexts.statuses}
          value={status}
          onChange={setStatus}
        />
        {status === 'accepted' && <Tick label={answerTexts.named} name="named" defaultChecked={answer.named} />}
        {above.map((name) => (
          <Tick
            key={name}
            label={waveTexts.notAbove({ name })}
            name="not-above"
            value={name}
            defaultChecked={answer.declinesAbove?.includes(name)}
          />
        ))}
        <TextArea {...answerTexts.note} name="note" rows={2} maxLength={maxNoteLength} defaultValue={answer.note} />
      </Form>
      {declining && (
        <Confirmation
          {...question}
          label={answerTexts.decline}
          onAnswer={(isYes) => {
            setDeclining(undefined)
            if (isYes)
              change((force) => call('answer', { people: [ticket], status, ...declining, force }).then(onSaved))
          }}
        />
      )}
    </>
  )
}

/** Replaces one of our own. For another's member it asks their assembly, or takes the asking back. */
function Replace({ member, onSaved, change }: SeatProps): VNode {
  const { call } = useSession()
  const { ticket: person, askedOf, isOffRoster } = member
  const { question, mustAsk } = useQuestion(member)
  const subject = nameOf(member)
  if (askedOf) {
    return <Action label={askTexts.takeBack} subject={subject} onClick={() => call('keep', { person }).then(onSaved)} />
  }
  if (mustAsk) {
    const ask = (): Promise<void> => call('vacate', { person }).then(onSaved)
    return <Action label={askTexts.ask} subject={subject} confirm={question} onClick={ask} />
  }
  return (
    <GiveUp
      label={resultTexts.replace}
      subject={subject}
      question={question}
      likely={isOffRoster && 'left'}
      hasSat={member.owner ? undefined : member.answer.status === 'accepted'}
      onGiveUp={(reason, sat) => change((force) => call('vacate', { person, reason, sat, force }).then(onSaved))}
    />
  )
}

/** What stands in the way of their sitting, which only the organiser needs to see. */
function remarkOn({ askedOf, isRefused, isOffRoster, isUnanswered, owner = '' }: SittingMember): string | undefined {
  if (askedOf) return (isRefused ? askTexts.refused : askTexts.asked)({ owner: askedOf })
  if (isUnanswered) return waveTexts.unanswered({ owner })
  return isOffRoster && seatTexts.offRoster
}

type Panel = 'write' | 'answer'

interface Panels {
  open?: Panel
  toggle(panel: Panel, label: string): VNode
  onSaved(): void
}

/** The panels that open under one person, one at a time. Saving closes it, and gives its button the focus back. */
export function usePanels(name: string, reload: () => void): Panels {
  const [open, setOpen] = useState<Panel>()
  const opener = useRef<HTMLElement>(undefined)
  const onSaved = (): void => {
    setOpen(undefined)
    opener.current?.focus()
    reload()
  }
  const toggle = (panel: Panel, label: string): VNode => (
    <button
      type="button"
      aria-label={words.actionOn({ action: label, name })}
      aria-expanded={open === panel}
      onClick={({ currentTarget }) => {
        opener.current = currentTarget
        setOpen(open === panel ? undefined : panel)
      }}
    >
      {label}
    </button>
  )
  return { open, toggle, onSaved }
}

export function Seat(props: SeatProps): VNode {
  const { member, result } = props
  const { open, toggle, onSaved } = usePanels(nameOf(member), props.onSaved)
  const badge = member.replacement ? resultTexts.replacement : member.isNew && answerTexts.isNew
  const remark = remarkOn(member)
  return (
    <li>
      <div>
        <Holder person={member}>{badge && <Badge>{badge}</Badge>}</Holder>
        <span class="quiet block">
          {resultTexts.origin({ ...member, shares: result.shares.length, isEarlier: member.since < result.number })}
        </span>
        {member.until && <span class="quiet block">{rotationTexts.until({ day: member.until })}</span>}
        {remark && <p class="strong unprinted">{remark}</p>}
      </div>
      <div class="row unprinted">
        {member.id !== undefined && toggle('write', messageTexts.write)}
        {toggle('answer', answerTexts.answer)}
        {hasLists(result) && <Replace {...props} />}
      </div>
      {open && (
        <div class="panel stack unprinted">
          {open === 'write' ? (
            <Write member={member} result={result} onSaved={onSaved} />
          ) : (
            <Answering {...props} onSaved={onSaved} />
          )}
        </div>
      )}
    </li>
  )
}
