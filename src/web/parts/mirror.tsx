// An assembly's people beside its members, as pairs of bars. The figures are all in the text as well.
import type { VNode } from 'preact'
import type { Count, Mirror } from '../../core/selection/balance/mirror.js'
import { featureSaid, kindSaid, valueSaid } from '../../core/selection/census/kinds.js'
import { balanceTexts, said } from '../texts.js'
import { More } from './frame.js'
import { Table } from './lists.js'
import { Messages } from './notices.js'

function Bar({ label, count, all, isPanel }: { label: string; count: number; all: number; isPanel?: boolean }): VNode {
  const part = count / (all || 1)
  return (
    <>
      <span class="quiet">{label}</span>
      <span class="track" aria-hidden="true">
        <span class={isPanel ? 'bar' : 'bar hatched'} style={{ inlineSize: `${100 * part}%` }} />
      </span>
      <span class="numeric">{balanceTexts.figure({ count, percent: Math.round(100 * part) })}</span>
    </>
  )
}

export function MirrorPicture({ mirror: { features, kinds, uncounted, otherKind } }: { mirror: Mirror }): VNode {
  const total = (of: keyof Count): number => kinds.reduce((sum, each) => sum + each[of], uncounted[of])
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
                  <Bar label={balanceTexts.people} count={people} all={total('people')} />
                  <Bar isPanel label={balanceTexts.seats} count={seats} all={total('seats')} />
                </li>
              ))}
            </ul>
          </figure>
        ))}
      </div>
      <Messages
        tone="plain"
        messages={[
          ...(otherKind > 0 ? [balanceTexts.otherKind({ count: otherKind })] : []),
          ...(uncounted.people + uncounted.seats > 0 ? [balanceTexts.uncounted(uncounted)] : []),
        ]}
      />
      {features.length > 1 && (
        <More title={balanceTexts.byKind}>
          <Table
            label={balanceTexts.byKind}
            items={kinds}
            first={kinds.length}
            columns={[
              { title: balanceTexts.kind, cell: ({ kind }) => said(kindSaid(kind)) },
              { title: balanceTexts.people, isNumeric: true, cell: ({ people }) => people },
              { title: balanceTexts.seats, isNumeric: true, cell: ({ seats }) => seats },
            ]}
          />
        </More>
      )}
    </>
  )
}
