// Getting a link or a code from this screen to someone else.
import type { VNode } from 'preact'
import { useRef } from 'preact/hooks'
import { words } from '../texts.js'
import { Button } from './actions.js'
import { CodeField } from './fields.js'
import { announce } from './frame.js'

export function Copyable({ label, text }: { label: string; text: string }): VNode {
  const holder = useRef<HTMLDivElement>(null)
  const copy = (): void => {
    holder.current?.querySelector('textarea')?.select()
    // A page on plain http has no `navigator.clipboard`.
    announce(document.execCommand('copy') ? words.copied : words.copyByHand)
  }
  return (
    <div class="stack" ref={holder}>
      <CodeField label={label} value={text} />
      <div class="row">
        <Button label={words.copy} onClick={copy} />
      </div>
    </div>
  )
}
