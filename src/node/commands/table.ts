// Everything an operator can ask of an assembly. The command line, the screens and the library all come through here.

import * as z from 'zod/mini'
import { encodeTranscript } from '../../core/audit/transcript.js'
import { count, name, seats } from '../../core/records/fields.js'
import { namedBy } from '../../core/records/graph.js'
import type { Signed } from '../../core/records/kinds.js'
import { ensure } from '../../errors.js'
import { withEnglish } from '../../messages/english.js'
import { say, verbatim } from '../../messages/message.js'
import { addMember, editMember, mergeMembers } from '../members/editing.js'
import { publicForm, setForm, takeSignUp } from '../members/form.js'
import { holdingsOf, othersHeld, privacyOf, removeMembers, searchFor, setKeeping } from '../members/holdings.js'
import { importMembers } from '../members/importing.js'
import {
  addInput,
  answerInput,
  chosenInput,
  editInput,
  entryInput,
  formInput,
  importInput,
  recipientsInput,
  templateInput,
} from '../members/inputs.js'
import { approve, reject, signUpsOf } from '../members/queue.js'
import { recipientsOf, setTemplate, wordingOf } from '../members/recipients.js'
import { setExcluded } from '../members/roster-edits.js'
import { rotate, signChange } from '../rules/changes.js'
import { consent } from '../rules/deciding/moves.js'
import { abandon, override } from '../rules/ending.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { resumed } from '../state/data-loss.js'
import { named, nameOf, pick } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { passesAnswered } from '../state/seats.js'
import { becomeWitness, refuseIfWitness } from '../state/witness.js'
import { historyOf } from '../status/history.js'
import { lossesOnLeaving, receiptsOf, waitingOf } from '../status/listings.js'
import { resultOf, resultWithColumns, sittingRound } from '../status/result.js'
import { type Status, statusOf } from '../status/status.js'
import { exportOf } from '../status/transcripts.js'
import { letterKindOf } from '../store/outreach.js'
import { ask, askInput, replyFormOf, replyInput, takeReply } from './asking.js'
import { flag, type InputOf, words } from './calls.js'
import { balanceInput, balanceOf, conveneInput, openRound, previewRound, withFeatures } from './convening.js'
import { explain, explainInput, meeting, meetingInput, noticeInput, noticeOf, setNotice } from './publishing.js'
import {
  keepSeat,
  lastChange,
  markReported,
  recordAnswer,
  reportReplacements,
  vacate,
  vacateInput,
} from './replacing.js'

export interface Context {
  core: Core
  running: Running | undefined
}

function command<Shape extends z.core.$ZodShape, Output>(
  shape: Shape,
  run: (context: Context, input: InputOf<Shape>) => Output,
): { input: z.ZodMiniObject<Shape>; run: typeof run } {
  return { input: z.strictObject(shape), run }
}

function online({ running }: Context): Running {
  ensure(running, 'node-stopped', say('nodeNotRunning'))
  return running
}

async function decide({ core, running }: Context, sign: () => Signed[]): Promise<Status> {
  await core.change(() => {
    core.checkCaughtUp()
    return { records: sign() }
  })
  await running?.catchUp()
  return statusOf(core, running)
}

/** How long to wait for what a connected neighbour should do at once. */
const briefWaitMs = 10_000

/** Reads the peers' latest records, so that a charter does not leave out an assembly that has only just joined. */
async function pullLatest({ running }: Context): Promise<void> {
  await running?.briefly(running.network.pullAll(), briefWaitMs)
  await running?.catchUp()
}

// The network's code is loaded only by the commands that need it.
const admission = (): Promise<typeof import('../running/links.js')> => import('../running/links.js')
const files = (): Promise<typeof import('../running/by-file.js')> => import('../running/by-file.js')

