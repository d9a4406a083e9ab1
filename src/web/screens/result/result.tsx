// Who sits in this assembly, their comings and goings, and who is next.

import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { kindSaid } from '../../../core/selection/census/kinds.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { rowsWithAnswers } from '../../../node/members/rows.js'
import type { ContactDetails } from '../../../node/state/contacts.js'
import type { Parent } from '../../../node/state/news.js'
import type { WaitingPerson } from '../../../node/status/listings.js'
import type { Replaced, Result, SittingMember } from '../../../node/status/result.js'
import { type Meeting, maxMeetingLength } from '../../../node/store/outreach.js'
import { downloadRows, type SheetFormat } from '../../downloads.js'
import { Button, type Entered, Form, SaveSheet } from '../../parts/actions.js'
import { MirrorPicture, Shares } from '../../parts/charts.js'
import { Field } from '../../parts/fields.js'
import { announce, Card, More, Page } from '../../parts/frame.js'
import { codeOf, Entry, type Fact, Facts, fingerprintOf, List, Names, usePaged } from '../../parts/lists.js'
import { Badge, Messages, Notice, Pending, Problem } from '../../parts/notices.js'
import { isNamed, PersonLine, PrintContacts, SourceLine } from '../../parts/people.js'
import { Steps } from '../../parts/steps.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import {
  answerTexts,
  balanceTexts,
  fileNames,
  formatDate,
  guaranteeTexts,
  mapTexts,
  meetingTexts,
  messageTexts,
  partsOf,
  resultTexts,
  said,
  seatTexts,
  texts,
  waitingTexts,
  words,
} from '../../texts.js'
import { Asking } from './asking.js'
import { hasLists, ResultContext, useChange, useResult } from './context.js'
import { Letters, MessageMembers } from './letters.js'
import { Explain, PublishRound } from './publish-round.js'
import { AskedOfUs, Leaver, Seat, SeatsAbove } from './seat.js'

const newsEveryMs = 3000

function describe({ left, joined }: Record<'left' | 'joined', ContactDetails[]>): string {
  const names = (people: ContactDetails[]) => people.map(({ name, email, id }) => name ?? email ?? id ?? words.someone)
  return resultTexts.replaced({ left: names(left), joined: names(joined) })
}

/** Says who has left and who took their seats, whether this assembly or one below it made the change. */
function useSeatNews({ round, members }: Result): void {
  const seen = useRef({ round, members })
  useEffect(() => {
    const before = seen.current
    seen.current = { round, members }
    const without = (some: SittingMember[], others: SittingMember[]): SittingMember[] =>
      some.filter(({ ticket }) => !others.some((other) => other.ticket === ticket))
    const [left, joined] = [without(before.members, members), without(members, before.members)]
    if (before.round === round && left.length > 0) announce(describe({ left, joined }))
  }, [members])
}

function MembersCard() {
  const { result } = useResult()
  const { members, left } = result
  const { change, error } = useChange()
  useSeatNews(result)
  const save = (format: SheetFormat) => downloadRows(fileNames.result(result), rowsWithAnswers(members), format)
  return (
    <Card title={resultTexts.members({ count: members.length })}>
      <Problem error={error} />
      <List items={members} entry={(member) => <Seat key={member.ticket} member={member} change={change} />} />
      {left.length > 0 && (
        <>
          <h3>{answerTexts.left}</h3>
          <List items={left} first={8} entry={(leaver) => <Leaver key={leaver.ticket} leaver={leaver} />} />
          <More unprinted title={messageTexts.toLeavers}>
            <Letters kind="leaving" chosen={{ left: true }} />
          </More>
        </>
      )}
      <div class="row unprinted">
        <SaveSheet label={resultTexts.download} onSave={save} />
        <Button label={resultTexts.print} onClick={() => print()} />
        <PrintContacts label={answerTexts.withContacts} />
      </div>
    </Card>
  )
}

