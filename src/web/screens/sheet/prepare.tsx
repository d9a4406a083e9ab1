// Setting up a draw: with equal chances for one assembly or several, or of a panel to targets.

import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { AssemblyReport } from '../../../core/selection/census/describe.js'
import { withAnswers } from '../../../roster/formats/question.js'
import type { Mapping } from '../../../roster/kinds.js'
import type { PanelReport } from '../../../sheet/panel/report.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { BalanceChoice, KindsOnRoster } from '../../parts/balance-fields.js'
import { Field, Ticks } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { assemblyName, Table } from '../../parts/lists.js'
import { Messages, Notice, Pending, Progress } from '../../parts/notices.js'
import { type Answering, type Answers, FileReading } from '../../parts/reading.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, mapTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import { useKept } from './memory.js'
import { PanelFigures } from './panel.js'
import type { OnDrawn, SheetFiles } from './result.js'
import { DueShares, Sealing, SeedForm } from './seal.js'

interface Props extends Answering {
  given: Pick<SheetFiles, 'members' | 'assemblies' | 'seats'>
  mode: 'open' | 'seal'
  onDrawn: OnDrawn
}

/** Reads the files. `shown` is the last good reading, so that an answer that led to an error can be taken back. */
function useReading(given: Omit<SheetFiles, 'options'>, answers: Answers) {
  const files = { ...given, options: withAnswers(answers.options, answers.answered) }
  const { members, assemblies, targets, accepted, seats, onePer, balance, mappings } = files
  const { isBusy, value, error } = useLoaded(
    async (watch) => ({ answers, ...(await runJob('preview', files, watch)) }),
    [answers, members, assemblies, targets, accepted, seats, onePer?.join('\n'), balance, mappings],
  )
  const latest = useRef(value)
  if (value !== undefined || Object.keys(files.options).length === 0) latest.current = value
  const isReady = !isBusy && value?.answers === answers && value.questions.length === 0
  return { files, isBusy, error, preview: value, shown: latest.current, isReady }
}

interface ReadingProps extends Answering {
  reading: ReturnType<typeof useReading>
  children: ComponentChildren
}

function ReadingCard({ reading: { isBusy, error, preview, shown }, ...props }: ReadingProps) {
  const { questions = [], warnings, tallies } = shown ?? {}
  return (
    <Card title={sheetTexts.check} lead={preview && said(preview.summary)}>
      <FileReading
        hasMemberships
        error={error}
        questions={questions}
        warnings={warnings}
        tallies={tallies}
        {...props}
      />
      {isBusy && <Progress label={importTexts.waiting} />}
      {preview && questions.length > 0 && <p role="status">{sheetTexts.blocked}</p>}
    </Card>
  )
}

/** The last step of setting up: a seed for a quick draw, or the form of a seal. */
function DrawCard({ files, mode, onDrawn }: Pick<Props, 'mode' | 'onDrawn'> & { files: SheetFiles }) {
  const draw = async (seed: string, watch: Watch) =>
    onDrawn({ ...(await runJob('draw', { ...files, seed }, watch)), files })
  const requestOf = ({ text }: Entered) => ({ ...files, title: text('title') })
  return (
    <Card title={sheetTexts.modes[mode].label}>
      {mode === 'open' && <SeedForm onSeed={draw} />}
      {mode === 'seal' && (
        <Sealing fixes={files.onePer ? 'expected' : 'term'} requestOf={requestOf} onDrawn={onDrawn}>
          <Field name="title" {...sheetTexts.whose} maxLength={100} />
        </Sealing>
      )}
    </Card>
  )
}

function Households({ files, onChange }: { files: SheetFiles; onChange(onePer: string[]): void }) {
  const { members, options, onePer = [] } = files
  const loaded = useLoaded((watch) => runJob('columns', { members, options }, watch), [members, options])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  const columns = [...new Set([...loaded.value, ...onePer])].map((value) => ({ value, label: <bdi>{value}</bdi> }))
  return <Ticks label={panelTexts.householdColumns} options={columns} ticked={onePer} onChange={onChange} />
}

function Chances({ files }: { files: SheetFiles }) {
  const [report, setReport] = useState<PanelReport>()
  const workOut = async (_: Entered, watch: Watch): Promise<void> => {
    const plan = await runJob('plan', files, watch)
    if (plan.kind === 'panel') setReport(plan.report)
  }
  return (
    <Card title={panelTexts.chances} lead={report ? undefined : panelTexts.chancesLead}>
      {!report && (
        <Form canStop secondary submit={panelTexts.workOut} waiting={panelTexts.planning} onSubmit={workOut} />
      )}
      {report && <Messages messages={report.caveatsSaid} />}
      {report && <PanelFigures report={report} />}
    </Card>
  )
}

