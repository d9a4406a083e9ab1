import type { VNode } from 'preact'
import { Action, type Entered, Form } from '../../parts/actions.js'
import { AssemblyFields, assemblyFrom } from '../../parts/assembly-fields.js'
import { announce, Card, Page } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { repairTexts, settingsTexts } from '../../texts.js'
import { PhoneSwitch } from '../links/invite.js'
import { Backup, Repair } from '../setup/backup.js'

const Program = lazy(() => import('./hosting.js'), 'Program')

export function Erase({ erase }: { erase(): Promise<void> }): VNode {
  return <Action label={settingsTexts.erase} confirm={settingsTexts.confirmErase} onClick={erase} />
}

export function Settings(): VNode {
  const { device, call, self, status } = useSession()
  const isKept = useLoaded(async () => navigator.storage?.persisted?.(), [])
  const save = async (entered: Entered): Promise<void> => {
    await call('set', assemblyFrom(entered))
    announce(settingsTexts.saved)
  }
  return (
    <Page title={settingsTexts.title}>
      <div class="columns">
        <Backup />
        <Card title={settingsTexts.assembly} lead={settingsTexts.assemblyLead}>
          <Form submit={settingsTexts.save} onSubmit={save}>
            <AssemblyFields name={self.name} seats={self.seats} />
          </Form>
        </Card>
        {device.kind === 'laptop' ? (
          <Card title={settingsTexts.phones} lead={settingsTexts.phonesLead}>
            <p>{settingsTexts.phonesAt({ pages: status.phones?.pages ?? [] })}</p>
            <PhoneSwitch />
          </Card>
        ) : (
          <Card title={settingsTexts.browser} lead={settingsTexts.browserLead({ host: location.host })}>
            <p>{isKept.value ? settingsTexts.isKept : settingsTexts.mayBeCleared}</p>
            <Erase erase={device.erase} />
          </Card>
        )}
        {device.kind === 'laptop' && <Program />}
        <Card title={repairTexts.title} lead={repairTexts.lead}>
          <Repair secondary call={call} onDone={announce} />
        </Card>
        <Card
          title={settingsTexts.addresses}
          lead={self.addresses.length > 0 ? settingsTexts.addressesLead : settingsTexts.noAddress}
        >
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
