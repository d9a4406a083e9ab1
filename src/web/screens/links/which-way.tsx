// When a link fails: one question, and then the way that fits the answer.
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { AssemblyError } from '../../../errors.js'
import { folderAddress, hostOf } from '../../../node/network/addresses.js'
import type { Joined } from '../../../node/running/links.js'
import { Action } from '../../parts/actions.js'
import { Choices } from '../../parts/fields.js'
import { More } from '../../parts/frame.js'
import { useSession } from '../../session.js'
import { useLoaded } from '../../tasks.js'
import { folderTexts, joinTexts, awayTexts as texts } from '../../texts.js'
import { FolderForm } from './folder.js'

export function WifiQuestion({ near, far }: Record<'near' | 'far', ComponentChildren>): VNode {
  const [answer, setAnswer] = useState<'near' | 'far'>()
  return (
    <>
      <Choices<'near' | 'far'>
        label={texts.question}
        values={['near', 'far']}
        texts={texts.answers}
        value={answer}
        onChange={setAnswer}
      />
      {answer === 'near' && <p>{texts.near}</p>}
      {answer && { near, far }[answer]}
    </>
  )
}

interface Props {
  target: string
  error: unknown
  onJoined(joined: Joined): void
}

/** What to try after an invitation could not be answered over the network. */
export function OtherWaysToJoin({ target, error, onJoined }: Props): VNode | null {
  const { call, status } = useSession()
  const isBare = target.startsWith('/')
  const { value: addresses } = useLoaded(
    async () =>
      isBare ? [target] : (await import('../../../node/network/invitation.js')).readInvitation(target).addresses,
    [target],
  )
  if (!addresses) return null
  const join = async (way: { byFile: true } | { byFolder: true }): Promise<void> =>
    onJoined(await call('join', { target, ...way }))
  const byFile = <Action label={joinTexts.byFile} onClick={() => join({ byFile: true })} />
  const byFolder = (
    <>
      <p>{addresses.includes(folderAddress) ? joinTexts.theirFolder : folderTexts.lead}</p>
      <FolderForm submit={joinTexts.byFolder} onChosen={() => join({ byFolder: true })} />
      <More title={texts.otherWays}>{byFile}</More>
    </>
  )
  const far = isBare ? <p>{joinTexts.needsInvitation}</p> : status.reach.folder ? byFolder : byFile
  // Nothing was dialled, so it does not matter where they are.
  if (error instanceof AssemblyError && error.saying.code === 'joinNeedsFolder') return far
  return (
    <>
      <WifiQuestion near={null} far={far} />
      <More title={texts.details}>
        <ul class="bullets" aria-label={texts.tried}>
          {addresses.filter(hostOf).map((address) => (
            <li key={address}>{address}</li>
          ))}
        </ul>
      </More>
    </>
  )
}
