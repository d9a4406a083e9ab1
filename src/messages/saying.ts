import type { english } from './english.js'

/** What a text is given. A date travels as milliseconds or as an ISO string, for each language to format. */
export type Value = string | number | boolean | null | undefined | Saying | readonly Value[]

export interface Saying {
  code: Code
  values: { readonly [name: string]: Value }
}

/** A user's own text, which is shown as it is, or a saying. */
export type Text = string | Saying

/** What every language must have. A text sees the sayings among its values already worded, as strings. */
export type Messages = typeof english
export type Code = keyof Messages

type Given<Seen> = Seen extends readonly (infer Item)[] ? readonly Given<Item>[] : string extends Seen ? Text : Seen
type ValuesFor<Entry> = Entry extends (values: infer Seen) => string
  ? [values: { [Name in keyof Seen]: Given<Seen[Name]> }]
  : []

export function say<Said extends Code>(code: Said, ...values: ValuesFor<Messages[Said]>): Saying
export function say(code: Code, values: Saying['values'] = {}): Saying {
  return { code, values }
}

/** Text with no translation: a reason from the operating system, or what only the command line or a program can meet. */
export function verbatim(text: string): Saying {
  return say('verbatim', { text })
}

function worded(value: Value, messages: Messages): unknown {
  if (Array.isArray(value)) return value.map((item) => worded(item, messages))
  return typeof value === 'object' && value !== null ? word(value as Saying, messages) : value
}

export function word(text: Text, messages: Messages): string {
  if (typeof text === 'string') return text
  // A page that was left open may hear from a newer node.
  if (!Object.hasOwn(messages, text.code)) return text.code
  const entry = messages[text.code] as string | ((values: object) => string)
  if (typeof entry === 'string') return entry
  return entry(Object.fromEntries(Object.entries(text.values).map(([name, value]) => [name, worded(value, messages)])))
}
