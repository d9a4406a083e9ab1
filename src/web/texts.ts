// The texts of the language in use. No screen is loaded before they are: see entries/start/.
import { type Text, word } from '../messages/saying.js'
import { textsInUse } from './language.js'

export { isolated } from '../texts/formats.js'

export const texts = textsInUse()
export const { formatNumber, formatPercent, formatDate, formatTime, listOf } = texts.formats
export const {
  auditTexts,
  answerTexts,
  awaitedTexts,
  awayTexts,
  backupTexts,
  byFileTexts,
  consentTexts,
  conveneTexts,
  deviceTexts,
  fileTexts,
  formTexts,
  guaranteeTexts,
  historyTexts,
  householdTexts,
  importTexts,
  inviteTexts,
  joinTexts,
  languageTexts,
  linkTexts,
  mapTexts,
  memberTexts,
  mergeTexts,
  messageTexts,
  navTexts,
  noticeTexts,
  overviewTexts,
  panelTexts,
  problemTexts,
  product,
  publishTexts,
  questionTexts,
  queueTexts,
  readingTexts,
  receiptTexts,
  repairTexts,
  replacingTexts,
  resultTexts,
  roundTexts,
  settingsTexts,
  shareTexts,
  sheetTexts,
  signUpTexts,
  switchTexts,
  termsTexts,
  welcomeTexts,
  words,
} = texts

/** A sentence from the core, in the language in use. */
export function said(text: Text): string {
  const worded = word(text, texts.messages)
  return texts.forScreens?.(worded) ?? worded
}
