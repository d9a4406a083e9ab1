// The freedoms that version 2 left an organiser, each put back. The search is not told of them. See ../mutations.js.
import { patch } from '../bundle.js'

const entersRosterAgain = [
  patch('isPresent && !hasEntered(own, ticket)', 'isPresent'),
  patch('ensure(tickets.every(isNew),', 'ensure(true,'),
  patch(
    '[...allotment.batches, { people, seed, isAdded: true }]',
    '[{ people: tickets, seed: allotment.seed, isAdded: false }]',
  ),
]

export const searchMutations = [
  {
    name: 'fill-picks-the-pool',
    fault: "replacements come from the last fill's roster",
    checker: 'no-gain',
    seed: 0,
    mode: 'search',
    patches: entersRosterAgain,
  },
  {
    name: 'parent-vacates',
    fault: "a parent can give up the seat of a child's member",
    checker: 'no-meddling',
    seed: 0,
    mode: 'search',
    patches: [
      patch(
        "must(turn, say('passOutOfTurn'))",
        `const { id } = this.#allotment
        if (!turn) return void this.above.set(id, new Map(this.above.get(id)).set(ticket, { number: 0, reason }))`,
      ),
      patch(
        'this.listOf(owner).above.get(id)?.get(ticket)',
        'this.listOf(owner).above.get(id)?.get(ticket) ?? this.listOf(id).above.get(id)?.get(ticket)',
      ),
    ],
  },
  {
    name: 'fill-redraws-the-absent',
    fault: 'a fill draws again the seats of those who are off the roster',
    checker: 'no-unseating',
    seed: 0,
    mode: 'search',
    patches: [
      ...entersRosterAgain,
      patch(
        '{ ...allotment, batches }',
        `{
          ...allotment,
          batches,
          seats: allotment.seats.map((seat) => (seat.source || tickets.includes(seat.first) ? seat : { ...seat, first: null })),
        }`,
      ),
    ],
  },
  {
    name: 'fill-resizes',
    fault: 'a fill takes in a new number of seats',
    checker: 'no-unseating',
    seed: 0,
    mode: 'search',
    patches: [
      patch('    seats: seatsOf(entry),\n', ''),
      patch(
        'if (!gain) return member',
        `const seats = member.allotment.seats.slice(0, entry.seats)
        if (!gain) return { ...member, allotment: { ...member.allotment, seats } }`,
      ),
    ],
  },
  {
    name: 'rotates-at-will',
    fault: 'a rotation by lot in the middle of a term raises no doubt',
    checker: 'no-unseating',
    seed: 0,
    mode: 'search',
    patches: [
      patch(
        'if (isCutShort(earlier, draw)) return [code,',
        'if (!draw.renew && isCutShort(earlier, draw)) return [code,',
      ),
    ],
  },
  {
    name: 'twice-the-passes',
    fault: 'a list may pass over twice as many before it is in doubt',
    checker: 'no-gain',
    seed: 0,
    mode: 'search',
    patches: [patch('isTooMany(passes, count +', 'isTooMany(passes >> 1, count +')],
  },
]
