// Keeping in step through any mail or chat program.

import type { ComponentChildren, VNode } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Received } from '../../../node/running/by-file.js'
import { download } from '../../downloads.js'
import { Action, LinkButton } from '../../parts/actions.js'
import { FileDrop } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Entry, fingerprintOf, List } from '../../parts/lists.js'
import { Badge, Notice, Problem, Progress } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { byFileTexts, fileNames, hostingTexts, joinTexts } from '../../texts.js'
import { bytesOf } from '../../workers/files.js'

/** Closing the share sheet is no failure. */
function share(file: File): Promise<void> {
  return navigator.share({ files: [file] }).catch((error: Error) => {
    if (error.name !== 'AbortError') download(file.name, file)
  })
}

/** Hands over a file for other organisers: into the downloads, or on a phone to the share sheet. `news` says which. */
export function useDelivery(): { news?: VNode; deliver(text: string, to: { name: string }[]): void } {
  const { device } = useSession()
  const [news, setNews] = useState<VNode>()
  const deliver = (text: string, to: { name: string }[]): void => {
    // A share sheet takes only a few kinds of file, and plain text is one. The name says nothing of who wrote it.
    const time = new Date().toISOString().slice(0, 19).replace(/\D/g, '-')
    const file = new File([text], `${fileNames.news({ time })}.txt`, { type: 'text/plain' })
    // A page on plain http has no share sheet.
    const canShare = device.kind === 'browser' && navigator.canShare?.({ files: [file] }) === true
    if (!canShare) download(file.name, file)
    setNews(
      <Notice tone="good" text={byFileTexts[canShare ? 'ready' : 'saved']({ names: to.map(({ name }) => name) })}>
        {/* A browser opens the sheet only straight after a tap, and making the file may take longer. */}
        {canShare && <Action primary label={byFileTexts.share} onClick={() => share(file)} />}
      </Notice>,
    )
  }
  return { news, deliver }
}

/** Good news of a new link, with the other end's fingerprint to compare. */
export function Linked({ text, peer, children }: { text: string; peer: string; children?: ComponentChildren }): VNode {
  return (
    <Notice tone="good">
      <p role="status">
        <span class="strong">{text}</span> {joinTexts.compare} {fingerprintOf(peer)}
      </p>
      {children}
    </Notice>
  )
}

function Sending() {
  const { call, status } = useSession()
  const { news, deliver } = useDelivery()
  const make = () => call('send', {}).then(({ file, to }) => deliver(file, to))
  const isDue = status.reach.turns.some(({ turn }) => turn === 'ours')
  return (
    <>
      <Action primary={isDue} label={byFileTexts.make} onClick={make} />
      {!isDue && news}
    </>
  )
}

function Opened({ received }: { received: Received }) {
  const { name, key } = received.from
  const text = received.runsHere ? hostingTexts.takenOver({ name }) : byFileTexts.received({ ...received, name })
  return received.joined ? <Linked text={text} peer={key} /> : <Notice tone="good" text={text} />
}

const tones = { nobody: 'good', theirs: 'plain', ours: 'warning', consent: 'warning' } as const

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
  const entry = ({ key, name, turn }: (typeof turns)[number]) => (
    <Entry key={key} name={name}>
      <Badge tone={tones[turn]}>{byFileTexts.turns[turn]}</Badge>
    </Entry>
  )
  return (
    <Card title={byFileTexts.title} lead={byFileTexts.lead}>
      <List items={turns} entry={entry} />
      {(mustDecide || (received?.joined && status.round.phase === 'none')) && (
        <Notice text={mustDecide ? byFileTexts.decide : byFileTexts.conveneFirst}>
          <LinkButton to="round" label={byFileTexts.goRound} />
        </Notice>
      )}
      {(turns.length > 0 || status.assemblies.length > (status.household?.length ?? 1)) && <Sending key={opened} />}
      <FileDrop {...byFileTexts.open} onFile={open} />
      {isBusy && <Progress label={byFileTexts.opening} />}
      <Problem error={error} />
      {received && <Opened received={received} />}
    </Card>
  )
}

/** During a round by file, the Round page also shows the card for sending and opening. */
export function FileTurn(): ComponentChildren {
  const { reach, round } = useSession().status
  const isDrawing = round.phase !== 'none' && !round.actions.includes('consent')
  // Once shown, the card stays, so that the outcome of the last file can still be read.
  const wasDue = useRef(false)
  wasDue.current = isDrawing && (wasDue.current || reach.turns.some(({ turn }) => turn !== 'nobody'))
  return wasDue.current && reach.turns.length > 0 && <ByFileCard />
}
