// All that a build offers to scripts and programs. A survey gives, for each thing by name, a list of its features.
import { apiSurface } from './surface-api.js'
import { commandSurface } from './surface-commands.js'
import { jsonSurface } from './surface-json.js'
import { librarySurface } from './surface-library.js'

export const surfaces = { commands: commandSurface, library: librarySurface, api: apiSurface, json: jsonSurface }

/** What `released` has and `current` lacks. */
export function lostFrom(released, current) {
  return Object.entries(released).flatMap(([name, features]) => {
    if (!Object.hasOwn(current, name)) return [name]
    return features.filter((feature) => !current[name].includes(feature)).map((feature) => `${name}: ${feature}`)
  })
}
