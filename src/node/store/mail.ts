// Boxes of mail as they lie in a store. A label is kept apart from its body, so that a start need not read every body.

import { parseJson } from '../../core/records/fields.js'
import type { Put } from './keys.js'
import type { Box, Label } from './layout.js'
import { pack, packJson, unpack } from './packing.js'

export const mailPrefix = 'mail/'
export const labelPrefix = `${mailPrefix}label/`

/** A node holds at most one box in each slot. */
export function slotOf({ from, to, about }: Pick<Label, 'from' | 'to' | 'about'>): string {
  return about ? `${from}/${to}/${about}` : `${from}/${to}`
}

export function keysOfSlot(slot: string): [label: string, body: string] {
  return [labelPrefix + slot, `${mailPrefix}body/${slot}`]
}

export function packBox({ label, body }: Box): Put[] {
  const [labelKey, bodyKey] = keysOfSlot(slotOf(label))
  return [
    [labelKey, packJson(labelKey, label)],
    [bodyKey, pack(`${bodyKey}/${label.hash}`, body)],
  ]
}

export function unpackLabel(key: string, packed: Uint8Array | undefined): Label | undefined {
  return parseJson(unpack(key, packed)) as Label | undefined
}

/** The body's checksum covers the label's hash, so a repair cannot pair a label with an earlier body. */
export function unpackBox(slot: string, [packedLabel, packedBody]: (Uint8Array | undefined)[]): Box | undefined {
  const [labelKey, bodyKey] = keysOfSlot(slot)
  const label = unpackLabel(labelKey, packedLabel)
  const body = label && unpack(`${bodyKey}/${label.hash}`, packedBody)
  return label && body && { label, body }
}
