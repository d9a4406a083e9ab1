// A draw that was sealed before an update, and is held after it.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { auditByBoth } from './audits.js'
import { factsOf, narrowedTo } from './facts.js'

const seatsIn = ({ assemblies }) => Object.fromEntries(assemblies.map(({ name, members }) => [name, members]))

/** Both programs draw the same from a file of the old one. Gives today's draw, and its transcript. */
async function drawByBoth(programs, sealed, seed) {
  const out = `${sealed}.transcript`
  const facts = factsOf(await programs.old.json('draw', '--sealed', sealed, '--seed', seed))
  const drawn = await programs.today.json('draw', '--sealed', sealed, '--seed', seed, '--out', out)
  assert.deepEqual(narrowedTo(facts, drawn), facts)
  await auditByBoth(programs, out)
  return { seats: seatsIn(drawn), transcript: out }
}

function checkFilled(before, after, leaver) {
  for (const [name, members] of Object.entries(before)) {
    assert.equal(after[name].length, members.length, `${name} is whole again`)
    assert.deepEqual(
      members.filter((id) => !after[name].includes(id)),
      members.filter((id) => id === leaver),
    )
  }
}

export async function checkSealedHandover(programs) {
  const { old, today } = programs
  const [sealed, oldFill, newFill, out] = ['sealed', 'old-fill', 'new-fill', 'out'].map((name) =>
    join(old.folder, name),
  )
  const example = (name) => join(old.root, 'examples', name)
  await old.json('seal', example('members.csv'), '--assemblies', example('assemblies.csv'), '--out', sealed)
  const { seats, transcript } = await drawByBoth(programs, sealed, '3 1 4 1 5')
  const [leaver] = seats.Valley
  const fill = ['seal', '--sealed', sealed, '--fill', transcript, '--vacate', leaver, '--out']
  const seed = '2 6 5 3 5'

  await old.json(...fill, oldFill)
  checkFilled(seats, (await drawByBoth(programs, oldFill, seed)).seats, leaver)

  // What today's program seals may be of a newer version, which the old one need not read.
  await today.json(...fill, newFill, '--dice', '8', '--source', 'the hall', '--at', '2999-03-09 19:30')
  const filled = await today.json('draw', '--sealed', newFill, '--seed', '4 1 6 6 2 3 5 1', '--out', out)
  checkFilled(seats, seatsIn(filled), leaver)
  const { ok, round } = await today.json('audit', out)
  assert.deepEqual([ok, round], [true, filled.fingerprint])
}
