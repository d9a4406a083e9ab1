// Sealing a public draw, and giving it its seed.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { SourceOptions } from '../../sheet/seed-source.js'
import { download } from '../downloads.js'
import { runJob, type Watch } from '../jobs.js'
import { Button, type Entered, Form } from '../parts/actions.js'
import { Choices, Field } from '../parts/fields.js'
import { Messages, Pending } from '../parts/notices.js'
import { Copyable } from '../parts/sharing.js'
import { useLoaded } from '../tasks.js'
import { importTexts } from '../texts/members.js'
import { sheetTexts } from '../texts/sheet.js'
import type { SealedSheet, SheetDraw, SheetFiles } from '../workers/sheet-jobs.js'

export type OnDrawn = (drawn: SheetDraw) => void
type SeedKind = keyof typeof sheetTexts.seedKinds

export function SeedForm({ due, onSeed }: { due?: string; onSeed(seed: string, watch: Watch): Promise<void> }): VNode {
  return (
    <Form
      canStop
      submit={sheetTexts.draw}
      waiting={sheetTexts.planning}
      onSubmit={({ text }, watch) => onSeed(text('seed') ?? '', watch)}
    >
      <Field required name="seed" {...sheetTexts.seed} {...(due && { hint: sheetTexts.seedDue(due) })} />
    </Form>
  )
}

export function SealedSeed({ file, onDrawn }: { file: File; onDrawn: OnDrawn }): VNode {
  const loaded = useLoaded((watch) => runJob('seedDue', { file }, watch), [file])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  return (
    <SeedForm
      due={loaded.value.due}
      onSeed={(seed, watch) => runJob('drawSealed', { file, seed }, watch).then(onDrawn)}
    />
  )
}

function seedingFrom(kind: SeedKind, { text }: Entered): SourceOptions {
  if (kind === 'text') return {}
  const whence = { source: text('source'), at: text('at') }
  if (kind === 'dice') return { ...whence, dice: Number(text('dice')) }
  return { ...whence, numbers: [`${text('count')} of ${text('least')}-${text('most')}`] }
}

function SealForm({ onSeal }: { onSeal(seeding: SourceOptions, watch: Watch): Promise<void> }): VNode {
  const [kind, setKind] = useState<SeedKind>('dice')
  const { count, least, most } = sheetTexts.numbers
  return (
    <Form
      canStop
      submit={sheetTexts.seal}
      waiting={sheetTexts.planning}
      onSubmit={(entered, watch) => onSeal(seedingFrom(kind, entered), watch)}
    >
      <Choices<SeedKind>
        label={sheetTexts.seedKind}
        values={['dice', 'numbers', 'text']}
        texts={sheetTexts.seedKinds}
        value={kind}
        onChange={setKind}
      />
      {kind === 'dice' && (
        <Field required type="number" name="dice" {...sheetTexts.dice} min={1} max={100} defaultValue="20" />
      )}
      {kind === 'numbers' && (
        <>
          <Field required type="number" name="count" label={count} min={1} max={100} defaultValue="6" />
          <Field required type="number" name="least" label={least} min={0} defaultValue="1" />
          <Field required type="number" name="most" label={most} min={1} />
        </>
      )}
      {kind !== 'text' && (
        <>
          <Field required name="source" {...sheetTexts.source[kind]} maxLength={200} />
          <Field required type="datetime-local" name="at" {...sheetTexts.at} />
        </>
      )}
    </Form>
  )
}

export function Sealing({ files, onDrawn }: { files: SheetFiles; onDrawn: OnDrawn }): VNode {
  const [sealed, setSealed] = useState<SealedSheet & { file: File }>()
  const keep = (made: SealedSheet): void =>
    setSealed({ ...made, file: new File([made.contents], `${sheetTexts.fileName}-sealed.json`) })
  if (!sealed) return <SealForm onSeal={(seeding, watch) => runJob('seal', { ...files, seeding }, watch).then(keep)} />
  const { file } = sealed
  return (
    <>
      <Messages messages={sealed.caveats} />
      <h3>{sheetTexts.keep}</h3>
      <p role="status">{sheetTexts.keepHow}</p>
      <div class="row">
        <Button primary label={sheetTexts.downloadSealed} onClick={() => download(file.name, file)} />
      </div>
      <h3>{sheetTexts.announce}</h3>
      <p>{sheetTexts.announceHow}</p>
      <Copyable label={sheetTexts.announcement} text={sealed.announcement} />
      <Copyable label={sheetTexts.fingerprint} text={sealed.fingerprint} />
      <h3>{sheetTexts.thenDraw}</h3>
      <SealedSeed file={file} onDrawn={onDrawn} />
    </>
  )
}