function meetingFacts({ when, where }: Meeting): Fact[] {
  return [
    [meetingTexts.when, when],
    [meetingTexts.where, where],
  ]
}

function MeetingCard() {
  const { call, result, reload } = useResult()
  const { when, where } = result.meeting
  const save = async ({ text }: Entered): Promise<void> => {
    await call('meeting', { when: text('when') ?? '', where: text('where') ?? '' })
    announce(answerTexts.saved)
    reload()
  }
  return (
    <Card title={meetingTexts.title} lead={meetingTexts.lead} unprinted={!when && !where}>
      <Facts facts={meetingFacts(result.meeting)} />
      <More unprinted title={meetingTexts.change}>
        <Form secondary submit={meetingTexts.save} onSubmit={save}>
          <Field name="when" label={meetingTexts.when} maxLength={maxMeetingLength} defaultValue={when} />
          <Field name="where" label={meetingTexts.where} maxLength={maxMeetingLength} defaultValue={where} />
        </Form>
      </More>
    </Card>
  )
}

/** What an assembly above has said of itself. */
function ParentCard({ assembly, seated, names, ...meeting }: Parent) {
  return (
    <Card title={meetingTexts.parent({ assembly })} lead={meetingTexts.named({ count: names.length, seated })}>
      <Facts facts={meetingFacts(meeting)} />
      <Names names={names} />
    </Card>
  )
}

function Waiting({ person }: { person: WaitingPerson }) {
  const { id, place, through, isOffRoster, isAdded, willPass, kind } = person
  const warning = isOffRoster ? waitingTexts.offRoster : willPass && waitingTexts.willPass({ reason: willPass })
  const stranger = through !== null && id === undefined ? waitingTexts.memberOf({ through }) : undefined
  return (
    <Entry name={stranger}>
      {!stranger && (
        <PersonLine person={person}>
          {warning && <Badge tone="warning">{warning}</Badge>} {isAdded && <Badge>{waitingTexts.added}</Badge>}
        </PersonLine>
      )}
      <SourceLine person={person} />
      {waitingTexts.place({ place, through })} {kind && <bdi class="quiet">({said(kindSaid(kind))})</bdi>}
    </Entry>
  )
}

function WaitingCard() {
  const { call, status, result } = useResult()
  const [count, setCount] = useState(3)
  // The one extra tells whether there are more.
  const loaded = useLoaded(() => call('waiting', { first: count + 1 }), [result, count])
  const people = loaded.value?.people ?? []
  const isParent = status.assemblies[0].children.length > 0
  return (
    <Card unprinted title={waitingTexts.title} lead={isParent ? waitingTexts.leadAbove : waitingTexts.lead}>
      {result.balance && <p class="quiet">{balanceTexts.sameKindFirst}</p>}
      {loaded.value ? people.length === 0 && <p>{waitingTexts.empty}</p> : <Pending loaded={loaded} />}
      <List items={people.slice(0, count)} entry={(person) => <Waiting key={person.ticket} person={person} />} />
      {people.length > count && <Button label={words.showMore} onClick={() => setCount(count * 4)} />}
    </Card>
  )
}

function Replacements() {
  const { replacements } = useResult().result
  const [shown, more] = usePaged(replacements.toReversed(), 5)
  const showsAddress = ({ left, joined }: Replaced): boolean =>
    [...left, ...joined].some((one) => one.id && !isNamed(one))
  if (replacements.length === 0) return null
  return (
    <Card title={resultTexts.replacements}>
      <ol class="bullets" reversed start={replacements.length}>
        {shown.map((each) => (
          <li key={each.number} class={showsAddress(each) ? 'private' : ''}>
            {describe(each)}
          </li>
        ))}
      </ol>
      {more}
    </Card>
  )
}

