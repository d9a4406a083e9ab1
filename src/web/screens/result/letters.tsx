// Writing to those who were drawn, were asked or have left: to one, or to several at once.

import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Call, Commands } from '../../../node/commands/calls.js'
import type { Recipients } from '../../../node/members/recipients.js'
import { answerStatuses, askingPlaceholders, type LetterKind, placeholders } from '../../../node/store/outreach.js'
import { type Letter, mergeRows, messagesFor, ownWords, templateIn } from '../../../print/message.js'
import { lettersOf } from '../../../print/pages.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { textsIn } from '../../language.js'
import { Action, Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, type Options, Select, TextArea } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { type Fact, Facts } from '../../parts/lists.js'
import { Messages, Pending } from '../../parts/notices.js'
import { nameOf } from '../../parts/people.js'
import { copySelection } from '../../parts/sharing.js'
import { printSheets } from '../../printing.js'
import { useLoaded } from '../../tasks.js'
import { answerTexts, fileNames, messageTexts, texts, words } from '../../texts.js'
import { useResult } from './context.js'

type Chosen = Commands['recipients']['input']

async function compose(call: Call, chosen: Chosen): Promise<[Recipients, Letter[]]> {
  const all = await call('recipients', chosen)
  return [all, await messagesFor(all, texts, textsIn)]
}

export function Write({ ticket, onSaved }: { ticket: string; onSaved(): void }) {
  const { call, result } = useResult()
  const holder = useRef<HTMLParagraphElement>(null)
  const loaded = useLoaded(() => compose(call, { people: [ticket] }), [result])
  const [all, [message]] = loaded.value ?? [undefined, []]
  if (!all || !message) return <Pending loaded={loaded} />
  const { subject, body, links, to } = message
  const copy = (): void => {
    getSelection()?.selectAllChildren(holder.current as Node)
    copySelection()
  }
  const mark = () => call('answer', { people: [ticket], status: 'contacted' }).then(onSaved)
  const isUnmarked = to.answer.status === 'to-contact' && !to.asking && !to.leaving
  const apps = (['mail', 'sms', 'chat'] as const).filter((app) => links[app])
  return (
    <>
      <p class="strong" dir="auto">
        {subject}
      </p>
      <p ref={holder} class="lines" dir="auto" lang={message.texts.formats.locale}>
        {body}
      </p>
      {to.receipt && !to.link && body.includes(to.receipt) && <p class="quiet">{messageTexts.unpublished}</p>}
      <div class="row">
        {apps.map((app) => (
          <a key={app} class="button" href={links[app]}>
            {messageTexts.links[app]}
          </a>
        ))}
        <Button label={words.copy} onClick={copy} />
        <Button label={messageTexts.letter} onClick={() => printSheets(lettersOf(texts, all, [message]))} />
        {isUnmarked && <Action primary label={messageTexts.mark} onClick={mark} />}
      </div>
    </>
  )
}

function Editor({ kind }: { kind?: LetterKind }) {
  const { call, reload } = useResult()
  const loaded = useLoaded(() => call('template', {}), [])
  if (!loaded.value) return <Pending loaded={loaded} />
  const { template, columns } = loaded.value
  const [shown, usual] = [template, {}].map((each) => templateIn(texts, { template: each, columns }, kind))
  const own = ownWords(template, kind)
  const set = async (changes: Commands['template']['input']): Promise<void> => {
    await call('template', { ...changes, asking: kind === 'asking', leaving: kind === 'leaving' })
    loaded.reload()
    reload()
    announce(answerTexts.saved)
  }
  const noWords = { subject: '', body: '' }
  const save = ({ text }: Entered): Promise<void> => {
    const [subject, body, address] = ['subject', 'body', 'address'].map((part) =>
      (text(part) ?? '').replaceAll('\r', ''),
    )
    // A subject and its text go together, or one of them would change language without the other.
    const isUsual = subject === usual.subject && body === usual.body
    return set({ ...(isUsual ? noWords : { subject, body }), address: address === usual.address ? '' : address })
  }
  const names = [...placeholders, ...(kind === 'asking' ? askingPlaceholders : [])]
  const facts = names.map((name): Fact => [`{${name}}`, messageTexts.placeholders[name]])
  return (
    <>
      <Form key={JSON.stringify(template)} secondary submit={messageTexts.save} onSubmit={save}>
        <Field required name="subject" label={messageTexts.subject} defaultValue={shown.subject} />
        <TextArea name="body" label={messageTexts.body} rows={12} defaultValue={shown.body} />
        <TextArea name="address" {...messageTexts.address} defaultValue={shown.address} />
        <Facts facts={[...facts, [messageTexts.columns, columns.map((each) => `{${each}}`).join(' ')]]} />
      </Form>
      {(own.subject ?? own.body) !== undefined && (
        <Action label={messageTexts.reset} confirm={messageTexts.confirmReset} onClick={() => set(noWords)} />
      )}
    </>
  )
}

