// transcript.md: what `proofs` may hold, and the doubts about the whole file.
import { entryOf } from './charter.js'
import { proofsAmong } from './cheating.js'
import { need } from './fault.js'
import { signerOf } from './records.js'

const isListed = (archive, key) => archive.charters.some((charter) => entryOf(charter, key))

function rivalsIn(archive, proofs) {
  const successions = proofs.filter((record) => record.kind === 'succession' && !archive.lines.isOnLine(record))
  return successions.map((succession) => {
    const commitment = archive.byId.get(succession.previous) ?? proofs.find(({ id }) => id === succession.previous)
    return { succession, commitment, followsLine: archive.lines.isOnLine(commitment) }
  })
}

export function checkEvidence(archive, proofs) {
  const { lines } = archive
  const rivals = rivalsIn(archive, proofs)
    .filter(({ commitment }) => lines.keysOf(commitment.author).includes(signerOf(commitment)))
    .flatMap(({ succession, commitment, followsLine }) => (followsLine ? [succession] : [succession, commitment]))
  const aboutKeys = [...rivals, ...proofs.filter((record) => lines.isDisowned(record))]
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
  const rivals = rivalsIn(archive, proofs)
  return {
    cheating: proofsAmong(archive, all).length > 0 || rivals.some(({ followsLine }) => followsLine),
    'key-contested': rivals.some(({ followsLine }) => !followsLine),
    'key-disowned': all.some((record) => archive.lines.isDisowned(record)),
    'key-unheard': archive.ofKind('acceptance').some((acceptance) => wentUnheard(archive, acceptance)),
  }
}
