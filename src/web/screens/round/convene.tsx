// Opening a round, with what it would do shown before anything is signed.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { limits } from '../../../core/records/limits.js'
import { floorLevels } from '../../../core/selection/census/guarantees.js'
import { usualExpected } from '../../../core/selection/lists/refusals.js'
import type { Commands } from '../../../node/commands/calls.js'
import type { Preview } from '../../../node/commands/convening.js'
import type { RoundStatus } from '../../../node/status/round-status.js'
import type { KnownAssembly, Status } from '../../../node/status/status.js'
import { Button, Form } from '../../parts/actions.js'
import { expectedOptions, maxTermDays, renewalOptions } from '../../parts/assembly-fields.js'
import { BalanceChoice, textsOf } from '../../parts/balance-fields.js'
import { Reach } from '../../parts/federation.js'
import { Choices, Field, NumberField, type Options, Select, Tick, type TickOption, Ticks } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Messages, Notice, Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { filled, partsOf, conveneTexts as texts } from '../../texts.js'
import { Changes, Keepers, KeepersHeading, OurKinds, OurPeople, Trust } from './consent.js'

type Purpose = RoundStatus['purpose']

/** What a round can be for now, the likeliest first. */
function purposesIn({ sitting, next, later }: Status): Purpose[] {
  const isJoining = [next, ...later].some(({ code, commands }) => code === 'newcomers' && commands.length > 0)
  if (!sitting) return isJoining ? ['fill', 'draw'] : ['draw']
  if (sitting.version < 3) return sitting.hasEnded ? ['draw'] : ['fill', 'draw']
  return sitting.hasEnded ? ['draw', 'rotate'] : ['fill', 'rotate', 'draw']
}

function leadOf({ othersAsked, purpose }: Preview): string {
  if (othersAsked > 0) return texts.lead({ others: othersAsked })
  return purpose === 'fill' ? texts.leadFill : texts.leadHere
}

/** What the organiser might not expect of the round. */
function Outlook({ purpose, changesNothing, changesSaid, leftOut, cutsTermUntil, notesSaid }: Preview) {
  const fate = purpose === 'fill' ? texts.absence.kept : texts.absence.draw
  const effects = [
    leftOut.length > 0 && `${texts.drawsNobodyFor({ names: leftOut })} ${fate}`,
    changesSaid.some(({ code }) => code === 'fillAdds') && texts.addedLast,
    changesNothing && texts.changesNothing,
  ]
  return (
    <>
      <Messages tone="plain" messages={effects} />
      <Messages messages={[cutsTermUntil && texts.cutsTerm({ until: cutsTermUntil }), ...notesSaid]} />
    </>
  )
}

/** `days` has an empty text for a field that was cleared. There is always an empty field for one more. */
function Rotations({ days, onChange }: { days: string[]; onChange(days: string[]): void }) {
  const fields = days.every(Boolean) && days.length < limits.maxRotations ? [...days, ''] : days
  const count = new Set(days.filter(Boolean)).size
  const field = (day: string, at: number) => {
    const set = (text: string): void => onChange(fields.with(at, text))
    return <Field key={at} type="date" label={texts.rotationDay({ number: at + 1 })} defaultValue={day} onInput={set} />
  }
  return (
    <More title={texts.rotations({ count })} lead={texts.rotationsHelp}>
      <div class="fields">{fields.map(field)}</div>
      {count > 0 && <p>{texts.rotationsMean({ turns: count + 1 })}</p>}
    </More>
  )
}

/** The field itself refuses anything else, when the form is sent. */
function daysIn(text: string): number | undefined {
  const days = Number(text)
  return Number.isInteger(days) && days >= 1 && days <= maxTermDays ? days : undefined
}

function ratioOf(fraction: string): number {
  const { some, all } = partsOf(fraction)
  return some / all
}

function tickFor({ key, name, reachable }: KnownAssembly): TickOption {
  return { value: key, label: [<bdi key={key}>{name}</bdi>, ' ', <Reach key="reach" reachable={reachable} />] }
}

