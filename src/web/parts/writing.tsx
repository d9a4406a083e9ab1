// Fields for people's own words, and boxes to tick.
import type { VNode } from 'preact'
import { useId } from 'preact/hooks'

interface LinesProps {
  label: string
  hint?: string
  name?: string
  rows: number
  maxLength?: number
  defaultValue?: string
}

export function Lines({ label, hint, ...rest }: LinesProps): VNode {
  const id = useId()
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {hint && (
        <p class="quiet" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      <textarea {...rest} id={id} class="prose" dir="auto" aria-describedby={hint && `${id}-hint`} />
    </div>
  )
}

interface TickProps {
  label: string
  name?: string
  defaultChecked?: boolean
  onChange?(isTicked: boolean): void
}

export function Tick({ label, onChange, ...rest }: TickProps): VNode {
  return (
    <label class="choice">
      <input {...rest} type="checkbox" onChange={({ currentTarget }) => onChange?.(currentTarget.checked)} />
      {label}
    </label>
  )
}
