// English is the source. Each other file in this folder is a whole language, which the build finds by its name.

import { english as core } from '../../messages/english.js'
import { forScreens } from '../buttons.js'
import { fileTexts, formats, languageTexts, problemTexts, product, words } from '../english/common.js'
import * as device from '../english/device.js'
import * as federation from '../english/federation.js'
import * as household from '../english/household.js'
import * as links from '../english/links.js'
import * as members from '../english/members.js'
import * as notice from '../english/notice.js'
import * as organiser from '../english/outreach/organiser.js'
import * as neighbours from '../english/outreach/public.js'
import * as reach from '../english/reach.js'
import * as replacing from '../english/replacing.js'
import * as result from '../english/result.js'
import * as round from '../english/round.js'
import * as sheet from '../english/sheet.js'
import * as terms from '../english/terms.js'
import { plainer } from '../plainer.js'

const english = {
  formats,
  product,
  words,
  fileTexts,
  languageTexts,
  problemTexts,
  messages: { ...core, ...plainer },
  ...notice,
  ...device,
  ...federation,
  ...household,
  ...links,
  ...members,
  ...neighbours,
  ...organiser,
  ...reach,
  ...replacing,
  ...result,
  ...round,
  ...sheet,
  ...terms,
}

export type Texts = typeof english & { forScreens?(message: string): string }

export default { ...english, forScreens } as Texts
