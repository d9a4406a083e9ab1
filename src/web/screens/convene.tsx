// Opening a round.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { RoundStatus } from '../../node/views/round-status.js'
import { floorLevels } from '../../selection/methods/guarantees.js'
import { type Entered, Form } from '../parts/actions.js'
import { Reach } from '../parts/federation.js'
import { Choices, Field, Group, Select } from '../parts/fields.js'
import { Card, More } from '../parts/frame.js'
import { useSession } from '../session.js'
import { conveneTexts } from '../texts/round.js'

type Purpose = RoundStatus['purpose']

/** After an attempt that was given up, the form starts from what that attempt was for and whom it waited for. */
export function Convene({ attempt }: { attempt?: RoundStatus }): VNode {
  const { call, status } = useSession()
  const { sitting, assemblies } = status
  const usual: Purpose = sitting && !sitting.hasEnded ? 'fill' : 'draw'
  const [purpose, setPurpose] = useState<Purpose>(sitting && attempt ? attempt.purpose : usual)
  const isAwaited = (name: string): boolean => attempt?.awaited.includes(name) === true
  const others = assemblies
    .slice(1)
    .sort(
      (first, second) =>
        Number(isAwaited(second.name)) - Number(isAwaited(first.name)) || first.name.localeCompare(second.name),
    )
  const convene = ({ text, all }: Entered): Promise<unknown> =>
    call('convene', {
      fill: purpose !== 'draw',
      rotate: text('rotate') ? Number(text('rotate')) : undefined,
      termDays: text('days') ? Number(text('days')) : undefined,
      allowFloors: floorLevels.find((level) => level === text('floors')),
      leaveOut: all('leaveOut'),
    })
  const days = { name: 'days', type: 'number', min: 1, max: 36_500 } as const
  return (
    <Card title={attempt ? conveneTexts.again : conveneTexts.title} lead={conveneTexts.lead(assemblies.length)}>
      <Form submit={conveneTexts.submit} waiting={conveneTexts.waiting} onSubmit={convene}>
        {sitting && (
          <Choices<Purpose>
            label={conveneTexts.purpose}
            values={['fill', 'rotate', 'draw']}
            texts={conveneTexts.purposes}
            value={purpose}
            onChange={setPurpose}
          />
        )}
        {purpose === 'rotate' && (
          <Select
            name="rotate"
            label={conveneTexts.rotate}
            options={conveneTexts.parts.map(([part, label]) => [String(part), label])}
          />
        )}
        {purpose === 'draw' && <Field required {...days} {...conveneTexts.days} defaultValue="365" />}
        <More title={conveneTexts.more} open={attempt ? true : undefined}>
          {purpose === 'draw' ? (
            <Select
              name="floors"
              {...conveneTexts.floors}
              options={floorLevels.map((level) => [level, conveneTexts.floorLevels[level]])}
            />
          ) : (
            <Field {...days} {...conveneTexts.newTerm} />
          )}
          {others.length > 0 && (
            <Group label={conveneTexts.leaveOut}>
              {others.map(({ key, name, reachable }) => (
                <label key={key} class="choice">
                  <input type="checkbox" name="leaveOut" value={key} />
                  <span>
                    <bdi>{name}</bdi> <Reach reachable={reachable} />
                    {isAwaited(name) && <span class="quiet block">{conveneTexts.wasAwaited}</span>}
                  </span>
                </label>
              ))}
            </Group>
          )}
        </More>
      </Form>
    </Card>
  )
}
