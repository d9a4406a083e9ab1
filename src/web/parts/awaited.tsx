// The assemblies that something waits for, each with what would bring it along.
import type { VNode } from 'preact'
import type { KnownAssembly, Status } from '../../node/status/status.js'
import { hrefOf } from '../address-bar.js'
import { useSession } from '../session.js'
import { awaitedTexts } from '../texts.js'
import { Reach } from './federation.js'
import { Entry, usePaged } from './lists.js'

/** Those whose news comes only by file: the ones we send files to, and all that lie behind them. */
function behindFiles({ assemblies, reach }: Status): KnownAssembly[] {
  if (reach.turns.length === 0) return []
  const isByFile = ({ key, reachable }: KnownAssembly): boolean =>
    !reachable && reach.turns.some((turn) => turn.key === key)
  const online = new Set(assemblies.slice(0, 1))
  for (const { parents, children } of online) {
    const linked = new Set([...parents, ...children])
    for (const each of assemblies) if (linked.has(each.name) && !isByFile(each)) online.add(each)
  }
  return assemblies.filter((each) => !online.has(each))
}

/** `remedy` is for one that may well be online. */
export function Awaited({ names, remedy }: { names: string[]; remedy: string }): VNode {
  const { status } = useSession()
  const others = status.assemblies.slice(1).filter(({ name }) => names.includes(name))
  const [shown, more] = usePaged(others, 8)
  const byFile = behindFiles(status)
  const advice = (each: KnownAssembly): VNode | string => {
    const isUnread = status.reach.folder?.links.some(({ key, state }) => key === each.key && state === 'unread')
    if (!byFile.includes(each)) return each.reachable === false || isUnread ? awaitedTexts.away : remedy
    return (
      <>
        {awaitedTexts.byFile} <a href={hrefOf('links')}>{awaitedTexts.toLinks}</a>
      </>
    )
  }
  return (
    <>
      <ul class="entries">
        {shown.map((each) => (
          <Entry key={each.key}>
            <bdi class="strong">{each.name}</bdi> <Reach reachable={each.reachable} />
            <span class="quiet block">{advice(each)}</span>
          </Entry>
        ))}
      </ul>
      {more}
    </>
  )
}
