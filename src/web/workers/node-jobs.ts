import { serveJobs } from '../../node/threads.js'

serveJobs()
