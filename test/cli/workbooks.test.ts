import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { constants, deflateRawSync } from 'node:zlib'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { readSheets } from '../../src/roster/formats/workbooks/open.js'
import { xlsxPieces } from '../../src/roster/formats/write-xlsx.js'
import { zip } from '../roster/write-workbook.js'
import { json, run, scratch, write } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'

const textsIn = async (bytes) => (await readSheets(bytes))[0].rows.map(({ texts }) => texts)

test('a name that ends in .xlsx gets a workbook of text, which loads again as it was', async () => {
  const node = await NodeProcess.create('North', 2)
  const roster = write(node.folder, 'in.csv', 'id,name,phone\n007,=1+1,+49 171 2345678\n12E3,Zoë <&> Quill,0171234\n')
  const [out, drawn] = ['out.XLSX', 'drawn.xlsx'].map((name) => join(node.folder, name))
  const rows = [
    ['007', '=1+1', '+49 171 2345678'],
    ['12E3', 'Zoë <&> Quill', '0171234'],
  ]
  await node.json('members', 'import', roster)
  await node.run('members', 'list', '--out', out)
  const sheet = strFromU8(unzipSync(readFileSync(out))['xl/worksheets/sheet1.xml'])
  expect(sheet.match(/<c [^>]*>/g).filter((cell) => !cell.includes('t="inlineStr"'))).toEqual([])
  expect((await textsIn(readFileSync(out))).slice(1)).toEqual(rows)
  expect(await node.json('members', 'import', out)).toMatchObject({ added: [], removed: [], updated: [] })

  await json(['draw', roster, '--seats', '2', '--seed', '1', '--selected', drawn])
  expect((await textsIn(readFileSync(drawn))).slice(1).map((cells) => cells.slice(1))).toEqual(
    rows.map((cells, at) => [...cells, `${at + 2}`]),
  )
  const overwriting = await run(['draw', roster, '--seats', '2', '--seed', '1', '--selected', roster])
  expect(overwriting.stderr).toContain('also another file of this draw')
})

test('a workbook keeps any text, and refuses what Excel would cut off', async () => {
  const row = [' a\r\n\tb ', '\0\v\uffff', '_x0041_', '_x005F_x0041_', '𠮷', "'=1", ']]>']
  const rows = Array.from({ length: 2000 }, () => row)
  expect(await textsIn(Buffer.concat([...xlsxPieces(rows)]))).toEqual(rows)
  expect(() => [...xlsxPieces([['x'.repeat(32_768)]])]).toThrow('than Excel can hold')
})

/** A megabyte that was packed by itself can be repeated, so nothing this large is ever made. */
const megabyte = deflateRawSync(Buffer.alloc(2 ** 20, '<a/>'), { finishFlush: constants.Z_FULL_FLUSH })
const packed = Buffer.concat([...Array(450).fill(megabyte), deflateRawSync('')])
const ods = { mimetype: 'application/vnd.oasis.opendocument.spreadsheet' }

test.each([
  ['xlsx', 450, /The limit is 400 MB/],
  ['ods', 450, /The limit is 400 MB/],
  ['xlsx', 1, /damaged workbook/],
  ['ods', 390, /damaged workbook/],
])('an %s that unpacks to 450 MB and states %i is refused in little memory', async (kind, stated, message) => {
  const [folder, part] = [scratch(), { packed, size: stated * 2 ** 20 }]
  const file = zip(kind === 'ods' ? { ...ods, 'content.xml': part } : { 'xl/sharedStrings.xml': part })
  const peak = write(folder, 'peak.cjs', "process.on('exit', () => console.log(process.resourceUsage().maxRSS))")
  const env = { NODE_OPTIONS: `--max-old-space-size=256 --require ${JSON.stringify(peak)}` }
  const { code, stdout, stderr } = await run(['plan', write(folder, `big.${kind}`, file), '--seats', '2'], { env })
  expect([code, stderr.replace(/\s+/g, ' ')]).toEqual([2, expect.stringMatching(message)])
  expect(Number(stdout) / 1024).toBeLessThan(256)
})
