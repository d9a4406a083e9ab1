// What is wrong with a plan or a lottery that fails its check. Most are clauses, which a refusal completes.
export const planFaults = {
  guaranteesSpelt: ({ chances, floors }: { chances: string; floors: string }) =>
    `chances "${chances}" and floors "${floors}"`,
  seatsHeldBy: ({ name, child }: { name: string; child: string | null }) =>
    `the number of seats in ${name} held by ${child ?? 'its direct members'}`,
  tableSizeOutside: ({
    table,
    name,
    seats,
    least,
    most,
  }: {
    table: number
    name: string
    seats: number
    least: number
    most: number
  }) =>
    `In table ${table} of the lottery, ${name} fills ${seats} seats, and should fill ` +
    `${least === most ? least : `${least} to ${most}`}`,
  planLacksPart: ({ top }: { top: string }) => `The plan does not say how to draw ${top} and the groups in it`,
  planExtraParts: 'The plan has more parts than this federation',
  planMethodUnsuitable: ({ method, top, obstacle }: { method: string; top: string; obstacle: string }) =>
    `The plan's ${method} method cannot draw ${top}: ${obstacle}`,
  planMethodsGiveLess: ({ claimed, actual }: { claimed: string; actual: string }) =>
    `The plan promises ${claimed}, but its methods give ${actual}`,
  /** `fault` is one of the texts here that have no full stop. */
  planRefused: ({ fault }: { fault: string }) => `${fault}. Do not draw from this plan; ask for a new one.`,
  planVersion: ({ version }: { version: number }) =>
    `The plan is of version ${version}, and this program reads version 1`,
  planMalformed: ({ place }: { place: string }) => `The plan is not in the agreed form${place ? ` (at ${place})` : ''}`,
  lotteryMalformed: 'The lottery is not in the agreed form',
  lotteryLacksRow: ({ name }: { name: string }) => `The lottery has no row for ${name}`,
  lotteryRowsOutOfOrder: 'The lottery has a row too many, or its rows are out of order',
  lotteryWeights: ({ total, due }: { total: string; due: number }) =>
    `The lottery's weights add up to ${total}, and should add up to ${due}`,
  tableRepeated: ({ table }: { table: number }) => `Table ${table} of the lottery repeats the one before it`,
  rowTakesUngiven: 'takes away a seat that it never gave',
  tableSize: ({ table, name, seats, due }: { table: number; name: string; seats: number; due: number }) =>
    `In table ${table} of the lottery, ${name} fills ${seats} seats, and should fill ${due}`,
  tableOverdrawsClass: ({
    table,
    name,
    seats,
    group,
    size,
  }: {
    table: number
    name: string
    seats: number
    group: number
    size: number
  }) => `In table ${table} of the lottery, ${name} seats ${seats} people of class ${group}, which has ${size}`,
  tableInheritance: ({ table, name }: { table: number; name: string }) =>
    `In table ${table} of the lottery, ${name} seats someone who sits in none of its children`,
  tableBelowFloor: ({ table, share, seats, floor }: { table: number; share: string; seats: number; floor: number }) =>
    `In table ${table} of the lottery, ${share} is ${seats}, and must be at least ${floor}`,
  lotteryChanceWrong: ({ group, isMore, name }: { group: number; isMore: boolean; name: string }) =>
    `The lottery gives class ${group} ${isMore ? 'more' : 'less'} than its due chance in ${name}`,
  lotteryBelowQuota: ({ share }: { share: string }) => `Over the whole lottery, ${share} is below its quota on average`,
  lotteryTooLarge: 'The lottery is too large to check',
  rowNotBase64: 'is not base64url',
  rowCutShort: 'ends in the middle of a number',
  rowNumberTooLong: 'has a number with too many bytes',
  rowRunsOver: 'runs past the last table',
  rowGivesAndTakes: 'gives a seat and takes it back in one table',
  /** `fault` is one of the texts whose codes begin with "row". */
  lotteryRowUnreadable: ({ name, fault }: { name: string; fault: string }) =>
    `The lottery's row for ${name} ${fault}. Ask for a new plan.`,
  lotteryRowsWrong: 'The lottery does not have one row for each of its assemblies, in order',
  tableNegative: ({ table, name }: { table: number; name: string }) =>
    `In table ${table} of the lottery, ${name} has fewer than no seats for a group`,
  tableOverdrawsGroup: ({ table, name }: { table: number; name: string }) =>
    `In table ${table} of the lottery, ${name} seats more people of a group than may sit there`,
  rotationChanceWrong: ({ group, isMore, name }: { group: number; isMore: boolean; name: string }) =>
    `The lottery gives some people of class ${group} ${isMore ? 'more' : 'less'} than their due chance in ${name}`,
  lotteryShareLow: ({ share }: { share: string }) => `Over the whole lottery, ${share} is too low on average`,
  planRenewsOther: ({ renew, due }: { renew: string; due: string }) =>
    `The plan renews ${renew} of the seats, and should renew ${due}`,
  planLacksLottery: ({ top }: { top: string }) => `The plan has no lottery for ${top}, whose groups overlap`,
  planExtraLottery: 'The plan has a lottery too many, or they are out of order',
  planChangesUnstated: 'The plan does not state the changes of every assembly, in order',
  planChangesMore: ({
    statedLeast,
    statedMost,
    name,
    least,
    most,
  }: {
    statedLeast: number
    statedMost: number
    name: string
    least: number
    most: number
  }) => `The plan promises that ${statedLeast} to ${statedMost} seats change in ${name}, but ${least} to ${most} can`,
  planGivesLess: ({ claimed, actual }: { claimed: string; actual: string }) =>
    `The plan promises ${claimed}, but gives ${actual}`,
  rotationPlanMalformed: 'The plan is not in the agreed form for a rotation by lot',
  fillPlanWrong: ({ guarantees }: { guarantees: string }) => `The plan of this fill must state ${guarantees}.`,
  panelGroupsWrong: "The lottery's groups are not those of the people who are alike in the pool",
  panelsOfOtherSize: ({ size, seats }: { size: number; seats: number }) =>
    `The lottery makes panels of ${size}, and the targets are for ${seats}`,
  panelKeepsHousehold: 'The lottery keeps two people from one household',
  panelMissesTarget: ({
    panel,
    count,
    feature,
    value,
    min,
    max,
  }: {
    panel: number
    count: number
    feature: string
    value: string
    min: number
    max: number
  }) => `Panel ${panel} of the lottery has ${count} with ${feature} "${value}", and the target is ${min} to ${max}`,
  panelsMalformed: 'The lottery of panels is not in the agreed form',
  panelsTooLarge: 'The lottery of panels is too large to check.',
  panelsWeights: ({ total, due }: { total: string; due: number }) =>
    `The panels' weights add up to ${total}, and should add up to ${due}`,
  panelGroupUnknown: ({ panel }: { panel: number }) =>
    `${`Panel ${panel} of the lottery`} names a group that does not exist, or is out of order`,
  panelSize: ({ panel, count, seats }: { panel: number; count: number; seats: number }) =>
    `${`Panel ${panel} of the lottery`} has ${count} seats, not ${seats}`,
  panelOverdrawn: ({ panel }: { panel: number }) =>
    `${`Panel ${panel} of the lottery`} seats someone twice, or two people from one household`,
  /** `fault` is one of the texts about panels that have no full stop. */
  panelsRefused: ({ fault }: { fault: string }) => `${fault}. Do not rely on a draw from it.`,
}
