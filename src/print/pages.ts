// What is printed: the message as letters, one to a page, and the poster that leads to the sign-up form.

import { html } from 'hono/html'
import type { Texts } from '../messages/languages.js'
import type { Recipients } from '../node/members/recipients.js'
import { scopeOfHost } from '../node/network/hosts.js'
import { type SignUpForm, today } from '../node/store/outreach.js'
import { type Markup, paragraphs, qrCode, type Sheets } from './markup.js'
import { type Letter, oneLine } from './message.js'

/** Whether a link works only on the network where it was made. */
export function isNearbyOnly(link: string): boolean {
  const host = new URL(link).hostname.replace(/^\[|\]$/g, '')
  return scopeOfHost(host) !== 'internet' || !/[.:]/.test(host)
}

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
  return html`<section class="letter" lang="${formats.locale}">
<header><p dir="auto"><strong>${assembly}</strong><br>${organiser}</p></header>
<address>${paragraphs(`${oneLine(to.name ?? to.email ?? to.id)}\n${message.address}`.trim())}</address>
<p class="date">${formats.formatDate(today())}</p>
${message.subject && html`<h2 dir="auto">${message.subject}</h2>`}
${paragraphs(message.body)}
${link && html`<figure>${qrCode(link, letterTexts.qr)}<figcaption>${letterTexts.scan}</figcaption></figure>`}
</section>`
}

export function lettersOf(texts: Texts, all: Recipients, messages: Letter[]): Sheets {
  const body = messages.map((message) => letterOf(all, message)).join('\n')
  return { title: texts.letterTexts.title({ assembly: all.assembly }), language: texts.formats.locale, body }
}
