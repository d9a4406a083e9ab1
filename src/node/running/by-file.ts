// Links and records that travel in files, with no network. See "A file" in protocol/files.md.

import { canonical, utf8 } from '../../core/crypto/hash.js'
import { parseJson } from '../../core/records/fields.js'
import type { Profile, Signed } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { checkBox } from '../network/boxes.js'
import { type Contents, type Cover, fileLimits, openEnvelope, type Reader, writeEnvelope } from '../network/envelope.js'
import { hashToken, readTarget } from '../network/invitation.js'
import { requireCurrent } from '../network/key-steps.js'
import { type Arrival, asArrivals, lengthOnLeaving, readArrival } from '../network/log.js'
import type { Core } from '../state/core.js'
import { correspondentOf, merged, outside, withCorrespondents } from '../state/correspondents.js'
import { shortIdOf } from '../state/mail.js'
import { type Named, named, nameOf, pick } from '../state/names.js'
import { callBy } from '../state/roll-calls.js'
import { ownTerm } from '../state/roster-index.js'
import type { Correspondent, Span } from '../store/layout.js'
import { admitChild, type Joined, partyOf, refuseCycle, spent, takeProfile } from './links.js'

/** How many of the federation can open a file, besides those whom it is for. */
const maxExtraReaders = 32
const idDigits = 16
const maxFarewellBytes = 2 ** 23

export interface Sent {
  file: string
  to: Named[]
  /** A box of mail counts as one, here and in `taken`. */
  records: number
  /** Not everything fitted. The rest follows once they have answered. */
  more: boolean
}

export interface Received {
  from: Named
  /** Whether this file made its sender our child. */
  joined: boolean
  taken: number
  /** Records that rest on others which we lack, or that there is no room for. */
  putOff: number
  /** The file handed its sender, a joint assembly, to this program. */
  runsHere?: boolean
}

/** Names the parent in our profile at once, so that the first file completes the link at the parent's end. */
export async function joinByFile(core: Core, target: string, byFolder = false): Promise<Joined> {
  const invitation = readTarget(target)
  ensure(typeof invitation !== 'string', 'usage', say('fileJoinNeedsInvitation'))
  ensure(!core.local.isWitness, 'usage', say('witnessNotByFile'))
  const { purpose, key, signer, name, token } = invitation
  ensure(purpose === 'child', 'usage', say('invitationIsForRelay'))
  await core.change(() => {
    core.checkCaughtUp()
    refuseCycle(core, invitation, partyOf(core.profile))
    const parent = { key, name, signer, token, ourEpoch: core.epoch, holds: [], told: [] }
    const { local } = withCorrespondents(core, [byFolder ? { ...parent, folder: {} } : parent])
    return {
      records: core.revise({ parents: [...new Set([...core.profile.parents, key])].sort() }),
      local: { ...local, farewells: core.local.farewells.filter((each) => each.key !== key) },
    }
  })
  return { status: 'pending', parent: named(key, name), ...(byFolder ? { byFolder } : { byFile: true }) }
}

/** Whom a file is for: `wanted`, or else those whom we already write to, or else our neighbours. */
function addressees(core: Core, wanted: string | undefined): string[] {
  const { correspondents = [], farewells } = core.local
  const neighbours = [...core.neighbours, ...farewells.map(({ key }) => key)]
  const everyone = [...new Set([...neighbours, ...core.ledger.graph.keys()])].filter((key) => key !== core.key)
  ensure(everyone.length > 0, 'link-unknown', say('nobodyToSendTo'))
  const choices = everyone.map((key) => nameOf(core, key))
  if (wanted !== undefined) return [pick(choices, wanted, say('linkedAssemblies')).key]
  const usual = correspondents.map(({ key }) => key).filter((key) => everyone.includes(key))
  return usual.some((key) => core.ledger.isLinked(key)) ? usual : [...new Set([...usual, ...neighbours])]
}

/** Closes a file to each reader's present key. Of a parent that has yet to answer, we have only its invitation's word. */
export function fileFrom(core: Core, readers: Reader[], contents: Contents): string {
  const { keys } = core.ledger.records
  const keyed = readers.map((reader) => {
    const { key, signer } = correspondentOf(core, reader.key)
    const isAhead = signer && keys.generationOf({ author: key, signer }) === -1
    return { ...reader, signer: isAhead ? signer : keys.current(key) }
  })
  return writeEnvelope(core.identity, keyed, contents, keys.pathOf(core.key))
}

/** Our profile. For a parent in which we had seats, it follows what that parent lacks of our log up to our leaving. */
async function farewellTo(core: Core, { key, holds }: Correspondent): Promise<string> {
  const { log } = core.ledger
  const lines = [canonical(core.profile)]
  let room = maxFarewellBytes
  // If not everything fits, the latest records matter most.
  for (const position of [...outside(holds, lengthOnLeaving(core, key))].reverse()) {
    if (log[position].bytes > room) continue
    room -= log[position].bytes
    lines.push(new TextDecoder().decode(await core.read(log[position].id)))
  }
  return lines.reverse().join('\n')
}

