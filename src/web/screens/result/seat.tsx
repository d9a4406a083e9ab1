// One person who was drawn: what is known of them, and noting what they said.
import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { ContactDetails } from '../../../node/status/contacts.js'
import type { Result, SittingMember } from '../../../node/status/result.js'
import { type Answer, answerStatuses, maxNoteLength } from '../../../node/store/outreach.js'
import { Confirmation, type Entered, Form } from '../../parts/actions.js'
import { Choices, Lines, Tick } from '../../parts/fields.js'
import { announce } from '../../parts/frame.js'
import { nameOf, PersonLine } from '../../parts/lists.js'
import { Badge, type Tone } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { answerTexts, filled, formatDate, messageTexts, resultTexts, words } from '../../texts.js'
import { Write } from './message-members.js'

const tones: Record<Answer['status'], Tone> = {
  'to-contact': 'warning',
  contacted: 'plain',
  accepted: 'good',
  declined: 'bad',
}

/** An address or an id stands in for a missing name on the screen, and is not printed unless that is asked for. */
export function isNamed({ name }: ContactDetails): boolean {
  return name !== undefined && !name.includes('@')
}

export function Holder({
  person,
  children,
}: {
  person: ContactDetails & { answer?: Answer }
  children?: ComponentChildren
}): VNode {
  const { answer } = person
  return (
    <>
      {!isNamed(person) && <span class="stand-in">{answerTexts.unnamed}</span>}
      <div class={isNamed(person) ? '' : 'private'}>
        <PersonLine person={person}>{children}</PersonLine>
      </div>
      {answer && (
        <div class="private">
          <Badge tone={tones[answer.status]}>{answerTexts.statuses[answer.status].label}</Badge>{' '}
          <span class="quiet">
            {[answer.date && formatDate(answer.date), answer.named && answerTexts.mayBeNamed]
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
  /** It is the list's own task, since this goes with the member, and would take an error along. */
  onDecline(note: string): void
}

function Answering({ member, result, onSaved, onDecline }: SeatProps): VNode {
  const { call } = useSession()
  const { answer, ticket } = member
  const [status, setStatus] = useState(answer.status)
  const [declining, setDeclining] = useState<{ note: string }>()
  const save = async ({ text }: Entered): Promise<void> => {
    const note = text('note') ?? ''
    if (status === 'declined') return setDeclining({ note })
    await call('answer', { people: [ticket], status, note, named: text('named') !== undefined })
    announce(answerTexts.saved)
    onSaved()
  }
  return (
    <>
      <Form submit={status === 'declined' ? answerTexts.decline : answerTexts.save} onSubmit={save}>
        <Choices<Answer['status']>
          label={answerTexts.status}
          values={[...answerStatuses]}
          texts={answerTexts.statuses}
          value={status}
          onChange={setStatus}
        />
        {status === 'accepted' && <Tick label={answerTexts.named} name="named" defaultChecked={answer.named} />}
        <Lines {...answerTexts.note} name="note" rows={2} maxLength={maxNoteLength} defaultValue={answer.note} />
      </Form>
      {declining && (
        <Confirmation
          {...filled(resultTexts.confirmLeaving, { name: nameOf(member), canReplace: result.version > 1 })}
          label={answerTexts.decline}
          onAnswer={(isYes) => {
            setDeclining(undefined)
            if (isYes) onDecline(declining.note)
          }}
        />
      )}
    </>
  )
}

export function Seat({ action, ...props }: SeatProps & { action: VNode }): VNode {
  const { member, result } = props
  const [open, setOpen] = useState<'write' | 'answer'>()
  const opener = useRef<HTMLElement>(undefined)
  const onSaved = (): void => {
    setOpen(undefined)
    opener.current?.focus()
    props.onSaved()
  }
  const toggle = (panel: typeof open, label: string): VNode => (
    <button
      type="button"
      aria-label={words.actionOn({ action: label, name: nameOf(member) })}
      aria-expanded={open === panel}
      onClick={({ currentTarget }) => {
        opener.current = currentTarget
        setOpen(open === panel ? undefined : panel)
      }}
    >
      {label}
    </button>
  )
  const badge = member.replacement ? resultTexts.replacement : member.isNew && answerTexts.isNew
  return (
    <li>
      <div>
        <Holder person={member}>{badge && <Badge>{badge}</Badge>}</Holder>
        <span class="quiet block">
          {resultTexts.origin({ ...member, shares: result.shares.length, isEarlier: member.since < result.number })}
        </span>
      </div>
      <div class="row unprinted">
        {member.id !== undefined && toggle('write', messageTexts.write)}
        {toggle('answer', answerTexts.answer)}
        {action}
      </div>
      {open && (
        <div class="panel stack unprinted">
          {open === 'write' ? <Write {...{ member, result, onSaved }} /> : <Answering {...props} onSaved={onSaved} />}
        </div>
      )}
    </li>
  )
}
