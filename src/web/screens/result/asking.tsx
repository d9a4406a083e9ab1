// Asking down the list in waves: one set of letters, the answers as they come, and one step that seats those who said yes.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { kindSaid } from '../../../core/selection/census/kinds.js'
import { rowsToAnswer } from '../../../node/members/rows.js'
import type { Result } from '../../../node/status/result.js'
import type { AskedPerson, Wave } from '../../../node/status/wave.js'
import { usualDaysToAnswer } from '../../../node/store/outreach.js'
import { mergeRows } from '../../../print/message.js'
import { lettersOf } from '../../../print/pages.js'
import { fold } from '../../../roster/formats/text.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob } from '../../jobs.js'
import { Action, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { Field, FileDrop } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { Facts, nameOf, Table, usePaged } from '../../parts/lists.js'
import { Messages, Notice, Pending } from '../../parts/notices.js'
import { printSheets } from '../../printing.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import {
  answerTexts,
  balanceTexts,
  fileNames,
  messageTexts,
  partsOf,
  said,
  texts,
  waveTexts,
  words,
} from '../../texts.js'
import { type Change, useChange } from './changing.js'
import { compose, Editor, Write } from './message-members.js'
import { Answering, Holder, usePanels } from './seat.js'

const waveSteps = ['contact', 'awaitWave', 'closeWave']

interface Props {
  wave: Wave
  result: Result
  onSaved(): void
  change: Change
}

function AskMore({ wave: { suggested, expected, organiser, open, kinds }, onSaved }: Props): VNode {
  const { call } = useSession()
  const isByKind = kinds.length > 0 && suggested > 0
  const hint = (isByKind ? balanceTexts.suggested : waveTexts.suggested)({ suggested, ...partsOf(expected) })
  const usualDay = new Date(Date.now() + usualDaysToAnswer * 86_400_000).toISOString().slice(0, 10)
  const ask = async ({ text }: Entered): Promise<void> => {
    const input = { next: Number(text('next')) || undefined, until: text('until'), organiser: text('organiser') }
    const { added } = await call('ask', input)
    announce(waveTexts.asked({ count: added }))
    onSaved()
  }
  return (
    <Form key={suggested} secondary={open !== null || suggested === 0} submit={waveTexts.ask} onSubmit={ask}>
      <Field
        required={!isByKind}
        type="number"
        name="next"
        min={1}
        label={waveTexts.count}
        hint={suggested > 0 ? hint : undefined}
        defaultValue={suggested > 0 && !isByKind ? String(suggested) : ''}
      />
      <Field required type="date" name="until" label={waveTexts.until} defaultValue={usualDay} />
      <Field required name="organiser" {...waveTexts.organiser} maxLength={200} defaultValue={organiser} />
    </Form>
  )
}

function Letters({ wave: { name }, onSaved }: Props): VNode {
  const { call, device, status } = useSession()
  const [remarks, setRemarks] = useState<string[]>([])
  const write = async (format: SheetFormat | 'letters'): Promise<void> => {
    const isPrinted = format === 'letters'
    const [all, messages] = await compose(call, {})
    const unaddressed = messages.flatMap(({ to, address }) => (isPrinted && !address ? nameOf(to) : []))
    if (messages.length === 0) return setRemarks([messageTexts.nobody])
    setRemarks(unaddressed.length > 0 ? [messageTexts.unaddressed({ names: unaddressed })] : [])
    if (isPrinted) printSheets(lettersOf(texts, all, messages))
    else await downloadRows(fileNames.messages({ name }), mergeRows(messages), format)
  }
  return (
    <>
      <h3>{waveTexts.write}</h3>
      <p class="quiet">{status.phones?.ownPages.length ? waveTexts.withLink : waveTexts.withoutLink}</p>
      <div class="row">
        {device.kind === 'laptop' && !status.phones?.isServing && (
          <Action label={waveTexts.serve} onClick={() => device.servePhones(true).then(() => call('status', {}))} />
        )}
        <Action label={messageTexts.letters} onClick={() => write('letters')} />
        <SaveSheet label={messageTexts.merge} onSave={write} />
      </div>
      <Messages messages={remarks} />
      <More title={messageTexts.edit}>
        <Editor kind="asking" onSaved={onSaved} />
      </More>
    </>
  )
}

function AnswerFile({ wave: { name, people }, onSaved, change }: Props): VNode {
  const { call } = useSession()
  const [remarks, setRemarks] = useState<string[]>([])
  const load = (file: File): Promise<void> =>
    change(async (force) => {
      const { members, tooLate } = await call('answer', { rows: await runJob('readAnswers', { file }), force })
      announce(waveTexts.loaded({ count: members.length }))
      setRemarks(tooLate.length > 0 ? [waveTexts.tooLate({ names: tooLate.map(nameOf) })] : [])
      onSaved()
    })
  return (
    <>
      <h3>{waveTexts.note}</h3>
      <div class="row">
        <SaveSheet
          label={waveTexts.sheet}
          onSave={(format) => downloadRows(fileNames.answers({ name }), rowsToAnswer(people), format)}
        />
      </div>
      <FileDrop {...waveTexts.file} onFile={load} />
      <Messages messages={remarks} />
    </>
  )
}

