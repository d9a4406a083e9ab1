// Forming a joint assembly, inviting others to it, and handing it over.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Invited } from '../../../node/running/links.js'
import type { HostingStatus } from '../../../node/status/status.js'
import { hrefOf } from '../../address-bar.js'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { AssemblyFields, assemblyFrom } from '../../parts/assembly-fields.js'
import { Field, Select } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Facts, Fingerprint } from '../../parts/lists.js'
import { Notice } from '../../parts/notices.js'
import { callAs, useSession } from '../../session.js'
import { filled, joinTexts, hostingTexts as texts } from '../../texts.js'
import { Invitation } from './invite.js'
import { Delivered, useDelivery } from './outgoing.js'

type Hosted = HostingStatus['household'][number]

/** An invitation, and who belonged to the joint assembly when it was made. */
interface Made extends Invited {
  key: string
  before: string[]
}

function Founding({ onFormed }: { onFormed(made: Made): void }): VNode {
  const { call, self } = useSession()
  const form = async (entered: Entered): Promise<void> => {
    const { assembly, ...invited } = await call('federate', assemblyFrom(entered))
    entered.clear()
    onFormed({ ...invited, key: assembly.key, before: [self.key] })
  }
  return (
    <Form submit={texts.federate} waiting={texts.forming} onSubmit={form}>
      <AssemblyFields texts={texts} seats={self.seats} />
    </Form>
  )
}

interface HostedProps {
  joint: Hosted
  made?: Made
  onMade(made: Made): void
  onHandOver(assembly: string, to: string, passphrase?: string): Promise<void>
}

function HandOver({ joint: { key, name, heirs }, onHandOver }: Pick<HostedProps, 'joint' | 'onHandOver'>): VNode {
  const [chosen, setChosen] = useState('')
  const [passphrase, setPassphrase] = useState('')
  const heir = heirs.find((each) => each.key === chosen) ?? heirs[0]
  return (
    <More title={texts.handOver}>
      <p class="quiet">{texts.handOverLead}</p>
      <Select
        label={texts.heir}
        options={heirs.map((each) => [each.key, each.name])}
        value={heir.key}
        onChange={setChosen}
      />
      <Field type="password" label={texts.passphrase} hint={texts.passphraseHint} onInput={setPassphrase} />
      <Action
        label={texts.handOverNow}
        confirm={filled(texts.confirmHandOver, { name, to: heir.name })}
        onClick={() => onHandOver(key, heir.key, passphrase)}
      />
    </More>
  )
}

function HostedCard({ joint, made, onMade, onHandOver }: HostedProps): VNode {
  const { call, self, status } = useSession()
  const names = status.assemblies.find(({ key }) => key === joint.key)?.children ?? []
  const children = status.assemblies.filter(({ name }) => names.includes(name))
  const newcomer = made && children.find(({ key }) => !made.before.includes(key))
  const invite = async (): Promise<void> => {
    const invited = await callAs(call, joint.key)('invite', {})
    onMade({ ...invited, key: joint.key, before: children.map(({ key }) => key) })
  }
  return (
    <Card title={texts.hosted(joint)} lead={texts.hostedLead}>
      <Facts facts={[[texts.fingerprint, <Fingerprint key={joint.key} of={joint.key} />]]} />
      {children.length > 1 && <p>{texts.members({ names })}</p>}
      {made && !newcomer && <Invitation {...made} message={texts.message({ from: self.name, joint: joint.name })} />}
      {newcomer && (
        <Notice tone="good">
          <p role="status">
            <span class="strong">{texts.joined(newcomer)}</span> {joinTexts.compare} <Fingerprint of={newcomer.key} />
          </p>
          <a class="button primary" href={hrefOf('round')}>
            {texts.toDraw}
          </a>
        </Notice>
      )}
      <Action label={texts.invite} onClick={invite} />
      {joint.heirs.length > 0 && <HandOver joint={joint} onHandOver={onHandOver} />}
    </Card>
  )
}

export function JointCards(): VNode {
  const { call, self, status } = useSession()
  const [made, setMade] = useState<Made>()
  const { delivery, deliver } = useDelivery()
  const hosted = (status.household ?? []).slice(1).filter(({ key }) => key !== self.key)
  const { handedOver = [] } = status
  const handOver = async (assembly: string, to?: string, passphrase?: string): Promise<void> => {
    const handed = await call('handOver', { assembly, to, passphrase })
    deliver(handed.file, [handed.to])
  }
  return (
    <div class="stack">
      {handedOver.map(({ key, name, to }) => (
        <Notice key={key} tone="warning">
          <p>{texts.handedOver({ name, to: to.name })}</p>
          <Action label={texts.fileAgain} onClick={() => handOver(key)} />
        </Notice>
      ))}
      {handedOver.length > 0 && delivery && <Delivered {...delivery} />}
      {hosted.map((joint) => (
        <HostedCard
          key={joint.key}
          joint={joint}
          made={made?.key === joint.key ? made : undefined}
          onMade={setMade}
          onHandOver={handOver}
        />
      ))}
      {status.household || status.assemblies[0].parents.length > 0 ? (
        <More title={texts.federateAnother}>
          <p class="quiet">{texts.federateLead}</p>
          <Founding onFormed={setMade} />
        </More>
      ) : (
        <Card title={texts.federate} lead={texts.federateLead}>
          <Founding onFormed={setMade} />
        </Card>
      )}
    </div>
  )
}
