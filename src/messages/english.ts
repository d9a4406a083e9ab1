// The core's messages as the command line, `--json` and the library give them.
import catalogue from '#locales/en.json' with { type: 'json' }
import type { Message, Text } from './message.js'
import { wordingIn } from './wording.js'

const messages = { ...catalogue.messages, ...catalogue.terminal }

export const inEnglish: (text: Text) => string = wordingIn({
  locale: 'en-GB',
  messages,
  decimals: 20,
  hasPlainDays: true,
}).word

/** A list of sentences in English, as scripts read it, and the same as messages. */
export type Said<Name extends string> = Record<Name, string[]> & Record<`${Name}Said`, Message[]>

export function withEnglish<Name extends string>(name: Name, said: Message[]): Said<Name> {
  return { [name]: said.map(inEnglish), [`${name}Said`]: said } as Said<Name>
}
