// Today's build, and copies of what the release wrote.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Program } from '../../scripts/release/program.js'
import { root } from '../support/command.js'

export const fixture = (name) => join(root, 'test/fixtures/v1', name)
export const recorded = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'))

export function today() {
  const program = new Program(root)
  onTestFinished(() => program.close())
  return program
}

/** A node for each store of a recorded federation, on a copy of it. */
export function copyNodes(program, federation) {
  return Object.keys(recorded(`${federation}/answers.json`)).map((name) => {
    const node = program.node(name)
    cpSync(fixture(`${federation}/${name.toLowerCase()}`), node.dir, { recursive: true })
    return node
  })
}
