// What is printed: the poster that leads to the sign-up form, the letters, and the page for a data protection officer.

import { html } from 'hono/html'
import type { Texts } from '../messages/languages.js'
import type { Privacy } from '../node/members/holdings.js'
import type { Recipients } from '../node/members/recipients.js'
import { type SignUpForm, today } from '../node/store/outreach.js'
import { type Markup, paragraphs, qrCode, type Sheets } from './markup.js'
import { isNearbyOnly, type Letter, oneLine } from './message.js'

export function posterOf(texts: Texts, assembly: string, { intro, organiser }: SignUpForm, link: string): Sheets {
  const { posterTexts, formTexts, formats } = texts
  const lead = intro || posterTexts.lead
  // The code shrinks a little, and beyond that smaller type keeps it to one page. A line holds about 55 characters.
  const lines = [assembly, assembly, assembly, organiser, ...lead.split('\n')].map(({ length }) => 1 + length / 55)
  const isWordy = lines.reduce((sum, each) => sum + each) > 11
  const body = html`<section class="poster ${isWordy && 'wordy'}">
<h1 dir="auto">${assembly}</h1>
<h2>${posterTexts.title}</h2>
${paragraphs(lines.length > 16 ? lead.replace(/\n+/g, ' ') : lead)}
<p class="scan">${posterTexts.scan}</p>
${qrCode(link, posterTexts.qr)}
<p><span class="small">${posterTexts.type}</span><br><code>${link}</code></p>
${isNearbyOnly(link) && html`<p class="small">${posterTexts.nearby}</p>`}
${organiser && html`<p class="small">${formTexts.organiser({ organiser })}</p>`}
</section>`
  return { title: formTexts.title({ assembly }), language: formats.locale, body: `${body}` }
}

/** A QR code holds no more, and a link is that long only for an absurd identifier. */
const maxLinkLength = 2000

function letterOf({ assembly, organiser }: Recipients, { to, texts, ...message }: Letter): Markup {
  const { letterTexts, formats } = texts
  const link = to.link && to.link.length <= maxLinkLength && message.body.includes(to.link) && to.link
  // One code is enough for a page, and in a wave the reply matters more than the receipt.
  const reply = message.replyLink && message.body.includes(message.replyLink) && message.replyLink
  const [scanned, words] = reply ? [reply, letterTexts.asking] : [link, letterTexts]
  return html`<section class="letter ${to.asking && 'asking'}" lang="${formats.locale}">
<header><p dir="auto"><strong>${assembly}</strong><br>${organiser}</p></header>
<address>${paragraphs(`${oneLine(to.name ?? to.email ?? to.id)}\n${message.address}`.trim())}</address>
<p class="date">${formats.formatDate(today())}</p>
${message.subject && html`<h2 dir="auto">${message.subject}</h2>`}
${paragraphs(message.body)}
${scanned && html`<figure>${qrCode(scanned, words.qr)}<figcaption>${words.scan}</figcaption></figure>`}
</section>`
}

export function lettersOf(texts: Texts, all: Recipients, messages: Letter[]): Sheets {
  const body = messages.map((message) => letterOf(all, message)).join('\n')
  return { title: texts.letterTexts.title({ assembly: all.assembly }), language: texts.formats.locale, body }
}

/** More would not fit the page. */
const maxColumns = 30

export function privacyPage({ privacyTexts: words, formTexts, formats }: Texts, facts: Privacy): Sheets {
  const { assembly, organiser, columns, above } = facts
  const { data, seen, kept } = words
  const headings = columns.length > maxColumns ? [...columns.slice(0, maxColumns), '…'] : columns
  const past = facts.keepsPast ? kept.past : kept.term
  const rows = [
    [data.member({ count: facts.member, columns: headings }), kept.member, seen.member({ above })],
    [data.waiting({ count: facts.waiting }), kept.waiting, seen.organiser],
    [data.answers({ count: facts.answers }), kept.answers, seen.answers],
    [data.former({ count: facts.former }), past, seen.former],
    [data.guest({ count: facts.guest }), past, seen.guest],
    [data.erased({ count: facts.erased }), kept.erased, seen.nobody],
    [data.record, kept.record, seen.record],
  ]
  const title = words.title({ assembly })
  const body = html`<section class="privacy">
<h1 dir="auto">${title}</h1>
<p>${words.dated({ day: today(), until: facts.until })} ${organiser && formTexts.organiser({ organiser })}</p>
<p>${words.purpose}</p>
<p>${words.where}</p>
<table>
<thead><tr>${[words.what, words.howLong, words.who].map((each) => html`<th scope="col">${each}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
</table>
<p>${words.rights}</p>
<p>${words.limits}</p>
</section>`
  return { title, language: formats.locale, body: `${body}` }
}
