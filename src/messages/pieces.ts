// Lists and runs of sentences, which each language joins in its own way.
import { type Saying, say, type Text } from './saying.js'

/** "a, b and c", cut short so that a saying stays small and readable however much is wrong. */
export function listOf(items: readonly Text[], maxListed = 12): Saying {
  return say('list', { items: items.slice(0, maxListed), more: Math.max(0, items.length - maxListed) })
}

export function commas(items: readonly Text[]): Saying {
  return say('commas', { items })
}

/** "text (aside)". */
export function withAside(text: Text, aside: Text): Saying {
  return say('aside', { text, aside })
}

/** Whole sentences, one after another. Those that do not apply are left out. */
export function sentences(...items: (Saying | false | null | undefined)[]): Saying {
  const said = items.filter((item): item is Saying => Boolean(item))
  return said.length === 1 ? said[0] : say('sentences', { items: said })
}
