// Forming a joint assembly, inviting others to it, and moving it to another program. See "Handing over" in
// protocol/files.md.

import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { explanationSchema } from '../../core/audit/explanations.js'
import { type Identity, identityFrom } from '../../core/crypto/signature.js'
import { count, hex32 } from '../../core/records/fields.js'
import type { Statement } from '../../core/records/kinds.js'
import { decodeRecord, idOf, signRecord } from '../../core/records/signing.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type Commands, checkInput, programInputs } from '../commands/calls.js'
import { importInput } from '../members/inputs.js'
import { checkBox } from '../network/boxes.js'
import { type Contents as Carried, fileLimits, type Opened } from '../network/envelope.js'
import { signerAfter, withSteps } from '../network/key-steps.js'
import { type AssemblyNode, coresOf } from '../node.js'
import { Ledger } from '../rules/intake/ledger.js'
import { commitmentOf, commitTo } from '../rules/succession.js'
import { fileFrom, type Received } from '../running/by-file.js'
import { admitChild, type Invited, linkTo, withRelay } from '../running/links.js'
import type { Change, Core } from '../state/core.js'
import { correspondentOf, withCorrespondents } from '../state/correspondents.js'
import { named, nameOf, pick } from '../state/names.js'
import { identityOf, isSuperseded } from '../state/succession.js'
import { freshLocal, type StoredRecord, type StoredRoster } from '../store/layout.js'
import { answerStatuses, freshOutreach, type Outreach } from '../store/outreach.js'
import { nextKeyFrom, recoveryOf, replaceKeys } from './backups.js'
import { type HostedNodes, possibleHostsOf } from './hosted-nodes.js'

/** The old host has already applied the allowances. They would be wrong now, since some rounds have been settled. */
const unlimited = { branchBytes: Number.POSITIVE_INFINITY, recordsPerAuthor: Number.POSITIVE_INFINITY }

function writesTo({ local }: Core, key: string): boolean {
  return local.correspondents?.some((each) => each.key === key) === true
}

/** Once a backup has committed to a recovery key, only its passphrase gives that. A thief cannot then pass the assembly on. */
async function recoveryFor(joint: Core, host: Core, passphrase: string | undefined): Promise<Identity> {
  const commitment = commitmentOf(joint)
  if (!commitment) return identityFrom(randomBytes(32))
  const { name } = joint.profile
  ensure(passphrase, 'passphrase-needed', say('handOverNeedsPassphrase', { name }))
  const recovery = await recoveryOf(joint.identity, host.identity, passphrase)
  ensure(recovery.key === commitment.recovery, 'passphrase-needed', say('handOverWrongPassphrase', { name }))
  return recovery
}

/** Signs the statement that names the new host. After that, this copy can sign nothing. */
async function leaveFor(joint: Core, from: Core, host: string, passphrase?: string): Promise<Change> {
  const { name } = joint.profile
  const { sitting, binding, offer } = joint.standing
  const isOpen = [...binding, offer].some((round) => round && !round.abandoned)
  ensure(!isOpen, 'round-open', say('hostingRoundOpen', { name }))
  // The new host must not gain a keeper's or a matcher's secret, which the old host would also still know.
  const isKeeper = [...binding, sitting].some(
    (round) => round && [...round.charter.keepers, ...(round.charter.matchers ?? [])].includes(joint.key),
  )
  ensure(!isKeeper, 'round-open', say('hostingIsKeeper', { name }))
  const { log } = joint.ledger
  const bytes = log.reduce((sum, each) => sum + each.bytes, JSON.stringify(await handoverOf(joint, host)).length)
  const fits = bytes < fileLimits.maxRecordBytes && log.length < fileLimits.maxRecords - 1
  ensure(fits, 'limit-exceeded', say('hostingTooLarge', { name }))
  const { identifiers, number, witness } = joint.ledger.statementOf(joint.key) as Statement
  const fields = { identifiers, witness, host, hosted: [], number: number + 1 }
  const recovery = await recoveryFor(joint, from, passphrase)
  return {
    records: [...commitTo(joint, recovery.key), signRecord(joint.identity, 'statement', fields)],
    local: { handedRecovery: bytesToHex(recovery.secret) },
  }
}

