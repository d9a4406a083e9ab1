// The sign-up form and its answers, as pages that need no script.
import { html } from 'hono/html'
import { ownName, sourceLanguage, type Texts } from '../../messages/languages.js'
import { addressColumn, type Fault, type PublicForm, signUpLimits, type Typed } from '../../node/members/form.js'
import type { Question } from '../../node/store/outreach.js'
import { type Markup, paragraphs } from '../../print/markup.js'

/** A field is named by its question, so that no answer goes to another if the questions change meanwhile. */
export const answerPrefix = 'answer:'

export type Refusal = keyof Texts['formTexts']['refusals']

export interface Wording {
  language: string
  languages: string[]
  texts: Texts
}

export interface Filling {
  typed: Typed
  faults: Fault[]
  trouble?: 'correct' | 'busy' | 'failed'
  isEncrypted: boolean
  /** Tells this copy of the form from any other, through all its corrections. */
  copy: string
}

export function frame({ language, languages, texts }: Wording, title: string, content: Markup, query = ''): Markup {
  const choices = languages
    .toSorted()
    .map(
      (each) =>
        html`<a href="?lang=${each}${query}" lang="${each}" hreflang="${each}" aria-current="${`${each === language}`}">${ownName(each)}</a>`,
    )
  return html`<!doctype html>
<html lang="${language}" dir="${texts.product.direction}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<title>${title}</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="../style.css">
</head>
<body class="sign-up">
${languages.length > 1 && html`<nav aria-label="${texts.formTexts.language}">${choices}</nav>`}
<main><h1>${title}</h1>${content}</main>
${language !== sourceLanguage && html`<footer class="quiet">${texts.languageTexts.modelWritten}</footer>`}
</body>
</html>
`
}

export function alertOf(text: string): Markup {
  return html`<div class="notice bad" role="alert"><p>${text}</p></div>`
}

export function organiserLine({ texts }: Wording, organiser: string): Markup | '' {
  return organiser && html`<p>${texts.formTexts.organiser({ organiser })}</p>`
}

function fieldsOf({ formTexts }: Texts, form: PublicForm, { typed, faults }: Filling): Markup {
  const { maxLength } = signUpLimits
  const answers = new Map(Object.entries(typed.answers ?? {}))
  let count = 0
  const field = (text: string, where: Omit<Fault, 'fault'>, control: (common: Markup) => Markup): Markup => {
    const id = `field-${++count}`
    const name = where.label === undefined ? where.field : answerPrefix + where.label
    const fault = faults.find(({ field, label }) => field === where.field && label === where.label)?.fault
    const marks = fault && html` aria-invalid="true" aria-describedby="${id}-fault"`
    const why = fault && (fault === 'tooLong' ? formTexts.tooLong({ limit: maxLength }) : formTexts.faults[fault])
    // With any other value of `autocomplete`, Back would fill in the last person's details again.
    return html`<div class="field"><label for="${id}">${text}</label>
${why && html`<p class="fault" id="${id}-fault">${why}</p>`}
${control(html`id="${id}" name="${name}" autocomplete="off"${marks}`)}</div>`
  }
  const line = (value: string | undefined, more: Markup | false) => (common: Markup) =>
    html`<input ${common} ${more} value="${value}" maxlength="${maxLength}" dir="auto">`
  const lines = (common: Markup): Markup =>
    html`<textarea ${common} class="prose" rows="3" maxlength="${maxLength}" dir="auto">${answers.get(addressColumn)}</textarea>`
  const question = ({ label, choices, required = false }: Question): Markup => {
    const options = choices?.map(
      (each) => html`<option value="${each}" ${each === answers.get(label) && 'selected'}>${each}</option>`,
    )
    const list = (common: Markup): Markup =>
      html`<select ${common} ${required && 'required'}><option value="">${formTexts.choose}</option>${options}</select>`
    const control = choices ? list : line(answers.get(label), required && html`required`)
    return field(required ? label : formTexts.optional({ question: label }), { field: 'answer', label }, control)
  }
  // A browser's own check of type="email" turns away addresses with accents.
  return html`${field(formTexts.name, { field: 'name' }, line(typed.name, html`required`))}
<fieldset><legend>${formTexts.contact}</legend><div class="stack">
${field(formTexts.email, { field: 'email' }, line(typed.email, html`inputmode="email" autocapitalize="off"`))}
${field(formTexts.phone, { field: 'phone' }, line(typed.phone, html`type="tel"`))}
${form.asksAddress && field(formTexts.address, { field: 'answer', label: addressColumn }, lines)}
</div></fieldset>
${form.questions.map(question)}`
}

export function formPage(wording: Wording, form: PublicForm, filling: Filling): Markup {
  const { formTexts } = wording.texts
  const { kept, passedOn, recognised, published, erased, unencrypted } = formTexts
  const promises = [kept, passedOn, recognised, published, erased, ...(filling.isEncrypted ? [] : [unencrypted])]
  const content = html`
${filling.trouble && alertOf(formTexts[filling.trouble])}
${paragraphs(form.intro || formTexts.lead)}
<form class="card" method="post" action="?lang=${wording.language}" autocomplete="off">
<input type="hidden" name="copy" value="${filling.copy}">
${fieldsOf(wording.texts, form, filling)}
<h2>${formTexts.privacy}</h2>
<ul class="bullets">${promises.map((each) => html`<li>${each}</li>`)}</ul>
${organiserLine(wording, form.organiser)}
<button class="primary">${formTexts.submit}</button>
</form>`
  return frame(wording, formTexts.title({ assembly: form.assembly }), content)
}

/** The same for everyone, whether or not they are a member. */
export function thanksPage(wording: Wording): Markup {
  const { thanks, sent, another } = wording.texts.formTexts
  return frame(wording, thanks, html`<p>${sent}</p><p><a href="?lang=${wording.language}">${another}</a></p>`, '&sent')
}

export function refusalPage(wording: Wording, refusal: Refusal, organiser = ''): Markup {
  const { formTexts } = wording.texts
  const { title, body } = formTexts.refusals[refusal]
  const content = html`<p>${body}</p>
${organiserLine(wording, organiser)}
${refusal === 'unreadable' && html`<p><a href="?lang=${wording.language}">${formTexts.back}</a></p>`}`
  return frame(wording, title, content)
}
