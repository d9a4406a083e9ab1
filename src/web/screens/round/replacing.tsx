// Seats that we have asked an assembly below us to give up.
import type { VNode } from 'preact'
import { Awaited } from '../../parts/awaited.js'
import { useSession } from '../../session.js'
import { replacingTexts } from '../../texts.js'

export function Replacing(): VNode {
  const { status } = useSession()
  const names = status.replacing.flatMap(({ awaited }) => awaited)
  return <>{names.length > 0 && <Awaited names={names} remedy={replacingTexts.byItself} />}</>
}
