// The doubts about a file, each with a button for every answer, and the values of its unread columns as tick boxes.

import type { VNode } from 'preact'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { Tally } from '../../roster/columns/values.js'
import { type Answered, alike, type Question } from '../../roster/formats/question.js'
import { questionTexts, said } from '../texts.js'
import { Button } from './actions.js'
import { Group, Tick, toggled } from './fields.js'
import { Entry, usePaged } from './lists.js'
import { Notice } from './notices.js'

interface Answering {
  answered: Answered[]
  onChange(answered: Answered[]): void
}

function Buttons({ questions, answered, onChange }: Answering & { questions: Question[] }): VNode {
  const choose = (at: number): void =>
    onChange([...answered, ...questions.map((question) => ({ question, choice: question.choices[at] }))])
  return (
    <div class="row">
      {questions[0].choices.map(({ label }, at) => (
        <Button key={at} label={said(label)} onClick={() => choose(at)} />
      ))}
    </div>
  )
}

function Asked({ questions, ...answering }: Answering & { questions: Question[] }): VNode {
  const [shown, more] = usePaged(questions, 4)
  return (
    <Notice tone="warning">
      <div class="stack">
        {shown.map((question) => (
          <fieldset key={said(question.saying)} class="question">
            <legend>{said(question.saying)}</legend>
            <Buttons questions={[question]} {...answering} />
          </fieldset>
        ))}
        {more}
        {questions.length > 2 && (
          <fieldset class="question">
            <legend class="strong">{questionTexts.allAlike({ count: questions.length })}</legend>
            <Buttons questions={questions} {...answering} />
          </fieldset>
        )}
      </div>
    </Notice>
  )
}

/** An answered question stays on the page, so that its answer can be taken back. */
export function Questions({ questions, answered, onChange }: Answering & { questions: Question[] }): VNode {
  const [given, more] = usePaged(answered, 6)
  // The questions are those of the last reading until the next has finished.
  const open = questions.filter((question) => !answered.some((each) => each.question === question))
  return (
    <>
      {open.length > 0 && <p class="strong">{questionTexts.lead({ count: open.length })}</p>}
      {alike(open).map((some, at) => (
        <Asked key={`${at} ${some[0].code}`} questions={some} answered={answered} onChange={onChange} />
      ))}
      {answered.length > 0 && (
        <ul class="entries" aria-label={questionTexts.answered}>
          {given.map((each, at) => (
            <Entry
              key={at}
              actions={<Button label={questionTexts.change} onClick={() => onChange(toggled(answered, each))} />}
            >
              <span class="strong block">{said(each.choice.label)}</span>
              <span class="quiet">{said(each.question.saying)}</span>
            </Entry>
          ))}
        </ul>
      )}
      {more}
    </>
  )
}

interface TalliesProps {
  tallies: Tally[]
  /** The options before any answer. */
  options: RosterOptions
  answered: Answered[]
  onChange(options: RosterOptions, answered: Answered[]): void
}

export function Tallies({ tallies, options, answered, onChange }: TalliesProps): VNode | null {
  if (tallies.length === 0) return null
  const skips = (condition: string) => (each: Answered) => each.choice.options.skip?.includes(condition)
  const isSame = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase()
  const { skip = [] } = options
  const isOut = (condition: string): boolean =>
    skip.some((each) => isSame(each, condition)) || answered.some(skips(condition))
  const set = (condition: string, isIn: boolean): void =>
    onChange(
      { ...options, skip: [...skip.filter((each) => !isSame(each, condition)), ...(isIn ? [] : [condition])] },
      answered.filter((each) => !skips(condition)(each)),
    )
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
