// A members file as it was read, with a choice beside each row in question.
import type { ComponentChildren, VNode } from 'preact'
import { useRef } from 'preact/hooks'
import type { RosterOptions } from '../../../roster/columns/options.js'
import { runJob } from '../../jobs.js'
import { Card } from '../../parts/frame.js'
import { Messages, Progress } from '../../parts/notices.js'
import { needsOptions, ReadingOptions, ReadingProblem } from '../../parts/reading-options.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, said, sheetTexts } from '../../texts.js'
import type { JobInput, Jobs } from '../../workers/jobs.js'
import { type Question, Questions, withFindings } from '../members/roster-questions.js'

export type SheetFiles = JobInput<'plan'>
type Preview = Awaited<ReturnType<Jobs['preview']>>

export interface Answers {
  options: RosterOptions
  /** The questions that `options` answers. A change in the form clears them. */
  earlier: Question[]
}

export interface Answering {
  answers: Answers
  onAnswers(answers: Answers): void
}

interface Reading {
  isBusy: boolean
  error?: unknown
  /** The last good one, so that an answer that led to an error can be taken back. */
  shown?: { preview: Preview; questions: Question[] }
  /** Only while it is up to date, and can be drawn from. */
  ready?: Preview
}

export function useReading(files: SheetFiles, answers: Answers): Reading {
  const { members, assemblies, targets, accepted, seats, onePer, balance, mappings } = files
  const { isBusy, value, error } = useLoaded(
    async (watch) => {
      const askedRows = answers.earlier.flatMap(({ rows = [] }) => rows)
      const preview = await runJob('preview', { ...files, askedRows }, watch)
      return { answers, preview, questions: withFindings(answers.earlier, preview.findings) }
    },
    [answers, members, assemblies, targets, accepted, seats, onePer?.join('\n'), balance, mappings],
  )
  const latest = useRef(value)
  if (value !== undefined || answers.earlier.length === 0) latest.current = value
  const isReady = !isBusy && value?.answers === answers && !isBlocked(value.preview)
  return { isBusy, error, shown: latest.current, ready: isReady ? value.preview : undefined }
}

function isBlocked({ findings }: Preview): boolean {
  return findings.some(({ code }) => code === 'rows-differ')
}

export function ReadingCard({
  reading: { isBusy, error, shown },
  answers: { options },
  onAnswers,
  children,
}: Answering & { reading: Reading; children?: ComponentChildren }): VNode {
  const preview = error === undefined ? shown?.preview : undefined
  const startAfresh = (given: RosterOptions): void => onAnswers({ options: given, earlier: [] })
  return (
    <Card title={sheetTexts.check} lead={preview && said(preview.summary)}>
      {shown && (
        <Questions
          questions={shown.questions}
          outcomes={shown.preview.outcomes}
          options={options}
          onChange={(answered) => onAnswers({ options: answered, earlier: shown.questions })}
        />
      )}
      <ReadingProblem error={error} options={options} onChange={startAfresh} />
      <Messages messages={preview?.warnings ?? []} />
      {children}
      <ReadingOptions hasMemberships isOpen={needsOptions(error)} options={options} onChange={startAfresh} />
      {isBusy && <Progress label={importTexts.waiting} />}
      {preview && isBlocked(preview) && <p role="status">{sheetTexts.blocked}</p>}
    </Card>
  )
}
