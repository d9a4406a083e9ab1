// Inviting others: under this assembly, or to a joint assembly that this program forms, runs and hands over.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Commands } from '../../../node/commands/calls.js'
import type { Invited } from '../../../node/running/links.js'
import type { HostingStatus } from '../../../node/status/status.js'
import { Action, type Entered, Form, LinkButton } from '../../parts/actions.js'
import { AssemblyFields, assemblyFrom } from '../../parts/assembly-fields.js'
import { Field, type Options, Select } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Facts, fingerprintOf } from '../../parts/lists.js'
import { Messages, Notice } from '../../parts/notices.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { callAs, useSession } from '../../session.js'
import { filled, hostingTexts, inviteTexts, saidAll } from '../../texts.js'
import { Linked, useDelivery } from './by-file.js'

export function PhoneSwitch({ label }: { label?: string }): VNode | null {
  const { device, status, call } = useSession()
  if (device.kind !== 'laptop') return null
  const isServing = status.phones?.isServing === true
  const turn = () => device.servePhones(!isServing).then(() => call('status', {}))
  return <Action label={label ?? (isServing ? inviteTexts.stopPhones : inviteTexts.servePhones)} onClick={turn} />
}

/** With a `message`, what is copied also says what joining means. */
function MadeInvitation({ invite, reach, byFolder, purpose, message }: Invited & { message?: string }) {
  const { device, status } = useSession()
  const own = device.kind === 'browser' ? [location.origin + location.pathname] : (status.phones?.pages ?? [])
  // Whoever answers by file is too far away for a page on this network.
  const pages = reach === 'file' ? own.filter((page) => page.startsWith('https:')) : own
  const options: Options = pages.map((each) => [each, each])
  const [chosen, setChosen] = useState('')
  const page = pages.includes(chosen) ? chosen : pages.at(0)
  const link = page && `${page}#join=${invite}`
  const around = [
    message,
    hostingTexts.meaning,
    byFolder && hostingTexts.messageFolder,
    link && hostingTexts.messageLink,
  ]
  const text = saidAll([...(message ? around : []), link ?? invite]).join('\n\n')
  const bareLabel = link ? inviteTexts.link : inviteTexts.code
  // If the sheet is closed or refused, the text is still there to copy.
  const share = () => navigator.share({ text }).catch(() => {})
  return (
    <>
      <p role="status">{purpose === 'relay' ? inviteTexts.madeRelay : inviteTexts.made}</p>
      {link && <QrCode label={inviteTexts.qr} text={link} />}
      {pages.length > 1 && <Select {...inviteTexts.network} options={options} value={page} onChange={setChosen} />}
      <Copyable label={message ? hostingTexts.messageLabel : bareLabel} text={text} />
      {device.kind === 'browser' && 'share' in navigator && <Action label={hostingTexts.share} onClick={share} />}
      {reach !== 'internet' && <p class="quiet">{inviteTexts.reach[byFolder ? 'folder' : reach]}</p>}
      {!link && reach !== 'file' && (
        <Notice text={inviteTexts.forPhones}>
          <PhoneSwitch />
        </Notice>
      )}
    </>
  )
}

type Invitee = 'member' | 'witness' | 'relay'

export function InviteCard(): VNode {
  const { device, call, self, status } = useSession()
  const [made, setMade] = useState<Invited & { invitee: Invitee }>()
  const canBeDialled = self.addresses.length > 0
  const canInvite = canBeDialled || Boolean(status.reach.folder?.path)
  /** A button, and under it the invitation that it has made. */
  const inviting = (invitee: Invitee, label: string, primary?: boolean) => {
    const make = async () =>
      setMade({ ...(await call('invite', { relay: invitee === 'relay', byFile: !canBeDialled })), invitee })
    return (
      <>
        <Action primary={primary} label={label} onClick={make} />
        {made?.invitee === invitee && <MadeInvitation {...made} />}
      </>
    )
  }
  const [{ parents, children }] = status.assemblies
  const above = status.assemblies.filter(({ name }) => parents.includes(name))
  const first = above.length > 0 ? inviteTexts.makeUnder(self) : inviteTexts.make
  const usual = made?.invitee === 'member' ? inviteTexts.another : first
  const whyNot = status.reach.offline ? inviteTexts.offline : inviteTexts.unreachable
  const hints = above.map(({ key, name, host }) => {
    const isHere = status.household?.some((each) => each.key === key) === true
    return inviteTexts.notToJoint({ name: self.name, joint: name, host: host ?? name, isHere })
  })
  return (
    <Card title={inviteTexts.title} lead={canInvite ? inviteTexts.lead : whyNot}>
      {!self.isWitness && <Messages tone="plain" messages={hints} />}
      {inviting('member', canInvite ? usual : inviteTexts.makeByFile, !made && canBeDialled && children.length > 0)}
      {!self.isWitness && !status.reach.offline && (
        <More title={inviteTexts.witness} lead={inviteTexts.witnessLead}>
          {canBeDialled && inviting('witness', inviteTexts.makeWitness)}
        </More>
      )}
      {device.kind === 'laptop' && canBeDialled && (
        <More title={inviteTexts.relay} lead={inviteTexts.relayLead}>
          {inviting('relay', inviteTexts.makeRelay)}
        </More>
      )}
    </Card>
  )
}

