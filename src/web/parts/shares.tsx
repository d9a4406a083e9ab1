// Each child's seats as a bar, with a mark where its quota falls. The figures are all in the text as well.
import type { VNode } from 'preact'
import type { Seated } from '../../core/round/outcome.js'
import { shareTexts } from '../texts.js'
import { usePaged } from './lists.js'
import { Messages } from './notices.js'

export type Share = Pick<Seated['shares'][number], 'child' | 'seats' | 'quota'> & { floor?: number }

function isShort({ seats, floor = 0 }: Share): boolean {
  return seats < floor
}

function figuresOf(share: Share): string {
  const { seats, quota, floor } = share
  const promised = floor && !isShort(share) ? [shareTexts.sure({ floor })] : []
  return [shareTexts.seats({ seats }), shareTexts.due({ quota }), ...promised].join(' · ')
}

interface Props {
  shares: Share[]
  /** How many people the bars stand for. Where that is not known, `overlaps` says whether any is in two groups. */
  seated?: number
  overlaps?: boolean
}

export function Shares({ shares, seated, overlaps }: Props): VNode {
  const bars = shares.reduce((sum, { seats }) => sum + seats, 0)
  const [shown, more] = usePaged(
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
            <span class="quiet">{figuresOf({ child, seats, quota, floor })}</span>
            <span class="track" aria-hidden="true">
              <span class="bar" style={{ inlineSize: along(seats) }} />
              <span class="tick" style={{ insetInlineStart: along(quota) }} />
            </span>
          </li>
        ))}
      </ul>
      {more}
      <Messages
        messages={shares
          .filter(isShort)
          .map(({ child, seats, floor = 0 }) => shareTexts.short({ child, seats, floor }))}
      />
      <p class="quiet">{shareTexts.key}</p>
      {overlaps && <p>{shareTexts.overlap}</p>}
      {seated !== undefined && bars > seated && (
        <p>
          {shareTexts.overlap} {shareTexts.overlapSum({ bars, seated })}
        </p>
      )}
    </>
  )
}