async function fileFor(joint: Core, from: string, to: string): Promise<string> {
  const { records: stored } = await joint.store.contents()
  const records: Uint8Array[] = []
  for await (const { bytes } of stored) records.push(bytes)
  const handover = await handoverOf(joint, from)
  const { catchingUp, rollCalls } = joint.local
  const cover = { epoch: joint.epoch, holds: '', answers: [], catchingUp, rollCalls, more: false, handover }
  // Mail that does not fit comes from the others who hold it.
  const used = records.reduce((sum, { length }) => sum + length, JSON.stringify(handover).length)
  const mail = await joint.mail.boxesWithin(joint.mail.labels, fileLimits.maxRecordBytes - used)
  return fileFrom(joint, [{ key: to }], { cover, records, mail })
}

/**
 * Hands a joint assembly to another program, and returns the file for it. Repeating it writes the file again, for the
 * same host only.
 */
export async function handOver(
  nodes: HostedNodes,
  { assembly, to, passphrase }: Commands['handOver']['input'],
): Promise<Commands['handOver']['output']> {
  const host = await nodes.first.requireCore()
  const candidates = coresOf([...nodes.hosted, ...nodes.leaving])
    .filter((core) => !isSuperseded(core))
    .map(({ key, profile }) => named(key, profile.name))
  ensure(candidates.length > 0, 'link-unknown', say('hostingHostsNone'))
  const chosen = pick(candidates, assembly, say('assembliesHere'))
  const node = nodes.holding(chosen.key) as AssemblyNode
  const joint = await node.requireCore()
  if (nodes.isHere(joint.key)) {
    ensure(node.running, 'node-stopped', say('hostingStopped'))
    await nodes.sync.catchUp()
    joint.checkCaughtUp()
    const heirs = possibleHostsOf(joint)
    ensure(heirs.length > 0, 'link-unknown', say('hostingNoHeir', { name: chosen.name }))
    const heir = pick(heirs, to, say('linkedAssemblies'))
    await joint.exclusive(async () => joint.commit(await leaveFor(joint, host, heir.key, passphrase)))
  }
  const heir = nameOf(joint, joint.statedHost as string)
  const everyone = [...joint.ledger.graph.keys()].map((key) => nameOf(joint, key))
  const isSame = to === undefined || pick(everyone, to, say('linkedAssemblies')).key === heir.key
  ensure(isSame, 'usage', say('hostingPromised', { name: chosen.name, to: heir.name }))
  await node.stop()
  if (writesTo(joint, heir.key)) await host.change(() => withCorrespondents(host, [correspondentOf(host, joint.key)]))
  await nodes.sync.catchUp()
  return { assembly: chosen, to: heir, file: await fileFor(joint, host.key, heir.key) }
}

/**
 * Checks the records as a peer's are. None of the assembly's own may be refused, or it might later sign a second in its
 * place.
 */
function checked(key: string, carried: Uint8Array[]): { ledger: Ledger; records: StoredRecord[] } {
  const ledger = new Ledger(key, unlimited)
  const records = carried.flatMap((bytes) => {
    const record = decodeRecord(bytes)
    const isRefused = ledger.refusalOf(record, bytes.length) !== undefined
    ensure(!isRefused || record.author !== key, 'file-unreadable', say('hostingFileFaulty'))
    if (!isRefused) ledger.add(record, bytes.length)
    return isRefused ? [] : { id: idOf(record), bytes }
  })
  return { ledger, records }
}

