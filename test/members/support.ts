// Looking for a person everywhere: in what the commands give, and in every version of every value on the disk.
import { hexToBytes } from '@noble/hashes/utils.js'
import { identityFrom } from '../../src/core/crypto/signature.js'
import { openMail } from '../../src/node/network/boxes.js'
import { unpackBox } from '../../src/node/store/packing.js'
import { versionsStoredIn } from '../outreach/support.js'

const textOf = (bytes) => Buffer.from(bytes ?? []).toString()

/**
 * All the text in these programs' folders, or in a browser's keys and values. Each box, however old, is opened with every
 * key that any of them has.
 */
export function allReadableIn(places) {
  const stored = places.map((place) => (Array.isArray(place) ? place : versionsStoredIn(place)))
  const valuesAt = (versions, prefix) => versions.filter(({ key = '', value }) => key.startsWith(prefix) && value)
  const secrets = valuesAt(stored.flat(), 'value/identity').map(({ value }) => JSON.parse(textOf(value.subarray(32))))
  const identities = [...new Set(secrets)].map((secret) => identityFrom(hexToBytes(secret)))
  const labels = valuesAt(stored.flat(), 'mail/label/')
  return stored.map((versions) => {
    const boxes = valuesAt(versions, 'mail/body/').map(({ key, value: body }) => {
      const slot = key.slice('mail/body/'.length)
      const box = labels.map(({ value }) => unpackBox(slot, [value, body])).find(Boolean)
      if (!box) throw new Error('A body is on the disk, and no label is left by which to open it.')
      return JSON.stringify(identities.map((identity) => openMail(identity, box)))
    })
    return [...versions.map(({ value }) => textOf(value)), ...boxes].join('\n')
  })
}

const views = [
  ...['status', 'listMembers', 'listOthers', 'signUps', 'result', 'waiting', 'recipients', 'receipts'],
  ...['notice', 'history', 'export', 'privacy'],
]

/** All that the screens and the exports of one assembly are made from. */
export async function allShownBy(call) {
  // A term of an older version has no waiting list.
  const { version } = await call('result', {})
  const asked = views.filter((view) => version >= 3 || view !== 'waiting')
  const shown = await Promise.all([...asked.map((view) => call(view, {})), call('recipients', { left: true })])
  return JSON.stringify(shown)
}
