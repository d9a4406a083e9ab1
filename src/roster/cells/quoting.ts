import { type Message, say, type Text } from '../../messages/message.js'

const MAX_LISTED = 8
const MAX_QUOTED_LENGTH = 60

/** "a, b and c", cut short so that a message stays readable however much is wrong. */
export function list(items: readonly Text[]): Message
export function list<Item>(items: readonly Item[], describe: (item: Item) => Text): Message
export function list<Item>(items: readonly Item[], describe = (item: Item) => item as Text): Message {
  const shown = items.slice(0, MAX_LISTED).map((item) => describe(item))
  return say('list', { items: shown, more: items.length - shown.length })
}

export function listRows(rows: readonly number[]): Message {
  return say('rows', { count: rows.length, numbers: list(rows, String) })
}

export function atRow(file: string, row: number): Message {
  return say('atRow', { file, row })
}

/** An option of the reader, which a screen knows by the label of its field. */
export function option(flag: string, value?: Text): Message {
  return say('option', { flag, value })
}

export function quote(text: Text): Message {
  const isLong = typeof text === 'string' && text.length > MAX_QUOTED_LENGTH
  return say('quoted', { text: isLong ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text })
}

export function correction(near: string | undefined): Message {
  return near === undefined ? say('correctSpelling') : say('correctIfItMeans', { near: quote(near) })
}

export function quoteRow(cells: readonly string[]): Message {
  return quote(cells.filter((cell) => cell !== '').join(', '))
}
