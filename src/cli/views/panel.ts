// A plan or a draw to targets, in tables and bars.
import { describeBand, percent } from '../../core/audit/sealed/chances.js'
import { labelOf, type Named, namedInCaveat, type PanelReport, type PanelResult } from '../../sheet/panel/report.js'
import { counted, grouped, rounded, table } from '../terminal/output.js'
import { caveatLines, peopleTable, sourceIn } from './seats.js'

/** A bar of block characters. Any share above zero is visible. */
function bar(share: number, width: number): string {
  const eighths = share > 0 ? Math.max(1, Math.round(8 * width * share)) : 0
  return ('█'.repeat(eighths >> 3) + ' ▏▎▍▌▋▊▉'[eighths & 7].trim()).padEnd(width)
}

function targetLines({ features, people, seats }: PanelReport): string[] {
  const all = features.flatMap(({ targets }) => targets)
  if (all.length === 0) return []
  const most = Math.max(...all.flatMap(({ pool, panel, expected }) => [pool / people, (panel ?? expected) / seats]))
  const drawn = (share: number): string => `${`${Math.round(100 * share)}%`.padStart(4)} ${bar(share / most, 10)}`
  const rows = features.flatMap(({ name, targets }) => [
    [name, '', '', '', '', ''],
    ...targets.map(({ value, min, max, pool, expected, panel = expected }) => [
      ...[`  ${value}`, min === max ? `${min}` : `${min} to ${max}`],
      ...[pool, drawn(pool / people), rounded(panel, 1), drawn(panel / seats)],
    ]),
  ])
  return [
    '',
    ...table([['', 'Target', 'Pool', '', all[0].panel === undefined ? 'Mean panel' : 'Panel', ''], ...rows], ''),
  ]
}

function spreadLines({ spread, leximin }: PanelReport): string[] {
  if (spread.length === 0) return []
  const most = Math.max(...spread.map(({ people }) => people))
  const rows = spread.map((band) => [describeBand(band), band.people, bar(band.people / most, 30)])
  return [
    '',
    ...table([['Chance', 'People', ''], ...rows], ''),
    ...(leximin
      ? ['No lottery that meets the targets can raise a chance without lowering one that is no higher.']
      : []),
  ]
}

function heading({ seats, people, kept, never, lowestChance, lowestChanceBound }: PanelReport): string {
  const staying = kept > 0 ? `, of whom ${grouped(kept)} sit already` : ''
  const lowest =
    never.length > 0
      ? `${counted(never.length, 'person has', 'people have')} no chance. The lowest chance of the others`
      : 'The lowest chance'
  const reached = Math.floor((1000 * lowestChance) / lowestChanceBound) / 10
  const gap = lowestChance < lowestChanceBound ? `, which is at least ${reached}% of the best possible` : ''
  return `A panel of ${grouped(seats)} from ${counted(people, 'person', 'people')}${staying}. ${lowest} is ${percent(lowestChance)}${gap}.`
}

/** Lists those who are never or always drawn, if they are too many for a caveat to name. */
function neverAndAlwaysLines({ never, certain, kept }: PanelReport): string[] {
  const lines = (title: string, people: Named[]): string[] =>
    people.length > namedInCaveat ? ['', title, ...people.map((person) => `  ${labelOf(person)}`)] : []
  return [...lines('No chance:', kept > 0 ? [] : never), ...lines('Always drawn:', certain)]
}

export function planLines(report: PanelReport): string[] {
  return [
    heading(report),
    ...targetLines(report),
    ...spreadLines(report),
    ...neverAndAlwaysLines(report),
    ...caveatLines(report.caveats),
  ]
}

export function resultLines(result: PanelResult): string[] {
  const people = result.panel.map((person) => ({
    ...(person.name === `Row ${person.row}` ? { name: person.name } : person),
    remark: result.kept > 0 && !person.kept ? 'NEW' : '',
    source: sourceIn(person),
  }))
  const [first, ...rest] = planLines(result)
  return [`Drawn with the seed "${result.seed}".`, first, '', ...peopleTable(people), ...rest]
}
