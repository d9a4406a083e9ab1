import type { Replacing } from '../../node/views/term.js'
import { formatNumber, isolated, listOf } from './common.js'

export const replacingTexts = {
  underWay: 'A replacement is on its way',
  needs: ({ awaited, needed }: Replacing): string =>
    needed === awaited.length
      ? `It is waiting for ${listOf(awaited)} to be online, to add a part of the random number. Nobody has to consent.`
      : `It is waiting for any ${formatNumber(needed)} of ${listOf(awaited)} to be online, to add a part of the random number. Nobody has to consent.`,
  byItself:
    'It answers by itself once the request reaches it. If it takes long, ask its organiser to open the assembly.',
  elsewhere: ({ assembly, awaited, needed }: Replacing): string =>
    needed === awaited.length
      ? `A replacement in ${isolated(assembly)} is waiting for ${listOf(awaited)} to be online.`
      : `A replacement in ${isolated(assembly)} is waiting for any ${formatNumber(needed)} of ${listOf(awaited)} to be online.`,
  unheard: (name: string): string =>
    `${isolated(name)} has lost a member too, and replaces them by itself once it hears of it.`,
  many: (names: string[]): string => `Replacements are on their way in ${listOf(names)}.`,
  lost: 'If they do not come back',
  giveUp: 'Give up the replacement',
  giveUpHelp:
    'If they are lost for good, give the replacement up. You can then fill the seat in a round that goes ahead ' +
    'without them. The audit of that round will say so.',
  confirmGiveUp: {
    title: 'Stop waiting for this replacement?',
    body: 'Others may suspect that you saw who would be drawn and did not like it. Do this only if it cannot finish.',
  },
  givenUp: 'You gave up a replacement',
  afterGivingUp: ({ awaited }: Replacing): string =>
    `Fill the seat in a round, and go ahead without ${listOf(awaited)} under “More options”. If enough of them come ` +
    'back before that, the replacement is drawn after all.',
  fill: 'Go to the round',
}
