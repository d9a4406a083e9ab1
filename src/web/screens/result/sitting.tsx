// The members of a sitting assembly, and their comings and goings.

import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { rowsWithAnswers } from '../../../node/members/rows.js'
import type { ContactDetails } from '../../../node/state/contacts.js'
import type { Result as Drawn, SittingMember } from '../../../node/status/result.js'
import { downloadRows } from '../../downloads.js'
import { Button, SaveSheet } from '../../parts/actions.js'
import { Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Code, Facts, Fingerprint, usePaged } from '../../parts/lists.js'
import { MirrorPicture } from '../../parts/mirror.js'
import { Messages, Pending } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import {
  answerTexts,
  balanceTexts,
  fileNames,
  formatDate,
  guaranteeTexts,
  mapTexts,
  partsOf,
  resultTexts,
  said,
  seatTexts,
  texts,
  words,
} from '../../texts.js'
import { AskedOfUs, SeatsAbove } from './above.js'
import { Asking } from './asking.js'
import { useChange } from './changing.js'
import { Explain } from './explaining.js'
import { Leavers } from './leavers.js'
import { OwnMeeting, ParentPanel } from './meeting.js'
import { MessageMembers } from './message-members.js'
import { PublishRound } from './publish-round.js'
import { hasLists, isNamed, Seat } from './seat.js'
import { WaitingList } from './waiting-list.js'

const newsEveryMs = 3000

interface Props {
  result: Drawn
  /** Loads the result again. */
  onSaved(): void
}

function describe({ left, joined }: Record<'left' | 'joined', ContactDetails[]>): string {
  const names = (people: ContactDetails[]): string[] =>
    people.map(({ name, email, id }) => name ?? email ?? id ?? words.someone)
  return resultTexts.replaced({ left: names(left), joined: names(joined) })
}

/** Says who has left and who took their seats, whether this assembly or one below it made the change. */
function useSeatNews({ round, members }: Drawn): void {
  const seen = useRef({ round, members })
  useEffect(() => {
    const before = seen.current
    seen.current = { round, members }
    const without = (some: SittingMember[], others: SittingMember[]): SittingMember[] =>
      some.filter(({ ticket }) => !others.some((other) => other.ticket === ticket))
    const left = without(before.members, members)
    if (before.round === round && left.length > 0)
      announce(describe({ left, joined: without(members, before.members) }))
  }, [members])
}

function Members({ result, onSaved, onContacts }: Props & { onContacts(isPrinted: boolean): void }): VNode {
  const { name, members, left } = result
  const { change, feedback } = useChange()
  useSeatNews(result)
  return (
    <Card title={resultTexts.members({ count: members.length })}>
      {feedback}
      <ul class="entries">
        {members.map((member) => (
          <Seat key={member.ticket} member={member} result={result} onSaved={onSaved} change={change} />
        ))}
      </ul>
      {left.length > 0 && <Leavers result={result} onSaved={onSaved} />}
      <div class="row unprinted">
        <SaveSheet
          label={resultTexts.download}
          onSave={(format) => downloadRows(fileNames.result({ name }), rowsWithAnswers(members), format)}
        />
        <Button label={resultTexts.print} onClick={() => print()} />
        <Tick label={answerTexts.withContacts} onChange={onContacts} />
      </div>
    </Card>
  )
}

function Replacements({ result: { replacements } }: { result: Drawn }): VNode | null {
  const [shown, more] = usePaged(replacements.toReversed(), 5)
  if (replacements.length === 0) return null
  return (
    <Card title={resultTexts.replacements}>
      <ol class="bullets" reversed start={replacements.length}>
        {shown.map((each) => (
          <li
            key={each.number}
            class={[...each.left, ...each.joined].every((one) => isNamed(one) || !one.id) ? '' : 'private'}
          >
            {describe(each)}
          </li>
        ))}
      </ol>
      {more}
    </Card>
  )
}

