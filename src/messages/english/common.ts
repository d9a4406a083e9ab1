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
  commas: ({ items }: { items: string[] }) => items.join(', '),
  quoted: ({ text }: { text: string }) => `"${text}"`,
  aside: ({ text, aside }: { text: string; aside: string }) => `${text} (${aside})`,
  /** Says where, and then what. */
  at: ({ where, text }: { where: string; text: string }) => `${where}: ${text}`,
  rows: ({ count, numbers }: { count: number; numbers: string }) => `${count === 1 ? 'row' : 'rows'} ${numbers}`,
  atRow: ({ file, row }: { file: string; row: number }) => `${file}, row ${row}`,
  /** An option for reading a file, such as --skip or --id-column. A translation gives the label of its field. */
  option: ({ flag, value }: { flag: string; value?: string }) => (value === undefined ? flag : `${flag} ${value}`),
  correctSpelling: 'Correct the spelling',
  correctIfItMeans: ({ near }: { near: string }) => `Correct it if it means ${near}`,
  semicolons: ({ items }: { items: string[] }) => items.join('; '),
  /**
   * A reason that another node gave, which only ever comes in English. A translation can put a sentence of its own
   * first for the likely codes: seats-too-few, guarantee-unmet, invitation-refused and link-cycle.
   */
  theirReason: ({ message }: { code: string; message: string }) => message,
}
