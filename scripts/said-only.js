// The auditor page travels as one file with every language in it, so it carries only the core's texts that it can say.
import { readFileSync } from 'node:fs'
import { transform } from 'esbuild'
import { english } from '../dist/messages/english.js'

const catalogues = /src[\\/](messages[\\/]english|texts[\\/]languages)[\\/]/

/** A group of the screens' own texts may share a name or two with the catalogue, but never this many and no other. */
const fewestMembers = 4

/** Of the object that opens on a line. As esbuild prints it, each member begins a line, one step further in. */
function membersAt(lines, opening) {
  const indent = /^ */.exec(lines[opening])[0]
  const member = new RegExp(`^${indent}  ([\\w."]+)`)
  const members = []
  for (let at = opening + 1; at < lines.length && !lines[at].startsWith(`${indent}}`); at++) {
    const name = member.exec(lines[at])?.[1]
    if (name) members.push({ name, span: [] })
    members.at(-1)?.span.push(at)
  }
  return members.filter(({ name }) => !name.startsWith('...'))
}

/** The codes that minified scripts can say. Only there is a code in quotation marks: as a catalogue's key it has none. */
export function codesIn(...scripts) {
  const quoted = new Set(scripts.flatMap((script) => script.match(/(?<=")\w+(?=")/g) ?? []))
  return new Set(Object.keys(english).filter((code) => quoted.has(code)))
}

/** A plugin for esbuild, which cannot drop the unused members of an object by itself. */
export function saidOnly(codes) {
  const pruned = async ({ path }) => {
    const lines = (await transform(readFileSync(path, 'utf8'), { loader: 'ts' })).code.split('\n')
    const unsaid = lines
      .map((line, at) => (line.endsWith('{') ? membersAt(lines, at) : []))
      .filter((members) => members.length >= fewestMembers && members.every(({ name }) => Object.hasOwn(english, name)))
      .flatMap((members) => members.flatMap(({ name, span }) => (codes.has(name) ? [] : span)))
    const dropped = new Set(unsaid)
    return { contents: lines.filter((_, at) => !dropped.has(at)).join('\n') }
  }
  return { name: 'said-only', setup: (bundler) => bundler.onLoad({ filter: catalogues }, pruned) }
}
