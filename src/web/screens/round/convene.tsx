// Opening a round, with what it would do shown before anything is signed.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { floorLevels } from '../../../core/selection/methods/guarantees.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { Preview } from '../../../node/commands/convening.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { KnownAssembly, Status } from '../../../node/status/status.js'
import { Button, Form } from '../../parts/actions.js'
import { BalanceChoice, textsOf } from '../../parts/balance-fields.js'
import { Reach } from '../../parts/federation.js'
import { Choices, Field, Group, Select, Tick, toggled } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Messages, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { conveneTexts, filled } from '../../texts.js'
import { Changes, Keepers, KeepersHeading, OurPeople, Trust } from './consent.js'
import { OurKinds } from './kinds.js'
import { Expected, Rotations } from './schedule.js'

type Purpose = RoundStatus['purpose']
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

function outlookOf({ purpose, changesNothing, changesSaid, leftOut }: Preview): string[] {
  const fate = purpose === 'fill' ? conveneTexts.absence.kept : conveneTexts.absence.draw
  return [
    ...(leftOut.length > 0 ? [`${conveneTexts.drawsNobodyFor({ names: leftOut })} ${fate}`] : []),
    ...(changesSaid.some(({ code }) => code === 'fillAdds') ? [conveneTexts.addedLast] : []),
    ...(changesNothing ? [conveneTexts.changesNothing] : []),
  ]
}

/** What a round can be for now, the likeliest first. */
function purposesIn({ sitting, next, later }: Status): Purpose[] {
  const isJoining = [next, ...later].some(({ code, commands }) => code === 'newcomers' && commands.length > 0)
  if (!sitting) return isJoining ? ['fill', 'draw'] : ['draw']
  if (sitting.version < 3) return sitting.hasEnded ? ['draw'] : ['fill', 'draw']
  return sitting.hasEnded ? ['draw', 'rotate'] : ['fill', 'rotate', 'draw']
}

function leadOf({ othersAsked, purpose }: Preview): string {
  if (othersAsked > 0) return conveneTexts.lead({ others: othersAsked })
  return purpose === 'fill' ? conveneTexts.leadFill : conveneTexts.leadHere
}

