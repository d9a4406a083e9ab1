// Creating an assembly, changing it, showing its status, and backing it up.

import { ensure } from '../../errors.js'
import type { Repair } from '../../node/commands/recovering.js'
import type { BackupState } from '../../node/status/notices.js'
import { callNode, type NodeOptions, type OptionsOf, showCall, withNode } from '../terminal/connect.js'
import { readPieces, refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { type PassphraseOptions, readPassphrase } from '../terminal/input.js'
import { counted, type Lines, listed, note, report } from '../terminal/output.js'
import { statusLines } from '../views/status.js'

export async function set({ name, seats, ...options }: OptionsOf<'set'>): Promise<void> {
  ensure(name !== undefined || seats !== undefined, 'usage', 'Say what to change, with --name or --seats.')
  const { self } = await callNode(options, 'set', { name, seats })
  report(options, { ...self }, () => `${self?.name} has ${counted(self?.seats ?? 0, 'seat')} from the next round on.`)
}

export async function init({ name, seats, ...options }: OptionsOf<'init'>): Promise<void> {
  const { self } = await callNode(options, 'init', { name, seats }, { create: true })
  report(options, { ...self }, () => [
    `Created ${self?.name}, with ${counted(seats, 'seat')}. Its fingerprint is ${self?.fingerprint}.`,
  ])
}

export async function status(options: NodeOptions): Promise<void> {
  const current = { dashboard: null, ...(await callNode(options, 'status', {})) }
  report(options, current, () => statusLines(current))
}

const backupLines: Record<BackupState, string> = {
  ready:
    'If this device is stolen, `assembly restore FILE --new-key` shuts it out. Use the same passphrase for every backup, and do not store it here.',
  due: 'It could not yet shut out a thief. Make another once `assembly status` shows no problem, and nobody is awaited.',
  'other-passphrase':
    '!! It could not shut out a thief, since that takes the passphrase of the first backup. Keep that one, or make another with its passphrase.',
}

type BackupOptions = NodeOptions & PassphraseOptions

export async function backup(options: BackupOptions & { out: string; force?: boolean }): Promise<void> {
  const { out, force } = options
  refuseToOverwrite(out, force)
  const isFirst = async (): Promise<boolean> => !(await callNode(options, 'status', {})).hasPassphrase
  const passphrase = await readPassphrase(options, { confirm: true, isFirst })
  const { backup } = await withNode(options, async (call, files) => {
    await writeOutput(out, await files.backup(passphrase), { isPrivate: true })
    return call('status', {})
  })
  report(options, { out, backup }, () => [
    `Wrote ${out}. Keep it on another device. Without its passphrase, nobody can open it.`,
    backupLines[backup],
  ])
}

function repairLines({ salvaged, fetched, awaited, notes }: Repair): Lines {
  return [
    salvaged
      ? `The store was damaged, and has been repaired. Saved: the key, ${salvaged.roster === 'saved' ? 'the roster, ' : ''}` +
        `${counted(salvaged.saved, 'record')}.`
      : 'The store is sound.',
    fetched > 0 && `Fetched ${counted(fetched, 'record')} from the linked assemblies.`,
    awaited.length > 0 &&
      `Nothing is signed until we have heard from ${listed(awaited)}. Run \`assembly start\`, and leave it running.`,
    notes,
    salvaged &&
      `The old files are in ${salvaged.kept}. They hold the key and the members, so delete them once all is well. ` +
        'An erasure here deletes them too, and so does one in a linked assembly if all your lists were saved. ' +
        'Invitations that were not yet used no longer work. Have the disk checked, and make a backup.',
  ]
}

export async function repair(options: NodeOptions): Promise<void> {
  note('Checking the store. If anything is lost, the linked assemblies are asked for it, which can take a minute.')
  await showCall(options, 'repair', {}, repairLines)
}

export async function restore(path: string, options: BackupOptions & { newKey?: boolean }): Promise<void> {
  const { newKey } = options
  const pieces = await readPieces(path)
  const passphrase = await readPassphrase(options)
  const { self } = await withNode(options, (_, files) => files.restore(pieces, passphrase, newKey), { create: true })
  report(options, { ...self }, () => [
    `Restored ${self?.name}. Start it, and it catches up with the others before it signs anything.`,
    'Its roster is as it was when the backup was made. If that has changed since, import it again.',
    newKey
      ? [
          'It takes its new key as soon as it reaches another assembly. Until then the old key still works, so start it now.',
          'What the old key has done until then stands. Check `assembly result` and the links in `assembly status`.',
          'Once it has caught up, make a new backup with a new passphrase. The old backups will no longer work.',
        ]
      : [
          'Never run the old copy again: two nodes with one key would sign twice, which looks like cheating.',
          'If someone else may have the old copy, restore into another empty folder with --new-key instead.',
        ],
  ])
}
