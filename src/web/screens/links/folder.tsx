// The shared folder through which two homes keep in step: choosing it, and who has read what.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { FolderListing } from '../../../node/state/platform.js'
import { Action, Form, NameButton } from '../../parts/actions.js'
import { Field } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Entry, List } from '../../parts/lists.js'
import { Badge, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { folderTexts as texts } from '../../texts.js'

function Subfolders({ listing, onOpen }: { listing: FolderListing; onOpen(path: string): void }) {
  const { parent, folders } = listing
  const entry = ({ name, path }: (typeof folders)[number]) => (
    <Entry key={path}>
      <NameButton label={name} onClick={() => onOpen(path)} />
    </Entry>
  )
  return (
    <>
      <bdi class="strong block">{listing.path}</bdi>
      <List items={parent ? [{ name: texts.up, path: parent }, ...folders] : folders} first={20} entry={entry} />
    </>
  )
}

/** A page cannot learn a folder's path from the browser's own dialog, so the node lists the folders. */
export function FolderForm({ submit = texts.use, onChosen }: { submit?: string; onChosen?(): unknown }) {
  const { call, device, status } = useSession()
  const [path, setPath] = useState(status.reach.folder?.path ?? '')
  const [listing, setListing] = useState<FolderListing>()
  const { error, run } = useTask()
  const open = (wanted: string): Promise<void> =>
    run(async () => {
      const found = await device.call('folders', { path: wanted })
      setListing(found)
      setPath(found.path)
    })
  return (
    <Form submit={submit} onSubmit={() => call('folder', { path }).then(onChosen)}>
      <Field {...texts.field} required value={path} onInput={setPath} />
      {!listing && <Action label={texts.browse} onClick={() => open(path)} />}
      {listing && <Subfolders key={listing.path} listing={listing} onOpen={open} />}
      <Problem error={error} />
    </Form>
  )
}

const tones = { asked: 'plain', refused: 'bad', unread: 'plain', inStep: 'good' } as const

export function FolderCard(): VNode {
  const { call, status } = useSession()
  const { path, links = [] } = status.reach.folder ?? {}
  if (!path) {
    return (
      <Card title={texts.title} lead={texts.lead}>
        <FolderForm />
      </Card>
    )
  }
  const entry = ({ key, name, state }: (typeof links)[number]) => (
    <Entry key={key} name={name} notes={[state !== 'inStep' && texts.hints[state]]}>
      <Badge tone={tones[state]}>{texts.states[state]}</Badge>
    </Entry>
  )
  return (
    <Card title={texts.title} lead={texts.keepRunning}>
      <p role="status">{texts.inUse({ path })}</p>
      {links.length === 0 && <p>{texts.nobodyYet}</p>}
      <List items={links} first={10} entry={entry} />
      <More key={path} title={texts.change}>
        <FolderForm />
        <Action label={texts.stop} confirm={texts.confirmStop} onClick={() => call('folder', { path: null })} />
      </More>
    </Card>
  )
}
