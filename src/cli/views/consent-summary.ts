import type { Keeper, Terms } from '../../node/status/consent-summary.js'
import { counted, listed } from '../terminal/output.js'

function keeperLine(
  { name, fingerprint, key, through, isWitness, alsoRuns }: Keeper,
  self: string | undefined,
): string {
  const how =
    key === self
      ? 'this node'
      : !through
        ? 'not linked to us'
        : through.length === 0
          ? 'linked to us'
          : `known through ${through.join(', then ')}`
  return `  ${name} (${fingerprint.slice(0, 19)}), ${isWitness ? 'a witness, ' : ''}${how}${alsoRuns.length > 0 ? `; its program also runs ${listed(alsoRuns)}` : ''}`
}

export function termsLines(
  { keptBy, trust, changes, claims, cards, losses, notes }: Terms,
  self: string | undefined,
): string[] {
  const details = cards.map(({ to, people }) => `up to ${counted(people, 'member')} to ${to}`)
  return [
    'Keepers:',
    ...keptBy.map((keeper) => keeperLine(keeper, self)),
    trust,
    ...(changes.length > 0
      ? ['Changed since the last round that you agreed to:', ...changes.map((change) => `  ${change}`)]
      : []),
    ...(claims.length > 0
      ? [
          `Our people who are also entered elsewhere: ${listed(claims.map(({ name, people }) => `${people} by ${name}`))}.`,
        ]
      : []),
    ...(details.length > 0 ? [`Contact details go only to where a member is seated: ${listed(details)}.`] : []),
    ...losses,
    ...notes.map((note) => `Note: ${note}`),
  ]
}
