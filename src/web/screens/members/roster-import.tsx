// A roster file, shown as it was read before anything is changed.
import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Import } from '../../../node/members/importing.js'
import type { RosterOptions } from '../../../roster/columns/options.js'
import { type Answered, withAnswers } from '../../../roster/formats/question.js'
import type { Roster, RowOutcome } from '../../../roster/people/account.js'
import { runJob } from '../../jobs.js'
import { Action, Button } from '../../parts/actions.js'
import { Choices, FileDrop, Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Facts, PersonLine, Table } from '../../parts/lists.js'
import { Badge, Messages, Notice, Progress } from '../../parts/notices.js'
import { Questions, Tallies } from '../../parts/questions.js'
import { needsOptions, ReadingOptions, ReadingProblem } from '../../parts/reading-options.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, listOf, mergeTexts, said, words } from '../../texts.js'
import { Preview } from './roster-preview.js'

function Cells({ cells }: { cells: string[] }): VNode {
  return <span class="quiet details">{cells.map((cell, column) => cell && <bdi key={column}>{cell}</bdi>)}</span>
}

function Rows({ roster: { people, rowOutcomes = [] } }: { roster: Roster }): VNode {
  const [isFiltered, setFiltered] = useState(false)
  const others = rowOutcomes.filter(({ outcome }) => outcome !== 'person')
  const reading = ({ outcome, person, others = [] }: RowOutcome): ComponentChildren => {
    const badge = outcome !== 'person' && (
      <Badge tone={outcome === 'skipped' ? 'warning' : 'plain'}>{importTexts.outcomes[outcome]}</Badge>
    )
    if (person === undefined) return badge
    return [person, ...others].map((each) => (
      <PersonLine key={each} person={people[each]}>
        {badge}
      </PersonLine>
    ))
  }
  return (
    <>
      <Tick label={importTexts.onlyOthers({ count: others.length })} onChange={setFiltered} />
      <Table
        label={importTexts.rows}
        first={8}
        items={isFiltered ? others : rowOutcomes}
        columns={[
          { title: importTexts.row, isNumeric: true, cell: ({ row }) => row },
          { title: importTexts.readAs, cell: reading },
          { title: importTexts.inFile, cell: ({ cells }) => <Cells cells={cells} /> },
        ]}
      />
    </>
  )
}

function Details({ roster }: { roster: Roster }): VNode {
  const { columns } = roster.account
  const used = (['name', 'email', 'phone', 'id', 'shared'] as const).map((role): [string, string | undefined] => [
    importTexts.columns[role],
    columns[role] && listOf([columns[role]].flat()),
  ])
  return (
    <>
      <Facts facts={[...used, [importTexts.kept, listOf(roster.otherColumns) || undefined]]} />
      <Rows roster={roster} />
    </>
  )
}

interface Request {
  /** Until the user changes something, the remembered options are used. */
  options?: RosterOptions
  /** These add to `options`. A change in the form clears them, since it may change the questions. */
  answered: Answered[]
  isForgotten?: boolean
  readmit?: string[]
}

