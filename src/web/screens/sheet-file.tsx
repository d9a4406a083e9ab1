import type { VNode } from 'preact'
import { Button } from '../parts/actions.js'
import { FileDrop } from '../parts/fields.js'

interface OptionalFileProps {
  texts: { label: string; hint: string; drop: string }
  file?: File
  onFile(file: File | undefined): void
}

export function OptionalFile({ texts: { label, hint, drop }, file, onFile }: OptionalFileProps): VNode {
  return (
    <>
      <FileDrop {...{ label, hint, file, onFile }} />
      {file && (
        <div class="row">
          <Button label={drop} onClick={() => onFile(undefined)} />
        </div>
      )}
    </>
  )
}
