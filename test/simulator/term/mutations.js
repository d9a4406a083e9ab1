// The rules of lists, changes, fills and rotations, each broken on purpose. See ../mutations.js.
import { patch } from '../bundle.js'

export const termMutations = [
  {
    name: 'signs-before-hearing',
    fault: 'a restored node signs before it has heard from the others',
    checker: 'signs-once',
    seed: 417,
    signsBeforeHearing: true,
  },
  {
    name: 'passes-out-of-turn',
    fault: 'a change may name someone whose turn has not come',
    checker: 'one-term',
    seed: 376,
    patches: [patch("must(turn, say('passOutOfTurn'))", 'if (!turn) return')],
  },
  {
    name: 'skips-a-number',
    fault: 'a change may have any number',
    checker: 'one-term',
    seed: 1160,
    patches: [patch('number === (previous?.number ?? 0) + 1 &&', '')],
  },
  {
    name: 'ignores-pass-above',
    fault: 'a pass for an assembly above has no effect',
    checker: 'replaces',
    seed: 7,
    patches: [patch(' && !this.#passFor(parent, each, moment)', '')],
  },
  {
    name: 'sits-without-child',
    fault: 'someone who has left a child still sits in its parent',
    checker: 'inheritance',
    seed: 0,
    patches: [
      patch('return this.holdersIn(child, moment)', 'return this.holdersIn(child, { ...moment, changes: new Map() })'),
    ],
  },
  {
    name: 'never-follows',
    fault: 'an assembly two levels up does not sign what it has seen below',
    checker: 'keeps-seat',
    seed: 1466,
    patches: [patch('if (!this.dependsOnOrder(id)) return false', 'return false')],
  },
  {
    name: 'rotates-everyone',
    fault: 'a rotation takes seats that were not dealt to it',
    checker: 'keeps-seat',
    seed: 1168,
    patches: [patch('seat.rotation === this.rotations && turn', 'turn')],
  },
  {
    name: 'fill-unseats',
    fault: 'a fill takes a seat away',
    checker: 'keeps-seat',
    seed: 31,
    patches: [patch('{ ...allotment, batches }', '{ ...allotment, batches, seats: allotment.seats.slice(1) }')],
  },
  {
    name: 'added-go-first',
    fault: 'those whom a fill adds go ahead of the list',
    checker: 'keeps-place',
    seed: 31,
    patches: [
      patch(
        '[...allotment.batches, { people, seed, isAdded: true }]',
        '[{ people, seed, isAdded: true }, ...allotment.batches]',
      ),
    ],
  },
  {
    name: 'skips-a-place',
    fault: 'a vacant seat goes to the second on the list',
    checker: 'keeps-place',
    seed: 0,
    patches: [patch('    this.#refill(turn.seat)', '    this.#rest.next()\n    this.#refill(turn.seat)')],
  },
  {
    name: 'hides-changes',
    fault: 'a transcript leaves out the changes',
    checker: 'audits',
    seed: 0,
    patches: [patch('...[...listsIn(records, round).changes.values()].flat(),', '')],
  },
]
