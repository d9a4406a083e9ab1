// What to do next, and the federation as it stands.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { KnownAssembly } from '../../../node/status/status.js'
import type { Step } from '../../../node/status/step.js'
import { Action, Button, LinkButton } from '../../parts/actions.js'
import { Federation } from '../../parts/federation.js'
import { Page } from '../../parts/frame.js'
import { type Fact, Facts } from '../../parts/lists.js'
import type { Place } from '../../parts/map.js'
import { Messages, Notice, Problem } from '../../parts/notices.js'
import { nameOf } from '../../parts/people.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { formatDate, importTexts, overviewTexts, rotationTexts } from '../../texts.js'
import { useChange } from '../result/context.js'
import { isBackupDue } from './backup.js'

function placeOf(assembly: KnownAssembly, position: number): Place {
  const { members, lastRound } = assembly
  const drawn = lastRound ? { ...lastRound, growth: members - lastRound.entered } : undefined
  return { ...assembly, isOurs: position === 0, drawn }
}

function CatchingUp({ step }: { step: Step }) {
  const { call } = useSession()
  const resume = () => call('resume', {})
  const { confirmResume, confirmKeepRoster } = overviewTexts
  if (step.who !== 'us') return <Action label={overviewTexts.resume} confirm={confirmResume} onClick={resume} />
  return (
    <>
      <LinkButton primary to="members" label={importTexts.title} />
      <Action label={overviewTexts.keepRoster} confirm={confirmKeepRoster} onClick={resume} />
    </>
  )
}

export function Overview(): VNode {
  const session = useSession()
  const { call, self, status } = session
  const { assemblies, sitting, catchingUp, backup, noticesSaid } = status
  const { change, isBusy, error } = useChange()
  const [rotated, setRotated] = useState<string>()
  const rotate = async (force: boolean): Promise<void> => {
    const { after } = await call('rotate', { force })
    const made = (await call('result', {})).replacements.filter(({ number }) => number > after)
    const namesOf = (side: 'left' | 'joined'): string[] => made.flatMap((each) => each[side].map(nameOf))
    setRotated(rotationTexts.made({ left: namesOf('left'), joined: namesOf('joined') }))
  }
  const buttonsFor = (step: Step) => {
    if (step.code === 'catchingUp') return <CatchingUp step={step} />
    if (step.code !== 'rotate') return null
    return <Button primary label={rotationTexts.rotate} isBusy={isBusy} onClick={() => change(rotate)} />
  }
  const { lastRound } = assemblies[0]
  const { tiles } = overviewTexts
  const facts: Fact[] = [
    [tiles.seats, self.seats],
    lastRound ? [tiles.population, lastRound.population] : [tiles.members, self.members],
    [tiles.assemblies, assemblies.length],
    [tiles.until, sitting ? formatDate(sitting.until) : tiles.notDrawn],
    [tiles.rotation, sitting?.rotation && formatDate(sitting.rotation.day)],
  ]
  return (
    <Page title={overviewTexts.title}>
      {rotated && (
        <Notice tone="good" text={rotated}>
          <LinkButton to="result" label={rotationTexts.seeResult} />
        </Notice>
      )}
      <Problem error={error} />
      <Steps here="overview" buttonsFor={buttonsFor} />
      {/* Only the browser knows what has changed since its last backup. */}
      {backup === 'ready' && !catchingUp && isBackupDue(session) && (
        <Notice text={overviewTexts.backup.text}>
          <LinkButton to="settings" label={overviewTexts.backup.link} />
        </Notice>
      )}
      <Messages messages={noticesSaid} />
      <Facts tiles facts={facts} />
      <Federation places={assemblies.map(placeOf)} />
    </Page>
  )
}
