// The current round, with what it asks and what can be done about it, and the rounds before it.

import type { VNode } from 'preact'
import { partDone } from '../../../core/selection/progress.js'
import type { PastRound } from '../../../node/status/history.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { Status } from '../../../node/status/status.js'
import { Action, LinkButton } from '../../parts/actions.js'
import { Shares } from '../../parts/charts.js'
import { Card, More, Page } from '../../parts/frame.js'
import { Entry, List, usePaged } from '../../parts/lists.js'
import { Badge, Messages, Notice, Problem, Progress } from '../../parts/notices.js'
import { nameOf } from '../../parts/people.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { historyTexts, roundTexts, said, seatTexts } from '../../texts.js'
import { Consent, OurKinds, RoundTerms } from './consent.js'
import { Convene } from './convene.js'

interface Props {
  round: Exclude<Status['round'], { phase: 'none' }>
}

const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const

function titleOf({ number, purpose, byLot, isUpgrade, expected }: RoundStatus): string {
  if (byLot) return roundTexts.name({ number, kind: 'byLot' })
  if (purpose !== 'fill') return roundTexts.name({ number, kind: purpose })
  if (isUpgrade) return roundTexts.name({ number, kind: 'upgrade' })
  // A fill of an older version, which expected no part, drew the vacant seats.
  return roundTexts.name({ number, kind: expected === null ? 'vacancies' : 'addition' })
}

function Stages({ round: { reached } }: Props) {
  const now = stages.indexOf(reached)
  return (
    <ol class="stages" aria-label={roundTexts.stagesLabel}>
      {stages.map((stage, at) => (
        <li key={stage} class={at <= now ? 'reached' : ''} aria-current={at === now ? 'step' : undefined}>
          {roundTexts.stages[stage]}
        </li>
      ))}
    </ol>
  )
}

/** The buttons that end a round, under the words that say when to use them. */
function WayOut({ round }: Props) {
  const { call, status } = useSession()
  const step = [status.next, ...status.later].find(({ page, as }) => page === 'round' && !as)
  const [advised, otherwise] = [step, step?.otherwise].map((each) => each?.commands.map(({ name }) => name) ?? [])
  const ways = (['abandon', 'override'] as const).filter((way) =>
    [...advised, ...otherwise, ...round.actions].includes(way),
  )
  const questions = { abandon: roundTexts.confirmAbandon, override: roundTexts.confirmOverride }
  if (ways.length === 0) return null
  return (
    <More title={roundTexts.absent} open={ways.some((way) => advised.includes(way))}>
      {step?.otherwise && <p>{said(step.otherwise.textSaid)}</p>}
      <div class="row">
        {ways.map((way) => (
          <Action key={way} label={roundTexts[way]} confirm={questions[way]} onClick={() => call(way, {})} />
        ))}
      </div>
    </More>
  )
}

function Waiting({ round }: Props) {
  const { self, status, device } = useSession()
  const { awaited, progress, matching } = round
  const isPlanning = awaited.includes(self.name) && round.phase === 'planning'
  return (
    <>
      {isPlanning && <Progress label={roundTexts.planningHere} done={progress ? partDone(progress) : undefined} />}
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

function Current({ round }: Props) {
  const { phase, actions, obstacleSaid, faultsSaid, reasonSaid } = round
  const { next, later } = useSession().status
  const isSaidAbove = [next, ...later].some(({ code }) => code === 'stopped')
  const isAsking = actions.includes('consent')
  return (
    <Card title={titleOf(round)}>
      <Stages round={round} />
      {phase === 'drawn' && (
        <Notice tone="good" text={roundTexts.drawn}>
          <LinkButton primary to="result" label={roundTexts.seeResult} />
        </Notice>
      )}
      <Messages messages={[!isSaidAbove && reasonSaid, ...faultsSaid]} />
      {round.balance && phase === 'enrolling' && (isAsking || obstacleSaid) && <OurKinds key={round.id} />}
      {isAsking ? <Consent round={round} /> : !actions.includes('convene') && <Waiting round={round} />}
      {!isAsking && <WayOut round={round} />}
    </Card>
  )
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

function Past({ past }: { past: PastRound }) {
  const { isOver, phase, reached, members = [] } = past
  const [shown, more] = usePaged(members, 30)
  const isPassedOver = isOver && phase === reached && phase !== 'drawn'
  return (
    <Entry name={titleOf(past)}>
      <Badge tone={phase === 'drawn' ? 'good' : 'plain'}>
        {isPassedOver ? historyTexts.passedOver : roundTexts.phases[phase]}
      </Badge>
      <span class="quiet block">{accountOf(past)}</span>
      {members.length > 0 && (
        <More title={historyTexts.members({ count: members.length })}>
          <ul class="bullets">
            {shown.map(({ reason, ...person }, at) => (
              <li key={at}>
                <bdi>{nameOf(person)}</bdi> {reason && <span class="quiet">({seatTexts.reasons[reason].label})</span>}
              </li>
            ))}
          </ul>
          {more}
        </More>
      )}
    </Entry>
  )
}

function History() {
  const { call, status } = useSession()
  const { round, sitting, next } = status
  const inputs = ['id' in round && round.id, round.phase, next.text, sitting?.changes]
  const { value, error } = useLoaded(() => call('history', {}), inputs)
  const rounds = value?.rounds.toReversed() ?? []
  const totals = value?.totals.map((total) => ({ ...total, quota: total.due })) ?? []
  if (rounds.length === 0 && error === undefined) return null
  return (
    <Card title={historyTexts.title} lead={historyTexts.lead}>
      <Problem error={error} />
      <List items={rounds} first={6} entry={(past) => <Past key={past.id} past={past} />} />
      {totals.length > 0 && <h3>{historyTexts.totals}</h3>}
      {totals.length > 0 && <Shares shares={totals} overlaps={Boolean(status.assemblies[0].lastRound?.overlap)} />}
    </Card>
  )
}

export function Round(): VNode {
  const { round, notices, noticesSaid } = useSession().status
  const current = round.phase === 'none' ? undefined : round
  const isConcern = (at: number): boolean => current?.concerns.some(({ message }) => message === notices[at]) === true
  const canConvene = !current || current.actions.includes('convene')
  return (
    <Page title={roundTexts.title}>
      <Steps here="round" />
      <Messages messages={noticesSaid.filter((_, at) => !isConcern(at))} />
      {current && <Current round={current} />}
      {canConvene && <Convene key={current?.id} attempt={current?.phase === 'drawn' ? undefined : current} />}
      <History />
    </Page>
  )
}
