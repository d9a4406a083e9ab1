// The rules of succession, each broken on purpose. See ../mutations.js.
import { patch } from '../bundle.js'

export const theftMutations = [
  {
    name: 'old-key-counts',
    fault: 'the later changes of a replaced key count',
    checker: 'shut-out',
    seed: 0,
    patches: [patch("records.inRound(each, 'change', key))", "records.allInRound(each, 'change', key))")],
  },
  {
    name: 'keeps-old-secrets',
    fault: 'a successor’s round secrets still come from its first key',
    checker: 'shut-out',
    seed: 1,
    patches: [
      patch("derive(identity.secret, 'round-entropy'", "derive((identity.earlier ?? identity).secret, 'round-entropy'"),
    ],
  },
  {
    name: 'finishes-thiefs-round',
    fault: 'an attempt that the old key entered can still be locked',
    checker: 'shut-out',
    seed: 4,
    patches: [patch('if (hasReplacedKey(records, charter)) return true', '')],
  },
  {
    name: 'accomplice-fills',
    fault: 'a fill that a thief drew with an accomplice is part of the term',
    checker: 'shut-out',
    seed: 0,
    patches: [patch('!charters.includes(each) && hasDisownedPart(records, each)', 'false')],
  },
  {
    name: 'disowning-undraws',
    fault: 'a round that is drawn falls if an assembly disowns its part in it',
    checker: 'undoes-nothing',
    seed: 11,
    patches: [patch('return hasRevealed ? whole : state', 'return state')],
  },
  {
    name: 'disowns-in-silence',
    fault: 'a transcript leaves out what was disowned',
    checker: 'undoes-nothing',
    seed: 0,
    patches: [patch('...firstOfEach(disowned), ', '')],
  },
].map((mutation) => ({ mode: 'thefts', ...mutation }))
