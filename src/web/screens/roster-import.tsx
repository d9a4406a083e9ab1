// A roster file, shown as it was read before anything is changed.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { RosterChange } from '../../node/state/roster-edits.js'
import type { Roster, RosterOptions, RowOutcome } from '../../roster/model/reading.js'
import { runJob } from '../jobs.js'
import { Action, Button } from '../parts/actions.js'
import { FileDrop } from '../parts/fields.js'
import { announce, Card } from '../parts/frame.js'
import { Facts, nameOf, PersonLine, Table } from '../parts/lists.js'
import { Badge, Messages, Notice, Problem, Progress } from '../parts/notices.js'
import { ReadingOptions } from '../parts/reading-options.js'
import { useSession } from '../session.js'
import { useLoaded } from '../tasks.js'
import { listOf, words } from '../texts/common.js'
import { importTexts } from '../texts/members.js'

function Rows({ roster: { people, rowOutcomes = [] } }: { roster: Roster }): VNode {
  const [isFiltered, setFiltered] = useState(false)
  const others = rowOutcomes.filter(({ outcome }) => outcome !== 'person')
  const reading = ({ outcome, person }: RowOutcome): VNode | false => {
    const badge = outcome !== 'person' && (
      <Badge tone={outcome === 'skipped' ? 'warning' : 'plain'}>{importTexts.outcomes[outcome]}</Badge>
    )
    return person === undefined ? badge : <PersonLine person={people[person]}>{badge}</PersonLine>
  }
  const source = ({ cells }: RowOutcome): VNode => (
    <span class="quiet details">{cells.map((cell, column) => cell && <bdi key={column}>{cell}</bdi>)}</span>
  )
  return (
    <>
      <label class="choice">
        <input type="checkbox" onChange={({ currentTarget }) => setFiltered(currentTarget.checked)} />
        {importTexts.onlyOthers(others.length)}
      </label>
      <Table
        label={importTexts.rows}
        first={8}
        items={isFiltered ? others : rowOutcomes}
        columns={[
          { title: importTexts.row, isNumeric: true, cell: ({ row }) => row },
          { title: importTexts.readAs, cell: reading },
          { title: importTexts.inFile, cell: source },
        ]}
      />
    </>
  )
}

function Preview({ roster, change }: { roster: Roster; change: RosterChange }): VNode {
  const { columns, summary, warnings } = roster.account
  const used = (['name', 'email', 'phone', 'id', 'shared'] as const).map((role): [string, string | undefined] => [
    importTexts.columns[role],
    columns[role] && listOf([columns[role]].flat()),
  ])
  return (
    <>
      <Notice tone="good">
        <p role="status">{summary}</p>
      </Notice>
      <Messages messages={[...warnings, ...change.warnings]} />
      <Facts facts={used} />
      <Rows roster={roster} />
    </>
  )
}

function Reading({ file, onClose }: { file: File; onClose(): void }): VNode {
  const { call } = useSession()
  const [options, setOptions] = useState<RosterOptions>({})
  const { isBusy, value, error } = useLoaded(
    async (watch) => {
      const roster = await runJob('readMembers', { file, options }, watch)
      return { roster, change: await call('importMembers', { people: roster.people, dryRun: true }) }
    },
    [file, options],
  )
  const read = isBusy ? undefined : value
  const accept = async ({ people }: Roster): Promise<void> => {
    announce(importTexts.done((await call('importMembers', { people })).members))
    onClose()
  }
  return (
    <>
      {isBusy && <Progress label={importTexts.waiting} />}
      <Problem error={error} />
      {read && <Preview {...read} />}
      <ReadingOptions isOpen={error !== undefined} onChange={setOptions} />
      {read && <p>{importTexts.change(read.change)}</p>}
      {read && read.change.removed.length > 0 && (
        <Messages messages={[importTexts.removed(read.change.removed.map(nameOf))]} />
      )}
      <div class="row">
        {read && <Action primary label={importTexts.accept} onClick={() => accept(read.roster)} />}
        <Button label={words.cancel} onClick={onClose} />
      </div>
    </>
  )
}

export function RosterImport({ onChange }: { onChange(): void }): VNode {
  const { self } = useSession()
  const [file, setFile] = useState<File>()
  const close = (): void => {
    setFile(undefined)
    onChange()
  }
  return (
    <Card title={self.members > 0 ? importTexts.replace : importTexts.title} lead={importTexts.lead}>
      <FileDrop label={importTexts.field} hint={importTexts.hint} file={file} onFile={setFile} />
      {file && <Reading key={file.name} file={file} onClose={close} />}
    </Card>
  )
}
