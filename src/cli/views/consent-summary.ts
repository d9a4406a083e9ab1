import type { Keeper, Terms } from '../../node/status/consent-summary.js'
import type { Outline } from '../../node/status/round-status.js'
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

export function purposeOf({ purpose, isUpgrade, byLot }: Outline): string {
  if (purpose === 'rotate') return byLot ? `a rotation by lot of ${byLot} of the seats` : 'a rotation'
  return purpose === 'draw' ? 'a full draw' : isUpgrade ? 'an upgrade of the term' : 'a fill'
}

/** A term of an older version has neither an expected part nor a schedule. */
export function scheduleLines({ expected, rotations }: { expected?: string | null; rotations: string[] }): string[] {
  return [
    ...(expected ? [`Of those who are asked, ${expected} are expected to serve.`] : []),
    ...(rotations.length > 0 ? [`A part of the seats rotates on ${listed(rotations, rotations.length)}.`] : []),
  ]
}

function dateLines(outline: Outline): string[] {
  const { purpose, isUpgrade, term, expected } = outline
  if (purpose !== 'fill' || isUpgrade)
    return [`The term runs from ${term.from} to ${term.until}.`, ...scheduleLines(outline)]
  return expected
    ? [
        `It unseats nobody, and changes no date. Any assembly that it seats expects ${expected} of those asked to serve.`,
      ]
    : []
}

export function termsLines(terms: Outline & Terms, self: string | undefined): string[] {
  const { purpose, consenting, keptBy, trust, changes, claims, cards, notes } = terms
  const changesHeading = purpose === 'fill' ? 'What it changes:' : 'Changed since the last round that you agreed to:'
  const details = cards.map(({ to, people }) => `up to ${counted(people, 'member')} to ${to}`)
  return [
    ...dateLines(terms),
    ...(terms.served === null
      ? []
      : [
          `Everyone who sat anywhere last term is left out: ${counted(terms.served, 'person', 'people')} of this roster.`,
        ]),
    `It takes the consent of ${listed(consenting)}.`,
    'Keepers:',
    ...keptBy.map((keeper) => keeperLine(keeper, self)),
    trust,
    ...(changes.length > 0 ? [changesHeading, ...changes.map((change) => `  ${change}`)] : []),
    ...(claims.length > 0
      ? [
          `Our people who are also entered elsewhere: ${listed(claims.map(({ name, people }) => `${people} by ${name}`))}.`,
        ]
      : []),
    ...(details.length > 0 ? [`Contact details go only to where a member is seated: ${listed(details)}.`] : []),
    ...terms.privacy,
    ...notes.map((note) => `Note: ${note}`),
  ]
}
