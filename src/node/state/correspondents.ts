// The assemblies that we keep in step with by file.
import type { Correspondent } from '../store/contacts.js'
import type { Change, Core } from './core.js'

/** What was noted about another copy of our log says nothing about this one. */
export function correspondentOf({ local }: Core, key: string): Correspondent {
  const noted = local.correspondents?.find((each) => each.key === key)
  if (noted?.ourEpoch === local.epoch) return noted
  const { name, token } = noted ?? {}
  return { key, name, token, ourEpoch: local.epoch, holds: [], told: [], isOwed: local.catchingUp }
}

export function withCorrespondents({ local: { correspondents = [] } }: Core, changed: Correspondent[]): Change {
  const others = correspondents.filter(({ key }) => changed.every((each) => each.key !== key))
  return { local: { correspondents: [...others, ...changed] } }
}
