// The current round, with what it asks and what can be done about it, and the rounds before it.

import type { VNode } from 'preact'
import { partDone } from '../../../core/selection/progress.js'
import type { PastRound } from '../../../node/status/history.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { Status } from '../../../node/status/status.js'
import { hrefOf } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Awaited } from '../../parts/awaited.js'
import { Card, More, Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Entry, nameOf, usePaged } from '../../parts/lists.js'
import { Badge, Messages, Notice, Problem, Progress } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { filled, historyTexts, roundTexts, seatTexts } from '../../texts.js'

interface Props {
  round: Exclude<Status['round'], { phase: 'none' }>
}

const Convene = lazy(() => import('./convene.js'), 'Convene')
const Consent = lazy(() => import('./consent.js'), 'Consent')
const RoundTerms = lazy(() => import('./consent.js'), 'RoundTerms')

const OurKinds = lazy(() => import('./kinds.js'), 'OurKinds')

const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const

/** A fill of an older version, which expected no part, drew the vacant seats. */
function titleOf({ number, purpose, byLot, isUpgrade, expected }: RoundStatus): string {
  const fill = isUpgrade ? 'upgrade' : expected === null ? 'vacancies' : 'addition'
  return roundTexts.name({ number, kind: byLot ? 'byLot' : purpose === 'fill' ? fill : purpose })
}

function standingOf({ phase, endedBy, awaited, isMatching }: Props['round']): string {
  if (phase === 'enrolling' && isMatching) return roundTexts.matching
  if (phase !== 'abandoned' && phase !== 'replaced' && phase !== 'overridden') return roundTexts.standing[phase]
  const waited = awaited.length > 0 ? [roundTexts.wasWaiting({ names: awaited })] : []
  return [filled(roundTexts.ended, { by: endedBy })[phase], ...waited, roundTexts.startAnother].join(' ')
}

function absentHelp({ reached, majority, actions }: Props['round']): string {
  const { wait, ask, giveUp, together } = roundTexts.absentHelp
  if (reached === 'revealing') return wait({ needed: majority })
  if (!actions.includes('abandon')) return ask
  return reached === 'locking' ? `${giveUp} ${together({ needed: majority })}` : giveUp
}

function Stages({ round: { reached } }: Props): VNode {
  return (
    <ol class="stages" aria-label={roundTexts.stagesLabel}>
      {stages.map((stage, position) => (
        <li
          key={stage}
          class={position <= stages.indexOf(reached) ? 'reached' : ''}
          aria-current={stage === reached ? 'step' : undefined}
        >
          {roundTexts.stages[stage]}
        </li>
      ))}
    </ol>
  )
}

function Override(): VNode {
  const { call } = useSession()
  return (
    <>
      <p>{roundTexts.overrideHelp}</p>
      <Action label={roundTexts.override} confirm={roundTexts.confirmOverride} onClick={() => call('override', {})} />
    </>
  )
}

function Waiting({ round }: Props): VNode {
  const { call, self, status, device } = useSession()
  const { awaited, actions, progress, matching } = round
  const others = status.assemblies.slice(1).filter(({ name }) => awaited.includes(name))
  return (
    <>
      {awaited.includes(self.name) && round.phase === 'planning' && (
        <Progress label={roundTexts.planningHere} done={progress ? partDone(progress) : undefined} />
      )}
      {matching && (
        <Progress label={roundTexts.matchingHere({ step: matching.step, count: matching.size })} done={matching.done} />
      )}
      {others.length > 0 && <h3>{roundTexts.awaited({ count: others.length })}</h3>}
      <Awaited names={awaited} remedy={roundTexts.remedy({ reached: round.isMatching ? 'matching' : round.reached })} />
      {!status.reach.offline && <p class="quiet">{roundTexts.stayOnline[device.kind]}</p>}
      <More title={roundTexts.absent} open={round.obstacle ? true : undefined}>
        <p>{absentHelp(round)}</p>
        {actions.includes('abandon') && (
          <Action label={roundTexts.abandon} confirm={roundTexts.confirmAbandon} onClick={() => call('abandon', {})} />
        )}
        {actions.includes('override') && <Override />}
      </More>
      <More title={roundTexts.whatItDoes}>
        <Messages tone="plain" messages={round.notesSaid} />
        <RoundTerms round={round} />
      </More>
    </>
  )
}

