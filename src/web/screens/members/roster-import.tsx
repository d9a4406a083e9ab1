// A roster file, shown as it was read before anything is changed.
import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { RosterOptions } from '../../../roster/columns/options.js'
import type { Roster, RowOutcome } from '../../../roster/people/account.js'
import type { MembersFile } from '../../../roster/remembering.js'
import { runJob } from '../../jobs.js'
import { Action, Button } from '../../parts/actions.js'
import { Choices, FileDrop, Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Facts, PersonLine, Table } from '../../parts/lists.js'
import { Badge, Messages, Notice, Progress } from '../../parts/notices.js'
import { needsOptions, ReadingOptions, ReadingProblem } from '../../parts/reading-options.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, listOf, mergeTexts, said, words } from '../../texts.js'
import { Preview } from './roster-preview.js'
import { Cells, type Question, Questions, withFindings } from './roster-questions.js'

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
  /** The questions that `options` answers. A change in the form clears them. */
  earlier: Question[]
  isForgotten?: boolean
}

function Reading({ file, onClose }: { file: File; onClose(): void }): VNode {
  const { call, self } = useSession()
  const [way, setWay] = useState<'replace' | 'add'>('replace')
  const [isDropping, setDropping] = useState(false)
  const add = way === 'add'
  const dropSignedUp = !add && isDropping
  const [request, setRequest] = useState<Request>({ earlier: [] })
  const last = useLoaded(async () => (await call('listMembers', { limit: 0 })).reading, [])
  const { isBusy, value, error } = useLoaded(
    async (watch) => {
      const { options, earlier, isForgotten } = request
      const remembered = isForgotten ? undefined : (await call('listMembers', { limit: 0 })).reading
      const roster = await runJob('readMembers', { file, options, remembered }, watch)
      const { people, reading } = roster
      const change = await call('importMembers', { people, reading, add, dropSignedUp, dryRun: true })
      return { request, add, dropSignedUp, roster, change, questions: withFindings(earlier, roster.account.findings) }
    },
    [file, request, add, dropSignedUp],
  )
  // An answer can be taken back even if it led to an error, so the last good reading stays on the page.
  const latest = useRef(value)
  if (value !== undefined || request.earlier.length === 0) latest.current = value
  const shown = latest.current
  const isCurrent = value?.request === request && value.add === add && value.dropSignedUp === dropSignedUp
  const read = isBusy || !isCurrent ? undefined : value
  const options =
    request.options ?? shown?.roster.recalled ?? (error === undefined ? undefined : last.value?.options) ?? {}
  const isRecalled = request.options === undefined && Object.keys(options).length > 0
  const isBlocked = read?.roster.account.findings.some(({ code }) => code === 'rows-differ')
  const accept = async ({ people, rows, reading }: MembersFile): Promise<void> => {
    const { members } = await call('importMembers', { people, rows, reading, add, dropSignedUp })
    announce(importTexts.done({ members }))
    onClose()
  }
  const startAfresh = (given: RosterOptions): void => setRequest({ ...request, options: given, earlier: [] })
  return (
    <>
      {shown && error === undefined && (
        <Notice tone={shown.questions.some(({ isOpen }) => isOpen) ? 'plain' : 'good'}>
          <p role="status">{said(shown.roster.account.summarySaid)}</p>
        </Notice>
      )}
      {isRecalled && (
        <Notice>
          <p>{importTexts.recalled}</p>
          <Button
            label={importTexts.forget}
            onClick={() => setRequest({ options: {}, earlier: [], isForgotten: true })}
          />
        </Notice>
      )}
      {shown && (
        <Questions
          questions={shown.questions}
          outcomes={shown.roster.rowOutcomes ?? []}
          options={options}
          onChange={(answered) => setRequest({ ...request, options: answered, earlier: shown.questions })}
        />
      )}
      <ReadingProblem error={error} options={options} onChange={startAfresh} />
      {value && <Messages messages={value.change.warningsSaid} />}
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
      {read && !isBlocked && <Preview change={read.change} onReadmit={() => {}} />}
      <div class="row">
        {read && !isBlocked && (
          <Action primary label={add ? mergeTexts.accept : importTexts.accept} onClick={() => accept(read.roster)} />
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
