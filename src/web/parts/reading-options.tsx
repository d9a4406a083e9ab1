// Corrections to how a file is read, for when the reader has guessed wrong or refused to guess.
import type { VNode } from 'preact'
import { AssemblyError } from '../../errors.js'
import type { Message } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import { readingTexts } from '../texts.js'
import { type Entered, Form } from './actions.js'
import { Field, Select } from './fields.js'
import { More } from './frame.js'
import { Notice, Problem } from './notices.js'

const personColumns = ['nameColumn', 'emailColumn', 'phoneColumn', 'idColumn', 'sharedColumn'] as const
const membershipColumns = ['assemblyColumn', 'tickColumns'] as const
const fileOptions = ['sheet', 'encoding', 'delimiter'] as const
const rowOptions = ['only', 'skip', 'skipRows', 'keepRows', 'splitRows', 'ignoreColumn'] as const
const separators: Record<string, string | undefined> = { tickColumns: ',', only: ';', skip: ';', ignoreColumn: ';' }

type Typed =
  (typeof personColumns | typeof membershipColumns | typeof fileOptions | typeof rowOptions)[number] | 'country'

interface Props {
  hasMemberships?: boolean
  isOpen: boolean
  /** Those in force, if something besides this form can change them. */
  options?: RosterOptions
  onChange(options: RosterOptions): void
}

/** Why a file could not be read. If its encoding is unknown, each likely spelling is a button. */
export function ReadingProblem({ error, options, onChange }: Omit<Props, 'isOpen'> & { error: unknown }): VNode {
  const saying = error instanceof AssemblyError ? error.saying : undefined
  const offered = saying?.code === 'encodingWrong' ? (saying.values.choices as Message[]) : []
  const choices = offered.map(({ values }) => values as { encoding: string; example: string })
  if (choices.length === 0) return <Problem error={error} />
  return (
    <Notice tone="warning">
      <div class="stack">
        <p role="alert">{readingTexts.spelling}</p>
        <div class="spellings">
          {choices.map(({ encoding, example }) => (
            <button key={encoding} type="button" onClick={() => onChange({ ...options, encoding })}>
              <bdi>{example}</bdi> <span class="quiet">{encoding}</span>
            </button>
          ))}
        </div>
      </div>
    </Notice>
  )
}

/** Whether the form is worth opening for this error. */
export function needsOptions(error: unknown): boolean {
  return error !== undefined && !(error instanceof AssemblyError && error.saying.code === 'encodingWrong')
}

export function ReadingOptions({ hasMemberships, isOpen, options = {}, onChange }: Props): VNode {
  const layout = [...personColumns, ...(hasMemberships ? membershipColumns : []), ...fileOptions]
  const shown = (name: Typed): string => [options[name] ?? []].flat().join(`${separators[name]} `)
  const apply = ({ text }: Entered): void => {
    const entered = (name: Typed): unknown => {
      // A value may have the separator in it, and must come through as it is unless it was edited.
      if ((text(name) ?? '') === shown(name)) return options[name]
      const parts = separators[name] === undefined ? undefined : text(name)?.split(separators[name])
      return parts?.map((part) => part.trim()).filter((part) => part !== '') ?? text(name)
    }
    onChange({
      ...Object.fromEntries([...layout, ...rowOptions, 'country' as const].map((name) => [name, entered(name)])),
      header: text('header') ? text('header') === 'yes' : undefined,
      repeats: text('repeats') as RosterOptions['repeats'],
      matchBy: (text('matchBy') ?? (text('country') && 'email')) as RosterOptions['matchBy'],
    })
  }
  const field = (name: Typed, placeholder: string): VNode => (
    <Field
      key={name}
      name={name}
      label={readingTexts.fields[name]}
      placeholder={placeholder}
      defaultValue={shown(name)}
    />
  )
  const select = (name: 'header' | 'repeats' | 'matchBy', value?: string): VNode => (
    <Select
      name={name}
      label={readingTexts.fields[name]}
      options={Object.entries(readingTexts[name])}
      defaultValue={value ?? ''}
    />
  )
  return (
    <More title={readingTexts.title} open={isOpen || undefined}>
      <p class="quiet">{readingTexts.lead}</p>
      <Form key={JSON.stringify(options)} secondary submit={readingTexts.apply} onSubmit={apply}>
        <div class="fields">
          {select('header', options.header === undefined ? '' : options.header ? 'yes' : 'no')}
          {layout.map((name) => field(name, readingTexts.automatic))}
        </div>
        <div class="fields">
          {rowOptions.map((name) => field(name, readingTexts.examples[name]))}
          {select('repeats', options.repeats)}
          {select('matchBy', options.matchBy === 'email' ? '' : options.matchBy)}
          {field('country', readingTexts.examples.country)}
        </div>
      </Form>
    </More>
  )
}
