// What each group is due in a joint assembly, before the draw.
import type { VNode } from 'preact'
import type { AssemblyReport } from '../../../core/selection/census/describe.js'
import { Table, usePaged } from '../../parts/lists.js'
import { isolated, mapTexts, shareTexts } from '../../texts.js'

export function DueShares({ assemblies }: { assemblies: AssemblyReport[] }): VNode {
  const [shown, more] = usePaged(assemblies.filter(({ shares }) => shares.length > 0).toReversed(), 4)
  return (
    <>
      {shown.map(({ id, shares }) => (
        <Table
          key={id}
          label={id}
          items={shares}
          columns={[
            { title: isolated(id), cell: ({ child }) => child ?? shareTexts.direct },
            {
              title: mapTexts.shares,
              cell: ({ quota, floor }) =>
                [shareTexts.due({ quota }), ...(floor > 0 ? [shareTexts.sure({ floor })] : [])].join(' · '),
            },
          ]}
        />
      ))}
      {more}
    </>
  )
}
