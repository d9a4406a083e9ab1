import type { VNode } from 'preact'
import { limits } from '../../core/records/limits.js'
import { welcomeTexts } from '../texts.js'
import type { Entered } from './actions.js'
import { Field } from './fields.js'

interface FieldsProps {
  texts?: Record<'name' | 'seats', { label: string; hint?: string }>
  name?: string
  seats?: number
}

/** The fields for an assembly's name and seats, which `assemblyFrom` reads. */
export function AssemblyFields({ texts = welcomeTexts, name, seats }: FieldsProps): VNode {
  return (
    <>
      <Field required name="name" {...texts.name} maxLength={limits.maxNameLength} defaultValue={name} />
      <Field
        required
        name="seats"
        type="number"
        {...texts.seats}
        min={1}
        max={limits.maxSeats}
        defaultValue={seats?.toString()}
      />
    </>
  )
}

export function assemblyFrom({ text }: Entered): { name: string; seats: number } {
  return { name: text('name')?.trim() ?? '', seats: Number(text('seats')) }
}
