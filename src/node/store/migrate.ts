// Brings an older store up to date. See "Older stores" in src/node/store/README.md.

import { utf8 } from '../../core/crypto/hash.js'
import { parseJson } from '../../core/records/fields.js'
import type { AssemblyError } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import type { Keys, Put } from './keys.js'
import type { StoredRoster, Values } from './layout.js'
import { genuineIn, keyAt, keyOf, packRecord, packValue, unpack, unpackJson } from './packing.js'
import { packRoster } from './roster.js'

const batchBytes = 2 ** 22

/** The new keys are written beside the old and read back. Until the last write, it is still a store of version 1. */
export async function fromVersion1(keys: Keys, damaged: (reason: Text) => AssemblyError): Promise<void> {
  const records = await keys.list('record/')
  // A node that had lost one of its own records could sign a second in its place.
  if (records.some((key, position) => key !== keyAt('record', position))) throw damaged(say('recordsMissing'))
  const names = ['identity', 'roster', 'local', ...(await keys.list('cursor/'))] as (keyof Values)[]
  const outdated: Put[] = names.map((name) => [name])
  let waiting: Put[] = []
  let bytes = 0
  const flush = async (): Promise<void> => {
    await keys.write(waiting)
    const written = await keys.get(waiting.map(([key]) => key))
    if (waiting.some(([key], index) => !unpack(key, written[index]))) throw damaged(say('diskAltersWrites'))
    waiting = []
    bytes = 0
  }

  for (const [position, key] of records.entries()) {
    const record = genuineIn((await keys.get([key]))[0])
    if (!record) throw damaged(say('recordNotGenuine', { number: position + 1 }))
    // A bulky record stays where it is.
    const [entry, whole] = packRecord(position, record)
    if (!whole) outdated.push([key])
    waiting.push(entry)
    bytes += record.bytes.length
    if (bytes > batchBytes) await flush()
  }
  for (const [index, stored] of (await keys.get(names)).entries()) {
    const value = stored && parseJson(stored)
    if (value === undefined) throw damaged(say('valueUnreadable', { name: names[index] }))
    waiting.push(packValue(names[index], value))
  }
  waiting.push(packValue('length', records.length))
  await flush()
  await keys.keepSpare?.(null)
  await keys.write([['version', utf8('2')], ...outdated])
}

/** Splits the roster into its head, its people and their columns, in one write. */
export async function fromVersion2(keys: Keys, damaged: (reason: Text) => AssemblyError): Promise<void> {
  const roster = unpackJson<StoredRoster>(keyOf('roster'), (await keys.get([keyOf('roster')]))[0])
  if (!roster) throw damaged(say('valueDamaged', { name: 'roster' }))
  const { puts, pages } = await packRoster(roster)
  await keys.write([...pages, ...puts, ['version', utf8('3')]])
  await keys.purge?.('roster')
}
