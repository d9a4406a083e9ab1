// Choosing what a draw is balanced by, and fitting a roster's columns and words to that.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { type Feature, featureSaid, valueSaid } from '../../core/selection/census/kinds.js'
import { listRows } from '../../roster/formats/findings.js'
import { type FeatureReading, isUsual, type Mapping } from '../../roster/kinds.js'
import { balanceTexts, said, texts } from '../texts.js'
import { Field, type Options, Select } from './fields.js'
import { More } from './frame.js'

const usual: Record<string, string> = { none: '', both: 'gender,age', gender: 'gender', age: 'age' }
const choices = ['none', 'both', 'gender', 'age', 'other'] as const

interface Typed {
  name: string
  values: string
}

function typedIn(text = ''): Typed {
  const [name, values = ''] = text.split(/=(.*)/s)
  return { name, values: values.replaceAll('|', ', ') }
}

/** Features as `--balance` would name them. */
export function textsOf(features: Feature[]): string[] {
  return features.map((each) => (isUsual(each) ? each.name : `${each.name}=${each.values.join('|')}`))
}

/** `value` holds texts as `--balance` takes them. */
export function BalanceChoice({ value, onChange }: { value: string[]; onChange(value: string[]): void }) {
  const [choice, setChoice] = useState<string>(choices.find((each) => usual[each] === value.join()) ?? 'other')
  const [typed, setTyped] = useState([typedIn(value[0]), typedIn(value[1])])
  const type = (all: Typed[]): void => {
    setTyped(all)
    const given = all.filter(({ name }) => name.trim() !== '')
    onChange(given.map(({ name, values }) => (values.trim() ? `${name}=${values.replaceAll(',', '|')}` : name)))
  }
  const choose = (chosen: string): void => {
    setChoice(chosen)
    type(chosen === 'other' ? typed : [0, 1].map((at) => typedIn(usual[chosen].split(',')[at])))
  }
  const options: Options = choices.map((each) => [each, balanceTexts.choices[each]])
  return (
    <>
      <Select {...balanceTexts.choose} options={options} value={choice} onChange={choose} />
      {choice === 'other' &&
        typed.map((each, at) => (
          <div key={at} class="fields">
            <Field
              label={balanceTexts.column({ number: at + 1 })}
              hint={balanceTexts.columnHint}
              defaultValue={each.name}
              onInput={(name) => type(typed.with(at, { ...each, name }))}
            />
            <Field
              label={balanceTexts.values({ number: at + 1 })}
              hint={balanceTexts.valuesHint}
              defaultValue={each.values}
              onInput={(values) => type(typed.with(at, { ...each, values }))}
            />
          </div>
        ))}
    </>
  )
}

interface MappingProps {
  headings: string[]
  onMap(mapping: Mapping): void
}

interface PickProps {
  label: string
  hint?: string
  options: [string | null, string][]
  value?: string | null
  onPick(value: string | null): void
}

/** Options are known by their places, since a heading or a value can be any text. */
function Picker({ options, value, onPick, ...labelled }: PickProps) {
  const numbered = options.map(([, label], at): [string, string] => [String(at), label])
  const at = options.findIndex(([each]) => each === value)
  return (
    <Select
      {...labelled}
      options={at === -1 ? [['-1', balanceTexts.pick], ...numbered] : numbered}
      value={String(at)}
      onChange={(place) => place !== '-1' && onPick(options[Number(place)][0])}
    />
  )
}

const mostAtOnce = 12

function FeatureMapping({ feature, headings, onMap }: MappingProps & { feature: FeatureReading }) {
  const { name, column, values, mapped, unknown } = feature
  const cells = [
    ...mapped.map((each) => ({ ...each, hint: undefined })),
    ...unknown.slice(0, mostAtOnce).map(({ cell, rows }) => ({ cell, to: undefined, hint: said(listRows(rows)) })),
  ].sort((first, second) => first.cell.localeCompare(second.cell))
  return (
    <div class="fields">
      <Picker
        label={balanceTexts.columnFor({ name: featureSaid(name) })}
        options={[...headings.map((each): [string, string] => [each, each]), [null, balanceTexts.noColumn]]}
        value={column}
        onPick={(to) => onMap({ feature: name, to })}
      />
      {cells.map(({ cell, to, hint }) => (
        <Picker
          key={cell}
          label={balanceTexts.means({ cell })}
          hint={hint}
          options={[...values, null].map((each) => [each, said(valueSaid(each))])}
          value={to}
          onPick={(value) => onMap({ feature: name, cell, to: value })}
        />
      ))}
    </div>
  )
}

/** How many of a roster's people have each value. Whatever could not be read is laid open, with a choice beside it. */
export function KindsOnRoster({ features, ...props }: MappingProps & { features: FeatureReading[] }): VNode {
  const isOpen = features.some(({ column, unknown }) => column === undefined || unknown.length > 0)
  const countsOf = ({ values, people }: FeatureReading): string[] =>
    [...values, null].flatMap((value, at) =>
      people[at] > 0 ? balanceTexts.count({ value: valueSaid(value), count: people[at] }) : [],
    )
  const lines = features
    .filter(({ column }) => column !== undefined)
    .map((each) => balanceTexts.counts({ name: featureSaid(each.name), counts: texts.formats.allOf(countsOf(each)) }))
  return (
    <>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
      <More title={balanceTexts.fit} open={isOpen}>
        {features.map((feature) => (
          <FeatureMapping key={feature.name} feature={feature} {...props} />
        ))}
      </More>
    </>
  )
}
