// What a laptop may ask of its local network.
import type { VNode } from 'preact'
import { Group, Tick } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { said, switchTexts } from '../../texts.js'

const names = ['nearby', 'openPort'] as const

/** Part of the form that creates the assembly. */
export function SwitchFields(): VNode {
  return (
    <More title={switchTexts.optional}>
      <Group label={switchTexts.title}>
        {names.map((name) => (
          <Tick key={name} name={name} {...switchTexts[name]} />
        ))}
      </Group>
    </More>
  )
}

export function SwitchesCard(): VNode {
  const { call, status } = useSession()
  const { error, run } = useTask()
  const { switches } = status.reach
  const turn = (name: string, isOn: boolean): void => {
    // Sent outside the task, which would drop a second click while it is busy.
    const turned = call('switches', { [name]: isOn })
    run(() => turned)
  }
  return (
    <Card title={switchTexts.title} lead={switchTexts.lead}>
      {switches &&
        names.map((name) => (
          <div key={name}>
            <Tick
              {...switchTexts[name]}
              checked={switches[name].state !== 'off'}
              onChange={(isOn) => turn(name, isOn)}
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
