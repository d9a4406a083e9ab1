// The first run: a new assembly, or one from a backup.
import type { VNode } from 'preact'
import { limits } from '../../../core/records/limits.js'
import type { Call } from '../../../node/commands/calls.js'
import { go, hrefOf } from '../../address-bar.js'
import { type Entered, Form } from '../../parts/actions.js'
import { Field } from '../../parts/fields.js'
import { Card, More, Page } from '../../parts/frame.js'
import { Notice, Problem } from '../../parts/notices.js'
import type { Device, Session } from '../../session.js'
import { hostingTexts, navTexts, welcomeTexts } from '../../texts.js'
import { useInvitation } from '../links/join.js'
import { FirstSwitches, turnFirstSwitches } from '../links/links.js'
import { Restore } from './backup.js'

export function AssemblyFields({ self }: { self?: Session['self'] }): VNode {
  const { name, seats } = welcomeTexts
  return (
    <>
      <Field required name="name" {...name} maxLength={limits.maxNameLength} defaultValue={self?.name} />
      <Field
        required
        name="seats"
        type="number"
        {...seats}
        min={1}
        max={limits.maxSeats}
        defaultValue={self && String(self.seats)}
      />
    </>
  )
}

export function assemblyFrom({ text }: Entered): { name: string; seats: number } {
  return { name: text('name')?.trim() ?? '', seats: Number(text('seats')) }
}

function Invited({ text }: { text: string }): VNode {
  const { value, error } = useInvitation(text)
  if (!value) return <Problem error={error} />
  return (
    <Notice tone="good">
      <p>{welcomeTexts.invited[value.purpose](value)}</p>
      {value.purpose === 'child' && <p>{hostingTexts.meaning}</p>}
    </Notice>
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
    turnFirstSwitches(device, entered)
    onCreate()
    await call('status', {})
  }
  return (
    <Page title={welcomeTexts.title} lead={welcomeTexts.lead}>
      {invitation && <Invited text={invitation} />}
      <div class="columns">
        <Card title={welcomeTexts.create} lead={welcomeTexts.keptIn[device.kind]}>
          {device.kind === 'browser' && (
            <Notice>
              <p>{welcomeTexts.keptApart}</p>
            </Notice>
          )}
          <Form
            submit={invitation ? welcomeTexts.submitAndJoin : welcomeTexts.submit}
            waiting={welcomeTexts.waiting}
            onSubmit={create}
          >
            <AssemblyFields />
            <FirstSwitches device={device} />
          </Form>
          <More title={welcomeTexts.restore}>
            <Restore device={device} call={call} />
          </More>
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
