// What a seal fixes of its term.

import type { VNode } from 'preact'
import { usualExpected } from '../../../core/selection/lists/refusals.js'
import type { TermOptions } from '../../../sheet/sealed/terms.js'
import type { Entered } from '../../parts/actions.js'
import { Field, Select } from '../../parts/fields.js'
import { More } from '../../parts/frame.js'
import { sheetTexts } from '../../texts.js'

/** A panel has no dates, nor has the seal that gives an older draw its lists. A panel's later seals fix nothing. */
export type Fixes = 'term' | 'expected' | 'nothing'

const parts = [usualExpected, '1/2', '1/3', '1/5', '1/10', '1/20']

export function TermFields({ fixes }: { fixes: Fixes }): VNode | null {
  if (fixes === 'nothing') return null
  const texts = sheetTexts.term
  const options = parts.map((part): [string, string] => {
    const [some, all] = part.split('/')
    return [part, texts.part({ some, all })]
  })
  return (
    <More title={texts.title}>
      <Select
        name="expect"
        label={texts.expected}
        hint={texts.expectedHint}
        options={options}
        defaultValue={usualExpected}
      />
      {fixes === 'term' && (
        <>
          <Field type="number" name="termDays" label={texts.days} min={0} max={36_500} defaultValue="365" />
          <Field name="rotateOn" label={texts.rotations} hint={texts.rotationsHint} />
        </>
      )}
    </More>
  )
}

export function termFrom({ text }: Entered): TermOptions {
  const days = text('termDays')
  return {
    expect: text('expect'),
    termDays: days === undefined ? undefined : Number(days),
    rotateOn: text('rotateOn')?.match(/[^\s,;]+/g) ?? [],
  }
}
