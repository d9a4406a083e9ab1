// All that the rest of the program needs of the sealed draws of versions 1 and 2. It is frozen, like the folder above.

export { planFill } from '../filling/fill-plan.js'
export type { Basis, Seat } from '../filling/keep.js'
export { Handover } from '../round/handover.js'
export { caveatsSaid, type Outcome, type Setup, seat } from '../round/outcome.js'
export { basisAfter, type OldFill, oldFillShapes, setUpOldFill } from './fills.js'
export { oldFindings } from './findings.js'
