// Setting up a draw with equal chances, for one assembly or several.
import type { VNode } from 'preact'
import { downloadRows } from '../downloads.js'
import { runJob } from '../jobs.js'
import { Button } from '../parts/actions.js'
import { Card } from '../parts/frame.js'
import { Table } from '../parts/lists.js'
import { Notice } from '../parts/notices.js'
import { mapTexts, said, sheetTexts } from '../texts.js'
import type { SheetFiles } from '../workers/sheet-files.js'
import { type Answering, ReadingCard, useReading } from './sheet-reading.js'
import { type OnDrawn, Sealing, SeedForm } from './sheet-seal.js'

/** An assemblies file that puts these groups under one joint assembly. The reader knows its headings in English. */
export function downloadTemplate(groups: string[], seats = 6): void {
  let joint = sheetTexts.template.joint
  while (groups.some((name) => name.toLowerCase() === joint.toLowerCase())) joint += ' 2'
  const rows = [
    ['assembly', 'parent', 'seats'],
    ...groups.map((name) => [name, joint, `${seats}`]),
    [joint, '', `${seats}`],
  ]
  downloadRows(sheetTexts.template.fileName, rows, 'csv')
}

interface Props extends Answering {
  given: Omit<SheetFiles, 'options'>
  mode: 'open' | 'seal'
  onDrawn: OnDrawn
}

export function PreparedGroups({ given, mode, onDrawn, ...answering }: Props): VNode {
  const { answers, onAnswers } = answering
  const files = { ...given, options: answers.options }
  const reading = useReading((askedRows, watch) => runJob('previewSheet', { ...files, askedRows }, watch), answers, [
    given.members,
    given.assemblies,
    given.seats,
  ])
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
                <Button label={sheetTexts.template.filled} onClick={() => downloadTemplate(unlinked, given.seats)} />
              </div>
            </div>
          </Notice>
        )}
        {assemblies && (
          <Table
            label={sheetTexts.assemblies}
            items={assemblies.toReversed()}
            columns={[
              { title: facts.name, cell: ({ id }) => id },
              { title: facts.seats, isNumeric: true, cell: ({ seats }) => seats },
              { title: facts.population, isNumeric: true, cell: ({ population }) => population },
              { title: facts.odds, cell: ({ oddsSaid }) => said(oddsSaid) },
            ]}
          />
        )}
      </ReadingCard>
      {reading.ready && (
        <Card title={sheetTexts.modes[mode].label}>
          {mode === 'seal' ? (
            <Sealing onDrawn={onDrawn} onSeal={(seeding, watch) => runJob('seal', { ...files, seeding }, watch)} />
          ) : (
            <SeedForm onSeed={(seed, watch) => runJob('drawOpenly', { ...files, seed }, watch).then(onDrawn)} />
          )}
        </Card>
      )}
    </>
  )
}
