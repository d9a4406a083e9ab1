// The round in hand: what it asks, how far it has come, and what can be done about it.
import type { VNode } from 'preact'
import type { Status } from '../../node/views/status.js'
import { partDone } from '../../selection/progress.js'
import { hrefOf } from '../address-bar.js'
import { Action } from '../parts/actions.js'
import { Reach } from '../parts/federation.js'
import { Card, More, Page } from '../parts/frame.js'
import { Entry, usePart } from '../parts/lists.js'
import { Messages, Notice, Progress } from '../parts/notices.js'
import { useSession } from '../session.js'
import { roundTexts } from '../texts/round.js'
import { Convene } from './convene.js'
import { History } from './history.js'

interface Props {
  round: Exclude<Status['round'], { phase: 'none' }>
}

const stages = ['enrolling', 'planning', 'locking', 'revealing', 'drawn'] as const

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

function Terms({ round }: Props): VNode {
  const { self } = useSession()
  return (
    <ul class="bullets">
      {roundTexts.terms(round, self).map((term) => (
        <li key={term}>{term}</li>
      ))}
    </ul>
  )
}

function Consent({ round }: Props): VNode {
  const { call, self, status } = useSession()
  const isEmpty = self.members === 0 && status.assemblies[0].children.length === 0 && round.reached === 'enrolling'
  return (
    <>
      <h3>{roundTexts.ifYouConsent}</h3>
      <Terms round={round} />
      <Messages
        messages={[
          ...(isEmpty ? [roundTexts.emptyRoster] : []),
          ...round.concerns.map(({ message }) => roundTexts.concern(message)),
        ]}
      />
      <div class="row">
        <Action primary label={roundTexts.consent} onClick={() => call('consent', { round: round.id })} />
        <Action label={roundTexts.decline} confirm={roundTexts.confirmAbandon} onClick={() => call('abandon', {})} />
      </div>
    </>
  )
}

function Override(): VNode {
  const { call } = useSession()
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
  const [shown, more] = usePart(others, 8)
  return (
    <>
      {awaited.includes(self.name) && round.phase === 'planning' && (
        <Progress label={roundTexts.planningHere} done={progress ? partDone(progress) : undefined} />
      )}
      {others.length > 0 && <h3>{roundTexts.awaited(others.length)}</h3>}
      <ul class="entries">
        {shown.map(({ key, name, reachable }) => (
          <Entry key={key}>
            <bdi class="strong">{name}</bdi> <Reach reachable={reachable} />
            <span class="quiet block">{roundTexts.remedy(round.reached, reachable)}</span>
          </Entry>
        ))}
      </ul>
      {more}
      <p class="quiet">{roundTexts.stayOnline[device.kind]}</p>
      <More title={roundTexts.absent} open={round.obstacle ? true : undefined}>
        <p>{roundTexts.absentHelp(round)}</p>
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
        <Terms round={round} />
      </More>
    </>
  )
}

function Current({ round }: Props): VNode {
  const { phase, actions, obstacle, faults, reason } = round
  const isOver = actions.includes('convene')
  const isAsking = actions.includes('consent')
  return (
    <Card title={roundTexts.name(round)}>
      <Stages round={round} />
      <Notice tone={phase === 'drawn' ? 'good' : isOver || isAsking ? 'warning' : 'plain'}>
        <p role="status">{isAsking ? roundTexts.asking(round.convener) : roundTexts.standing(round)}</p>
        {phase === 'drawn' && (
          <a class="button primary" href={hrefOf('result')}>
            {roundTexts.seeResult}
          </a>
        )}
      </Notice>
      <Messages messages={[...(reason ? [reason.message] : []), ...(obstacle ? [obstacle] : []), ...faults]} />
      {isAsking ? <Consent round={round} /> : !isOver && <Waiting round={round} />}
      {isOver && actions.includes('override') && <Override />}
    </Card>
  )
}

export function Round(): VNode {
  const { round } = useSession().status
  if (round.phase === 'none') {
    return (
      <Page title={roundTexts.title} lead={roundTexts.none}>
        <Convene />
      </Page>
    )
  }
  return (
    <Page title={roundTexts.title}>
      <Current round={round} />
      {round.actions.includes('convene') && (
        <Convene key={round.id} attempt={round.phase === 'drawn' ? undefined : round} />
      )}
      <History />
    </Page>
  )
}
