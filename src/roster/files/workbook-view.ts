import { openZip } from './zip.js'

/** Where a sheet on screen differs from its stored values. read-excel-file reports none of this. */
export interface SheetView {
  hidden: boolean
  hiddenRows: number[]
  /** Numbers shown with leading zeros, as 7 is shown as 007 in the format `000`. Indices count from 0. */
  padded: { row: number; column: number; digits: number }[]
}

/** One view for each sheet, in the workbook's order. */
export async function readSheetViews(bytes: Uint8Array): Promise<SheetView[]> {
  const read = openZip(bytes)
  const relations = tags(await read('xl/_rels/workbook.xml.rels'), 'Relationship')
  const paths = new Map(relations.map((tag) => [attribute(tag, 'Id'), attribute(tag, 'Target')]))
  const digitsByStyle = paddingOfStyles(await read('xl/styles.xml'))
  const views: SheetView[] = []
  for (const sheet of tags(await read('xl/workbook.xml'), 'sheet')) {
    const path = paths.get(attribute(sheet, 'id')) ?? ''
    const xml = await read(path.startsWith('/') ? path.slice(1) : `xl/${path}`)
    views.push({
      hidden: /hidden/i.test(attribute(sheet, 'state')),
      hiddenRows: tags(xml, 'row')
        .filter((tag) => /\shidden=["'](?:1|true)/.test(tag))
        .map((tag) => Number(attribute(tag, 'r'))),
      padded: digitsByStyle.some((digits) => digits > 0) ? paddedCells(xml, digitsByStyle) : [],
    })
  }
  return views
}

function paddingOfStyles(styles: string): number[] {
  const formats = new Map(
    tags(styles, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]),
  )
  const cellStyles = /cellXfs[\s\S]*cellXfs>/.exec(styles)?.[0] ?? ''
  return tags(cellStyles, 'xf').map((tag) => {
    const format = formats.get(attribute(tag, 'numFmtId')) ?? ''
    return /^0+$/.test(format) ? format.length : 0
  })
}

function paddedCells(xml: string, digitsByStyle: number[]): SheetView['padded'] {
  return tags(xml, 'c').flatMap((tag) => {
    const digits = digitsByStyle[Number(attribute(tag, 's'))] ?? 0
    const place = /^([A-Z]+)(\d+)$/.exec(attribute(tag, 'r'))
    if (digits === 0 || place === null || !['', 'n'].includes(attribute(tag, 't'))) return []
    const column = [...place[1]].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0)
    return [{ row: Number(place[2]) - 1, column: column - 1, digits }]
  })
}

function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}(?=[\\s/>])(?:"[^"]*"|[^">])*>`, 'g')) ?? []
}

function attribute(tag: string, name: string): string {
  return new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(tag)?.[2] ?? ''
}
