// In a balanced draw: each assembly's people beside those who sit in it.
import { Fragment, type VNode } from 'preact'
import { Card } from '../../parts/frame.js'
import { usePaged } from '../../parts/lists.js'
import { MirrorPicture } from '../../parts/mirror.js'
import { balanceTexts } from '../../texts.js'
import { featuredIn, type Passed } from './summary.js'

export function Mirrors(passed: Passed): VNode | null {
  const { assemblies } = passed.report
  const largestFirst = assemblies.toSorted((first, second) => second.population - first.population)
  const all = [...new Set([...featuredIn(passed), ...largestFirst])]
  const [shown, more] = usePaged(
    all.flatMap(({ name, balance }) => (balance ? { name, balance } : [])),
    8,
  )
  if (shown.length === 0) return null
  return (
    <Card title={balanceTexts.title} lead={balanceTexts.lead}>
      {shown.map(({ name, balance }) => (
        <Fragment key={name}>
          {assemblies.length > 1 && (
            <h3>
              <bdi>{name}</bdi>
            </h3>
          )}
          <MirrorPicture mirror={balance} />
        </Fragment>
      ))}
      {more}
    </Card>
  )
}
