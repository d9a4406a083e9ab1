// Today's build, and copies of what a release wrote.
import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Program } from '../../scripts/release/program.js'
import { root } from '../support/command.js'

export function today() {
  const program = new Program(root)
  onTestFinished(() => program.close())
  return program
}

/** A copied stamp never matches. Without one, a store opens as it does in the folder where it was left. */
const isUnstamped = (path) => basename(path) !== 'stamp'

export function fixturesOf(version) {
  const fixture = (name) => join(root, 'test/fixtures', version, name)
  const recorded = (name) => JSON.parse(readFileSync(fixture(name), 'utf8'))

  /** A node for each store of a recorded federation, on a copy of it. */
  function copyNodes(program, federation) {
    return Object.keys(recorded(`${federation}/answers.json`)).map((name) => {
      const node = program.node(name)
      cpSync(fixture(`${federation}/${name.toLowerCase()}`), node.dir, { recursive: true, filter: isUnstamped })
      return node
    })
  }

  return { fixture, recorded, copyNodes }
}

export const { fixture, recorded, copyNodes } = fixturesOf('v1')
