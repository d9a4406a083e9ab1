// What a stranger may put into the sign-up form. Nothing here looks at the roster, so no answer can reveal it.
import { parseAddress } from '../../roster/formats/address.js'
import { phoneKey } from '../../roster/formats/phones.js'
import { cleanText } from '../../roster/formats/text.js'
import type { SignUp, SignUpForm } from '../store/outreach.js'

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
