// A federation of old and new nodes, through a draw, a vacancy and a fill.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { auditByBoth } from './audits.js'
import { federate, finishRound, vacateAndFill } from './federation.js'

/** Each node's transcript passes both audits, which seat those whom every node says it seats. */
async function checkAgreement(programs, nodes) {
  const results = await Promise.all(nodes.map((node) => node.call('result')))
  const claimed = Object.fromEntries(
    results.map(({ name, members }) => [name, members.map(({ ticket }) => ticket).sort()]),
  )
  for (const node of nodes) {
    const transcript = join(node.program.folder, `${node.name}.json`)
    await node.json('export', '--out', transcript)
    const { seed, assemblies } = await auditByBoth(programs, transcript)
    assert.deepEqual(Object.fromEntries(assemblies.map(({ name, seated }) => [name, seated.toSorted()])), claimed)
    for (const result of results) assert.deepEqual([result.seed, result.members.length], [seed, result.seats])
    const { proofs, problems } = await node.call('status')
    assert.deepEqual([...proofs, ...problems], [])
  }
}

/** A new node tells its operator whose program holds the federation back. */
async function checkOldAreNamed({ today }, nodes) {
  const namesOf = (assemblies) => assemblies.map(({ name }) => name).sort()
  const old = namesOf(nodes.filter(({ program }) => program !== today))
  for (const node of nodes.filter(({ program }) => program === today)) {
    const { assemblies } = await node.call('status')
    assert.deepEqual(namesOf(assemblies.filter(({ isOld }) => isOld)), old)
    await assert.rejects(node.call('convene', { rotate: 1 / 3, byLot: true }), new RegExp(`${old[0]}.* too old`))
  }
}

/** `cast` gives the program of each assembly. The parent comes first, and convenes. */
export async function checkMixedTerm(programs, cast) {
  const nodes = await Promise.all(Object.entries(cast).map(([name, program]) => program.node(name).start()))
  const [convener] = nodes
  await federate(nodes)
  await convener.call('convene')
  await finishRound(nodes, 1)
  await checkAgreement(programs, nodes)
  await checkOldAreNamed(programs, nodes)
  await vacateAndFill(nodes, convener)
  await checkAgreement(programs, nodes)
}
