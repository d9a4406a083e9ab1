// A file of people as it was read: its doubts, each with a button for every answer, and corrections to the reading.

import type { ComponentChildren, VNode } from 'preact'
import { AssemblyError } from '../../errors.js'
import type { Message } from '../../messages/message.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { Tally } from '../../roster/columns/values.js'
import { type Answered, alike, type Question } from '../../roster/formats/question.js'
import { questionTexts, readingTexts, said, type Texts } from '../texts.js'
import { Button, type Entered, Form } from './actions.js'
import { Field, Group, Select, Tick } from './fields.js'
import { More } from './frame.js'
import { Entry, List, usePaged } from './lists.js'
import { Messages, Notice, Problem } from './notices.js'

export interface Answers {
  options: RosterOptions
  /** These add to `options`. A change in the form clears them, since it may change the questions. */
  answered: Answered[]
}

export interface Answering {
  answers: Answers
  onAnswers(answers: Answers): void
}

/** Questions that are alike, which can be answered one by one or all at once. */
function Alike({ questions, answers, onAnswers }: Answering & { questions: Question[] }) {
  const [shown, more] = usePaged(questions, 4)
  const choose = (some: Question[], at: number): void => {
    const given = some.map((question) => ({ question, choice: question.choices[at] }))
    onAnswers({ ...answers, answered: [...answers.answered, ...given] })
  }
  const ask = (legend: string, some: Question[]) => (
    <fieldset key={legend} class="question">
      <legend class={some.length > 1 ? 'strong' : ''}>{legend}</legend>
      <div class="row">
        {some[0].choices.map(({ label }, at) => (
          <Button key={at} label={said(label)} onClick={() => choose(some, at)} />
        ))}
      </div>
    </fieldset>
  )
  return (
    <Notice tone="warning">
      <div class="stack">
        {shown.map((question) => ask(said(question.saying), [question]))}
        {more}
        {questions.length > 2 && ask(questionTexts.allAlike({ count: questions.length }), questions)}
      </div>
    </Notice>
  )
}

/** An answered question stays on the page, so that its answer can be taken back. */
function Questions({ questions, answers, onAnswers }: Answering & { questions: Question[] }) {
  const { options, answered } = answers
  // The questions are those of the last reading until the next has finished.
  const open = questions.filter((question) => !answered.some((each) => each.question === question))
  const answerEntry = ({ choice, question }: Answered, at: number) => {
    const takeBack = (
      <Button
        label={questionTexts.change}
        onClick={() => onAnswers({ options, answered: answered.toSpliced(at, 1) })}
      />
    )
    return <Entry key={at} name={said(choice.label)} notes={[said(question.saying)]} actions={takeBack} />
  }
  return (
    <>
      {open.length > 0 && <p class="strong">{questionTexts.lead({ count: open.length })}</p>}
      {alike(open).map((some, at) => (
        <Alike key={`${at} ${some[0].code}`} questions={some} answers={answers} onAnswers={onAnswers} />
      ))}
      {answered.length > 0 && <List label={questionTexts.answered} items={answered} first={6} entry={answerEntry} />}
    </>
  )
}

/** The values of the columns that were not read, each with a tick that keeps its people in. */
function Tallies({ tallies, answers: { options, answered }, onAnswers }: Answering & { tallies: Tally[] }) {
  if (tallies.length === 0) return null
  const skips = (condition: string) => (each: Answered) => each.choice.options.skip?.includes(condition)
  const isSame = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase()
  const { skip = [] } = options
  const isOut = (condition: string): boolean =>
    skip.some((each) => isSame(each, condition)) || answered.some(skips(condition))
  const set = (condition: string, isIn: boolean): void =>
    onAnswers({
      options: { ...options, skip: [...skip.filter((each) => !isSame(each, condition)), ...(isIn ? [] : [condition])] },
      answered: answered.filter((each) => !skips(condition)(each)),
    })
  return (
    <div class="stack">
      <p>{questionTexts.tallies}</p>
      {tallies.map(({ column, values, more }) => (
        <Group key={values[0].condition.split('=')[0]} label={said(column)}>
          {values.map(({ value, count, condition }) => (
            <Tick
              key={condition}
              label={questionTexts.value({ value, count })}
              checked={!isOut(condition)}
              onChange={(isIn) => set(condition, isIn)}
            />
          ))}
          {more > 0 && <p class="quiet">{questionTexts.moreValues({ count: more })}</p>}
        </Group>
      ))}
    </div>
  )
}

