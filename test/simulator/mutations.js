// Each entry breaks one rule in the source. `checker` must then fail; `seed` is where the search for a failure starts,
// and `mode` is the kind of story, if not the usual one.
import { adviceMutations } from './advice/mutations.js'
import { patch } from './bundle.js'
import { searchMutations } from './search/mutations.js'
import { steeringMutations } from './steering/mutations.js'
import { termMutations } from './term/mutations.js'
import { theftMutations } from './theft/mutations.js'

const recoversNothing = patch('!actor.isOverdue(id)', 'true')

const roundMutations = [
  {
    name: 'any-keepers',
    fault: 'a replacement needs none of the earlier keepers',
    checker: 'one-result',
    seed: 10048,
    mode: 'no-terms',
    patches: [patch('if (!earlier) return flawIn', 'return flawIn'), patch('!mayFinish ||', 'true ||')],
  },
  {
    name: 'reveals-everywhere',
    fault: 'a keeper reveals in every attempt that has all its locks',
    checker: 'one-result',
    seed: 7,
    mode: 'no-terms',
    patches: [
      patch(
        'export function openSecrets(',
        "import { evaluate } from '../../core/term/rules.js'\nexport function openSecrets(",
      ),
      patch(
        'const candidates = binding.filter(',
        `const owed = records.charters
          .map((charter) => evaluate(records, charter))
          .find(({ reached, awaited }) => reached === 'revealing' && awaited.includes(self))
        if (owed) return revealIn(actor, owed, [])
        const candidates = binding.filter(`,
      ),
    ],
  },
  {
    name: 'trusts-silence',
    fault: 'an assembly that is no keeper takes silence to mean that nobody has locked',
    checker: 'one-result',
    seed: 7881,
    mode: 'no-terms',
    patches: [patch('earlier.keepers.includes(self) && !records.hasSigned', '!records.hasSigned')],
  },
  {
    name: 'crowded-out',
    fault: 'bad reveals crowd out a good one',
    checker: 'one-result',
    seed: 6277,
    mode: 'no-terms',
    patches: [patch('surplusRefusal(this.records, charter, record)', "'unwanted'")],
  },
  {
    name: 'bad-shares',
    fault: 'a lock with bad shares counts',
    checker: 'one-result',
    seed: 1378,
    mode: 'no-terms',
    patches: [patch('if (bad === -1) return', 'return')],
  },
  {
    name: 'locks-twice',
    fault: 'a keeper locks again when the convener signs a second plan',
    checker: 'signs-once',
    seed: 122269,
    mode: 'no-terms',
    patches: [patch(" || records.hasSigned(latest.charter, 'lock', self)", '')],
  },
  {
    name: 'ends-twice',
    fault: 'an attempt is given up afresh at each enrolment',
    checker: 'signs-once',
    seed: 1,
    mode: 'no-terms',
    patches: [patch('return signed ?? signEnding', 'return signEnding')],
  },
  {
    name: 'locks-abandoned',
    fault: 'a keeper locks an attempt that it has abandoned',
    checker: 'signs-once',
    seed: 2433,
    mode: 'no-terms',
    patches: [patch(' || latest.abandoned', '')],
  },
  {
    name: 'unchecked-plan',
    fault: 'a keeper locks a plan without checking it',
    checker: 'signs-once',
    seed: 6246,
    mode: 'no-terms',
    patches: [
      patch('if (meetsGuarantees(given, claimed)) return', 'return'),
      patch('own === digestOfPlan(plan)', 'true'),
    ],
  },
  {
    name: 'sends-first',
    fault: 'a node sends before it writes',
    checker: 'signs-once',
    seed: 10,
    mode: 'no-terms',
    sendsBeforeWriting: true,
  },
  {
    name: 'no-recovery',
    fault: 'nobody helps to recover a secret',
    checker: 'finishes',
    seed: 0,
    mode: 'no-terms',
    patches: [recoversNothing],
  },
  {
    name: 'ignores-late-lock',
    fault: 'a keeper that has abandoned ignores a late lock',
    checker: 'finishes',
    seed: 284,
    mode: 'no-terms',
    patches: [
      patch(
        "reached === 'revealing' && charter",
        "reached === 'revealing' && !records.hasSigned(charter, 'ending', self) && charter",
      ),
    ],
  },
  {
    name: 'goes-back-unreleased',
    fault: 'a keeper goes back without being released from the attempt that it has locked since',
    checker: 'signs-once',
    seed: 76,
    mode: 'no-terms',
    patches: [patch('if (!release) return []', 'if (!release) continue')],
  },
  {
    name: 'pledge-frees-nobody',
    fault: 'a pledge releases nobody',
    checker: 'finishes',
    seed: 1276,
    mode: 'no-terms',
    patches: [patch('shared.includes(author)', 'false')],
  },
  {
    name: 'believes-replaced',
    fault: 'a keeper is believed when it says that an attempt was replaced',
    checker: 'finishes',
    seed: 108,
    mode: 'no-terms',
    patches: [patch('mustFinish || binding.some(isDisputed)', 'mustFinish'), patch('if (!by) return', 'return')],
  },
  {
    name: 'drops-withholder',
    fault: 'keepers drop whoever withholds, and start again',
    checker: 'no-second-roll',
    seed: 6,
    mode: 'no-terms',
    patches: [
      patch('return isFullyLocked(attempt) && (', 'return false && ('),
      patch('if (isFullyLocked(round)) throw mustFinishError(round)', ''),
      recoversNothing,
      patch('const chosen = binding.find(', 'const chosen = candidates.slice(-1).find('),
    ],
  },
  {
    name: 'early-shares',
    fault: 'a keeper hands out its shares before a majority has revealed',
    checker: 'no-second-roll',
    seed: 556,
    mode: 'no-terms',
    patches: [patch('stayed.size < majorityOf(charter)', 'false')],
  },
  {
    name: 'late-lock-binds',
    fault: 'a late lock binds keepers that it cannot bring back',
    checker: 'way-out',
    seed: 1424,
    mode: 'no-terms',
    patches: [patch('!later.some(holdsBack)', 'true')],
  },
  {
    name: 'third-charter',
    fault: 'a third charter with one number is refused',
    checker: 'way-out',
    seed: 10046,
    mode: 'no-terms',
    patches: [patch('isSurplus && isAboutItself', "isSurplus && !('round' in record)")],
  },
  {
    name: 'careless-keepers',
    fault: 'the keepers are chosen with no regard to open attempts',
    checker: 'way-out',
    seed: 70090,
    mode: 'no-terms',
    patches: [patch('attempts.filter(shortOf)', '[]')],
  },
  {
    name: 'only-upwards',
    fault: 'only a higher charter can settle an attempt',
    checker: 'way-out',
    seed: 49010,
    mode: 'no-terms',
    patches: [
      patch('return records.charters.find(', 'return laterThan(records, charter).find('),
      // Harmless alone. Otherwise the keepers' next round would hide the fault.
      patch(
        'byRank(charter, highest) < 0 ||',
        '(byRank(charter, highest) < 0 && areRivals(charter, highest, self)) ||',
      ),
      patch(
        'export function endPassedOver(',
        "import { areRivals } from '../../core/records/charter.js'\nexport function endPassedOver(",
      ),
    ],
  },
  {
    name: 'never-passed-over',
    fault: 'an attempt that its keepers have passed over still holds everyone else',
    checker: 'way-out',
    seed: 82,
    patches: [patch('    endPassedOver,\n', '')],
  },
  {
    name: 'leaves-silently',
    fault: 'a keeper that another round has seated says nothing of its other attempts',
    checker: 'way-out',
    seed: 68572,
    mode: 'no-terms',
    patches: [patch('    endLeftovers,\n', '')],
  },
  {
    name: 'outdrawn-by-overridden',
    fault: 'an overridden round that finishes late stops its own successor',
    checker: 'way-out',
    seed: 976,
    mode: 'no-terms',
    patches: [patch('seats(records, other, key)', 'evaluate(records, other).seed')],
  },
  {
    name: 'hides-attempts',
    fault: 'a transcript leaves out the earlier attempts',
    checker: 'audits',
    seed: 0,
    mode: 'no-terms',
    patches: [patch('...attemptsIn(records, enrolments).flatMap((each) => [each.charter, each.ending]),', '')],
  },
]

export const mutations = [
  ...roundMutations,
  ...termMutations,
  ...steeringMutations,
  ...searchMutations,
  ...theftMutations,
  ...adviceMutations,
]
