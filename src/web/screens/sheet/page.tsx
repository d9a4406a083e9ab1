// A draw by one organiser from one spreadsheet, with no node.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { limits } from '../../../core/records/limits.js'
import { Button, SaveSheet } from '../../parts/actions.js'
import { Choices, Field, FileDrop, OptionalFile, Tick } from '../../parts/fields.js'
import { Card, More, Page } from '../../parts/frame.js'
import { Notice } from '../../parts/notices.js'
import { panelTexts, sheetTexts } from '../../texts.js'
import { Monitoring, Refilling } from './after-draw.js'
import { KeptSeals } from './kept-seals.js'
import { setSaved, useKept, useResultEntry } from './memory.js'
import { PanelResult } from './panel.js'
import { downloadTemplate, PreparedGroups, PreparedPool } from './prepare.js'
import type { Answers } from './reading.js'
import { type Drawn, SheetResult } from './result.js'
import { type OnDrawn, SealedSeed } from './seal.js'

type Mode = keyof typeof sheetTexts.modes

function DrawnPage({ drawn, onDrawn, onBack }: { drawn: Drawn; onDrawn: OnDrawn; onBack(): void }): VNode {
  const [hasContacts, onContacts] = useState(false)
  const controls = { onContacts, onBack }
  return (
    <div class={hasContacts ? '' : 'without-contacts'}>
      {drawn.kind === 'panel' ? (
        <PanelResult drawn={drawn} onDrawn={onDrawn} {...controls} />
      ) : (
        <SheetResult drawn={drawn} {...controls} />
      )}
    </div>
  )
}

type FileRole = 'members' | 'assemblies' | 'targets' | 'accepted' | 'sealed' | 'transcript'

export function SheetPage(): VNode {
  const [mode, setMode] = useKept<Mode>('mode', 'open')
  const [files, setFiles] = useKept<Partial<Record<FileRole, File>>>('files', {})
  const [seats, setSeats] = useKept('seats', '')
  const [columns, setColumns] = useKept<string[] | undefined>('columns', undefined)
  const [answers, onAnswers] = useKept<Answers>('answers', { options: {}, answered: [] })
  const [drawn, keepDrawn] = useKept<Drawn | undefined>('drawn', undefined)
  const result = useResultEntry()
  const setDrawn: OnDrawn = (made) => {
    keepDrawn(made)
    setSaved(false)
    result.open()
  }
  const hasHouseholds = columns !== undefined
  const { members, assemblies, targets, accepted, sealed, transcript } = files
  const slot = (role: FileRole) => ({
    file: files[role],
    onFile: (file: File | undefined) => {
      setFiles({ ...files, [role]: file })
      // A file that is chosen again may have been edited, so what was said of its rows no longer holds.
      if (role === 'members') onAnswers({ options: {}, answered: [] })
      // After "one assembly from everyone", the first assembly of that file would get them all.
      if (role === 'assemblies' && file && answers.options.assemblyColumn === 'none')
        onAnswers({ ...answers, options: { ...answers.options, assemblyColumn: undefined } })
    },
  })
  if (drawn && result.isOpen)
    return <DrawnPage key={drawn.sealed?.code ?? drawn.seed} drawn={drawn} onDrawn={setDrawn} onBack={result.close} />
  const isNew = mode === 'open' || mode === 'seal'
  const isPool = targets !== undefined || accepted !== undefined || hasHouseholds
  const given = isNew &&
    members &&
    (assemblies || seats) && { members, assemblies, seats: seats ? Number(seats) : undefined }
  return (
    <Page title={sheetTexts.title} lead={sheetTexts.lead}>
      {drawn && (
        <Notice>
          <p>{sheetTexts.lastKept}</p>
          <Button label={sheetTexts.showLast} onClick={result.open} />
        </Notice>
      )}
      <KeptSeals onDrawn={setDrawn} />
      <Card title={sheetTexts.setUp}>
        <Choices<Mode>
          label={sheetTexts.mode}
          values={['open', 'seal', 'sealed', 'refill', 'monitor']}
          texts={sheetTexts.modes}
          value={mode}
          onChange={setMode}
        />
        {isNew ? (
          <>
            <FileDrop {...sheetTexts.members} {...slot('members')} />
            <Field
              type="number"
              {...sheetTexts.seats}
              min={1}
              max={limits.maxSeats}
              defaultValue={seats}
              onInput={setSeats}
            />
            <OptionalFile texts={sheetTexts.graph} {...slot('assemblies')} />
            {!assemblies && (
              <div class="row">
                <SaveSheet
                  label={sheetTexts.template.blank}
                  onSave={(format) => downloadTemplate(format, Object.values(sheetTexts.template.groups))}
                />
              </div>
            )}
            <OptionalFile texts={panelTexts.targets} {...slot('targets')} />
            <More title={panelTexts.more} open={hasHouseholds || accepted !== undefined || undefined}>
              <Tick
                label={panelTexts.households}
                checked={hasHouseholds}
                onChange={() => setColumns(columns ? undefined : [])}
              />
              <OptionalFile texts={panelTexts.accepted} {...slot('accepted')} />
            </More>
            {members && !given && <p role="status">{sheetTexts.needsSeats}</p>}
          </>
        ) : (
          <>
            <FileDrop label={sheetTexts.sealedFile} {...slot('sealed')} />
            {mode !== 'sealed' && <FileDrop {...sheetTexts.transcript} {...slot('transcript')} />}
            {mode === 'sealed' && sealed && <SealedSeed file={sealed} onDrawn={setDrawn} />}
          </>
        )}
      </Card>
      {given && !isPool && (
        <PreparedGroups given={given} mode={mode} answers={answers} onAnswers={onAnswers} onDrawn={setDrawn} />
      )}
      {given && isPool && (
        <PreparedPool
          given={{ ...given, targets, accepted }}
          columns={columns}
          mode={mode}
          answers={answers}
          onAnswers={onAnswers}
          onColumns={setColumns}
          onDrawn={setDrawn}
        />
      )}
      {mode === 'refill' && sealed && transcript && (
        <Refilling file={sealed} transcript={transcript} onDrawn={setDrawn} />
      )}
      {mode === 'monitor' && sealed && transcript && <Monitoring file={sealed} transcript={transcript} />}
    </Page>
  )
}
