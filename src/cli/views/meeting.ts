import type { Parent } from '../../node/state/news.js'
import type { Meeting } from '../../node/store/outreach.js'
import { section } from '../terminal/output.js'

export function meetingLines({ when, where }: Meeting): string[] {
  return [...(when ? [`Meets: ${when}`] : []), ...(where ? [`Place: ${where}`] : [])]
}

export function parentLines(parent: Parent): string[] {
  const { assembly, seated, names } = parent
  const count = `${names.length} of its ${seated} members ${names.length === 1 ? 'has' : 'have'} agreed to be named.`
  const lines = [...meetingLines(parent), count, ...names.map((name) => `  ${name}`)]
  return section(
    `${assembly}, by its own word:`,
    lines.map((line) => `  ${line}`),
  )
}
