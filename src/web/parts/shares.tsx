// Each child's seats as a bar, with a mark where its quota falls. The figures are all in the text as well.
import type { VNode } from 'preact'
import type { Seated } from '../../round/outcome.js'
import { shareTexts } from '../texts.js'
import { usePart } from './lists.js'

export type Share = Pick<Seated['shares'][number], 'child' | 'seats' | 'quota'> & { floor?: number }

export function Shares({ shares }: { shares: Share[] }): VNode {
  const [shown, more] = usePart(
    shares.toSorted((first, second) => second.quota - first.quota),
    12,
  )
  const most = Math.max(1, ...shares.flatMap(({ seats, quota }) => [seats, Math.ceil(quota)]))
  const along = (amount: number): string => `${(100 * amount) / most}%`
  return (
    <>
      <ul class="shares">
        {shown.map(({ child, seats, quota, floor }) => (
          <li key={child}>
            <bdi class="strong">{child ?? shareTexts.direct}</bdi>
            <span class="quiet">{shareTexts.figures(seats, quota, floor)}</span>
            <span class="track" aria-hidden="true">
              <span class="bar" style={{ inlineSize: along(seats) }} />
              <span class="tick" style={{ insetInlineStart: along(quota) }} />
            </span>
          </li>
        ))}
      </ul>
      {more}
      <p class="quiet">{shareTexts.key}</p>
    </>
  )
}