function AboutCard() {
  const { result } = useResult()
  const { rotations, expected } = result
  const terms = resultTexts.facts
  const facts: Fact[] = [
    [terms.round, result.number],
    [terms.population, result.population],
    [terms.odds, said(result.oddsSaid)],
    [terms.until, formatDate(result.term.until)],
    [terms.rotations, texts.formats.allOf(rotations.map(formatDate))],
    [terms.expected, expected && words.part(partsOf(expected))],
    [terms.code, fingerprintOf(result.seed)],
    [terms.fingerprint, codeOf(result.fingerprint)],
  ]
  return (
    <Card title={resultTexts.about} lead={guaranteeTexts.given(result.guarantees)}>
      <Facts facts={facts} />
      <p class="quiet">{resultTexts.codeMeans}</p>
    </Card>
  )
}

function Cards() {
  const { status, result } = useResult()
  const { shares, expected = usualExpected, balance } = result
  // Where few will serve, asking in waves is the first thing to do.
  const asksFirst = isLower(expected, usualExpected)
  const asking = hasLists(result) && <Asking isFirst={asksFirst} />
  return (
    <>
      <Messages messages={[...result.caveatsSaid, ...result.empty.map((each) => seatTexts.empty(each))]} />
      <Messages tone="plain" messages={result.notesSaid.filter(({ code }) => code !== 'seatsWait')} />
      {status.asks.length > 0 && <AskedOfUs />}
      {asksFirst && asking}
      <div class="columns">
        <MembersCard />
        <div class="stack">
          {balance && (
            <Card title={balanceTexts.title} lead={balanceTexts.lead}>
              <MirrorPicture mirror={balance} />
            </Card>
          )}
          <MeetingCard />
          {!result.isAsking && <MessageMembers />}
          {!asksFirst && asking}
          {hasLists(result) && <WaitingCard />}
          <Replacements />
          {result.above.map((above) => (
            <SeatsAbove key={above.assembly} {...above} />
          ))}
          {result.parents.map((parent) => (
            <ParentCard key={parent.assembly} {...parent} />
          ))}
          {shares.length > 0 && (
            <Card title={mapTexts.shares}>
              <Shares shares={shares} seated={result.members.length} />
            </Card>
          )}
          <AboutCard />
        </div>
      </div>
      <PublishRound />
      {hasLists(result) && <Explain key={result.round} />}
    </>
  )
}

function awaitsNews({ awaitingNames, isAsking, members }: Result): boolean {
  const isUnsettled = ({ owner, answer }: SittingMember) => owner && answer.status !== 'accepted'
  return awaitingNames.length > 0 || isAsking || members.some(isUnsettled)
}

function Sitting() {
  const { call, status } = useSession()
  const news = JSON.stringify([status.sitting, status.replacing, status.refusedAsks, status.notices])
  const loaded = useLoaded(() => call('result', {}), [news])
  const { isBusy, value: result, error, reload } = loaded
  // Names, replies and acceptances arrive without any change of status.
  useEffect(() => {
    if (isBusy || (result && !awaitsNews(result))) return
    const timer = setTimeout(reload, newsEveryMs)
    return () => clearTimeout(timer)
  }, [isBusy, result, error])
  if (!result) return <Pending loaded={loaded} label={resultTexts.waiting} />
  return (
    <ResultContext.Provider value={{ result, reload }}>
      <Cards />
    </ResultContext.Provider>
  )
}

export function Seats(): VNode {
  const { status, self } = useSession()
  const { sitting } = status
  return (
    <Page title={resultTexts.title({ name: self.name })}>
      <Steps here="result" />
      <Messages messages={status.noticesSaid} />
      {!sitting && <p>{resultTexts.none}</p>}
      {sitting && !self.isWitness && <Sitting />}
      {sitting && self.isWitness && (
        <>
          <Notice text={resultTexts.witness} />
          <Facts facts={[[resultTexts.facts.fingerprint, sitting.fingerprint && codeOf(sitting.fingerprint)]]} />
          <PublishRound />
        </>
      )}
    </Page>
  )
}
