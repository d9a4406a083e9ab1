// A draw by one organiser from one spreadsheet, with no node.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { limits } from '../../records/limits.js'
import { runJob } from '../jobs.js'
import { Button } from '../parts/actions.js'
import { Choices, Field, FileDrop } from '../parts/fields.js'
import { Card, Page } from '../parts/frame.js'
import { Table } from '../parts/lists.js'
import { Messages, Pending } from '../parts/notices.js'
import { ReadingOptions } from '../parts/reading-options.js'
import { useLoaded } from '../tasks.js'
import { mapTexts } from '../texts/federation.js'
import { importTexts } from '../texts/members.js'
import { sheetTexts } from '../texts/sheet.js'
import type { SheetDraw as Drawn, SheetFiles } from '../workers/sheet-jobs.js'
import { SheetResult } from './sheet-result.js'
import { type OnDrawn, SealedSeed, Sealing, SeedForm } from './sheet-seal.js'

type Mode = keyof typeof sheetTexts.modes

function Prepared({
  given,
  mode,
  onDrawn,
}: {
  given: Omit<SheetFiles, 'options'>
  mode: Mode
  onDrawn: OnDrawn
}): VNode {
  const [options, setOptions] = useState<SheetFiles['options']>({})
  const files = { ...given, options }
  const loaded = useLoaded(
    (watch) => runJob('previewSheet', files, watch),
    [given.members, given.assemblies, given.seats, options],
  )
  const { value: preview, isBusy, error } = loaded
  const { facts } = mapTexts
  return (
    <>
      <Card title={sheetTexts.check} lead={preview?.summary}>
        <Pending loaded={loaded} label={importTexts.waiting} />
        <Messages messages={preview?.warnings ?? []} />
        {preview && (
          <Table
            label={sheetTexts.assemblies}
            items={preview.assemblies.toReversed()}
            columns={[
              { title: facts.name, cell: ({ id }) => id },
              { title: facts.seats, isNumeric: true, cell: ({ seats }) => seats },
              { title: facts.population, isNumeric: true, cell: ({ population }) => population },
              { title: facts.odds, cell: ({ odds }) => odds },
            ]}
          />
        )}
        <ReadingOptions hasMemberships isOpen={error !== undefined} onChange={setOptions} />
      </Card>
      {preview && !isBusy && (
        <Card title={sheetTexts.modes[mode].label}>
          {mode === 'seal' ? (
            <Sealing files={files} onDrawn={onDrawn} />
          ) : (
            <SeedForm onSeed={(seed, watch) => runJob('drawOpenly', { ...files, seed }, watch).then(onDrawn)} />
          )}
        </Card>
      )}
    </>
  )
}

export function SheetDraw(): VNode {
  const [mode, setMode] = useState<Mode>('open')
  const [{ members, assemblies, sealed }, setFiles] = useState<
    Partial<Record<'members' | 'assemblies' | 'sealed', File>>
  >({})
  const [seats, setSeats] = useState('')
  const [drawn, setDrawn] = useState<Drawn>()
  const choose = (files: Record<string, File | undefined>): void => setFiles((before) => ({ ...before, ...files }))
  if (drawn) return <SheetResult drawn={drawn} onBack={() => setDrawn(undefined)} />
  return (
    <Page title={sheetTexts.title} lead={sheetTexts.lead}>
      <Card title={sheetTexts.setUp}>
        <Choices<Mode>
          label={sheetTexts.mode}
          values={['open', 'seal', 'sealed']}
          texts={sheetTexts.modes}
          value={mode}
          onChange={setMode}
        />
        {mode === 'sealed' ? (
          <>
            <FileDrop label={sheetTexts.sealedFile} file={sealed} onFile={(sealed) => choose({ sealed })} />
            {sealed && <SealedSeed file={sealed} onDrawn={setDrawn} />}
          </>
        ) : (
          <>
            <FileDrop {...sheetTexts.members} file={members} onFile={(members) => choose({ members })} />
            <Field
              type="number"
              {...sheetTexts.seats}
              min={1}
              max={limits.maxSeats}
              defaultValue={seats}
              onInput={setSeats}
            />
            <FileDrop {...sheetTexts.graph} file={assemblies} onFile={(assemblies) => choose({ assemblies })} />
            {assemblies && (
              <div class="row">
                <Button label={sheetTexts.dropGraph} onClick={() => choose({ assemblies: undefined })} />
              </div>
            )}
            {members && !assemblies && !seats && <p role="status">{sheetTexts.needsSeats}</p>}
          </>
        )}
      </Card>
      {mode !== 'sealed' && members && (assemblies || seats) && (
        <Prepared
          given={{ members, assemblies, seats: seats ? Number(seats) : undefined }}
          mode={mode}
          onDrawn={setDrawn}
        />
      )}
    </Page>
  )
}
