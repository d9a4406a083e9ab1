// transcript.md: what `proofs` may hold, and the doubts about the whole file.
import { entryOf } from './charter.js'
import { proofsAmong } from './cheating.js'
import { need } from './fault.js'
import { signerOf } from './records.js'
import { isStep } from './succession.js'

const isListed = (archive, key) => archive.charters.some((charter) => entryOf(charter, key))

/** The steps in `proofs` that follow the same step of a line as another does, or that both follow nothing. */
function contestedIn({ lines, byId }, proofs) {
  const offered = proofs.filter((record) => isStep(record) && !byId.has(record.id))
  const areTwins = (one, other) => one.id !== other.id && one.author === other.author && one.previous === other.previous
  const followsLine = ({ previous }) => previous === null || (byId.has(previous) && lines.isOnLine(byId.get(previous)))
  return offered.filter(
    (step) => followsLine(step) && [...lines.steps, ...offered].some((each) => areTwins(step, each)),
  )
}

export function checkEvidence(archive, proofs) {
  const aboutKeys = [...contestedIn(archive, proofs), ...proofs.filter((record) => archive.lines.isDisowned(record))]
  const evidence = [
    ...proofsAmong(archive, proofs).flatMap(({ records }) => records),
    ...aboutKeys.filter(({ author }) => isListed(archive, author)),
  ]
  for (const record of proofs) need(evidence.includes(record), 'proof-invalid')
}

function wentUnheard(archive, { author, signer, unheard }) {
  const keys = archive.lines.keysOf(author)
  const earlierKeys = keys.slice(0, keys.indexOf(signer))
  const isEarlier = (record) => record.author === author && record.round && earlierKeys.includes(signerOf(record))
  return unheard.some((key) => isListed(archive, key)) && archive.records.some(isEarlier)
}

export function fileDoubts(archive, proofs) {
  const all = [...archive.records, ...proofs]
  const contested = contestedIn(archive, proofs).map(({ kind }) => kind)
  return {
    cheating: proofsAmong(archive, all).length > 0 || contested.includes('succession'),
    'key-contested': contested.includes('commitment'),
    'key-disowned': all.some((record) => archive.lines.isDisowned(record)),
    'key-unheard': archive.ofKind('acceptance').some((acceptance) => wentUnheard(archive, acceptance)),
  }
}
