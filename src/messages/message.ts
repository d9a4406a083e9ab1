// The core says things as data, `{ code, values }`. The words are in locales/, under `messages`.
import type { MessageValues } from '#locales/catalogue.js'

/** What a text is given. A date travels as an ISO string, for each language to format. */
export type Value = string | number | boolean | null | undefined | Message | readonly Value[]

export interface Message {
  code: Code
  values: { readonly [name: string]: Value }
}

/** A user's own text, which is shown as it is, or a message. */
export type Text = string | Message

export type Code = keyof MessageValues<never>

type ValuesFor<Said extends Code> = MessageValues<Text>[Said] extends undefined ? [] : [MessageValues<Text>[Said]]

export function say<Said extends Code>(code: Said, ...values: ValuesFor<Said>): Message
export function say(code: Code, values: Message['values'] = {}): Message {
  return { code, values }
}

/** Text with no translation: a reason from the operating system, or what only the command line or a program can meet. */
export function verbatim(text: string): Message {
  return say('verbatim', { text })
}

/** "a, b and c", cut short so that a message stays small and readable however much is wrong. */
export function listOf(items: readonly Text[], maxListed = 12): Message {
  return say('list', { items: items.slice(0, maxListed), more: Math.max(0, items.length - maxListed) })
}

export function commas(items: readonly Text[]): Message {
  return say('commas', { items })
}

/** "text (aside)". */
export function withAside(text: Text, aside: Text): Message {
  return say('aside', { text, aside })
}

/** Whole sentences, one after another. Those that do not apply are left out. */
export function sentences(...items: (Message | false | null | undefined)[]): Message {
  const said = items.filter((item): item is Message => Boolean(item))
  return said.length === 1 ? said[0] : say('sentences', { items: said })
}
