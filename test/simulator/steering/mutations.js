// The rules on who keeps a round, and on copied tickets, each broken on purpose. See ../mutations.js.
import { patch } from '../bundle.js'

export const steeringMutations = [
  {
    name: 'keepers-unasked',
    fault: 'automatic consent takes any keepers',
    checker: 'no-steering',
    seed: 6,
    mode: 'plots',
    patches: [patch('if (isSame(agreed?.keepers)) return []', 'return []')],
  },
  {
    name: 'links-add-keepers',
    fault: 'assemblies that link after a round become keepers unasked',
    checker: 'no-steering',
    seed: 2,
    mode: 'plots',
    patches: [
      patch('if (sitting.length >= fewestKeepers) return sitting', ''),
      patch("agreed !== undefined,\n      'changes-keepers',", "false,\n      'changes-keepers',"),
    ],
  },
  {
    name: 'empty-keepers',
    fault: 'assemblies that add no people are among the usual keepers',
    checker: 'no-steering',
    seed: 6,
    mode: 'plots',
    patches: [patch('return members > 0 || children.length > 1', 'return true')],
  },
  {
    name: 'members-believed',
    fault: 'a charter is believed on who has members',
    checker: 'no-steering',
    seed: 16,
    mode: 'plots',
    patches: [patch('{ ...entry, members: membersOf(entry.key) }', 'entry')],
  },
  {
    name: 'crossing-changes-keepers',
    fault: 'a crossing charter inherits consent though its keepers differ',
    checker: 'no-steering',
    seed: 7,
    mode: 'plots',
    patches: [patch('signature: __, ...terms', 'signature: __, keepers: ____, ...terms')],
  },
  {
    name: 'copy-unseen',
    fault: 'a keeper locks unasked though a roster has been copied',
    checker: 'no-steering',
    seed: 49,
    mode: 'plots',
    patches: [patch('...(claimed ? [concern(', '...(false ? [concern(')],
  },
]
