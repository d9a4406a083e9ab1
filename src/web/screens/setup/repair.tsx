// Checking the store, and the way out when it is damaged.
import type { VNode } from 'preact'
import type { Call } from '../../../node/commands/calls.js'
import { Form } from '../../parts/actions.js'
import { repairTexts } from '../../texts.js'

interface Props {
  call: Call
  secondary?: boolean
  onDone(news: string): void
}

export function Repair({ call, secondary, onDone }: Props): VNode {
  const repair = async (): Promise<void> => {
    const { salvaged } = await call('repair', {})
    onDone(salvaged ? repairTexts.repaired({ hasRoster: salvaged.roster === 'saved' }) : repairTexts.sound)
  }
  return <Form secondary={secondary} submit={repairTexts.submit} waiting={repairTexts.waiting} onSubmit={repair} />
}
