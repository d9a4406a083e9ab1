// Each entry breaks one rule in the source. `checker` must then fail; `seed` is where the search for a failure starts,
// and `mode` is the kind of story, if not the usual one.
import { patch } from './bundle.js'
import { steeringMutations } from './steering/mutations.js'
import { termMutations } from './term/mutations.js'

const recoversNothing = patch('keeper', '!actor.isOverdue(id)', 'true')

const roundMutations = [
  {
    name: 'any-keepers',
    fault: 'a replacement needs none of the earlier keepers',
    checker: 'one-result',
    seed: 26,
    mode: 'first-release',
    patches: [
      patch('enrol', 'if (!earlier) return flawIn', 'return flawIn'),
      patch('round/checks', "earlier.ending.how !== 'abandoned' ||", 'true ||'),
    ],
  },
  {
    name: 'reveals-everywhere',
    fault: 'a keeper reveals in every attempt that has all its locks',
    checker: 'one-result',
    seed: 5,
    mode: 'first-release',
    patches: [
      patch('keeper', 'import type { RoundState }', 'import { evaluate, type RoundState }'),
      patch(
        'keeper',
        'const candidates =',
        `const owed = records.charters
          .map((charter) => evaluate(records, charter))
          .find(({ reached, awaited }) => reached === 'revealing' && awaited.includes(self))
        if (owed) return revealIn(actor, owed, [])
        const candidates =`,
      ),
    ],
  },
  {
    name: 'trusts-silence',
    fault: 'an assembly that is no keeper takes silence to mean that nobody has locked',
    checker: 'one-result',
    seed: 481,
    mode: 'first-release',
    patches: [patch('enrol', 'earlier.keepers.includes(self) && !records.hasSigned', '!records.hasSigned')],
  },
  {
    name: 'crowded-out',
    fault: 'bad reveals crowd out a good one',
    checker: 'one-result',
    seed: 115,
    mode: 'first-release',
    patches: [patch('conduct/intake/ledger', 'surplusRefusal(this.records, charter, record)', "'unwanted'")],
  },
  {
    name: 'bad-shares',
    fault: 'a lock with bad shares counts',
    checker: 'one-result',
    seed: 79,
    mode: 'first-release',
    patches: [patch('round/checks', 'if (bad === -1) return', 'return')],
  },
  {
    name: 'locks-twice',
    fault: 'a keeper locks again when the convener signs a second plan',
    checker: 'signs-once',
    seed: 902,
    mode: 'first-release',
    patches: [patch('keeper', " || records.hasSigned(latest.charter, 'lock', self)", '')],
  },
  {
    name: 'ends-twice',
    fault: 'an attempt is given up afresh at each enrolment',
    checker: 'signs-once',
    seed: 1,
    mode: 'first-release',
    patches: [patch('enrol', 'return signed ?? signEnding', 'return signEnding')],
  },
  {
    name: 'locks-abandoned',
    fault: 'a keeper locks an attempt that it has abandoned',
    checker: 'signs-once',
    seed: 11,
    mode: 'first-release',
    patches: [patch('keeper', ' || latest.abandoned', '')],
  },
  {
    name: 'unchecked-plan',
    fault: 'a keeper locks a plan without checking it',
    checker: 'signs-once',
    seed: 7,
    mode: 'first-release',
    patches: [patch('round/outcome', 'checkPlan(population.census, plan)', 'plan')],
  },
  {
    name: 'sends-first',
    fault: 'a node sends before it writes',
    checker: 'signs-once',
    seed: 1,
    mode: 'first-release',
    sendsBeforeWriting: true,
  },
  {
    name: 'no-recovery',
    fault: 'nobody helps to recover a secret',
    checker: 'finishes',
    seed: 0,
    mode: 'first-release',
    patches: [recoversNothing],
  },
  {
    name: 'ignores-late-lock',
    fault: 'a keeper that has abandoned ignores a late lock',
    checker: 'finishes',
    seed: 0,
    mode: 'first-release',
    patches: [
      patch(
        'keeper',
        "reached === 'revealing' &&",
        "reached === 'revealing' && !records.hasSigned(charter, 'ending', self) &&",
      ),
    ],
  },
  {
    name: 'goes-back-unreleased',
    fault: 'a keeper goes back without being released from the attempt that it has locked since',
    checker: 'signs-once',
    seed: 7,
    mode: 'first-release',
    patches: [patch('keeper', 'if (!release) return []', 'if (!release) continue')],
  },
  {
    name: 'pledge-frees-nobody',
    fault: 'a pledge releases nobody',
    checker: 'finishes',
    seed: 169,
    mode: 'first-release',
    patches: [patch('pledges', 'shared.includes(author)', 'false')],
  },
  {
    name: 'believes-replaced',
    fault: 'a keeper is believed when it says that an attempt was replaced',
    checker: 'finishes',
    seed: 108,
    mode: 'first-release',
    patches: [patch('keeper', 'mustFinish || binding.some(isDisputed)', 'mustFinish')],
  },
  {
    name: 'drops-withholder',
    fault: 'keepers drop whoever withholds, and start again',
    checker: 'no-second-roll',
    seed: 6,
    mode: 'first-release',
    patches: [
      patch('standing', 'return isFullyLocked(attempt) && (', 'return false && ('),
      patch('ending', 'if (isFullyLocked(round)) throw mustFinishError(round)', ''),
      recoversNothing,
      patch('keeper', 'const chosen = binding.find(', 'const chosen = candidates.slice(-1).find('),
    ],
  },
  {
    name: 'early-shares',
    fault: 'a keeper hands out its shares before a majority has revealed',
    checker: 'no-second-roll',
    seed: 163,
    mode: 'first-release',
    patches: [patch('keeper', 'stayed.size < majorityOf(charter)', 'false')],
  },
  {
    name: 'late-lock-binds',
    fault: 'a late lock binds keepers that it cannot bring back',
    checker: 'way-out',
    seed: 74,
    mode: 'first-release',
    patches: [patch('standing', '!later.some(holdsBack)', 'true')],
  },
  {
    name: 'third-charter',
    fault: 'a third charter with one number is refused',
    checker: 'way-out',
    seed: 46,
    mode: 'first-release',
    patches: [patch('conduct/intake/ledger', 'isSurplus && isAboutItself', "isSurplus && !('round' in record)")],
  },
  {
    name: 'careless-keepers',
    fault: 'the keepers are chosen with no regard to open attempts',
    checker: 'way-out',
    seed: 90,
    mode: 'first-release',
    patches: [patch('usual-keepers', 'attempts.filter(shortOf)', '[]')],
  },
  {
    name: 'only-upwards',
    fault: 'only a higher charter can settle an attempt',
    checker: 'way-out',
    seed: 101,
    mode: 'first-release',
    patches: [patch('standing', 'return records.charters.find(', 'return laterThan(records, charter).find(')],
  },
  {
    name: 'never-passed-over',
    fault: 'an attempt that its keepers have passed over still holds everyone else',
    checker: 'way-out',
    seed: 2803,
    mode: 'first-release',
    patches: [patch('enrol', ' && !isPassedOver(records, earlier)', '')],
  },
  {
    name: 'leaves-silently',
    fault: 'a keeper that another round has seated says nothing of its other attempts',
    checker: 'way-out',
    seed: 1300,
    mode: 'first-release',
    patches: [patch('moves', '    endLeftovers,\n', '')],
  },
  {
    name: 'hides-attempts',
    fault: 'a transcript leaves out the earlier attempts',
    checker: 'audits',
    seed: 0,
    mode: 'first-release',
    patches: [patch('audit/behind', '[each.charter, each.ending]', '[]')],
  },
]

export const mutations = [...roundMutations, ...termMutations, ...steeringMutations]
