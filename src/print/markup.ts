// HTML that is made without a browser. The `html` tag escapes all that is put into it, except more of its own.
import { html, raw } from 'hono/html'
import { encode } from 'uqr'

export type Markup = ReturnType<typeof html>

/** Pages to print. */
export interface Sheets {
  title: string
  language: string
  body: string
}

export function paragraphs(text: string): Markup[] {
  return text.split(/\n\n+/).flatMap((paragraph) => {
    const lines = paragraph.split('\n').map((line, index) => html`${index > 0 && html`<br>`}${line}`)
    return paragraph === '' ? [] : html`<p dir="auto">${lines}</p>`
  })
}

/** A QR code as SVG. Paper gets creased, so it has more error correction than on a screen, if its length allows. */
export function qrCode(text: string, label: string): Markup {
  const { size, data } = encode(text, { ecc: text.length > 1000 ? 'L' : 'M', border: 4 })
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x},${y}h1v1h-1z` : '')))
  return html`<svg viewBox="0 0 ${size} ${size}" role="img" aria-label="${label}" shape-rendering="crispEdges"><path d="${squares.join('')}"/></svg>`
}

// No size of paper is set, so that A4 and US Letter both work. The address sits where a window envelope shows it.
export const sheetStyle = `
@page { margin: 18mm 20mm }
.sheets { color: #000; background: #fff; font: 11pt/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
.sheets > section { max-width: 170mm; margin: 0 auto }
.sheets > section + section { break-before: page }
.sheets :is(h1, h2, p, figure) { margin: 0 0 0.9em }
.sheets .poster { display: flex; flex-direction: column; font-size: 16pt; line-height: 1.3; text-align: center }
.sheets .poster.wordy { font-size: 11pt }
.sheets .poster h1 { margin-bottom: 0.3em; font-size: 2.3em; line-height: 1.1; text-wrap: balance }
.sheets .poster h2 { font-size: 1.5em; line-height: 1.2; text-wrap: balance }
.sheets .poster .scan { margin: 0.3em 0 0; font-weight: 700 }
.sheets .poster svg { flex: 0 1 110mm; min-height: 45mm }
.sheets .poster code { font: 700 0.85em ui-monospace, monospace }
.sheets .poster .small { font-size: 0.8em }
.sheets .letter header { min-height: 32mm }
.sheets .letter address { width: 85mm; min-height: 42mm; font-style: normal }
.sheets .letter h2 { font-size: 1.1em }
.sheets .letter .date { text-align: end }
.sheets .letter figure { display: flex; align-items: center; gap: 2mm; margin: 0; break-inside: avoid }
.sheets .letter svg { flex: none; width: 42mm }
.sheets .letter.asking { font-size: 10pt; line-height: 1.3 }
.sheets .letter.asking svg { width: 30mm }
.sheets .privacy { font-size: 8.5pt; line-height: 1.3 }
.sheets .privacy h1 { margin-bottom: 0.4em; font-size: 1.7em }
.sheets .privacy table { width: 100%; margin-bottom: 0.9em; border-collapse: collapse; font: inherit }
.sheets .privacy :is(th, td) { padding: 1mm; border: 0.5pt solid; color: inherit; font-size: inherit; text-align: start; vertical-align: top; white-space: normal }
@media print { .sheets .poster { height: 240mm } }
@media screen { .sheets > section { padding: 12mm 4mm } .sheets > section + section { border-top: 1px dashed } }
`

/** One file, which loads nothing and runs nothing. */
export function asDocument({ title, language, body }: Sheets): string {
  return `${html`<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>body { margin: 0 }${raw(sheetStyle)}</style>
</head>
<body><main class="sheets">${raw(body)}</main></body>
</html>
`}`
}
