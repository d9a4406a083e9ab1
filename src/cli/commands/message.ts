// Letters and messages to members.

import { ensure } from '../../errors.js'
import type { Texts } from '../../messages/languages.js'
import type { Recipients } from '../../node/members/recipients.js'
import {
  type Answer,
  askingPlaceholders,
  type LetterKind,
  letterKindOf,
  placeholders,
  type Template,
} from '../../node/store/outreach.js'
import { asDocument } from '../../print/markup.js'
import { asData, type Letter, mergeRows, messagesFor, templateIn } from '../../print/message.js'
import { lettersOf } from '../../print/pages.js'
import { labelOf } from '../../roster/people/person.js'
import { wordingFor } from '../../server/pages.js'
import { callNode, type NodeOptions } from '../terminal/connect.js'
import { readText, writeCsv, writeOutput } from '../terminal/files.js'
import { counted, listed, note, report, warnings } from '../terminal/output.js'

interface Options extends NodeOptions {
  language?: string
  status?: Answer['status']
  left?: boolean
}

function quotedText(text: string): string[] {
  return text.split('\n').map((line) => `  ${line}`.trimEnd())
}

async function compose(people: string[], options: Options): Promise<[Texts, Recipients, Letter[]]> {
  const texts = await textsIn(options.language)
  const all = await callNode(options, 'recipients', { people, status: options.status, left: options.left })
  const messages = await messagesFor(all, texts, textsIn)
  const unknown = all.recipients.length - messages.length
  if (unknown > 0) note(`Left out: ${counted(unknown, 'member')} whose details have not arrived, or were erased.`)
  if (messages.some(({ to, body }) => to.receipt && !to.link && body.includes(to.receipt)))
    note('Publish with `assembly notice` first, and each message has a link in place of the bare receipt.')
  const isAsking = messages.some(({ to }) => to.asking)
  if (isAsking && !all.organiser) note('The letters do not say how to reach you. Give `assembly ask --organiser TEXT`.')
  if (isAsking && !all.replyPage)
    note('While `assembly start --phones` runs, each letter also gets a link to answer by.')
  return [texts, all, messages]
}

export async function edit(
  options: Options & Omit<Template, LetterKind> & { bodyFile?: string; asking?: boolean; leaving?: boolean },
): Promise<void> {
  const { subject, bodyFile, asking, leaving } = options
  ensure(bodyFile === undefined || options.body === undefined, 'usage', 'Give --body or --body-file, but not both.')
  const [typed, address] = [options.body, options.address].map((text) => text?.replaceAll('\\n', '\n'))
  const body = bodyFile === undefined ? typed : await readText(bodyFile, 2 ** 20)
  const texts = await textsIn(options.language)
  const wording = await callNode(options, 'template', { subject, body, address, asking, leaving })
  const shown = templateIn(texts, wording, letterKindOf(options))
  const names = [...placeholders, ...(asking ? askingPlaceholders : []), ...wording.columns]
  report(options, { ...shown, columns: wording.columns }, () => [
    `Subject: ${shown.subject}`,
    quotedText(shown.body),
    shown.address ? ['Postal address:', quotedText(shown.address)] : 'No columns are set as the postal address.',
    `Filled in for each person: ${names.map((name) => `{${name}}`).join(' ')}`,
  ])
}

export async function links(people: string[], options: Options): Promise<void> {
  const [, , messages] = await compose(people, options)
  report(options, { messages: messages.map(asData) }, () =>
    messages.flatMap(({ to, subject, body, links }) => [
      `${labelOf(to)}: ${subject}`,
      quotedText(body),
      ...Object.entries(links).flatMap(([kind, link]) => (link ? `${kind}: ${link}` : [])),
      '',
    ]),
  )
}

export async function letters(people: string[], options: Options & { out: string }): Promise<void> {
  const [texts, all, messages] = await compose(people, options)
  ensure(messages.length > 0, 'person-unknown', 'There is nobody to write to, so no file was written.')
  await writeOutput(options.out, asDocument(lettersOf(texts, all, messages)), { isPrivate: true })
  const unaddressed = messages.flatMap(({ to, address }) => (address ? [] : labelOf(to)))
  const advice = `No postal address is known for ${listed(unaddressed)}. \`assembly message edit --address\` names its columns.`
  note(unaddressed.length > 0 && warnings([advice]))
  report(options, { out: options.out, letters: messages.length, unaddressed }, () => [
    `Wrote ${counted(messages.length, 'letter')} to ${options.out}. Open it in a browser, and print it.`,
  ])
}

export async function merge(people: string[], options: Options & { out?: string }): Promise<void> {
  const [, , messages] = await compose(people, options)
  await writeCsv(mergeRows(messages), options.out)
}

/** The texts for letters and posters. The command line itself is always in English. */
export async function textsIn(tag = 'en'): Promise<Texts> {
  const { language, languages, texts } = await wordingFor('', tag)
  const isOffered = [tag.toLowerCase(), tag.toLowerCase().split('-')[0]].includes(language)
  ensure(isOffered, 'usage', `There are no texts in "${tag}". --language takes ${languages.join(', ')}.`)
  return texts
}