async function takeFarewell(core: Core, from: string, farewell: string): Promise<Received> {
  const lines = farewell.split('\n').map(utf8)
  const profile = parseJson(lines.pop())
  const isKnown = core.ledger.isLinked(from) || ownTerm(core)?.own.children.includes(from)
  const { taken, putOff } = await take(core, from, isKnown ? lines.map(readArrival) : [])
  const before = core.stored
  await takeProfile(core, from, profile)
  return { from: nameOf(core, from), joined: false, taken: taken + Math.min(1, core.stored - before), putOff }
}

/**
 * Writes every record and box that the addressees have not said they hold, so the next file makes up for a lost one.
 * Call it from `core.exclusive`.
 */
export async function compose(
  core: Core,
  to: Correspondent[],
  { extraReaders = [], omit }: { extraReaders?: string[]; omit?: 'everything' | 'mail' },
): Promise<Omit<Sent, 'to'>> {
  const linked = to.filter(({ key }) => core.ledger.isLinked(key))
  const log = core.ledger.log.slice(0, core.stored)
  const lacking = [...new Set(linked.flatMap(({ holds }) => [...outside(holds, log.length)]))].sort((a, b) => a - b)
  const records: Uint8Array[] = []
  let room: number = fileLimits.maxRecordBytes
  for (const position of lacking.slice(0, omit === 'everything' ? 0 : fileLimits.maxRecords)) {
    room -= log[position].bytes
    if (room < 0) break
    records.push((await core.read(log[position].id)) as Uint8Array)
  }
  const labels = [...new Set(linked.flatMap(({ key, holdsMail }) => core.mail.lackedBy(key, holdsMail)))]
  const mail = await core.mail.boxesWithin(omit ? [] : labels, room)
  const more = records.length < lacking.length || mail.length < labels.length
  const { rollCalls } = core.local
  const cover = {
    epoch: core.epoch,
    holds: log.map(({ id }) => id.slice(0, idDigits)).join(''),
    answers: linked.flatMap(({ key, theirEpoch, theirLength = 0 }): Cover['answers'] =>
      theirEpoch ? [[key, theirEpoch, theirLength]] : [],
    ),
    catchingUp: core.local.catchingUp,
    ...(rollCalls.length > 0 && { rollCalls }),
    holdsMail: core.mail.labels.map(shortIdOf),
    more,
  }
  const readers: Reader[] = []
  for (const each of to) {
    const { key, token } = each
    readers.push(core.ledger.isLinked(key) ? { key, token } : { key, farewell: await farewellTo(core, each) })
  }
  readers.push(...extraReaders.map((key) => ({ key })))
  return { file: fileFrom(core, readers, { cover, records, mail }), records: records.length + mail.length, more }
}

export function send(core: Core, wanted: string | undefined): Promise<Sent> {
  return core.exclusive(async () => {
    const to = addressees(core, wanted).map((key) => correspondentOf(core, key))
    const others = [...core.ledger.graph.keys()].filter(
      (key) => key !== core.key && to.every((each) => each.key !== key),
    )
    const sent = await compose(core, to, { extraReaders: wanted === undefined ? others.slice(0, maxExtraReaders) : [] })
    const told: Span[] = [[0, core.stored]]
    const served = to.map((each) => ({
      ...each,
      told,
      toldMail: core.mail.sharedWith(each.key).labels.map(shortIdOf),
      isOwed: false,
      isCut: sent.more,
      rollCalls: core.local.rollCalls,
    }))
    await core.commit(withCorrespondents(core, served))
    return { ...sent, to: to.map(({ key }) => nameOf(core, key)) }
  })
}

/** Admits a child by its token, and says whether it did. Its profile is stored later, with its other records. */
async function admit(core: Core, from: string, token: string, records: Signed[]): Promise<boolean> {
  const tokenHash = hashToken(token)
  const invitation = core.local.invitations.find((each) => each.purpose === 'child' && each.tokenHash === tokenHash)
  const isFresh = invitation?.usedBy === null
  const profiles = records.filter((each): each is Profile => each.kind === 'profile' && each.author === from)
  const [joiner] = profiles.sort((one, other) => other.number - one.number)
  // A child needs an invitation only if it may have left since we last heard. Otherwise that stays unused.
  const isChanged = (joiner?.number ?? 0) > (core.ledger.profileOf(from)?.number ?? 0)
  if (core.profile.children.includes(from) && !(isFresh && isChanged)) return false
  ensure(isFresh, 'invitation-refused', say('fileInvitationRefused', { name: joiner?.name, isUsed: !!invitation }))
  ensure(joiner?.parents.includes(core.key), 'peer-misbehaved', say('fileHoldsNoLink'))
  const change = admitChild(core, joiner)
  await core.commit({
    records: change.records?.filter(({ author }) => author === core.key),
    local: { ...change.local, invitations: spent(core, invitation, from) },
  })
  return true
}

/**
 * Stores a file's records in as few writes as possible, so that no duty sees a link without that assembly's statement.
 */
