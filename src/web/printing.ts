// Printing a poster or letters in place of the screen.
import { type Sheets, sheetStyle } from '../print/markup.js'

const onlySheets = `
@media screen { .sheets { display: none } }
@media print { body > :not(.sheets) { display: none } }`

let clear = (): void => {}

/** Prints the sheets. They stay until the user's next action, since a phone fires `afterprint` before it has read them. */
export function printSheets({ body, language }: Sheets): void {
  clear()
  const sheets = Object.assign(document.createElement('div'), { className: 'sheets', lang: language, innerHTML: body })
  // The page's policy allows no <style>.
  const style = new CSSStyleSheet()
  style.replaceSync(sheetStyle + onlySheets)
  document.adoptedStyleSheets = [style]
  document.body.append(sheets)
  const listening = new AbortController()
  clear = () => {
    listening.abort()
    sheets.remove()
    document.adoptedStyleSheets = []
  }
  for (const type of ['pointerdown', 'keydown', 'click', 'hashchange'])
    addEventListener(type, clear, { capture: true, signal: listening.signal })
  print()
}
