// What a running laptop adds to the node's answers: links to its port for phones, and words in a language.

import { isObject } from '../../core/records/fields.js'
import { ensure } from '../../errors.js'
import type { Texts } from '../../messages/languages.js'
import { verbatim } from '../../messages/message.js'
import type { Call } from '../../node/commands/calls.js'
import type { SignUps } from '../../node/members/queue.js'
import type { PhoneAccess } from '../../node/status/status.js'
import { asData, messagesFor } from '../../print/message.js'

export function withLinks(signUps: SignUps, { ownPages }: PhoneAccess): SignUps {
  const { form } = signUps
  return { ...signUps, links: form ? ownPages.map((page) => new URL(`sign-up/${form.code}`, page).href) : [] }
}

export async function messages(call: Call, input: unknown, textsIn: (tag: string) => Promise<Texts>): Promise<object> {
  const { language = '', ...chosen } = isObject(input) ? input : { language: null }
  ensure(typeof language === 'string', 'usage', verbatim('The value of "language" must be a tag such as en.'))
  const all = await call('recipients', chosen)
  return { messages: (await messagesFor(all, await textsIn(language), textsIn)).map(asData) }
}
