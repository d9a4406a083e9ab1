// The steps of an audit, and why one fails.
import { counted } from '../../phrases.js'

export const audit = {
  recordFault: ({ kind, name, id, reason }: { kind: string; name: string; id?: string; reason: string }) =>
    `The ${kind} of ${name}${id ? ` (${id})` : ''}: ${reason}`,
  panelOfOtherSize: ({ seats, before }: { seats: number; before?: number }) =>
    `The lottery would make a panel of ${seats}${before === undefined ? '' : `, and the draw made one of ${before}`}.`,
  notATranscript:
    'This is not a transcript. One is made by `assembly export`, or by `assembly draw --sealed` with --out.',
  transcriptNewer: ({ version, latest }: { version: number; latest: number }) =>
    `The transcript is of version ${version}, and this program reads up to version ${latest}. Update it.`,
  theTranscript: 'The transcript',
  stepFile: 'File',
  filePasses: ({ version, kind }: { version: number; kind: 'round' | 'sealed' }) =>
    `A version ${version} transcript of ${kind === 'round' ? 'a round' : 'a sealed draw'}.`,
  missingBeyondRecovery: 'It is missing, and too few shares are there to recover the secret.',
  recordMissing: 'It is missing.',
  seatsMiscounted: 'The file does not state the seats of each assembly once.',
  seatsDiffer: ({ name }: { name: string }) => `What the file states for ${name} is not what the seed gives.`,
  recordStray: 'It is no part of this round.',
  proofIrrelevant: 'It proves nothing about this round.',
  stepEarlierRounds: 'Earlier rounds',
  earlierRoundsPass: ({ count }: { count: number }) =>
    `It keeps sitting members, and each round behind them (${count}) passes the checks that follow.`,
  stepEnrolments: 'Enrolments',
  enrolmentsPass: ({ tickets, excluded }: { tickets: number; excluded: number }) =>
    `Every assembly consented. They entered ${counted(tickets, 'ticket')} and excluded ` +
    `${counted(excluded, 'person', 'people')}.`,
  stepPlan: 'Plan',
  planPasses: ({ people, guarantees }: { people: number; guarantees: string }) =>
    `Checked exactly for ${counted(people, 'person', 'people')}: ${guarantees}.`,
  stepLocks: 'Locks',
  locksPass: ({ count }: { count: number }) =>
    `Every keeper (${count}) locked this plan, with a valid escrow of its secret.`,
  stepSecrets: 'Secrets',
  secretsPass: 'Each secret is the one that its keeper committed to on enrolling.',
  secretsRecovered: ({ names }: { names: string }) => `Late, and so recovered from the escrow: ${names}.`,
  theRecord: 'It',
  stepRecords: 'Records',
  recordsPass: ({ count }: { count: number }) =>
    `${counted(count, 'record')}, each complete and with nothing unknown in it.`,
  stepSignatures: 'Signatures',
  recordTwice: 'It is given twice.',
  signatureWrong: 'It was changed after it was signed, or its author never signed it.',
  slotTaken: 'The file holds another in its place.',
  signaturesPass: "Each record is signed with its author's key, and none is given twice.",
  stepCharter: 'Charter',
  charterMissing: 'The charter of the round that the file names is missing.',
  charterOtherVersion: 'The charter is of another version than the file.',
  charterPasses: ({ name, count, until }: { name: string; count: number; until: string }) =>
    `${name} convened ${counted(count, 'assembly', 'assemblies')}, with no cycle among them, to sit until ${until}.`,
  stepSeed: 'Seed',
  seedDiffers: 'The seed in the file is not the one that the secrets give.',
  seedPasses: 'The seed follows from the locked plan and every secret.',
  stepReplacements: 'Replacements',
  noReplacements: 'Nobody has been replaced since.',
  replacementsPass: ({ count }: { count: number }) =>
    `${counted(count, 'replacement')}, each drawn by a majority of the keepers.`,
  stepSeats: 'Seats',
  seatsPass: 'Drawing again from the seed gives the same seats.',
  stepAttempts: 'Attempts',
  attemptsPass: ({ count }: { count: number }) =>
    `${count === 0 ? 'No earlier attempt is' : `${counted(count, 'earlier attempt')}, listed above,`} on record, ` +
    'and the file holds nothing else.',
  drawTooManyTickets: 'The draw has too many tickets',
  nobodyToDraw: 'No assembly has any members, so there is nobody to draw.',
  ticketsUnordered: 'The tickets of an assembly repeat, or are out of order.',
  vacatedWithoutSeat: 'A seat is vacated by someone who holds none.',
  fillAfterOtherDraw: 'The fill was sealed after another draw.',
  vacanciesUnordered: 'The vacancies repeat, or are out of order.',
  fillOtherPeople: 'The fill does not list exactly the people who were entered in the draw.',
  fillBarsOthers: 'Those whom the fill bars are not those who live with a sitting member.',
  nobodyEntered: 'Nobody is entered, so there is nobody to draw.',
  sealTicketsUnordered: 'The tickets of the seal repeat, or are out of order.',
  barredWithoutSitting: 'People are barred, though nobody sits.',
  groupSizesWrong: "The lottery's groups are not of the sizes that the tickets give.",
  privateFileOther:
    'The private file does not hold the features and targets that were sealed. Ask for the latest one of this draw.',
  openingIncomplete: 'What was sealed does not give each person one value of each feature, and each value one target.',
  sealGroupsWrong: 'The groups of the seal are not those of the people who are alike.',
  memberTwice: ({ member }: { member: string }) => `The transcript states ${member} twice in one place.`,
  valueAgainstTarget: ({ value, count, min, max }: { value: string; count: number; min: number; max: number }) =>
    `"${value}" has ${count} (target ${min} to ${max})`,
  featureCounts: ({ name, values }: { name: string; values: string[] }) => `${name}: ${values.join(', ')}.`,
  targetsPass: ({ hasHouseholds }: { hasHouseholds: boolean }) =>
    'The private file matches the seal, and every panel of the lottery meets every ' +
    `target${hasHouseholds ? ', with one at most from a household' : ''}.`,
  privateFileWrong: 'The private file is not the sealed file of a draw to targets.',
  thePrivateFile: 'The private file',
  targetsChecked: 'The targets were checked against the private file. Compare them with those that were announced.',
  targetsUnchecked:
    'The targets were NOT checked, nor whether the chances are the fairest: the transcript holds no features. A ' +
    'monitor who has the private file can check both.',
  panelDiffers: 'The seed gives another panel.',
  stepTargets: 'Targets',
  stepOfFill: ({ title, fill }: { title: string; fill: number }) => `${title} of fill ${fill}`,
  stepSeal: 'Seal',
  sealDiffers: 'What is sealed does not match its fingerprint.',
  sealPasses: ({ fingerprint }: { fingerprint: string }) =>
    `The people, the seats and the plan are those fixed by the fingerprint ${fingerprint}.`,
  sealedPlanPasses: ({ what }: { what: string }) => `Checked exactly: ${what}.`,
  sealedSeedDiffers: 'The seed is not the one that the fingerprint and the text give.',
  sealedSeedPasses: ({ text }: { text: string }) => `The seed follows from the fingerprint and the text "${text}".`,
  orderOfEventsUnseen:
    'A file cannot show the order of events. Check that each fingerprint was announced before its seed text could ' +
    'be known, and that the text is the one the dice or the lottery gave.',
  excludedBeforehand: ({ count }: { count: number }) => `Excluded beforehand: ${count}.`,
  unlistedAssembly: 'an assembly that no charter lists',
}
