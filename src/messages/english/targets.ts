// A panel drawn to targets: its files, its chances, and why the targets cannot be met.
import { counted, grouped } from '../../phrases.js'

export const targets = {
  searchStoppedShort: ({
    settled,
    people,
    next,
    ceiling,
  }: {
    settled: number
    people: number
    next: number
    ceiling: number
  }) =>
    'The search stopped short of the fairest chances (leximin). ' +
    (settled === 0
      ? 'The lowest chance'
      : `The lowest chances, those of ${grouped(settled)} of the ${counted(people, 'person', 'people')}, are the best possible. The next`) +
    ` is ${(100 * next).toFixed(4)}%, and no lottery can raise it above ${(100 * ceiling).toFixed(4)}%.` +
    (next === 0 ? ' Some who have no chance here might have one in a better lottery.' : '') +
    ' Every panel still meets every target.',
  neverDrawn: ({ count, names }: { count: number; names: string }) =>
    `${counted(count, 'person', 'people')} can never be drawn: ${names}.`,
  alwaysDrawn: ({ count, names }: { count: number; names: string }) =>
    `${counted(count, 'person', 'people')} will be drawn whatever the seed: ${names}.`,
  notAllSeated: ({ count }: { count: number }) =>
    `The search found no panel with a seat for ${counted(count, 'person', 'people')}, and could not show that there is none. ` +
    'A draw would leave them out, so nothing was drawn. Widen the targets, or use fewer features.',
  noPanelFound:
    'The search found no panel that meets the targets, and could not show that there is none. Widen the targets, or ' +
    'use fewer features.',
  /** `changes` lists targetChange. */
  smallestChange: ({ isProved, changes }: { isProved: boolean; changes: string }) =>
    `The smallest change that ${isProved ? 'works' : 'was found'}: ${changes}.`,
  changeBeyondFlex: ({ changes }: { changes: string }) =>
    `No change within the flex columns is enough. Beyond them, this would work: ${changes}.`,
  noChangeFound: 'No change within the flex columns was found.',
  targetsUnmet: ({ causes, advice }: { causes: string[]; advice: string }) =>
    `The targets cannot be met. ${causes.join(' ')} ${advice}`,
  featureValue: ({ feature, value }: { feature: string; value: string }) => `${feature} "${value}"`,
  minAboveMax: ({ whom, min, max }: { whom: string; min: number; max: number }) =>
    `The minimum for ${whom}, ${min}, is above its maximum, ${max}.`,
  keptAboveMax: ({ kept, whom, max }: { kept: number; whom: string; max: number }) =>
    `Those who are kept include ${kept} with ${whom}, and the maximum is ${max}.`,
  tooFewForTarget: ({
    min,
    whom,
    people,
    households,
  }: {
    min: number
    whom: string
    people: number
    households?: number
  }) =>
    `The panel needs at least ${min} with ${whom}, and the pool has ${grouped(people)} who can ` +
    `sit${households === undefined ? '' : `, in ${counted(households, 'household')}`}.`,
  minimumsTooHigh: ({ feature, minimums, seats }: { feature: string; minimums: number; seats: number }) =>
    `The minimums for ${feature} add up to ${minimums}, and there are ${counted(seats, 'seat')}.`,
  keptMinimumsTooHigh: ({ feature, needed, seats }: { feature: string; needed: number; seats: number }) =>
    `With those who are kept, the minimums for ${feature} need ${needed} of ${counted(seats, 'seat')}.`,
  maximumsTooLow: ({ feature, maximums, seats }: { feature: string; maximums: number; seats: number }) =>
    `The maximums for ${feature} add up to ${maximums}, and there are ${counted(seats, 'seat')}.`,
  poolCannotFill: ({ feature, possible, seats }: { feature: string; possible: number; seats: number }) =>
    `Within the maximums for ${feature}, the pool can fill only ${possible} of ${counted(seats, 'seat')}.`,
  tooManyKept: ({ seats, kept }: { seats: number; kept: number }) =>
    `The panel has ${counted(seats, 'seat')}, and ${kept} people are kept. Give it more seats, or keep fewer.`,
  keptShareHousehold:
    'Two of the people who are kept share a household. Keep only one of them, or draw without households.',
  poolTooSmall: ({ seats, people, households }: { seats: number; people: number; households?: number }) =>
    `The panel has ${counted(seats, 'seat')} to fill, and the pool has ${counted(people, 'person', 'people')} who ` +
    `can be drawn${households === undefined ? '' : `, in ${counted(households, 'household')}`}. Find more ` +
    'volunteers, or give the panel fewer seats.',
  demand: ({ bound, count, feature, value }: { bound: 'min' | 'max'; count: number; feature: string; value: string }) =>
    `at ${bound === 'min' ? 'least' : 'most'} ${count} with ${feature} "${value}"`,
  /** `demands` lists demand. */
  noPanelHas: ({
    seats,
    byHousehold,
    demands,
    hasKept,
  }: {
    seats: number
    byHousehold: boolean
    demands: string
    hasKept: boolean
  }) =>
    `No panel of ${seats} from this pool${byHousehold ? ', with one from each household,' : ''} has ` +
    `${demands}${hasKept ? ' and includes those who are kept' : ''}.`,
  targetChange: ({
    bound,
    feature,
    value,
    from,
    to,
  }: {
    bound: 'min' | 'max'
    feature: string
    value: string
    from: number
    to: number
  }) =>
    `${bound === 'min' ? 'lower the minimum' : 'raise the maximum'} for ${feature} "${value}" from ${from} to ${to}`,
  acceptedUnidentified: ({ file, pool }: { file: string; pool: string }) =>
    `No column of ${file} says who its people are. Give it the columns of ${pool}.`,
  acceptedAndExcluded: ({ where }: { where: string }) =>
    `${where}: this person has accepted, but is also excluded. Choose one.`,
  acceptedCellsDiffer: ({ where, row, file }: { where: string; row: number; file: string }) =>
    `${where} is the person in row ${row} of ${file}, but their cells differ. Make them agree, or give them ids.`,
  acceptedOtherId: ({ where, file }: { where: string; file: string }) =>
    `${where} has the address of someone in ${file}, but another id. Make the ids agree, or the addresses differ.`,
  summaryAccepted: ({ summary, count, added }: { summary: string; count: number; added: number }) =>
    `${summary}; ${grouped(count)} accepted already, of whom ${grouped(added)} are not in this file`,
  acceptedTakenAsAbsent: ({ file, pool }: { file: string; pool: string }) =>
    `Nothing tells people apart, so those in ${file} were taken to be absent from ${pool}.`,
  targetAt: ({ file, row, feature, value }: { file: string; row: number; feature: string; value: string }) =>
    `${file}, row ${row}: ${feature} ${value}`,
  targetNotANumber: ({ where, cell }: { where: string; cell: string }) =>
    `${where} has ${cell}. Give a whole number of people, or a share such as 45%.`,
  targetMinAboveMax: ({ where, min, max }: { where: string; min: string; max: string }) =>
    `${where} has a min of ${min}, which is above its max of ${max}. Correct one of them.`,
  flexTooNarrow: ({ where }: { where: string }) =>
    `${where} has flex that is narrower than its target. min_flex may not be above min, nor max_flex below max.`,
  targetsReadAsShares: ({ file, feature }: { file: string; feature: string }) =>
    `In ${file}, the targets for ${feature} were read as shares, with 0.5 for 50%.`,
  targetsWithoutLimit: ({ file, rows }: { file: string; rows: string }) =>
    `In ${file}, an empty min or max was taken as no limit, in ${rows}.`,
  notAPanelFile: ({ file }: { file: string }) =>
    `${file} is not the sealed file of a draw to targets, and only those need one.`,
  transcriptNotToTargets: ({ file }: { file: string }) =>
    `This transcript is not of a draw to targets, so ${file} is not its sealed file.`,
  earlierNotAPanel: 'The earlier result is not the JSON output of a draw to targets.',
  fillNeedsFreshSeed: 'A fill needs a fresh seed, or those who decline could know who follows them.',
  poolChanged: ({ file }: { file: string }) =>
    `${file} has changed since the earlier draw, and no column says who is who. Give the same file.`,
  earlierPanelAbsent: ({ file }: { file: string }) =>
    `Nobody from the earlier panel is in ${file}. Give the whole pool.`,
  withASeat: 'with a seat',
  targetsForOneAssembly: ({
    file,
    count,
    names,
    remedy,
  }: {
    file: string
    count: number
    names: string
    remedy: string
  }) =>
    `Targets and households are for one assembly, and ${file} names ${count}: ${names}. They give up the equal ` +
    `chances that a federation rests on. ${remedy}`,
  noHousehold: ({ rows }: { rows: string }) =>
    `There is no household in ${rows}, so each of them counts as one of its own.`,
  largeHousehold: ({ count, rows }: { count: number; rows: string }) =>
    `${grouped(count)} people make one household (${rows}). Check that those columns are enough to tell homes apart.`,
  leaveFileOut: 'Leave that file out.',
  panelSeatsNotGiven: 'Say how many people the panel has, with --seats N.',
  panelSeatsInvalid: ({ seats, limit }: { seats: number; limit: number }) =>
    `A panel cannot have ${seats} seats. Give a whole number from 1 to ${grouped(limit)}.`,
  drawFromEveryone: 'To draw one panel from everyone, use --assembly-column none.',
  inFile: ({ file }: { file: string }) => `in ${file}`,
  summaryHouseholds: ({ summary, count }: { summary: string; count: number }) =>
    `${summary}; ${counted(count, 'household')} of more than one`,
  repeatsDifferInFeature: ({
    file,
    first,
    row,
    column,
  }: {
    file: string
    first: number
    row: number
    column: string
  }) =>
    `${file}: rows ${first} and ${row} were read as one person, but differ in ${column}. Delete one, or give each ` +
    'their own id.',
  personInRow: ({ row }: { row: number }) => `Row ${row}`,
  sealedPeopleChanged: ({ file }: { file: string }) => `The people in ${file} have been changed since it was sealed.`,
  thePool: 'The pool',
  theSealedDraw: 'The sealed draw',
  targetsOtherFeatures: ({ file }: { file: string }) =>
    `${file} must have the same features and values as the targets that were sealed. Only the numbers may change.`,
  targetsChangeAnnounced: 'The audit will say that the targets were changed. Announce how, and why.',
  targetUnnamed: ({ file, row, lacksValue }: { file: string; row: number; lacksValue: boolean }) =>
    `${file}, row ${row}: this target names no ${lacksValue ? 'value' : 'feature'}. Fill it in, or delete the row.`,
  twoTargets: ({
    file,
    first,
    row,
    feature,
    value,
  }: {
    file: string
    first: number
    row: number
    feature: string
    value: string
  }) => `${file}, rows ${first} and ${row}: ${feature} ${value} has two targets. Delete one.`,
  targetRowsSkipped: ({ file, rows }: { file: string; rows: string }) =>
    `In ${file}, no target was read from ${rows}: a note or a total.`,
  featureAboveUsed: ({ file, rows }: { file: string; rows: string }) =>
    `In ${file}, the feature above was used for ${rows}.`,
  targetHeadingsMissing: ({ file, cells }: { file: string; cells?: string }) =>
    `${file} ${cells ? `begins with ${cells}` : 'is empty'}. A file of targets needs the headings feature, value, ` +
    'min and max, and then a row for each target, such as: gender, Female, 9, 11.',
  targetRowsMarked: ({ file }: { file: string }) =>
    `${file} has rows that are hidden or struck through. They were read too.`,
  noTargets: ({ file }: { file: string }) => `${file} has no targets. Add a row for each, below the headings.`,
  /** Here and in the next, `purpose` is namedByTargets or tellsHouseholds. */
  featureColumnMissing: ({
    file,
    heading,
    purpose,
    columns,
  }: {
    file: string
    heading: string
    purpose: string
    columns: string[]
  }) => `${file} has no column ${heading}, which ${purpose}. Its columns are ${columns.join(', ')}.`,
  featureColumnTwice: ({
    file,
    count,
    heading,
    purpose,
  }: {
    file: string
    count: number
    heading: string
    purpose: string
  }) => `${file} has ${count} columns headed ${heading}, which ${purpose}. Rename all but one.`,
  namedByTargets: 'the targets name',
  blank: 'blank',
  valuesUntargeted: ({ feature, values, targets }: { feature: string; values: string; targets: string }) =>
    `${feature} is ${values}, and its targets are for ${targets}.`,
  valuesWithoutTarget: ({ file, faults }: { file: string; faults: string[] }) =>
    `${file} has values with no target. ${faults.join(' ')} Correct those cells, add the targets, or delete those ` +
    'rows.',
  tellsHouseholds: 'is to tell households apart',
}
