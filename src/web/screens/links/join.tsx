// Answering an invitation, whether it was pasted in or opened as a link.
import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { AssemblyError, ensure } from '../../../errors.js'
import { fileAddress, isSocket } from '../../../node/network/hosts.js'
import type { Invitation } from '../../../node/network/invitation.js'
import type { Joined } from '../../../node/running/links.js'
import { forgetInvitation } from '../../address-bar.js'
import { Action, Button, Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { Fingerprint } from '../../parts/lists.js'
import { Notice, Problem, Progress } from '../../parts/notices.js'
import { type Session, useSession } from '../../session.js'
import { type Loaded, useLoaded, useTask } from '../../tasks.js'
import { filled, hostingTexts, joinTexts, words } from '../../texts.js'

async function read(text: string): Promise<Invitation> {
  return (await import('../../../node/network/invitation.js')).readInvitation(text)
}

export function useInvitation(text: string): Loaded<Invitation> {
  return useLoaded(() => read(text), [text])
}

/** Joins by network or by file. A browser first checks that it can dial one of the addresses, to give a precise error. */
async function join({ device, call, status }: Session, target: string): Promise<Joined> {
  const isByFile =
    status.reach.offline || (!target.startsWith('/') && (await read(target)).addresses.includes(fileAddress))
  if (isByFile) return call('join', { target, byFile: true })
  if (device.kind === 'browser' && !target.startsWith('/')) {
    const sockets = (await read(target)).addresses.filter(isSocket)
    ensure(sockets.length > 0, 'peer-unreachable', joinTexts.noSocket)
    const isUsable = (address: string): boolean => /\/(tls|wss)\b|^\/ip4\/127\./.test(address)
    ensure(location.protocol !== 'https:' || sockets.some(isUsable), 'peer-unreachable', joinTexts.noSecureSocket)
  }
  return call('join', { target })
}

function Outcome({ joined: { status, parent, byFile } }: { joined: Joined }): VNode {
  return (
    <p role="status">
      <span class="strong">{byFile ? joinTexts.askedByFile(parent) : filled(joinTexts.outcomes, parent)[status]}</span>{' '}
      {joinTexts.compare} <Fingerprint of={parent.key} />
    </p>
  )
}

function isUnreachable(error: unknown): boolean {
  return error instanceof AssemblyError && error.code === 'peer-unreachable'
}

function ByFileInstead({ target, onJoined }: { target: string; onJoined(joined: Joined): void }): VNode {
  const { call } = useSession()
  return (
    <Action label={joinTexts.byFile} onClick={async () => onJoined(await call('join', { target, byFile: true }))} />
  )
}

export function JoinCard(): VNode {
  const session = useSession()
  const [joined, setJoined] = useState<Joined>()
  const [unreached, setUnreached] = useState('')
  const [attempt, setAttempt] = useState(0)
  const finish = (outcome: Joined): void => {
    setJoined(outcome)
    setUnreached('')
    setAttempt(attempt + 1)
  }
  return (
    <Card title={joinTexts.title} lead={joinTexts.lead}>
      <Form
        key={attempt}
        submit={joinTexts.submit}
        waiting={joinTexts.waiting}
        onSubmit={async ({ text }) => {
          const target = text('target')?.trim() ?? ''
          setJoined(undefined)
          setUnreached('')
          await join(session, target).then(finish, (error: unknown) => {
            if (isUnreachable(error) && !target.startsWith('/')) setUnreached(target)
            throw error
          })
        }}
      >
        <CodeField name="target" label={joinTexts.field} />
        <p class="quiet">{hostingTexts.meaning}</p>
      </Form>
      {unreached && <ByFileInstead target={unreached} onJoined={finish} />}
      {joined && (
        <Notice tone="good">
          <Outcome joined={joined} />
        </Notice>
      )}
    </Card>
  )
}

interface BannerProps {
  text: string
  /** Otherwise it asks first, since anyone can send a link. */
  isAgreed: boolean
  onDone(): void
}

export function InvitationBanner({ text, isAgreed, onDone }: BannerProps): VNode {
  const session = useSession()
  const { value: invitation, error: unreadable } = useInvitation(text)
  const { isBusy, error, run } = useTask()
  const [joined, setJoined] = useState<Joined>()
  const finish = (outcome: Joined): void => {
    setJoined(outcome)
    forgetInvitation()
  }
  const accept = (): Promise<void> => run(async () => finish(await join(session, text)))
  useEffect(() => void (isAgreed && accept()), [isAgreed])
  return (
    <Notice tone={joined ? 'good' : 'plain'}>
      {joined && <Outcome joined={joined} />}
      {!joined && invitation && (
        <p>
          {joinTexts.invited[invitation.purpose](invitation)} <Fingerprint of={invitation.key} />
        </p>
      )}
      {!joined && invitation?.purpose === 'child' && <p>{hostingTexts.meaning}</p>}
      {isBusy && <Progress label={joinTexts.waiting} />}
      {!joined && <Problem error={unreadable ?? error} />}
      {!isBusy && (
        <div class="row">
          {!joined && invitation && <Button primary label={joinTexts.accept} onClick={accept} />}
          {!joined && isUnreachable(error) && <ByFileInstead target={text} onJoined={finish} />}
          <Button label={joined ? words.close : joinTexts.ignore} onClick={onDone} />
        </div>
      )}
    </Notice>
  )
}