/** Checks a handover file, and starts its assembly in this program. */
export async function takeOver(nodes: HostedNodes, carried: Opened & Carried): Promise<Received> {
  const { from: key, steps } = carried
  const host = await nodes.first.requireCore()
  const { data } = handoverSchema.safeParse(carried.cover.handover)
  const identity = data && identityOf(data.identity, data)
  const signer = signerAfter(key, steps)
  const faulty = say('hostingFileFaulty')
  ensure(data && identity?.key === key && (identity.signer ?? key) === signer, 'file-unreadable', faulty)
  const outcome = { from: nameOf(host, key), joined: false, putOff: 0, runsHere: true }
  if (nodes.isHere(key)) return { ...outcome, taken: 0 }
  ensure(host.neighbours.includes(key) && !host.local.isWitness, 'link-unknown', say('hostingFileForeign'))
  // A host that is catching up may lack a later handover, and a failed store may hold a copy of this assembly.
  host.checkCaughtUp()
  for (const node of nodes.all) if (node.failure) await node.requireCore()
  await nodes.sync.pass()

  const { ledger, records } = checked(key, carried.records)
  const mail = (carried.mail ?? []).filter(
    ({ label }) => (label.signer ?? label.from) === ledger.records.keys.current(label.from),
  )
  for (const box of mail) checkBox(box)
  const [given, known] = [ledger.statementOf(key), host.ledger.statementOf(key)]
  ensure(given?.host === host.key && ledger.profileOf(key), 'file-unreadable', faulty)
  const recovery = identityFrom(data.recovery ? hexToBytes(data.recovery) : randomBytes(32))
  const commitment = commitmentOf({ identity, ledger })
  ensure(!commitment || commitment.recovery === recovery.key, 'file-unreadable', faulty)
  const hasMovedOn =
    withSteps(host.ledger.records.keys, key, steps).current(key) !== signer ||
    (known !== undefined && known.signer === given.signer && known.number >= given.number && known.host !== host.key)
  ensure(!hasMovedOn, 'usage', say('hostingFileOld', { name: outcome.from.name }))
  const isBehind = host.ledger.log.some(({ id, author }) => author === key && !ledger.records.has(id))

  const catchingUp = carried.cover.catchingUp || isBehind
  const fresh = freshLocal()
  const oldHost = { key: data.from, ourEpoch: fresh.epoch, holds: [], told: [] }
  const local = {
    ...fresh,
    ...data.local,
    laterKeys: data.laterKeys,
    nextKey: { ...nextKeyFrom(recovery.secret), isDue: true as const },
    catchingUp,
    rollCalls: catchingUp ? [] : (carried.cover.rollCalls ?? []),
    confirmed: [...(ledger.graph.get(key)?.parents ?? []), ...(ledger.graph.get(key)?.children ?? [])].sort(),
    correspondents: writesTo(host, key) ? [oldHost] : [],
  }
  await nodes.holding(key)?.erase()
  const node = await nodes.vacant()
  const outreach = { ...freshOutreach(), ...data.outreach }
  await node.takeContents({ identity: data.identity, roster: data.roster, outreach, local, mail, records })
  await host.change(() => ({
    local: { correspondents: host.local.correspondents?.filter((each) => each.key !== key) },
  }))
  await nodes.sync.pass()
  await replaceKeys(nodes)
  await nodes.startHosted(node)
  await nodes.sync.catchUp()
  return { ...outcome, taken: records.length }
}

/** A schema for each member of what is stored, so that no new one can be left behind unnoticed. */
type Whole<Stored, Staying extends keyof Stored> = Record<Exclude<keyof Stored, Staying>, z.core.$ZodType>

const text = z.string()
const words = z.optional(text)
const counts = z.array(count)
const contact = { name: words, email: words, phone: words }
const letter = { subject: words, body: words }
const marker = z.object({ marks: z.array(text), uid: count, mergedInto: z.optional(count) })
const signedUp = z.object({ identifier: text, date: text, language: words, columns: z.array(text) })

const roster = {
  people: importInput.people,
  excluded: z.array(text),
  former: importInput.people,
  uids: counts,
  fileRows: z.optional(counts),
  byHand: z.optional(counts),
  keepsAll: z.optional(z.literal(true)),
  reading: importInput.reading,
  asEntered: z.optional(z.array(z.object({ uid: count, round: words, id: text, shared: words, ...contact }))),
  signedUp: z.optional(z.array(signedUp)),
  erased: z.optional(z.object({ salt: text, markers: z.array(marker) })),
  voided: z.optional(z.array(z.object({ round: text, ticket: text, uid: count }))),
} satisfies Whole<StoredRoster, 'peopleSum' | 'columns'>

const entry = z.object({
  ...{ number: count, date: text, language: words },
  ...{ ...contact, name: text, answers: z.record(text, text) },
})
const answer = z.object({
  ...{ ticket: text, uid: z.optional(count), identifier: words, since: count, step: z.optional(count) },
  ...{ status: z.enum(answerStatuses), date: words, note: words, named: z.boolean() },
  asked: z.optional(z.object({ term: text, until: text, code: text, isClosed: z.optional(z.boolean()) })),
  notAbove: z.optional(z.array(text)),
})
const seat = z.object({
  ...{ term: text, ticket: text, reason: z.optional(z.enum(reasons)), uid: z.optional(count) },
  sentTo: z.optional(z.array(text)),
  contact: z.optional(z.object({ id: words, ...contact })),
})

