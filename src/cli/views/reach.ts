import type { FolderLink, Remedy } from '../../node/status/reach.js'
import type { Status } from '../../node/status/status.js'
import { listed } from '../terminal/output.js'

type Reported = Pick<Status, 'reach'>

const remedies: Record<Remedy, string> = {
  address:
    'After a move, pass on a new invitation or address: one end runs `assembly invite`, and the other gives that to `assembly reconnect`.',
  nearby: '`assembly start --nearby` at both ends lets them find each other.',
  openPort: 'Or `assembly start --open-port` at either end asks its router to let the other in.',
  relay: 'Or a node that both can reach may relay: see `assembly invite --relay`.',
  file: 'Or `assembly send` and `assembly receive` carry everything in files.',
}

export const wifiQuestion = 'Are you on the same Wi-Fi?'

/** The question, with what to do for either answer. */
export function wifiLines(near: string[], far: string[]): string[] {
  const under = (heading: string, lines: string[]): string[] => [`  ${heading}`, ...lines.map((line) => `    ${line}`)]
  return [wifiQuestion, ...under('If so:', near), ...under('If not:', far)]
}

const folderStates: Record<FolderLink['state'], (names: string) => string> = {
  asked: (names) => `No answer yet from ${names}. Its node must run, with the same folder chosen.`,
  refused: (names) => `${names} did not accept the invitation, which may have been used. Ask for a new one.`,
  unread: (names) => `Our latest news waits there for ${names}.`,
  inStep: (names) => `All our news has been read by ${names}.`,
}

export function folderLines({ reach: { folder } }: Reported): string[] {
  if (!folder?.path) return []
  const lines = Object.entries(folderStates).flatMap(([wanted, line]) => {
    const names = folder.links.filter(({ state }) => state === wanted).map(({ name }) => name)
    return names.length > 0 ? `  ${line(listed(names))}` : []
  })
  return [`Shared folder: ${folder.path}`, ...lines]
}

export function reachLines({ reach }: Reported): string[] {
  const { away, folder } = reach
  const whys = [...new Set(away.map(({ why }) => why))]
  const offered = (...some: Remedy[]): string[] =>
    some.filter((remedy) => away.some((each) => each.remedies.includes(remedy))).map((remedy) => remedies[remedy])
  const near = ['Have them start their node, and let it through the firewall.', ...offered('address', 'nearby')]
  const shareFolder = folder?.path
    ? 'Have them choose the same shared folder, with `assembly folder PATH`.'
    : 'Share a folder in Dropbox, Nextcloud or Syncthing. Each of you then runs `assembly folder PATH`.'
  return [
    ...(reach.offline && !folder?.path
      ? ['Offline: records travel only by `assembly send` and `assembly receive`.']
      : []),
    ...folderLines({ reach }),
    ...Object.values(reach.switches ?? {}).flatMap(({ says }) => says || []),
    ...whys.map((why) => {
      const names = away.filter((each) => each.why === why).map(({ name }) => name)
      return `Cannot reach ${listed(names)}. ${why}`
    }),
    ...(away.length > 0 ? wifiLines(near, [shareFolder, ...offered('openPort', 'relay', 'file')]) : []),
  ]
}

export function proofLines({ proofs, mishaps }: Status): string[] {
  return proofs.map((proof) => (mishaps.includes(proof) ? `Note: ${proof}` : `!! PROOF OF CHEATING: ${proof}`))
}
