// Setting up a draw: with equal chances for one assembly or several, or of a panel to targets.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Mapping } from '../../../roster/kinds.js'
import type { PanelReport } from '../../../sheet/panel/report.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob } from '../../jobs.js'
import { Button, Form, SaveSheet } from '../../parts/actions.js'
import { BalanceChoice, KindsOnRoster } from '../../parts/balance-fields.js'

import { Group, Tick, toggled } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { assemblyName, Table } from '../../parts/lists.js'
import { Messages, Notice, Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, mapTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import { DueShares } from './due-shares.js'
import { useKept } from './memory.js'
import { PanelFigures } from './panel.js'
import { type Answering, optionsOf, ReadingCard, type SheetFiles, useReading } from './reading.js'
import { DrawCard, type Drawing } from './seal.js'

function Households({ files, onChange }: { files: SheetFiles; onChange(onePer: string[]): void }): VNode {
  const { members, options, onePer = [] } = files
  const loaded = useLoaded((watch) => runJob('columns', { members, options }, watch), [members, options])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  return (
    <Group label={panelTexts.householdColumns}>
      {[...new Set([...loaded.value, ...onePer])].map((column) => (
        <Tick
          key={column}
          label={<bdi>{column}</bdi>}
          checked={onePer.includes(column)}
          onChange={() => onChange(toggled(onePer, column))}
        />
      ))}
    </Group>
  )
}

function Chances({ files }: { files: SheetFiles }): VNode {
  const [report, setReport] = useState<PanelReport>()
  return (
    <Card title={panelTexts.chances} lead={report ? undefined : panelTexts.chancesLead}>
      <Messages messages={report?.caveatsSaid ?? []} />
      {report ? (
        <PanelFigures report={report} />
      ) : (
        <Form
          canStop
          secondary
          submit={panelTexts.workOut}
          waiting={panelTexts.planning}
          onSubmit={(_, watch) =>
            runJob('plan', files, watch).then((plan) => setReport(plan.kind === 'panel' ? plan.report : undefined))
          }
        />
      )}
    </Card>
  )
}

interface PoolProps extends Answering, Drawing {
  given: Omit<SheetFiles, 'options' | 'onePer'>
  /** Absent unless households are to count. */
  columns?: string[]
  onColumns(columns: string[]): void
}

export function PreparedPool({ given, columns, onColumns, mode, onDrawn, ...answering }: PoolProps): VNode {
  const { answers } = answering
  const onePer = columns ?? []
  const files = { ...given, options: optionsOf(answers), onePer }
  const reading = useReading(files, answers)
  const features = reading.shown?.preview.features ?? []
  const isUnchosen = columns?.length === 0
  return (
    <>
      <ReadingCard reading={reading} {...answering}>
        {features.length > 0 && <p>{panelTexts.featuresRead({ names: features })}</p>}
        {columns && <Households files={files} onChange={onColumns} />}
        {isUnchosen && <p role="status">{panelTexts.needsColumns}</p>}
      </ReadingCard>
      {reading.ready && !isUnchosen && (
        <>
          <Chances files={files} />
          <DrawCard files={files} mode={mode} onDrawn={onDrawn} />
        </>
      )}
    </>
  )
}

/** An assemblies file that puts these groups under one joint assembly. The reader knows its headings in English. */
export function downloadTemplate(format: SheetFormat, groups: string[], seats = 6): Promise<void> {
  let joint = sheetTexts.template.joint
  while (groups.some((name) => name.toLowerCase() === joint.toLowerCase())) joint += ' 2'
  const rows = [
    ['assembly', 'parent', 'seats'],
    ...groups.map((name) => [name, joint, `${seats}`]),
    [joint, '', `${seats}`],
  ]
  return downloadRows(sheetTexts.template.fileName, rows, format)
}

interface GroupsProps extends Answering, Drawing {
  given: Omit<SheetFiles, 'options'>
}

export function PreparedGroups({ given, mode, onDrawn, ...answering }: GroupsProps): VNode {
  const { answers, onAnswers } = answering
  const [balance, setBalance] = useKept<string[]>('balance', [])
  const [mappings, setMappings] = useKept<Mapping[]>('mappings', [])
  const files = { ...given, options: optionsOf(answers), balance, mappings }
  const reading = useReading(files, answers)
  const { balance: kinds, headings = [] } = (reading.error === undefined && reading.shown?.preview) || {}
  const choose = (chosen: string[]): void => {
    setBalance(chosen)
    setMappings([])
  }
  const assemblies = reading.error === undefined ? reading.shown?.preview.assemblies : undefined
  const unlinked = given.assemblies ? [] : (assemblies?.map(({ id }) => id) ?? [])
  const drawAsOne = (): void => onAnswers({ ...answers, options: { ...answers.options, assemblyColumn: 'none' } })
  const { facts } = mapTexts
  return (
    <>
      <ReadingCard reading={reading} {...answering}>
        {unlinked.length > 1 && (
          <Notice tone="warning">
            <div class="stack">
              <p>{sheetTexts.unlinked({ count: unlinked.length })}</p>
              <div class="row">
                <Button label={sheetTexts.asOne} onClick={drawAsOne} />
                <SaveSheet
                  label={sheetTexts.template.filled}
                  onSave={(format) => downloadTemplate(format, unlinked, given.seats)}
                />
              </div>
            </div>
          </Notice>
        )}
        {assemblies && (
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
        )}
        {assemblies && <DueShares assemblies={assemblies} />}
        <BalanceChoice value={balance} onChange={choose} />
        {kinds && (
          <>
            <KindsOnRoster
              features={kinds.features}
              headings={headings}
              onMap={(each) => setMappings([...mappings, each])}
            />
            <Messages messages={kinds.fault ? [kinds.fault] : []} />
          </>
        )}
      </ReadingCard>
      {reading.ready && !kinds?.fault && <DrawCard files={files} mode={mode} onDrawn={onDrawn} />}
    </>
  )
}
