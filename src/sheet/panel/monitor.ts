// What a monitor checks beyond the protocol: that the private file's own cells were sealed, and that no chances are fairer.

import { audit, parseTranscript } from '../../core/audit/audit.js'
import { openingIn, panelStagesIn } from '../../core/audit/panel-steps.js'
import type { PanelTranscript } from '../../core/audit/seal.js'
import { percentSaid } from '../../core/audit/sealed/chances.js'
import { openPanel } from '../../core/audit/sealed/panel.js'
import { canonical } from '../../core/crypto/hash.js'
import { type AuditReport, type Doubt, doubt, Steps, told } from '../../core/report/report.js'
import { type Fraction, toNumber } from '../../core/selection/arithmetic/fraction.js'
import type { Feature } from '../../core/selection/targets/pool.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { isPanelFile } from '../sealed/sealed-file.js'
import { searchPanels, type Watching } from './quick-panel.js'
import { labelOf } from './report.js'
import { openedPeople, type PanelFile, readPanelFile } from './sealed-panel.js'
import { volunteersIn } from './volunteers.js'

/** The search is accurate to far less than this. */
const tolerance = 1e-4

function areCellsSealed({ opening, people, columns, onePer, homes }: PanelFile, features: Feature[]): boolean {
  try {
    const volunteers = volunteersIn({ fileName: '', columns, people }, features, onePer, homes)
    const tickets = opening.people.map(({ ticket }) => ticket)
    return canonical(openedPeople(tickets, volunteers)) === canonical(opening.people)
  } catch (error) {
    if (error instanceof AssemblyError) return false
    throw error
  }
}

/** Audits a draw to targets with its sealed file or its opening alone, as parsed JSON. `name` is that file's, for messages. */
export async function monitor(
  transcript: unknown,
  { sealed, name, receipt, ...watching }: Watching & { sealed: unknown; name: string; receipt?: string },
): Promise<AuditReport> {
  ensure(isPanelFile(sealed), 'file-unreadable', say('notAPanelFile', { file: name }))
  const file = 'people' in (sealed as object) ? readPanelFile(sealed, name) : undefined
  const report = await audit(transcript, { receipt, sealed })
  if (!report.ok) return report
  ensure(report.targetsChecked, 'usage', say('transcriptNotToTargets', { file: name }))
  const stages = panelStagesIn(new Steps(), parseTranscript(transcript).value as PanelTranscript)
  const pools = stages.map((stage) => openPanel(stage, openingIn(sealed)))
  const doubts: Doubt[] = []
  if (file && !areCellsSealed(file, pools[0].features)) {
    doubts.push(doubt('features-differ', say('doubtFeaturesDiffer', { file: name })))
  }
  const tickets = [...stages[0].chances.keys()].sort()
  let isFairest = true
  for (const [position, pool] of pools.entries()) {
    const onProgress = (done: number): void => watching.onProgress?.((position + done) / pools.length)
    const fairest = await searchPanels(pool, { ...watching, onProgress }).catch((error: unknown) => {
      // A search that gives up confirms nothing, and leaves the audit's verdict as it is.
      if (!(error instanceof AssemblyError && error.code === 'limit-exceeded')) throw error
    })
    if (!fairest) {
      isFairest = false
      continue
    }
    const stated = tickets.map((ticket) => toNumber(stages[position].chances.get(ticket) as Fraction))
    const gains = stated.map((chance, person) => chance - fairest.chances[person])
    const differing = gains.filter((gain) => Math.abs(gain) > tolerance).length
    isFairest &&= differing === 0 && fairest.reached.leximin
    if (differing === 0) continue
    const favoured = gains.reduce((best, gain, person) => (gain > gains[best] ? person : best), 0)
    const who = file ? labelOf(file.people[favoured]) : say('doubtTicket', { ticket: tickets[favoured] })
    const [had, due] = [stated, fairest.chances].map((chances) => percentSaid(chances[favoured]))
    doubts.push(
      doubt('chances-not-fairest', say('doubtNotFairest', { fill: position, count: differing, who, had, due })),
    )
  }
  const verdict = isFairest ? say('storyFairest') : say('storyNotFairest')
  const answered = file?.homes?.readAs.filter(([address, same]) => address !== same).length
  const aboutHomes = answered ? [say('storyHomesAnswered', { count: answered })] : []
  return {
    ...report,
    doubts: [...report.doubts, ...doubts],
    ...told([...report.accountSaid, ...aboutHomes, verdict], report.eventsSaid),
  }
}
