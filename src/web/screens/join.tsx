// Answering an invitation, whether it was pasted in or opened as a link.
import type { VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { ensure } from '../../errors.js'
import type { Invitation } from '../../network/invitation.js'
import type { Joined } from '../../node/running/links.js'
import { forgetInvitation } from '../address-bar.js'
import { Button, Form } from '../parts/actions.js'
import { CodeField } from '../parts/fields.js'
import { Card } from '../parts/frame.js'
import { Fingerprint } from '../parts/lists.js'
import { Notice, Problem, Progress } from '../parts/notices.js'
import { type Session, useSession } from '../session.js'
import { type Loaded, useLoaded, useTask } from '../tasks.js'
import { words } from '../texts/common.js'
import { joinTexts } from '../texts/links.js'

async function read(text: string): Promise<Invitation> {
  return (await import('../../network/invitation.js')).readInvitation(text)
}

export function useInvitation(text: string): Loaded<Invitation> {
  return useLoaded(() => read(text), [text])
}

/** A browser has fewer ways to dial than a laptop, and "could not reach" would send its user looking in the wrong place. */
async function join({ device, call }: Session, target: string): Promise<Joined> {
  if (device.kind === 'browser' && !target.startsWith('/')) {
    const sockets = (await read(target)).addresses.filter((address) => /\/wss?(\/|$)/.test(address))
    ensure(sockets.length > 0, 'usage', joinTexts.noSocket)
    const isUsable = (address: string): boolean => /\/(tls|wss)\b|^\/ip4\/127\./.test(address)
    ensure(location.protocol !== 'https:' || sockets.some(isUsable), 'usage', joinTexts.noSecureSocket)
  }
  return call('join', { target })
}

function Outcome({ joined: { status, parent } }: { joined: Joined }): VNode {
  return (
    <p role="status">
      <span class="strong">{joinTexts.outcomes[status](parent.name)}</span> {joinTexts.compare}{' '}
      <Fingerprint of={parent.key} />
    </p>
  )
}

export function JoinCard(): VNode {
  const session = useSession()
  const [joined, setJoined] = useState<Joined>()
  return (
    <Card title={joinTexts.title} lead={joinTexts.lead}>
      <Form
        submit={joinTexts.submit}
        waiting={joinTexts.waiting}
        onSubmit={async ({ text, clear }) => {
          setJoined(undefined)
          setJoined(await join(session, text('target')?.trim() ?? ''))
          clear()
        }}
      >
        <CodeField name="target" label={joinTexts.field} />
      </Form>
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
  const accept = (): Promise<void> =>
    run(async () => {
      setJoined(await join(session, text))
      forgetInvitation()
    })
  useEffect(() => void (isAgreed && accept()), [isAgreed])
  return (
    <Notice tone={joined ? 'good' : 'plain'}>
      {joined && <Outcome joined={joined} />}
      {!joined && invitation && (
        <p>
          {joinTexts.invited[invitation.purpose](invitation.name)} <Fingerprint of={invitation.key} />
        </p>
      )}
      {isBusy && <Progress label={joinTexts.waiting} />}
      <Problem error={unreadable ?? error} />
      {!isBusy && (
        <div class="row">
          {!joined && invitation && <Button primary label={joinTexts.accept} onClick={accept} />}
          <Button label={joined ? words.close : joinTexts.ignore} onClick={onDone} />
        </div>
      )}
    </Notice>
  )
}
