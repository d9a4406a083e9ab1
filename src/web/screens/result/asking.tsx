// Asking down the list in waves: one set of letters, the answers as they come, and one step that seats those who said yes.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { rowsToAnswer } from '../../../node/members/rows.js'
import type { AskedPerson, Wave } from '../../../node/status/wave.js'
import { hasAnswered, usualDaysToAnswer } from '../../../node/store/outreach.js'
import { fold } from '../../../roster/formats/text.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { runJob } from '../../jobs.js'
import { Action, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { ByKind } from '../../parts/charts.js'
import { Field, FileDrop, NumberField } from '../../parts/fields.js'
import { announce, Card, More } from '../../parts/frame.js'
import { type Fact, Facts, List } from '../../parts/lists.js'
import { Notice, Pending, Problem } from '../../parts/notices.js'
import { Holder, nameOf } from '../../parts/people.js'
import { useLoaded } from '../../tasks.js'
import { balanceTexts, fileNames, partsOf, said, waveTexts as texts } from '../../texts.js'
import { PhoneSwitch } from '../links/invite.js'
import { type Change, useChange, useResult } from './context.js'
import { Letters } from './letters.js'
import { AnswerForm, AnswerLine, PersonEntry } from './seat.js'

interface Props {
  wave: Wave
  change: Change
}

function AskMore({ wave: { suggested, expected, organiser, open, kinds } }: Pick<Props, 'wave'>) {
  const { call, reload } = useResult()
  const isByKind = kinds.length > 0 && suggested > 0
  const hint = (isByKind ? balanceTexts.suggested : texts.suggested)({ suggested, ...partsOf(expected) })
  const usualCount = suggested > 0 && !isByKind ? String(suggested) : ''
  const usualDay = new Date(Date.now() + usualDaysToAnswer * 86_400_000).toISOString().slice(0, 10)
  const ask = async ({ text }: Entered): Promise<void> => {
    const input = { next: Number(text('next')) || undefined, until: text('until'), organiser: text('organiser') }
    announce(texts.asked({ count: (await call('ask', input)).added }))
    reload()
  }
  const count = { name: 'next', label: texts.count, hint: suggested > 0 ? hint : undefined }
  return (
    <Form key={suggested} secondary={open !== null || suggested === 0} submit={texts.ask} onSubmit={ask}>
      <NumberField required={!isByKind} {...count} defaultValue={usualCount} />
      <Field required type="date" name="until" label={texts.until} defaultValue={usualDay} />
      <Field required name="organiser" {...texts.organiser} maxLength={200} defaultValue={organiser} />
    </Form>
  )
}

function People({ people, change }: { people: AskedPerson[]; change: Change }) {
  const entry = (person: AskedPerson) => (
    <PersonEntry
      key={person.ticket}
      person={person}
      canWrite={person.answer.askedUntil !== undefined && !hasAnswered(person.answer)}
      answerForm={(onSaved) => (
        <AnswerForm isWaiting={!person.isSitting} member={person} change={change} onSaved={onSaved} />
      )}
    >
      <Holder person={person} />
      <AnswerLine answer={person.answer} />
      <span class="quiet block">{texts.place({ place: person.place })}</span>
    </PersonEntry>
  )
  return <List items={people} first={5} entry={entry} />
}

/** Those who were asked, found by typing a part of their details. */
function Search({ wave, change }: Props) {
  const [typed, setTyped] = useState('')
  const wanted = fold(typed)
  const isWanted = ({ id, name, email, phone }: AskedPerson) =>
    fold([id, name, email, phone].join(' ')).includes(wanted)
  const found = wanted ? wave.people.filter(isWanted) : []
  return (
    <>
      <Field type="search" label={texts.search} onInput={setTyped} />
      {wanted && (found.length > 0 ? <People people={found} change={change} /> : <p>{texts.notFound}</p>)}
    </>
  )
}

function OpenWave({ open, wave, change }: Props & { open: NonNullable<Wave['open']> }) {
  const { call, status, reload } = useResult()
  const [tooLate, setTooLate] = useState<string[]>([])
  const counts = (['asked', 'accepted', 'declined', 'silent'] as const).map(
    (each): Fact => [texts.counts[each], open[each]],
  )
  const saveSheet = (format: SheetFormat) => downloadRows(fileNames.answers(wave), rowsToAnswer(wave.people), format)
  const loadSheet = (file: File) =>
    change(async (force) => {
      const noted = await call('answer', { rows: await runJob('readAnswers', { file }), force })
      announce(texts.loaded({ count: noted.members.length }))
      setTooLate(noted.tooLate.map(nameOf))
      reload()
    })
  const close = () => change((force) => call('ask', { close: true, force }).then(reload))
  const { title, body, early } = texts.confirm
  const question = { title, body: open.isEarly ? `${early({ until: open.until, count: open.silent })} ${body}` : body }
  return (
    <>
      <Facts tiles facts={counts} />
      <p>{texts.open({ lacking: wave.lacking })}</p>
      <h3>{texts.write}</h3>
      <p class="quiet">{status.phones?.ownPages.length ? texts.withLink : texts.withoutLink}</p>
      {!status.phones?.isServing && <PhoneSwitch label={texts.serve} />}
      <Letters kind="asking" />
      <h3>{texts.note}</h3>
      <SaveSheet label={texts.sheet} onSave={saveSheet} />
      <FileDrop {...texts.file} onFile={loadSheet} />
      {tooLate.length > 0 && <Notice tone="warning" text={texts.tooLate({ names: tooLate })} />}
      <Search wave={wave} change={change} />
      <h3>{texts.seat}</h3>
      <Action primary={!open.isEarly} label={texts.close} confirm={question} onClick={close} />
    </>
  )
}

function BetweenWaves({ wave, change }: Props) {
  const { suggested, reserves, people } = wave
  return (
    <>
      {suggested > 0 && <AskMore wave={wave} />}
      {reserves.length > 0 && <h3>{texts.reserves({ count: reserves.length })}</h3>}
      <People people={reserves} change={change} />
      {people.length > 0 && <Search wave={wave} change={change} />}
    </>
  )
}

const waveSteps = ['stepAwaitWave', 'stepCloseWave', 'stepAskMore']

/** With `isFirst`, it stands right under the page's next step, which it then does not repeat. */
export function Asking({ isFirst }: { isFirst: boolean }): VNode {
  const { call, status, result } = useResult()
  const { change, error } = useChange()
  const loaded = useLoaded(() => call('ask', {}), [result])
  const wave = loaded.value
  if (!wave) return <Pending loaded={loaded} />
  const { seats, settled, awaited, ownSeats, open, kinds, otherKind, lacking, suggested } = wave
  const step = [status.next, ...status.later].find(({ textSaid, as }) => !as && waveSteps.includes(textSaid.code))
  const counts = (['seats', 'willing', 'suggested'] as const).filter((each) => each !== 'suggested' || suggested > 0)
  return (
    <Card unprinted title={texts.title} lead={ownSeats > 0 ? texts.lead : undefined}>
      <Notice tone={settled === seats ? 'good' : 'plain'} text={texts.settled({ settled, seats })}>
        {step && !isFirst && <p>{said(step.textSaid)}</p>}
      </Notice>
      {awaited.length > 0 && <p>{texts.awaited({ names: awaited })}</p>}
      {kinds.length > 0 && (
        <ByKind label={balanceTexts.answersByKind} kinds={kinds} counts={counts} titles={balanceTexts.wave} />
      )}
      {open && otherKind > 0 && <Notice tone="warning" text={balanceTexts.wouldGoToOthers({ count: otherKind })} />}
      {open ? <OpenWave open={open} wave={wave} change={change} /> : <BetweenWaves wave={wave} change={change} />}
      {(open || (lacking === 0 && ownSeats > 0)) && (
        <More title={texts.more}>
          <AskMore wave={wave} />
        </More>
      )}
      <Problem error={error} />
    </Card>
  )
}
