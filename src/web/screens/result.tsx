// Who sits in this assembly.

import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Result as Drawn, SittingMember } from '../../node/views/result.js'
import { resultRows } from '../../roster/exports.js'
import { hrefOf } from '../address-bar.js'
import { downloadCsv } from '../downloads.js'
import { Action, Button } from '../parts/actions.js'
import { announce, Card, Page } from '../parts/frame.js'
import { Entry, Facts, Fingerprint, nameOf, PersonLine } from '../parts/lists.js'
import { Messages, Notice, Pending } from '../parts/notices.js'
import { Shares } from '../parts/shares.js'
import { useSession } from '../session.js'
import { useLoaded } from '../tasks.js'
import { formatDate, words } from '../texts/common.js'
import { guaranteeTexts, mapTexts } from '../texts/federation.js'
import { resultTexts } from '../texts/result.js'
import { Publish } from './publish.js'

const namesEveryMs = 3000

function Seat({ member, result }: { member: SittingMember; result: Drawn }): VNode {
  const { call } = useSession()
  const name = nameOf(member)
  const vacate = async (): Promise<void> => {
    await call('vacate', { person: member.ticket })
    announce(resultTexts.vacated(name))
  }
  const label = resultTexts.vacate
  const action = result.members.includes(member) && (
    <Action
      label={label}
      fullLabel={words.actionOn(label, name)}
      confirm={resultTexts.confirmVacate(name)}
      onClick={vacate}
    />
  )
  return (
    <Entry actions={action}>
      <PersonLine person={member} />
      <span class="quiet block">{resultTexts.origin(member, result)}</span>
    </Entry>
  )
}

function Sitting({ result }: { result: Drawn }): VNode {
  const { name, members, vacated, shares, awaitingNames, term } = result
  const { call, self } = useSession()
  const { facts } = resultTexts
  const save = (): void => {
    downloadCsv(`${name}-result`, resultRows(members))
  }
  const seats = (people: SittingMember[]): VNode => (
    <ul class="entries">
      {people.map((member) => (
        <Seat key={member.ticket} member={member} result={result} />
      ))}
    </ul>
  )
  return (
    <>
      <Messages
        messages={[...result.caveats, ...(awaitingNames.length > 0 ? [resultTexts.awaitingNames(awaitingNames)] : [])]}
      />
      <Messages tone="plain" messages={result.notes} />
      <div class="columns">
        <Card title={resultTexts.members(members.length)}>
          {seats(members)}
          <div class="row unprinted">
            <Button label={resultTexts.download} onClick={save} />
            <Button label={resultTexts.print} onClick={() => print()} />
          </div>
          {vacated.length > 0 && (
            <>
              <h3>{resultTexts.gone}</h3>
              {seats(vacated)}
              <a class="unprinted" href={hrefOf('round')}>
                {resultTexts.fill}
              </a>
            </>
          )}
        </Card>
        <div class="stack">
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
              ]}
            />
            <p class="quiet">{resultTexts.codeMeans}</p>
          </Card>
        </div>
      </div>
      <Publish
        name={name}
        transcript={async () => (await call('export', {})).transcript}
        receipts={self.members > 0 ? async () => (await call('receipts', {})).receipts : undefined}
      />
    </>
  )
}

function Loading(): VNode {
  const { call, status } = useSession()
  const [tries, setTries] = useState(0)
  const loaded = useLoaded(() => call('result', {}), [status.sitting?.round, status.sitting?.vacant, tries])
  // Names arrive without any change of status.
  useEffect(() => {
    if (loaded.isBusy || loaded.value?.awaitingNames.length === 0) return
    const timer = setTimeout(() => setTries(tries + 1), namesEveryMs)
    return () => clearTimeout(timer)
  }, [loaded])
  return loaded.value ? <Sitting result={loaded.value} /> : <Pending loaded={loaded} label={resultTexts.waiting} />
}

export function Result(): VNode {
  const { status, self } = useSession()
  return (
    <Page title={resultTexts.title(self.name)}>
      {status.sitting ? (
        <Loading />
      ) : (
        <Notice>
          <p>{resultTexts.none}</p>
          <a class="button" href={hrefOf('round')}>
            {resultTexts.toRound}
          </a>
        </Notice>
      )}
    </Page>
  )
}
