// What only a laptop's program has: joint assemblies, an address to keep, and a way to quit.
import type { VNode } from 'preact'
import { hrefOf } from '../address-bar.js'
import { Action, type Entered, Form } from '../parts/actions.js'
import { announce, Card } from '../parts/frame.js'
import { type Device, useSession } from '../session.js'
import { householdTexts as texts } from '../texts.js'
import { AssemblyFields, assemblyFrom } from './welcome.js'

type Laptop = Extract<Device, { kind: 'laptop' }>

export function Switch(): VNode {
  const { device, status, self } = useSession()
  const others = (status.household ?? []).filter(({ key }) => key !== self.key)
  return (
    <div class="row">
      {others.map(({ key, name }) => (
        <Action key={key} label={texts.switchTo(name)} onClick={() => (device as Laptop).switchTo(key)} />
      ))}
    </div>
  )
}

export function Federate(): VNode {
  const { device } = useSession()
  const form = async (entered: Entered): Promise<void> => {
    const { assembly } = await device.call('federate', assemblyFrom(entered))
    ;(device as Laptop).switchTo(assembly.key, hrefOf('links'))
  }
  return (
    <Card title={texts.federate} lead={texts.federateLead}>
      <Form submit={texts.federate} waiting={texts.forming} onSubmit={form}>
        <AssemblyFields />
      </Form>
    </Card>
  )
}

export function Program(): VNode {
  const device = useSession().device as Laptop
  return (
    <Card title={texts.program} lead={texts.programLead}>
      <div class="row">
        <Action label={texts.renew} onClick={() => device.renewToken().then(() => announce(texts.renewed))} />
        <Action label={texts.quit} confirm={texts.confirmQuit} onClick={device.quit} />
      </div>
    </Card>
  )
}
