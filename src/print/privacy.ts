// One page for a data protection officer: what is stored, where, for how long, and who sees it.

import { html } from 'hono/html'
import type { Texts } from '../messages/languages.js'
import type { Privacy } from '../node/members/privacy.js'
import { today } from '../node/store/outreach.js'
import type { Sheets } from './markup.js'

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
