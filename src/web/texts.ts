// The texts of the language in use. No screen is loaded before they are: see entries/start/.
import type { Text } from '../messages/message.js'
import { textsInUse } from './language.js'

export { isolated } from '../messages/wording.js'

export const texts = textsInUse()
export const { formatNumber, formatPercent, formatDate, formatTime, listOf } = texts.formats
export const {
  answerTexts,
  askTexts,
  auditTexts,
  awayTexts,
  backupTexts,
  balanceTexts,
  byFileTexts,
  consentTexts,
  conveneTexts,
  deviceTexts,
  earlierTexts,
  explainTexts,
  fileNames,
  fileTexts,
  folderTexts,
  formTexts,
  guaranteeTexts,
  heldTexts,
  historyTexts,
  hostingTexts,
  importTexts,
  inviteTexts,
  joinTexts,
  languageTexts,
  linkTexts,
  mapTexts,
  meetingTexts,
  memberTexts,
  mergeTexts,
  messageTexts,
  navTexts,
  noticeTexts,
  overviewTexts,
  panelTexts,
  previewTexts,
  problemTexts,
  product,
  publishTexts,
  questionTexts,
  queueTexts,
  readingTexts,
  receiptTexts,
  repairTexts,
  resultTexts,
  rotationTexts,
  roundTexts,
  seatTexts,
  settingsTexts,
  shareTexts,
  sheetTexts,
  signUpTexts,
  stepTexts,
  switchTexts,
  termsTexts,
  waitingTexts,
  waveTexts,
  welcomeTexts,
  words,
} = texts

/** A sentence from the core, in the language in use. */
export const said = texts.word

/** A list in which `condition && text` stands for a text that may not apply. */
export type Texts = readonly (Text | false | null | undefined)[]

/** Those of the texts that apply, in the language in use. */
export function saidAll(some: Texts): string[] {
  return some.flatMap((each) => (each ? said(each) : []))
}

/** Short facts on one line. */
export function dotted(some: Texts): string {
  return saidAll(some).join(' · ')
}

/** The two numbers of a fraction such as "2/3", for a text to word. */
export function partsOf(fraction: string): { some: number; all: number } {
  const [some, all] = fraction.split('/').map(Number)
  return { some, all }
}

type ValuesOf<Group> = { [Key in keyof Group]: Group[Key] extends string ? never : Group[Key] }[keyof Group] extends (
  values: infer Values,
) => string
  ? Values
  : never

/** A group of texts that belong together, such as a title and a body, each with its values filled in. */
export function filled<Group extends object>(group: Group, values: ValuesOf<Group>): Record<keyof Group, string> {
  const entries = Object.entries(group).map(([key, text]) => [key, typeof text === 'string' ? text : text(values)])
  return Object.fromEntries(entries)
}