const renewals = [
  [1 / 3, conveneTexts.parts['1/3']],
  [1 / 4, conveneTexts.parts['1/4']],
  [1 / 2, conveneTexts.parts['1/2']],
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
  const purposes = purposesIn(status)
  const [wanted, setPurpose] = useState(attempt?.purpose)
  const purpose = purposes.find((each) => each === wanted) ?? purposes[0]
  const [part, setPart] = useState(renewals[0][0])
  const [days, setDays] = useState('365')
  const [expect, setExpect] = useState<number>()
  const [rotations, setRotations] = useState<string[]>([])
  const [excludeServed, setExcludeServed] = useState(false)
  const [balance, setBalance] = useState(textsOf(attempt?.balance ?? sitting?.balance ?? []))
  const [mapped, setMapped] = useState(0)
  const [floors, setFloors] = useState<string>(floorLevels[0])
  const [omitted, setOmitted] = useState(
    assemblies.flatMap(({ key, name }) => (attempt?.leftOut.includes(name) ? key : [])),
  )
  const [drawsUnjoined, setDrawsUnjoined] = useState(false)
  const [chosen, setChosen] = useState<string[]>()

  const isAwaited = (name: string): boolean => attempt?.awaited.includes(name) === true
  const byName = assemblies.toSorted((first, second) => first.name.localeCompare(second.name))
  const others = byName
    .filter((each) => each !== assemblies[0])
    .sort((first, second) => Number(isAwaited(second.name)) - Number(isAwaited(first.name)))
  const leftOut = others.filter(({ key }) => omitted.includes(key))
  const present = byName.filter((each) => !leftOut.includes(each))
  const beginsTerm = purpose !== 'fill'
  const isUpgrade = !beginsTerm && sitting !== null && sitting.version < 3
  const request: Request = {
    fill: !beginsTerm,
    rotate: purpose === 'rotate' ? part : undefined,
    termDays: beginsTerm ? daysIn(days) : undefined,
    expect: beginsTerm || isUpgrade ? expect : undefined,
    rotations: beginsTerm ? rotations.filter(Boolean) : undefined,
    balance: beginsTerm ? balance : undefined,
    allowFloors: purpose === 'draw' ? floorLevels.find((level) => level === floors) : undefined,
    excludeServed: purpose === 'draw' && excludeServed,
    leaveOut: leftOut.map(({ key }) => key),
    keepers: chosen?.filter((key) => present.some((each) => each.key === key)),
  }

  const federation = assemblies.map(({ key, name, seats, members, children }) => [key, name, seats, members, children])
  const asked = JSON.stringify([request, federation, sitting, mapped])
  const { value: preview, error } = useLoaded(
    async () => ({ ...(await device.call('preview', request)), asked }),
    [asked],
  )
  const keepers = preview?.keptBy.map(({ key }) => key) ?? []
  const unjoined = preview?.unjoined ?? []
  const labels = { ...conveneTexts.purposes, ...(sitting && sitting.version < 3 && { fill: conveneTexts.upgrade }) }
  return (
    <Card title={attempt ? conveneTexts.again : conveneTexts.title} lead={preview && leadOf(preview)}>
      {/* The keepers are sent by name, so that news which arrives meanwhile cannot put in one that was never shown. */}
      <Form
        submit={conveneTexts.submit}
        waiting={conveneTexts.waiting}
        isHeld={preview?.asked !== asked || (unjoined.length > 0 && !drawsUnjoined)}
        onSubmit={() => call('convene', { ...request, keepers })}
      >
        {purposes.length > 1 && (
          <Choices<Purpose>
            label={conveneTexts.purpose}
            values={purposes}
            texts={labels}
            value={purpose}
            onChange={setPurpose}
          />
        )}
        {purpose === 'rotate' && (
          <Select
            label={conveneTexts.rotate}
            options={renewals.map(([each, label]) => [String(each), label])}
            value={String(part)}
            onChange={(text) => setPart(Number(text))}
          />
        )}
        {beginsTerm && (
          <Field
            required
            type="number"
            min={1}
            max={maxDays}
            defaultValue={days}
            onInput={setDays}
            {...conveneTexts.days}
          />
        )}
        {(beginsTerm || isUpgrade) && <Expected value={expect} onChange={setExpect} />}
        {beginsTerm && <BalanceChoice value={balance} onChange={setBalance} />}
        {beginsTerm && balance.length > 0 && <OurKinds balance={balance} onMapped={() => setMapped(mapped + 1)} />}
        {beginsTerm && <Rotations days={rotations} onChange={setRotations} />}
        {purpose === 'draw' && assemblies.some(({ lastRound }) => lastRound) && (
          <Tick {...conveneTexts.excludeServed} checked={excludeServed} onChange={setExcludeServed} />
        )}
        {(purpose === 'draw' || others.length > 0) && (
          <More title={conveneTexts.more} open={attempt ? true : undefined}>
            {purpose === 'draw' && (
              <Select
                {...conveneTexts.floors}
                options={floorLevels.map((level) => [level, conveneTexts.floorLevels[level]])}
                value={floors}
                onChange={setFloors}
              />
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
        )}
        {preview?.purpose === 'fill' && <Changes terms={preview} />}
        {others.length > 0 && <KeepersHeading />}
        {/* Above the list, which would otherwise push a box from under the finger that ticks it. */}
        {others.length > 0 && (
          <More title={conveneTexts.chooseKeepers}>
            <p class="quiet">{conveneTexts.keepersHelp}</p>
            <Ticks label={conveneTexts.keepers} assemblies={present} ticked={chosen ?? keepers} onChange={setChosen} />
            <Button label={conveneTexts.usualKeepers} onClick={() => setChosen(undefined)} />
            {preview && <Keepers terms={preview} />}
          </More>
        )}
        {preview && <Trust terms={preview} />}
        {preview && preview.purpose !== 'fill' && <Changes terms={preview} />}
        {preview && (others.length > 0 || preview.served !== null) && <OurPeople terms={preview} />}
        <div class="stack" role="status">
          {preview && (
            <>
              <Messages tone="plain" messages={outlookOf(preview)} />
              <Messages
                messages={[
                  ...(preview.cutsTermUntil ? [conveneTexts.cutsTerm({ until: preview.cutsTermUntil })] : []),
                  ...preview.notesSaid,
                ]}
              />
            </>
          )}
        </div>
        {unjoined.length > 0 && (
          <Tick
            {...filled(conveneTexts.unjoined, { names: unjoined })}
            checked={drawsUnjoined}
            onChange={setDrawsUnjoined}
          />
        )}
        <Problem error={error} />
      </Form>
    </Card>
  )
}