/** After an attempt that was given up, the form starts from what that attempt was for and whom it waited for. */
export function Convene({ attempt }: { attempt?: RoundStatus }): VNode {
  const { call, device, status } = useSession()
  const { sitting, assemblies } = status
  const purposes = purposesIn(status)
  const [wanted, setPurpose] = useState(attempt?.purpose)
  const purpose = purposes.find((each) => each === wanted) ?? purposes[0]
  const [part, setPart] = useState('1/3')
  const [days, setDays] = useState('365')
  const [expected, setExpected] = useState(usualExpected)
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

  const isAwaited = ({ name }: KnownAssembly): boolean => attempt?.awaited.includes(name) === true
  const byName = assemblies.toSorted((first, second) => first.name.localeCompare(second.name))
  const others = byName
    .filter((each) => each !== assemblies[0])
    .sort((first, second) => Number(isAwaited(second)) - Number(isAwaited(first)))
  const leftOut = others.filter(({ key }) => omitted.includes(key))
  const present = byName.filter((each) => !leftOut.includes(each))
  const [isDraw, beginsTerm] = [purpose === 'draw', purpose !== 'fill']
  const isOld = sitting !== null && sitting.version < 3
  const setsExpected = beginsTerm || isOld
  const isLow = setsExpected && expected !== usualExpected
  const request: Commands['convene']['input'] = {
    fill: !beginsTerm,
    rotate: purpose === 'rotate' ? ratioOf(part) : undefined,
    expect: isLow ? ratioOf(expected) : undefined,
    ...(beginsTerm && { termDays: daysIn(days), rotations: rotations.filter(Boolean), balance }),
    allowFloors: isDraw ? floorLevels.find((level) => level === floors) : undefined,
    excludeServed: isDraw && excludeServed,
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
  const isHeld = preview?.asked !== asked || (unjoined.length > 0 && !drawsUnjoined)
  // The keepers are sent by name, so that news which arrives meanwhile cannot put in one that was never shown.
  const convene = () => call('convene', { ...request, keepers })

  const labels = { ...texts.purposes, ...(isOld && { fill: texts.upgrade }) }
  const levels: Options = floorLevels.map((level) => [level, texts.floorLevels[level]])
  const absentees = others.map((each) => ({ ...tickFor(each), hint: isAwaited(each) ? texts.wasAwaited : undefined }))
  const isJoint = others.length > 0
  return (
    <Card title={attempt ? texts.again : texts.title} lead={preview && leadOf(preview)}>
      <Form submit={texts.submit} waiting={texts.waiting} isHeld={isHeld} onSubmit={convene}>
        {purposes.length > 1 && (
          <Choices label={texts.purpose} values={purposes} texts={labels} value={purpose} onChange={setPurpose} />
        )}
        {purpose === 'rotate' && (
          <Select label={texts.rotate} options={renewalOptions()} value={part} onChange={setPart} />
        )}
        {beginsTerm && <NumberField required {...texts.days} max={maxTermDays} defaultValue={days} onInput={setDays} />}
        {setsExpected && (
          <Select {...texts.expected} options={expectedOptions()} value={expected} onChange={setExpected} />
        )}
        {isLow && <Notice tone="warning" text={texts.lowExpected} />}
        {beginsTerm && <BalanceChoice value={balance} onChange={setBalance} />}
        {beginsTerm && balance.length > 0 && (
          <OurKinds balance={balance} onMapped={() => setMapped((count) => count + 1)} />
        )}
        {beginsTerm && <Rotations days={rotations} onChange={setRotations} />}
        {isDraw && assemblies.some(({ lastRound }) => lastRound) && (
          <Tick {...texts.excludeServed} checked={excludeServed} onChange={setExcludeServed} />
        )}
        {(isDraw || isJoint) && (
          <More title={texts.more} open={attempt !== undefined}>
            {isDraw && <Select {...texts.floors} options={levels} value={floors} onChange={setFloors} />}
            {isJoint && <Ticks label={texts.leaveOut} options={absentees} ticked={omitted} onChange={setOmitted} />}
          </More>
        )}
        {preview?.purpose === 'fill' && <Changes terms={preview} />}
        {isJoint && <KeepersHeading />}
        {/* The ticks are above the list, which would otherwise push one from under the finger that ticks it. */}
        {isJoint && (
          <More title={texts.chooseKeepers} lead={texts.keepersHelp}>
            <Ticks
              label={texts.keepers}
              options={present.map(tickFor)}
              ticked={chosen ?? keepers}
              onChange={setChosen}
            />
            <Button label={texts.usualKeepers} onClick={() => setChosen(undefined)} />
            {preview && <Keepers terms={preview} />}
          </More>
        )}
        {preview && <Trust terms={preview} />}
        {preview && preview.purpose !== 'fill' && <Changes terms={preview} />}
        {preview && (isJoint || preview.served !== null) && <OurPeople terms={preview} />}
        <div class="stack" role="status">
          {preview && <Outlook {...preview} />}
        </div>
        {unjoined.length > 0 && (
          <Tick {...filled(texts.unjoined, { names: unjoined })} checked={drawsUnjoined} onChange={setDrawsUnjoined} />
        )}
        <Problem error={error} />
      </Form>
    </Card>
  )
}