interface LettersProps {
  kind?: LetterKind
  chosen?: Chosen
  onWritten?(tickets: string[]): void
  /** Further buttons. */
  children?: ComponentChildren
}

/** Letters to several people at once, on paper or for a mail merge, and the editor of their words. */
export function Letters({ kind, chosen = {}, onWritten, children }: LettersProps): VNode {
  const { call, result } = useResult()
  const [remark, setRemark] = useState<string | false>()
  const write = async (format: SheetFormat | 'paper'): Promise<void> => {
    const isPrinted = format === 'paper'
    const [all, messages] = await compose(call, chosen)
    onWritten?.(messages.map(({ to }) => to.ticket))
    if (messages.length === 0) return setRemark(messageTexts.nobody)
    const unaddressed = messages.flatMap(({ to, address }) => (isPrinted && !address ? nameOf(to) : []))
    setRemark(unaddressed.length > 0 && messageTexts.unaddressed({ names: unaddressed }))
    if (isPrinted) printSheets(lettersOf(texts, all, messages))
    else await downloadRows(fileNames.messages(result), mergeRows(messages), format)
  }
  const isThanks = kind === 'leaving'
  return (
    <>
      <div class="row">
        <Action label={isThanks ? messageTexts.thanksLetters : messageTexts.letters} onClick={() => write('paper')} />
        <SaveSheet label={isThanks ? messageTexts.thanksMerge : messageTexts.merge} onSave={write} />
        {children}
      </div>
      <Messages messages={[remark]} />
      <More title={messageTexts.edit} lead={messageTexts.editLead}>
        <Editor kind={kind} />
      </More>
    </>
  )
}

export function MessageMembers(): VNode {
  const { call, result, reload } = useResult()
  const { members } = result
  const [who, setWho] = useState('to-contact')
  // Those whose letter was printed or exported. One button marks them all as contacted.
  const [written, setWritten] = useState<string[]>([])
  const withStatus = (status: string) => members.filter(({ answer }) => answer.status === status)
  const counts = answerStatuses
    .slice(0, 3)
    .map((each): Fact => [answerTexts.statuses[each].label, withStatus(each).length])
  const waiting = withStatus('to-contact')
  const isEveryone = who !== 'to-contact' || waiting.length === 0
  const people = waiting.map(({ ticket }) => ticket).filter((ticket) => written.includes(ticket))
  const mark = () => call('answer', { people, status: 'contacted' }).then(reload)
  const hasChoice = waiting.length > 0 && waiting.length < members.length
  const options: Options = [
    ['to-contact', messageTexts.toContact({ count: waiting.length })],
    ['everyone', messageTexts.everyone({ count: members.length })],
  ]
  return (
    <Card title={messageTexts.title} lead={messageTexts.lead} unprinted>
      <Facts facts={counts} />
      {hasChoice && <Select label={messageTexts.who} options={options} value={who} onChange={setWho} />}
      <Letters chosen={isEveryone ? {} : { status: 'to-contact' }} onWritten={setWritten}>
        {people.length > 0 && <Action primary label={messageTexts.markAll({ count: people.length })} onClick={mark} />}
      </Letters>
    </Card>
  )
}
