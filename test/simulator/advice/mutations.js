// The next step, made to mislead on purpose. See ../mutations.js.
import { patch } from '../bundle.js'

export const adviceMutations = [
  {
    name: 'always-finishing',
    fault: 'a fully locked round is said to need nothing, however few keepers are there',
    checker: 'needs-nothing',
    seed: 5,
    patches: [patch('helpers.length >= majorityOf(charter) && !isOverdue(id)', '!isOverdue(id)')],
  },
  {
    name: 'by-itself',
    fault: 'an operator who must click is taken for a device',
    checker: 'who-acts',
    patches: [patch('programs(deciding(view, round, awaited))', '[]')],
  },
  {
    name: 'leave-out-anyone',
    fault: 'the way out of a fully locked round is said to be to give it up',
    checker: 'advice-works',
    patches: [
      patch("advice(say('stepOrOverride'), override, next)\n  if", "advice(say('stepOrGiveUp'), abandon, next)\n  if"),
    ],
  },
].map((mutation) => ({ seed: 0, mode: 'advice', ...mutation }))
