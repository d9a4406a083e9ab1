// The shared folder through which two homes keep in step: choosing it, and who has read what.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { FolderListing } from '../../../node/state/platform.js'
import { Action, Form } from '../../parts/actions.js'
import { Field } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Entry, usePaged } from '../../parts/lists.js'
import { Badge, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { folderTexts as texts } from '../../texts.js'

const tones = { asked: 'plain', refused: 'bad', unread: 'plain', inStep: 'good' } as const

function Subfolders({ listing, onOpen }: { listing: FolderListing; onOpen(path: string): void }): VNode {
  const { parent, folders } = listing
  const [shown, more] = usePaged([...(parent ? [{ name: texts.up, path: parent }] : []), ...folders], 20)
  return (
    <>
      <bdi class="strong block">{listing.path}</bdi>
      <ul class="entries">
        {shown.map(({ name, path }) => (
          <Entry key={path}>
            <button type="button" class="link" onClick={() => onOpen(path)}>
              <bdi>{name}</bdi>
            </button>
          </Entry>
        ))}
      </ul>
      {more}
    </>
  )
}

/** A page cannot learn a folder's path from the browser's own dialog, so the node lists the folders. */
export function FolderForm({ submit = texts.use, onChosen }: { submit?: string; onChosen?(): unknown }): VNode {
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
      {listing ? (
        <Subfolders key={listing.path} listing={listing} onOpen={open} />
      ) : (
        <Action label={texts.browse} onClick={() => open(path)} />
      )}
      <Problem error={error} />
    </Form>
  )
}

export function FolderCard(): VNode {
  const { call, status } = useSession()
  const { path, links = [] } = status.reach.folder ?? {}
  const [shown, more] = usePaged(links, 10)
  if (!path) {
    return (
      <Card title={texts.title} lead={texts.lead}>
        <FolderForm />
      </Card>
    )
  }
  return (
    <Card title={texts.title} lead={texts.keepRunning}>
      <p role="status">{texts.inUse({ path })}</p>
      {links.length === 0 && <p>{texts.nobodyYet}</p>}
      <ul class="entries">
        {shown.map(({ key, name, state }) => (
          <Entry key={key}>
            <bdi class="strong">{name}</bdi> <Badge tone={tones[state]}>{texts.states[state]}</Badge>
            {state !== 'inStep' && <span class="quiet block">{texts.hints[state]}</span>}
          </Entry>
        ))}
      </ul>
      {more}
      <More key={path} title={texts.change}>
        <FolderForm />
        <Action label={texts.stop} confirm={texts.confirmStop} onClick={() => call('folder', { path: null })} />
      </More>
    </Card>
  )
}
