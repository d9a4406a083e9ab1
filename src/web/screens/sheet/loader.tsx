// Most visitors never draw from a spreadsheet, so its screens are fetched when they are opened.
import type { VNode } from 'preact'
import { Pending } from '../../parts/notices.js'
import { useLoaded } from '../../tasks.js'
import { words } from '../../texts.js'

export function SheetDraw(): VNode {
  const loaded = useLoaded(() => import('./page.js'), [])
  return loaded.value ? <loaded.value.SheetPage /> : <Pending loaded={loaded} label={words.loading} />
}
