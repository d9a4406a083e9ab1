// The chances and the result of a draw to targets. Each picture repeats figures that are in a table beside it.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { bandSaid, percentSaid } from '../../../core/audit/sealed/chances.js'
import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import type { Sitter } from '../../../sheet/commands/federation.js'
import type { PanelDraw } from '../../../sheet/commands/panel.js'
import type { PanelReport, TargetReport } from '../../../sheet/panel/report.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, Group, OptionalFile, Tick } from '../../parts/fields.js'
import { Card, More, Page } from '../../parts/frame.js'
import { Entry, nameOf, PersonLine, SourceLine, Table, usePaged } from '../../parts/lists.js'
import { Badge } from '../../parts/notices.js'
import { fileNames, panelTexts, said, sheetTexts } from '../../texts.js'
import { Holder } from '../result/seat.js'
import { setSaved } from './memory.js'
import { PublishSealed } from './publish.js'
import { type Drawn, fileNameOf, type ResultControls, ResultHead } from './result.js'

/** `share` and `marks` are parts of the whole track. */
function Track({ share, marks = [], isQuiet }: { share: number; marks?: number[]; isQuiet?: boolean }): VNode {
  return (
    <span
      class="track block"
      aria-hidden="true"
      style={{ minInlineSize: 'clamp(4rem, 15vw, 11rem)', marginBlock: '0.25rem' }}
    >
      <span class="bar" style={{ inlineSize: `${100 * share}%`, background: isQuiet ? 'var(--edge)' : undefined }} />
      {marks.map((mark) => (
        <span key={mark} class="tick" style={{ insetInlineStart: `${100 * Math.min(1, mark)}%` }} />
      ))}
    </span>
  )
}

function FeatureTable({ name, targets, report }: PanelReport['features'][number] & { report: PanelReport }): VNode {
  const { seats, people } = report
  const most = Math.min(1, 1.05 * Math.max(...targets.flatMap(({ pool, max }) => [pool / people, max / seats])))
  const picture = ({ value, pool, min, max, expected, panel = expected }: TargetReport): VNode => (
    <>
      <bdi>{value}</bdi>
      <Track isQuiet share={pool / people / most} />
      <Track share={panel / seats / most} marks={[...new Set([min, max])].map((bound) => bound / seats / most)} />
    </>
  )
  return (
    <div>
      <Table
        label={name}
        items={targets}
        first={30}
        columns={[
          { title: name, cell: picture },
          {
            title: panelTexts.target,
            isNumeric: true,
            cell: ({ min, max }) => panelTexts.range({ min, max, isExact: min === max }),
          },
          {
            title: panelTexts.pool,
            isNumeric: true,
            cell: ({ pool }) => panelTexts.part({ count: pool, part: pool / people }),
          },
          {
            title: targets[0].panel === undefined ? panelTexts.meanPanel : panelTexts.panel,
            isNumeric: true,
            cell: ({ expected, panel = expected }) => panelTexts.part({ count: panel, part: panel / seats }),
          },
        ]}
      />
    </div>
  )
}

function PeopleList({ title, people }: { title: string; people: PanelReport['never'] }): VNode | null {
  if (people.length === 0) return null
  return (
    <More title={title}>
      <Table
        label={title}
        items={people}
        columns={[
          { title: panelTexts.person, cell: nameOf },
          { title: panelTexts.row, isNumeric: true, cell: ({ row }) => row },
        ]}
      />
    </More>
  )
}

export function PanelFigures({ report }: { report: PanelReport }): VNode {
  const { features, spread, leximin, lowestChance, never, certain } = report
  const most = Math.max(...spread.map(({ people }) => people))
  return (
    <>
      {features.length > 0 && (
        <>
          <h3>{panelTexts.sideBySide}</h3>
          <p class="quiet">{panelTexts.key}</p>
          <div class="columns">
            {features.map((feature) => (
              <FeatureTable key={feature.name} {...feature} report={report} />
            ))}
          </div>
        </>
      )}
      <h3>{panelTexts.spread}</h3>
      {report.kept > 0 && <p>{panelTexts.ofOpenSeats}</p>}
      <p class="quiet">
        {panelTexts.lowest({ chance: said(percentSaid(lowestChance)), never: never.length, isFairest: leximin })}
      </p>
      <Table
        label={panelTexts.spread}
        items={spread}
        columns={[
          {
            title: panelTexts.chance,
            cell: (band) => (
              <>
                {said(bandSaid(band))}
                <Track share={band.people / most} />
              </>
            ),
          },
          { title: panelTexts.people, isNumeric: true, cell: ({ people }) => people },
        ]}
      />
      <PeopleList title={panelTexts.never} people={never} />
      <PeopleList title={panelTexts.certain} people={certain} />
    </>
  )
}

