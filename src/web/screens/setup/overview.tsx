// What to do next, and the federation as it stands.

import type { VNode } from 'preact'
import type { KnownAssembly } from '../../../node/status/status.js'
import { hrefOf, type Route } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Federation } from '../../parts/federation.js'
import { Page } from '../../parts/frame.js'
import { Facts } from '../../parts/lists.js'
import type { Place } from '../../parts/map.js'
import { Messages, NextStep, Notice, type Tone } from '../../parts/notices.js'
import { type Session, useSession } from '../../session.js'
import { filled, formatDate, importTexts, overviewTexts } from '../../texts.js'
import { Rotation } from '../result/rotation.js'
import { isBackupDue } from './backup.js'

type Step = [tone: Tone, route: Route, words: { text: string; link: string }]

function termSteps(
  { status: { sitting, replacing, asks, refusedAsks, assemblies } }: Session,
  isOpen: boolean,
): (Step | false)[] {
  const { steps } = overviewTexts
  if (!sitting || sitting.hasEnded) return []
  if (sitting.version < 3) return [!isOpen && !assemblies[0].isWitness && ['warning', 'round', steps.upgrade]]
  const namesIn = (list: typeof asks): string[] => [...new Set(list.map(({ assembly }) => assembly))]
  const awaited = replacing.flatMap((each) => each.awaited)
  const vacant = assemblies[0].lastRound?.vacant ?? 0
  return [
    asks.length > 0 && ['warning', 'result', filled(steps.asks, { names: namesIn(asks), count: asks.length })],
    refusedAsks.length > 0 && ['warning', 'result', filled(steps.refused, { names: namesIn(refusedAsks) })],
    awaited.length > 0 && ['plain', 'result', filled(steps.replacing, { names: awaited })],
    vacant > 0 && ['warning', 'result', filled(steps.vacantHere, { seats: vacant })],
  ]
}

function backupStep(session: Session): Step | false {
  const { steps } = overviewTexts
  if (isBackupDue(session)) return ['warning', 'settings', steps.backup]
  return session.status.backup !== 'ready' && ['warning', 'settings', steps.theft]
}

function nextSteps(session: Session): Step[] {
  if (session.self.isSuperseded) return []
  const { round, sitting, requests, assemblies, catchingUp } = session.status
  const { steps } = overviewTexts
  const [{ parents, children }] = assemblies
  const isOpen = round.phase !== 'none' && !round.actions.includes('convene')
  const isAsking = isOpen && round.actions.includes('consent')
  const hasStopped = round.phase !== 'none' && round.phase !== 'drawn' && !isOpen
  const isIdle = !isOpen && !hasStopped && !catchingUp
  const away = assemblies.filter(
    ({ name, reachable }) => reachable === false && [...parents, ...children].includes(name),
  )
  const candidates: (Step | false | null)[] = [
    isAsking && [
      'warning',
      'round',
      round.reached === 'enrolling' ? filled(steps.consent, { convener: round.convener }) : steps.consentAgain,
    ],
    isOpen && !isAsking && ['plain', 'round', filled(steps.open, { awaited: round.awaited })],
    hasStopped && ['warning', 'round', steps.stopped],
    requests.length > 0 && ['warning', 'links', filled(steps.requests, { names: requests.map(({ name }) => name) })],
    session.self.members === 0 && children.length === 0 && ['plain', 'members', steps.roster],
    assemblies.length === 1 && !sitting && ['plain', 'links', steps.link],
    isIdle && !sitting && assemblies.some(({ members }) => members > 0) && ['plain', 'round', steps.convene],
    isIdle && sitting?.hasEnded === true && ['warning', 'round', filled(steps.ended, { until: sitting.until })],
    ...termSteps(session, isOpen),
    isIdle && sitting?.hasNewcomers === true && ['plain', 'round', steps.newcomers],
    away.length > 0 && ['plain', 'links', filled(steps.away, { names: away.map(({ name }) => name) })],
    !catchingUp && backupStep(session),
  ]
  return candidates.flatMap((step) => (step ? [step] : []))
}

function placeOf(assembly: KnownAssembly, position: number): Place {
  const { members, lastRound } = assembly
  const drawn = lastRound ? { ...lastRound, growth: members - lastRound.entered } : undefined
  return { ...assembly, isOurs: position === 0, drawn }
}

export function Overview(): VNode {
  const session = useSession()
  const { assemblies, sitting, catchingUp, noticesSaid } = session.status
  const { lastRound } = assemblies[0]
  const { tiles } = overviewTexts
  return (
    <Page title={overviewTexts.title}>
      {catchingUp && (
        <Notice tone="warning">
          <p>{overviewTexts.catchingUp({ names: catchingUp })}</p>
          {catchingUp.length === 0 && (
            <a class="button primary" href={hrefOf('members')}>
              {importTexts.title}
            </a>
          )}
          <Action
            label={catchingUp.length > 0 ? overviewTexts.resume : overviewTexts.keepRoster}
            confirm={catchingUp.length > 0 ? overviewTexts.confirmResume : overviewTexts.confirmKeepRoster}
            onClick={() => session.call('resume', {})}
          />
        </Notice>
      )}
      <Messages messages={noticesSaid} />
      {sitting && <Rotation />}
      {nextSteps(session).map(([tone, route, { text, link }]) => (
        <NextStep key={text} tone={tone} text={text} link={link} to={route} />
      ))}
      <Facts
        tiles
        facts={[
          [tiles.seats, session.self.seats],
          lastRound ? [tiles.population, lastRound.population] : [tiles.members, session.self.members],
          [tiles.assemblies, assemblies.length],
          [tiles.until, sitting ? formatDate(sitting.until) : tiles.notDrawn],
          [tiles.rotation, sitting?.rotation ? formatDate(sitting.rotation.day) : undefined],
        ]}
      />
      <Federation places={assemblies.map(placeOf)} />
    </Page>
  )
}
