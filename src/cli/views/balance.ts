// Residents beside seats, and the kinds on a roster.

import type { Mirror } from '../../core/selection/balance/mirror.js'
import { type Kind, kindSaid } from '../../core/selection/census/kinds.js'
import { inEnglish } from '../../messages/english.js'
import type { FeatureReading } from '../../roster/kinds.js'
import { counted, rounded, table } from '../terminal/output.js'

export function kindIn(kind: Kind | undefined): string {
  return kind ? inEnglish(kindSaid(kind)) : ''
}

export function mirrorLines(mirror: Mirror | undefined, isDrawn = true): string[] {
  if (!mirror) return []
  const { features, uncounted, otherKind } = mirror
  const rows = features.flatMap(({ name, values }) =>
    values.map(({ value, people, due, seats }) => [
      name,
      value ?? 'not given',
      people,
      rounded(due),
      isDrawn ? seats : '',
    ]),
  )
  const rest = ['', 'disputed, or added', uncounted.people, '', isDrawn ? uncounted.seats : '']
  return [
    '',
    ...table([
      ['Balanced by', 'Value', 'People', 'Due', isDrawn ? 'Seats' : ''],
      ...rows,
      ...(uncounted.people + uncounted.seats > 0 ? [rest] : []),
    ]),
    ...(otherKind > 0 ? [`  ${counted(otherKind, 'seat')} went to another kind, for want of anyone of the same.`] : []),
  ]
}

export function readingLines(features: FeatureReading[]): string[] {
  return features.flatMap(({ name, values, column, people, mapped }) => {
    if (column === undefined) return `${name} has no column yet.`
    const counts = [...values, 'not given'].map((value, at) => `${people[at]} ${value}`)
    return [
      `${name}, from ${column === null ? 'no column' : `the column "${column}"`}: ${counts.join(', ')}.`,
      ...mapped.map(({ cell, to }) => `  "${cell}" means ${to ?? 'not given'}.`),
    ]
  })
}
