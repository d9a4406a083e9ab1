// The roster, and those who are held though they are not on it.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Message } from '../../../messages/message.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { RosterChange } from '../../../node/members/roster-edits.js'
import { privacyPage } from '../../../print/pages.js'
import { rosterRows } from '../../../roster/exports.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { Action, type Entered, Form, LinkButton, SaveSheet } from '../../parts/actions.js'
import { Field, Select, Tick } from '../../parts/fields.js'
import { announce, Card, More, Page } from '../../parts/frame.js'
import { List, ShowMore } from '../../parts/lists.js'
import { Messages, Notice, Pending, Problem } from '../../parts/notices.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'
import { fileNames, heldTexts, memberTexts, readingTexts, texts } from '../../texts.js'
import { type Editing, Member } from './member.js'
import { RosterImport } from './roster-import.js'
import { Queue, SignUp } from './sign-up.js'

interface Props extends Editing {
  /** Counts the changes made on this page, so that each list is loaded again after one. */
  edits: number
}

function RosterCard({ edits, onChange }: Props) {
  const { call, self, status } = useSession()
  const { members, excluded } = self
  const [search, setSearch] = useState('')
  const [limit, setLimit] = useState(10)
  const loaded = useLoaded(() => call('listMembers', { search, limit }), [search, limit, edits, members, excluded])
  const { people = [], matching } = loaded.value ?? {}
  const save = async (format: SheetFormat): Promise<void> =>
    downloadRows(fileNames.roster(self), rosterRows((await call('listMembers', {})).people), format)
  const forAll = (label: string, who: 'sitting' | 'served' | 'everyone', isExcluded: boolean) => {
    const exclude = () => call('excludeMembers', { people: [], [who]: true, excluded: isExcluded }).then(onChange)
    return <Action label={label} onClick={exclude} />
  }
  return (
    <Card title={memberTexts.roster({ members, excluded })} lead={memberTexts.excludedMeans}>
      <Field type="search" label={memberTexts.search} onInput={setSearch} />
      {!loaded.value && <Pending loaded={loaded} />}
      {matching === 0 && <p role="status">{memberTexts.noneFound}</p>}
      <List items={people} entry={(person) => <Member key={person.id} person={person} onChange={onChange} />} />
      <ShowMore shown={people.length} all={matching ?? 0} onClick={() => setLimit(limit * 4)} />
      <div class="row divided">
        <SaveSheet label={memberTexts.download} onSave={save} />
        {status.sitting && forAll(memberTexts.excludeSitting, 'sitting', true)}
        {status.sitting && forAll(memberTexts.excludeServed, 'served', true)}
        {excluded > 0 && forAll(memberTexts.includeAll, 'everyone', false)}
      </div>
    </Card>
  )
}

function AddMember({ edits, onChange }: Props) {
  const { call } = useSession()
  const { fields } = memberTexts
  const { value } = useLoaded(() => call('listMembers', { limit: 0 }), [edits])
  const { matchBy, country } = value?.reading?.options ?? {}
  const matchingIn = ({ text }: Entered): Pick<Commands['addMember']['input'], 'matchBy' | 'country'> => {
    if (text('matchBy') === 'phone') return { matchBy: 'phone', country: text('country') }
    if (text('matchBy')) return { matchBy: 'none' }
    return matchBy ? { matchBy: 'email' } : {}
  }
  const add = async (entered: Entered): Promise<void> => {
    const [name, email, phone, shared] = ['name', 'email', 'phone', 'shared'].map(entered.text)
    onChange(await call('addMember', { name, email, phone, shared, ...matchingIn(entered) }))
    entered.clear()
  }
  const ways = Object.entries(readingTexts.matchBy)
  return (
    <Card title={memberTexts.add} lead={memberTexts.addLead}>
      <Form secondary submit={memberTexts.submit} onSubmit={add}>
        <div class="fields">
          <Field required name="name" label={fields.name} />
          <Field name="email" label={fields.email} />
          <Field name="phone" type="tel" label={fields.phone} />
        </div>
        <More title={memberTexts.sharedTitle}>
          <Field name="shared" label={fields.shared} hint={memberTexts.sharedHint} />
          <div class="fields" key={`${edits} ${matchBy} ${country}`}>
            <Select name="matchBy" label={fields.matchBy} options={ways} defaultValue={matchBy ?? ''} />
            <Field
              name="country"
              label={fields.country}
              placeholder={readingTexts.examples.country}
              defaultValue={country}
            />
          </div>
        </More>
      </Form>
    </Card>
  )
}

/** Former members and guests, how long they are kept, and the page that says so. */
function PrivacyCard({ edits, onChange }: Props) {
  const { call } = useSession()
  const [search, setSearch] = useState('')
  const facts = useLoaded(() => call('privacy', {}), [edits])
  const others = useLoaded(() => call('listOthers', { search }), [search, facts.value])
  const { error, run } = useTask()
  const { former = 0, guest = 0, keepsPast } = facts.value ?? {}
  const people = others.value?.people ?? []
  const setKept = (keep: boolean) => run(() => call('privacy', { keep }).then(facts.reload))
  const printPage = async (): Promise<void> => printSheets(privacyPage(texts, await call('privacy', {})))
  return (
    <Card title={heldTexts.title} lead={heldTexts.lead}>
      <Problem error={error ?? facts.error ?? others.error} />
      {former + guest > 0 && (
        <More title={heldTexts.others({ count: former + guest })}>
          <Field type="search" label={heldTexts.searchOthers} onInput={setSearch} />
          <List
            items={people}
            first={10}
            entry={(each) => <Member key={each.id} person={each} onChange={onChange} />}
          />
        </More>
      )}
      {keepsPast !== undefined && <Tick {...heldTexts.keep} defaultChecked={keepsPast} onChange={setKept} />}
      <Action label={heldTexts.print} onClick={printPage} />
    </Card>
  )
}

export function Members(): VNode {
  const { self, status } = useSession()
  const [{ edits, warnings }, setEdited] = useState({ edits: 0, warnings: [] as Message[] })
  const onChange = (change?: RosterChange): void => {
    setEdited((before) => ({ edits: before.edits + 1, warnings: change?.warningsSaid ?? [] }))
    if (change) announce(memberTexts.roster({ members: change.members, excluded: change.excluded }))
  }
  return (
    <Page title={memberTexts.title} lead={self.members > 0 ? memberTexts.lead : memberTexts.empty}>
      <Messages messages={warnings} />
      {self.members > 0 && status.round.phase === 'none' && (
        <Notice text={memberTexts.ready}>
          <LinkButton to="overview" label={memberTexts.next} />
        </Notice>
      )}
      {self.signUps > 0 && <Queue onChange={onChange} />}
      {self.members > 0 && <RosterCard edits={edits} onChange={onChange} />}
      <RosterImport onChange={onChange} />
      {!self.isWitness && <SignUp />}
      <AddMember edits={edits} onChange={onChange} />
      <PrivacyCard edits={edits} onChange={onChange} />
    </Page>
  )
}
