export { checkPlan } from './check.js'
export { type AssemblyReport, type AssemblyTally, describe, type ShareReport, tally } from './describe.js'
export { draw, lotteries, type Seats } from './draw.js'
export { explainPlan } from './explain.js'
export { guaranteesSchema, type Plan, type PlanPart, planSchema } from './format.js'
export { type Guarantees, type Method, meetsGuarantees, methods } from './guarantees.js'
export { type PlanOptions, type PlanProgress, plan } from './planner.js'
export {
  type ClassRate,
  type SimulatedAssembly,
  type SimulatedShare,
  type Simulation,
  type SimulationOptions,
  simulate,
} from './simulate.js'
export type { Census } from './validate.js'
