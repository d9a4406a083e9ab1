import { matchJob } from '../../node/rules/matching/jobs.js'
import { expose } from '../../workers.js'

expose(matchJob)
