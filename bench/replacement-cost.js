// The bytes that replacements add to a transcript, and the time that the built command takes to audit them.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { today } from '../test/simulator/assembly.js'
import { Dice } from '../test/simulator/dice.js'
import { federate, planFor, sharedView } from '../test/simulator/federation.js'
import { printHeader, printRow } from './measure.js'

const command = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url))
const replacements = 500
const runs = 3

/** A parent and its children, who are all keepers. They share one ledger, so each record is checked only once. */
class Term {
  dice = new Dice('term')
  signedBytes = 0

  constructor(rules, keepers, people) {
    const members = federate(rules, { size: keepers, fanOut: keepers, people, seats: 20 })
    const shared = new rules.Ledger(members[0].identity.key)
    Object.assign(this, { rules, shared, records: shared.records })
    this.add(members.flatMap(({ profile, statement }) => [profile, statement]))
    this.actors = members.map(({ identity, roster }) => ({
      ...{ identity, roster, today, autoConsent: true, isOverdue: () => false },
      ledger: sharedView(shared, identity.key),
    }))
  }

  get sitting() {
    return this.rules.sittingOf(this.records, this.shared.self)
  }

  get transcript() {
    return this.rules.encodeTranscript(this.rules.transcriptOf(this.records, this.sitting))
  }

  add(records) {
    for (const record of records) {
      const bytes = this.rules.encodeRecord(record).length
      this.shared.add(record, bytes)
      this.signedBytes += bytes
    }
    return records.length > 0
  }

  settle(actors = this.actors) {
    while (this.add(actors.flatMap((actor) => this.rules.nextRecords(actor))));
  }

  async round(terms) {
    const { rules, records } = this
    const [convener] = this.actors
    const [charter, ...rest] = rules.convene(convener, terms, this.dice.bytes())
    this.add([charter, ...rest])
    this.settle()
    const due = rules.planDue(convener)
    this.add(rules.offerPlan(convener, due, await planFor(rules, records, charter, due.enrolments)))
    this.settle()
    if (this.sitting?.charter !== charter) throw new Error('The round was not drawn.')
  }

  /** Someone who sits in this child and not in the parent, so that one seat changes. */
  vacate(actor) {
    const { rules, records, sitting } = this
    const { assemblies } = rules.seatsNow(records, rules.drawnFrom(sitting)).outcome
    const seatedIn = (key) => assemblies.find(({ name }) => name === rules.nameIn(sitting.charter, key)).seated
    const above = seatedIn(this.shared.self)
    const ticket = this.dice.pick(seatedIn(actor.identity.key).filter((each) => !above.includes(each)))
    this.add([rules.signIn(actor.identity, sitting.charter, 'vacancy', { ticket })])
  }

  replace(actor, answering = this.actors) {
    this.vacate(actor)
    this.add(this.rules.replace(actor, this.rules.standingOf(this.records, actor.identity.key)))
    this.add(answering.flatMap((keeper) => this.rules.answerRequests(keeper)))
  }
}

export async function measureBytes(rules) {
  console.log('\nBytes added, with three keepers: to the transcript, and in all the records that are signed.\n')
  printHeader('People', 'The draw', 'A replacement', 'A fill for one vacancy and one new member')
  for (const people of [100, 50_000]) {
    const term = new Term(rules, 3, people)
    const [, north, south] = term.actors
    const steps = [
      () => term.round({}),
      () => term.replace(north),
      () => {
        term.vacate(south)
        south.roster = { ...south.roster, identifiers: [...south.roster.identifiers, 'new@assemblies.example'] }
        return term.round({ fill: true })
      },
    ]
    const added = []
    let before = [0, term.signedBytes]
    for (const step of steps) {
      await step()
      const after = [Buffer.byteLength(term.transcript), term.signedBytes]
      added.push(after.map((bytes, at) => bytes - before[at]).join(', '))
      before = after
    }
    printRow(3 * people, ...added)
  }
}

function timeAudit(file) {
  const timer = 'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.cpuUsage())))'
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', timer, command, 'audit', file, '--json'],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  )
  if (status !== 0 || !JSON.parse(stdout).ok) throw new Error(`The audit failed. ${stderr}`)
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1))
  return { wall: (performance.now() - start) / 1000, cpu: (user + system) / 1e6 }
}

export async function measureAudits(rules) {
  console.log(`\n\`assembly audit\` of a term with ${replacements} replacements: the best of ${runs} runs.\n`)
  printHeader('Keepers', 'People', 'Transcript, MB', 'Wall time, s', 'Processor time, s')
  const folder = mkdtempSync(join(tmpdir(), 'assembly-bench-'))
  try {
    for (const keepers of [3, 15]) {
      const term = new Term(rules, keepers, 1000)
      await term.round({})
      // A transcript holds the answers of a majority, and it may be any.
      const answering = term.dice.shuffled(term.actors).slice(0, (keepers + 1) / 2)
      for (let made = 0; made < replacements; made++) term.replace(term.actors[1 + (made % (keepers - 1))], answering)
      const { transcript } = term
      const held = JSON.parse(transcript).records.filter(({ kind }) => kind === 'answer').length / answering.length
      if (held !== replacements) throw new Error(`The transcript holds ${held} replacements.`)
      const file = join(folder, 'transcript.json')
      writeFileSync(file, transcript)
      const times = Array.from({ length: runs }, () => timeAudit(file))
      const best = (kind) => Math.min(...times.map((each) => each[kind])).toFixed(1)
      printRow(keepers, keepers * 1000, (transcript.length / 1e6).toFixed(2), best('wall'), best('cpu'))
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}
