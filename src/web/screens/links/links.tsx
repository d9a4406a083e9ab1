// Parents and children: who they are, who asks to be one, who is out of reach, and how to get more.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Named } from '../../../node/state/names.js'
import type { Remedy } from '../../../node/status/reach.js'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { Reach } from '../../parts/federation.js'
import { CodeField, Tick } from '../../parts/fields.js'
import { announce, Card, More, Page } from '../../parts/frame.js'
import { Bullets, Entry, Facts, fingerprintOf, List } from '../../parts/lists.js'
import { Badge, Messages, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { awayTexts, filled, hostingTexts, linkTexts, said, switchTexts } from '../../texts.js'
import { ByFileCard } from './by-file.js'
import { FolderCard } from './folder.js'
import { InviteCard, JointCards } from './invite.js'
import { JoinCard, WifiQuestion } from './join.js'

type Link = Named & { role: keyof typeof linkTexts.roles; reachable?: boolean | null; host?: string | null }

function Neighbour({ link: { key, name, role, reachable, host } }: { link: Link }) {
  const { call } = useSession()
  const label = role === 'parent' ? linkTexts.leave : linkTexts.unlink
  const leave = () => call('leave', { assembly: key }).then(({ told }) => announce(linkTexts.left({ name, told })))
  const confirm = async () => {
    const { lossesSaid } = await call('leave', { assembly: key, dryRun: true })
    return filled(linkTexts.confirmLeave, { name, losses: lossesSaid.map(said) })
  }
  const button = <Action label={label} subject={name} confirm={confirm} onClick={leave} />
  return (
    <Entry name={name} notes={[host && hostingTexts.runBy({ host }), fingerprintOf(key)]} actions={button}>
      <Badge>{linkTexts.roles[role]}</Badge> <Reach reachable={reachable} />
    </Entry>
  )
}

function Request({ request: { key, name } }: { request: Named }) {
  const { call } = useSession()
  const answer = (decline: boolean) => call('accept', { assembly: key, decline })
  const actions = (
    <>
      <Action primary label={linkTexts.accept} subject={name} onClick={() => answer(false)} />
      <Action label={linkTexts.decline} subject={name} onClick={() => answer(true)} />
    </>
  )
  return <Entry name={name} notes={[fingerprintOf(key)]} actions={actions} />
}

/** The links that are down: why, and what to try. */
function AwayCard() {
  const { status, call } = useSession()
  const { away, folder } = status.reach
  const helping = (...some: Remedy[]): string[] =>
    some.filter((each) => away.some(({ remedies }) => remedies.includes(each))).map((each) => awayTexts.remedies[each])
  const otherWays = helping('openPort', 'relay', 'file')
  const byFolder = folder && (
    <>
      <p>{folder.path ? awayTexts.sameFolder : awayTexts.shareFolder}</p>
      {otherWays.length > 0 && (
        <More title={awayTexts.otherWays}>
          <Bullets items={otherWays} />
        </More>
      )}
    </>
  )
  const reconnect = async ({ text }: Entered): Promise<void> => {
    const { assembly } = await call('reconnect', { target: text('target')?.trim() ?? '' })
    announce(awayTexts.reached({ name: assembly.name }))
  }
  const entry = ({ key, name, whySaid }: (typeof away)[number]) => (
    <Entry key={key} name={name}>
      <p>{said(whySaid)}</p>
    </Entry>
  )
  return (
    <Card title={awayTexts.title} lead={awayTexts.lead}>
      <List items={away} first={5} entry={entry} />
      <WifiQuestion
        near={<Bullets items={helping('nearby')} />}
        far={byFolder ?? <Bullets items={helping('relay', 'file')} />}
      />
      <More title={awayTexts.moved}>
        <p>{awayTexts.remedies.address}</p>
        <Form secondary submit={awayTexts.submit} waiting={awayTexts.waiting} onSubmit={reconnect}>
          <CodeField name="target" label={awayTexts.field} />
        </Form>
      </More>
    </Card>
  )
}

/** What a laptop may ask of its local network. */
function SwitchesCard() {
  const { call, status } = useSession()
  const { error, follow } = useTask()
  const { switches } = status.reach
  if (!switches) return null
  const turn = (name: string) => (isOn: boolean) => follow(call('switches', { [name]: isOn }))
  return (
    <Card title={switchTexts.title} lead={switchTexts.lead}>
      {(['nearby', 'openPort'] as const).map((name) => (
        <div key={name}>
          <Tick {...switchTexts[name]} checked={switches[name].state !== 'off'} onChange={turn(name)} />
          <p class="strong" role="status">
            {said(switches[name].saysSaid)}
          </p>
        </div>
      ))}
      <Problem error={error} />
    </Card>
  )
}

export function Links(): VNode {
  const { self, status } = useSession()
  const { assemblies, requests, pending, reach } = status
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
  const [usesFolder] = useState(Boolean(reach.folder?.path))
  const [isByFile] = useState((reach.offline && !usesFolder) || reach.turns.length > 0)
  const isJoint = assemblies[0].host !== null
  return (
    <Page title={linkTexts.title} lead={linkTexts.lead}>
      <Messages tone="plain" messages={status.mishapsSaid} />
      {reach.away.length > 0 && <AwayCard />}
      {requests.length > 0 && (
        <Card title={linkTexts.requests} lead={linkTexts.requestsLead}>
          <List items={requests} entry={(request) => <Request key={request.key} request={request} />} />
        </Card>
      )}
      {usesFolder && <FolderCard />}
      {isByFile && <ByFileCard />}
      <div class="columns">
        {!isJoint && !self.isWitness && <JointCards />}
        {isJoint && <InviteCard />}
        <JoinCard />
      </div>
      {reach.folder && !usesFolder && <FolderCard />}
      <div class="columns">
        {!isByFile && <ByFileCard />}
        {isJoint ? <JointCards /> : <InviteCard />}
      </div>
      <Card title={linkTexts.linked} lead={links.length > 0 ? linkTexts.compare : linkTexts.none}>
        <Facts facts={[[linkTexts.ours, fingerprintOf(self.key)]]} />
        <List items={links} first={10} entry={(link) => <Neighbour key={link.key} link={link} />} />
      </Card>
      <SwitchesCard />
    </Page>
  )
}