/** An invitation to the joint assembly that has this key, and who belonged to it when it was made. */
interface Made extends Invited {
  key: string
  before: string[]
}

interface HostedProps {
  joint: HostingStatus['household'][number]
  made?: Made
  onMade(made: Made): void
  onHandOver(input: Commands['handOver']['input']): Promise<void>
}

function HandOver({ joint: { key, name, heirs }, onHandOver }: Pick<HostedProps, 'joint' | 'onHandOver'>) {
  const [chosen, setChosen] = useState('')
  const [passphrase, setPassphrase] = useState('')
  const heir = heirs.find((each) => each.key === chosen) ?? heirs[0]
  const options: Options = heirs.map((each) => [each.key, each.name])
  return (
    <More title={hostingTexts.handOver} lead={hostingTexts.handOverLead}>
      <Select label={hostingTexts.heir} options={options} value={heir.key} onChange={setChosen} />
      <Field
        type="password"
        label={hostingTexts.passphrase}
        hint={hostingTexts.passphraseHint}
        onInput={setPassphrase}
      />
      <Action
        label={hostingTexts.handOverNow}
        confirm={filled(hostingTexts.confirmHandOver, { name, to: heir.name })}
        onClick={() => onHandOver({ assembly: key, to: heir.key, passphrase })}
      />
    </More>
  )
}

function HostedCard({ joint, made: latest, onMade, onHandOver }: HostedProps) {
  const { call, self, status } = useSession()
  const made = latest?.key === joint.key ? latest : undefined
  const names = status.assemblies.find(({ key }) => key === joint.key)?.children ?? []
  const children = status.assemblies.filter(({ name }) => names.includes(name))
  const newcomer = made && children.find(({ key }) => !made.before.includes(key))
  const message = hostingTexts.message({ from: self.name, joint: joint.name })
  const invite = async (): Promise<void> => {
    const invited = await callAs(call, joint.key)('invite', {})
    onMade({ ...invited, key: joint.key, before: children.map(({ key }) => key) })
  }
  return (
    <Card title={hostingTexts.hosted(joint)} lead={hostingTexts.hostedLead}>
      <Facts facts={[[hostingTexts.fingerprint, fingerprintOf(joint.key)]]} />
      {children.length > 1 && <p>{hostingTexts.members({ names })}</p>}
      {made && !newcomer && <MadeInvitation {...made} message={message} />}
      {newcomer && (
        <Linked text={hostingTexts.joined(newcomer)} peer={newcomer.key}>
          <LinkButton primary to="round" label={hostingTexts.toDraw} />
        </Linked>
      )}
      <Action label={hostingTexts.invite} onClick={invite} />
      {joint.heirs.length > 0 && <HandOver joint={joint} onHandOver={onHandOver} />}
    </Card>
  )
}

export function JointCards(): VNode {
  const { call, self, status } = useSession()
  const [made, setMade] = useState<Made>()
  const { news, deliver } = useDelivery()
  const hosted = (status.household ?? []).slice(1).filter(({ key }) => key !== self.key)
  const { handedOver = [] } = status
  const handOver: HostedProps['onHandOver'] = (input) =>
    call('handOver', input).then(({ file, to }) => deliver(file, [to]))
  const form = async (entered: Entered): Promise<void> => {
    const { assembly, ...invited } = await call('federate', assemblyFrom(entered))
    entered.clear()
    setMade({ ...invited, key: assembly.key, before: [self.key] })
  }
  const hasOne = Boolean(status.household) || status.assemblies[0].parents.length > 0
  const Forming = hasOne ? More : Card
  return (
    <div class="stack">
      {handedOver.map(({ key, name, to }) => (
        <Notice key={key} tone="warning" text={hostingTexts.handedOver({ name, to: to.name })}>
          <Action label={hostingTexts.fileAgain} onClick={() => handOver({ assembly: key })} />
        </Notice>
      ))}
      {handedOver.length > 0 && news}
      {hosted.map((joint) => (
        <HostedCard key={joint.key} joint={joint} made={made} onMade={setMade} onHandOver={handOver} />
      ))}
      <Forming title={hasOne ? hostingTexts.federateAnother : hostingTexts.federate} lead={hostingTexts.federateLead}>
        <Form submit={hostingTexts.federate} waiting={hostingTexts.forming} onSubmit={form}>
          <AssemblyFields texts={hostingTexts} seats={self.seats} />
        </Form>
      </Forming>
    </div>
  )
}
