// Setting up a draw with equal chances, for one assembly or several.
import type { VNode } from 'preact'
import { downloadRows } from '../../downloads.js'
import { Button } from '../../parts/actions.js'
import { assemblyName, Table } from '../../parts/lists.js'
import { Notice } from '../../parts/notices.js'
import { mapTexts, said, sheetTexts } from '../../texts.js'
import { type Answering, ReadingCard, type SheetFiles, useReading } from './reading.js'
import { DrawCard, type OnDrawn } from './seal.js'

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
  const reading = useReading(files, answers)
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
              { title: facts.name, cell: ({ id }) => assemblyName(id) },
              { title: facts.seats, isNumeric: true, cell: ({ seats }) => seats },
              { title: facts.population, isNumeric: true, cell: ({ population }) => population },
              { title: facts.odds, cell: ({ oddsSaid }) => said(oddsSaid) },
            ]}
          />
        )}
      </ReadingCard>
      {reading.ready && <DrawCard {...{ files, mode, onDrawn }} />}
    </>
  )
}
