// The core's messages name commands and options. On a screen they must name buttons and fields.
import { AssemblyError, messageOf } from '../errors.js'

const field = (name: string): string => `“${name}” (under “Change how the file is read”)`

const rewordings: [RegExp, string][] = [
  [/`assembly override` gives the replacement up/g, '“Give up the replacement”, on the Result page, frees you'],
  [/`assembly convene --fill` draws/g, '“Only the vacant seats”, on the Round page, draws'],
  [/`assembly convene --fill`/g, 'fill the seats from the Round page'],
  [
    /its form \(--dice or --numbers\), where it will come from \(--source\), and when \(--at\)/g,
    'its form, where it will come from, and when',
  ],
  [/`assembly status` shows/g, 'The Round page shows'],
  [/`assembly resume`/g, '“Go on without them”, on the Overview page,'],
  [/`assembly override`/g, '“Leave this round by hand”'],
  [/`assembly abandon`/g, 'give up'],
  [/give up it\b/g, 'give it up'],
  [/run `assembly convene --allow-floors [\w-]+`/g, 'start the round again with a weaker promise under “More options”'],
  [/`assembly convene` draws/g, '“Draw everyone afresh” draws'],
  [/add --term-days/g, 'give a new length under “More options”'],
  [/with `assembly members import FILE`/g, 'on the Members page'],
  [/with `assembly set --seats N` on its node/g, 'on its own Settings page'],
  [/One is made by `assembly export`.*/g, 'The organiser can download one from the Result page.'],
  [/One is made by `assembly backup`/g, 'One is made on the Settings page'],
  [/One is made by `assembly seal`/g, 'One is made by “Seal a public draw”'],
  [/`assembly restore` a backup into a new folder/g, 'restore a backup in its place'],
  [/`assembly restore` puts/g, '“Restore from a backup instead” puts'],
  [/`assembly repair`/g, '“Check and repair”'],
  [/ Use another --dir for another assembly\./g, ''],
  [/(?:use|with) --seats(?: N)?/g, 'give a number under “Seats”'],
  [/--seats/g, '“Seats”'],
  [/(?:an )?--assemblies(?: file)?/g, 'a file of assemblies'],
  [/--skip-rows (struck|hidden)/g, `“$1” in ${field('Rows to leave out')}`],
  [/--skip ("[^"]*")((?: --skip "[^"]*")*)/g, `$1$2 in ${field('Leave out rows with')}`],
  [/ --skip (?=")/g, ' and '],
  [/--skip-rows/g, field('Rows to leave out')],
  [/--keep-rows/g, field('Rows to keep')],
  [/--split-rows/g, field('Rows to split')],
  [/--skip\b/g, '“Leave out rows with”'],
  [/--only\b/g, '“Only rows with”'],
  [/--ignore-column/g, field('Columns to ignore')],
  [/--repeats separate for different people, or --repeats merge for one/g, field('Repeats that differ')],
  [/--repeats/g, '“Repeats that differ”'],
  [/--match-by (\w+)/g, '“Match people by” set to $1'],
  [/Give --country two letters/g, 'Give the country of phone numbers as two letters'],
  [/--country/g, 'the country of phone numbers'],
  [/--forget-options/g, '“Forget how the last roster was read”'],
  [/--no-header/g, field('No headings')],
  [/--header/g, field('Has headings')],
  [/--id-column/g, '“Id column”'],
  [/--name-column/g, '“Name column”'],
  [/--email-column/g, '“Email column”'],
  [/--phone-column/g, '“Phone column”'],
  [/--shared-column/g, '“Shared identifier column”'],
  [/--assembly-column/g, '“Assembly column”'],
  [/--tick-columns/g, '“Tick columns”'],
  [/--encoding/g, field('Encoding')],
  [/--delimiter/g, field('Separator')],
  [/--sheet/g, field('Sheet')],
]

export function forScreens(message: string): string {
  return rewordings.reduce((text, [command, button]) => text.replace(command, button), message)
}

/** A part of the page that is fetched only when needed could not be. */
export class LoadFailure extends Error {}

export function isLoadFailure(error: unknown): boolean {
  return error instanceof LoadFailure || /dynamically imported module|module script failed/i.test(messageOf(error))
}

export function explain(error: unknown): string {
  if (error instanceof AssemblyError) return error.message
  if (isLoadFailure(error)) {
    return 'A part of this page could not be loaded. Check your connection, reload the page, and try again.'
  }
  return `Something went wrong (${messageOf(error)}). Reload the page, and try again.`
}
