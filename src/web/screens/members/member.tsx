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
import { Bullets, Code, Entry, Facts, nameOf, PersonLine } from '../../parts/lists.js'
import { Badge, Pending } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { answerTexts, filled, formatDate, heldTexts, memberTexts, seatTexts, words } from '../../texts.js'

export interface Editing {
  onChange(change: RosterChange): void
}

type Listed = Person & { excluded?: boolean; standing?: Found['standing'] }

function Details({ person: { id, name, email, phone, shared, other = {} } }: { person: Partial<Person> }): VNode {
  const { fields } = memberTexts
  const ours = [
    [fields.name, name],
    [fields.email, email],
    [fields.phone, phone],
    [heldTexts.id, id === email ? undefined : id],
    [fields.shared, shared === `email:${email}` ? undefined : shared?.replace(/^\w+:/, '')],
  ]
  const facts = [...ours, ...Object.entries(other)].filter(([, text]) => text)
  return <Facts facts={facts.map(([label = '', text]) => [label, <bdi key={label}>{text}</bdi>])} />
}

function Held({ person }: { person: Listed }): VNode {
  const { call } = useSession()
  const loaded = useLoaded(() => call('showMember', { person: person.id }), [person])
  const held = loaded.value
  if (!held) return <Pending loaded={loaded} label={words.loading} />
  const seats = held.seats.map(({ from, reason, sentTo }) =>
    heldTexts.seat({ from, reason: reason && seatTexts.reasons[reason].label, sentTo }),
  )
  const answers = held.answers.map(({ status, date, named, note, declinesAbove = [] }) => {
    const above = declinesAbove.length > 0 && heldTexts.notAbove({ names: declinesAbove })
    const parts = [
      answerTexts.statuses[status].label,
      date && formatDate(date),
      named && answerTexts.mayBeNamed,
      above,
      note,
    ]
    return parts.filter(Boolean).join(' · ')
  })
  const remarks = [
    ...(held.isAddedByHand ? [heldTexts.byHand] : []),
    ...(held.signedUp ? [heldTexts.signedUp({ day: held.signedUp.date })] : []),
    ...seats,
    ...answers,
  ]
  return (
    <>
      <Details person={held.person} />
      {remarks.length > 0 && <Bullets items={remarks} />}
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
          <Code text={ticket} />
        </More>
      ))}
      <div class="row">
        <Action
          label={heldTexts.download}
          onClick={() => download(`${nameOf(person)}.json`, JSON.stringify(held, null, 2))}
        />
      </div>
    </>
  )
}

function Edit({ person, onChange }: Editing & { person: Listed }): VNode {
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
    <Form secondary submit={answerTexts.save} onSubmit={save}>
      <p class="quiet">{heldTexts.editLead}</p>
      <div class="fields">
        <Field name="name" label={fields.name} defaultValue={person.name} />
        <Field name="email" label={fields.email} defaultValue={person.email} />
        <Field name="phone" type="tel" label={fields.phone} defaultValue={person.phone} />
        {agreed && <Field name="shared" label={fields.shared} defaultValue={agreed} />}
        {cells.map(([heading, cell], at) =>
          cell.includes('\n') ? (
            <TextArea key={heading} name={`cell-${at}`} label={heading} rows={3} defaultValue={cell} />
          ) : (
            <Field key={heading} name={`cell-${at}`} label={heading} defaultValue={cell} />
          ),
        )}
      </div>
    </Form>
  )
}

function Merge({ person, onChange }: Editing & { person: Listed }): VNode {
  const { call } = useSession()
  const [search, setSearch] = useState('')
  const loaded = useLoaded(
    async () => (search ? (await call('listMembers', { search, limit: 6 })).people : []),
    [search],
  )
  return (
    <>
      <Field type="search" label={heldTexts.findDouble} onInput={setSearch} />
      <ul class="entries">
        {loaded.value
          ?.filter(({ id }) => id !== person.id)
          .map((other) => {
            const merge = (
              <Action
                label={heldTexts.merge}
                subject={nameOf(other)}
                confirm={filled(heldTexts.confirmMerge, { name: nameOf(person), other: nameOf(other) })}
                onClick={() => call('mergeMembers', { first: person.id, second: other.id }).then(onChange)}
              />
            )
            return (
              <Entry key={other.id} actions={merge}>
                <PersonLine person={other} />
              </Entry>
            )
          })}
      </ul>
    </>
  )
}

export function Member({ person, onChange }: Editing & { person: Listed }): VNode {
  const { call } = useSession()
  const [isOpen, setOpen] = useState(false)
  const { excluded, standing = 'member' } = person
  const [name, people, isMember] = [nameOf(person), [person.id], standing === 'member']
  const onSaved = (change: RosterChange): void => {
    setOpen(false)
    onChange(change)
  }
  return (
    <li>
      <div>
        <PersonLine person={isMember ? person : { ...person, id: undefined }}>
          {excluded && <Badge tone="warning">{memberTexts.excluded}</Badge>}
          {standing !== 'member' && <Badge>{heldTexts.standings[standing]}</Badge>}
        </PersonLine>
      </div>
      <div class="row unprinted">
        <Button label={isOpen ? words.close : heldTexts.details} subject={name} onClick={() => setOpen(!isOpen)} />
        {isMember && (
          <Action
            label={excluded ? memberTexts.include : memberTexts.exclude}
            subject={name}
            onClick={() => call('excludeMembers', { people, excluded: !excluded }).then(onChange)}
          />
        )}
        <Action
          label={memberTexts.remove}
          subject={name}
          confirm={filled(memberTexts.confirmRemove, { name })}
          onClick={() => call('removeMembers', { people }).then(onChange)}
        />
      </div>
      {isOpen && (
        <div class="panel stack">
          <Held person={person} />
          {isMember && (
            <>
              <More title={heldTexts.edit}>
                <Edit person={person} onChange={onSaved} />
              </More>
              <More title={heldTexts.mergeTitle}>
                <Merge person={person} onChange={onSaved} />
              </More>
            </>
          )}
        </div>
      )}
    </li>
  )
}
