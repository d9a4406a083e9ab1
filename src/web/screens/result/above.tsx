// Seats that pass between assemblies: those that our people hold above, and who has asked whom to give one up.
import type { VNode } from 'preact'
import type { Result } from '../../../node/status/result.js'
import type { Status } from '../../../node/status/status.js'
import { Action } from '../../parts/actions.js'
import { announce, Card } from '../../parts/frame.js'
import { Entry, nameOf, PersonLine } from '../../parts/lists.js'
import { useSession } from '../../session.js'
import { answerTexts, askTexts, filled, seatTexts } from '../../texts.js'
import { type Change, GiveUp, useChange } from './changing.js'
import { Holder } from './seat.js'

type Ask = Status['asks'][number]

/** Gives up a seat in an assembly above. The member stays in this one. */
function GiveUpAbove({ seat, change }: { seat: Ask; change: Change }): VNode {
  const { call } = useSession()
  const { assembly, ticket } = seat
  const name = nameOf(seat)
  return (
    <GiveUp
      label={seatTexts.giveUp}
      subject={name}
      question={filled(seatTexts.confirmAbove, { name, assembly })}
      onGiveUp={(reason) =>
        change(async () => {
          const { above } = await call('vacate', { person: ticket, above: assembly, reason })
          const joined = above.filter((each) => each.assembly === assembly).flatMap((each) => each.joined)
          announce(seatTexts.leftAbove({ name, assembly, joined: joined.map(nameOf) }))
        })
      }
    />
  )
}

export function AskedOfUs(): VNode {
  const { call, status } = useSession()
  const { change, feedback } = useChange()
  const keep = async (ask: Ask): Promise<void> => {
    await call('keep', { person: ask.ticket, above: ask.assembly })
    announce(askTexts.kept({ name: nameOf(ask), assembly: ask.assembly }))
  }
  const actionsOn = (ask: Ask): VNode => (
    <>
      <GiveUpAbove seat={ask} change={change} />
      <Action label={askTexts.keep} subject={nameOf(ask)} onClick={() => keep(ask)} />
    </>
  )
  return (
    <Card unprinted title={askTexts.title({ count: status.asks.length })} lead={askTexts.lead}>
      {feedback}
      <ul class="entries">
        {status.asks.map((ask) => (
          <Entry key={`${ask.assembly} ${ask.ticket}`} actions={actionsOn(ask)}>
            <PersonLine person={ask} />
            {askTexts.by({ assembly: ask.assembly })}
          </Entry>
        ))}
      </ul>
    </Card>
  )
}

export function SeatsAbove({ assembly, people, canGiveUp }: Result['above'][number] & { canGiveUp: boolean }): VNode {
  const { change, feedback } = useChange()
  return (
    <Card title={answerTexts.above({ assembly })} lead={people.length > 0 ? undefined : answerTexts.noneAbove}>
      {feedback}
      <ul class="entries">
        {people.map((person) => (
          <Entry
            key={person.ticket}
            actions={canGiveUp && person.isOurs && <GiveUpAbove seat={{ ...person, assembly }} change={change} />}
          >
            <Holder person={person} />
          </Entry>
        ))}
      </ul>
    </Card>
  )
}
