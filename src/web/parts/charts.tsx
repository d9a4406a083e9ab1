// Seats and shares as bars. Every figure is in the text as well, so the bars are hidden from screen readers.

import type { VNode } from 'preact'
import type { Seated } from '../../core/round/outcome.js'
import type { Count, Mirror } from '../../core/selection/balance/mirror.js'
import { featureSaid, type Kind, kindSaid, valueSaid } from '../../core/selection/census/kinds.js'
import { balanceTexts, dotted, said, shareTexts } from '../texts.js'
import { More } from './frame.js'
import { Table, usePaged } from './lists.js'
import { Messages } from './notices.js'

/** `part` and `marks` are parts of the whole track. */
export function Track({
  part,
  marks = [],
  look = '',
}: {
  part: number
  marks?: number[]
  look?: '' | 'hatched' | 'grey'
}): VNode {
  return (
    <span class="track" aria-hidden="true">
      <span class={`bar ${look}`} style={{ inlineSize: `${100 * part}%` }} />
      {marks.map((mark) => (
        <span key={mark} class="tick" style={{ insetInlineStart: `${100 * Math.min(1, mark)}%` }} />
      ))}
    </span>
  )
}

type Share = Pick<Seated['shares'][number], 'child' | 'seats' | 'quota'> & { floor?: number }

/** A group's fair share of seats, and the least that it is sure of. */
export function dueOf(quota: number, floor = 0): string {
  return dotted([shareTexts.due({ quota }), floor > 0 && shareTexts.sure({ floor })])
}

/** A sentence for each group that holds fewer seats than it was promised. */
export function shortfallsIn(shares: Share[]): string[] {
  return shares.flatMap(({ child, seats, floor = 0 }) =>
    seats < floor ? shareTexts.short({ child, seats, floor }) : [],
  )
}

interface SharesProps {
  shares: Share[]
  /** How many people the bars stand for. Where that is not known, `overlaps` says whether any is in two groups. */
  seated?: number
  overlaps?: boolean
}

/** Each child's seats, with a mark where its quota falls. */
export function Shares({ shares, seated = Infinity, overlaps }: SharesProps): VNode {
  const largestFirst = shares.toSorted((first, second) => second.quota - first.quota)
  const [shown, more] = usePaged(largestFirst, 12)
  const bars = shares.reduce((sum, { seats }) => sum + seats, 0)
  const most = Math.max(1, ...shares.flatMap(({ seats, quota }) => [seats, Math.ceil(quota)]))
  return (
    <>
      <ul class="shares">
        {shown.map(({ child, seats, quota, floor = 0 }) => (
          <li key={child}>
            <bdi class="strong">{child ?? shareTexts.direct}</bdi>
            <span class="quiet">{dotted([shareTexts.seats({ seats }), dueOf(quota, seats < floor ? 0 : floor)])}</span>
            <Track part={seats / most} marks={[quota / most]} />
          </li>
        ))}
      </ul>
      {more}
      <Messages messages={shortfallsIn(shares)} />
      <p class="quiet">{shareTexts.key}</p>
      {overlaps && <p>{shareTexts.overlap}</p>}
      {bars > seated && <p>{`${shareTexts.overlap} ${shareTexts.overlapSum({ bars, seated })}`}</p>}
    </>
  )
}

interface KindsProps<Counted extends string> {
  label: string
  kinds: ({ kind: Kind } & Record<NoInfer<Counted>, number>)[]
  /** What is counted, and the title of each count's column. */
  counts: Counted[]
  titles: Record<NoInfer<Counted>, string>
}

/** A folded table with a row for each kind of person in a balanced draw. */
export function ByKind<Counted extends string>({ label, kinds, counts, titles }: KindsProps<Counted>): VNode {
  type Row = (typeof kinds)[number]
  const columns = [
    { title: balanceTexts.kind, cell: ({ kind }: Row) => said(kindSaid(kind)) },
    ...counts.map((count) => ({ title: titles[count], isNumeric: true, cell: (row: Row) => row[count] })),
  ]
  return (
    <More title={balanceTexts.byKind}>
      <Table label={label} items={kinds} first={Infinity} columns={columns} />
    </More>
  )
}

/** An assembly's people beside those who sit in it, as pairs of bars. */
export function MirrorPicture({ mirror: { features, kinds, uncounted, otherKind } }: { mirror: Mirror }): VNode {
  const bar = (counted: keyof Count, count: number) => {
    const part = count / (kinds.reduce((sum, each) => sum + each[counted], uncounted[counted]) || 1)
    return (
      <>
        <span class="quiet">{balanceTexts[counted]}</span>
        <Track part={part} look={counted === 'people' ? 'hatched' : ''} />
        <span class="numeric">{balanceTexts.figure({ count, percent: Math.round(100 * part) })}</span>
      </>
    )
  }
  const remarks = [
    otherKind > 0 && balanceTexts.otherKind({ count: otherKind }),
    uncounted.people + uncounted.seats > 0 && balanceTexts.uncounted(uncounted),
  ]
  const titles = { people: balanceTexts.people, seats: balanceTexts.seats }
  return (
    <>
      <div class="mirror">
        {features.map(({ name, values }) => (
          <figure key={name}>
            <figcaption class="strong">{balanceTexts.feature({ name: featureSaid(name) })}</figcaption>
            <ul>
              {values.map(({ value, people, seats }) => (
                <li key={value}>
                  <bdi>{said(valueSaid(value))}</bdi>
                  {bar('people', people)}
                  {bar('seats', seats)}
                </li>
              ))}
            </ul>
          </figure>
        ))}
      </div>
      <Messages tone="plain" messages={remarks} />
      {features.length > 1 && (
        <ByKind label={balanceTexts.byKind} kinds={kinds} counts={['people', 'seats']} titles={titles} />
      )}
    </>
  )
}
