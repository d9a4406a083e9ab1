// The chances of a draw to targets. Each picture repeats figures that are in the table around it.

import type { VNode } from 'preact'
import { bandSaid, percentSaid } from '../../../core/audit/sealed/chances.js'
import type { Sourced } from '../../../roster/people/person.js'
import type { PanelReport, TargetReport } from '../../../sheet/panel/report.js'
import { Track } from '../../parts/charts.js'
import { More } from '../../parts/frame.js'
import { Table } from '../../parts/lists.js'
import { nameOf } from '../../parts/people.js'
import { said, panelTexts as texts } from '../../texts.js'

function FeatureTable({
  name,
  targets,
  report: { seats, people },
}: PanelReport['features'][number] & { report: PanelReport }) {
  const most = Math.min(1, 1.05 * Math.max(...targets.flatMap(({ pool, max }) => [pool / people, max / seats])))
  const picture = ({ value, pool, min, max, expected, panel = expected }: TargetReport) => (
    <>
      <bdi>{value}</bdi>
      <Track look="grey" part={pool / people / most} />
      <Track part={panel / seats / most} marks={[...new Set([min, max])].map((bound) => bound / seats / most)} />
    </>
  )
  const range = ({ min, max }: TargetReport) => texts.range({ min, max, isExact: min === max })
  const inPool = ({ pool }: TargetReport) => texts.part({ count: pool, part: pool / people })
  const inPanel = ({ expected, panel = expected }: TargetReport) => texts.part({ count: panel, part: panel / seats })
  const columns = [
    { title: name, cell: picture },
    { title: texts.target, isNumeric: true, cell: range },
    { title: texts.pool, isNumeric: true, cell: inPool },
    { title: targets[0].panel === undefined ? texts.meanPanel : texts.panel, isNumeric: true, cell: inPanel },
  ]
  return (
    <div>
      <Table label={name} items={targets} first={30} columns={columns} />
    </div>
  )
}

function PeopleList({ title, people }: { title: string; people: PanelReport['never'] }) {
  if (people.length === 0) return null
  const columns = [
    { title: texts.person, cell: nameOf },
    { title: texts.row, isNumeric: true, cell: ({ row }: Sourced) => row },
  ]
  return (
    <More title={title}>
      <Table label={title} items={people} columns={columns} />
    </More>
  )
}

export function PanelFigures({ report }: { report: PanelReport }): VNode {
  const { features, spread, leximin, lowestChance, never, certain } = report
  const most = Math.max(...spread.map(({ people }) => people))
  const lowest = texts.lowest({ chance: said(percentSaid(lowestChance)), never: never.length, isFairest: leximin })
  return (
    <>
      {features.length > 0 && (
        <>
          <h3>{texts.sideBySide}</h3>
          <p class="quiet">{texts.key}</p>
          <div class="columns">
            {features.map((feature) => (
              <FeatureTable key={feature.name} {...feature} report={report} />
            ))}
          </div>
        </>
      )}
      <h3>{texts.spread}</h3>
      {report.kept > 0 && <p>{texts.ofOpenSeats}</p>}
      <p class="quiet">{lowest}</p>
      <Table
        label={texts.spread}
        items={spread}
        columns={[
          {
            title: texts.chance,
            cell: (band) => [said(bandSaid(band)), <Track key="bar" part={band.people / most} />],
          },
          { title: texts.people, isNumeric: true, cell: ({ people }) => people },
        ]}
      />
      <PeopleList title={texts.never} people={never} />
      <PeopleList title={texts.certain} people={certain} />
    </>
  )
}
