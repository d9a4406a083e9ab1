// The one table of commands for a draw from a spreadsheet. The command line, the screens and the library all use it.

import { fingerprintOfSealed, stagesOf } from '../../core/audit/seal.js'
import { sourceSaid } from '../../core/audit/sealed/phrases.js'
import { datesSaid } from '../../core/audit/sealed/term-story.js'
import type { AuditReport } from '../../core/report/report.js'
import { isLower, usualExpected } from '../../core/selection/lists/refusals.js'
import { type Message, say, sentences } from '../../messages/message.js'
import type { RowOutcome } from '../../roster/people/account.js'
import { monitor } from '../panel/monitor.js'
import { cellsIn } from '../panel/pool-file.js'
import { readPanelFile } from '../panel/sealed-panel.js'
import { seedFrom } from '../quick-draw.js'
import { localToday } from '../sealed/changes.js'
import type { FederationFile } from '../sealed/federation.js'
import { isPanelFile, readSealedFile, seedWarnings } from '../sealed/sealing.js'
import { announcementOf, sourceFrom } from '../sealed/seed-source.js'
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

function commandsFor({ targets, accepted, onePer }: SheetRequest): typeof federationCommands | typeof panelCommands {
  return targets || accepted || onePer ? panelCommands : federationCommands
}

async function openSealed(file: GivenFile) {
  const value = await jsonIn(file)
  return isPanelFile(value)
    ? panelSeal(readPanelFile(value, file.name))
    : federationSeal(readSealedFile<FederationFile>(value, file.name))
}

export const sheetCommands = {
  /** The headings, from which those of a household are chosen. */
  async columns({ members, options = {} }: Pick<SheetRequest, 'members' | 'options'>): Promise<string[]> {
    const { headings } = await cellsIn(await opened(members), options)
    return [...new Set(headings.filter(Boolean))]
  },

  /** How the files are read. `askedRows` were in question before, and stay in view once they are answered for. */
  async preview({ askedRows, ...request }: SheetRequest & { askedRows: number[] }) {
    const read = await commandsFor(request).preview({ ...request, options: { ...request.options, asksLater: true } })
    const { summary, assemblies, features, findings = [], rowOutcomes = [] } = read
    // By row, counted from 0. Only the rows in question are there.
    const outcomes: RowOutcome[] = []
    for (const row of [...askedRows, ...findings.flatMap(({ rows = [] }) => rows)])
      outcomes[row - 1] = rowOutcomes[row - 1]
    const warnings = read.warnings.filter((warning) => !findings.some(({ saying }) => saying === warning))
    return { summary, findings, outcomes, warnings, assemblies, features }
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
    const { file, plan, warnings } = await ('members' in request
      ? commandsFor(request).seal(request, terms, watch)
      : (await openSealed(request.sealed)).refill(request, await jsonIn(request.transcript), terms, watch))
    const { fingerprint, seal, before } = file
    const expected = ('expected' in seal && seal.expected) || usualExpected
    return {
      file,
      plan,
      fingerprint,
      /** 0 for the draw, and else the number of the fill. */
      stage: before ? stagesOf(before).length : 0,
      // A short term would let the organiser draw again with no doubt, so its dates are announced too.
      announcement: sentences(
        announcementOf(fingerprint, terms.source),
        ...('until' in seal && seal.plan ? datesSaid(seal) : []),
      ),
      warnings: [
        ...warnings,
        ...(isLower(expected, usualExpected) ? [say('lowExpected', { expected })] : []),
        ...seedWarnings(file),
      ],
    }
  },

  /** The seed that a sealed file calls for, if it says. */
  async seedDue({ sealed }: { sealed: GivenFile }): Promise<{ due?: Message }> {
    const { source } = (await openSealed(sealed)).file.seal
    return { due: source ? sourceSaid(source) : undefined }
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
      fingerprint: file.fingerprint,
      /** The transcript's own short fingerprint. */
      code: fingerprintOfSealed(transcript),
      warnings: seedWarnings(file, drawn.seed),
    }
  },

  /** Replaces people from the waiting lists, with no seed. */
  async replace(request: ReplaceRequest) {
    const { file, replace, receipts } = await openSealed(request.sealed)
    const { drawn, transcript } = replace(request, await jsonIn(request.transcript))
    const { fingerprint } = file
    return {
      drawn,
      transcript,
      receipts,
      fingerprint,
      code: fingerprintOfSealed(transcript),
      warnings: [] as Message[],
    }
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
