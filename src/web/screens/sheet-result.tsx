// The result of a draw from one spreadsheet.

import type { ComponentChildren, VNode } from 'preact'
import { drawRows } from '../../roster/exports.js'
import { downloadCsv } from '../downloads.js'
import { Button } from '../parts/actions.js'
import { Card, Page } from '../parts/frame.js'
import { Entry, Facts, nameOf, PersonLine, usePart } from '../parts/lists.js'
import { Messages } from '../parts/notices.js'
import { Shares } from '../parts/shares.js'
import { guaranteeTexts, isolated, resultTexts, sheetTexts } from '../texts.js'
import type { SheetDraw } from '../workers/sheet-files.js'
import { Publish } from './publish.js'

function Assembly({ name, people, population, odds, shares, notes }: SheetDraw['assemblies'][number]): VNode {
  const sorted = people.toSorted((first, second) => nameOf(first).localeCompare(nameOf(second)))
  return (
    <Card title={isolated(name)} lead={sheetTexts.drawnFrom(people.length, population, odds)}>
      <Messages tone="plain" messages={notes} />
      <ul class="entries">
        {sorted.map((person) => (
          <Entry key={person.id}>
            <PersonLine person={person} />
          </Entry>
        ))}
      </ul>
      {shares.length > 0 && <Shares shares={shares} />}
    </Card>
  )
}

interface HeadProps extends Pick<SheetDraw, 'seed' | 'caveats' | 'sealed'> {
  /** The buttons that download the result. */
  children: ComponentChildren
  onPrint(): void
  onBack(): void
}

export function ResultHead({ seed, caveats, sealed, children, onPrint, onBack }: HeadProps): VNode {
  return (
    <>
      <Messages messages={caveats} />
      <Facts
        facts={[
          [sheetTexts.seed.label, isolated(seed)],
          [sheetTexts.fingerprint, sealed && <code>{sealed.fingerprint}</code>],
          [sheetTexts.transcriptCode, sealed && <code>{sealed.code}</code>],
        ]}
      />
      <div class="row unprinted">
        {children}
        <Button label={resultTexts.print} onClick={onPrint} />
        <Button label={sheetTexts.back} onClick={onBack} />
      </div>
      {sealed && (
        <Publish
          name={sheetTexts.fileName}
          transcript={async () => sealed.transcript}
          receipts={async () => sealed.receipts}
        />
      )}
    </>
  )
}

export function SheetResult({ drawn, onBack }: { drawn: SheetDraw; onBack(): void }): VNode {
  const { seed, guarantees, caveats, assemblies, sealed } = drawn
  const [shown, more, showAll] = usePart(
    assemblies.toSorted((first, second) => second.population - first.population),
    16,
  )
  const printAll = (): void => {
    showAll()
    // By then the rest is on the page.
    setTimeout(() => print())
  }
  const save = (): void => {
    downloadCsv(`${sheetTexts.fileName}-result`, drawRows(assemblies))
  }
  return (
    <Page title={sheetTexts.result} lead={guaranteeTexts.given(guarantees)}>
      <ResultHead {...{ seed, caveats, sealed, onBack }} onPrint={printAll}>
        <Button primary label={resultTexts.download} onClick={save} />
      </ResultHead>
      <div class="columns">
        {shown.map((assembly) => (
          <Assembly key={assembly.name} {...assembly} />
        ))}
      </div>
      {more}
    </Page>
  )
}
