// The message as letters, one to a page.
import { html } from 'hono/html'
import type { Texts } from '../messages/languages.js'
import { today } from '../node/members/day.js'
import type { Recipients } from '../node/members/recipients.js'
import { type Markup, paragraphs, qrCode, type Sheets } from './markup.js'
import { flat, type Letter } from './message.js'

/** A QR code holds no more, and a link is that long only for an absurd identifier. */
const maxLinkLength = 2000

function letterOf({ assembly, organiser }: Recipients, { to, texts, ...message }: Letter): Markup {
  const { letterTexts, formats } = texts
  const link = to.link && to.link.length <= maxLinkLength && message.body.includes(to.link) && to.link
  return html`<section class="letter" lang="${formats.locale}">
<header><p dir="auto"><strong>${assembly}</strong><br>${organiser}</p></header>
<address>${paragraphs(`${flat(to.name ?? to.email ?? to.id)}\n${message.address}`.trim())}</address>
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
