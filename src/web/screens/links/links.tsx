// Parents and children: who they are, who asks to be one, and how to get more.
import type { VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Named } from '../../../node/state/names.js'
import type { Status } from '../../../node/status/status.js'
import type { Route } from '../../address-bar.js'
import { Action, Button, Confirmation, type Entered } from '../../parts/actions.js'
import { Reach } from '../../parts/federation.js'
import { announce, Card, Page } from '../../parts/frame.js'
import { Later, later } from '../../parts/later.js'
import { Entry, Facts, Fingerprint, usePart } from '../../parts/lists.js'
import { Badge, Messages, Problem } from '../../parts/notices.js'
import { explain } from '../../problems.js'
import { type Device, useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { filled, hostingTexts, linkTexts, said, words } from '../../texts.js'
import { InviteCard } from './invite.js'
import { JoinCard } from './join.js'

type Link = Named & { role: keyof typeof linkTexts.roles; reachable?: boolean | null; host?: string | null }

const JointCards = later<object>(async () => (await import('./joint.js')).JointCards)

/** The likely accidents are shown on this page, and raise no alarm. */
export function cheatingIn({ proofs, proofsSaid, mishaps }: Status): string[] {
  return proofsSaid.filter((_, at) => !mishaps.includes(proofs[at])).map(said)
}

function ByFile(): VNode {
  return <Later load={async () => (await import('./by-file.js')).ByFileCard} />
}

/** The files of a draw are sent and opened on the page that follows it. Every other page says whose turn it is. */
export function FileTurn({ route }: { route: Route }): VNode | null {
  const { reach, round } = useSession().status
  const isDrawing = route === 'round' && round.phase !== 'none' && !round.actions.includes('consent')
  // Once shown it stays, with its word on the last file.
  const wasDue = useRef(false)
  wasDue.current = isDrawing && (wasDue.current || reach.turns.some(({ turn }) => turn !== 'nobody'))
  if (reach.turns.length === 0 || route === 'links') return null
  return wasDue.current ? <ByFile /> : <Later load={async () => (await import('./by-file.js')).TurnNotice} />
}

export function FirstSwitches({ device }: { device: Device }): VNode | null {
  return device.kind === 'laptop' ? <Later load={async () => (await import('./switches.js')).SwitchFields} /> : null
}

/** Once the assembly exists. What comes of it is shown on this page. */
export function turnFirstSwitches(device: Device, { text }: Entered): void {
  const [nearby, openPort] = ['nearby', 'openPort'].map((name) => (text(name) ? true : undefined))
  if (nearby || openPort) device.call('switches', { nearby, openPort }).catch((error) => announce(explain(error)))
}

function Neighbour({ link: { key, name, role, reachable, host } }: { link: Link }): VNode {
  const { call } = useSession()
  const label = role === 'parent' ? linkTexts.leave : linkTexts.unlink
  const leave = async (): Promise<void> =>
    announce(linkTexts.left({ name, told: (await call('leave', { assembly: key })).told }))
  const { isBusy, error, run } = useTask()
  const [losses, setLosses] = useState<string[]>()
  const ask = (): Promise<void> =>
    run(async () => setLosses((await call('leave', { assembly: key, dryRun: true })).lossesSaid.map(said)))
  const onAnswer = (isYes: boolean): void => {
    setLosses(undefined)
    if (isYes) run(leave)
  }
  const action = (
    <>
      <Button label={label} fullLabel={words.actionOn({ action: label, name })} isBusy={isBusy} onClick={ask} />
      {losses && (
        <Confirmation {...filled(linkTexts.confirmLeave, { name, losses })} label={label} onAnswer={onAnswer} />
      )}
      <Problem error={error} />
    </>
  )
  return (
    <Entry actions={action}>
      <bdi class="strong">{name}</bdi> <Badge>{linkTexts.roles[role]}</Badge> <Reach reachable={reachable} />
      {host && <span class="quiet block">{hostingTexts.runBy({ host })}</span>}
      <span class="quiet block">
        <Fingerprint of={key} />
      </span>
    </Entry>
  )
}

function Request({ request: { key, name } }: { request: Named }): VNode {
  const { call } = useSession()
  const actions = [false, true].map((decline) => {
    const label = decline ? linkTexts.decline : linkTexts.accept
    const answer = (): Promise<unknown> => call('accept', { assembly: key, decline })
    return (
      <Action
        key={label}
        primary={!decline}
        label={label}
        fullLabel={words.actionOn({ action: label, name })}
        onClick={answer}
      />
    )
  })
  return (
    <Entry actions={actions}>
      <bdi class="strong block">{name}</bdi>
      <Fingerprint of={key} />
    </Entry>
  )
}

export function Links(): VNode {
  const { self, status } = useSession()
  const { assemblies, requests, pending } = status
  const linked = (role: Link['role'], names: string[]): Link[] =>
    assemblies
      .filter(({ name }) => names.includes(name))
      .map((each): Link => ({ ...each, role: each.isWitness ? 'witness' : role }))
      .sort((first, second) => first.name.localeCompare(second.name))
  const links = [
    ...pending.map((each): Link => ({ ...each, role: 'pending' })),
    ...linked('parent', assemblies[0].parents),
    ...linked('child', assemblies[0].children),
  ]
  // Settled when the page opens, so that the card does not jump away while it is in use.
  const [isByFile] = useState(status.reach.offline || status.reach.turns.length > 0)
  const isJoint = assemblies[0].host !== null
  const [shown, more] = usePart(links, 10)
  return (
    <Page title={linkTexts.title} lead={linkTexts.lead}>
      <Messages tone="plain" messages={status.mishapsSaid} />
      {status.reach.away.length > 0 && <Later load={async () => (await import('./away.js')).AwayCard} />}
      {requests.length > 0 && (
        <Card title={linkTexts.requests} lead={linkTexts.requestsLead}>
          <ul class="entries">
            {requests.map((request) => (
              <Request key={request.key} request={request} />
            ))}
          </ul>
        </Card>
      )}
      {isByFile && <ByFile />}
      <div class="columns">
        {!isJoint && !self.isWitness && <JointCards />}
        {isJoint && <InviteCard />}
        <JoinCard />
      </div>
      <div class="columns">
        {!isByFile && <ByFile />}
        {isJoint ? <JointCards /> : <InviteCard />}
      </div>
      <Card title={linkTexts.linked} lead={links.length > 0 ? linkTexts.compare : linkTexts.none}>
        <Facts facts={[[linkTexts.ours, <Fingerprint key={self.key} of={self.key} />]]} />
        <ul class="entries">
          {shown.map((link) => (
            <Neighbour key={link.key} link={link} />
          ))}
        </ul>
        {more}
      </Card>
      {status.reach.switches && <Later load={async () => (await import('./switches.js')).SwitchesCard} />}
    </Page>
  )
}
