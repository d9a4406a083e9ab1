// The round in hand: what it asks, how far it has come, and what can be done about it.
import type { VNode } from 'preact'
import { partDone } from '../../../core/selection/progress.js'
import type { Status } from '../../../node/status/status.js'
import { hrefOf } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Awaited } from '../../parts/awaited.js'
import { Card, More, Page } from '../../parts/frame.js'
import { later } from '../../parts/later.js'
import { Messages, Notice, Progress } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { filled, roundTexts } from '../../texts.js'
import { History } from './history.js'

interface Props {
  round: Exclude<Status['round'], { phase: 'none' }>
}

const Convene = later(async () => (await import('./convene.js')).Convene)
const Consent = later(async () => (await import('./consent.js')).Consent)
const RoundTerms = later(async () => (await import('./consent.js')).RoundTerms)
const GiveUpReplacement = later<object>(async () => (await import('./replacing.js')).GiveUpReplacement)

const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const

function standingOf({ phase, endedBy, awaited }: Props['round']): string {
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

/** The one command gives up an unanswered replacement first, so the button must say that. */
function Override(): VNode {
  const { call, self, status } = useSession()
  const isReplacing = status.replacing.some(
    ({ assembly, number, isGivenUp }) => assembly === self.sitsAs && number !== null && !isGivenUp,
  )
  if (isReplacing) return <GiveUpReplacement />
  return (
    <>
      <p>{roundTexts.overrideHelp}</p>
      <div class="row">
        <Action label={roundTexts.override} confirm={roundTexts.confirmOverride} onClick={() => call('override', {})} />
      </div>
    </>
  )
}

function Waiting({ round }: Props): VNode {
  const { call, self, status, device } = useSession()
  const { awaited, actions, progress } = round
  const others = status.assemblies.slice(1).filter(({ name }) => awaited.includes(name))
  return (
    <>
      {awaited.includes(self.name) && round.phase === 'planning' && (
        <Progress label={roundTexts.planningHere} done={progress ? partDone(progress) : undefined} />
      )}
      {others.length > 0 && <h3>{roundTexts.awaited({ count: others.length })}</h3>}
      <Awaited names={awaited} remedy={roundTexts.remedy(round)} />
      {!status.reach.offline && <p class="quiet">{roundTexts.stayOnline[device.kind]}</p>}
      <More title={roundTexts.absent} open={round.obstacle ? true : undefined}>
        <p>{absentHelp(round)}</p>
        {actions.includes('abandon') && (
          <div class="row">
            <Action
              label={roundTexts.abandon}
              confirm={roundTexts.confirmAbandon}
              onClick={() => call('abandon', {})}
            />
          </div>
        )}
        {actions.includes('override') && <Override />}
      </More>
      <More title={roundTexts.whatItDoes}>
        <Messages tone="plain" messages={[...round.lossesSaid, ...round.notesSaid]} />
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
    round.reached === 'enrolling' ? roundTexts.asking({ convener: round.convener }) : roundTexts.askingAgain
  return (
    <Card title={roundTexts.name({ ...round, isByLot: Boolean(round.byLot) })}>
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
