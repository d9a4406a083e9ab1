// The sign-up form: setting it up, and taking in what people send. Nothing here looks at the roster, so no answer can
// reveal it.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { parseAddress } from '../../roster/formats/address.js'
import { phoneKey } from '../../roster/formats/phones.js'
import { cleanText } from '../../roster/formats/text.js'
import type { Change, Core } from '../state/core.js'
import { refuseIfWitness } from '../state/witness.js'
import { type Question, type SignUp, type SignUpForm, today } from '../store/outreach.js'
import type { entryInput, formInput, InputOf } from './inputs.js'

export type FormChanges = InputOf<typeof formInput>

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

export function takeSignUp(core: Core, { code, language, ...typed }: InputOf<typeof entryInput>): Change {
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

export const signUpLimits = {
  maxWaiting: 2000,
  maxQuestions: 12,
  maxChoices: 30,
  maxLabelLength: 120,
  maxIntroLength: 1000,
  /** Of a name, an address, a phone number or an answer. */
  maxLength: 200,
}

/** The roster's column for the postal address. */
export const addressColumn = 'address'

export interface Typed {
  name?: string
  email?: string
  phone?: string
  /** By the question's label, or `address`. */
  answers?: Record<string, string>
}

export interface Fault {
  field: 'name' | 'email' | 'phone' | 'answer'
  label?: string
  fault: 'missing' | 'tooLong' | 'noContact' | 'notEmail' | 'notPhone' | 'notOffered'
}

export function oneLine(text = ''): string {
  return cleanText(text.toWellFormed())
}

export function inLines(text = ''): string {
  return text
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map(oneLine)
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
}

function isPhone(text: string): boolean {
  return /^[+(]{0,2}\d[\d ()./-]{4,30}$/.test(text) && phoneKey(text) !== ''
}

export function readEntry(
  { questions, asksAddress }: Pick<SignUpForm, 'questions' | 'asksAddress'>,
  typed: Typed,
): { entry: Pick<SignUp, 'name' | 'email' | 'phone' | 'answers'>; faults: Fault[] } {
  const given = new Map(Object.entries(typed.answers ?? {}))
  const [name, written, phone] = [typed.name, typed.email, typed.phone].map(oneLine)
  const email = parseAddress(written)
  const address = asksAddress ? inLines(given.get(addressColumn)).replace(/\n+/g, '\n') : ''
  const answers = questions.map((question) => ({ ...question, text: oneLine(given.get(question.label)) }))
  const faults: Fault[] = []
  const check = (where: Omit<Fault, 'fault'>, text: string, otherwise: Fault['fault'] | false | undefined): void => {
    const fault = text.length > signUpLimits.maxLength ? 'tooLong' : otherwise
    if (fault) faults.push({ ...where, fault })
  }
  check({ field: 'name' }, name, name === '' && 'missing')
  check({ field: 'email' }, written, written ? !email && 'notEmail' : !phone && !address && 'noContact')
  check({ field: 'phone' }, phone, phone !== '' && !isPhone(phone) && 'notPhone')
  check({ field: 'answer', label: addressColumn }, address, false)
  for (const { label, choices, required, text } of answers) {
    const fault = text === '' ? required && 'missing' : choices && !choices.includes(text) && 'notOffered'
    check({ field: 'answer', label }, text, fault)
  }
  const filled = [{ label: addressColumn, text: address }, ...answers].filter(({ text }) => text !== '')
  return {
    entry: {
      name,
      ...(email && { email }),
      ...(phone && { phone }),
      answers: Object.fromEntries(filled.map(({ label, text }) => [label, text])),
    },
    faults,
  }
}
