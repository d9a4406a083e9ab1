// One person: all that is held about them, and how they are corrected, merged and erased.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Found } from '../../../node/members/holdings.js'
import type { RosterChange } from '../../../node/members/roster-edits.js'
import type { Person } from '../../../roster/people/person.js'
import { download } from '../../downloads.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Field, TextArea } from '../../parts/fields.js'
import { More } from '../../parts/frame.js'
import { Bullets, codeOf, Entry, type Fact, Facts, List } from '../../parts/lists.js'
import { Badge, Pending } from '../../parts/notices.js'
import { nameOf, PersonLine } from '../../parts/people.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { answerTexts, dotted, filled, formatDate, heldTexts, memberTexts, seatTexts, words } from '../../texts.js'

export interface Editing {
  /** Loads the page's lists again. With a `change`, it also says what the roster now holds. */
  onChange(change?: RosterChange): void
}

type Listed = Person & { excluded?: boolean; standing?: Found['standing'] }

interface Props extends Editing {
  person: Listed
}

function Details({ person: { id, name, email, phone, shared, other = {} } }: { person: Partial<Person> }) {
  const { fields } = memberTexts
  const ours: Fact[] = [
    [fields.name, name],
    [fields.email, email],
    [fields.phone, phone],
    [heldTexts.id, id !== email && id],
    [fields.shared, shared !== `email:${email}` && shared?.replace(/^\w+:/, '')],
  ]
  return <Facts facts={[...ours, ...Object.entries(other)]} />
}

function Held({ person }: { person: Listed }) {
  const { call } = useSession()
  const loaded = useLoaded(() => call('showMember', { person: person.id }), [person])
  const held = loaded.value
  if (!held) return <Pending loaded={loaded} />
  const seats = held.seats.map(({ from, reason, sentTo }) =>
    heldTexts.seat({ from, reason: reason && seatTexts.reasons[reason].label, sentTo }),
  )
  const answers = held.answers.map(({ status, date, named, note, declinesAbove = [] }) => {
    const above = declinesAbove.length > 0 && heldTexts.notAbove({ names: declinesAbove })
    return dotted([
      answerTexts.statuses[status].label,
      date && formatDate(date),
      named && answerTexts.mayBeNamed,
      above,
      note,
    ])
  })
  const signedUp = held.signedUp && heldTexts.signedUp({ day: held.signedUp.date })
  const save = (): void => download(`${nameOf(person)}.json`, JSON.stringify(held, null, 2))
  return (
    <>
      <Details person={held.person} />
      <Bullets items={[held.isAddedByHand && heldTexts.byHand, signedUp, ...seats, ...answers]} />
      {held.earlier.map((each, at) => (
        <More key={at} title={heldTexts.earlier}>
          <Details person={each} />
        </More>
      ))}
      {held.entries.map((entry) => (
        <More key={entry.number} title={heldTexts.signedUp({ day: entry.date })}>
          <Details person={{ ...entry, other: entry.answers }} />
        </More>
      ))}
      {held.tickets.map((ticket) => (
        <More key={ticket} title={heldTexts.ticket}>
          {codeOf(ticket)}
        </More>
      ))}
      <Action label={heldTexts.download} onClick={save} />
    </>
  )
}

function Edit({ person, onChange }: Props) {
  const { call } = useSession()
  const { fields } = memberTexts
  const cells = Object.entries(person.other ?? {})
  const agreed = /^id:(.*)/.exec(person.shared ?? '')?.[1]
  const save = async ({ text }: Entered): Promise<void> => {
    const [name, email, phone, shared] = ['name', 'email', 'phone', 'shared'].map((field) => text(field) ?? '')
    const other = Object.fromEntries(cells.map(([heading], at) => [heading, text(`cell-${at}`) ?? '']))
    onChange(await call('editMember', { person: person.id, name, email, phone, ...(agreed && { shared }), other }))
  }
  return (
    <More title={heldTexts.edit} lead={heldTexts.editLead}>
      <Form secondary submit={answerTexts.save} onSubmit={save}>
        <div class="fields">
          <Field name="name" label={fields.name} defaultValue={person.name} />
          <Field name="email" label={fields.email} defaultValue={person.email} />
          <Field name="phone" type="tel" label={fields.phone} defaultValue={person.phone} />
          {agreed && <Field name="shared" label={fields.shared} defaultValue={agreed} />}
          {cells.map(([heading, cell], at) => {
            const Input = cell.includes('\n') ? TextArea : Field
            return <Input key={heading} name={`cell-${at}`} label={heading} defaultValue={cell} />
          })}
        </div>
      </Form>
    </More>
  )
}

function Merge({ person, onChange }: Props) {
  const { call } = useSession()
  const [search, setSearch] = useState('')
  const { value } = useLoaded(async () => (search ? call('listMembers', { search, limit: 6 }) : undefined), [search])
  const entry = (other: Person) => {
    const confirm = filled(heldTexts.confirmMerge, { name: nameOf(person), other: nameOf(other) })
    const merge = () => call('mergeMembers', { first: person.id, second: other.id }).then(onChange)
    const button = <Action label={heldTexts.merge} subject={nameOf(other)} confirm={confirm} onClick={merge} />
    return (
      <Entry key={other.id} actions={button}>
        <PersonLine person={other} />
      </Entry>
    )
  }
  return (
    <More title={heldTexts.mergeTitle}>
      <Field type="search" label={heldTexts.findDouble} onInput={setSearch} />
      <List items={value?.people.filter(({ id }) => id !== person.id) ?? []} entry={entry} />
    </More>
  )
}

export function Member({ person, onChange }: Props): VNode {
  const { call } = useSession()
  const [isOpen, setOpen] = useState(false)
  const { excluded, standing = 'member' } = person
  const name = nameOf(person)
  const isMember = standing === 'member'
  const exclude = () => call('excludeMembers', { people: [person.id], excluded: !excluded }).then(onChange)
  const remove = () => call('removeMembers', { people: [person.id] }).then(onChange)
  const onSaved = (change?: RosterChange): void => {
    setOpen(false)
    onChange(change)
  }
  const actions = (
    <>
      <Button label={isOpen ? words.close : heldTexts.details} subject={name} onClick={() => setOpen(!isOpen)} />
      {isMember && <Action label={memberTexts[excluded ? 'include' : 'exclude']} subject={name} onClick={exclude} />}
      <Action
        label={memberTexts.remove}
        subject={name}
        confirm={filled(memberTexts.confirmRemove, { name })}
        onClick={remove}
      />
    </>
  )
  const panel = (
    <>
      <Held person={person} />
      {isMember && <Edit person={person} onChange={onSaved} />}
      {isMember && <Merge person={person} onChange={onSaved} />}
    </>
  )
  return (
    <Entry actions={actions} panel={isOpen && panel}>
      <PersonLine person={isMember ? person : { ...person, id: undefined }}>
        {excluded && <Badge tone="warning">{memberTexts.excluded}</Badge>}
        {!isMember && <Badge>{heldTexts.standings[standing]}</Badge>}
      </PersonLine>
    </Entry>
  )
}
