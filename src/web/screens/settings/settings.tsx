// The settings of the assembly, and of the laptop or the browser that runs it.

import type { VNode } from 'preact'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { AssemblyFields, assemblyFrom } from '../../parts/assembly-fields.js'
import { announce, Card, Page } from '../../parts/frame.js'
import { type Device, useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { hostingTexts, repairTexts, settingsTexts as texts } from '../../texts.js'
import { PhoneSwitch } from '../links/invite.js'
import { Backup, Erase, Repair } from '../setup/backup.js'

function LaptopCards({ device }: { device: Extract<Device, { kind: 'laptop' }> }) {
  const { phones } = useSession().status
  const renew = () => device.renewToken().then(() => announce(hostingTexts.renewed))
  return (
    <>
      <Card title={texts.phones} lead={texts.phonesLead}>
        <p>{texts.phonesAt({ pages: phones?.pages ?? [] })}</p>
        <PhoneSwitch />
      </Card>
      <Card title={hostingTexts.program} lead={hostingTexts.programLead}>
        <div class="row">
          <Action label={hostingTexts.renew} onClick={renew} />
          <Action label={hostingTexts.quit} confirm={hostingTexts.confirmQuit} onClick={device.quit} />
        </div>
      </Card>
    </>
  )
}

export function Settings(): VNode {
  const { device, call, self } = useSession()
  const isKept = useLoaded(async () => navigator.storage?.persisted?.(), [])
  const save = (entered: Entered) => call('set', assemblyFrom(entered)).then(() => announce(texts.saved))
  return (
    <Page title={texts.title}>
      <div class="columns">
        <Backup />
        <Card title={texts.assembly} lead={texts.assemblyLead}>
          <Form submit={texts.save} onSubmit={save}>
            <AssemblyFields name={self.name} seats={self.seats} />
          </Form>
        </Card>
        {device.kind === 'laptop' && <LaptopCards device={device} />}
        {device.kind === 'browser' && (
          <Card title={texts.browser} lead={texts.browserLead({ host: location.host })}>
            <p>{isKept.value ? texts.isKept : texts.mayBeCleared}</p>
            <Erase erase={device.erase} />
          </Card>
        )}
        <Card title={repairTexts.title} lead={repairTexts.lead}>
          <Repair secondary call={call} onDone={announce} />
        </Card>
        <Card title={texts.addresses} lead={self.addresses.length > 0 ? texts.addressesLead : texts.noAddress}>
          {self.addresses.map((address) => (
            <code key={address} class="quiet" dir="ltr">
              {address}
            </code>
          ))}
        </Card>
      </div>
    </Page>
  )
}
