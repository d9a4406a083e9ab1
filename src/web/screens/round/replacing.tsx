// Replacements that wait for other assemblies' nodes.
import type { VNode } from 'preact'
import type { Replacing as Wait } from '../../../node/status/term.js'
import { hrefOf } from '../../address-bar.js'
import { Action } from '../../parts/actions.js'
import { Awaited } from '../../parts/awaited.js'
import { Card, More } from '../../parts/frame.js'
import { Messages } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { replacingTexts } from '../../texts.js'

function withNeed<Wait extends { needed: number; awaited: string[] }>(wait: Wait): Wait & { needsAll: boolean } {
  return { ...wait, needsAll: wait.needed === wait.awaited.length }
}

export function GiveUpReplacement(): VNode {
  const { call } = useSession()
  const { giveUp, giveUpHelp, confirmGiveUp } = replacingTexts
  return (
    <>
      <p>{giveUpHelp}</p>
      <Action label={giveUp} confirm={confirmGiveUp} onClick={() => call('override', {})} />
    </>
  )
}

function Ours({ wait }: { wait: Wait }): VNode {
  if (wait.isGivenUp) {
    return (
      <Card title={replacingTexts.givenUp} unprinted>
        <p role="status">{replacingTexts.afterGivingUp(wait)}</p>
        <a href={hrefOf('round')}>{replacingTexts.fill}</a>
      </Card>
    )
  }
  return (
    <Card title={replacingTexts.underWay} unprinted>
      <p role="status">{replacingTexts.needs(withNeed(wait))}</p>
      <Awaited names={wait.awaited} remedy={replacingTexts.byItself} />
      <More title={replacingTexts.lost}>
        <GiveUpReplacement />
      </More>
    </Card>
  )
}

const mostTold = 3

function newsOf(waits: Wait[]): string[] {
  if (waits.length > mostTold) return [replacingTexts.many({ names: waits.map(({ assembly }) => assembly) })]
  return waits.map((wait) =>
    wait.number === null ? replacingTexts.unheard({ name: wait.assembly }) : replacingTexts.elsewhere(withNeed(wait)),
  )
}

export function Replacing(): VNode {
  const { status, self } = useSession()
  const ours = status.replacing.find(({ assembly, number }) => assembly === self.sitsAs && number !== null)
  const others = status.replacing.filter((each) => each !== ours && !each.isGivenUp)
  return (
    <>
      {ours && <Ours wait={ours} />}
      <Messages tone="plain" messages={newsOf(others)} />
    </>
  )
}
