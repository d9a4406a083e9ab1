// The first run: a new assembly, or one from a backup.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Call } from '../../../node/commands/calls.js'
import { go, hrefOf, invitationIn } from '../../address-bar.js'
import { type Entered, Form } from '../../parts/actions.js'
import { AssemblyFields, assemblyFrom } from '../../parts/assembly-fields.js'
import { Group, Tick } from '../../parts/fields.js'
import { announce, Card, More, Page } from '../../parts/frame.js'
import { explain, Notice, Problem } from '../../parts/notices.js'
import type { Device } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { hostingTexts, navTexts, switchTexts, welcomeTexts } from '../../texts.js'
import { Restore } from './backup.js'

function Invited({ text }: { text: string }) {
  const { value, error } = useLoaded(() => invitationIn(text), [text])
  if (!value) return <Problem error={error} />
  return (
    <Notice tone="good" text={welcomeTexts.invited[value.purpose](value)}>
      {value.purpose === 'child' && <p>{hostingTexts.meaning}</p>}
    </Notice>
  )
}

/** The form is there only once it is asked for, since its fields have the same labels as those of a plain restore. */
function LostDevice({ device, call }: { device: Device; call: Call }) {
  const [isAsked, setAsked] = useState(false)
  return (
    <details onToggle={({ currentTarget }) => setAsked(currentTarget.open)}>
      <summary>{welcomeTexts.lost}</summary>
      {isAsked && <Restore newKey device={device} call={call} />}
    </details>
  )
}

interface Props {
  device: Device
  call: Call
  invitation: string | null
  onCreate(): void
}

export function Welcome({ device, call, invitation, onCreate }: Props): VNode {
  const create = async (entered: Entered): Promise<void> => {
    // A status may show the assembly before this is answered, and must not open another screen first.
    go('members')
    await device.call('init', assemblyFrom(entered))
    const [nearby, openPort] = ['nearby', 'openPort'].map((name) => entered.isTicked(name) || undefined)
    // Not awaited: a router can be slow, and the Links page shows the outcome.
    if (nearby || openPort) device.call('switches', { nearby, openPort }).catch((error) => announce(explain(error)))
    onCreate()
    await call('status', {})
  }
  const submit = invitation ? welcomeTexts.submitAndJoin : welcomeTexts.submit
  return (
    <Page title={welcomeTexts.title} lead={welcomeTexts.lead}>
      {invitation && <Invited text={invitation} />}
      <div class="columns">
        <Card title={welcomeTexts.create} lead={welcomeTexts.keptIn[device.kind]}>
          {device.kind === 'browser' && <Notice text={welcomeTexts.keptApart} />}
          <Form submit={submit} waiting={welcomeTexts.waiting} onSubmit={create}>
            <AssemblyFields />
            {device.kind === 'laptop' && (
              <More title={switchTexts.optional}>
                <Group label={switchTexts.title}>
                  <Tick name="nearby" {...switchTexts.nearby} />
                  <Tick name="openPort" {...switchTexts.openPort} />
                </Group>
              </More>
            )}
          </Form>
          <More title={welcomeTexts.restore}>
            <Restore device={device} call={call} />
          </More>
          <LostDevice device={device} call={call} />
        </Card>
        <Card title={welcomeTexts.tools}>
          {(['draw', 'audit'] as const).map((tool) => (
            <p key={tool}>
              <a href={hrefOf(tool)}>{navTexts.routes[tool]}</a>
              <span class="quiet block">{welcomeTexts.toolHints[tool]}</span>
            </p>
          ))}
        </Card>
      </div>
    </Page>
  )
}