export const commands = {
  set: command({ name: z.optional(name), seats: z.optional(seats) }, (context, { name, seats }) =>
    decide(context, () => context.core.revise({ ...(name && { name }), ...(seats && { seats }) })),
  ),

  listMembers: command({ search: words, limit: z.optional(count) }, async ({ core }, { search, limit }) => {
    const { people, store } = core
    const out = new Set(people.roster.excluded)
    const found = search ? people.roster.people.filter(searchFor(search)) : people.roster.people
    return {
      members: people.roster.people.length,
      matching: found.length,
      ...(people.roster.reading && { reading: people.roster.reading }),
      people: (await store.withColumns(found.slice(0, limit))).map((person) => ({
        ...person,
        excluded: out.has(people.identifierOf(person)),
      })),
    }
  }),
  importMembers: command(importInput, ({ core }, input) => {
    refuseIfWitness(core, 'members')
    return importMembers(core, input)
  }),
  addMember: command(addInput, ({ core }, person) => {
    refuseIfWitness(core, 'members')
    return addMember(core, person)
  }),
  editMember: command(editInput, ({ core }, edit) => editMember(core, edit)),
  mergeMembers: command({ first: z.string(), second: z.string() }, ({ core }, { first, second }) =>
    mergeMembers(core, [first, second]),
  ),
  /** Former members, and other assemblies' people. */
  listOthers: command({ search: words }, ({ core }, { search = '' }) => ({
    people: othersHeld(core)
      .filter((each) => each.standing !== 'waiting')
      .filter(searchFor(search))
      .map(({ id, name, email, phone, standing }) => ({ id, name, email, phone, standing })),
  })),
  showMember: command({ person: z.string() }, ({ core }, { person }) => holdingsOf(core, person)),
  privacy: command({ keep: flag }, async ({ core }, { keep }) => {
    if (keep !== undefined) await setKeeping(core, keep)
    return privacyOf(core)
  }),
  removeMembers: command({ people: z.array(z.string()) }, ({ core }, { people }) => removeMembers(core, people)),
  excludeMembers: command(
    { people: z.array(z.string()), sitting: flag, served: flag, everyone: flag, excluded: z.boolean() },
    ({ core }, input) => setExcluded(core, input),
  ),

  signUps: command({}, ({ core }) => signUpsOf(core)),
  setSignUp: command(formInput, async ({ core }, changes) => {
    await core.change(() => setForm(core, changes))
    return signUpsOf(core)
  }),
  signUpForm: command({ code: z.string() }, ({ core }, { code }) => publicForm(core, code)),
  signUp: command(entryInput, async ({ core }, entry) => {
    await core.change(() => takeSignUp(core, entry))
    return {}
  }),
  approveSignUps: command(chosenInput, ({ core }, chosen) => {
    refuseIfWitness(core, 'members')
    return approve(core, chosen)
  }),
  rejectSignUps: command(chosenInput, ({ core }, chosen) => reject(core, chosen)),

  invite: command({ relay: flag, byFile: flag }, async ({ core, running }, { relay, byFile }) => {
    await running?.publishAddresses()
    return (await admission()).invite(core, relay ? 'relay' : 'child', byFile || running?.isOffline === true)
  }),
  join: command({ target: z.string(), byFile: flag, byFolder: flag }, async (context, { target, ...way }) =>
    (await import('./joining.js')).join(context, target, way),
  ),
  reconnect: command({ target: z.string() }, async (context, { target }) => ({
    assembly: await online(context).reconnect(target),
  })),
  accept: command({ assembly: words, decline: flag }, async ({ core, running }, { assembly, decline }) => {
    const { admitChild } = await admission()
    const { requests } = core.local
    const asking = requests.map(({ author, name }) => named(author, name))
    const child = pick(asking, assembly, say('requestsToJoin'))
    const [profile] = requests.filter(({ author }) => author === child.key)
    const declined = [...core.local.declined, child.key].slice(-100)
    await core.change(() =>
      decline
        ? { local: { declined, requests: core.local.requests.filter(({ author }) => author !== child.key) } }
        : admitChild(core, profile),
    )
    const isLinked = (): boolean => core.ledger.graph.get(core.key)?.children.includes(child.key) === true
    if (!decline && running?.network.askerOf(child.key)) await running.until(isLinked, briefWaitMs)
    return { child, linked: isLinked() }
  }),
  leave: command({ assembly: words, dryRun: flag }, async ({ core, running }, { assembly, dryRun }) => {
    const { unlink } = await import('../running/links.js')
    const { asked, relays, guests } = core.local
    const everyone = [...namedBy(core.profile), ...[...asked, ...relays].map(({ key }) => key), ...guests]
    const keys = new Set(assembly === undefined ? core.profile.parents : everyone)
    const candidates = [...keys].map((key) => nameOf(core, key))
    const left = pick(candidates, assembly, assembly === undefined ? say('parents') : say('linkedAssemblies'))
    const losses = withEnglish('losses', lossesOnLeaving(core, left.key))
    if (dryRun) return { left, ...losses, told: false }
    await core.change(() => {
      const { term } = ownTerm(core) ?? {}
      const holdsSeats = term?.lists && term.assemblies.get(left.key)?.children.includes(core.key)
      if (holdsSeats) core.checkCaughtUp()
      const change = holdsSeats ? signChange(core.actor, core.standing, { leaves: [left.key] }) : []
      const { records = [], local } = unlink(core, left.key)
      return { records: [...change, ...records], local }
    })
    await running?.briefly(running.retryPending(), briefWaitMs)
    return { left, ...losses, told: !core.local.farewells.some(({ key }) => key === left.key) }
  }),
  witness: command({}, async ({ core, running }) => {
    await core.change(() => becomeWitness(core))
    await running?.catchUp()
    return nameOf(core, core.key)
  }),
  switches: command({ nearby: flag, openPort: flag }, async (context, changes) => {
    await online(context).turn(changes)
    return statusOf(context.core, context.running)
  }),
  send: command({ to: words }, async (context, { to }) => {
    await online(context).finishDuties()
    return (await files()).send(context.core, to)
  }),
  receive: command({ file: z.string() }, async ({ core, running }, { file }) => {
    const received = await (await files()).receive(core, file)
    await running?.catchUp()
    return received
  }),

  convene: command(conveneInput, async (context, request) => {
    online(context)
    await pullLatest(context)
    const terms = await withFeatures(context.core, request)
    return decide(context, () => openRound(context.core, terms))
  }),
  preview: command(conveneInput, async ({ core }, request) => previewRound(core, await withFeatures(core, request))),
  balance: command(balanceInput, ({ core }, request) => balanceOf(core, request)),
  consent: command({ round: words }, async (context, { round }) => {
    await pullLatest(context)
    return decide(context, () => consent(context.core.actor, round))
  }),
  abandon: command({}, (context) => decide(context, () => abandon(context.core.actor))),
  override: command({}, (context) => decide(context, () => override(context.core.actor))),
  resume: command({}, async ({ core, running }) => {
    await core.change(() => resumed(core))
    return statusOf(core, running)
  }),

  result: command({}, async ({ core, running }) => {
    const round = sittingRound(core)
    await running?.waitForNames(`${round.id}/${core.stored}`, () => resultOf(core).awaitingNames.length === 0)
    return resultWithColumns(core)
  }),
  waiting: command({ first: z.optional(count) }, ({ core }, { first }) => waitingOf(core, first)),
  vacate: command(vacateInput, ({ core }, given) => vacate(core, given)),
  keep: command({ person: z.string(), above: words }, async ({ core, running }, given) => {
    await core.change(() => keepSeat(core, given))
    return statusOf(core, running)
  }),
  /** `after` is the number of the last change that is no news to the caller. */
  replace: command({}, async ({ core, running }) => {
    const after = await reportReplacements(core)
    return { ...statusOf(core, running), after }
  }),
  rotate: command({ force: flag }, async (context, { force }) => {
    const { core } = context
    const after = lastChange(core)
    const status = await decide(context, () => rotate(core.actor, core.standing, force, passesAnswered(core)))
    await markReported(core)
    return { ...status, after }
  }),
  answer: command(answerInput, async ({ core }, given) => {
    const after = lastChange(core)
    const answered = await recordAnswer(core, given)
    if (lastChange(core) > after) await markReported(core)
    return { ...answered, after }
  }),
  ask: command(askInput, ({ core }, given) => ask(core, given)),
  replyForm: command({ code: z.string() }, ({ core }, { code }) => replyFormOf(core, code)),
  reply: command(replyInput, async ({ core }, given) => {
    await core.change(() => takeReply(core, given))
    return {}
  }),
  template: command(templateInput, async ({ core }, { asking, leaving, ...given }) => {
    ensure(!asking || !leaving, 'usage', verbatim('Give --asking or --leaving, but not both.'))
    if (Object.values(given).some((part) => part !== undefined))
      await core.change(() => setTemplate(core, given, letterKindOf({ asking, leaving })))
    return wordingOf(core)
  }),
  recipients: command(recipientsInput, ({ core }, chosen) => recipientsOf(core, chosen)),
  receipts: command({}, ({ core }) => receiptsOf(core)),
  notice: command({}, ({ core }) => noticeOf(core)),
  setNotice: command(noticeInput, ({ core }, changes) => setNotice(core, changes)),
  history: command({}, ({ core }) => historyOf(core)),
  export: command({ all: flag }, ({ core }, { all }) => {
    const { about, file } = exportOf(core, all)
    return { ...about, transcript: encodeTranscript(file) }
  }),
  explain: command(explainInput, ({ core }, given) => explain(core, given)),
  meeting: command(meetingInput, ({ core }, given) => meeting(core, given)),
}
