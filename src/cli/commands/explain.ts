import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report, section } from '../terminal/output.js'

export async function explain(
  doubt: string | undefined,
  text: string | undefined,
  { term, ...options }: NodeOptions & { term?: string },
): Promise<void> {
  const explaining = await withNode(options, (call) => call('explain', { doubt, text, term }))
  const { doubts, explanations } = explaining
  const signed = explanations.map(
    (each) =>
      `  ${each.doubt}, ${each.date}${each.isPresent ? '' : `, --term ${each.term.slice(0, 12)}`}: ${each.text}`,
  )
  const next =
    doubt !== undefined
      ? 'The other assemblies hear of it when they are next in touch. Publish the notice again: earlier copies do not change.'
      : '`assembly explain DOUBT TEXT` signs a few words for the public, and "" withdraws them. The doubt stays.'
  report(options, explaining, () => [
    ...(doubts.length > 0
      ? doubts.map((each) => `${each.code}: ${each.text}`)
      : ['The audit of this term has no doubt.']),
    ...section('This assembly has signed:', signed),
    ...(doubt !== undefined || doubts.length > 0 ? ['', next] : []),
  ])
}
