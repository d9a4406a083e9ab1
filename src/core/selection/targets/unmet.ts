import { AssemblyError } from '../../../errors.js'
import type { Message } from '../../../messages/message.js'

export interface TargetChange {
  readonly feature: string
  readonly value: string
  readonly bound: 'min' | 'max'
  readonly from: number
  readonly to: number
}

/** No panel meets the targets. `changes` is the smallest change within the flex columns that works, if there is one. */
export class TargetsUnmet extends AssemblyError {
  readonly changes: readonly TargetChange[]

  constructor(message: Message, changes: readonly TargetChange[]) {
    super('targets-unmet', message)
    this.changes = changes
  }
}
