// The next step as the terminal shows it: a sentence, and the commands to paste.

import type { ServedStatus } from '../../node/status/status.js'
import type { Advice, Command, Step } from '../../node/status/step.js'
import { asArgument } from './output.js'

function optionIn([flag, value]: NonNullable<Command['options']>[number]): string {
  if (value === undefined) return flag
  return `${flag} ${flag === '--out' ? 'FILE' : asArgument(value)}`
}

/** These concern the whole program, or say themselves which of its assemblies they mean. */
function takesAs({ name, options = [] }: Command): boolean {
  return !['start', 'backup', 'folder', 'receive'].includes(name) && !options.some(([flag]) => flag === '--as')
}

function commandLine(command: Command, as: string | undefined): string {
  const { name, argument, options = [] } = command
  const whose = as !== undefined && takesAs(command) ? [optionIn(['--as', as])] : []
  return ['assembly', name, ...(argument ? [argument] : []), ...options.map(optionIn), ...whose].join(' ')
}

function adviceLines(lead: string, { text, commands }: Advice, step: Step, status: ServedStatus): string[] {
  const actor = step.as ?? status.self
  const as = actor && status.household && status.household[0].key !== actor.key ? actor.name : undefined
  return [`${lead} ${text}`, ...commands.map((command) => `    ${commandLine(command, as)}`)]
}

function leadOf(word: string, { as }: Step): string {
  return as ? `${word}, for ${as.name}:` : `${word}:`
}

/** What follows every command that changes something. */
export function nextLines(status: ServedStatus): string[] {
  const { next, round } = status
  const isAsked = next.code === 'consent' && !next.as && round.phase !== 'none'
  return [
    ...adviceLines(leadOf('Next', next), next, next, status),
    ...(isAsked ? round.concerns.map(({ message }) => `  Before you consent: ${message}`) : []),
  ]
}

/** The next step with its way out, and then the others. */
export function stepLines(status: ServedStatus): string[] {
  const wayOut = (step: Step): string[] => (step.otherwise ? adviceLines(' ', step.otherwise, step, status) : [])
  return [
    ...nextLines(status),
    ...wayOut(status.next),
    ...status.later.flatMap((step) => [...adviceLines(leadOf('Also', step), step, step, status), ...wayOut(step)]),
  ]
}
