// The roster.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Message } from '../../../messages/message.js'
import type { RosterChange } from '../../../node/members/roster-edits.js'
import { rosterRows } from '../../../roster/exports.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { Action, Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, Select } from '../../parts/fields.js'
import { announce, Card, More, Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Messages, NextStep, Pending } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { fileNames, memberTexts, readingTexts, words } from '../../texts.js'
import { type Editing, Member } from './member.js'
import { RosterImport } from './roster-import.js'

const Queue = lazy(() => import('./sign-up.js'), 'Queue')
const Privacy = lazy(() => import('./privacy.js'), 'Privacy')
const SignUp = lazy(() => import('./sign-up.js'), 'SignUp')

function Roster({ edits, onChange }: Editing & { edits: number }): VNode {
  const { call, self, status } = useSession()
  const [search, setSearch] = useState('')
  const [limit, setLimit] = useState(10)
  const loaded = useLoaded(
    () => call('listMembers', { search, limit }),
    [search, limit, edits, self.members, self.excluded],
  )
  const { people = [], matching } = loaded.value ?? {}
  const save = async (format: SheetFormat): Promise<void> => {
    const everyone = (await call('listMembers', {})).people
    await downloadRows(fileNames.roster(self), rosterRows(everyone), format)
  }
  const exclude = (who: { sitting?: true; served?: true; everyone?: true; excluded: boolean }): Promise<void> =>
    call('excludeMembers', { people: [], ...who }).then(onChange)
  return (
    <Card
      title={memberTexts.roster({ members: self.members, excluded: self.excluded })}
      lead={memberTexts.excludedMeans}
    >
      <Field type="search" label={memberTexts.search} onInput={setSearch} />
      <Pending loaded={loaded} label={words.loading} />
      {matching === 0 && <p role="status">{memberTexts.noneFound}</p>}
      <ul class="entries">
        {people.map((person) => (
          <Member key={person.id} person={person} onChange={onChange} />
        ))}
      </ul>
      {matching !== undefined && matching > people.length && (
        <div class="row">
          <Button label={words.showMore} onClick={() => setLimit(limit * 4)} />
          <span class="quiet">{words.showing({ shown: people.length, all: matching })}</span>
        </div>
      )}
      <div class="row divided">
        <SaveSheet label={memberTexts.download} onSave={save} />
        {status.sitting && (
          <Action label={memberTexts.excludeSitting} onClick={() => exclude({ sitting: true, excluded: true })} />
        )}
        {status.sitting && (
          <Action label={memberTexts.excludeServed} onClick={() => exclude({ served: true, excluded: true })} />
        )}
        {self.excluded > 0 && (
          <Action label={memberTexts.includeAll} onClick={() => exclude({ everyone: true, excluded: false })} />
        )}
      </div>
    </Card>
  )
}

function AddMember({ edits, onChange }: Editing & { edits: number }): VNode {
  const { call } = useSession()
  const { fields } = memberTexts
  const usual = useLoaded(async () => (await call('listMembers', { limit: 0 })).reading?.options, [edits]).value
  const add = async ({ text, clear }: Entered): Promise<void> => {
    onChange(
      await call('addMember', {
        name: text('name'),
        email: text('email'),
        phone: text('phone'),
        shared: text('shared'),
        ...(text('matchBy') === 'phone'
          ? { matchBy: 'phone', country: text('country') }
          : text('matchBy')
            ? { matchBy: 'none' }
            : usual?.matchBy && { matchBy: 'email' }),
      }),
    )
    clear()
  }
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
          <div class="fields" key={`${edits} ${usual?.matchBy} ${usual?.country}`}>
            <Select
              name="matchBy"
              label={fields.matchBy}
              options={Object.entries(readingTexts.matchBy)}
              defaultValue={usual?.matchBy ?? ''}
            />
            <Field
              name="country"
              label={fields.country}
              placeholder={readingTexts.examples.country}
              defaultValue={usual?.country}
            />
          </div>
        </More>
      </Form>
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
        <NextStep text={memberTexts.ready} link={memberTexts.next} to="overview" />
      )}
      {self.signUps > 0 && <Queue onChange={onChange} />}
      {self.members > 0 && <Roster edits={edits} onChange={onChange} />}
      <RosterImport onChange={onChange} />
      {!self.isWitness && <SignUp />}
      <AddMember edits={edits} onChange={onChange} />
      <Privacy edits={edits} onChange={onChange} />
    </Page>
  )
}
