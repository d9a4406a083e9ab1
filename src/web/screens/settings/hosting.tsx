// The program around the assemblies: the choice between them, an address to keep, and a way to quit.
import type { VNode } from 'preact'
import { Action } from '../../parts/actions.js'
import { announce, Card } from '../../parts/frame.js'
import { type Device, switchTo, useSession } from '../../session.js'
import { navTexts, hostingTexts as texts } from '../../texts.js'

type Laptop = Extract<Device, { kind: 'laptop' }>

export function Switch(): VNode | null {
  const { call, status, self } = useSession()
  const others = (status.household ?? []).filter(({ key }) => key !== self.key)
  if (others.length === 0) return null
  return (
    <div class="row unprinted">
      {others.map(({ key, name, isAsked }) => (
        <button key={key} type="button" onClick={() => switchTo(call, key)}>
          {texts.switchTo({ name })}
          {isAsked && <span class="dot" role="img" aria-label={navTexts.needsYou} />}
        </button>
      ))}
    </div>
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
