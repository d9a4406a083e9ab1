import { readLanguage } from '../../scripts/catalogue.js'
import { textsOf } from '../../src/messages/languages.js'

export const english = textsOf(readLanguage('en'))
export const german = textsOf(readLanguage('de'))
