import type { Repair } from '../../node/commands/recovering.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'
import { counted, listed } from '../terminal/phrases.js'

function linesOf({ salvaged, fetched, awaited, notes }: Repair): string[] {
  return [
    salvaged
      ? `The store was damaged, and has been repaired. Saved: the key, ${salvaged.roster === 'saved' ? 'the roster, ' : ''}` +
        `${counted(salvaged.saved, 'record')}.`
      : 'The store is sound.',
    fetched > 0 && `Fetched ${counted(fetched, 'record')} from the linked assemblies.`,
    awaited.length > 0 &&
      `Nothing is signed until we have heard from ${listed(awaited)}. Run \`assembly start\`, and leave it running.`,
    ...notes,
    salvaged &&
      `The old files are in ${salvaged.kept}. They hold the key and the members, so delete them once all is well. ` +
        'Invitations that were not yet used no longer work. Have the disk checked, and make a backup.',
  ].filter((line) => typeof line === 'string')
}

export async function run(options: NodeOptions): Promise<void> {
  note('Checking the store. If anything is lost, the linked assemblies are asked for it, which can take a minute.')
  const repair = await withNode(options, (call) => call('repair', {}))
  report(options, repair, () => linesOf(repair))
}
