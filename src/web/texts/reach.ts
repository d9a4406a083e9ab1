import type { Remedy } from '../../node/views/reach.js'
import { isolated } from './common.js'

export const awayTexts = {
  title: 'Out of reach',
  lead: 'An assembly that was only asleep or offline reconnects by itself.',
  toTry: 'If it does not come back',
  remedies: {
    address:
      'After a move, one of you makes a new invitation, and the other pastes it here. Only its address is used, so ' +
      'the link stays as it is.',
    relay: 'Ask a laptop that you can both reach for a relay invitation.',
  } satisfies Record<Remedy, string>,
  field: 'Their new invitation or address',
  submit: 'Reconnect',
  waiting: 'Reaching them…',
  reached: (name: string): string => `You have reached ${isolated(name)} again.`,
}