function Reading({ file, onClose }: { file: File; onClose(): void }): VNode {
  const { call, self } = useSession()
  const [way, setWay] = useState<'replace' | 'add'>('replace')
  const [isDropping, setDropping] = useState(false)
  const add = way === 'add'
  const dropSignedUp = !add && isDropping
  const [request, setRequest] = useState<Request>({ answered: [] })
  const last = useLoaded(async () => (await call('listMembers', { limit: 0 })).reading, [])
  const { isBusy, value, error } = useLoaded(
    async (watch) => {
      const { answered, isForgotten, readmit } = request
      const options = request.options && withAnswers(request.options, answered)
      const remembered = isForgotten ? undefined : (await call('listMembers', { limit: 0 })).reading
      const roster = await runJob('readMembers', { file, options, remembered }, watch)
      const { people, rows, reading, isOwnExport, account } = roster
      const { samePerson, newPerson } = withAnswers<Partial<Import>>({}, answered)
      const given = { people, rows, reading, isOwnExport, add, dropSignedUp, samePerson, newPerson, readmit }
      const change = await call('importMembers', { ...given, dryRun: true })
      // Who is who on the roster can be asked only once it is clear who is in the file.
      const questions = account.questions.length > 0 ? account.questions : change.questions
      return { request, add, dropSignedUp, roster, given, change, questions }
    },
    [file, request, add, dropSignedUp],
  )
  // An answer can be taken back even if it led to an error, so the last good reading stays on the page.
  const latest = useRef(value)
  if (value !== undefined || request.options === undefined) latest.current = value
  const shown = latest.current
  const isCurrent = value?.request === request && value.add === add && value.dropSignedUp === dropSignedUp
  const read = isBusy || !isCurrent ? undefined : value
  const options =
    request.options ?? shown?.roster.recalled ?? (error === undefined ? undefined : last.value?.options) ?? {}
  const isRecalled = request.options === undefined && Object.keys(options).length > 0
  const isBlocked = Boolean(read?.questions.length)
  const accept = async (given: Import): Promise<void> => {
    const { members } = await call('importMembers', given)
    announce(importTexts.done({ members }))
    onClose()
  }
  const startAfresh = (given: RosterOptions): void => setRequest({ ...request, options: given, answered: [] })
  return (
    <>
      {shown && error === undefined && (
        <Notice tone={shown.questions.length > 0 ? 'plain' : 'good'}>
          <p role="status">{said(shown.roster.account.summarySaid)}</p>
        </Notice>
      )}
      {isRecalled && (
        <Notice>
          <p>{importTexts.recalled}</p>
          <Button
            label={importTexts.forget}
            onClick={() => setRequest({ options: {}, answered: [], isForgotten: true })}
          />
        </Notice>
      )}
      <Questions
        questions={error === undefined ? (shown?.questions ?? []) : []}
        answered={request.answered}
        onChange={(answered) => setRequest({ ...request, options, answered })}
      />
      <ReadingProblem error={error} options={options} onChange={startAfresh} />
      {value && (
        <Messages
          messages={[...value.roster.account.findings.map(({ saying }) => saying), ...value.change.warningsSaid]}
        />
      )}
      <Tallies
        tallies={shown?.roster.account.tallies ?? []}
        options={options}
        answered={request.answered}
        onChange={(options, answered) => setRequest({ ...request, options, answered })}
      />
      {value && <Details roster={value.roster} />}
      <ReadingOptions isOpen={needsOptions(error)} options={options} onChange={startAfresh} />
      {self.members > 0 && (
        <Choices<typeof way>
          label={mergeTexts.label}
          values={['replace', 'add']}
          texts={mergeTexts.ways}
          value={way}
          onChange={setWay}
        />
      )}
      {!add && (isDropping || Boolean(shown?.change.kept.length)) && (
        <Tick label={mergeTexts.drop} defaultChecked={isDropping} onChange={setDropping} />
      )}
      {isBusy && <Progress label={importTexts.waiting} />}
      {read && isBlocked && <p>{importTexts.blocked}</p>}
      {read && !isBlocked && (
        <Preview
          change={read.change}
          onReadmit={(id) => setRequest({ ...request, readmit: [...(request.readmit ?? []), id] })}
        />
      )}
      <div class="row">
        {read && !isBlocked && (
          <Action primary label={add ? mergeTexts.accept : importTexts.accept} onClick={() => accept(read.given)} />
        )}
        <Button label={words.cancel} onClick={onClose} />
      </div>
    </>
  )
}

export function RosterImport({ onChange }: { onChange(): void }): VNode {
  const { self } = useSession()
  // A file that is chosen again may have been edited, so what was said of its rows no longer holds.
  const [{ file, chosen }, setChosen] = useState<{ file?: File; chosen: number }>({ chosen: 0 })
  const setFile = (next?: File): void => setChosen({ file: next, chosen: chosen + 1 })
  const close = (): void => {
    setFile(undefined)
    onChange()
  }
  return (
    <Card title={self.members > 0 ? importTexts.replace : importTexts.title} lead={importTexts.lead}>
      <FileDrop label={importTexts.field} hint={importTexts.hint} file={file} onFile={setFile} />
      {file && <Reading key={chosen} file={file} onClose={close} />}
    </Card>
  )
}