function Person({ person, result, change, ...props }: Props & { person: AskedPerson }): VNode {
  const { open, toggle, onSaved } = usePanels(nameOf(person), props.onSaved)
  const isAwaited =
    person.answer.askedUntil && person.answer.status !== 'accepted' && person.answer.status !== 'declined'
  return (
    <li>
      <div>
        <Holder person={person} />
        <span class="quiet block">{waveTexts.place({ place: person.place })}</span>
      </div>
      <div class="row">
        {isAwaited && toggle('write', messageTexts.write)}
        {toggle('answer', answerTexts.answer)}
      </div>
      {open && (
        <div class="panel stack">
          {open === 'write' ? (
            <Write member={person} result={result} onSaved={onSaved} />
          ) : (
            <Answering isWaiting={!person.isSitting} member={person} {...{ result, change, onSaved }} />
          )}
        </div>
      )}
    </li>
  )
}

function People({ people, ...props }: Props & { people: AskedPerson[] }): VNode {
  const [shown, more] = usePaged(people, 5)
  return (
    <>
      <ol class="entries">
        {shown.map((person) => (
          <Person key={person.ticket} person={person} {...props} />
        ))}
      </ol>
      {more}
    </>
  )
}

/** Those who were asked, found by typing a part of their details. */
function Search(props: Props): VNode {
  const [typed, setTyped] = useState('')
  const wanted = fold(typed)
  const isWanted = ({ id, name, email, phone }: AskedPerson): boolean =>
    fold([id, name, email, phone].join(' ')).includes(wanted)
  const found = wanted ? props.wave.people.filter(isWanted) : []
  return (
    <>
      <Field type="search" label={waveTexts.search} onInput={setTyped} />
      {wanted && (found.length > 0 ? <People people={found} {...props} /> : <p>{waveTexts.notFound}</p>)}
    </>
  )
}

function OpenWave({ open, ...props }: Props & { open: NonNullable<Wave['open']> }): VNode {
  const { call } = useSession()
  const { wave, change, onSaved } = props
  const { title, body, early } = waveTexts.confirm
  const close = (): Promise<void> =>
    change(async (force) => {
      await call('ask', { close: true, force })
      onSaved()
    })
  return (
    <>
      <Facts
        tiles
        facts={(['asked', 'accepted', 'declined', 'silent'] as const).map((each) => [
          waveTexts.counts[each],
          open[each],
        ])}
      />
      <p>{waveTexts.open({ lacking: wave.lacking })}</p>
      <Letters {...props} />
      <AnswerFile {...props} />
      <Search {...props} />
      <h3>{waveTexts.seat}</h3>
      <div class="row">
        <Action
          primary={!open.isEarly}
          label={waveTexts.close}
          confirm={{ title, body: open.isEarly ? `${early({ until: open.until, count: open.silent })} ${body}` : body }}
          onClick={close}
        />
      </div>
      <More title={waveTexts.more}>
        <AskMore {...props} />
      </More>
    </>
  )
}

function BetweenWaves(props: Props): VNode {
  const { lacking, suggested, reserves, people, ownSeats } = props.wave
  return (
    <>
      {suggested > 0 && <AskMore {...props} />}
      {reserves.length > 0 && (
        <>
          <h3>{waveTexts.reserves({ count: reserves.length })}</h3>
          <People people={reserves} {...props} />
        </>
      )}
      {people.length > 0 && <Search {...props} />}
      {lacking === 0 && ownSeats > 0 && (
        <More title={waveTexts.more}>
          <AskMore {...props} />
        </More>
      )}
    </>
  )
}

function Kinds({ wave: { kinds, otherKind, open, suggested } }: Pick<Props, 'wave'>): VNode {
  const counts = ['seats', 'willing', ...(suggested > 0 ? ['suggested' as const] : [])] as const
  return (
    <>
      <More title={balanceTexts.byKind}>
        <Table
          label={balanceTexts.answersByKind}
          items={kinds}
          first={kinds.length}
          columns={[
            { title: balanceTexts.kind, cell: ({ kind }) => said(kindSaid(kind)) },
            ...counts.map((count) => ({
              title: balanceTexts.wave[count],
              isNumeric: true,
              cell: (each: Wave['kinds'][number]) => each[count],
            })),
          ]}
        />
      </More>
      {open && otherKind > 0 && <Messages messages={[balanceTexts.wouldGoToOthers({ count: otherKind })]} />}
    </>
  )
}

/** With `isFirst`, it stands right under the page's next step, which it then does not repeat. */
export function Asking({ result, onSaved, isFirst }: Pick<Props, 'result' | 'onSaved'> & { isFirst: boolean }): VNode {
  const { call, status } = useSession()
  const { change, feedback } = useChange()
  const loaded = useLoaded(() => call('ask', {}), [result])
  const wave = loaded.value
  if (!wave) return <Pending loaded={loaded} label={words.loading} />
  const { seats, settled, awaited, ownSeats, open } = wave
  const step = [status.next, ...status.later].find(({ code, as }) => !as && waveSteps.includes(code))
  const props = { wave, result, onSaved, change }
  return (
    <Card unprinted title={waveTexts.title} lead={ownSeats > 0 ? waveTexts.lead : undefined}>
      <Notice tone={settled === seats ? 'good' : 'plain'}>
        <p>{waveTexts.settled({ settled, seats })}</p>
        {step && !isFirst && (open || step.textSaid.code === 'stepAskMore') && <p>{said(step.textSaid)}</p>}
      </Notice>
      {awaited.length > 0 && <p>{waveTexts.awaited({ names: awaited })}</p>}
      {wave.kinds.length > 0 && <Kinds wave={wave} />}
      {open ? <OpenWave open={open} {...props} /> : <BetweenWaves {...props} />}
      {feedback}
    </Card>
  )
}
