// All that the rest of the program needs of the rounds of versions 1 and 2. The code in this folder is frozen: an old
// transcript keeps its verdict and its seats for good.

export { edition as oldEdition } from './audit/edition.js'
export { rules as oldRules } from './round/rules.js'
export { type OldTerm, oldCitations, oldReplacementsOf, oldRoundOf, oldTermAt, oldTermOf } from './today.js'
