// The one table of commands for a draw from a spreadsheet. The command line, the screens and the library all use it.

import {
  fingerprintOfSealed,
  type SealedTranscript,
  type Stage,
  stagesOf,
  type TermStage,
} from '../../core/audit/seal.js'
import { sourceSaid } from '../../core/audit/sealed/source.js'
import { datesSaid } from '../../core/audit/sealed/story.js'
import { sealedPopulation } from '../../core/audit/sealed/term.js'
import type { AuditReport } from '../../core/report/report.js'
import { describe } from '../../core/selection/census/describe.js'
import { isLower, usualExpected } from '../../core/selection/lists/refusals.js'
import { ensure } from '../../errors.js'
import { type Message, say, sentences, verbatim } from '../../messages/message.js'
import { localToday } from '../../roster/formats/dates.js'
import { cleanText } from '../../roster/formats/text.js'
import { monitor } from '../panel/monitor.js'
import { cellsIn } from '../panel/pool-file.js'
import { readPanelFile } from '../panel/sealed-panel.js'
import { seedFrom } from '../quick-draw.js'
import type { FederationFile } from '../sealed/federation.js'
import { isPanelFile, readSealedFile, type SealedFile, seedWarnings } from '../sealed/sealed-file.js'
import { announcementOf, sourceFrom } from '../sealed/terms.js'
import { type FederationDraw, federationCommands, federationSeal, type Sitter } from './federation.js'
import { type PanelDraw, panelCommands, panelSeal, searching } from './panel.js'
import {
  type DrawRequest,
  type GivenFile,
  jsonIn,
  opened,
  type ReplaceRequest,
  type SealRequest,
  type SheetRequest,
  type SheetWatch,
} from './requests.js'

export type SheetDraw = FederationDraw | PanelDraw

function commandsFor(request: SheetRequest): typeof federationCommands | typeof panelCommands {
  const isPanel = Boolean(request.targets || request.accepted || request.onePer)
  ensure(!isPanel || !request.balance?.length, 'usage', say('balanceOrTargets'))
  return isPanel ? panelCommands : federationCommands
}

async function openSealed(file: GivenFile) {
  const value = await jsonIn(file)
  return isPanelFile(value)
    ? panelSeal(readPanelFile(value, file.name))
    : federationSeal(readSealedFile<FederationFile>(value, file.name))
}

const maxTitleLength = 100

function aboutDrawn({ fingerprint, title }: SealedFile, transcript: SealedTranscript) {
  const stages: (Stage & Partial<Pick<TermStage, 'changes'>>)[] = stagesOf(transcript)
  return {
    fingerprint,
    title,
    /** The fingerprint of each seal so far. */
    seals: stages.map((stage) => stage.fingerprint),
    /** 1 for the draw, and one more for each seal or replacement since. */
    step: stages.reduce((sum, { changes = [] }) => sum + 1 + changes.length, 0),
    /** The transcript's own short fingerprint. */
    code: fingerprintOfSealed(transcript),
  }
}

