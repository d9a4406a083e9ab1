// The rules of replacements and of absent assemblies, each broken on purpose. See ../mutations.js.
import { patch } from '../bundle.js'

export const termMutations = [
  {
    name: 'answers-both',
    fault: 'a keeper answers two requests with one number',
    checker: 'signs-once',
    seed: 32,
    patches: [
      patch('records.rivalsOf(request).some((rival) => answered.has(idOf(rival)))', 'answered.has(idOf(request))'),
    ],
  },
  {
    name: 'signs-before-hearing',
    fault: 'a restored node signs before it has heard from the others',
    checker: 'signs-once',
    seed: 280,
    signsBeforeHearing: true,
  },
  {
    name: 'few-answers',
    fault: 'one answer makes a replacement',
    checker: 'one-replacement',
    seed: 12,
    patches: [patch('answers.length === majorityOf(charter)', 'answers.length > 0')],
  },
  {
    name: 'low-threshold',
    fault: 'the term key is dealt so that one keeper holds all of it',
    checker: 'one-replacement',
    seed: 12,
    patches: [patch('    majorityOf(charter),\n', '    1,\n'), patch('dealing, majorityOf(charter))', 'dealing, 1)')],
  },
  {
    name: 'unchecked-answer',
    fault: 'a bad answer counts',
    checker: 'one-replacement',
    seed: 32,
    patches: [patch('areAnswers(sitting.termKey as TermKey, idOf(request), numbered(sitting, answers))', 'true')],
  },
  {
    name: 'answer-crowded-out',
    fault: 'bad answers crowd out a good one',
    checker: 'one-replacement',
    seed: 573,
    patches: [patch("'recovery', 'answer'].includes", "'recovery'].includes")],
  },
  {
    name: 'replaces-while-enrolled',
    fault: 'an assembly asks for a replacement while a round may still be drawn',
    checker: 'one-replacement',
    seed: 32,
    patches: [patch('return binding.some(', 'return false && binding.some(')],
  },
  {
    name: 'enrols-while-asking',
    fault: 'an assembly enrols in a fill while its request is unanswered',
    checker: 'one-replacement',
    seed: 517,
    patches: [patch('isFill ? holdingUp(records, sitting, self) : undefined', 'undefined')],
  },
  {
    name: 'unchecked-term-share',
    fault: 'a keeper locks without checking its shares of the term key',
    checker: 'replaces',
    seed: 16,
    patches: [patch(' && isShareOf(dealing, place, bytesToHex(bytes))', '')],
  },
  {
    name: 'parent-stays-put',
    fault: 'a parent does not refill a seat that its child has cost it',
    checker: 'inheritance',
    seed: 15,
    patches: [patch('if (!isAsked && children.length === 0) return undefined', 'if (!isAsked) return undefined')],
  },
  {
    name: 'sits-without-child',
    fault: 'someone who has left a child is still shown in its parent',
    checker: 'inheritance',
    seed: 263,
    patches: [patch(' && !children.some((child) => changed.has(child))', '')],
  },
  {
    name: 'redraws-everyone',
    fault: 'a replacement draws every seat again',
    checker: 'one-seat',
    seed: 12,
    patches: [
      patch(
        'drawReplacements(sitting.handover.outcome.population, prepared, prepared,',
        'drawReplacements(sitting.handover.outcome.population, prepared, { staying: [], lost: [] },',
      ),
      patch('[...staying, ...drawn', '[...drawn'),
    ],
  },
  {
    name: 'forgets-resignations',
    fault: 'someone who has resigned can be drawn again',
    checker: 'one-seat',
    seed: 12,
    patches: [patch('[...before.barred, ...vacated]', 'vacated')],
  },
  {
    name: 'absent-dropped',
    fault: 'a fill goes on as if an absent assembly had left',
    checker: 'seats-stay',
    seed: 40,
    patches: [
      patch('if (!was) return []', 'return []'),
      patch('absentEntryOf(charter, key) || !lastListing(joined, key)', 'true'),
    ],
  },
  {
    name: 'absent-unseated',
    fault: 'a fill unseats the members of an absent assembly',
    checker: 'seats-stay',
    seed: 46,
    patches: [patch('(enrolment?.vacated ?? [])', '(enrolment?.vacated ?? [...seated])')],
  },
  {
    name: 'hides-answers',
    fault: 'a transcript leaves out the answers',
    checker: 'audits',
    seed: 12,
    patches: [patch('...(replacement ? answers : []),', '')],
  },
]
