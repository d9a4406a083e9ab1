// transcript.md, "A history".
import { Archive } from './archive.js'
import { isFill, isOnRoll, rollOf } from './charter.js'
import { need, step } from './fault.js'
import { checkFile } from './file.js'
import { readRecord } from './records.js'
import { isDrawn } from './round.js'
import { checkTerm, reportTerm } from './term-transcript.js'

const check = (condition) => need(condition, 'chain-broken')
const sittingIn = (charter, key) => rollOf(charter).find((entry) => entry.key === key)?.sitting ?? null

function checkIsRound(file) {
  checkFile(file)
  check(file.kind === 'round')
}

/** Audits a term of any version. `firstRoundOf` gives nothing for a key that is no member. */
function auditTerm(file, older) {
  if (file.version === 3) {
    const checked = checkTerm(file, older)
    const firstRoundOf = (key) => checked.term.members.get(key)?.first
    return { archive: checked.archive, firstRoundOf, report: (today) => reportTerm(checked, today) }
  }
  older.audit(file)
  const archive = new Archive(file.records.map(readRecord), older)
  const charter = archive.charter(file.round)
  return {
    archive,
    firstRoundOf: (key) => (isOnRoll(charter, key) ? charter : undefined),
    report: (today) => older.audit(file, today),
  }
}

function beginningOf(archive, round, key) {
  let charter = round
  while (isFill(charter) && sittingIn(charter, key) !== null) {
    charter = archive.find(sittingIn(charter, key), 'charter')
    check(charter)
  }
  return charter
}

function checkChain(terms, key) {
  const beginnings = terms.map(({ archive, firstRoundOf }) => {
    check(firstRoundOf(key))
    return beginningOf(archive, firstRoundOf(key), key)
  })
  check(sittingIn(beginnings[0], key) === null)
  terms.slice(0, -1).forEach(({ archive }, i) => {
    const round = archive.find(sittingIn(beginnings[i + 1], key), 'charter')
    check(round && isDrawn(archive, round) && isOnRoll(round, key))
    check(beginningOf(archive, round, key) === beginnings[i])
  })
}

export function auditHistory(history, today, older) {
  const stepName = (i) => `Term ${i + 1} of ${history.terms.length}`
  const last = history.terms.length - 1
  step(stepName(last), () => checkIsRound(history.terms[last]))
  const terms = [auditTerm(history.terms[last], older)]
  for (let i = last - 1; i >= 0; i--) {
    step(stepName(i), () => {
      checkIsRound(history.terms[i])
      terms.unshift(auditTerm(history.terms[i], older))
    })
  }
  step('The chain of terms', () => checkChain(terms, history.assembly))
  return terms[last].report(today)
}
