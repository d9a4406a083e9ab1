// Corrections to how a file is read, for when the reader has guessed wrong or refused to guess.
import type { VNode } from 'preact'
import type { RosterOptions } from '../../roster/model/reading.js'
import { readingTexts } from '../texts/members.js'
import { type Entered, Form } from './actions.js'
import { Field, Select } from './fields.js'
import { More } from './frame.js'

const personColumns = ['nameColumn', 'emailColumn', 'phoneColumn', 'idColumn', 'sharedColumn'] as const
const membershipColumns = ['assemblyColumn', 'tickColumns'] as const
const fileOptions = ['sheet', 'encoding', 'delimiter'] as const

interface Props {
  hasMemberships?: boolean
  isOpen: boolean
  onChange(options: RosterOptions): void
}

export function ReadingOptions({ hasMemberships, isOpen, onChange }: Props): VNode {
  const names = [...personColumns, ...(hasMemberships ? membershipColumns : []), ...fileOptions]
  const apply = ({ text }: Entered): void =>
    onChange({
      ...Object.fromEntries(names.map((name) => [name, text(name)])),
      tickColumns: text('tickColumns')?.split(','),
      header: text('header') ? text('header') === 'yes' : undefined,
    })
  return (
    <More title={readingTexts.title} open={isOpen || undefined}>
      <p class="quiet">{readingTexts.lead}</p>
      <Form secondary submit={readingTexts.apply} onSubmit={apply}>
        <div class="fields">
          <Select name="header" label={readingTexts.fields.header} options={Object.entries(readingTexts.header)} />
          {names.map((name) => (
            <Field key={name} name={name} label={readingTexts.fields[name]} placeholder={readingTexts.automatic} />
          ))}
        </div>
      </Form>
    </More>
  )
}
