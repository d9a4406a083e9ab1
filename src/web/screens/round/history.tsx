import type { VNode } from 'preact'
import type { PastRound } from '../../../node/status/history.js'
import { Card } from '../../parts/frame.js'
import { Entry, usePart } from '../../parts/lists.js'
import { Badge, Problem } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { historyTexts, roundTexts } from '../../texts.js'

function isPassedOver({ isOver, phase, reached }: PastRound): boolean {
  return isOver && phase === reached && phase !== 'drawn'
}

function accountOf({ term, phase, awaited, newlySeated = 0, replacements = [], ...round }: PastRound): string {
  return historyTexts.account({
    ...{ ...round, from: term.from, newlySeated, awaited: phase === 'drawn' ? [] : awaited },
    replacements: replacements.length,
    joined: replacements.reduce((sum, { joined }) => sum + joined, 0),
  })
}

export function History(): VNode {
  const { call, status } = useSession()
  const { round, sitting } = status
  const { value, error } = useLoaded(
    () => call('history', {}),
    ['id' in round && round.id, round.phase, sitting?.fingerprint, sitting?.vacant],
  )
  const [shown, more] = usePart(value?.rounds.toReversed() ?? [], 6)
  const totals = value?.totals.map((total) => ({ ...total, quota: total.due })) ?? []
  return (
    <Card title={historyTexts.title} lead={historyTexts.lead}>
      <Problem error={error} />
      <ul class="entries">
        {shown.map((past) => (
          <Entry key={past.id}>
            <span class="strong">{roundTexts.name({ ...past, isByLot: Boolean(past.byLot) })}</span>{' '}
            <Badge tone={past.phase === 'drawn' ? 'good' : 'plain'}>
              {isPassedOver(past) ? historyTexts.passedOver : roundTexts.phases[past.phase]}
            </Badge>
            <span class="quiet block">{accountOf(past)}</span>
          </Entry>
        ))}
      </ul>
      {more}
      {totals.length > 0 && <h3>{historyTexts.totals}</h3>}
      {totals.length > 0 && <Shares shares={totals} overlaps={Boolean(status.assemblies[0].lastRound?.overlap)} />}
    </Card>
  )
}
