// The fields that describe an assembly and its term.

import type { VNode } from 'preact'
import { limits } from '../../core/records/limits.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { conveneTexts, partsOf, welcomeTexts, words } from '../texts.js'
import type { Entered } from './actions.js'
import { Field, NumberField, type Options } from './fields.js'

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
      <NumberField required name="seats" {...texts.seats} max={limits.maxSeats} defaultValue={seats?.toString()} />
    </>
  )
}

export function assemblyFrom({ text }: Entered): { name: string; seats: number } {
  return { name: text('name')?.trim() ?? '', seats: Number(text('seats')) }
}

export const maxTermDays = 36_500

/** The parts of those drawn that may be expected to say yes, the usual one first. */
export function expectedOptions(): Options {
  return [usualExpected, '1/2', '1/3', '1/5', '1/10', '1/20'].map((part) => [part, words.part(partsOf(part))])
}

/** The parts of the seats that may be renewed by lot, the usual one first. */
export function renewalOptions(): Options {
  return (['1/3', '1/4', '1/2'] as const).map((part) => [part, conveneTexts.parts[part]])
}