/** A tick for each person who could leave. The form gives their ids as `leaving`. */
export function Leaving({ people }: { people: Sitter[] }): VNode {
  const [shown, more] = usePaged(people, 200)
  return (
    <>
      <Group label={sheetTexts.whoLeaves}>
        {shown.map((person) => (
          <Tick
            key={person.id}
            label={
              <>
                <PersonLine person={withoutNumber(person)} />
                <SourceLine person={person} />
              </>
            }
            name="leaving"
            value={person.id}
          />
        ))}
      </Group>
      {more}
    </>
  )
}

/** The id that a pool with no ids gives to a row means nothing to its organiser. */
function withoutNumber(person: Sitter): Partial<Sitter> {
  return person.name === `Row ${person.row}` ? { ...person, id: undefined } : person
}

interface Props extends ResultControls {
  drawn: Drawn<PanelDraw>
  onDrawn(drawn: Drawn): void
}

export function PanelResult({ drawn: { result, rows, sealed, files, step }, onDrawn, ...controls }: Props): VNode {
  const { panel, seed, caveatsSaid: caveats } = result
  const [targets, setTargets] = useState<File>()
  const save = (name: keyof typeof rows) => async (format: SheetFormat) => {
    await downloadRows(fileNames[name]({ name: fileNameOf({ sealed, step }) }), rows[name], format)
    setSaved(true)
  }
  const replace = async (files: NonNullable<Drawn['files']>, { text, all }: Entered, watch: Watch): Promise<void> => {
    const earlier = { result, leaving: all('leaving') }
    if (earlier.leaving.length === 0) throw new AssemblyError('usage', say('nobodyLeaves'))
    onDrawn({
      ...(await runJob('draw', { ...files, seed: text('seed') ?? '', earlier }, watch)),
      files,
      step: (step ?? 1) + 1,
    })
  }
  return (
    <Page key={seed} title={sheetTexts.result} lead={panelTexts.drawn({ seats: result.seats, pool: result.people })}>
      <ResultHead seed={seed} caveats={caveats} sealed={sealed} {...controls} onPrint={() => print()}>
        <SaveSheet primary label={panelTexts.downloadSelected} onSave={save('selected')} />
        <SaveSheet label={panelTexts.downloadRemaining} onSave={save('remaining')} />
      </ResultHead>
      <Card title={panelTexts.members}>
        <ul class="entries">
          {panel.map((person) => (
            <Entry key={person.id}>
              <Holder person={withoutNumber(person)}>
                {result.kept > 0 && !person.kept && <Badge tone="good">{panelTexts.isNew}</Badge>}
              </Holder>
            </Entry>
          ))}
        </ul>
      </Card>
      {sealed && (
        <PublishSealed
          name={fileNameOf({ sealed })}
          sealed={sealed}
          people={panel.filter(({ name, row }) => name !== `Row ${row}`)}
        />
      )}
      <Card title={panelTexts.figures}>
        <PanelFigures report={result} />
      </Card>
      <Card unprinted title={panelTexts.replace} lead={files ? panelTexts.replaceLater : panelTexts.replaceSealed}>
        {files && (
          <More title={panelTexts.replaceNow}>
            <Form
              canStop
              submit={panelTexts.drawReplacements}
              waiting={panelTexts.planning}
              onSubmit={(entered, watch) => replace({ ...files, targets: targets ?? files.targets }, entered, watch)}
            >
              <Leaving people={panel} />
              <OptionalFile texts={panelTexts.newTargets} file={targets} onFile={setTargets} />
              <Field required name="seed" {...panelTexts.newSeed} />
            </Form>
          </More>
        )}
      </Card>
    </Page>
  )
}
