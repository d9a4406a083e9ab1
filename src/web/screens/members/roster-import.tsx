// A roster file, shown as it was read before anything is changed.

import type { VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Call } from '../../../node/commands/calls.js'
import type { Import, Imported } from '../../../node/members/importing.js'
import { withAnswers } from '../../../roster/formats/question.js'
import type { Roster, RowOutcome } from '../../../roster/people/account.js'
import { differences } from '../../../roster/people/evidence.js'
import type { Person } from '../../../roster/people/person.js'
import { runJob, type Watch } from '../../jobs.js'
import { Action, Button } from '../../parts/actions.js'
import { Choices, FileDrop, Tick } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Entry, type Fact, Facts, List, Table } from '../../parts/lists.js'
import { Badge, Notice, Progress } from '../../parts/notices.js'
import { Cells, nameOf, PersonLine } from '../../parts/people.js'
import { type Answers, FileReading } from '../../parts/reading.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, listOf, mergeTexts, previewTexts, said, words } from '../../texts.js'
import type { Editing } from './member.js'

/** Which columns were used, and what became of each row. */
function Rows({ roster: { people, account, otherColumns, rowOutcomes = [] } }: { roster: Roster }) {
  const [isFiltered, setFiltered] = useState(false)
  const used = (['name', 'email', 'phone', 'id', 'shared'] as const).map(
    (role): Fact => [importTexts.columns[role], listOf([account.columns[role] ?? []].flat())],
  )
  const unusual = rowOutcomes.filter(({ outcome }) => outcome !== 'person')
  const readAs = ({ outcome, person, others = [] }: RowOutcome) => {
    const tone = outcome === 'skipped' ? 'warning' : 'plain'
    const badge = outcome !== 'person' && <Badge tone={tone}>{importTexts.outcomes[outcome]}</Badge>
    if (person === undefined) return badge
    return [person, ...others].map((each) => (
      <PersonLine key={each} person={people[each]}>
        {badge}
      </PersonLine>
    ))
  }
  return (
    <>
      <Facts facts={[...used, [importTexts.kept, listOf(otherColumns)]]} />
      <Tick label={importTexts.onlyOthers({ count: unusual.length })} onChange={setFiltered} />
      <Table
        label={importTexts.rows}
        first={8}
        items={isFiltered ? unusual : rowOutcomes}
        columns={[
          { title: importTexts.row, isNumeric: true, cell: ({ row }) => row },
          { title: importTexts.readAs, cell: readAs },
          { title: importTexts.inFile, cell: ({ cells }) => <Cells cells={cells} /> },
        ]}
      />
    </>
  )
}

/** Everyone whom a file would add, change, remove or leave out. */
function Preview({ change, onReadmit }: { change: Imported; onReadmit(id: string): void }) {
  const { added, removed, updated, earlier = [], members } = change
  const changesOf = (person: Person, at: number) =>
    differences(earlier[at], person).map(({ before, after }, key) => (
      <span key={key} class="block">
        <bdi>{before || '–'}</bdi> → <bdi>{after || '–'}</bdi>
      </span>
    ))
  const groups = (['removed', 'updated', 'added', 'kept', 'erased', 'merged'] as const).map((group) => {
    const people = change[group]
    const entry = (person: Person, at: number) => {
      const readmit = (
        <Button label={previewTexts.readmit} subject={nameOf(person)} onClick={() => onReadmit(person.id)} />
      )
      return (
        <Entry key={person.id} actions={group === 'erased' && readmit}>
          <PersonLine person={person} />
          {group === 'updated' && changesOf(person, at)}
        </Entry>
      )
    }
    if (people.length === 0) return null
    const isEveryone = group === 'added' && people.length >= members
    return (
      <More key={group} title={previewTexts[group]({ count: people.length })} open={!isEveryone}>
        <List items={people} first={6} entry={entry} />
      </More>
    )
  })
  return (
    <>
      <p>{importTexts.change({ added: added.length, removed: removed.length, updated: updated.length, members })}</p>
      {groups}
    </>
  )
}

/** Until the user changes something there are no `options`, and the remembered ones are used. */
interface Request extends Partial<Answers> {
  isForgotten?: boolean
  readmit?: string[]
  way: 'replace' | 'add'
  isDropping?: boolean
}

