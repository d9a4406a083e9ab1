// Getting a link or a code from this screen to someone else.

import type { VNode } from 'preact'
import { useMemo, useRef } from 'preact/hooks'
import { encode } from 'uqr'
import { words } from '../texts.js'
import { Button } from './actions.js'
import { CodeField } from './fields.js'
import { announce } from './frame.js'

/** Copies what is selected. A page on plain http has no `navigator.clipboard`. */
export function copySelection(): void {
  announce(document.execCommand('copy') ? words.copied : words.copyByHand)
}

export function Copyable({ label, text }: { label: string; text: string }): VNode {
  const holder = useRef<HTMLDivElement>(null)
  const copy = (): void => {
    holder.current?.querySelector('textarea')?.select()
    copySelection()
  }
  return (
    <div class="stack" ref={holder}>
      <CodeField label={label} value={text} />
      <Button label={words.copy} onClick={copy} />
    </div>
  )
}

export function QrCode({ label, text }: { label: string; text: string }): VNode {
  const { size, data } = useMemo(() => encode(text, { ecc: 'L', border: 4 }), [text])
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x},${y}h1v1h-1z` : '')))
  return (
    <svg class="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label} shape-rendering="crispEdges">
      <path d={squares.join('')} />
    </svg>
  )
}
