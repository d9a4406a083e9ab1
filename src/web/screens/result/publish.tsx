// What lets others check a draw: the notice, the transcript, and each member's receipt.

import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { ownName } from '../../../messages/languages.js'
import type { OrganisersWord } from '../../../node/status/published.js'
import { auditorFile, inLanguages, withTranscript } from '../../../print/notice.js'
import type { Receipt } from '../../../roster/exports.js'
import { findPeople } from '../../../roster/people/person.js'
import { receiptRowsWithChances } from '../../../sheet/sealed/receipts.js'
import { download, downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob } from '../../jobs.js'
import { languages } from '../../language.js'
import { Action, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, Ticks } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { nameOf, SourceLine } from '../../parts/people.js'
import { Copyable, QrCode } from '../../parts/sharing.js'
import { earlierTexts, fileNames, publishTexts } from '../../texts.js'
import { LoadFailure } from '../../workers/thread.js'
import { Report } from '../audit/audit.js'

interface Props {
  /** What the files' names start with. */
  name: string
  notice(): Promise<{ transcript: string; word: OrganisersWord }>
  /** A node's transcript, of the present term or of all. With none, it is that of the notice. */
  exported?(all: boolean): Promise<string>
  /** Changes whenever the notice would. */
  edition: unknown
  /** Absent for an assembly that has no members of its own. */
  receipts?(): Promise<Receipt[]>
  url: string | null
  onUrl(url: string): unknown
  /** What the organiser may add to the notice. */
  children: ComponentChildren
  /** Beside sending the file, what can be done with no website. */
  hosting?: ComponentChildren
}

function Receipts({ name, receipts }: Required<Pick<Props, 'name' | 'receipts'>>) {
  const [found, setFound] = useState<Receipt[]>()
  const save = async (format: SheetFormat) =>
    downloadRows(fileNames.receipts({ name }), receiptRowsWithChances(await receipts()), format)
  const find = async ({ text }: Entered) => setFound(findPeople(await receipts(), text('who') ?? '') as Receipt[])
  return (
    <>
      <SaveSheet label={publishTexts.downloadReceipts} onSave={save} />
      <More title={publishTexts.oneReceipt}>
        <Form secondary submit={publishTexts.show} onSubmit={find}>
          <Field required name="who" label={publishTexts.who} />
        </Form>
        {found?.length === 0 && <p role="status">{publishTexts.nobody}</p>}
        {found?.map(({ receipt, link, ...person }) => (
          <div key={receipt} class="stack">
            <SourceLine person={person} />
            {link && <QrCode label={publishTexts.qrCodeOf({ name: nameOf(person) })} text={link} />}
            {link && <Copyable label={publishTexts.linkOf({ name: nameOf(person) })} text={link} />}
            <Copyable label={publishTexts.receiptOf({ name: nameOf(person) })} text={receipt} />
          </div>
        ))}
      </More>
    </>
  )
}

export function Publish({ name, notice, exported, edition, receipts, url, onUrl, children, hosting }: Props): VNode {
  const [seen, setSeen] = useState<{ file: File; word: OrganisersWord; edition: unknown }>()
  const [chosen, setChosen] = useState([document.documentElement.lang])
  const inEach = languages.map((value) => ({ value, label: <span lang={value}>{ownName(value)}</span> }))
  const shown = seen?.edition === edition ? seen : undefined
  const see = async (): Promise<void> => {
    const { transcript, word } = await notice()
    setSeen({ file: new File([transcript], name), word, edition })
  }
  const saveTranscript = async (all: boolean): Promise<void> =>
    download(`${fileNames.transcript({ name })}.json`, exported ? await exported(all) : (await notice()).transcript)
  const save = async (): Promise<void> => {
    const response = await fetch(auditorFile).catch(() => undefined)
    if (!response?.ok) throw new LoadFailure()
    const page = inLanguages(await response.text(), chosen)
    const { transcript, word } = await notice()
    download(`${fileNames.notice({ name })}.html`, withTranscript(page, transcript, word))
  }
  return (
    <div class="stack unprinted">
      <div class="columns">
        <Card title={publishTexts.title} lead={publishTexts.lead}>
          {children}
          <Ticks label={publishTexts.languages} options={inEach} ticked={chosen} onChange={setChosen} />
          <div class="row">
            <Action label={publishTexts.page} onClick={save} />
            <Action
              label={shown ? publishTexts.hide : publishTexts.see}
              onClick={shown ? () => setSeen(undefined) : see}
            />
          </div>
          <Form key={url} secondary submit={publishTexts.saveAddress} onSubmit={({ text }) => onUrl(text('url') ?? '')}>
            <Field name="url" {...publishTexts.address} defaultValue={url ?? ''} />
          </Form>
          <div class="stack" role="status">
            {url && <p>{publishTexts.linked({ url })}</p>}
          </div>
          <More title={publishTexts.noWebsite}>
            <p>{publishTexts.sendFile}</p>
            {hosting}
          </More>
          <p class="quiet">{publishTexts.transcriptIs}</p>
          <div class="row">
            <Action label={publishTexts.transcript} onClick={() => saveTranscript(false)} />
            {exported && <Action label={earlierTexts.download} onClick={() => saveTranscript(true)} />}
          </div>
        </Card>
        <Card title={publishTexts.receipts} lead={receipts ? publishTexts.receiptsLead : publishTexts.noReceipts}>
          {receipts && <Receipts key={url} name={name} receipts={receipts} />}
        </Card>
      </div>
      {shown && <Preview file={shown.file} word={shown.word} />}
    </div>
  )
}

/** It opens below the cards, which on a phone is out of sight. */
function Preview({ file, word }: { file: File; word: OrganisersWord }) {
  const holder = useRef<HTMLDivElement>(null)
  useEffect(() => holder.current?.focus(), [])
  return (
    <div ref={holder} class="stack preview" tabIndex={-1}>
      <Report run={runJob} file={file} word={word} />
    </div>
  )
}
