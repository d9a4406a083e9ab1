// Which of the program's assemblies this tab shows.
import { AssemblyError } from '../errors.js'
import type { Call } from '../node/commands/calls.js'

export function choose(key: string): void {
  sessionStorage.setItem('as', key)
}

export function callAs(call: Call, as: string | undefined): Call {
  return (command, input) => call(command, { as, ...input })
}

/** The chosen one may have been handed over, or have a store that will not open. The first then says so. */
export function asChosen(call: Call): Call {
  return (command, input) => {
    const chosen = sessionStorage.getItem('as') ?? undefined
    return callAs(call, chosen)(command, input).catch((error: unknown) => {
      if (command !== 'status' || !(error instanceof AssemblyError) || error.code !== 'link-unknown') throw error
      sessionStorage.removeItem('as')
      return call(command, input)
    })
  }
}
