// The members of a sitting assembly, and their comings and goings.
import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { Message } from '../../../messages/message.js'
import { rowsWithAnswers } from '../../../node/members/rows.js'
import type { Result as Drawn, SittingMember } from '../../../node/status/result.js'
import { hrefOf } from '../../address-bar.js'
import { downloadRows } from '../../downloads.js'
import { Action, Button, SaveSheet } from '../../parts/actions.js'
import { Tick } from '../../parts/fields.js'
import { announce, Card } from '../../parts/frame.js'
import { Code, Entry, Facts, Fingerprint, nameOf, usePaged } from '../../parts/lists.js'
import { Messages, Pending, Problem } from '../../parts/notices.js'
import { Shares } from '../../parts/shares.js'
import { useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'
import {
  answerTexts,
  fileNames,
  filled,
  formatDate,
  guaranteeTexts,
  mapTexts,
  resultTexts,
  said,
  words,
} from '../../texts.js'
import { Replacing } from '../round/replacing.js'
import { MessageMembers } from './message-members.js'
import { PublishRound } from './publish-round.js'
import { Holder, isNamed, Seat } from './seat.js'

const namesEveryMs = 3000

interface Props {
  result: Drawn
  /** Loads the result again. */
  onSaved(): void
}

function Holders({ people }: { people: Drawn['left'] }): VNode {
  return (
    <ul class="entries">
      {people.map((person) => (
        <Entry key={person.ticket}>
          <Holder person={person} />
        </Entry>
      ))}
    </ul>
  )
}

function Members({ result, onSaved, onContacts }: Props & { onContacts(isPrinted: boolean): void }): VNode {
  const { name, members, vacated, version } = result
  const { call, status } = useSession()
  // The task is the list's, since a member's button disappears with them, and its error would too.
  const { error, isBusy, run } = useTask()
  const replace = (): Promise<void> => run(() => call('replace', {}))
  const canReplace = version > 1
  const label = canReplace ? resultTexts.replace : resultTexts.vacate
  const leave = async (member: SittingMember): Promise<void> => {
    await call('vacate', { person: member.ticket })
    announce(resultTexts.vacated({ name: nameOf(member) }))
    if (canReplace) await replace()
  }
  const [unreplaced, setUnreplaced] = useState<Message | null>(null)
  const decline = (member: SittingMember, note: string): Promise<void> =>
    run(async () => {
      const answered = await call('answer', { people: [member.ticket], status: 'declined', note }).finally(onSaved)
      setUnreplaced(canReplace ? answered.unreplaced : null)
      if (answered.unreplaced) announce(resultTexts.vacated({ name: nameOf(member) }))
    })
  const isVacant = (ticket: string): boolean => vacated.some((each) => each.ticket === ticket)
  const leavers = result.left.filter(({ ticket }) => isVacant(ticket))
  const replaced = result.left.filter(({ ticket }) => !isVacant(ticket))
  const actionOn = (member: SittingMember): VNode => (
    <Action
      label={label}
      subject={nameOf(member)}
      confirm={filled(resultTexts.confirmLeaving, { name: nameOf(member), canReplace })}
      onClick={() => leave(member)}
    />
  )
  const isAsked = isBusy || status.replacing.some(({ assembly }) => assembly === name)
  const [{ children }] = status.assemblies
  const below = status.assemblies.filter((each) => children.includes(each.name) && each.lastRound?.vacant)
  const isShort = members.length < Math.min(result.seats, result.population)
  return (
    <Card title={resultTexts.members({ count: members.length })}>
      <Problem error={error} />
      {isShort && unreplaced && error === undefined && <Messages messages={[unreplaced]} />}
      <ul class="entries">
        {members.map((member) => (
          <Seat
            key={member.ticket}
            member={member}
            result={result}
            onSaved={onSaved}
            action={actionOn(member)}
            onDecline={(note) => decline(member, note)}
          />
        ))}
      </ul>
      {vacated.length > 0 && <h3>{resultTexts.gone}</h3>}
      <Holders people={leavers} />
      {!canReplace && <p class="quiet unprinted">{resultTexts.olderTerm}</p>}
      {canReplace && vacated.length > 0 && below.length > 0 && (
        <p class="quiet unprinted">{resultTexts.vacantBelow({ names: below.map((each) => each.name) })}</p>
      )}
      {isShort && !isAsked && (
        <div class="row unprinted">
          {canReplace && <Button primary label={resultTexts.replaceAll} onClick={replace} />}
          <a href={hrefOf('round')}>{resultTexts.fill}</a>
        </div>
      )}
      {replaced.length > 0 && <h3>{answerTexts.left}</h3>}
      <Holders people={replaced} />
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

function describe({ left, joined }: Drawn['replacements'][number]): string {
  const names = (people: typeof left): string[] =>
    people.map(({ name, email, id }) => name ?? email ?? id ?? words.someone)
  return resultTexts.replaced({ left: names(left), joined: names(joined) })
}

function Replacements({ result: { replacements } }: { result: Drawn }): VNode | null {
  const [shown, more] = usePaged(replacements.toReversed(), 5)
  const seen = useRef(replacements.length)
  useEffect(() => {
    if (replacements.length > seen.current) announce(describe(shown[0]))
    seen.current = replacements.length
  }, [replacements.length])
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
  const { shares, awaitingNames, term } = result
  const { facts } = resultTexts
  return (
    <>
      <Messages
        messages={[
          ...result.caveatsSaid,
          ...(awaitingNames.length > 0 ? [resultTexts.awaitingNames({ names: awaitingNames })] : []),
        ]}
      />
      <Messages tone="plain" messages={result.notesSaid} />
      <Replacing />
      <div class="columns">
        <Members result={result} {...editing} />
        <div class="stack">
          <MessageMembers result={result} onSaved={editing.onSaved} />
          <Replacements result={result} />
          {result.above.map(({ assembly, people }) => (
            <Card
              key={assembly}
              title={answerTexts.above({ assembly })}
              lead={people.length > 0 ? undefined : answerTexts.noneAbove}
            >
              <Holders people={people} />
            </Card>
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
                [facts.code, <Fingerprint key={result.seed} of={result.seed} />],
                [facts.fingerprint, <Code key={result.fingerprint} text={result.fingerprint} />],
              ]}
            />
            <p class="quiet">{resultTexts.codeMeans}</p>
          </Card>
        </div>
      </div>
      <PublishRound />
    </>
  )
}

function Seated(): VNode {
  const { call, status } = useSession()
  const [hasContacts, setContacts] = useState(false)
  const loaded = useLoaded(() => call('result', {}), [JSON.stringify([status.sitting, status.replacing])])
  // Names arrive without any change of status.
  useEffect(() => {
    if (loaded.isBusy || loaded.value?.awaitingNames.length === 0) return
    const timer = setTimeout(loaded.reload, namesEveryMs)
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
