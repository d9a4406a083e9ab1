import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/saying.js'

/** Bytes 128 to 255 in the code pages of Excel's "CSV (MS-DOS)", which TextDecoder does not have. */
const DOS_PAGES: Record<string, string | undefined> = {
  437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
}
/** Names in common use that are not among the Encoding Standard's labels. */
const ALIASES: Record<string, string | undefined> = {
  ansi: 'windows-1252',
  'latin-1': 'windows-1252',
  macroman: 'macintosh',
  'mac-roman': 'macintosh',
  utf16: 'utf-16',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  'utf-8-sig': 'utf-8',
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
}

/** Uses the platform's decoders, since the libraries for this need Node's Buffer and streams. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const upperHalf = DOS_PAGES[Number(/^(?:cp|ibm|dos)-?(\d+)$/.exec(encoding)?.[1])]
  if (upperHalf !== undefined) {
    return fromCodePoints(bytes.length, (at) => (bytes[at] < 128 ? bytes[at] : upperHalf.charCodeAt(bytes[at] - 128)))
  }
  if (/^utf-32[lb]e$/.test(encoding)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    const text = fromCodePoints(bytes.length >>> 2, (at) => view.getUint32(4 * at, encoding === 'utf-32le'))
    return text.replace(/^\ufeff/, '').toWellFormed()
  }
  const decoder = decoderFor(encoding)
  if (decoder === undefined) {
    throw new AssemblyError('usage', say('encodingUnknown', { encoding }))
  }
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, which loses Š, œ and the curly apostrophe.
  return decoder.encoding === 'windows-1252' ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes)
}

export function decoderFor(encoding: string): TextDecoder | undefined {
  try {
    return new TextDecoder(ALIASES[encoding] ?? encoding)
  } catch {
    return undefined
  }
}

function fromCodePoints(length: number, pointAt: (index: number) => number): string {
  const chunks: string[] = []
  for (let start = 0; start < length; start += 4096) {
    const points = Array.from({ length: Math.min(4096, length - start) }, (_, index) => pointAt(start + index))
    chunks.push(String.fromCodePoint(...points.map((point) => (point > 0x10ffff ? 0xfffd : point))))
  }
  return chunks.join('')
}
