// The auditor page travels as one file with every language in it, so it carries only the core's texts that it can say.
import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { transform } from 'esbuild'
import { english } from '../dist/messages/english.js'

const catalogues = /src[\\/](messages[\\/]english|texts[\\/]languages)[\\/]/

/**
 * Drops members from the object that opens on the line `opening`. As esbuild prints it, each member begins a line, one
 * step further in than the object.
 */
function without(lines, opening, isUnwanted) {
  const indent = /^ */.exec(lines[opening])[0]
  const closing = lines.findIndex((line, at) => at > opening && line.startsWith(`${indent}}`))
  const member = new RegExp(`^${indent}  (\\w+|[.]{3})`)
  let isDropped = false
  return lines.filter((line, at) => {
    if (at <= opening || at >= closing) return true
    const code = member.exec(line)?.[1]
    if (code) isDropped = isUnwanted(code)
    return !isDropped
  })
}

/** A topic of the English catalogue is its file's export. A translation is the object that has `verbatim`. */
function openingIn(lines, path) {
  if (basename(dirname(path)) === 'english') return lines.findIndex((line) => /^export const \w+ = \{$/.test(line))
  const sign = lines.findIndex((line) => /^ +verbatim\b/.test(line))
  const depth = (line) => line.search(/\S/)
  return lines.findLastIndex((line, at) => at < sign && line.endsWith('{') && depth(line) < depth(lines[sign]))
}

/** The codes that minified scripts can say. Only there is a code in quotation marks: as a catalogue's key it has none. */
export function codesIn(...scripts) {
  const quoted = new Set(scripts.flatMap((script) => script.match(/(?<=")\w+(?=")/g) ?? []))
  return new Set(Object.keys(english).filter((code) => quoted.has(code)))
}

/** A plugin for esbuild, which cannot drop the unused members of an object by itself. */
export function saidOnly(codes) {
  const isUnwanted = (code) => Object.hasOwn(english, code) && !codes.has(code)
  const pruned = async ({ path }) => {
    const { code } = await transform(readFileSync(path, 'utf8'), { loader: 'ts' })
    const lines = code.split('\n')
    const opening = openingIn(lines, path)
    return { contents: (opening < 0 ? lines : without(lines, opening, isUnwanted)).join('\n') }
  }
  return { name: 'said-only', setup: (bundler) => bundler.onLoad({ filter: catalogues }, pruned) }
}
