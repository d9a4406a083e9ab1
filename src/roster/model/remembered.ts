import { inEnglish } from '../../messages/english.js'
import { type Message, say, sentences } from '../../messages/message.js'
import type { RosterOptions } from './reading.js'

/** These say how one file is laid out, and are used again only for a file with much the same headings. */
export const layoutOptions = [
  ...['header', 'encoding', 'delimiter', 'sheet', 'idColumn', 'nameColumn', 'emailColumn', 'phoneColumn'],
  ...['ignoreColumn', 'repeats'],
] as const
/** These say who is a member, and who is who between assemblies. They are never dropped unless the user says so. */
export const lastingOptions = ['sharedColumn', 'matchBy', 'country', 'only', 'skip', 'skipRows'] as const

export type RememberedOptions = Pick<RosterOptions, (typeof layoutOptions)[number] | (typeof lastingOptions)[number]>

/** How a node's roster was last read. */
export interface Remembered {
  options: RememberedOptions
  /** Empty text for a column with no heading. */
  headings: string[]
}

/** As they would be typed on the command line. */
export function flagsOf(options: RememberedOptions): string {
  return inEnglish(optionsSaid(options))
}

export function optionsSaid(options: RememberedOptions): Message {
  const typed = (value: string | number): string => (/^[\w.,=-]+$/.test(`${value}`) ? `${value}` : `"${value}"`)
  const flags = Object.entries(options).flatMap(([key, given]) => {
    const flag = key.replace(/^|[A-Z]/g, (letter) => (letter === '' ? '--' : `-${letter.toLowerCase()}`))
    if (typeof given === 'boolean') return say('option', { flag: given ? '--header' : '--no-header' })
    return [given ?? []].flat().map((value) => say('option', { flag, value: typed(value) }))
  })
  return sentences(...flags)
}
