// What a laptop may ask of its local network.
import type { VNode } from 'preact'
import { Group, Tick } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { said, switchTexts } from '../../texts.js'

const names = ['nearby', 'openPort'] as const

interface SwitchProps {
  name: (typeof names)[number]
  isOn?: boolean
  onChange?(isOn: boolean): void
}

function Switch({ name, isOn, onChange }: SwitchProps): VNode {
  return <Tick {...switchTexts[name]} {...{ name, onChange }} checked={isOn} />
}

/** Part of the form that creates the assembly. */
export function SwitchFields(): VNode {
  return (
    <Group label={switchTexts.title}>
      {names.map((name) => (
        <Switch key={name} name={name} />
      ))}
    </Group>
  )
}

export function SwitchesCard(): VNode {
  const { call, status } = useSession()
  const { error, run } = useTask()
  const { switches } = status.reach
  return (
    <Card title={switchTexts.title} lead={switchTexts.lead}>
      {switches &&
        names.map((name) => (
          <div key={name}>
            <Switch
              name={name}
              isOn={switches[name].state !== 'off'}
              onChange={(isOn) => {
                const turned = call('switches', { [name]: isOn })
                run(() => turned)
              }}
            />
            <p class="strong" role="status">
              {said(switches[name].saysSaid)}
            </p>
          </div>
        ))}
      <Problem error={error} />
    </Card>
  )
}
