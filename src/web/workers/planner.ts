import { type PlanRequest, servePlan } from '../../node/running/planner-thread.js'

addEventListener('message', ({ data }: MessageEvent<PlanRequest>) => servePlan(data, (news) => postMessage(news)))
