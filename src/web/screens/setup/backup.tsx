// Backing up, restoring and repairing an assembly.

import { base64 } from '@scure/base'
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { ensure } from '../../../errors.js'
import type { Call } from '../../../node/commands/calls.js'
import { download } from '../../downloads.js'
import { type Entered, Form } from '../../parts/actions.js'
import { Field, FileDrop } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Notice } from '../../parts/notices.js'
import { type Device, type Session, useSession } from '../../session.js'
import { backupTexts, fileNames, hostingTexts, listOf, repairTexts } from '../../texts.js'
import { bytesOf } from '../../workers/files.js'

/** What a restored node could not get back from its neighbours: its roster, its links and the names of its members. */
function worthSaving({ self, status: { assemblies, sitting, household = [] } }: Session): string {
  const hosted = household.slice(1).map(({ key }) => key)
  return JSON.stringify([
    self.members,
    self.excluded,
    assemblies[0].parents,
    assemblies[0].children,
    sitting?.round,
    ...hosted,
  ])
}

function noteName({ self }: Session): string {
  return `backed-up/${self.key}`
}

/** A browser may clear what a page has stored, so only an assembly that lives in one is reminded. */
export function isBackupDue(session: Session): boolean {
  const isFirst = session.status.assemblies[0].host === null
  return (
    session.device.kind === 'browser' && isFirst && localStorage.getItem(noteName(session)) !== worthSaving(session)
  )
}

export function Backup(): VNode {
  const session = useSession()
  const names = (session.status.household ?? []).map(({ name }) => name)
  const save = async ({ text, clear }: Entered): Promise<void> => {
    ensure(text('passphrase') === text('again'), 'usage', backupTexts.differ)
    const { device, self, status } = session
    const passphrase = text('passphrase') ?? ''
    const { name } = status.household?.[0] ?? self
    download(
      `${fileNames.backup({ name, day: new Date().toISOString().slice(0, 10) })}.backup`,
      device.kind === 'laptop'
        ? await device.backup(passphrase)
        : new Uint8Array(base64.decode((await session.call('backup', { passphrase })).backup)),
    )
    localStorage.setItem(noteName(session), worthSaving(session))
    clear()
    await session.call('status', {})
    announce(backupTexts.saved)
  }
  return (
    <Card title={backupTexts.title} lead={backupTexts.lead}>
      {names.length > 1 && <p>{hostingTexts.inBackup({ names: listOf(names) })}</p>}
      <p>{backupTexts.againstTheft}</p>
      {session.status.backup === 'other-passphrase' && (
        <Notice tone="warning">
          <p>{backupTexts.otherPassphrase}</p>
        </Notice>
      )}
      <Form submit={backupTexts.submit} waiting={backupTexts.waiting} onSubmit={save}>
        <Field required type="password" name="passphrase" label={backupTexts.passphrase} hint={backupTexts.hint} />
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
  return (
    <Form
      secondary
      submit={newKey ? backupTexts.restoreNewKey : backupTexts.restore}
      waiting={backupTexts.restoring}
      onSubmit={restore}
    >
      <FileDrop
        label={backupTexts.file}
        hint={newKey ? backupTexts.newKeyHint : backupTexts.onlyOne}
        file={file}
        onFile={setFile}
      />
      <Field required type="password" name="passphrase" label={backupTexts.passphrase} />
    </Form>
  )
}

interface RepairProps {
  call: Call
  secondary?: boolean
  onDone(news: string): void
}

export function Repair({ call, secondary, onDone }: RepairProps): VNode {
  const repair = async (): Promise<void> => {
    const { salvaged } = await call('repair', {})
    onDone(salvaged ? repairTexts.repaired({ hasRoster: salvaged.roster === 'saved' }) : repairTexts.sound)
  }
  return <Form secondary={secondary} submit={repairTexts.submit} waiting={repairTexts.waiting} onSubmit={repair} />
}
