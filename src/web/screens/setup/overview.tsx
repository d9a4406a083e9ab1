// What to do next, and the federation as it stands.

import type { VNode } from 'preact'
import type { KnownAssembly } from '../../../node/status/status.js'
import type { Step } from '../../../node/status/step.js'
import { hrefOf } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Federation } from '../../parts/federation.js'
import { Page } from '../../parts/frame.js'
import { Facts } from '../../parts/lists.js'
import type { Place } from '../../parts/map.js'
import { Messages, NextStep } from '../../parts/notices.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { formatDate, importTexts, overviewTexts } from '../../texts.js'
import { useRotation } from '../result/rotation.js'
import { isBackupDue } from './backup.js'

function placeOf(assembly: KnownAssembly, position: number): Place {
  const { members, lastRound } = assembly
  const drawn = lastRound ? { ...lastRound, growth: members - lastRound.entered } : undefined
  return { ...assembly, isOurs: position === 0, drawn }
}

function CatchingUp({ step }: { step: Step }): VNode {
  const { call } = useSession()
  const lacksRoster = step.who === 'us'
  return (
    <>
      {lacksRoster && (
        <a class="button primary" href={hrefOf('members')}>
          {importTexts.title}
        </a>
      )}
      <Action
        label={lacksRoster ? overviewTexts.keepRoster : overviewTexts.resume}
        confirm={lacksRoster ? overviewTexts.confirmKeepRoster : overviewTexts.confirmResume}
        onClick={() => call('resume', {})}
      />
    </>
  )
}

export function Overview(): VNode {
  const session = useSession()
  const { assemblies, sitting, catchingUp, backup, noticesSaid } = session.status
  const { lastRound } = assemblies[0]
  const { tiles } = overviewTexts
  const rotation = useRotation()
  const buttonsFor = (step: Step): VNode | false =>
    step.code === 'rotate' ? rotation.button : step.code === 'catchingUp' && <CatchingUp step={step} />
  return (
    <Page title={overviewTexts.title}>
      {rotation.feedback}
      <Steps here="overview" buttonsFor={buttonsFor} />
      {/* Only the browser knows what has changed since its last backup. */}
      {backup === 'ready' && !catchingUp && isBackupDue(session) && (
        <NextStep {...overviewTexts.backup} to="settings" />
      )}
      <Messages messages={noticesSaid} />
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