type Spelling = Record<'encoding' | 'example', string>

/** If the error is that a file's encoding is unknown: how its text would be spelled in each likely one. */
function spellingsIn(error: unknown): Spelling[] {
  if (!(error instanceof AssemblyError && error.saying.code === 'encodingWrong')) return []
  return (error.saying.values.choices as Message[]).map(({ values }) => values as Spelling)
}

function Spellings({ spellings, onChoose }: { spellings: Spelling[]; onChoose(encoding: string): void }) {
  return (
    <Notice tone="warning">
      <div class="stack">
        <p role="alert">{readingTexts.spelling}</p>
        <div class="spellings">
          {spellings.map(({ encoding, example }) => (
            <button key={encoding} type="button" onClick={() => onChoose(encoding)}>
              <bdi>{example}</bdi> <span class="quiet">{encoding}</span>
            </button>
          ))}
        </div>
      </div>
    </Notice>
  )
}

const personColumns = ['nameColumn', 'emailColumn', 'phoneColumn', 'idColumn', 'sharedColumn'] as const
const membershipColumns = ['assemblyColumn', 'tickColumns'] as const
const fileOptions = ['sheet', 'encoding', 'delimiter'] as const
const rowOptions = ['only', 'skip', 'skipRows', 'keepRows', 'splitRows', 'ignoreColumn'] as const
const separators: Record<string, string | undefined> = { tickColumns: ',', only: ';', skip: ';', ignoreColumn: ';' }

type Typed =
  (typeof personColumns | typeof membershipColumns | typeof fileOptions | typeof rowOptions)[number] | 'country'

interface OptionsProps {
  hasMemberships?: boolean
  options: RosterOptions
  onChange(options: RosterOptions): void
}

/** For when the reader has guessed wrong, or refused to guess. */
function OptionsForm({ hasMemberships, options, onChange }: OptionsProps) {
  const layout = [...personColumns, ...(hasMemberships ? membershipColumns : []), ...fileOptions]
  const { fields } = readingTexts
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
  const field = (name: Typed, placeholder: string) => (
    <Field key={name} name={name} label={fields[name]} placeholder={placeholder} defaultValue={shown(name)} />
  )
  const select = (name: 'header' | 'repeats' | 'matchBy', value = '') => (
    <Select name={name} label={fields[name]} options={Object.entries(readingTexts[name])} defaultValue={value} />
  )
  const header = options.header ? 'yes' : 'no'
  return (
    <Form key={JSON.stringify(options)} secondary submit={readingTexts.apply} onSubmit={apply}>
      <div class="fields">
        {select('header', options.header === undefined ? '' : header)}
        {layout.map((name) => field(name, readingTexts.automatic))}
      </div>
      <div class="fields">
        {rowOptions.map((name) => field(name, readingTexts.examples[name]))}
        {select('repeats', options.repeats)}
        {select('matchBy', options.matchBy === 'email' ? '' : options.matchBy)}
        {field('country', readingTexts.examples.country)}
      </div>
    </Form>
  )
}

interface ReadingProps extends Answering, Pick<OptionsProps, 'hasMemberships'> {
  /** That of the latest reading. The rest may be of the last good one, so that a bad answer can be taken back. */
  error: unknown
  questions?: Question[]
  warnings?: Texts
  tallies?: Tally[]
  /** What the file was found to hold. */
  children: ComponentChildren
}

export function FileReading(props: ReadingProps): VNode {
  const { error, questions = [], warnings = [], tallies = [], hasMemberships, children, ...answering } = props
  const { options } = answering.answers
  const startAfresh = (given: RosterOptions): void => answering.onAnswers({ options: given, answered: [] })
  const spellings = spellingsIn(error)
  const isStuck = error !== undefined && spellings.length === 0
  return (
    <>
      <Questions questions={error === undefined ? questions : []} {...answering} />
      {error === undefined && <Messages messages={warnings} />}
      {spellings.length > 0 && (
        <Spellings spellings={spellings} onChoose={(encoding) => startAfresh({ ...options, encoding })} />
      )}
      {isStuck && <Problem error={error} />}
      <Tallies tallies={tallies} {...answering} />
      {children}
      <More title={readingTexts.title} lead={readingTexts.lead} open={isStuck}>
        <OptionsForm hasMemberships={hasMemberships} options={options} onChange={startAfresh} />
      </More>
    </>
  )
}
