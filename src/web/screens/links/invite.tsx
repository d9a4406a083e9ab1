import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Invited } from '../../../node/running/links.js'
import { Action } from '../../parts/actions.js'
import { Select } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Messages, Notice } from '../../parts/notices.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { useSession } from '../../session.js'
import { hostingTexts, inviteTexts } from '../../texts.js'

export function PhoneSwitch(): VNode | null {
  const { device, status, call } = useSession()
  if (device.kind !== 'laptop') return null
  const isServing = status.phones?.isServing === true
  return (
    <Action
      label={isServing ? inviteTexts.stopPhones : inviteTexts.servePhones}
      onClick={() => device.servePhones(!isServing).then(() => call('status', {}))}
    />
  )
}

/** With a `message`, what is copied also says what joining means. */
export function Invitation({ invite, reach, byFolder, purpose, message }: Invited & { message?: string }): VNode {
  const { device, status } = useSession()
  const own = device.kind === 'browser' ? [location.origin + location.pathname] : (status.phones?.pages ?? [])
  // Whoever answers by file is too far away for a page on this network.
  const pages = reach === 'file' ? own.filter((page) => page.startsWith('https:')) : own
  const [chosen, setChosen] = useState('')
  const page = pages.includes(chosen) ? chosen : pages.at(0)
  const link = page && `${page}#join=${invite}`
  const around = message
    ? [
        message,
        hostingTexts.meaning,
        ...(byFolder ? [hostingTexts.messageFolder] : []),
        ...(link ? [hostingTexts.messageLink] : []),
      ]
    : []
  const text = [...around, link ?? invite].join('\n\n')
  return (
    <>
      <p role="status">{purpose === 'relay' ? inviteTexts.madeRelay : inviteTexts.made}</p>
      {link && <QrCode label={inviteTexts.qr} text={link} />}
      {pages.length > 1 && (
        <Select
          {...inviteTexts.network}
          options={pages.map((each) => [each, each])}
          value={page}
          onChange={setChosen}
        />
      )}
      <Copyable label={message ? hostingTexts.messageLabel : link ? inviteTexts.link : inviteTexts.code} text={text} />
      {device.kind === 'browser' && 'share' in navigator && (
        <div class="row">
          {/* If the sheet is closed or refused, the text is still there to copy. */}
          <Action label={hostingTexts.share} onClick={() => navigator.share({ text }).catch(() => {})} />
        </div>
      )}
      {reach !== 'internet' && <p class="quiet">{inviteTexts.reach[byFolder ? 'folder' : reach]}</p>}
      {!link && reach !== 'file' && (
        <Notice>
          <p>{inviteTexts.forPhones}</p>
          <PhoneSwitch />
        </Notice>
      )}
    </>
  )
}

type Kind = 'member' | 'witness' | 'relay'

export function InviteCard(): VNode {
  const { device, call, self, status } = useSession()
  const [made, setMade] = useState<Invited & { kind: Kind }>()
  const canBeDialled = self.addresses.length > 0
  const make = async (kind: Kind): Promise<void> =>
    setMade({ ...(await call('invite', { relay: kind === 'relay', byFile: !canBeDialled })), kind })
  // Each shows under the button that made it.
  const madeFor = (kind: Kind): VNode | false => made?.kind === kind && <Invitation {...made} />
  const canInvite = canBeDialled || Boolean(status.reach.folder?.path)
  const above = status.assemblies.filter(({ name }) => status.assemblies[0].parents.includes(name))
  const usual = above.length > 0 ? inviteTexts.makeUnder(self) : inviteTexts.make
  const label = !canInvite ? inviteTexts.makeByFile : made?.kind === 'member' ? inviteTexts.another : usual
  const lead = canInvite ? inviteTexts.lead : status.reach.offline ? inviteTexts.offline : inviteTexts.unreachable
  const hints = above.map(({ key, name, host }) => {
    const isHere = status.household?.some((each) => each.key === key) === true
    return inviteTexts.notToJoint({ name: self.name, joint: name, host: host ?? name, isHere })
  })
  return (
    <Card title={inviteTexts.title} lead={lead}>
      {!self.isWitness && <Messages tone="plain" messages={hints} />}
      <Action
        primary={!made && canBeDialled && status.assemblies[0].children.length > 0}
        label={label}
        onClick={() => make('member')}
      />
      {madeFor('member')}
      {!self.isWitness && !status.reach.offline && (
        <More title={inviteTexts.witness}>
          <p class="quiet">{inviteTexts.witnessLead}</p>
          {canBeDialled && <Action label={inviteTexts.makeWitness} onClick={() => make('witness')} />}
          {madeFor('witness')}
        </More>
      )}
      {device.kind === 'laptop' && canBeDialled && (
        <More title={inviteTexts.relay}>
          <p class="quiet">{inviteTexts.relayLead}</p>
          <Action label={inviteTexts.makeRelay} onClick={() => make('relay')} />
          {madeFor('relay')}
        </More>
      )}
    </Card>
  )
}
