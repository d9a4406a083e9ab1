// The dashboard's port and token, which last from one start to the next so that a bookmark goes on working.
import { randomBytes } from 'node:crypto'
import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export interface DashboardAddress {
  port: number
  token: string
}

export function freshToken(): string {
  return randomBytes(24).toString('hex')
}

export function recallAddress(dir: string): DashboardAddress | undefined {
  try {
    const { port, token } = JSON.parse(readFileSync(join(dir, 'dashboard.json'), 'utf8'))
    return Number.isInteger(port) && /^[0-9a-f]{48}$/.test(token) ? { port, token } : undefined
  } catch {
    return undefined
  }
}

export function rememberAddress(dir: string, address: DashboardAddress): void {
  const path = join(dir, 'dashboard.json')
  writeFileSync(`${path}.new`, JSON.stringify(address), { mode: 0o600 })
  renameSync(`${path}.new`, path)
}
