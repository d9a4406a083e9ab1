// What a round fixes for the whole term: how many are expected to say yes, and the days of the rotations.
import type { VNode } from 'preact'
import { limits } from '../../../core/records/limits.js'
import { Field, Select } from '../../parts/fields.js'
import { More } from '../../parts/frame.js'
import { Messages } from '../../parts/notices.js'
import { conveneTexts, words } from '../../texts.js'

/** The usual one comes first. */
const expectedParts = [
  [2, 3],
  [1, 2],
  [1, 3],
  [1, 5],
  [1, 10],
  [1, 20],
]

interface ExpectedProps {
  /** Nothing stands for the usual part. */
  value?: number
  onChange(part: number | undefined): void
}

export function Expected({ value, onChange }: ExpectedProps): VNode {
  const options = expectedParts.map(([serving, asked], position): [string, string] => [
    position === 0 ? '' : String(serving / asked),
    words.part({ some: serving, all: asked }),
  ])
  return (
    <>
      <Select
        {...conveneTexts.expected}
        options={options}
        value={String(value ?? '')}
        onChange={(text) => onChange(Number(text) || undefined)}
      />
      {value !== undefined && <Messages messages={[conveneTexts.lowExpected]} />}
    </>
  )
}

/** `days` has an empty text for a field that was cleared. There is always an empty field for one more. */
export function Rotations({ days, onChange }: { days: string[]; onChange(days: string[]): void }): VNode {
  const fields = days.every(Boolean) && days.length < limits.maxRotations ? [...days, ''] : days
  const count = new Set(days.filter(Boolean)).size
  return (
    <More title={conveneTexts.rotations({ count })}>
      <p class="quiet">{conveneTexts.rotationsHelp}</p>
      <div class="fields">
        {fields.map((day, position) => (
          <Field
            key={position}
            type="date"
            label={conveneTexts.rotationDay({ number: position + 1 })}
            defaultValue={day}
            onInput={(text) => onChange(fields.with(position, text))}
          />
        ))}
      </div>
      {count > 0 && <p>{conveneTexts.rotationsMean({ turns: count + 1 })}</p>}
    </More>
  )
}
