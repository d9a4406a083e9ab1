// Loaded into a process that is measured. It tells what the process has used, when asked and at its end.
import { existsSync, readFileSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'

const linuxStatus = '/proc/self/status'

function usage() {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
  // On Linux maxRSS starts from the size of the parent, which here may hold a million rows.
  const kibibytes = existsSync(linuxStatus) ? /VmHWM:\s*(\d+)/.exec(readFileSync(linuxStatus, 'utf8'))[1] : maxRSS
  return { cpuMs: (userCPUTime + systemCPUTime) / 1000, megabytes: (kibibytes * 1024) / 1e6 }
}

if (isMainThread) {
  process.on('exit', () => process.send || console.error(`\n${JSON.stringify(usage())}`))
  process.on('message', (message) => message === 'usage' && process.send({ usage: usage() }))
  process.on('disconnect', () => process.exit())
}
