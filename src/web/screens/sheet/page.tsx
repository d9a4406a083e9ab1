// A draw by one organiser from one spreadsheet, with no node.

import type { VNode } from 'preact'
import { limits } from '../../../core/records/limits.js'
import type { SheetFormat } from '../../downloads.js'
import { Button, SaveSheet } from '../../parts/actions.js'
import { Choices, FileDrop, NumberField, OptionalFile, Tick } from '../../parts/fields.js'
import { Card, More, Page } from '../../parts/frame.js'
import { Notice } from '../../parts/notices.js'
import type { Answers } from '../../parts/reading.js'
import { panelTexts, sheetTexts as texts } from '../../texts.js'
import { Monitoring, Refilling } from './after-draw.js'
import { setSaved, useKept, useResultEntry } from './memory.js'
import { downloadTemplate, PreparedGroups, PreparedPool } from './prepare.js'
import { type Drawn, GroupsResult, type OnDrawn, PanelResult } from './result.js'
import { KeptSeals, SealedSeed } from './seal.js'

const modes = ['open', 'seal', 'sealed', 'refill', 'monitor'] as const
const noAnswers: Answers = { options: {}, answered: [] }

type FileRole = 'members' | 'assemblies' | 'targets' | 'accepted' | 'sealed' | 'transcript'

export function SheetPage(): VNode {
  const [mode, setMode] = useKept<(typeof modes)[number]>('mode', 'open')
  const [files, setFiles] = useKept<Partial<Record<FileRole, File>>>('files', {})
  const [seats, setSeats] = useKept('seats', '')
  const [columns, setColumns] = useKept<string[] | undefined>('columns', undefined)
  const [answers, onAnswers] = useKept('answers', noAnswers)
  const [drawn, keepDrawn] = useKept<Drawn | undefined>('drawn', undefined)
  const result = useResultEntry()
  const onDrawn: OnDrawn = (made) => {
    keepDrawn(made)
    setSaved(false)
    result.open()
  }
  if (drawn && result.isOpen) {
    const key = drawn.sealed?.code ?? drawn.seed
    if (drawn.kind === 'panel') return <PanelResult key={key} drawn={drawn} onDrawn={onDrawn} onBack={result.close} />
    return <GroupsResult key={key} drawn={drawn} onBack={result.close} />
  }

  const slot = (role: FileRole) => ({
    file: files[role],
    onFile: (file?: File) => {
      setFiles({ ...files, [role]: file })
      // A file that is chosen again may have been edited, so what was said of its rows no longer holds.
      if (role === 'members') onAnswers(noAnswers)
      // After "one assembly from everyone", the first assembly of that file would get them all.
      if (role === 'assemblies' && file && answers.options.assemblyColumn === 'none')
        onAnswers({ ...answers, options: { ...answers.options, assemblyColumn: undefined } })
    },
  })
  const { members, assemblies, targets, accepted, sealed, transcript } = files
  const hasHouseholds = columns !== undefined
  const isNew = mode === 'open' || mode === 'seal'
  const isPool = targets !== undefined || accepted !== undefined || hasHouseholds
  const given = members && (assemblies || seats) && { members, assemblies, seats: seats ? Number(seats) : undefined }
  const preparing = isNew && given && { given, mode, answers, onAnswers, onDrawn }
  const earlier = sealed && transcript && { sealed, transcript }
  const saveBlank = (format: SheetFormat) => downloadTemplate(format, Object.values(texts.template.groups))
  return (
    <Page title={texts.title} lead={texts.lead}>
      {drawn && (
        <Notice text={texts.lastKept}>
          <Button label={texts.showLast} onClick={result.open} />
        </Notice>
      )}
      <KeptSeals onDrawn={onDrawn} />
      <Card title={texts.setUp}>
        <Choices label={texts.mode} values={[...modes]} texts={texts.modes} value={mode} onChange={setMode} />
        {isNew ? (
          <>
            <FileDrop {...texts.members} {...slot('members')} />
            <NumberField {...texts.seats} max={limits.maxSeats} defaultValue={seats} onInput={setSeats} />
            <OptionalFile {...texts.graph} {...slot('assemblies')} />
            {!assemblies && <SaveSheet label={texts.template.blank} onSave={saveBlank} />}
            <OptionalFile {...panelTexts.targets} {...slot('targets')} />
            <More title={panelTexts.more} open={hasHouseholds || accepted !== undefined}>
              <Tick
                label={panelTexts.households}
                checked={hasHouseholds}
                onChange={(isOn) => setColumns(isOn ? [] : undefined)}
              />
              <OptionalFile {...panelTexts.accepted} {...slot('accepted')} />
            </More>
            {members && !given && <p role="status">{texts.needsSeats}</p>}
          </>
        ) : (
          <>
            <FileDrop label={texts.sealedFile} {...slot('sealed')} />
            {mode !== 'sealed' && <FileDrop {...texts.transcript} {...slot('transcript')} />}
            {mode === 'sealed' && sealed && <SealedSeed file={sealed} onDrawn={onDrawn} />}
          </>
        )}
      </Card>
      {preparing && !isPool && <PreparedGroups {...preparing} />}
      {preparing && isPool && (
        <PreparedPool {...preparing} more={{ targets, accepted }} columns={columns} onColumns={setColumns} />
      )}
      {mode === 'refill' && earlier && <Refilling files={earlier} onDrawn={onDrawn} />}
      {mode === 'monitor' && earlier && <Monitoring files={earlier} />}
    </Page>
  )
}
