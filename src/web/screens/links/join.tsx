// Answering an invitation, whether it was pasted in or opened as a link, and what to try if that fails.

import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { AssemblyError, ensure } from '../../../errors.js'
import { fileAddress, folderAddress, hostOf, isSocket } from '../../../node/network/addresses.js'
import type { Joined } from '../../../node/running/links.js'
import { forgetInvitation, invitationIn } from '../../address-bar.js'
import { Action, Button, type Entered, Form } from '../../parts/actions.js'
import { Choices, CodeField } from '../../parts/fields.js'
import { Card, More } from '../../parts/frame.js'
import { Bullets, fingerprintOf } from '../../parts/lists.js'
import { Notice, Problem, Progress } from '../../parts/notices.js'
import { type Session, useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'
import { awayTexts, filled, folderTexts, hostingTexts, joinTexts, words } from '../../texts.js'
import { Linked } from './by-file.js'
import { FolderForm } from './folder.js'

/** A target is an invitation, or else one bare address. */
function isBare(target: string): boolean {
  return target.startsWith('/')
}

/** Joins by network or by file. A browser first checks that it can dial one of the addresses, to give a precise error. */
async function join({ device, call, status }: Session, target: string): Promise<Joined> {
  const addresses = isBare(target) ? [] : (await invitationIn(target)).addresses
  const mayUseFolder = addresses.includes(folderAddress) && device.kind === 'laptop'
  if (!mayUseFolder && (status.reach.offline || addresses.includes(fileAddress)))
    return call('join', { target, byFile: true })
  if (device.kind === 'browser' && !isBare(target)) {
    const sockets = addresses.filter(isSocket)
    ensure(sockets.length > 0, 'peer-unreachable', joinTexts.noSocket)
    const isUsable = (address: string): boolean => /\/(tls|wss)\b|^\/ip4\/127\./.test(address)
    ensure(location.protocol !== 'https:' || sockets.some(isUsable), 'peer-unreachable', joinTexts.noSecureSocket)
  }
  return call('join', { target })
}

function Outcome({ joined: { status, parent, byFile, byFolder } }: { joined: Joined }) {
  const { assemblies, reach } = useSession().status
  const isAnswered = byFolder && assemblies.some(({ key }) => key === parent.key)
  const isRefused = reach.folder?.links.some(({ key, state }) => key === parent.key && state === 'refused')
  const asked = byFile ? joinTexts.askedByFile(parent) : byFolder && !isAnswered && joinTexts.askedByFolder(parent)
  if (isRefused) return <Notice tone="bad" text={folderTexts.hints.refused} />
  return <Linked text={asked || filled(joinTexts.outcomes, parent)[isAnswered ? 'linked' : status]} peer={parent.key} />
}

/** When a link fails: one question, and then the way that fits the answer. */
export function WifiQuestion({ near, far }: { near?: ComponentChildren; far: ComponentChildren }): VNode {
  const [answer, setAnswer] = useState<'near' | 'far'>()
  const { question, answers } = awayTexts
  return (
    <>
      <Choices label={question} values={['near', 'far']} texts={answers} value={answer} onChange={setAnswer} />
      {answer === 'near' && <p>{awayTexts.near}</p>}
      {answer && { near, far }[answer]}
    </>
  )
}

function isUnreachable(error: unknown): error is AssemblyError {
  return error instanceof AssemblyError && error.code === 'peer-unreachable'
}

interface Unreached {
  target: string
  error: AssemblyError
}

/** What to try after an invitation could not be answered over the network. */
function OtherWays({ target, error, onJoined }: Unreached & { onJoined(joined: Joined): void }) {
  const { call, status } = useSession()
  const { value } = useLoaded(async () => (isBare(target) ? { addresses: [target] } : invitationIn(target)), [target])
  if (!value) return null
  const joinBy = (way: 'byFile' | 'byFolder') => call('join', { target, [way]: true }).then(onJoined)
  const byFile = <Action label={joinTexts.byFile} onClick={() => joinBy('byFile')} />
  const byFolder = status.reach.folder && (
    <>
      <p>{value.addresses.includes(folderAddress) ? joinTexts.theirFolder : folderTexts.lead}</p>
      <FolderForm submit={joinTexts.byFolder} onChosen={() => joinBy('byFolder')} />
      <More title={awayTexts.otherWays}>{byFile}</More>
    </>
  )
  const far = isBare(target) ? <p>{joinTexts.needsInvitation}</p> : (byFolder ?? byFile)
  // Nothing was dialled, so it does not matter where they are.
  if (error.saying.code === 'joinNeedsFolder') return far
  return (
    <>
      <WifiQuestion far={far} />
      <More title={awayTexts.details}>
        <Bullets label={awayTexts.tried} items={value.addresses.filter(hostOf)} />
      </More>
    </>
  )
}

export function JoinCard(): VNode {
  const session = useSession()
  const [{ joined, unreached }, setOutcome] = useState<{ joined?: Joined; unreached?: Unreached }>({})
  // The form is emptied once it has been answered, by whichever way.
  const [successes, setSuccesses] = useState(0)
  const finish = (outcome: Joined): void => {
    setOutcome({ joined: outcome })
    setSuccesses(successes + 1)
  }
  const submit = async ({ text }: Entered): Promise<void> => {
    const target = text('target')?.trim() ?? ''
    setOutcome({})
    await join(session, target).then(finish, (error: unknown) => {
      if (!isUnreachable(error)) throw error
      setOutcome({ unreached: { target, error } })
    })
  }
  return (
    <Card title={joinTexts.title} lead={joinTexts.lead}>
      <Form key={successes} submit={joinTexts.submit} waiting={joinTexts.waiting} onSubmit={submit}>
        <CodeField name="target" label={joinTexts.field} />
        <p class="quiet">{hostingTexts.meaning}</p>
      </Form>
      <Problem error={unreached?.error} />
      {unreached && <OtherWays {...unreached} onJoined={finish} />}
      {joined && <Outcome joined={joined} />}
    </Card>
  )
}

export interface BannerProps {
  text: string
  /** Otherwise it asks first, since anyone can send a link. */
  isAgreed: boolean
  onDone(): void
}

export function InvitationBanner({ text, isAgreed, onDone }: BannerProps): VNode {
  const session = useSession()
  const { value: invitation, error: unreadable } = useLoaded(() => invitationIn(text), [text])
  const { isBusy, error, run } = useTask()
  const [joined, setJoined] = useState<Joined>()
  const finish = (outcome: Joined): void => {
    setJoined(outcome)
    forgetInvitation()
  }
  const accept = (): Promise<void> => run(() => join(session, text).then(finish))
  useEffect(() => void (isAgreed && accept()), [isAgreed])
  if (joined) {
    return (
      <Notice>
        <Outcome joined={joined} />
        <Button label={words.close} onClick={onDone} />
      </Notice>
    )
  }
  return (
    <Notice>
      {invitation && (
        <p>
          {joinTexts.invited[invitation.purpose](invitation)} {fingerprintOf(invitation.key)}
        </p>
      )}
      {invitation?.purpose === 'child' && <p>{hostingTexts.meaning}</p>}
      {isBusy && <Progress label={joinTexts.waiting} />}
      <Problem error={unreadable ?? error} />
      {isUnreachable(error) && <OtherWays target={text} error={error} onJoined={finish} />}
      {!isBusy && (
        <div class="row">
          {invitation && <Button primary label={joinTexts.accept} onClick={accept} />}
          <Button label={joinTexts.ignore} onClick={onDone} />
        </div>
      )}
    </Notice>
  )
}
