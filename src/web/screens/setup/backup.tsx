// Backing up, restoring, repairing and erasing an assembly.

import { base64 } from '@scure/base'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { ensure } from '../../../errors.js'
import type { Call } from '../../../node/commands/calls.js'
import { randomPassphrase } from '../../../node/store/passphrase.js'
import { download } from '../../downloads.js'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { Field, FileDrop } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Notice } from '../../parts/notices.js'
import { type Device, type Session, useSession } from '../../session.js'
import { backupTexts, fileNames, hostingTexts, listOf, repairTexts, settingsTexts } from '../../texts.js'
import { bytesOf } from '../../workers/files.js'

/** What a restored node could not get back from its neighbours: its roster, its links and the names of its members. */
function worthSaving({ self, status: { assemblies, sitting, household = [] } }: Session): string {
  const hosted = household.slice(1).map(({ key }) => key)
  const [{ parents, children }] = assemblies
  return JSON.stringify([self.members, self.excluded, parents, children, sitting?.round, ...hosted])
}

function noteName({ self }: Session): string {
  return `backed-up/${self.key}`
}

/** A browser may clear what a page has stored, so only an assembly that lives in one is reminded. */
export function isBackupDue(session: Session): boolean {
  const isInBrowser = session.device.kind === 'browser' && session.status.assemblies[0].host === null
  return isInBrowser && localStorage.getItem(noteName(session)) !== worthSaving(session)
}

async function backupOf({ device, call }: Session, passphrase: string): Promise<BlobPart> {
  if (device.kind === 'laptop') return device.backup(passphrase)
  return new Uint8Array(base64.decode((await call('backup', { passphrase })).backup))
}

export function Backup(): VNode {
  const session = useSession()
  const { self, status } = session
  const names = (status.household ?? [self]).map(({ name }) => name)
  const [suggested] = useState(randomPassphrase)
  const save = async ({ text, clear }: Entered): Promise<void> => {
    ensure(text('passphrase') === text('again'), 'usage', backupTexts.differ)
    const fileName = fileNames.backup({ name: names[0], day: new Date().toISOString().slice(0, 10) })
    download(`${fileName}.backup`, await backupOf(session, text('passphrase') ?? ''))
    localStorage.setItem(noteName(session), worthSaving(session))
    clear()
    await session.call('status', {})
    announce(backupTexts.saved)
  }
  return (
    <Card title={backupTexts.title} lead={backupTexts.lead}>
      {names.length > 1 && <p>{hostingTexts.inBackup({ names: listOf(names) })}</p>}
      <p>{backupTexts.againstTheft}</p>
      {status.backup === 'other-passphrase' && <Notice tone="warning" text={backupTexts.otherPassphrase} />}
      <Form submit={backupTexts.submit} waiting={backupTexts.waiting} onSubmit={save}>
        {!status.hasPassphrase ? (
          <Field
            required
            key="first"
            name="passphrase"
            label={backupTexts.passphrase}
            hint={backupTexts.suggested}
            defaultValue={suggested}
          />
        ) : (
          <Field required type="password" name="passphrase" label={backupTexts.passphrase} hint={backupTexts.hint} />
        )}
        <Field required type="password" name="again" label={backupTexts.again} />
      </Form>
    </Card>
  )
}

/** With `newKey`, the device that the backup came from is shut out. */
export function Restore({ device, call, newKey = false }: { device: Device; call: Call; newKey?: boolean }): VNode {
  const [file, setFile] = useState<File>()
  const restore = async ({ text }: Entered): Promise<void> => {
    ensure(file, 'usage', backupTexts.chooseFirst)
    const passphrase = text('passphrase') ?? ''
    if (device.kind === 'laptop') await device.restore(file, passphrase, newKey).then(() => call('status', {}))
    else await call('restore', { backup: base64.encode(await bytesOf(file)), passphrase, newKey })
  }
  const submit = newKey ? backupTexts.restoreNewKey : backupTexts.restore
  const hint = newKey ? backupTexts.newKeyHint : backupTexts.onlyOne
  return (
    <Form secondary submit={submit} waiting={backupTexts.restoring} onSubmit={restore}>
      <FileDrop label={backupTexts.file} hint={hint} file={file} onFile={setFile} />
      <Field required type="password" name="passphrase" label={backupTexts.passphrase} />
    </Form>
  )
}

export function Repair({ call, secondary, onDone }: { call: Call; secondary?: boolean; onDone(news: string): void }) {
  const repair = async (): Promise<void> => {
    const { salvaged } = await call('repair', {})
    onDone(salvaged ? repairTexts.repaired({ hasRoster: salvaged.roster === 'saved' }) : repairTexts.sound)
  }
  return <Form secondary={secondary} submit={repairTexts.submit} waiting={repairTexts.waiting} onSubmit={repair} />
}

export function Erase({ erase }: { erase(): Promise<void> }) {
  return <Action label={settingsTexts.erase} confirm={settingsTexts.confirmErase} onClick={erase} />
}
