// Sealing a public draw, and giving it its seed.

import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { SourceOptions } from '../../../sheet/sealed/seed-source.js'
import { download } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { Button, type Entered, Form } from '../../parts/actions.js'
import { Choices, Field } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Messages, Pending } from '../../parts/notices.js'
import { Copyable } from '../../parts/sharing.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, panelTexts, said, sheetTexts } from '../../texts.js'
import type { JobInput, Jobs } from '../../workers/jobs.js'
import { PanelFigures } from './panel.js'
import type { SheetFiles } from './reading.js'
import type { Drawn } from './result.js'
import { type Fixes, TermFields, termFrom } from './term.js'

export type OnDrawn = (drawn: Drawn) => void

export interface Drawing {
  mode: 'open' | 'seal'
  onDrawn: OnDrawn
}

type SeedKind = 'dice' | 'numbers'

function SeedForm({ due, onSeed }: { due?: string; onSeed(seed: string, watch: Watch): Promise<void> }): VNode {
  return (
    <Form
      canStop
      submit={sheetTexts.draw}
      waiting={sheetTexts.planning}
      onSubmit={({ text }, watch) => onSeed(text('seed') ?? '', watch)}
    >
      <Field required name="seed" {...sheetTexts.seed} {...(due && { hint: sheetTexts.seedDue({ due }) })} />
    </Form>
  )
}

export function SealedSeed({ file, onDrawn }: { file: File; onDrawn: OnDrawn }): VNode {
  const loaded = useLoaded((watch) => runJob('seedDue', { sealed: file }, watch), [file])
  if (!loaded.value) return <Pending loaded={loaded} label={importTexts.waiting} />
  return (
    <SeedForm
      due={loaded.value.due && said(loaded.value.due)}
      onSeed={(seed, watch) =>
        runJob('drawSealed', { sealed: file, seed }, watch).then(({ drawn, ...sealed }) =>
          onDrawn({ ...drawn, sealed: { ...sealed, file } }),
        )
      }
    />
  )
}

function seedingFrom(kind: SeedKind, { text }: Entered): SourceOptions {
  const origin = { source: text('source'), at: text('at') }
  if (kind === 'dice') return { ...origin, dice: Number(text('dice')) }
  return { ...origin, numbers: [`${text('count')} of ${text('least')}-${text('most')}`] }
}

interface SealProps {
  fixes: Fixes
  children?: ComponentChildren
  requestOf(seeding: SourceOptions, entered: Entered): JobInput<'seal'>
}

type Sealed = Awaited<ReturnType<Jobs['seal']>>

function SealForm(props: SealProps & { onSealed(sealed: Sealed): void }): VNode {
  const { fixes, children, requestOf, onSealed } = props
  const [kind, setKind] = useState<SeedKind>('dice')
  const { count, least, most } = sheetTexts.numbers
  return (
    <Form
      canStop
      submit={sheetTexts.seal}
      waiting={sheetTexts.planning}
      onSubmit={(entered, watch) =>
        runJob('seal', { ...requestOf(seedingFrom(kind, entered), entered), term: termFrom(entered) }, watch).then(
          onSealed,
        )
      }
    >
      {children}
      <Choices<SeedKind>
        label={sheetTexts.seedKind}
        values={['dice', 'numbers']}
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
      <Field required name="source" {...sheetTexts.source[kind]} maxLength={200} />
      <Field required type="datetime-local" name="at" {...sheetTexts.at} />
      <TermFields fixes={fixes} />
    </Form>
  )
}

export function Sealing({ onDrawn, ...form }: SealProps & { onDrawn: OnDrawn }): VNode {
  const [sealed, setSealed] = useState<Sealed & { file: File }>()
  const keep = (made: Sealed): void =>
    setSealed({ ...made, file: new File([made.contents], sheetTexts.sealedName({ fill: made.stage })) })
  if (!sealed) return <SealForm {...form} onSealed={keep} />
  const { file, warnings, plan } = sealed
  const caveats = plan.kind === 'panel' ? plan.report.caveatsSaid : [...plan.notes, ...plan.caveats]
  return (
    <>
      <Messages messages={[...warnings, ...caveats]} />
      {plan.kind === 'panel' && (
        <More title={panelTexts.sealedChances}>
          <PanelFigures report={plan.report} />
        </More>
      )}
      <h3>{sheetTexts.keep}</h3>
      <p role="status">{sheetTexts.keepHow}</p>
      <div class="row">
        <Button primary label={sheetTexts.downloadSealed} onClick={() => download(file.name, file)} />
        <Button label={sheetTexts.sealAgain} onClick={() => setSealed(undefined)} />
      </div>
      <h3>{sheetTexts.announce}</h3>
      <p>{sheetTexts.announceHow}</p>
      <Copyable label={sheetTexts.announcement} text={said(sealed.announcement)} />
      <Copyable label={sheetTexts.fingerprint} text={sealed.fingerprint} />
      <h3>{sheetTexts.thenDraw}</h3>
      <SealedSeed file={file} onDrawn={onDrawn} />
    </>
  )
}

/** The last step of setting up: a seed for a quick draw, or the form of a seal. */
export function DrawCard({ files, mode, onDrawn }: Drawing & { files: SheetFiles }): VNode {
  const draw = async (seed: string, watch: Watch): Promise<void> =>
    onDrawn({ ...(await runJob('draw', { ...files, seed }, watch)), files })
  return (
    <Card title={sheetTexts.modes[mode].label}>
      {mode === 'seal' ? (
        <Sealing
          fixes={files.onePer ? 'expected' : 'term'}
          onDrawn={onDrawn}
          requestOf={(seeding) => ({ ...files, seeding })}
        />
      ) : (
        <SeedForm onSeed={draw} />
      )}
    </Card>
  )
}