function Current({ round }: Props): VNode {
  const { phase, actions, obstacleSaid, faultsSaid, reasonSaid } = round
  const isOver = actions.includes('convene')
  const isAsking = actions.includes('consent')
  const question =
    round.reached === 'enrolling' && !round.isMatching
      ? roundTexts.asking({ convener: round.convener })
      : roundTexts.askingAgain
  return (
    <Card title={titleOf(round)}>
      <Stages round={round} />
      <Notice tone={phase === 'drawn' ? 'good' : isOver || isAsking ? 'warning' : 'plain'}>
        <p role="status">{isAsking ? question : standingOf(round)}</p>
        {phase === 'drawn' && (
          <a class="button primary" href={hrefOf('result')}>
            {roundTexts.seeResult}
          </a>
        )}
      </Notice>
      <Messages messages={[reasonSaid, obstacleSaid, ...faultsSaid].filter((each) => each !== null)} />
      {round.balance && round.phase === 'enrolling' && (isAsking || obstacleSaid) && <OurKinds key={round.id} />}
      {isAsking ? <Consent round={round} /> : !isOver && <Waiting round={round} />}
      {isOver && actions.includes('override') && <Override />}
    </Card>
  )
}

export function Round(): VNode {
  const { round, notices, noticesSaid } = useSession().status
  if (round.phase === 'none') {
    return (
      <Page title={roundTexts.title} lead={roundTexts.none}>
        <Messages messages={noticesSaid} />
        <Convene />
      </Page>
    )
  }
  return (
    <Page title={roundTexts.title}>
      <Messages
        messages={noticesSaid.filter((_, at) => !round.concerns.some(({ message }) => message === notices[at]))}
      />
      <Current round={round} />
      {round.actions.includes('convene') && (
        <Convene key={round.id} attempt={round.phase === 'drawn' ? undefined : round} />
      )}
      <History />
    </Page>
  )
}

function isPassedOver({ isOver, phase, reached }: PastRound): boolean {
  return isOver && phase === reached && phase !== 'drawn'
}

function accountOf({ term, phase, awaited, newlySeated = 0, replacements = [], ...round }: PastRound): string {
  return historyTexts.account({
    ...round,
    from: term.from,
    newlySeated,
    awaited: phase === 'drawn' ? [] : awaited,
    replacements: replacements.length,
    joined: replacements.reduce((sum, { joined }) => sum + joined, 0),
  })
}

function PastMembers({ people }: { people: NonNullable<PastRound['members']> }): VNode | null {
  const [shown, more] = usePaged(people, 30)
  if (people.length === 0) return null
  return (
    <More title={historyTexts.members({ count: people.length })}>
      <ul class="bullets">
        {shown.map(({ reason, ...person }, at) => (
          <li key={at}>
            <bdi>{nameOf(person)}</bdi> {reason && <span class="quiet">({seatTexts.reasons[reason].label})</span>}
          </li>
        ))}
      </ul>
      {more}
    </More>
  )
}

function History(): VNode {
  const { call, status } = useSession()
  const { round, sitting } = status
  const { value, error } = useLoaded(
    () => call('history', {}),
    ['id' in round && round.id, round.phase, sitting?.fingerprint, sitting?.vacant],
  )
  const [shown, more] = usePaged(value?.rounds.toReversed() ?? [], 6)
  const totals = value?.totals.map((total) => ({ ...total, quota: total.due })) ?? []
  return (
    <Card title={historyTexts.title} lead={historyTexts.lead}>
      <Problem error={error} />
      <ul class="entries">
        {shown.map((past) => (
          <Entry key={past.id}>
            <span class="strong">{titleOf(past)}</span>{' '}
            <Badge tone={past.phase === 'drawn' ? 'good' : 'plain'}>
              {isPassedOver(past) ? historyTexts.passedOver : roundTexts.phases[past.phase]}
            </Badge>
            <span class="quiet block">{accountOf(past)}</span>
            <PastMembers people={past.members ?? []} />
          </Entry>
        ))}
      </ul>
      {more}
      {totals.length > 0 && <h3>{historyTexts.totals}</h3>}
      {totals.length > 0 && <Shares shares={totals} overlaps={Boolean(status.assemblies[0].lastRound?.overlap)} />}
    </Card>
  )
}
