// The poster that leads to the sign-up form.
import { html } from 'hono/html'
import type { Texts } from '../messages/languages.js'
import { scopeOfHost } from '../node/network/hosts.js'
import type { SignUpForm } from '../node/store/outreach.js'
import { paragraphs, qrCode, type Sheets } from './markup.js'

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