async function take(core: Core, from: string, arrivals: Arrival[]): Promise<Pick<Received, 'taken' | 'putOff'>> {
  const held = new Set(core.ledger.log.map(({ id }) => id))
  let waiting = arrivals.filter(({ record }) => !held.has(idOf(record)))
  let taken = 0
  // The order is that of the sender's log, in which a record follows what it rests on. A few may rest on ours.
  for (let pass = 0; pass < 3 && waiting.length > 0; pass++) {
    const refusals = await core.receive(waiting, from)
    taken += refusals.filter((refusal) => !refusal).length
    waiting = waiting.filter((_, index) => refusals[index] && refusals[index] !== 'unwanted')
  }
  return { taken, putOff: waiting.length }
}

/** What a file's cover tells us of its sender. `listed` has the beginnings of the ids that the sender holds. */
function afterCover(core: Core, from: string, cover: Cover, listed: Set<string>, byFolder: boolean): Correspondent {
  const noted = correspondentOf(core, from)
  const holds = merged(
    core.ledger.log.flatMap(({ id }, at): Span[] => (listed.has(id.slice(0, idDigits)) ? [[at, at + 1]] : [])),
  )
  const isRestored = noted.theirEpoch !== undefined && noted.theirEpoch !== cover.epoch
  const shared = core.mail.sharedWith(from).labels.map(shortIdOf)
  const [heldMail, toldMail] = [new Set(cover.holdsMail), new Set(isRestored ? [] : noted.toldMail)]
  const answersUs = cover.answers.some(([key, epoch]) => key === core.key && epoch === core.epoch)
  const isConfirmed = answersUs && core.ledger.graph.get(core.key)?.parents.includes(from)
  return {
    ...noted,
    ...(byFolder && { folder: noted.folder ?? {} }),
    token: isConfirmed ? undefined : noted.token,
    theirEpoch: cover.epoch,
    theirLength: Math.max(isRestored ? 0 : (noted.theirLength ?? 0), listed.size),
    // An old file only makes the next one larger, while a node that has lost records gets them again.
    holds,
    told: isRestored ? holds : merged([...noted.told, ...holds]),
    holdsMail: shared.filter((id) => heldMail.has(id)),
    toldMail: shared.filter((id) => heldMail.has(id) || toldMail.has(id)),
    isOwed: noted.isOwed || noted.isCut || cover.more || (cover.catchingUp && noted.theirEpoch !== cover.epoch),
    rollCalls: cover.rollCalls,
  }
}

/** Whether we now have all that the sender holds. A file leaves out what its readers have said that they hold. */
function hasBroughtAll(core: Core, listed: Set<string>, arrivals: Arrival[]): boolean {
  const ids = [...core.ledger.log.map(({ id }) => id), ...arrivals.map(({ record }) => idOf(record))]
  const here = new Set(ids.map((id) => id.slice(0, idDigits)))
  return [...listed].every((id) => here.has(id))
}

export async function receive(core: Core, file: string, byFolder = false): Promise<Received> {
  const opened = openEnvelope(core.identity, file)
  const { from, token, steps } = opened
  await core.receive(asArrivals(steps), from)
  requireCurrent(core.ledger.records.keys, from, steps)
  if ('farewell' in opened) return takeFarewell(core, from, opened.farewell)
  ensure(token || core.ledger.isLinked(from), 'link-unknown', say('fileFromStranger'))
  const { rollCalls = [], catchingUp, holds } = opened.cover
  // A file from before the sender's latest roll call may hold a record that the sender has lost and since replaced.
  const isOutdated = (callBy(from, rollCalls)?.number ?? 0) < (callBy(from, core.rollCalls)?.number ?? 0)
  ensure(catchingUp || !isOutdated, 'file-unreadable', say('fileOutdated', { name: nameOf(core, from).name }))
  const arrivals = opened.records.map(readArrival)
  const { mail = [] } = opened
  for (const box of mail) checkBox(box)
  // Otherwise we would answer this file with records that differ from the ones that we have lost.
  const isReadPastEnd = opened.cover.answers.some(
    ([key, epoch, length]) => key === core.key && epoch === core.epoch && length > core.stored,
  )
  if (isReadPastEnd && core.ledger.isLinked(from)) core.noticeReadPastEnd()
  const byPresentKey = arrivals.map(({ record }) => record).filter(({ signer }) => signer === steps.at(-1)?.signer)
  const joined = token !== null && (await core.exclusive(() => admit(core, from, token, byPresentKey)))
  const counts = await take(core, from, [...asArrivals(steps), ...arrivals])
  for (const box of mail) if (await core.receiveMail(box, from)) counts.taken++
  const listed = new Set(holds.match(new RegExp(`.{${idDigits}}`, 'g')))
  const isWhole = counts.putOff === 0 && hasBroughtAll(core, listed, arrivals)
  await core.takeRollCalls(isWhole ? rollCalls : rollCalls.map((call) => ({ ...call, answered: call.answered && [] })))
  await core.change(() => withCorrespondents(core, [afterCover(core, from, opened.cover, listed, byFolder)]))
  return { from: nameOf(core, from), joined, ...counts }
}
