// Answering an invitation, whether it was pasted in or opened as a link.
import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { AssemblyError, ensure } from '../../../errors.js'
import { fileAddress, folderAddress, isSocket } from '../../../node/network/addresses.js'
import type { Invitation } from '../../../node/network/invitation.js'
import type { Joined } from '../../../node/running/links.js'
import { forgetInvitation } from '../../address-bar.js'
import { Button, Form } from '../../parts/actions.js'
import { CodeField } from '../../parts/fields.js'
import { Card } from '../../parts/frame.js'
import { lazy } from '../../parts/lazy.js'
import { Fingerprint } from '../../parts/lists.js'
import { Messages, Notice, Problem, Progress } from '../../parts/notices.js'
import { type Session, useSession } from '../../session.js'
import { type Loaded, useLoaded, useTask } from '../../tasks.js'
import { filled, folderTexts, hostingTexts, joinTexts, words } from '../../texts.js'

const OtherWaysToJoin = lazy(() => import('./which-way.js'), 'OtherWaysToJoin')

async function read(text: string): Promise<Invitation> {
  return (await import('../../../node/network/invitation.js')).readInvitation(text)
}

export function useInvitation(text: string): Loaded<Invitation> {
  return useLoaded(() => read(text), [text])
}

/** Joins by network or by file. A browser first checks that it can dial one of the addresses, to give a precise error. */
async function join({ device, call, status }: Session, target: string): Promise<Joined> {
  const addresses = target.startsWith('/') ? [] : (await read(target)).addresses
  const mayUseFolder = addresses.includes(folderAddress) && device.kind === 'laptop'
  if (!mayUseFolder && (status.reach.offline || addresses.includes(fileAddress)))
    return call('join', { target, byFile: true })
  if (device.kind === 'browser' && !target.startsWith('/')) {
    const sockets = addresses.filter(isSocket)
    ensure(sockets.length > 0, 'peer-unreachable', joinTexts.noSocket)
    const isUsable = (address: string): boolean => /\/(tls|wss)\b|^\/ip4\/127\./.test(address)
    ensure(location.protocol !== 'https:' || sockets.some(isUsable), 'peer-unreachable', joinTexts.noSecureSocket)
  }
  return call('join', { target })
}

function Outcome({ joined: { status, parent, byFile, byFolder } }: { joined: Joined }): VNode {
  const { assemblies, reach } = useSession().status
  const isAnswered = byFolder && assemblies.some(({ key }) => key === parent.key)
  const isRefused = reach.folder?.links.some(({ key, state }) => key === parent.key && state === 'refused')
  const asked = byFile ? joinTexts.askedByFile(parent) : byFolder && !isAnswered && joinTexts.askedByFolder(parent)
  if (isRefused) return <Messages tone="bad" messages={[folderTexts.hints.refused]} />
  return (
    <Notice tone="good">
      <p role="status">
        <span class="strong">{asked || filled(joinTexts.outcomes, parent)[isAnswered ? 'linked' : status]}</span>{' '}
        {joinTexts.compare} <Fingerprint of={parent.key} />
      </p>
    </Notice>
  )
}

function isUnreachable(error: unknown): boolean {
  return error instanceof AssemblyError && error.code === 'peer-unreachable'
}

export function JoinCard(): VNode {
  const session = useSession()
  const [joined, setJoined] = useState<Joined>()
  const [unreached, setUnreached] = useState<{ target: string; error: unknown }>()
  const [attempt, setAttempt] = useState(0)
  const finish = (outcome: Joined): void => {
    setJoined(outcome)
    setUnreached(undefined)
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
          setUnreached(undefined)
          await join(session, target).then(finish, (error: unknown) => {
            if (!isUnreachable(error)) throw error
            setUnreached({ target, error })
          })
        }}
      >
        <CodeField name="target" label={joinTexts.field} />
        <p class="quiet">{hostingTexts.meaning}</p>
      </Form>
      <Problem error={unreached?.error} />
      {unreached && <OtherWaysToJoin {...unreached} onJoined={finish} />}
      {joined && <Outcome joined={joined} />}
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
    <Notice>
      {joined && <Outcome joined={joined} />}
      {!joined && invitation && (
        <p>
          {joinTexts.invited[invitation.purpose](invitation)} <Fingerprint of={invitation.key} />
        </p>
      )}
      {!joined && invitation?.purpose === 'child' && <p>{hostingTexts.meaning}</p>}
      {isBusy && <Progress label={joinTexts.waiting} />}
      {!joined && <Problem error={unreadable ?? error} />}
      {!joined && isUnreachable(error) && <OtherWaysToJoin target={text} error={error} onJoined={finish} />}
      {!isBusy && (
        <div class="row">
          {!joined && invitation && <Button primary label={joinTexts.accept} onClick={accept} />}
          <Button label={joined ? words.close : joinTexts.ignore} onClick={onDone} />
        </div>
      )}
    </Notice>
  )
}
