// The current round, with what it asks and what can be done about it, and the rounds before it.

import type { VNode } from 'preact'
import { partDone } from '../../../core/selection/progress.js'
import type { PastRound } from '../../../node/status/history.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { Status } from '../../../node/status/status.js'
import { hrefOf } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Card, More, Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Entry, nameOf, usePaged } from '../../parts/lists.js'
import { Badge, Messages, Notice, Problem, Progress } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { historyTexts, roundTexts, said, seatTexts } from '../../texts.js'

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

/** The buttons that end a round, under the words that say when to use them. */
function WayOut({ round }: Props): VNode | null {
  const { call, status } = useSession()
  const step = [status.next, ...status.later].find(({ page, as }) => page === 'round' && !as)
  const [advised, otherwise] = [step, step?.otherwise].map((each) => each?.commands.map(({ name }) => name) ?? [])
  const offered = [...advised, ...otherwise, ...round.actions]
  if (!offered.includes('abandon') && !offered.includes('override')) return null
  return (
    <More title={roundTexts.absent} open={advised.includes('abandon') || advised.includes('override') || undefined}>
      {step?.otherwise && <p>{said(step.otherwise.textSaid)}</p>}
      <div class="row">
        {offered.includes('abandon') && (
          <Action label={roundTexts.abandon} confirm={roundTexts.confirmAbandon} onClick={() => call('abandon', {})} />
        )}
        {offered.includes('override') && (
          <Action
            label={roundTexts.override}
            confirm={roundTexts.confirmOverride}
            onClick={() => call('override', {})}
          />
        )}
      </div>
    </More>
  )
}

function Waiting({ round }: Props): VNode {
  const { self, status, device } = useSession()
  const { awaited, progress, matching } = round
  return (
    <>
      {awaited.includes(self.name) && round.phase === 'planning' && (
        <Progress label={roundTexts.planningHere} done={progress ? partDone(progress) : undefined} />
      )}
      {matching && (
        <Progress label={roundTexts.matchingHere({ step: matching.step, count: matching.size })} done={matching.done} />
      )}
      {!status.reach.offline && <p class="quiet">{roundTexts.stayOnline[device.kind]}</p>}
      <More title={roundTexts.whatItDoes}>
        <Messages tone="plain" messages={round.notesSaid} />
        <RoundTerms round={round} />
      </More>
    </>
  )
}

function Current({ round }: Props): VNode {
  const { phase, actions, obstacleSaid, faultsSaid, reasonSaid } = round
  const { next, later } = useSession().status
  const isSaidAbove = [next, ...later].some(({ code }) => code === 'stopped')
  const isAsking = actions.includes('consent')
  return (
    <Card title={titleOf(round)}>
      <Stages round={round} />
      {phase === 'drawn' && (
        <Notice tone="good">
          <p role="status">{roundTexts.drawn}</p>
          <a class="button primary" href={hrefOf('result')}>
            {roundTexts.seeResult}
          </a>
        </Notice>
      )}
      <Messages messages={[...(reasonSaid && !isSaidAbove ? [reasonSaid] : []), ...faultsSaid]} />
      {round.balance && phase === 'enrolling' && (isAsking || obstacleSaid) && <OurKinds key={round.id} />}
      {isAsking ? <Consent round={round} /> : !actions.includes('convene') && <Waiting round={round} />}
      {!isAsking && <WayOut round={round} />}
    </Card>
  )
}

export function Round(): VNode {
  const { round, notices, noticesSaid } = useSession().status
  const current = round.phase === 'none' ? undefined : round
  const isConcern = (at: number): boolean => current?.concerns.some(({ message }) => message === notices[at]) === true
  return (
    <Page title={roundTexts.title}>
      <Steps here="round" />
      <Messages messages={noticesSaid.filter((_, at) => !isConcern(at))} />
      {current && <Current round={current} />}
      {(!current || current.actions.includes('convene')) && (
        <Convene key={current?.id} attempt={current?.phase === 'drawn' ? undefined : current} />
      )}
      <History />
    </Page>
  )
}

function isPassedOver({ isOver, phase, reached }: PastRound): boolean {
  return isOver && phase === reached && phase !== 'drawn'
}

/** Whom an open round waits for is the next step's to say. */
function accountOf({ term, phase, awaited, newlySeated = 0, replacements = [], ...round }: PastRound): string {
  const { declinedBy, endedBy, isOver } = round
  const account = historyTexts.account({
    ...round,
    from: term.from,
    newlySeated,
    endedBy: endedBy.filter((name) => !declinedBy.includes(name)),
    awaited: isOver && phase !== 'drawn' ? awaited : [],
    replacements: replacements.length,
    joined: replacements.reduce((sum, { joined }) => sum + joined, 0),
  })
  return declinedBy.length > 0 ? `${account} ${historyTexts.declined({ names: declinedBy })}` : account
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

function History(): VNode | null {
  const { call, status } = useSession()
  const { round, sitting, next } = status
  const { value, error } = useLoaded(
    () => call('history', {}),
    ['id' in round && round.id, round.phase, next.text, sitting?.changes],
  )
  const [shown, more] = usePaged(value?.rounds.toReversed() ?? [], 6)
  const totals = value?.totals.map((total) => ({ ...total, quota: total.due })) ?? []
  if (shown.length === 0 && error === undefined) return null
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
