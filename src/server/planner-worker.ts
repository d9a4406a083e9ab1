import { parentPort, workerData } from 'node:worker_threads'
import { servePlan } from '../node/running/planner-thread.js'

await servePlan(workerData, (news) => parentPort?.postMessage(news))