/** The sign-up form stays, since its link leads to the old host. */
const outreach = {
  waiting: z.array(entry),
  lastNumber: count,
  answers: z.array(answer),
  template: z.object({
    ...letter,
    address: words,
    asking: z.optional(z.object(letter)),
    leaving: z.optional(z.object(letter)),
  }),
  seats: z.array(seat),
  keepsPast: z.boolean(),
  forgotten: z.array(text),
  meeting: z.optional(z.object({ when: words, where: words })),
  explanations: z.optional(z.array(z.omit(explanationSchema, { author: true, signature: true }))),
} satisfies Whole<Outreach, 'revision' | 'form'>

/** What goes to the new host besides the records and the mail. */
const handoverSchema = z.object({
  identity: hex32,
  laterKeys: z.optional(z.array(hex32)),
  /** With this the new host signs the succession to a key of its own. */
  recovery: z.optional(hex32),
  from: hex32,
  roster: z
    .object(roster)
    .check(z.refine(({ people, former, uids }) => new Set(uids).size === people.length + former.length)),
  outreach: z.object(outreach),
  local: z.object({
    asks: z.array(text),
    keptSeats: z.array(text),
    served: z.optional(z.record(text, counts)),
    mappings: z.optional(z.array(z.object({ feature: text, cell: words, to: z.nullable(text) }))),
  }),
})

async function handoverOf(core: Core, from: string): Promise<z.output<typeof handoverSchema>> {
  const { identity, roster, local } = await core.store.contents()
  const { laterKeys, handedRecovery: recovery } = local
  return handoverSchema.parse({ identity, laterKeys, recovery, from, roster, outreach: core.outreach, local })
}

const relayWaitMs = 3000

/** A hosted assembly is reached as its host is: through the host's own ports, and through the host's relays. */
async function becomeReachable(nodes: HostedNodes, node: AssemblyNode): Promise<void> {
  const [host, joint, { running }] = [await nodes.first.requireCore(), await node.requireCore(), node]
  if (!running || running.isOffline) return
  await nodes.first.running?.publishAddresses()
  const relays = host.local.relays.filter(({ key }) => !nodes.isHere(key))
  for (const relay of relays) await joint.change(() => withRelay(joint, relay))
  const ways = [...((nodes.first.running?.network.own.listening.length ?? 0) > 0 ? [host] : []), ...relays]
  await running.until(() => ways.every(({ key }) => running.network.isRelayedBy(key)), relayWaitMs)
  await running.catchUp()
}

/** Invites to a hosted assembly. If nobody can reach it, the invitation is to be answered by file. */
export async function invite(
  nodes: HostedNodes,
  node: AssemblyNode,
  input: Commands['invite']['input'],
): Promise<Invited> {
  if (!input.byFile) await becomeReachable(nodes, node)
  const isCutOff = node.running !== undefined && node.core?.profile.addresses.length === 0
  return node.call('invite', isCutOff ? { ...input, byFile: true } : input)
}

/** Forms a joint assembly above `founder`, and returns an invitation to it. Safe to repeat. */
export async function federate(
  nodes: HostedNodes,
  founder: AssemblyNode,
  input: unknown,
): Promise<Commands['federate']['output']> {
  const { name, seats } = checkInput(programInputs.federate, input)
  const [host, child] = [await nodes.first.requireCore(), await founder.requireCore()]
  child.checkCaughtUp()
  ensure(!host.local.isWitness, 'usage', say('hostingWitnessHosts'))
  ensure(founder.running, 'node-stopped', say('hostingStopped'))
  const isNamesake = (other: string): boolean => other.toLowerCase() === name.trim().toLowerCase()
  let node = nodes.hosted.find((each) => each !== founder && isNamesake(each.core?.profile.name ?? ''))
  const isTaken = [host.profile, ...child.ledger.graph.values()].some((each) => isNamesake(each.name))
  ensure(node || !isTaken, 'usage', say('hostingNameTaken', { name }))
  if (!node) {
    node = await nodes.vacant()
    await node.call('init', { name, seats })
  }
  const joint = await node.requireCore()
  ensure(joint.profile.seats === seats, 'usage', say('hostingFormedBefore', { name, seats: joint.profile.seats }))
  await nodes.startHosted(node)
  await founder.running.catchUp()
  if (!child.profile.parents.includes(joint.key) || !joint.profile.children.includes(child.key)) {
    await joint.change(() => admitChild(joint, child.profile))
    await child.change(() => ({ records: linkTo(child, 'parents', joint.profile) }))
  }
  await nodes.sync.catchUp()
  return { assembly: named(joint.key, joint.profile.name), ...(await invite(nodes, node, {})) }
}
