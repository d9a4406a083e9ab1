// Keeping in step through any mail or chat program.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Received } from '../../node/running/by-file.js'
import { hrefOf } from '../address-bar.js'
import { download } from '../downloads.js'
import { Action } from '../parts/actions.js'
import { FileDrop } from '../parts/fields.js'
import { Card } from '../parts/frame.js'
import { Entry, Fingerprint } from '../parts/lists.js'
import { Badge, Notice, Problem, Progress } from '../parts/notices.js'
import { useSession } from '../session.js'
import { useTask } from '../tasks.js'
import { byFileTexts, joinTexts } from '../texts.js'
import { readInput } from '../workers/files.js'

/** Closing the share sheet is no failure. */
function share(file: File): Promise<void> {
  return navigator.share({ files: [file] }).catch((error: Error) => {
    if (error.name !== 'AbortError') download(file.name, file)
  })
}

function Sending(): VNode {
  const { call, status, device } = useSession()
  const [made, setMade] = useState<{ file: File; to: string[]; canShare: boolean }>()
  const make = async (): Promise<void> => {
    const { file: text, to } = await call('send', {})
    // A share sheet takes only a few kinds of file, and plain text is one. The name says nothing of who wrote it.
    const file = new File([text], byFileTexts.fileName(new Date()), { type: 'text/plain' })
    // A page on plain http has no share sheet.
    const canShare = device.kind === 'browser' && navigator.canShare?.({ files: [file] }) === true
    setMade({ file, canShare, to: to.map(({ name }) => name) })
    if (!canShare) download(file.name, file)
  }
  const isDue = status.reach.turns.some(({ turn }) => turn === 'ours')
  return (
    <>
      <div class="row">
        <Action primary={isDue} label={byFileTexts.make} onClick={make} />
      </div>
      {made && !isDue && (
        <Notice tone="good">
          <p role="status">{(made.canShare ? byFileTexts.ready : byFileTexts.saved)(made.to)}</p>
          {/* A browser opens the sheet only straight after a tap, and making the file may take longer. */}
          {made.canShare && <Action primary label={byFileTexts.share} onClick={() => share(made.file)} />}
        </Notice>
      )}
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
      setReceived(await call('receive', { file: new TextDecoder().decode((await readInput(file)).bytes) }))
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
        <Notice>
          <p>{mustDecide ? byFileTexts.decide : byFileTexts.conveneFirst}</p>
          <a class="button" href={hrefOf('round')}>
            {byFileTexts.goRound}
          </a>
        </Notice>
      )}
      {(turns.length > 0 || status.assemblies.length > 1) && <Sending key={opened} />}
      <FileDrop {...byFileTexts.open} onFile={open} />
      {isBusy && <Progress label={byFileTexts.opening} />}
      <Problem error={error} />
      {received && (
        <Notice tone="good">
          <p role="status">
            {byFileTexts.received(received)}{' '}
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

export function TurnNotice(): VNode | null {
  const { turns } = useSession().status.reach
  const [ours, theirs] = ['ours', 'theirs'].map((whose) =>
    turns.filter(({ turn }) => turn === whose).map(({ name }) => name),
  )
  if (ours.length + theirs.length === 0) return null
  return (
    <Notice tone={ours.length > 0 ? 'warning' : 'plain'}>
      <p>{ours.length > 0 ? byFileTexts.ourTurn(ours) : byFileTexts.theirTurn(theirs)}</p>
      <a class="button" href={hrefOf('links')}>
        {ours.length > 0 ? byFileTexts.goSend : byFileTexts.goOpen}
      </a>
    </Notice>
  )
}
