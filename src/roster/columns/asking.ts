// The reader's own questions: how they are made, and which of them are still open.

import { type Message, say, sentences } from '../../messages/message.js'
import { type Finding, type FindingCode, MAX_ITEMS } from '../formats/findings.js'
import { partition } from '../formats/partition.js'
import type { Choice, Question } from '../formats/question.js'
import type { RosterOptions } from './options.js'

/** A finding that stops the command until it has an answer. */
export type Doubt = Finding & Question

const MAX_QUOTED = 8

/** Rows as an option takes them: `4,9-12`. */
export function rowsAsOption(rows: readonly number[]): string {
  const sorted = [...new Set(rows)].sort((left, right) => left - right)
  const firsts = sorted.filter((row, at) => sorted[at - 1] !== row - 1)
  const lasts = sorted.filter((row, at) => sorted[at + 1] !== row + 1)
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(',')
}

/** The choice that keeps what was read. It answers this one doubt, and no other about the same rows. */
export function confirming(label: Message, code: FindingCode, rows?: readonly number[]): Choice {
  return { label, options: { confirm: [rows ? `${code}:${rowsAsOption(rows)}` : code] } }
}

export function leavingOut(rows: readonly number[], label = say('choiceLeaveOut')): Choice {
  return { label, options: { skipRows: rowsAsOption(rows) } }
}

function isDoubt(finding: Finding): finding is Doubt {
  return finding.choices !== undefined
}

/** Parts the findings into warnings and open questions. With `asRead`, the questions become warnings too. */
export function sortOut(
  findings: readonly Finding[],
  { confirm = [], asRead }: RosterOptions,
): { warnings: Finding[]; questions: Question[] } {
  const confirmed = new Set(confirm)
  const isConfirmed = ({ options }: Choice): boolean => confirmed.has(options.confirm?.[0])
  const open = findings.filter(isDoubt).filter(({ choices }) => !choices.some(isConfirmed))
  const kinds = partition(open, ({ code, column }) => `${code} ${column}`)
  const warnings = findings.filter((finding) => !isDoubt(finding))
  // Of a very long list, the rest are asked once the first have been answered.
  if (!asRead) return { warnings, questions: kinds.flatMap((doubts) => doubts.slice(0, MAX_ITEMS)) }
  const asOne = (doubts: Doubt[]): Finding => ({
    code: doubts[0].code,
    column: doubts[0].column,
    rows: doubts.flatMap(({ rows }) => rows),
    saying: sentences(
      ...doubts.slice(0, MAX_QUOTED).map(({ saying }) => saying),
      doubts.length > MAX_QUOTED && say('moreLikeThis', { count: doubts.length - MAX_QUOTED }),
    ),
  })
  return { warnings: [...warnings, ...kinds.map(asOne)], questions: [] }
}

/** A doubt about one of a command's other files, which no option can mend: it is corrected, or taken as it was read. */
export function aboutOtherFile(role: 'targets' | 'accepted', file: string, { code, saying, rows }: Finding): Doubt {
  const subject = `${role}:${code}${rows?.length ? `:${rowsAsOption(rows)}` : ''}`
  const choices = [{ label: say('choiceAsRead'), options: { confirm: [subject] } }]
  return { code, saying: say('at', { where: file, text: saying }), rows: [], choices }
}