function Outcome({ result, ...editing }: Props & { onContacts(isPrinted: boolean): void }): VNode {
  const { shares, term, expected, rotations, empty } = result
  const { asks } = useSession().status
  const { facts } = resultTexts
  // Where few will serve, asking in waves is the first thing to do.
  const asksFirst = isLower(expected ?? usualExpected, usualExpected)
  const asking = hasLists(result) && <Asking result={result} onSaved={editing.onSaved} isFirst={asksFirst} />
  return (
    <>
      <Messages messages={result.caveatsSaid} />
      <Messages messages={empty.map((each) => seatTexts.empty(each))} />
      <Messages tone="plain" messages={result.notesSaid.filter(({ code }) => code !== 'seatsWait')} />
      {asks.length > 0 && <AskedOfUs />}
      {asksFirst && asking}
      <div class="columns">
        <Members result={result} {...editing} />
        <div class="stack">
          {result.balance && (
            <Card title={balanceTexts.title} lead={balanceTexts.lead}>
              <MirrorPicture mirror={result.balance} />
            </Card>
          )}
          <OwnMeeting meeting={result.meeting} onSaved={editing.onSaved} />
          {!result.isAsking && <MessageMembers result={result} onSaved={editing.onSaved} />}
          {!asksFirst && asking}
          {hasLists(result) && <WaitingList result={result} />}
          <Replacements result={result} />
          {result.above.map((above) => (
            <SeatsAbove key={above.assembly} {...above} canGiveUp={hasLists(result)} />
          ))}
          {result.parents.map((parent) => (
            <ParentPanel key={parent.assembly} {...parent} />
          ))}
          {shares.length > 0 && (
            <Card title={mapTexts.shares}>
              <Shares shares={shares} seated={result.members.length} />
            </Card>
          )}
          <Card title={resultTexts.about} lead={guaranteeTexts.given(result.guarantees)}>
            <Facts
              facts={[
                [facts.round, result.number],
                [facts.population, result.population],
                [facts.odds, said(result.oddsSaid)],
                [facts.until, formatDate(term.until)],
                [facts.rotations, rotations.length > 0 && texts.formats.allOf(rotations.map(formatDate))],
                [facts.expected, expected && words.part(partsOf(expected))],
                [facts.code, <Fingerprint key={result.seed} of={result.seed} />],
                [facts.fingerprint, <Code key={result.fingerprint} text={result.fingerprint} />],
              ]}
            />
            <p class="quiet">{resultTexts.codeMeans}</p>
          </Card>
        </div>
      </div>
      <PublishRound />
      {hasLists(result) && <Explain key={result.fingerprint} />}
    </>
  )
}

function awaitsNews({ awaitingNames, isAsking, members }: Drawn): boolean {
  return (
    awaitingNames.length > 0 || isAsking || members.some(({ owner, answer }) => owner && answer.status !== 'accepted')
  )
}

function Seated(): VNode {
  const { call, status } = useSession()
  const [hasContacts, setContacts] = useState(false)
  const loaded = useLoaded(
    () => call('result', {}),
    [JSON.stringify([status.sitting, status.replacing, status.refusedAsks, status.notices])],
  )
  // Names, replies and acceptances arrive without any change of status.
  useEffect(() => {
    if (loaded.isBusy || (loaded.value && !awaitsNews(loaded.value))) return
    const timer = setTimeout(loaded.reload, newsEveryMs)
    return () => clearTimeout(timer)
  }, [loaded.isBusy, loaded.value, loaded.error])
  if (!loaded.value) return <Pending loaded={loaded} label={resultTexts.waiting} />
  return (
    <div class={hasContacts ? 'stack' : 'stack without-contacts'}>
      <Outcome result={loaded.value} onSaved={loaded.reload} onContacts={setContacts} />
    </div>
  )
}

export function Sitting(): VNode {
  const { self, status } = useSession()
  if (!self.isWitness) return <Seated />
  const fingerprint = status.sitting?.fingerprint
  return (
    <>
      <Messages tone="plain" messages={[resultTexts.witness]} />
      {fingerprint && (
        <Facts facts={[[resultTexts.facts.fingerprint, <Code key={fingerprint} text={fingerprint} />]]} />
      )}
      <PublishRound isWitness />
    </>
  )
}
