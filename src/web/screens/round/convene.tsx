// Opening a round, with what it would do shown before anything is signed.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { floorLevels } from '../../../core/selection/methods/guarantees.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { Preview } from '../../../node/commands/convening.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { KnownAssembly } from '../../../node/status/status.js'
import { Button, Form } from '../../parts/actions.js'
import { Reach } from '../../parts/federation.js'
import { Choices, Field, Group, Select, Tick, toggled } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Messages, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { conveneTexts, filled } from '../../texts.js'
import { Changes, Keepers, KeepersHeading, OurPeople } from './consent.js'

type Purpose = RoundStatus['purpose']
type Leavers = 'lot' | 'longest'
type Request = Commands['convene']['input']

interface TicksProps {
  label: string
  assemblies: KnownAssembly[]
  ticked: string[]
  remark?(name: string): string | false
  onChange(keys: string[]): void
}

function Ticks({ label, assemblies, ticked, remark, onChange }: TicksProps): VNode {
  return (
    <Group label={label}>
      {assemblies.map(({ key, name, reachable }) => (
        <Tick
          key={key}
          label={
            <>
              <bdi>{name}</bdi> <Reach reachable={reachable} />
            </>
          }
          hint={remark?.(name) || undefined}
          checked={ticked.includes(key)}
          onChange={() => onChange(toggled(ticked, key))}
        />
      ))}
    </Group>
  )
}

function outlookOf(
  { losses, changesNothing }: Preview,
  { fill, termDays }: Request,
  leftOut: KnownAssembly[],
): string[] {
  const names = leftOut.map(({ name }) => name)
  const { absence } = conveneTexts
  const fate = !fill ? absence.draw : losses.length > 0 ? absence.mostKept : absence.kept
  return [
    ...(leftOut.length > 0 ? [`${conveneTexts.drawsNobodyFor({ names })} ${fate}`] : []),
    ...(changesNothing ? [termDays === undefined ? conveneTexts.changesNothing : conveneTexts.changesOnlyTerm] : []),
  ]
}

const renewals = [
  [1 / 3, conveneTexts.parts['1/3']],
  [1 / 4, conveneTexts.parts['1/4']],
  [1 / 2, conveneTexts.parts['1/2']],
  [1, conveneTexts.parts['1']],
] as const

const maxDays = 36_500

/** The field itself refuses anything else, when the form is sent. */
function daysIn(text: string): number | undefined {
  const days = Number(text)
  return Number.isInteger(days) && days >= 1 && days <= maxDays ? days : undefined
}

