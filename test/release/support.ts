// Today's build, and copies of what a release wrote.
import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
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

/** A round that a release left open can never be finished. */
function ended(round) {
  return ['drawn', 'abandoned', undefined].includes(round.phase) ? round : { ...round, phase: 'abandoned' }
}

/** What a release answered, with the differences that the update is meant to make. */
export function afterUpdate({ status, history, ...others }) {
  const answers = { ...others }
  if (history)
    answers.history = { ...history, rounds: history.rounds.map((each) => ({ ...ended(each), isOver: true })) }
  if (!status) return answers
  // It now has a notice about those who have yet to update, and no request for a replacement is under way.
  const { notices, replacing, assemblies, round, ...rest } = status
  const known = assemblies.map(({ isOld, ...assembly }) => assembly)
  return { ...answers, status: { ...rest, assemblies: known, round: ended(round) } }
}

/** The store in v1/north had been asked to a rotation, and had not answered. */
export async function expectNorthWhole({ call }) {
  const { status, history, ...others } = afterUpdate(recorded('north.json'))
  const { round: unanswered, ...rest } = status
  for (const [command, answer] of Object.entries({ ...others, status: rest, ...(history && { history }) })) {
    expect(await call(command, {}), command).toMatchObject(answer)
  }
  expect((await call('history', {})).rounds.at(-1)).toMatchObject(unanswered)
}
