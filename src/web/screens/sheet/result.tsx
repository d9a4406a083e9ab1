// The result of a draw from one spreadsheet, and publishing it if it was sealed.

import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { withLinks } from '../../../core/report/receipt.js'
import { ensure } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import { noticeAddress, wordOfToday } from '../../../node/status/published.js'
import { drawRows } from '../../../roster/exports.js'
import type { Sourced } from '../../../roster/people/person.js'
import type { FederationDraw, Sitter } from '../../../sheet/commands/federation.js'
import type { PanelDraw } from '../../../sheet/commands/panel.js'
import type { SheetDraw } from '../../../sheet/commands/table.js'
import { download, downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { MirrorPicture, Shares } from '../../parts/charts.js'
import { Field, OptionalFile, type TickOption, Ticks } from '../../parts/fields.js'
import { Card, More, Page } from '../../parts/frame.js'
import { assemblyName, codeOf, Entry, Facts, List, sealFacts, usePaged } from '../../parts/lists.js'
import { Badge, Messages } from '../../parts/notices.js'
import { Holder, isNamed, isNumbered, nameOf, PrintContacts } from '../../parts/people.js'
import {
  fileNames,
  guaranteeTexts,
  isolated,
  panelTexts,
  publishTexts,
  resultTexts,
  said,
  sheetTexts,
} from '../../texts.js'
import type { JobInput, Jobs } from '../../workers/jobs.js'
import { Publish } from '../result/publish.js'
import { keepWords, keptWords } from './kept.js'
import { setSaved } from './memory.js'
import { PanelFigures } from './panel.js'

export type SheetFiles = JobInput<'plan'>

/** A result, with what a replacement will need: the sealed file, or else the files that were drawn from. */
export type Drawn<Draw = SheetDraw> = Draw & {
  sealed?: Omit<Awaited<ReturnType<Jobs['drawSealed']>>, 'drawn'> & { file: File }
  files?: SheetFiles
  /** Of a quick draw: 2 after its first replacement. */
  step?: number
}

export type OnDrawn = (drawn: Drawn) => void

/** What the names of its files start with. Each replacement has its number, so that the latest can be told. */
function fileNameOf({ sealed, step = sealed?.step ?? 1 }: Pick<Drawn, 'sealed' | 'step'>): string {
  const name = sealed?.title ?? sheetTexts.fileName
  return step > 1 ? `${name}-${step}` : name
}

/** The id that a pool with no ids gives to a row means nothing to its organiser. */
function withoutNumber(person: Sitter): Sourced {
  return isNumbered(person) ? { ...person, id: undefined } : person
}

function tickFor(person: Sitter): TickOption {
  return { value: person.id, label: <Holder person={withoutNumber(person)} /> }
}

/** A tick for each person who could leave. The form gives their ids as `leaving`. */
export function Leaving({ people }: { people: Sitter[] }): VNode {
  const [shown, more] = usePaged(people, 200)
  return (
    <>
      <Ticks name="leaving" label={sheetTexts.whoLeaves} options={shown.map(tickFor)} />
      {more}
    </>
  )
}

function Seated({ people, isNew }: { people: Sitter[]; isNew(person: Sitter): boolean | undefined }) {
  const entry = (person: Sitter) => (
    <Entry key={person.id}>
      <Holder person={withoutNumber(person)}>{isNew(person) && <Badge tone="good">{panelTexts.isNew}</Badge>}</Holder>
    </Entry>
  )
  return <List items={people} entry={entry} />
}

/** There is no node to know who has accepted, so the organiser says. `people` has everyone who has a seat, once. */
function PublishSealed({ sealed, people }: { sealed: NonNullable<Drawn['sealed']>; people: Sitter[] }) {
  const { transcript, receipts, seals } = sealed
  const blank = { title: sealed.title ?? '', note: '', url: '', ids: [] as string[] }
  const [own, setOwn] = useState(() => ({ ...blank, ...keptWords(seals[0]) }))
  const { title, note, url, ids } = own
  const change = (changes: Partial<typeof own>): void =>
    setOwn((before) => {
      const after = { ...before, ...changes }
      keepWords(seals[0], after)
      return after
    })
  const nameable = people
    .filter((person) => isNamed(person) && !isNumbered(person))
    .sort((first, second) => nameOf(first).localeCompare(nameOf(second)))
  const [shown, more] = usePaged(nameable.map(tickFor), 50)
  const names = nameable.filter(({ id }) => ids.includes(id)).map(nameOf)
  const word = wordOfToday({
    title: title.trim() || undefined,
    note: note.trim() || undefined,
    url: url || undefined,
    names,
  })
  return (
    <Publish
      name={fileNameOf({ sealed })}
      notice={async () => ({ transcript, word })}
      edition={own}
      receipts={async () => withLinks(receipts, url)}
      url={url || null}
      onUrl={(typed) => change({ url: typed.trim() && noticeAddress(typed) })}
    >
      <More title={publishTexts.own}>
        <Field {...publishTexts.ownTitle} maxLength={100} defaultValue={title} onInput={(title) => change({ title })} />
        <Field {...publishTexts.ownNote} maxLength={1000} defaultValue={note} onInput={(note) => change({ note })} />
        {shown.length > 0 && (
          <Ticks label={publishTexts.ownNames} options={shown} ticked={ids} onChange={(ids) => change({ ids })} />
        )}
        {more}
        <p class="quiet">{publishTexts.namesHint}</p>
      </More>
    </Publish>
  )
}

interface HeadProps extends Pick<Drawn, 'seed' | 'sealed'> {
  caveats: Message[]
  /** The buttons that download the result. */
  children: ComponentChildren
  onPrint(): void
  onBack(): void
}

function Head({ seed, caveats, sealed, children, onPrint, onBack }: HeadProps) {
  const { file, warnings = [], seals, code } = sealed ?? {}
  return (
    <>
      <Messages messages={[...warnings, ...caveats]} />
      <Facts
        facts={[[sheetTexts.seed.label, seed], ...sealFacts(seals), [sheetTexts.transcriptCode, code && codeOf(code)]]}
      />
      <div class="row unprinted">
        {children}
        {file && <Button label={sheetTexts.downloadSealed} onClick={() => download(file.name, file)} />}
        <Button label={resultTexts.print} onClick={onPrint} />
        <PrintContacts label={sheetTexts.withContacts} />
        <Button label={sheetTexts.back} onClick={onBack} />
      </div>
    </>
  )
}

function Assembly({
  name,
  people,
  population,
  oddsSaid,
  shares,
  notesSaid,
  balance,
}: FederationDraw['assemblies'][number]) {
  const sorted = people.toSorted((first, second) => nameOf(first).localeCompare(nameOf(second)))
  const lead = sheetTexts.drawnFrom({ drawn: people.length, population, odds: said(oddsSaid) })
  return (
    <Card title={isolated(assemblyName(name))} lead={lead}>
      <Messages tone="plain" messages={notesSaid} />
      <Seated people={sorted} isNew={(person) => person.isNew} />
      {shares.length > 0 && <Shares shares={shares} seated={people.length} />}
      {balance && <MirrorPicture mirror={balance} />}
    </Card>
  )
}

export function GroupsResult({ drawn, onBack }: { drawn: Drawn<FederationDraw>; onBack(): void }) {
  const { seed, guarantees, caveats, assemblies, sealed, nextRotation } = drawn
  const largestFirst = assemblies.toSorted((first, second) => second.population - first.population)
  const [shown, more, showAll] = usePaged(largestFirst, 16)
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
      <Head seed={seed} caveats={caveats} sealed={sealed} onPrint={printAll} onBack={onBack}>
        <SaveSheet primary label={resultTexts.download} onSave={save} />
      </Head>
      {nextRotation && <p>{sheetTexts.list.next({ day: nextRotation })}</p>}
      <div class="columns">
        {shown.map((assembly) => (
          <Assembly key={assembly.name} {...assembly} />
        ))}
      </div>
      {more}
      {sealed && <PublishSealed sealed={sealed} people={people} />}
    </Page>
  )
}

