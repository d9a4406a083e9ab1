// Who is next, if a seat falls vacant.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { kindSaid } from '../../../core/selection/census/kinds.js'
import type { Result } from '../../../node/status/result.js'
import type { WaitingPerson } from '../../../node/status/waiting.js'
import { Button } from '../../parts/actions.js'
import { Card } from '../../parts/frame.js'
import { Entry, PersonLine, SourceLine } from '../../parts/lists.js'
import { Badge, Pending } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { balanceTexts, said, waitingTexts, words } from '../../texts.js'

function Waiting({ person }: { person: WaitingPerson }): VNode {
  const { id, place, through, isOffRoster, isAdded, willPass, kind } = person
  return (
    <Entry>
      {through !== null && id === undefined ? (
        <span class="strong">{waitingTexts.memberOf({ through })}</span>
      ) : (
        <PersonLine person={person}>
          {isOffRoster && <Badge tone="warning">{waitingTexts.offRoster}</Badge>}{' '}
          {willPass && !isOffRoster && <Badge tone="warning">{waitingTexts.willPass({ reason: willPass })}</Badge>}{' '}
          {isAdded && <Badge>{waitingTexts.added}</Badge>}
        </PersonLine>
      )}
      <SourceLine person={person} />
      <span class="block">
        {waitingTexts.place({ place, through })} {kind && <bdi class="quiet">({said(kindSaid(kind))})</bdi>}
      </span>
    </Entry>
  )
}

export function WaitingList({ result }: { result: Result }): VNode {
  const { call, status } = useSession()
  const [count, setCount] = useState(3)
  // The one extra tells whether there are more.
  const loaded = useLoaded(() => call('waiting', { first: count + 1 }), [result, count])
  const people = loaded.value?.people ?? []
  const isParent = status.assemblies[0].children.length > 0
  return (
    <Card unprinted title={waitingTexts.title} lead={isParent ? waitingTexts.leadAbove : waitingTexts.lead}>
      {result.balance && <p class="quiet">{balanceTexts.sameKindFirst}</p>}
      <Pending loaded={loaded} label={words.loading} />
      {loaded.value && people.length === 0 && <p>{waitingTexts.empty}</p>}
      <ol class="entries">
        {people.slice(0, count).map((person) => (
          <Waiting key={person.ticket} person={person} />
        ))}
      </ol>
      {people.length > count && (
        <div class="row">
          <Button label={words.showMore} onClick={() => setCount(count * 4)} />
        </div>
      )}
    </Card>
  )
}
