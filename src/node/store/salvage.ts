// Makes a sound store from what is left of a damaged one. See "Repair" in src/node/store/README.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { identityFrom } from '../../core/crypto/signature.js'
import { parseJson } from '../../core/records/fields.js'
import type { Profile, Signed } from '../../core/records/kinds.js'
import { encodeRecord, idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Disk, Keys, Remains } from './keys.js'
import {
  type Box,
  type Contents,
  type DataLoss,
  freshLocal,
  type StoredRecord,
  type StoredRoster,
  startingOver,
  type Values,
} from './layout.js'
import {
  genuineIn,
  keyAt,
  keyOf,
  keysOfSlot,
  labelPrefix,
  packValue,
  sumIn,
  unpack,
  unpackBox,
  unpackEntry,
} from './packing.js'
import { emptyRoster, peopleKey, unpackPage, unpackPeople, wholeRoster } from './roster.js'
import { Store } from './store.js'

export interface Salvaged {
  /** Where the damaged store is now. */
  kept: string
  roster: 'saved' | NonNullable<DataLoss['roster']>
  saved: number
  /** How many records are known to be lost. */
  lost: number
}

async function read(keys: Keys, key: string): Promise<Uint8Array | undefined> {
  return (await keys.get([key]).catch(() => []))[0]
}

/** Version 1 kept a value under its bare name. */
async function valueIn<Name extends keyof Values>(keys: Keys, name: Name): Promise<Values[Name] | undefined> {
  const bytes = unpack(keyOf(name), await read(keys, keyOf(name))) ?? (await read(keys, name))
  return bytes && (parseJson(bytes) as Values[Name] | undefined)
}

/** Every sound record, even after a gap. If we dropped one of our own, we might sign a second in its place. */
async function* recordsIn({ keys, spare }: Remains, positions: number[]): AsyncGenerator<StoredRecord> {
  const seen = new Set<string>()
  for (const position of positions) {
    const { id, bytes } = unpackEntry(keyAt('entry', position), await read(keys, keyAt('entry', position))) ?? {}
    const record = id && bytes ? { id, bytes } : genuineIn(await read(keys, keyAt('record', position)))
    if (!record || seen.has(record.id)) continue
    seen.add(record.id)
    yield record
  }
  for (const profile of spare?.profiles ?? []) {
    if (!seen.has(idOf(profile))) yield { id: idOf(profile), bytes: encodeRecord(profile) }
  }
}

/** A box that is lost, or is not the latest, comes back from the others who hold it. */
async function mailIn(keys: Keys): Promise<Box[]> {
  const boxes: Box[] = []
  for (const key of await keys.list(labelPrefix)) {
    const slot = key.slice(labelPrefix.length)
    const box = unpackBox(slot, await keys.get(keysOfSlot(slot)).catch(() => []))
    if (box) boxes.push(box)
  }
  return boxes
}

/** Before version 3, the head held the whole roster. */
async function rosterIn({ keys, spare, isLatest }: Remains): Promise<{ roster: StoredRoster; isLatest: boolean }> {
  const head = await valueIn(keys, 'roster')
  const packed = await read(keys, peopleKey)
  const lists = unpackPeople(packed)
  let isWhole = head !== undefined && head.peopleSum === (lists && packed && sumIn(packed))
  const roster = await wholeRoster({ ...emptyRoster(), ...head, ...lists }, async (key) => {
    const sum = head?.columns?.sums[key]
    const page = sum ? unpackPage(key, sum, await read(keys, key)) : new Map()
    isWhole &&= page !== undefined
    return page ?? new Map()
  })
  return { roster, isLatest: isWhole && (spare ? spare.rosterSum === sumIn(packValue('roster', head)[1]) : isLatest) }
}

/** Writes a store beside the old one, and reads all of it back before it takes the old one's place. */
export function replaceStore(disk: Disk, contents: Contents): Promise<string> {
  return disk.replace(async (keys) => {
    const store = new Store(disk.location, { keys })
    await store.fill(contents)
    await store.readRoster()
    await store.contents()
    await store.readThrough()
  })
}

export async function salvage(disk: Disk): Promise<Salvaged> {
  const { keys, ...left } = await disk.remains()
  const spare = left.spare ?? (await valueIn(keys, 'spare'))
  const remains = { ...left, keys, spare }
  try {
    const identity = spare?.identity ?? (await valueIn(keys, 'identity'))
    ensure(identity && /^[0-9a-f]{64}$/.test(identity), 'store-damaged', say('beyondRepair', { lost: 'key' }))
    const { key } = identityFrom(hexToBytes(identity))
    const listed = [...(await keys.list('entry/')), ...(await keys.list('record/'))]
    const positions = [...new Set(listed.map((each) => Number(each.split('/')[1])))].sort((one, other) => one - other)
    let saved = 0
    let profile: Profile | undefined
    for await (const { bytes } of recordsIn(remains, positions)) {
      const record = parseJson(bytes) as Signed
      if (record.kind === 'profile' && record.author === key && record.number > (profile?.number ?? 0)) profile = record
      saved++
    }
    ensure(profile, 'store-damaged', say('beyondRepair', { lost: 'name and links' }))

    const { roster, isLatest } = await rosterIn(remains)
    const fate = isLatest ? undefined : roster.people.length > 0 ? 'earlier' : 'lost'
    const local = { ...freshLocal(), ...(spare?.local ?? (await valueIn(keys, 'local'))), ...startingOver() }
    const length = spare?.length ?? (await valueIn(keys, 'length')) ?? positions.length
    local.setback = { cause: 'repaired', roster: fate ?? local.setback?.roster, length }
    const outreach = await valueIn(keys, 'outreach')
    const hasAll = isLatest && (outreach?.revision ?? 0) >= (local.outreachRevision ?? 0)
    local.damagedStores = hasAll && local.damagedStores !== 'needed' ? 'redundant' : 'needed'
    const records = recordsIn(remains, positions)
    const kept = await replaceStore(disk, { identity, roster, local, outreach, mail: await mailIn(keys), records })
    return { kept, roster: local.setback.roster ?? 'saved', saved, lost: Math.max(0, length - saved) }
  } finally {
    await keys.close()
  }
}
