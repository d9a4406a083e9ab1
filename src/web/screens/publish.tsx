// What lets others check a draw: the transcript, the audit page, and each member's receipt.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Receipt } from '../../roster/exports.js'
import { findPeople } from '../../roster/model/person.js'
import { download, downloadAuditPage, downloadReceipts } from '../downloads.js'
import { Action, Form } from '../parts/actions.js'
import { Field } from '../parts/fields.js'
import { Card, More } from '../parts/frame.js'
import { nameOf } from '../parts/lists.js'
import { Copyable } from '../parts/sharing.js'
import { publishTexts } from '../texts.js'

interface Props {
  /** What the files' names start with. */
  name: string
  transcript(): Promise<string>
  /** Absent for an assembly that has no members of its own. */
  receipts?(): Promise<Receipt[]>
}

function Receipts({ name, receipts }: Required<Omit<Props, 'transcript'>>): VNode {
  const [found, setFound] = useState<Receipt[]>()
  return (
    <>
      <div class="row">
        <Action label={publishTexts.downloadReceipts} onClick={async () => downloadReceipts(name, await receipts())} />
      </div>
      <More title={publishTexts.oneReceipt}>
        <Form
          secondary
          submit={publishTexts.show}
          onSubmit={async ({ text }) => setFound(findPeople(await receipts(), text('who') ?? '') as Receipt[])}
        >
          <Field required name="who" label={publishTexts.who} />
        </Form>
        {found?.length === 0 && <p role="status">{publishTexts.nobody}</p>}
        {found?.map((each) => (
          <Copyable key={each.receipt} label={publishTexts.receiptOf(nameOf(each))} text={each.receipt} />
        ))}
      </More>
    </>
  )
}

export function Publish({ name, transcript, receipts }: Props): VNode {
  return (
    <div class="columns unprinted">
      <Card title={publishTexts.title} lead={publishTexts.lead}>
        <div class="row">
          <Action label={publishTexts.page} onClick={async () => downloadAuditPage(name, await transcript())} />
          <Action
            label={publishTexts.transcript}
            onClick={async () => download(`${name}-transcript.json`, await transcript())}
          />
        </div>
      </Card>
      <Card title={publishTexts.receipts} lead={receipts ? publishTexts.receiptsLead : publishTexts.noReceipts}>
        {receipts && <Receipts name={name} receipts={receipts} />}
      </Card>
    </div>
  )
}
