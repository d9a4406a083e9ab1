import { parentPort } from 'node:worker_threads'
import type { Endpoint } from 'comlink'
import { matchJob } from '../node/rules/matching/jobs.js'
import { expose } from '../workers.js'

expose(matchJob, parentPort as unknown as Endpoint)
