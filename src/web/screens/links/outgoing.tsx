// A file for another organiser: into the downloads, or on a phone to the share sheet.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { download } from '../../downloads.js'
import { Action } from '../../parts/actions.js'
import { Notice } from '../../parts/notices.js'
import { useSession } from '../../session.js'
import { byFileTexts, fileNames } from '../../texts.js'

interface Delivery {
  file: File
  to: { name: string }[]
  canShare: boolean
}

/** Closing the share sheet is no failure. */
function share(file: File): Promise<void> {
  return navigator.share({ files: [file] }).catch((error: Error) => {
    if (error.name !== 'AbortError') download(file.name, file)
  })
}

export function useDelivery(): { delivery?: Delivery; deliver(text: string, to: Delivery['to']): void } {
  const { device } = useSession()
  const [delivery, setDelivery] = useState<Delivery>()
  const deliver = (text: string, to: Delivery['to']): void => {
    // A share sheet takes only a few kinds of file, and plain text is one. The name says nothing of who wrote it.
    const time = new Date().toISOString().slice(0, 19).replace(/\D/g, '-')
    const file = new File([text], `${fileNames.news({ time })}.txt`, { type: 'text/plain' })
    // A page on plain http has no share sheet.
    const canShare = device.kind === 'browser' && navigator.canShare?.({ files: [file] }) === true
    setDelivery({ file, to, canShare })
    if (!canShare) download(file.name, file)
  }
  return { delivery, deliver }
}

export function Delivered({ file, to, canShare }: Delivery): VNode {
  return (
    <Notice tone="good">
      <p role="status">{(canShare ? byFileTexts.ready : byFileTexts.saved)({ names: to.map(({ name }) => name) })}</p>
      {/* A browser opens the sheet only straight after a tap, and making the file may take longer. */}
      {canShare && <Action primary label={byFileTexts.share} onClick={() => share(file)} />}
    </Notice>
  )
}