/** Reads the file, and tries it against the roster without changing anything. */
async function tryFile(call: Call, file: File, request: Request, watch: Watch) {
  const { answered = [], isForgotten, readmit, way, isDropping = false } = request
  const options = request.options && withAnswers(request.options, answered)
  const remembered = isForgotten ? undefined : (await call('listMembers', { limit: 0 })).reading
  const roster = await runJob('readMembers', { file, options, remembered }, watch)
  const { people, rows, reading, isOwnExport, account } = roster
  const { samePerson, newPerson } = withAnswers<Partial<Import>>({}, answered)
  const [add, dropSignedUp] = [way === 'add', way === 'replace' && isDropping]
  const given = { people, rows, reading, isOwnExport, add, dropSignedUp, samePerson, newPerson, readmit }
  const change = await call('importMembers', { ...given, dryRun: true })
  // Who is who on the roster can be asked only once it is clear who is in the file.
  const questions = account.questions.length > 0 ? account.questions : change.questions
  const warnings = [...account.findings.map(({ saying }) => saying), ...change.warningsSaid]
  return { request, roster, given, change, questions, warnings }
}

function Reading({ file, onClose }: { file: File; onClose(): void }) {
  const { call, self } = useSession()
  const [request, setRequest] = useState<Request>({ way: 'replace' })
  const amend = (changes: Partial<Request>): void => setRequest({ ...request, ...changes })
  const { answered = [], readmit = [], way, isDropping } = request
  const last = useLoaded(async () => (await call('listMembers', { limit: 0 })).reading, [])
  const { isBusy, value, error } = useLoaded((watch) => tryFile(call, file, request, watch), [file, request])
  // An answer can be taken back even if it led to an error, so the last good reading stays on the page.
  const latest = useRef(value)
  if (value !== undefined || request.options === undefined) latest.current = value
  const shown = latest.current
  const read = !isBusy && value?.request === request ? value : undefined
  const ready = read?.questions.length === 0 ? read : undefined
  const options =
    request.options ?? shown?.roster.recalled ?? (error === undefined ? undefined : last.value?.options) ?? {}
  const isRecalled = request.options === undefined && Object.keys(options).length > 0
  const forget = (): void => amend({ options: {}, answered: [], readmit: undefined, isForgotten: true })
  const accept = async (given: Import): Promise<void> => {
    const { members } = await call('importMembers', given)
    announce(importTexts.done({ members }))
    onClose()
  }
  const acceptLabel = way === 'add' ? mergeTexts.accept : importTexts.accept
  return (
    <>
      {value && (
        <Notice tone={value.questions.length > 0 ? 'plain' : 'good'}>
          <p role="status">{said(value.roster.account.summarySaid)}</p>
        </Notice>
      )}
      {isRecalled && (
        <Notice text={importTexts.recalled}>
          <Button label={importTexts.forget} onClick={forget} />
        </Notice>
      )}
      <FileReading
        error={error}
        questions={shown?.questions}
        warnings={value?.warnings}
        tallies={shown?.roster.account.tallies}
        answers={{ options, answered }}
        onAnswers={amend}
      >
        {value && <Rows roster={value.roster} />}
      </FileReading>
      {self.members > 0 && (
        <Choices
          label={mergeTexts.label}
          values={['replace', 'add']}
          texts={mergeTexts.ways}
          value={way}
          onChange={(way) => amend({ way })}
        />
      )}
      {way === 'replace' && (isDropping || Boolean(shown?.change.kept.length)) && (
        <Tick label={mergeTexts.drop} defaultChecked={isDropping} onChange={(isDropping) => amend({ isDropping })} />
      )}
      {isBusy && <Progress label={importTexts.waiting} />}
      {read && !ready && <p>{importTexts.blocked}</p>}
      {ready && <Preview change={ready.change} onReadmit={(id) => amend({ readmit: [...readmit, id] })} />}
      <div class="row">
        {ready && <Action primary label={acceptLabel} onClick={() => accept(ready.given)} />}
        <Button label={words.cancel} onClick={onClose} />
      </div>
    </>
  )
}

export function RosterImport({ onChange }: Editing): VNode {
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
