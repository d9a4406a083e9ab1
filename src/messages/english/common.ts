// The pieces that other sayings are given as values.
import { grouped } from '../../phrases.js'

export const common = {
  verbatim: ({ text }: { text: string }) => text,
  noReason: 'no reason was given',
  sentences: ({ items }: { items: string[] }) => items.join(' '),
  /** `more` counts the items that were left off. */
  list: ({ items, more }: { items: string[]; more: number }) => {
    const shown = more > 0 ? [...items, `${grouped(more)} more`] : items
    return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
  },
}