interface PoolProps extends Props {
  more: Pick<SheetFiles, 'targets' | 'accepted'>
  /** Absent unless households are to count. */
  columns?: string[]
  onColumns(columns: string[]): void
}

export function PreparedPool({ given, more, columns, onColumns, mode, onDrawn, ...answering }: PoolProps): VNode {
  const reading = useReading({ ...given, ...more, onePer: columns ?? [] }, answering.answers)
  const { files } = reading
  const features = reading.shown?.features ?? []
  const isUnchosen = columns?.length === 0
  const isReady = reading.isReady && !isUnchosen
  return (
    <>
      <ReadingCard reading={reading} {...answering}>
        {features.length > 0 && <p>{panelTexts.featuresRead({ names: features })}</p>}
        {columns && <Households files={files} onChange={onColumns} />}
        {isUnchosen && <p role="status">{panelTexts.needsColumns}</p>}
      </ReadingCard>
      {isReady && <Chances files={files} />}
      {isReady && <DrawCard files={files} mode={mode} onDrawn={onDrawn} />}
    </>
  )
}

/** An assemblies file that puts these groups under one joint assembly. The reader knows its headings in English. */
export function downloadTemplate(format: SheetFormat, groups: string[], seats = 6): Promise<void> {
  let joint = sheetTexts.template.joint
  while (groups.some((name) => name.toLowerCase() === joint.toLowerCase())) joint += ' 2'
  const rows = [...groups.map((name) => [name, joint, `${seats}`]), [joint, '', `${seats}`]]
  return downloadRows(sheetTexts.template.fileName, [['assembly', 'parent', 'seats'], ...rows], format)
}

function Assemblies({ assemblies }: { assemblies: AssemblyReport[] }) {
  const { facts } = mapTexts
  return (
    <Table
      label={sheetTexts.assemblies}
      items={assemblies.toReversed()}
      columns={[
        { title: facts.name, cell: ({ id }) => assemblyName(id) },
        { title: facts.seats, isNumeric: true, cell: ({ seats }) => seats },
        { title: facts.population, isNumeric: true, cell: ({ population }) => population },
        { title: facts.odds, cell: ({ oddsSaid }) => said(oddsSaid) },
      ]}
    />
  )
}

export function PreparedGroups({ given, mode, onDrawn, ...answering }: Props): VNode {
  const { answers, onAnswers } = answering
  const [balance, setBalance] = useKept<string[]>('balance', [])
  const [mappings, setMappings] = useKept<Mapping[]>('mappings', [])
  const reading = useReading({ ...given, balance, mappings }, answers)
  const { assemblies, balance: kinds, headings = [] } = reading.preview ?? {}
  const choose = (chosen: string[]): void => {
    setBalance(chosen)
    setMappings([])
  }
  const onMap = (mapping: Mapping): void => setMappings([...mappings, mapping])
  const unlinked = given.assemblies ? [] : (assemblies?.map(({ id }) => id) ?? [])
  const drawAsOne = (): void => onAnswers({ ...answers, options: { ...answers.options, assemblyColumn: 'none' } })
  const saveTemplate = (format: SheetFormat) => downloadTemplate(format, unlinked, given.seats)
  return (
    <>
      <ReadingCard reading={reading} {...answering}>
        {unlinked.length > 1 && (
          <Notice tone="warning" text={sheetTexts.unlinked({ count: unlinked.length })}>
            <Button label={sheetTexts.asOne} onClick={drawAsOne} />
            <SaveSheet label={sheetTexts.template.filled} onSave={saveTemplate} />
          </Notice>
        )}
        {assemblies && <Assemblies assemblies={assemblies} />}
        {assemblies && <DueShares assemblies={assemblies} />}
        <BalanceChoice value={balance} onChange={choose} />
        {kinds && <KindsOnRoster features={kinds.features} headings={headings} onMap={onMap} />}
        <Messages messages={[kinds?.fault]} />
      </ReadingCard>
      {reading.isReady && !kinds?.fault && <DrawCard files={reading.files} mode={mode} onDrawn={onDrawn} />}
    </>
  )
}
