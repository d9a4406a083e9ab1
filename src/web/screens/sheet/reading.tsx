// A members file as it was read, with a choice beside each row in question.
import type { ComponentChildren, VNode } from 'preact'
import { useRef } from 'preact/hooks'
import type { RosterOptions } from '../../../roster/columns/options.js'
import { type Answered, withAnswers } from '../../../roster/formats/question.js'
import { runJob } from '../../jobs.js'
import { Card } from '../../parts/frame.js'
import { Messages, Progress } from '../../parts/notices.js'
import { Questions, Tallies } from '../../parts/questions.js'
import { needsOptions, ReadingOptions, ReadingProblem } from '../../parts/reading-options.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, said, sheetTexts } from '../../texts.js'
import type { JobInput, Jobs } from '../../workers/jobs.js'

export type SheetFiles = JobInput<'plan'>
type Preview = Awaited<ReturnType<Jobs['preview']>>

export interface Answers {
  options: RosterOptions
  /** These add to `options`. A change in the form clears them, since it may change the questions. */
  answered: Answered[]
}

export function optionsOf({ options, answered }: Answers): RosterOptions {
  return withAnswers(options, answered)
}

export interface Answering {
  answers: Answers
  onAnswers(answers: Answers): void
}

interface Reading {
  isBusy: boolean
  error?: unknown
  /** The last good one, so that an answer that led to an error can be taken back. */
  shown?: { preview: Preview }
  /** Only while it is up to date, and can be drawn from. */
  ready?: Preview
}

export function useReading(files: SheetFiles, answers: Answers): Reading {
  const { members, assemblies, targets, accepted, seats, onePer, balance, mappings } = files
  const { isBusy, value, error } = useLoaded(
    async (watch) => ({ answers, preview: await runJob('preview', files, watch) }),
    [answers, members, assemblies, targets, accepted, seats, onePer?.join('\n'), balance, mappings],
  )
  const latest = useRef(value)
  if (value !== undefined || Object.keys(optionsOf(answers)).length === 0) latest.current = value
  const isReady = !isBusy && value?.answers === answers && !isBlocked(value.preview)
  return { isBusy, error, shown: latest.current, ready: isReady ? value.preview : undefined }
}

function isBlocked({ questions }: Preview): boolean {
  return questions.length > 0
}

export function ReadingCard({
  reading: { isBusy, error, shown },
  answers: { options, answered },
  onAnswers,
  children,
}: Answering & { reading: Reading; children?: ComponentChildren }): VNode {
  const preview = error === undefined ? shown?.preview : undefined
  const startAfresh = (given: RosterOptions): void => onAnswers({ options: given, answered: [] })
  return (
    <Card title={sheetTexts.check} lead={preview && said(preview.summary)}>
      <Questions
        questions={preview?.questions ?? []}
        answered={answered}
        onChange={(answered) => onAnswers({ options, answered })}
      />
      <ReadingProblem error={error} options={options} onChange={startAfresh} />
      <Messages messages={preview?.warnings ?? []} />
      <Tallies
        tallies={shown?.preview.tallies ?? []}
        options={options}
        answered={answered}
        onChange={(options, answered) => onAnswers({ options, answered })}
      />
      {children}
      <ReadingOptions hasMemberships isOpen={needsOptions(error)} options={options} onChange={startAfresh} />
      {isBusy && <Progress label={importTexts.waiting} />}
      {preview && isBlocked(preview) && <p role="status">{sheetTexts.blocked}</p>}
    </Card>
  )
}
