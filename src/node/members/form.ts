// The sign-up form: setting it up, and taking in what people send.
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Change, Core } from '../state/core.js'
import { refuseIfWitness } from '../state/witness.js'
import { type Question, type SignUp, type SignUpForm, today } from '../store/outreach.js'
import { addressColumn, inLines, oneLine, readEntry, signUpLimits, type Typed } from './entry.js'

export interface FormChanges extends Partial<Omit<SignUpForm, 'isOpen' | 'code'>> {
  open?: boolean
  newLink?: boolean
}

/** All that a stranger with the link is told. */
export interface PublicForm extends Omit<SignUpForm, 'code'> {
  assembly: string
  isFull: boolean
}

function checkLength(text: string, limit: number): string {
  ensure(text.length <= limit, 'usage', say('signupTooLong', { start: text.slice(0, 30).toWellFormed(), limit }))
  return text
}

function tidyQuestions(questions: Question[]): Question[] {
  const { maxQuestions, maxChoices, maxLabelLength } = signUpLimits
  ensure(questions.length <= maxQuestions, 'usage', say('signupManyQuestions', { limit: maxQuestions }))
  // No object can be trusted to keep a key called __proto__.
  const taken = new Set(['', '__proto__', addressColumn])
  return questions.map(({ label: typed, choices: offered = [], required }) => {
    const label = checkLength(oneLine(typed), maxLabelLength)
    ensure(!taken.has(label), 'usage', say('signupLabelTaken', { label }))
    taken.add(label)
    const choices = [...new Set(offered.map((each) => checkLength(oneLine(each), maxLabelLength)))].filter(Boolean)
    ensure(choices.length <= maxChoices, 'usage', say('signupManyChoices', { label, limit: maxChoices }))
    return { label, ...(choices.length > 0 && { choices }), ...(required && { required }) }
  })
}

export function setForm(core: Core, changes: FormChanges): Change {
  refuseIfWitness(core, 'members')
  const was = core.outreach.form
  // The key's start tells the server which of its assemblies is meant.
  const code = was && !changes.newLink ? was.code : `${core.key.slice(0, 8)}-${bytesToHex(randomBytes(5))}`
  const form = {
    isOpen: changes.open ?? was?.isOpen ?? false,
    code,
    intro: checkLength(inLines(changes.intro ?? was?.intro), signUpLimits.maxIntroLength),
    organiser: checkLength(oneLine(changes.organiser ?? was?.organiser), signUpLimits.maxLength),
    asksAddress: changes.asksAddress ?? was?.asksAddress ?? false,
    questions: tidyQuestions(changes.questions ?? was?.questions ?? []),
  }
  return { outreach: { form } }
}

export function publicForm({ outreach: { form, waiting }, profile }: Core, code: string): PublicForm {
  ensure(form?.code === code, 'link-unknown', say('signupUnknownLink'))
  const { code: _, ...shown } = form
  return { ...shown, assembly: profile.name, isFull: waiting.length >= signUpLimits.maxWaiting }
}

export function takeSignUp(
  core: Core,
  { code, language, ...typed }: Typed & { code: string; language?: string },
): Change {
  const form = publicForm(core, code)
  ensure(form.isOpen, 'link-unknown', say('signupClosed'))
  ensure(!form.isFull, 'limit-exceeded', say('signupFull', { limit: signUpLimits.maxWaiting }))
  const { entry, faults } = readEntry(form, typed)
  ensure(faults.length === 0, 'usage', say('signupFaulty', { field: faults[0]?.label ?? faults[0]?.field ?? '' }))
  const { waiting, lastNumber } = core.outreach
  const gist = ({ name, email, phone, answers }: typeof entry): string => JSON.stringify([name, email, phone, answers])
  // If a repair has lost something, only the organiser's own next change ends the warning.
  const revision = core.outreach.revision + 1
  // A repeated entry is not added. There is still a write, or the quick reply would reveal that the first is waiting.
  if (waiting.some((each) => gist(each) === gist(entry))) return { outreach: { revision } }
  const signUp: SignUp = { number: lastNumber + 1, date: today(), ...(language && { language }), ...entry }
  return { outreach: { waiting: [...waiting, signUp], lastNumber: signUp.number, revision } }
}
