// Writing to those who were drawn: to one, or to several at once.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Call, Commands } from '../../../node/commands/calls.js'
import type { Recipients } from '../../../node/members/recipients.js'
import type { Result, SittingMember } from '../../../node/status/result.js'
import { answerStatuses, askingPlaceholders, type LetterKind, placeholders } from '../../../node/store/outreach.js'
import { type Letter, mergeRows, messagesFor, ownWords, templateIn } from '../../../print/message.js'
import { lettersOf } from '../../../print/pages.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { textsIn } from '../../language.js'
import { Action, Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, Select, TextArea } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Facts, nameOf } from '../../parts/lists.js'
import { Messages, Pending } from '../../parts/notices.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { answerTexts, fileNames, messageTexts, texts, words } from '../../texts.js'

export async function compose(call: Call, chosen: Commands['recipients']['input']): Promise<[Recipients, Letter[]]> {
  const all = await call('recipients', chosen)
  return [all, await messagesFor(all, texts, textsIn)]
}

/** A page on plain http has no `navigator.clipboard`. */
function copy(button: Element | null): void {
  const text = button?.closest('.panel')?.querySelector('.lines')
  if (text) getSelection()?.selectAllChildren(text)
  announce(document.execCommand('copy') ? words.copied : words.copyByHand)
}

export function Write({
  member,
  result,
  onSaved,
}: {
  member: { ticket: string }
  result: Result
  onSaved(): void
}): VNode {
  const { call } = useSession()
  const people = [member.ticket]
  const loaded = useLoaded(() => compose(call, { people }), [result])
  const [all, [message]] = loaded.value ?? [undefined, []]
  if (!all || !message) return <Pending loaded={loaded} label={words.loading} />
  const { subject, body, links, to } = message
  return (
    <>
      <p class="strong" dir="auto">
        {subject}
      </p>
      <p class="lines" dir="auto" lang={message.texts.formats.locale}>
        {body}
      </p>
      {to.receipt && !to.link && body.includes(to.receipt) && <p class="quiet">{messageTexts.unpublished}</p>}
      <div class="row">
        {(['mail', 'sms', 'chat'] as const).map(
          (kind) =>
            links[kind] && (
              <a key={kind} class="button" href={links[kind]}>
                {messageTexts.links[kind]}
              </a>
            ),
        )}
        <button type="button" onClick={({ currentTarget }) => copy(currentTarget)}>
          {words.copy}
        </button>
        <Button label={messageTexts.letter} onClick={() => printSheets(lettersOf(texts, all, [message]))} />
        {to.answer.status === 'to-contact' && !to.asking && !to.leaving && (
          <Action
            primary
            label={messageTexts.mark}
            onClick={() => call('answer', { people, status: 'contacted' }).then(onSaved)}
          />
        )}
      </div>
    </>
  )
}

export function Editor({ onSaved, kind }: { onSaved(): void; kind?: LetterKind }): VNode {
  const isAsking = kind === 'asking'
  const { call } = useSession()
  const loaded = useLoaded(() => call('template', {}), [])
  if (!loaded.value) return <Pending loaded={loaded} label={words.loading} />
  const { template, columns } = loaded.value
  const [shown, usual] = [template, {}].map((each) => templateIn(texts, { template: each, columns }, kind))
  const own = ownWords(template, kind)
  const set = async (changes: Commands['template']['input']): Promise<void> => {
    await call('template', { ...changes, asking: isAsking, leaving: kind === 'leaving' })
    loaded.reload()
    onSaved()
    announce(answerTexts.saved)
  }
  const save = ({ text }: Entered): Promise<void> => {
    const [subject, body, address] = (['subject', 'body', 'address'] as const).map((part) =>
      (text(part) ?? '').replaceAll('\r', ''),
    )
    // A subject and its text go together, or one of them would change language without the other.
    const isUsual = subject === usual.subject && body === usual.body
    return set({
      subject: isUsual ? '' : subject,
      body: isUsual ? '' : body,
      address: address === usual.address ? '' : address,
    })
  }
  const names = [...placeholders, ...(isAsking ? askingPlaceholders : [])]
  const facts = names.map((name): [string, string] => [`{${name}}`, messageTexts.placeholders[name]])
  return (
    <>
      <p class="quiet">{messageTexts.editLead}</p>
      <Form key={JSON.stringify(template)} secondary submit={messageTexts.save} onSubmit={save}>
        <Field required name="subject" label={messageTexts.subject} defaultValue={shown.subject} />
        <TextArea name="body" label={messageTexts.body} rows={12} defaultValue={shown.body} />
        <TextArea name="address" {...messageTexts.address} rows={3} defaultValue={shown.address} />
        <Facts facts={[...facts, [messageTexts.columns, columns.map((each) => `{${each}}`).join(' ') || undefined]]} />
      </Form>
      {(own.subject ?? own.body) !== undefined && (
        <Action
          label={messageTexts.reset}
          confirm={messageTexts.confirmReset}
          onClick={() => set({ subject: '', body: '' })}
        />
      )}
    </>
  )
}

export function MessageMembers({ result: { name, members }, onSaved }: { result: Result; onSaved(): void }): VNode {
  const { call } = useSession()
  const [who, setWho] = useState('to-contact')
  const [remarks, setRemarks] = useState<string[]>([])
  // Those whose letter was printed or exported. One button marks them all as contacted.
  const [written, setWritten] = useState<string[]>([])
  const withStatus = (status: string): SittingMember[] => members.filter(({ answer }) => answer.status === status)
  const waiting = withStatus('to-contact')
  const isEveryone = who !== 'to-contact' || waiting.length === 0
  const write = async (format: SheetFormat | 'letters'): Promise<void> => {
    const isPrinted = format === 'letters'
    const [all, messages] = await compose(call, isEveryone ? {} : { status: 'to-contact' })
    const unaddressed = messages.flatMap(({ to, address }) => (isPrinted && !address ? nameOf(to) : []))
    setWritten(messages.map(({ to }) => to.ticket))
    if (messages.length === 0) return setRemarks([messageTexts.nobody])
    setRemarks(unaddressed.length > 0 ? [messageTexts.unaddressed({ names: unaddressed })] : [])
    if (isPrinted) printSheets(lettersOf(texts, all, messages))
    else await downloadRows(fileNames.messages({ name }), mergeRows(messages), format)
  }
  const people = waiting.flatMap(({ ticket }) => (written.includes(ticket) ? ticket : []))
  const options: [string, string][] = [
    ['to-contact', messageTexts.toContact({ count: waiting.length })],
    ['everyone', messageTexts.everyone({ count: members.length })],
  ]
  return (
    <Card title={messageTexts.title} lead={messageTexts.lead} unprinted>
      <Facts
        facts={answerStatuses.slice(0, 3).map((each) => [answerTexts.statuses[each].label, withStatus(each).length])}
      />
      {waiting.length > 0 && waiting.length < members.length && (
        <Select label={messageTexts.who} options={options} value={who} onChange={setWho} />
      )}
      <div class="row">
        <Action label={messageTexts.letters} onClick={() => write('letters')} />
        <SaveSheet label={messageTexts.merge} onSave={write} />
        {people.length > 0 && (
          <Action
            primary
            label={messageTexts.markAll({ count: people.length })}
            onClick={() => call('answer', { people, status: 'contacted' }).then(onSaved)}
          />
        )}
      </div>
      <Messages messages={remarks} />
      <More title={messageTexts.edit}>
        <Editor onSaved={onSaved} />
      </More>
    </Card>
  )
}
