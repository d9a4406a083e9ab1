// Has LibreOffice save the workbooks of test/roster/saved/, from the invented people below. It needs `soffice`.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const cell = (attributes, content = '') => `<table:table-cell ${attributes}>${content}</table:table-cell>`
const text = (words, more = '') => cell(`office:value-type="string" ${more}`, `<text:p>${words}</text:p>`)
const typed = (style, type, attribute) => (value) =>
  cell(`table:style-name="${style}" office:value-type="${type}" office:${attribute}="${value}"`)
const [number, phone, zip, money] = ['number', 'phone', 'zip', 'money'].map((style) => typed(style, 'float', 'value'))
const date = typed('date', 'date', 'date-value')
const time = typed('time', 'time', 'time-value')
const formula = (written) => cell(`table:formula="of:=${written.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`)
const covered = '<table:covered-table-cell/>'
const row = (cells, more = '') => `<table:table-row ${more}>${cells.join('')}</table:table-row>`
const styled = (style) => `table:style-name="${style}"`
const ward = (name) => text(name, 'table:number-rows-spanned="2"')

const headings = ['Member no', 'Name', 'Ward', 'Phone', 'Zip', 'Born', 'Call after', 'Paid']
const people = [
  [
    number(7),
    text('Inès Vale'),
    ward('Hill'),
    phone(639980001),
    zip(10010042),
    date('1980-03-04'),
    time('PT18H30M00S'),
    money(1200),
  ],
  [
    number(8),
    formula('"Omar"&" Finch"'),
    covered,
    phone(639980002),
    zip(501230000),
    date('1931-12-31'),
    time('PT07H05M09S'),
    money(7.5),
  ],
  [
    number(9),
    text('𠮷田 Yu', styled('red')),
    ward('Quay'),
    phone(639980003),
    zip(10010043),
    date('2000-02-29'),
    time('PT00H00M00S'),
    money(0),
  ],
  [
    number(10),
    text('Una Holt', styled('struck')),
    covered,
    phone(639980004),
    zip(10010044),
    date('1975-07-01'),
    time('PT12H00M00S'),
    money(12),
  ],
  [
    number(11),
    text('Tam Weir'),
    text('Quay'),
    phone(639980005),
    zip(10010045),
    date('1990-01-01'),
    time('PT09H00M00S'),
    formula('1/0'),
  ],
]
const rows = [
  row([text('Allotment society', `${styled('bold')} table:number-columns-spanned="8"`), covered.repeat(7)]),
  row(headings.map((heading) => text(heading, styled('bold')))),
  ...people.map((cells, at) => row(cells, at === 4 ? 'table:visibility="collapse"' : '')),
]

const digits = (count, inside = '', more = '') =>
  `<number:number number:decimal-places="0" number:min-integer-digits="${count}" ${more}>${inside}</number:number>`
const between = (mark, ...places) =>
  places.map((at) => `<number:embedded-text number:position="${at}">${mark}</number:embedded-text>`).join('')
const parts = (mark, ...names) =>
  names.map((name) => `<number:${name} number:style="long"/>`).join(`<number:text>${mark}</number:text>`)
const formats = [
  ['number', 'number', digits(3)],
  ['phone', 'number', digits(10, between(' ', 2, 4, 6, 8))],
  ['zip', 'number', digits(9, between('-', 4))],
  [
    'money',
    'number',
    '<number:number number:decimal-places="2" number:min-integer-digits="1" number:grouping="true"/>',
  ],
  ['date', 'date', parts('.', 'day', 'month', 'year')],
  ['time', 'time', parts(':', 'hours', 'minutes', 'seconds')],
]
const looks = {
  bold: '<style:text-properties fo:font-weight="bold"/>',
  struck: '<style:text-properties style:text-line-through-style="solid"/>',
  red: '<style:table-cell-properties fo:background-color="#ff0000"/>',
}
const styles = [
  ...formats.map(
    ([name, type, format]) =>
      `<number:${type}-style style:name="${name}-format">${format}</number:${type}-style>` +
      `<style:style style:name="${name}" style:family="table-cell" style:data-style-name="${name}-format"/>`,
  ),
  ...Object.entries(looks).map(
    ([name, look]) => `<style:style style:name="${name}" style:family="table-cell">${look}</style:style>`,
  ),
]
const namespaces = Object.entries({
  office: 'office:1.0',
  table: 'table:1.0',
  text: 'text:1.0',
  style: 'style:1.0',
  number: 'datastyle:1.0',
  fo: 'xsl-fo-compatible:1.0',
  of: 'of:1.2',
}).map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}"`)

const folder = mkdtempSync(join(tmpdir(), 'workbooks-'))
const source = join(folder, 'society.fods')
writeFileSync(
  source,
  `<?xml version="1.0" encoding="UTF-8"?>
  <office:document ${namespaces.join(' ')} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
  <office:automatic-styles>${styles.join('')}</office:automatic-styles>
  <office:body><office:spreadsheet><table:table table:name="Members">
  <table:table-column table:number-columns-repeated="8"/>${rows.join('')}
  </table:table></office:spreadsheet></office:body></office:document>`,
)
const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`
for (const kind of ['xlsx', 'ods', 'xls']) {
  execFileSync('soffice', [profile, '--headless', '--convert-to', kind, '--outdir', 'test/roster/saved', source])
}
rmSync(folder, { recursive: true })
