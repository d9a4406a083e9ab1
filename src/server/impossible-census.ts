// Keeping a census that has no lottery, for whoever studies the method.
import { mkdtemp, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Census } from '../core/selection/census/check-census.js'
import type { Plan } from '../core/selection/methods/plan-schema.js'

/** Gives the path, if the census was saved. Whether any such census exists is an open question. */
export async function saveIfImpossible(census: Census, plan: Plan, dir?: string): Promise<string | undefined> {
  if (!plan.parts.some((part) => part.method !== 'lottery' && part.reason === 'impossible')) return undefined
  const path = join(dir ?? (await mkdtemp(join(tmpdir(), 'assembly-'))), 'census-without-lottery.json')
  await writeFile(path, JSON.stringify(census))
  return path
}
