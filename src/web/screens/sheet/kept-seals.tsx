// The seals that this browser has kept.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { Button } from '../../parts/actions.js'
import { Card } from '../../parts/frame.js'
import { Entry } from '../../parts/lists.js'
import { sheetTexts } from '../../texts.js'
import { useKeptSeals } from './kept.js'
import { type OnDrawn, SealedSteps } from './seal.js'

export function KeptSeals({ onDrawn }: { onDrawn: OnDrawn }): VNode | null {
  const seals = useKeptSeals()
  const [opened, setOpened] = useState<string>()
  if (seals.length === 0) return null
  const open = seals.find(({ fingerprint }) => fingerprint === opened)
  return (
    <Card title={sheetTexts.kept.title}>
      <ul class="entries">
        {seals.map(({ fingerprint, fileName }) => (
          <Entry
            key={fingerprint}
            actions={
              fingerprint !== opened && (
                <Button label={sheetTexts.kept.open} subject={fileName} onClick={() => setOpened(fingerprint)} />
              )
            }
          >
            <bdi class={fingerprint === opened ? 'strong' : ''}>{fileName}</bdi>
          </Entry>
        ))}
      </ul>
      {open && (
        <SealedSteps isStored key={opened} seal={open} onDrawn={onDrawn} onDiscarded={() => setOpened(undefined)} />
      )}
    </Card>
  )
}
