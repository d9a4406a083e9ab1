// Keeping in step through any mail or chat program.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Received } from '../../../node/running/by-file.js'
import { Action } from '../../parts/actions.js'
import { FileDrop } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Entry, Fingerprint } from '../../parts/lists.js'
import { Badge, NextStep, Notice, Problem, Progress } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { byFileTexts, hostingTexts, joinTexts } from '../../texts.js'
import { bytesOf } from '../../workers/files.js'
import { Delivered, useDelivery } from './outgoing.js'

function Sending(): VNode {
  const { call, status } = useSession()
  const { delivery, deliver } = useDelivery()
  const make = async (): Promise<void> => {
    const { file, to } = await call('send', {})
    deliver(file, to)
  }
  const isDue = status.reach.turns.some(({ turn }) => turn === 'ours')
  return (
    <>
      <Action primary={isDue} label={byFileTexts.make} onClick={make} />
      {delivery && !isDue && <Delivered {...delivery} />}
    </>
  )
}

export function ByFileCard(): VNode {
  const { call, status } = useSession()
  const { isBusy, error, run } = useTask()
  const [received, setReceived] = useState<Received>()
  // A file that was made before the last one was opened is out of date.
  const [opened, setOpened] = useState(0)
  const open = (file: File): Promise<void> =>
    run(async () => {
      setReceived(undefined)
      setOpened(opened + 1)
      setReceived(await call('receive', { file: new TextDecoder().decode(await bytesOf(file)) }))
    })
  const { turns } = status.reach
  const mustDecide = turns.some(({ turn }) => turn === 'consent')
  return (
    <Card title={byFileTexts.title} lead={byFileTexts.lead}>
      {turns.length > 0 && (
        <ul class="entries">
          {turns.map(({ key, name, turn }) => (
            <Entry key={key}>
              <bdi class="strong">{name}</bdi>{' '}
              <Badge tone={turn === 'nobody' ? 'good' : turn === 'theirs' ? 'plain' : 'warning'}>
                {byFileTexts.turns[turn]}
              </Badge>
            </Entry>
          ))}
        </ul>
      )}
      {(mustDecide || (received?.joined && status.round.phase === 'none')) && (
        <NextStep
          text={mustDecide ? byFileTexts.decide : byFileTexts.conveneFirst}
          link={byFileTexts.goRound}
          to="round"
        />
      )}
      {(turns.length > 0 || status.assemblies.length > (status.household?.length ?? 1)) && <Sending key={opened} />}
      <FileDrop {...byFileTexts.open} onFile={open} />
      {isBusy && <Progress label={byFileTexts.opening} />}
      <Problem error={error} />
      {received && (
        <Notice tone="good">
          <p role="status">
            {received.runsHere
              ? hostingTexts.takenOver({ name: received.from.name })
              : byFileTexts.received({ ...received, name: received.from.name })}{' '}
            {received.joined && (
              <>
                {joinTexts.compare} <Fingerprint of={received.from.key} />
              </>
            )}
          </p>
        </Notice>
      )}
    </Card>
  )
}
