// Our roster's kinds, for a balanced round that is being drafted or is on offer.
import type { VNode } from 'preact'
import type { Commands } from '../../../node/commands/calls.js'
import type { Mapping } from '../../../roster/kinds.js'
import { KindsOnRoster } from '../../parts/balance-fields.js'
import { Problem } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { useLoaded, useTask } from '../../tasks.js'

/** A fault in the features themselves is left to the preview or the status to say. */
export function OurKinds({
  balance,
  onMapped,
}: Pick<Commands['balance']['input'], 'balance'> & { onMapped?(): void }): VNode | null {
  const { call, device, self } = useSession()
  const { value, reload } = useLoaded(
    () => device.call('balance', { balance }),
    [JSON.stringify(balance), self.members],
  )
  const { error, run } = useTask()
  const onMap = (mapping: Mapping): Promise<void> => {
    // Sent outside the task, which would drop a second choice while it is busy with the first.
    const mapped = call('balance', { balance, mappings: [mapping] }).then(() => {
      reload()
      onMapped?.()
    })
    return run(() => mapped)
  }
  if (!value || (self.members === 0 && value.headings.length === 0)) return null
  return (
    <>
      <KindsOnRoster features={value.features} headings={value.headings} onMap={onMap} />
      <Problem error={error} />
    </>
  )
}
