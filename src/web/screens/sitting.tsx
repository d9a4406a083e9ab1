// The members of a sitting assembly, and their comings and goings.
import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { Result as Drawn, SittingMember } from '../../node/views/result.js'
import { resultRows } from '../../roster/exports.js'
import { hrefOf } from '../address-bar.js'
import { downloadCsv } from '../downloads.js'
import { Action, Button } from '../parts/actions.js'
import { announce, Card } from '../parts/frame.js'
import { Code, Entry, Facts, Fingerprint, nameOf, PersonLine, usePart } from '../parts/lists.js'
import { Badge, Messages, Pending, Problem } from '../parts/notices.js'
import { Shares } from '../parts/shares.js'
import { useSession } from '../session.js'
import { useLoaded, useTask } from '../tasks.js'
import { formatDate, guaranteeTexts, mapTexts, resultTexts, words } from '../texts.js'
import { PublishRound } from './publish-round.js'
import { Replacing } from './replacing.js'

const namesEveryMs = 3000

function Seat({ member, result, action }: { member: SittingMember; result: Drawn; action?: VNode }): VNode {
  return (
    <Entry actions={action}>
      <PersonLine person={member}>{member.replacement && <Badge>{resultTexts.replacement}</Badge>}</PersonLine>
      <span class="quiet block">{resultTexts.origin(member, result)}</span>
    </Entry>
  )
}

function Members({ result }: { result: Drawn }): VNode {
  const { name, members, vacated, version } = result
  const { call, status } = useSession()
  // It is not the button's own task, since the button goes with the member, and would take an error along.
  const { error, isBusy, run } = useTask()
  const replace = (): Promise<void> => run(() => call('replace', {}))
  const canReplace = version > 1
  const label = canReplace ? resultTexts.replace : resultTexts.vacate
  const leave = async (member: SittingMember): Promise<void> => {
    await call('vacate', { person: member.ticket })
    announce(resultTexts.vacated(nameOf(member)))
    if (canReplace) await replace()
  }
  const actionOn = (member: SittingMember): VNode => (
    <Action
      label={label}
      fullLabel={words.actionOn(label, nameOf(member))}
      confirm={resultTexts.confirmLeaving(nameOf(member), canReplace)}
      onClick={() => leave(member)}
    />
  )
  const isAsked = isBusy || status.replacing.some(({ assembly }) => assembly === name)
  const [{ children }] = status.assemblies
  const below = status.assemblies.filter((each) => children.includes(each.name) && each.lastRound?.vacant)
  const isShort = members.length < Math.min(result.seats, result.population)
  return (
    <Card title={resultTexts.members(members.length)}>
      <Problem error={error} />
      <ul class="entries">
        {members.map((member) => (
          <Seat key={member.ticket} member={member} result={result} action={actionOn(member)} />
        ))}
      </ul>
      {vacated.length > 0 && <h3>{resultTexts.gone}</h3>}
      <ul class="entries">
        {vacated.map((member) => (
          <Seat key={member.ticket} member={member} result={result} />
        ))}
      </ul>
      {!canReplace && <p class="quiet unprinted">{resultTexts.olderTerm}</p>}
      {canReplace && vacated.length > 0 && below.length > 0 && (
        <p class="quiet unprinted">{resultTexts.vacantBelow(below.map((each) => each.name))}</p>
      )}
      {isShort && !isAsked && (
        <div class="row unprinted">
          {canReplace && <Button primary label={resultTexts.replaceAll} onClick={replace} />}
          <a href={hrefOf('round')}>{resultTexts.fill}</a>
        </div>
      )}
      <div class="row unprinted">
        <Button label={resultTexts.download} onClick={() => downloadCsv(`${name}-result`, resultRows(members))} />
        <Button label={resultTexts.print} onClick={() => print()} />
      </div>
    </Card>
  )
}

function Replacements({ result: { replacements } }: { result: Drawn }): VNode | null {
  const [shown, more] = usePart(replacements.toReversed(), 5)
  const seen = useRef(replacements.length)
  useEffect(() => {
    if (replacements.length > seen.current) announce(resultTexts.replaced(shown[0]))
    seen.current = replacements.length
  }, [replacements.length])
  if (replacements.length === 0) return null
  return (
    <Card title={resultTexts.replacements}>
      <ol class="bullets" reversed start={replacements.length}>
        {shown.map((each) => (
          <li key={each.number}>{resultTexts.replaced(each)}</li>
        ))}
      </ol>
      {more}
    </Card>
  )
}

function Outcome({ result }: { result: Drawn }): VNode {
  const { shares, awaitingNames, term } = result
  const { facts } = resultTexts
  return (
    <>
      <Messages
        messages={[...result.caveats, ...(awaitingNames.length > 0 ? [resultTexts.awaitingNames(awaitingNames)] : [])]}
      />
      <Messages tone="plain" messages={result.notes} />
      <Replacing />
      <div class="columns">
        <Members result={result} />
        <div class="stack">
          <Replacements result={result} />
          {shares.length > 0 && (
            <Card title={mapTexts.shares}>
              <Shares shares={shares} />
            </Card>
          )}
          <Card title={resultTexts.about} lead={guaranteeTexts.given(result.guarantees)}>
            <Facts
              facts={[
                [facts.round, result.number],
                [facts.population, result.population],
                [facts.odds, result.odds],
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
  const [tries, setTries] = useState(0)
  const loaded = useLoaded(() => call('result', {}), [JSON.stringify([status.sitting, status.replacing]), tries])
  // Names arrive without any change of status.
  useEffect(() => {
    if (loaded.isBusy || loaded.value?.awaitingNames.length === 0) return
    const timer = setTimeout(() => setTries(tries + 1), namesEveryMs)
    return () => clearTimeout(timer)
  }, [loaded])
  return loaded.value ? <Outcome result={loaded.value} /> : <Pending loaded={loaded} label={resultTexts.waiting} />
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
