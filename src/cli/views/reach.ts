import type { Remedy } from '../../node/status/reach.js'
import type { Status } from '../../node/status/status.js'
import type { Turn } from '../../node/status/turns.js'
import { listed } from '../terminal/output.js'

type Reported = Pick<Status, 'reach'>

const remedies: Record<Remedy, string> = {
  address:
    'After a move, pass on a new invitation or address: one end runs `assembly invite`, and the other gives that to `assembly reconnect`.',
  nearby: 'On one network, `assembly start --nearby` at both ends lets them find each other.',
  openPort: 'Between two homes, `assembly start --open-port` at either end asks its router to let the other in.',
  relay: 'If neither can be dialled, a node that both can reach may relay: see `assembly invite --relay`.',
  file: 'With no network between you, `assembly send` and `assembly receive` carry everything in files.',
}

export function reachLines({ reach }: Reported): string[] {
  const { away } = reach
  const whys = [...new Set(away.map(({ why }) => why))]
  return [
    ...(reach.offline ? ['Offline: records travel only by `assembly send` and `assembly receive`.'] : []),
    ...Object.values(reach.switches ?? {}).flatMap(({ says }) => says || []),
    ...whys.map((why) => {
      const names = away.filter((each) => each.why === why).map(({ name }) => name)
      return `Cannot reach ${listed(names)}. ${why}`
    }),
    ...[...new Set(away.flatMap((each) => each.remedies))].map((remedy) => `  ${remedies[remedy]}`),
  ]
}

const turns: Record<Turn['turn'], (names: string) => string> = {
  ours: (names) => `Your turn: \`assembly send --out FILE\` makes a file for ${names}.`,
  consent: (names) =>
    `Your turn: decide on the round, and then \`assembly send --out FILE\` makes a file for ${names}.`,
  theirs: (names) => `Their turn: waiting for a file from ${names}. \`assembly receive FILE\` opens it.`,
  nobody: (names) => `Nobody's turn: no file is due to or from ${names}.`,
}

export function turnLines({ reach }: Reported): string[] {
  return Object.entries(turns).flatMap(([whose, line]) => {
    const names = reach.turns.filter(({ turn }) => turn === whose).map(({ name }) => name)
    return names.length > 0 ? line(listed(names)) : []
  })
}

/** In place of the advice to leave out an assembly, when it may only have lost our address. */
export function insteadOfLeavingOut({ reach }: Reported, awaited: string[]): string[] | undefined {
  const lost = reach.away.filter(({ name, cause }) => cause === 'moved' && awaited.includes(name))
  if (lost.length === 0) return undefined
  return [
    `${listed(lost.map(({ name }) => name))} may only have lost our address. Send a new one from \`assembly invite\`.`,
  ]
}

export function proofLines({ proofs, mishaps }: Status): string[] {
  return proofs.map((proof) => (mishaps.includes(proof) ? `Note: ${proof}` : `!! PROOF OF CHEATING: ${proof}`))
}
