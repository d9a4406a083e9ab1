// Long work that needs no node. Each job gets a worker to itself, and loads only its own code.
import { answerWith, type OnProgress } from './calls.js'

const loaders = {
  readMembers: async () => (await import('./roster-job.js')).previewMembers,
  audit: async () => (await import('./audit-job.js')).auditFile,
  previewSheet: async () => (await import('./sheet-jobs.js')).previewSheet,
  drawOpenly: async () => (await import('./sheet-jobs.js')).drawOpenly,
  seal: async () => (await import('./sheet-jobs.js')).seal,
  sitting: async () => (await import('./sheet-jobs.js')).sitting,
  refill: async () => (await import('./sheet-jobs.js')).refill,
  seedDue: async () => (await import('./sheet-jobs.js')).seedDue,
  drawSealed: async () => (await import('./sheet-jobs.js')).drawSealed,
  poolColumns: async () => (await import('./panel-jobs.js')).poolColumns,
  previewPool: async () => (await import('./panel-jobs.js')).previewPool,
  planPanel: async () => (await import('./panel-jobs.js')).planPanel,
  drawPanel: async () => (await import('./panel-jobs.js')).drawPanel,
  sealPanel: async () => (await import('./panel-jobs.js')).sealPanel,
  monitorPanel: async () => (await import('./panel-jobs.js')).monitorPanel,
}

export type Jobs = { [Name in keyof typeof loaders]: Awaited<ReturnType<(typeof loaders)[Name]>> }

answerWith(async (name, input, onProgress) => {
  const job: (input: never, onProgress: OnProgress) => Promise<unknown> = await loaders[name as keyof Jobs]()
  return job(input as never, onProgress)
})
