// Sealing a public draw, and giving it its seed.

import type { ComponentChildren, VNode } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { SourceOptions } from '../../../sheet/sealed/terms.js'
import { download } from '../../downloads.js'
import { runJob, type Watch } from '../../jobs.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Choices, Field } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Facts } from '../../parts/lists.js'
import { Messages, Pending } from '../../parts/notices.js'
import { Copyable } from '../../parts/sharing.js'
import { useLoaded } from '../../tasks.js'
import { importTexts, isolated, panelTexts, said, sheetTexts } from '../../texts.js'
import type { JobInput, Jobs } from '../../workers/jobs.js'
import { DueShares } from './due-shares.js'
import { discardSeal, type KeptSeal, keepSeal } from './kept.js'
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

interface SeedProps {
  file: File
  onDrawn: OnDrawn
  /** Whether the page already shows its fingerprint, and its shares. */
  hasFingerprint?: boolean
  hasShares?: boolean
}

export function SealedSeed({ file, onDrawn, hasFingerprint, hasShares }: SeedProps): VNode {
  const loaded = useLoaded((watch) => runJob('seedDue', { sealed: file }, watch), [file])
  if (!loaded.value || loaded.isBusy)
    return <Pending loaded={{ ...loaded, value: undefined }} label={importTexts.waiting} />
  const { due, title, fingerprint, assemblies } = loaded.value
  const facts: [string, ComponentChildren][] = [
    [sheetTexts.whose.label, title && isolated(title)],
    [sheetTexts.fingerprint, <code key={fingerprint}>{fingerprint}</code>],
  ]
  return (
    <>
      {!hasFingerprint && <Facts facts={facts} />}
      {!hasShares && <DueShares assemblies={assemblies} />}
      <SeedForm
        due={due && said(due)}
        onSeed={(seed, watch) =>
          runJob('drawSealed', { sealed: file, seed }, watch).then(({ drawn, ...sealed }) =>
            onDrawn({ ...drawn, sealed: { ...sealed, file } }),
          )
        }
      />
    </>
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

function SealForm(props: SealProps & { onSealed(sealed: Sealed): Promise<void> }): VNode {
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

interface StepsProps extends Pick<SeedProps, 'onDrawn' | 'hasShares'> {
  seal: KeptSeal
  isStored: boolean
  onDiscarded(): void
}

/** A seal that is neither stored nor downloaded could be lost, so its fingerprint is not shown. */
export function SealedSteps({ seal, isStored, onDiscarded, ...drawing }: StepsProps): VNode {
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
      <h3>{sheetTexts.keep}</h3>
      <p role="status">
        {sheetTexts.keepHow} {isStored ? sheetTexts.kept.stored : sheetTexts.kept.notStored}
      </p>
      <div class="row">
        <Button primary label={sheetTexts.downloadSealed} onClick={save} />
        <Action label={sheetTexts.kept.discard} confirm={sheetTexts.kept.confirm} onClick={discard} />
      </div>
      {(isStored || isDownloaded) && (
        <>
          <h3>{sheetTexts.announce}</h3>
          <p>{sheetTexts.announceHow}</p>
          <Copyable label={sheetTexts.announcement} text={seal.announcement} />
          <Copyable label={sheetTexts.fingerprint} text={seal.fingerprint} />
          <h3>{sheetTexts.thenDraw}</h3>
          <SealedSeed hasFingerprint file={file} {...drawing} />
        </>
      )}
    </>
  )
}

export function Sealing({ onDrawn, ...form }: SealProps & { onDrawn: OnDrawn }): VNode {
  const [sealed, setSealed] = useState<Pick<Sealed, 'plan'> & Pick<StepsProps, 'seal' | 'isStored'>>()
  const keep = async ({ fingerprint, title, contents, plan, stage, ...made }: Sealed): Promise<void> => {
    const caveats = plan.kind === 'panel' ? plan.report.caveatsSaid : [...plan.notes, ...plan.caveats]
    const seal = {
      ...{ fingerprint, title, contents },
      fileName: sheetTexts.sealedName({
        name: title ?? sheetTexts.fileName,
        fill: stage,
        code: fingerprint.slice(0, 8),
      }),
      announcement: said(made.announcement),
      warnings: [...made.warnings, ...caveats].map(said),
    }
    const isStored = await keepSeal(seal).then(
      () => true,
      () => false,
    )
    setSealed({ seal, plan, isStored })
  }
  if (!sealed) return <SealForm {...form} onSealed={keep} />
  const { plan, ...steps } = sealed
  return (
    <>
      {plan.kind === 'panel' && (
        <More title={panelTexts.sealedChances}>
          <PanelFigures report={plan.report} />
        </More>
      )}
      <SealedSteps hasShares {...steps} onDrawn={onDrawn} onDiscarded={() => setSealed(undefined)} />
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
          requestOf={(seeding, { text }) => ({ ...files, seeding, title: text('title') })}
        >
          <Field name="title" {...sheetTexts.whose} maxLength={100} />
        </Sealing>
      ) : (
        <SeedForm onSeed={draw} />
      )}
    </Card>
  )
}
