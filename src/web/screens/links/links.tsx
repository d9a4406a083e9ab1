// Parents and children: who they are, who asks to be one, and how to get more.

import type { VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Named } from '../../../node/state/names.js'
import type { Status } from '../../../node/status/status.js'
import type { Route } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Reach } from '../../parts/federation.js'
import { announce, Card, Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Entry, Facts, Fingerprint, usePaged } from '../../parts/lists.js'
import { Badge, Messages } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { filled, hostingTexts, linkTexts, said } from '../../texts.js'
import { InviteCard } from './invite.js'
import { JoinCard } from './join.js'

type Link = Named & { role: keyof typeof linkTexts.roles; reachable?: boolean | null; host?: string | null }

const AwayCard = lazy(() => import('./away.js'), 'AwayCard')
const SwitchesCard = lazy(() => import('./switches.js'), 'SwitchesCard')
const ByFileCard = lazy(() => import('./by-file.js'), 'ByFileCard')
const FolderCard = lazy(() => import('./folder.js'), 'FolderCard')
const JointCards = lazy(() => import('./joint.js'), 'JointCards')

/** The proofs of cheating, without those that are likely accidents, which only the Links page shows. */
export function cheatingIn({ proofs, proofsSaid, mishaps }: Status): string[] {
  return proofsSaid.filter((_, at) => !mishaps.includes(proofs[at])).map(said)
}

/** During a round by file, the Round page also shows the card for sending and opening. */
export function FileTurn({ route }: { route: Route }): VNode | null {
  const { reach, round } = useSession().status
  const isDrawing = route === 'round' && round.phase !== 'none' && !round.actions.includes('consent')
  // Once shown, the card stays, so that the outcome of the last file can still be read.
  const wasDue = useRef(false)
  wasDue.current = isDrawing && (wasDue.current || reach.turns.some(({ turn }) => turn !== 'nobody'))
  return wasDue.current && reach.turns.length > 0 ? <ByFileCard /> : null
}

function Neighbour({ link: { key, name, role, reachable, host } }: { link: Link }): VNode {
  const { call } = useSession()
  const label = role === 'parent' ? linkTexts.leave : linkTexts.unlink
  const leave = async (): Promise<void> =>
    announce(linkTexts.left({ name, told: (await call('leave', { assembly: key })).told }))
  const confirm = async () => {
    const { lossesSaid } = await call('leave', { assembly: key, dryRun: true })
    return filled(linkTexts.confirmLeave, { name, losses: lossesSaid.map(said) })
  }
  return (
    <Entry actions={<Action label={label} subject={name} confirm={confirm} onClick={leave} />}>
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
  const answer = (decline: boolean): Promise<unknown> => call('accept', { assembly: key, decline })
  const actions = (
    <>
      <Action primary label={linkTexts.accept} subject={name} onClick={() => answer(false)} />
      <Action label={linkTexts.decline} subject={name} onClick={() => answer(true)} />
    </>
  )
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
  // Settled when the page opens, so that a card does not jump away while it is in use.
  const [isByFile] = useState((status.reach.offline && !status.reach.folder?.path) || status.reach.turns.length > 0)
  const [usesFolder] = useState(Boolean(status.reach.folder?.path))
  const isJoint = assemblies[0].host !== null
  const [shown, more] = usePaged(links, 10)
  return (
    <Page title={linkTexts.title} lead={linkTexts.lead}>
      <Messages tone="plain" messages={status.mishapsSaid} />
      {status.reach.away.length > 0 && <AwayCard />}
      {requests.length > 0 && (
        <Card title={linkTexts.requests} lead={linkTexts.requestsLead}>
          <ul class="entries">
            {requests.map((request) => (
              <Request key={request.key} request={request} />
            ))}
          </ul>
        </Card>
      )}
      {usesFolder && <FolderCard />}
      {isByFile && <ByFileCard />}
      <div class="columns">
        {!isJoint && !self.isWitness && <JointCards />}
        {isJoint && <InviteCard />}
        <JoinCard />
      </div>
      {status.reach.folder && !usesFolder && <FolderCard />}
      <div class="columns">
        {!isByFile && <ByFileCard />}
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
      {status.reach.switches && <SwitchesCard />}
    </Page>
  )
}
