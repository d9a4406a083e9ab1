// The pages on which someone who was asked in a wave gives their answer, with the code in their letter.

import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { html } from 'hono/html'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { AssemblyError } from '../../errors.js'
import type { ReplyForm } from '../../node/commands/asking.js'
import { readReplyCode } from '../../node/members/reply-code.js'
import type { Markup } from '../../print/markup.js'
import { alertOf, frame, organiserLine, type Wording } from './page.js'
import { forgetPages, Rate, redirect, type SignUpOptions, senderOf, show } from './routes.js'

/** An assembly has at most a few dozen above it, and each is named by its key. */
const maxBodyBytes = 8 * 1024

type Trouble = 'unknown' | 'busy' | 'failed'

const statuses: Record<Trouble, ContentfulStatusCode> = { unknown: 404, busy: 429, failed: 503 }

/** The same for every code that is wrong, whatever is wrong with it. */
function codePage(wording: Wording, trouble?: Trouble): Markup {
  const { replyTexts } = wording.texts
  const content = html`${trouble && alertOf(replyTexts.troubles[trouble])}
<form class="card" method="get" action="./" autocomplete="off">
<input type="hidden" name="lang" value="${wording.language}">
<div class="field"><label for="code">${replyTexts.code}</label>
<input id="code" name="code" required maxlength="40" autocomplete="off" autocapitalize="characters" spellcheck="false" dir="ltr"></div>
<button class="primary">${replyTexts.next}</button>
</form>`
  return frame(wording, replyTexts.title, content)
}

function choice(type: 'radio' | 'checkbox', name: string, value: string, label: string): Markup {
  return html`<label class="choice"><input type="${type}" name="${name}" value="${value}" ${type === 'radio' && 'required'} autocomplete="off"><span>${label}</span></label>`
}

function replyPage(wording: Wording, { assembly, organiser, until, above, state }: ReplyForm, isBlank = false): Markup {
  const { replyTexts } = wording.texts
  const sender = organiserLine(wording, organiser)
  if (state !== 'open') {
    const { title, body } = replyTexts[state]
    return frame(wording, title, html`<p>${body}</p>${sender}`)
  }
  const content = html`${isBlank && alertOf(replyTexts.choose)}
<p>${replyTexts.lead({ until })}</p>
<form class="card" method="post" action="?lang=${wording.language}" autocomplete="off">
<fieldset><legend>${replyTexts.question({ assembly })}</legend><div class="choices">
${choice('radio', 'answer', 'yes', replyTexts.yes)}
${choice('radio', 'answer', 'no', replyTexts.no)}
</div></fieldset>
<fieldset><legend>${replyTexts.ifYes}</legend><div class="choices">
${choice('checkbox', 'named', 'yes', replyTexts.named)}
${above.map(({ key, name }) => choice('checkbox', 'not-above', key, replyTexts.notAbove({ name })))}
</div></fieldset>
${above.length > 0 && html`<p>${replyTexts.above({ names: above.map(({ name }) => name) })}</p>`}
${sender}
<button class="primary">${replyTexts.submit}</button>
</form>`
  return frame(wording, replyTexts.title, content)
}

export function replyRoutes({ node, wordingFor, proxy }: SignUpOptions): Hono {
  const rate = new Rate()
  const wordingOf = ({ req }: Context): Promise<Wording> => wordingFor(req.header('accept-language'), req.query('lang'))
  const refuse = async (context: Context, trouble: Trouble): Promise<Response> =>
    show(context, codePage(await wordingOf(context), trouble), statuses[trouble])

  const answer = async (context: Context): Promise<Response> => {
    // Counted before the code is looked at, so that a refusal does not tell a right guess from a wrong one.
    if (!rate.admits(senderOf(context, proxy !== undefined))) return refuse(context, 'busy')
    const code = readReplyCode(context.req.param('code') ?? '')
    if (!code) return refuse(context, 'unknown')
    const [wording, form] = [await wordingOf(context), await node()('replyForm', { code })]
    if (context.req.method !== 'POST' || form.state !== 'open') return show(context, replyPage(wording, form))
    const fields = new URLSearchParams(await context.req.text())
    const said = fields.get('answer')
    if (said !== 'yes' && said !== 'no') return show(context, replyPage(wording, form, true), 422)
    const wishes = { named: fields.has('named'), declineAbove: fields.getAll('not-above') }
    await node()('reply', { code, accepts: said === 'yes', ...wishes })
    return redirect(context, `./?lang=${wording.language}&sent`, forgetPages)
  }

  const app = new Hono()
  app.get('/reply', (context) => redirect(context, 'reply/'))
  app.get('/reply/', async (context) => {
    const [wording, typed] = [await wordingOf(context), context.req.query('code')]
    const { title, body } = wording.texts.replyTexts.answered
    if (context.req.query('sent') !== undefined)
      return show(context, frame(wording, title, html`<p>${body}</p>`, '&sent'))
    if (typed === undefined) return show(context, codePage(wording))
    const code = readReplyCode(typed)
    return code ? redirect(context, `${code}?lang=${wording.language}`) : refuse(context, 'unknown')
  })
  app.get('/reply/:code', answer)
  app.post('/reply/:code', bodyLimit({ maxSize: maxBodyBytes, onError: (each) => refuse(each, 'failed') }), answer)
  // An error's own words may name the laptop's folders, or its other assemblies.
  app.onError((error, context) =>
    refuse(context, error instanceof AssemblyError && error.code === 'link-unknown' ? 'unknown' : 'failed'),
  )
  return app
}
