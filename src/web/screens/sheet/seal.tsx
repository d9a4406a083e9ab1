// Sealing a public draw, keeping the seal, and giving it its seed.

import type { ComponentChildren, VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { AssemblyReport } from '../../../core/selection/census/describe.js'
import type { Text } from '../../../messages/message.js'
import type { PanelReport } from '../../../sheet/panel/report.js'
import type { SourceOptions, TermOptions } from '../../../sheet/sealed/terms.js'
import { download } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { expectedOptions, maxTermDays } from '../../parts/assembly-fields.js'
import { dueOf } from '../../parts/charts.js'
import { Choices, Field, NumberField, Select } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { codeOf, Entry, type Fact, Facts, List, Table, usePaged } from '../../parts/lists.js'
import { Messages, Pending } from '../../parts/notices.js'
import { Copyable } from '../../parts/sharing.js'
import { useLoaded } from '../../tasks.js'
import {
  importTexts,
  isolated,
  mapTexts,
  panelTexts,
  said,
  saidAll,
  shareTexts,
  sheetTexts as texts,
} from '../../texts.js'
import type { JobInput } from '../../workers/jobs.js'
import { discardSeal, type KeptSeal, keepSeal, useKeptSeals } from './kept.js'
import { PanelFigures } from './panel.js'
import type { OnDrawn } from './result.js'

/** What each group is due in a joint assembly, before the draw. */
export function DueShares({ assemblies }: { assemblies: AssemblyReport[] }): ComponentChildren {
  const [shown, more] = usePaged(assemblies.filter(({ shares }) => shares.length > 0).toReversed(), 4)
  const tableOf = ({ id, shares }: AssemblyReport) => (
    <Table
      key={id}
      label={id}
      items={shares}
      columns={[
        { title: isolated(id), cell: ({ child }) => child ?? shareTexts.direct },
        { title: mapTexts.shares, cell: ({ quota, floor }) => dueOf(quota, floor) },
      ]}
    />
  )
  return [shown.map(tableOf), more]
}

export function SeedForm({ due, onSeed }: { due?: Text; onSeed(seed: string, watch: Watch): Promise<void> }) {
  const draw = ({ text }: Entered, watch: Watch) => onSeed(text('seed') ?? '', watch)
  return (
    <Form canStop submit={texts.draw} waiting={texts.planning} onSubmit={draw}>
      <Field required name="seed" label={texts.seed.label} hint={due ? texts.seedDue({ due }) : texts.seed.hint} />
    </Form>
  )
}

interface SeedProps {
  file: File
  onDrawn: OnDrawn
  /** Whether the page already shows its fingerprint, and its shares. */
  hasFingerprint?: boolean
  hasShares?: boolean
}

export function SealedSeed({ file, onDrawn, hasFingerprint, hasShares }: SeedProps): VNode {
  const loaded = useLoaded((watch) => runJob('seedDue', { sealed: file }, watch), [file])
  if (!loaded.value || loaded.isBusy) return <Pending loaded={loaded} label={importTexts.waiting} />
  const { due, title, fingerprint, assemblies } = loaded.value
  const facts: Fact[] = [
    [texts.whose.label, title],
    [texts.fingerprint, codeOf(fingerprint)],
  ]
  const draw = async (seed: string, watch: Watch): Promise<void> => {
    const { drawn, ...sealed } = await runJob('drawSealed', { sealed: file, seed }, watch)
    onDrawn({ ...drawn, sealed: { ...sealed, file } })
  }
  return (
    <>
      {!hasFingerprint && <Facts facts={facts} />}
      {!hasShares && <DueShares assemblies={assemblies} />}
      <SeedForm due={due} onSeed={draw} />
    </>
  )
}

interface StepsProps extends Pick<SeedProps, 'onDrawn' | 'hasShares'> {
  seal: KeptSeal
  isStored: boolean
  onDiscarded(): void
}

/** A seal that is neither stored nor downloaded could be lost, so its fingerprint is not shown. */
function SealedSteps({ seal, isStored, onDiscarded, ...drawing }: StepsProps) {
  const file = useMemo(() => new File([seal.contents], seal.fileName), [seal.fingerprint])
  const [isDownloaded, setDownloaded] = useState(false)
  const save = (): void => {
    download(file.name, file)
    setDownloaded(true)
  }
  const discard = async (): Promise<void> => {
    if (isStored) await discardSeal(seal)
    onDiscarded()
  }
  return (
    <>
      <Messages messages={seal.warnings} />
      <h3>{texts.keep}</h3>
      <p role="status">{`${texts.keepHow} ${isStored ? texts.kept.stored : texts.kept.notStored}`}</p>
      <div class="row">
        <Button primary label={texts.downloadSealed} onClick={save} />
        <Action label={texts.kept.discard} confirm={texts.kept.confirm} onClick={discard} />
      </div>
      {(isStored || isDownloaded) && (
        <>
          <h3>{texts.announce}</h3>
          <p>{texts.announceHow}</p>
          <Copyable label={texts.announcement} text={seal.announcement} />
          <Copyable label={texts.fingerprint} text={seal.fingerprint} />
          <h3>{texts.thenDraw}</h3>
          <SealedSeed hasFingerprint file={file} {...drawing} />
        </>
      )}
    </>
  )
}

/** The seals that this browser has kept. */
export function KeptSeals({ onDrawn }: { onDrawn: OnDrawn }): VNode | null {
  const seals = useKeptSeals()
  const [opened, setOpened] = useState<string>()
  if (seals.length === 0) return null
  const open = seals.find(({ fingerprint }) => fingerprint === opened)
  const entry = ({ fingerprint, fileName }: KeptSeal) => {
    if (fingerprint === opened) return <Entry key={fingerprint} name={fileName} />
    const button = <Button label={texts.kept.open} subject={fileName} onClick={() => setOpened(fingerprint)} />
    return (
      <Entry key={fingerprint} actions={button}>
        <bdi>{fileName}</bdi>
      </Entry>
    )
  }
  return (
    <Card title={texts.kept.title}>
      <List items={seals} entry={entry} />
      {open && (
        <SealedSteps isStored key={opened} seal={open} onDrawn={onDrawn} onDiscarded={() => setOpened(undefined)} />
      )}
    </Card>
  )
}

/** Where the seed is to come from, which `seedingFrom` reads. */
function SeedingFields() {
  const [kind, setKind] = useState<'dice' | 'numbers'>('dice')
  const { count, least, most } = texts.numbers
  return (
    <>
      <Choices
        label={texts.seedKind}
        values={['dice', 'numbers']}
        texts={texts.seedKinds}
        value={kind}
        onChange={setKind}
      />
      {kind === 'dice' && <NumberField required name="dice" {...texts.dice} max={100} defaultValue="20" />}
      {kind === 'numbers' && (
        <>
          <NumberField required name="count" label={count} max={100} defaultValue="6" />
          <NumberField required name="least" label={least} min={0} defaultValue="1" />
          <NumberField required name="most" label={most} />
        </>
      )}
      <Field required name="source" {...texts.source[kind]} maxLength={200} />
      <Field required type="datetime-local" name="at" {...texts.at} />
    </>
  )
}

function seedingFrom({ text }: Entered): SourceOptions {
  const origin = { source: text('source'), at: text('at') }
  if (text('dice')) return { ...origin, dice: Number(text('dice')) }
  return { ...origin, numbers: [`${text('count')} of ${text('least')}-${text('most')}`] }
}

/** What a seal fixes of its term, which `termFrom` reads. */
function TermFields({ hasDates }: { hasDates: boolean }) {
  const { title, expected, expectedHint, days, rotations, rotationsHint } = texts.term
  return (
    <More title={title}>
      <Select name="expect" label={expected} hint={expectedHint} options={expectedOptions()} />
      {hasDates && <NumberField name="termDays" label={days} min={0} max={maxTermDays} defaultValue="365" />}
      {hasDates && <Field name="rotateOn" label={rotations} hint={rotationsHint} />}
    </More>
  )
}

function termFrom({ text }: Entered): TermOptions {
  const termDays = text('termDays') === undefined ? undefined : Number(text('termDays'))
  return { expect: text('expect'), termDays, rotateOn: text('rotateOn')?.match(/[^\s,;]+/g) ?? [] }
}

/** Each member of a union without these keys. */
type Without<Union, Key extends string> = Union extends unknown ? Omit<Union, Key> : never

interface SealProps {
  /** A panel has no dates, nor has the seal that gives an older draw its lists. A panel's later seals fix nothing. */
  fixes: 'term' | 'expected' | 'nothing'
  /** The fields that `requestOf` reads. */
  children: ComponentChildren
  requestOf(entered: Entered): Without<JobInput<'seal'>, 'seeding'>
  onDrawn: OnDrawn
}

export function Sealing({ fixes, children, requestOf, onDrawn }: SealProps): VNode {
  const [sealed, setSealed] = useState<Pick<StepsProps, 'seal' | 'isStored'> & { report?: PanelReport }>()
  const make = async (entered: Entered, watch: Watch): Promise<void> => {
    const request = { ...requestOf(entered), seeding: seedingFrom(entered), term: termFrom(entered) }
    const { fingerprint, title, contents, plan, stage, ...made } = await runJob('seal', request, watch)
    const caveats = plan.kind === 'panel' ? plan.report.caveatsSaid : [...plan.notes, ...plan.caveats]
    const fileName = texts.sealedName({ name: title ?? texts.fileName, fill: stage, code: fingerprint.slice(0, 8) })
    const [announcement, warnings] = [said(made.announcement), saidAll([...made.warnings, ...caveats])]
    const seal = { fingerprint, title, contents, fileName, announcement, warnings }
    setSealed({ seal, isStored: await keepSeal(seal), report: plan.kind === 'panel' ? plan.report : undefined })
  }
  if (!sealed) {
    return (
      <Form canStop submit={texts.seal} waiting={texts.planning} onSubmit={make}>
        {children}
        <SeedingFields />
        {fixes !== 'nothing' && <TermFields hasDates={fixes === 'term'} />}
      </Form>
    )
  }
  const { report, ...steps } = sealed
  return (
    <>
      {report && (
        <More title={panelTexts.sealedChances}>
          <PanelFigures report={report} />
        </More>
      )}
      <SealedSteps hasShares {...steps} onDrawn={onDrawn} onDiscarded={() => setSealed(undefined)} />
    </>
  )
}
