import { parentPort } from 'node:worker_threads'
import { serveJobs } from '../node/threads.js'

serveJobs(parentPort as never)
