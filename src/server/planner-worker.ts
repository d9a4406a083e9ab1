import { parentPort } from 'node:worker_threads'
import type { Endpoint } from 'comlink'
import { planJob } from '../node/running/planner-job.js'
import { expose } from '../workers.js'

expose(planJob, parentPort as unknown as Endpoint)
