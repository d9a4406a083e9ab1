// Every sentence that the core can put on a screen. No two topics may use one code.
import { common } from './english/common.js'
import { household } from './english/household.js'
import { outreach } from './english/outreach.js'
import { story } from './english/story.js'
import { type Text, word } from './saying.js'

export const english = {
  ...common,
  ...household,
  ...outreach,
  ...story,
}

export function inEnglish(text: Text): string {
  return word(text, english)
}
