// The forms in which any audit, sealed or not, tells what it found: as sayings, and beside them in English.
import { inEnglish } from '../../../messages/english.js'
import { type Message, type Text, verbatim } from '../../../messages/message.js'

/** A reason to ask questions about a transcript that passes. Codes are permanent: protocol/transcript.md lists them. */
export interface Doubt {
  code: string
  text: string
  saying: Message
}

export interface Told {
  /** In plain sentences: whose draw this was, when, who held the seed, and of how many people. */
  account: string[]
  accountSaid: Message[]
  /** Everything that happened in the term, in order, with a sentence for each. */
  events: string[]
  eventsSaid: Message[]
}

/** The few facts that a public notice leads with. */
export interface Summary {
  /** Everyone who was entered, each counted once. */
  people: number
  /** The day of the draw, and the end of its term, where the transcript states them. */
  from?: string
  until?: string
  /** In a round: how many keepers, together, could see a result early. */
  majority?: number
  /** In a sealed draw: the first seed, and what and where the seal said that it would be. */
  seed?: { text: string; sets?: Message; source?: string }
  /** Since the draw, for each assembly in which anything has changed: how many left a seat, and how many got one. */
  changes: { name: string; left: number; joined: number }[]
}

export function doubt(code: string, text: Text): Doubt {
  return { code, text: inEnglish(text), saying: typeof text === 'string' ? verbatim(text) : text }
}

export function told(accountSaid: Message[], eventsSaid: Message[]): Told {
  return { account: accountSaid.map(inEnglish), accountSaid, events: eventsSaid.map(inEnglish), eventsSaid }
}