/** After an attempt that was given up, the form starts from what that attempt was for and whom it waited for. */
export function Convene({ attempt }: { attempt?: RoundStatus }): VNode {
  const { call, device, status } = useSession()
  const { sitting, assemblies } = status
  const usual: Purpose = sitting && !sitting.hasEnded ? 'fill' : 'draw'
  const [purpose, setPurpose] = useState<Purpose>(sitting && attempt ? attempt.purpose : usual)
  const doOverlap = assemblies.some(({ lastRound }) => lastRound?.overlap)
  const prefersLot = attempt?.purpose === 'rotate' ? attempt.byLot !== null : doOverlap
  const [leavers, setLeavers] = useState<Leavers>(prefersLot ? 'lot' : 'longest')
  const [share, setShare] = useState(String(renewals[0][0]))
  const [days, setDays] = useState({ draw: '365', fill: '' })
  const [floors, setFloors] = useState<string>(floorLevels[0])
  const [omitted, setOmitted] = useState<string[]>([])
  const [chosen, setChosen] = useState<string[]>()

  const isAwaited = (name: string): boolean => attempt?.awaited.includes(name) === true
  const byName = assemblies.toSorted((first, second) => first.name.localeCompare(second.name))
  const others = byName
    .filter((each) => each !== assemblies[0])
    .sort((first, second) => Number(isAwaited(second.name)) - Number(isAwaited(first.name)))
  const leftOut = others.filter(({ key }) => omitted.includes(key))
  const present = byName.filter((each) => !leftOut.includes(each))
  const kind = purpose === 'draw' ? 'draw' : 'fill'
  const byLot = purpose === 'rotate' && leavers === 'lot'
  const parts = renewals.filter(([each]) => !byLot || each < 1)
  const [part] = parts.find(([each]) => String(each) === share) ?? parts[0]
  const request: Request = {
    byLot,
    fill: kind === 'fill',
    rotate: purpose === 'rotate' ? part : undefined,
    termDays: daysIn(days[kind]),
    allowFloors: kind === 'draw' ? floorLevels.find((level) => level === floors) : undefined,
    leaveOut: leftOut.map(({ key }) => key),
    keepers: chosen?.filter((key) => present.some((each) => each.key === key)),
  }

  const federation = assemblies.map(({ key, name, seats, members, children }) => [key, name, seats, members, children])
  const asked = JSON.stringify([request, federation, sitting])
  const { value: preview, error } = useLoaded(
    async () => ({ ...(await device.call('preview', request)), asked }),
    [asked],
  )
  const keepers = preview?.keptBy.map(({ key }) => key) ?? []
  const alone = others.length > 0 ? conveneTexts.leadWithout : conveneTexts.leadAlone
  const daysField = {
    type: 'number' as const,
    min: 1,
    max: maxDays,
    defaultValue: days[kind],
    onInput: (text: string) => setDays({ ...days, [kind]: text }),
  }
  return (
    <Card
      title={attempt ? conveneTexts.again : conveneTexts.title}
      lead={present.length > 1 ? conveneTexts.lead({ others: present.length - 1 }) : alone}
    >
      {/* The keepers are sent by name, so that news which arrives meanwhile cannot put in one that was never shown. */}
      <Form
        submit={conveneTexts.submit}
        waiting={conveneTexts.waiting}
        isHeld={preview?.asked !== asked}
        onSubmit={() => call('convene', { ...request, keepers })}
      >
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
          <>
            <Choices<Leavers>
              label={conveneTexts.whoLeaves}
              values={['lot', 'longest']}
              texts={{ ...conveneTexts.leavers, lot: filled(conveneTexts.leavers.lot, { doOverlap }) }}
              value={leavers}
              onChange={setLeavers}
            />
            <Select
              label={conveneTexts.rotate}
              options={parts.map(([each, label]) => [String(each), label])}
              value={String(part)}
              onChange={setShare}
            />
          </>
        )}
        {kind === 'draw' && <Field required {...daysField} {...conveneTexts.days} />}
        <More title={conveneTexts.more} open={attempt ? true : undefined}>
          {kind === 'draw' ? (
            <Select
              {...conveneTexts.floors}
              options={floorLevels.map((level) => [level, conveneTexts.floorLevels[level]])}
              value={floors}
              onChange={setFloors}
            />
          ) : (
            <Field {...daysField} {...conveneTexts.newTerm} />
          )}
          {others.length > 0 && (
            <Ticks
              label={conveneTexts.leaveOut}
              assemblies={others}
              ticked={omitted}
              remark={(name) => isAwaited(name) && conveneTexts.wasAwaited}
              onChange={setOmitted}
            />
          )}
        </More>
        <KeepersHeading />
        {/* Above the list, which would otherwise push a box from under the finger that ticks it. */}
        {others.length > 0 && (
          <More title={conveneTexts.chooseKeepers}>
            <p class="quiet">{conveneTexts.keepersHelp}</p>
            <Ticks label={conveneTexts.keepers} assemblies={present} ticked={chosen ?? keepers} onChange={setChosen} />
            <Button label={conveneTexts.usualKeepers} onClick={() => setChosen(undefined)} />
          </More>
        )}
        {preview && <Keepers terms={preview} />}
        {preview && <Changes terms={preview} />}
        {preview && others.length > 0 && <OurPeople terms={preview} />}
        <div class="stack" role="status">
          {preview && (
            <>
              <Messages tone="plain" messages={outlookOf(preview, request, leftOut)} />
              <Messages messages={[...preview.lossesSaid, ...preview.notesSaid]} />
            </>
          )}
        </div>
        <Problem error={error} />
      </Form>
    </Card>
  )
}