export function PanelResult({ drawn, onDrawn, onBack }: { drawn: Drawn<PanelDraw>; onDrawn: OnDrawn; onBack(): void }) {
  const { result, rows, sealed, files, step = 1 } = drawn
  const { panel, seed } = result
  const [targets, setTargets] = useState<File>()
  const save = (name: keyof typeof rows) => async (format: SheetFormat) => {
    await downloadRows(fileNames[name]({ name: fileNameOf(drawn) }), rows[name], format)
    setSaved(true)
  }
  const replaceIn = (before: SheetFiles) => async (entered: Entered, watch: Watch) => {
    const earlier = { result, leaving: entered.all('leaving') }
    ensure(earlier.leaving.length > 0, 'usage', say('nobodyLeaves'))
    const now = { ...before, targets: targets ?? before.targets }
    const made = await runJob('draw', { ...now, seed: entered.text('seed') ?? '', earlier }, watch)
    onDrawn({ ...made, files: now, step: step + 1 })
  }
  const added = new Set(result.kept > 0 ? panel.filter(({ kept }) => !kept).map(({ id }) => id) : [])
  return (
    <Page title={sheetTexts.result} lead={panelTexts.drawn({ seats: result.seats, pool: result.people })}>
      <Head seed={seed} caveats={result.caveatsSaid} sealed={sealed} onPrint={() => print()} onBack={onBack}>
        <SaveSheet primary label={panelTexts.downloadSelected} onSave={save('selected')} />
        <SaveSheet label={panelTexts.downloadRemaining} onSave={save('remaining')} />
      </Head>
      <Card title={panelTexts.members}>
        <Seated people={panel} isNew={({ id }) => added.has(id)} />
      </Card>
      {sealed && <PublishSealed sealed={sealed} people={panel} />}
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
              onSubmit={replaceIn(files)}
            >
              <Leaving people={panel} />
              <OptionalFile {...panelTexts.newTargets} file={targets} onFile={setTargets} />
              <Field required name="seed" {...panelTexts.newSeed} />
            </Form>
          </More>
        )}
      </Card>
    </Page>
  )
}
