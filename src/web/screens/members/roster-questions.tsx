// A reading's warnings, with the rows in question and a choice beside each.

import type { VNode } from 'preact'
import type { RosterOptions } from '../../../roster/columns/options.js'
import type { FindingCode, WordedFinding } from '../../../roster/formats/findings.js'
import type { RowOutcome } from '../../../roster/people/account.js'
import { Select, Tick, toggled } from '../../parts/fields.js'
import { Entry, usePaged } from '../../parts/lists.js'
import { Messages, Notice } from '../../parts/notices.js'
import { questionTexts, readingTexts, said } from '../../texts.js'

/** It stays on the page once it is answered, so that the answer can be changed. */
export interface Question extends WordedFinding {
  isOpen: boolean
}

interface Answering {
  options: RosterOptions
  onChange(options: RosterOptions): void
}

type QuestionProps = Answering & { question: Question }

const titles: Partial<Record<FindingCode, string>> = questionTexts.titles
const labelsFor: Partial<Record<FindingCode, Record<string, string>>> = questionTexts.verdicts
const verdicts = ['keepRows', 'splitRows', 'skipRows'] as const

/** The questions so far, brought up to date with a new reading. */
export function withFindings(earlier: Question[], findings: WordedFinding[]): Question[] {
  const keyOf = ({ code, column }: WordedFinding, all: WordedFinding[], at: number): string =>
    `${code} ${code === 'have-left' || code === 'unread-people' ? column : all.slice(0, at).filter((each) => each.code === code).length}`
  const fresh = new Map(findings.map((finding, at) => [keyOf(finding, findings, at), finding]))
  const kept = earlier.flatMap((question, at): Question[] => {
    const key = keyOf(question, earlier, at)
    const finding = fresh.get(key)
    fresh.delete(key)
    if (finding === undefined) return question.code in questionTexts.titles ? [{ ...question, isOpen: false }] : []
    const rows = [...new Set([...(question.rows ?? []), ...(finding.rows ?? [])])]
    return [
      { ...finding, rows, values: [...new Set([...(question.values ?? []), ...(finding.values ?? [])])], isOpen: true },
    ]
  })
  return [...kept, ...[...fresh.values()].map((finding) => ({ ...finding, isOpen: true }))]
}

export function Cells({ cells }: { cells: string[] }): VNode {
  return <span class="quiet details">{cells.map((cell, column) => cell && <bdi key={column}>{cell}</bdi>)}</span>
}

function partsOf(rows = ''): string[] {
  return rows.split(/[\s,]+/).flatMap((part) => {
    const [from, to] = part.split('-').map(Number)
    return to > from && to - from < 10_000
      ? Array.from({ length: to - from + 1 }, (_, at) => `${from + at}`)
      : part || []
  })
}

/** Answers that settle all of a question's rows at once. */
function ForAll({ question: { code, column, values = [] }, options, onChange }: QuestionProps): VNode | null {
  const inList = (key: 'skip' | 'ignoreColumn', item: string, label: string): VNode => (
    <Tick
      key={item}
      label={label}
      checked={options[key]?.includes(item) ?? false}
      onChange={(isOn) => onChange({ ...options, [key]: toggled(options[key] ?? [], item, isOn) })}
    />
  )
  if (code === 'rows-differ' || code === 'rows-merged') {
    const choose = (value: string): void =>
      onChange({ ...options, repeats: (value || undefined) as RosterOptions['repeats'] })
    return (
      <Select
        label={questionTexts.allRepeats}
        options={Object.entries(readingTexts.repeats)}
        value={options.repeats ?? ''}
        onChange={choose}
      />
    )
  }
  if (code === 'struck-rows' || code === 'hidden-rows') {
    const mark = code.replace('-rows', '')
    const parts = partsOf(options.skipRows)
    const choose = (isOn: boolean): void =>
      onChange({ ...options, skipRows: toggled(parts, mark, isOn).join(',') || undefined })
    return <Tick label={questionTexts.leaveAllOut} checked={parts.includes(mark)} onChange={choose} />
  }
  if (column === undefined) return null
  if (code === 'half-name') {
    const choose = (isOn: boolean): void => onChange({ ...options, nameColumn: isOn ? values[0] : undefined })
    return (
      <Tick label={questionTexts.joinName({ column })} checked={options.nameColumn === values[0]} onChange={choose} />
    )
  }
  if (code === 'unread-people') return inList('ignoreColumn', column, questionTexts.notMembers({ column }))
  return (
    <>
      {values.map((value) =>
        inList('skip', `${column}=${value}`, questionTexts.leaveOutWith({ column, value, isAny: value === '*' })),
      )}
      {inList('ignoreColumn', column, questionTexts.noStatus({ column }))}
    </>
  )
}

function RowChoice({ row, code, options, onChange }: Answering & { row: number; code: FindingCode }): VNode | null {
  const labels = labelsFor[code]
  if (labels === undefined) return null
  const choose = (chosen: string): void => {
    const listed = (key: (typeof verdicts)[number]): string =>
      toggled(partsOf(options[key]), `${row}`, key === chosen).join(',')
    onChange({ ...options, ...Object.fromEntries(verdicts.map((key) => [key, listed(key) || undefined])) })
  }
  const value = verdicts.find((key) => partsOf(options[key]).includes(`${row}`)) ?? ''
  return (
    <select
      aria-label={questionTexts.choiceFor({ row })}
      value={value}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      {Object.entries({ '': questionTexts.undecided, ...labels }).map(([key, label]) => (
        <option key={key} value={key}>
          {label}
        </option>
      ))}
    </select>
  )
}

function Asked({ question, outcomes, ...answering }: QuestionProps & { outcomes: RowOutcome[] }): VNode {
  const { code, saying, isOpen } = question
  const title = titles[code]
  const [rows, more] = usePaged(question.rows ?? [], code in questionTexts.verdicts ? 6 : 3)
  if (title === undefined) return <Messages messages={[saying]} />
  return (
    <Notice tone={isOpen ? 'warning' : 'plain'}>
      <div class="stack">
        <p class="strong">{isOpen ? title : questionTexts.settled({ title })}</p>
        {isOpen && <p>{said(saying)}</p>}
        <ForAll question={question} {...answering} />
        <ul class="entries">
          {rows.map((row) => (
            <Entry key={row} actions={<RowChoice row={row} code={code} {...answering} />}>
              {questionTexts.row({ row })}
              <Cells cells={outcomes[row - 1]?.cells ?? []} />
            </Entry>
          ))}
        </ul>
        {more}
      </div>
    </Notice>
  )
}

export function Questions(props: Answering & { questions: Question[]; outcomes: RowOutcome[] }): VNode {
  const { questions, ...rest } = props
  return (
    <>
      {questions.map((question, at) => (
        <Asked key={`${at} ${question.code}`} question={question} {...rest} />
      ))}
    </>
  )
}
