// What the tests of sealed draws share.
import { readFileSync } from 'node:fs'
import { sourceFrom } from '../../src/sheet/sealed/terms.js'

export const throws = ['4 1 6 6 2 3 5 1', '2 2 5 1 6 3 4 4', '6 5 3 2 1 6 6 4', '1 3 5 2 4 6 1 1']

/** The options of `seal` for eight dice, on a day in the year 2999. */
export function diceOn(day = '03-09') {
  return ['--dice', '8', '--source', 'the hall', '--at', `2999-${day} 19:30 UTC`]
}

export function sourceOn(day = '03-09') {
  return sourceFrom({ dice: 8, source: 'the hall', at: `2999-${day} 19:30 UTC` })
}

/** A reader's date at which those dice have been thrown. */
export const today = '2999-12-31'

export const fileOf = (text) => ({ name: 'file.csv', bytes: new TextEncoder().encode(text) })
export const jsonAt = (path) => JSON.parse(readFileSync(path, 'utf8'))
export const seatsIn = ({ assemblies }) => Object.fromEntries(assemblies.map(({ name, members }) => [name, members]))
export const codesIn = ({ doubts }) => doubts.map(({ code }) => code)
