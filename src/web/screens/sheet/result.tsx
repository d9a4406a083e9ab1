// The result of a draw from one spreadsheet.

import type { ComponentChildren, VNode } from 'preact'
import type { Message } from '../../../messages/message.js'
import { drawRows } from '../../../roster/exports.js'
import type { FederationDraw } from '../../../sheet/commands/federation.js'
import type { SheetDraw } from '../../../sheet/commands/table.js'
import { download, downloadRows, type SheetFormat } from '../../downloads.js'
import { Button, SaveSheet } from '../../parts/actions.js'
import { Tick } from '../../parts/fields.js'
import { Card, Page } from '../../parts/frame.js'
import { assemblyName, Entry, Facts, nameOf, sealFacts, usePaged } from '../../parts/lists.js'
import { MirrorPicture } from '../../parts/mirror.js'
import { Badge, Messages } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { fileNames, guaranteeTexts, isolated, panelTexts, resultTexts, said, sheetTexts } from '../../texts.js'
import type { Jobs } from '../../workers/jobs.js'
import { Holder } from '../result/seat.js'
import { setSaved } from './memory.js'
import { PublishSealed } from './publish.js'
import type { SheetFiles } from './reading.js'

/** A result, with what a replacement will need: the sealed file, or else the files that were drawn from. */
export type Drawn<Draw = SheetDraw> = Draw & {
  sealed?: Omit<Awaited<ReturnType<Jobs['drawSealed']>>, 'drawn'> & { file: File }
  files?: SheetFiles
  /** Of a quick draw: 2 after its first replacement. */
  step?: number
}

/** What the names of its files start with. Each replacement has its number, so that the latest can be told. */
export function fileNameOf({ sealed, step = sealed?.step ?? 1 }: Pick<Drawn, 'sealed' | 'step'>): string {
  const name = sealed?.title ?? sheetTexts.fileName
  return step > 1 ? `${name}-${step}` : name
}

function Assembly(assembly: FederationDraw['assemblies'][number]): VNode {
  const { name, people, population, oddsSaid, shares, notesSaid } = assembly
  const sorted = people.toSorted((first, second) => nameOf(first).localeCompare(nameOf(second)))
  return (
    <Card
      title={isolated(assemblyName(name))}
      lead={sheetTexts.drawnFrom({ drawn: people.length, population, odds: said(oddsSaid) })}
    >
      <Messages tone="plain" messages={notesSaid} />
      <ul class="entries">
        {sorted.map((person) => (
          <Entry key={person.id}>
            <Holder person={person}>{person.isNew && <Badge tone="good">{panelTexts.isNew}</Badge>}</Holder>
          </Entry>
        ))}
      </ul>
      {shares.length > 0 && <Shares shares={shares} seated={people.length} />}
      {assembly.balance && <MirrorPicture mirror={assembly.balance} />}
    </Card>
  )
}

export interface ResultControls {
  /** Whether contact details are printed. */
  onContacts(isPrinted: boolean): void
  onBack(): void
}

interface HeadProps extends ResultControls, Pick<Drawn, 'seed' | 'sealed'> {
  caveats: Message[]
  /** The buttons that download the result. */
  children: ComponentChildren
  onPrint(): void
}

export function ResultHead({ seed, caveats, sealed, children, onPrint, onContacts, onBack }: HeadProps): VNode {
  const file = sealed?.file
  return (
    <>
      <Messages messages={[...(sealed?.warnings ?? []), ...caveats]} />
      <Facts
        facts={[
          [sheetTexts.seed.label, isolated(seed)],
          ...sealFacts(sealed?.seals),
          [sheetTexts.transcriptCode, sealed && <code>{sealed.code}</code>],
        ]}
      />
      <div class="row unprinted">
        {children}
        {file && <Button label={sheetTexts.downloadSealed} onClick={() => download(file.name, file)} />}
        <Button label={resultTexts.print} onClick={onPrint} />
        <Tick label={sheetTexts.withContacts} onChange={onContacts} />
        <Button label={sheetTexts.back} onClick={onBack} />
      </div>
    </>
  )
}

export function SheetResult({ drawn, ...controls }: ResultControls & { drawn: Drawn<FederationDraw> }): VNode {
  const { seed, guarantees, caveats, assemblies, sealed, nextRotation } = drawn
  const [shown, more, showAll] = usePaged(
    assemblies.toSorted((first, second) => second.population - first.population),
    16,
  )
  const printAll = (): void => {
    showAll()
    // By then the rest is on the page.
    setTimeout(() => print())
  }
  const save = async (format: SheetFormat): Promise<void> => {
    await downloadRows(fileNames.result({ name: fileNameOf(drawn) }), drawRows(assemblies), format)
    setSaved(true)
  }
  const people = [...new Map(assemblies.flatMap((each) => each.people).map((person) => [person.id, person])).values()]
  return (
    <Page title={sheetTexts.result} lead={guaranteeTexts.given(guarantees)}>
      <ResultHead seed={seed} caveats={caveats} sealed={sealed} {...controls} onPrint={printAll}>
        <SaveSheet primary label={resultTexts.download} onSave={save} />
      </ResultHead>
      {nextRotation && <p>{sheetTexts.list.next({ day: nextRotation })}</p>}
      <div class="columns">
        {shown.map((assembly) => (
          <Assembly key={assembly.name} {...assembly} />
        ))}
      </div>
      {more}
      {sealed && <PublishSealed name={fileNameOf({ sealed })} sealed={sealed} people={people} />}
    </Page>
  )
}
