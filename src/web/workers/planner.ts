import { planJob } from '../../node/running/planner-job.js'
import { expose } from '../../workers.js'

expose(planJob)