export const sheetCommands = {
  /** The headings, from which those of a household are chosen. */
  async columns({ members, options = {} }: Pick<SheetRequest, 'members' | 'options'>): Promise<string[]> {
    const { headings } = await cellsIn(await opened(members), options)
    return [...new Set(headings.filter(Boolean))]
  },

  /** How the files are read, and the questions that they leave. */
  async preview(request: SheetRequest) {
    const read = await commandsFor(request).preview({ ...request, options: { ...request.options, asksLater: true } })
    const { summary, warnings, assemblies, features, questions = [], tallies = [] } = read
    const balance = 'balance' in read ? read.balance : undefined
    const headings = ('source' in read && read.source?.headings) || []
    return { summary, warnings, questions, tallies, assemblies, features, balance, headings }
  },

  /** Everyone in the members file, in the order of its rows, whether or not they are excluded. */
  async people(
    request: SheetRequest,
    watch: SheetWatch,
  ): Promise<{ people: (Sitter & { assemblies: string[] })[]; summary: Message }> {
    return commandsFor(request).people({ ...request, exclude: [], accepted: undefined }, watch)
  },

  async plan(request: SheetRequest, watch: SheetWatch) {
    return commandsFor(request).plan(request, watch)
  },

  async simulate(request: SheetRequest & { draws: number; seed: string }, watch: SheetWatch) {
    return commandsFor(request).simulate(request, request.draws, seedFrom(request.seed), watch)
  },

  /** A quick draw, with nothing sealed. */
  async draw(request: DrawRequest, watch: SheetWatch): Promise<SheetDraw> {
    // An empty seed is refused before a long file is read.
    seedFrom(request.seed)
    return commandsFor(request).draw(request, watch)
  },

  /** Seals a new draw, or what follows a sealed one and needs a seed: a rotation by lot, or a panel's replacements. */
  async seal(request: SealRequest, watch: SheetWatch) {
    const terms = { ...request.term, source: sourceFrom(request.seeding) }
    const title = cleanText(request.title ?? '')
    ensure(title.length <= maxTitleLength, 'usage', verbatim(`A title can have at most ${maxTitleLength} characters.`))
    const { file, plan, seats, warnings } = await ('members' in request
      ? commandsFor(request).seal(request, terms, watch)
      : (await openSealed(request.sealed)).refill(request, await jsonIn(request.transcript), terms, watch))
    if (title !== '') file.title = title
    const { fingerprint, seal, before } = file
    const expected = ('expected' in seal && seal.expected) || usualExpected
    return {
      file,
      plan,
      fingerprint,
      title: file.title,
      /** 0 for the draw, and else the number of the fill. */
      stage: before ? stagesOf(before).length : 0,
      // A short term would let the organiser draw again with no doubt, so its dates are announced too.
      announcement: sentences(
        announcementOf(file, seats, terms.source),
        ...('until' in seal && seal.plan ? datesSaid(seal) : []),
      ),
      warnings: [
        ...warnings,
        ...(isLower(expected, usualExpected) ? [say('lowExpected', { expected })] : []),
        ...seedWarnings(file),
      ],
    }
  },

  /** What to see before a sealed file is drawn: the seed that it calls for, if it says, and a federation's shares. */
  async seedDue({ sealed }: { sealed: GivenFile }) {
    const { seal, fingerprint, title } = (await openSealed(sealed)).file
    const isFederation = 'assemblies' in seal && seal.assemblies.length > 1
    const assemblies = isFederation ? describe(sealedPopulation(seal.assemblies).census) : []
    return { due: seal.source ? sourceSaid(seal.source) : undefined, fingerprint, title, assemblies }
  },

  async drawSealed({ sealed, seed }: { sealed: GivenFile; seed: string }) {
    const { file, draw, receipts } = await openSealed(sealed)
    const { drawn, transcript, opening } = draw(seed)
    return {
      drawn: drawn as SheetDraw,
      transcript,
      /** A panel's features, without names. */
      opening,
      receipts,
      ...aboutDrawn(file, transcript),
      warnings: seedWarnings(file, drawn.seed),
    }
  },

  /** Replaces people from the waiting lists, with no seed. */
  async replace(request: ReplaceRequest) {
    const { file, replace, receipts } = await openSealed(request.sealed)
    const { drawn, transcript } = replace(request, await jsonIn(request.transcript))
    return { drawn, transcript, receipts, ...aboutDrawn(file, transcript), warnings: [] as Message[] }
  },

  /** Those who have a seat after a sealed draw, by name, and what can follow it. */
  async sitting({ sealed, transcript }: { sealed: GivenFile; transcript: GivenFile }) {
    const { file, nextRotation, sitting } = await openSealed(sealed)
    const drawn = await jsonIn(transcript)
    const nameOf = ({ name, id }: Sitter): string => name ?? id
    const people: Sitter[] = sitting(drawn)
    people.sort((first, second) => nameOf(first).localeCompare(nameOf(second), undefined, { numeric: true }))
    const [day, hasTargets] = [nextRotation(drawn), 'opening' in file]
    const rotation = day === undefined ? undefined : { day, isDue: day <= localToday() }
    return { people, hasTargets, hasLists: file.version === 3 && !hasTargets, rotation }
  },

  async receipts({ sealed }: { sealed: GivenFile }) {
    const { file, receipts } = await openSealed(sealed)
    return { round: file.fingerprint, receipts: receipts() }
  },

  /** A panel's audit with its private file, which also checks its targets and its chances. */
  async monitor(
    { sealed, transcript, receipt }: { sealed: GivenFile; transcript: GivenFile; receipt?: string },
    watch: SheetWatch,
  ): Promise<AuditReport> {
    const bytes = await transcript.read()
    return monitor(bytes, { sealed: await jsonIn(sealed), name: sealed.name, receipt, ...searching(watch) })
  },
}

export type SheetCommands = typeof sheetCommands
