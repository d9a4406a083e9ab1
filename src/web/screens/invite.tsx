import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { Action } from '../parts/actions.js'
import { Select } from '../parts/fields.js'
import { Card, More } from '../parts/frame.js'
import { Notice } from '../parts/notices.js'
import { Copyable, QrCode } from '../parts/sharing.js'
import { useSession } from '../session.js'
import { inviteTexts } from '../texts/links.js'

export function PhoneSwitch(): VNode | null {
  const { device, status, call } = useSession()
  if (device.kind !== 'laptop') return null
  const isServing = status.phones?.isServing === true
  return (
    <div class="row">
      <Action
        label={isServing ? inviteTexts.stopPhones : inviteTexts.servePhones}
        onClick={() => device.servePhones(!isServing).then(() => call('status', {}))}
      />
    </div>
  )
}

function Invitation({ invite, isRelay }: { invite: string; isRelay: boolean }): VNode {
  const { device, status } = useSession()
  const pages = device.kind === 'browser' ? [location.origin + location.pathname] : (status.phones?.pages ?? [])
  const [chosen, setChosen] = useState('')
  const page = pages.includes(chosen) ? chosen : pages.at(0)
  const link = page && `${page}#join=${invite}`
  return (
    <>
      <p role="status">{isRelay ? inviteTexts.madeRelay : inviteTexts.made}</p>
      {link && <QrCode label={inviteTexts.qr} text={link} />}
      {pages.length > 1 && (
        <Select
          {...inviteTexts.network}
          options={pages.map((each) => [each, each])}
          value={page}
          onChange={setChosen}
        />
      )}
      <Copyable label={link ? inviteTexts.link : inviteTexts.code} text={link ?? invite} />
      {!link && (
        <Notice>
          <p>{inviteTexts.forPhones}</p>
          <PhoneSwitch />
        </Notice>
      )}
    </>
  )
}

export function InviteCard(): VNode {
  const { device, call, self } = useSession()
  const [made, setMade] = useState<{ invite: string; isRelay: boolean }>()
  const make = async (isRelay: boolean): Promise<void> =>
    setMade({ isRelay, invite: (await call('invite', { relay: isRelay })).invite })
  if (self.addresses.length === 0) return <Card title={inviteTexts.title} lead={inviteTexts.unreachable} />
  return (
    <Card title={inviteTexts.title} lead={inviteTexts.lead}>
      <div class="row">
        <Action primary={!made} label={made ? inviteTexts.another : inviteTexts.make} onClick={() => make(false)} />
      </div>
      {made && <Invitation {...made} />}
      {device.kind === 'laptop' && (
        <More title={inviteTexts.relay}>
          <p class="quiet">{inviteTexts.relayLead}</p>
          <div class="row">
            <Action label={inviteTexts.makeRelay} onClick={() => make(true)} />
          </div>
        </More>
      )}
    </Card>
  )
}
