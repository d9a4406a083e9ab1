// How a person is shown.

import type { ComponentChildren, VNode } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import { columnsShown, type Sourced } from '../../roster/people/person.js'
import { answerTexts, words } from '../texts.js'
import { Tick } from './fields.js'

export function nameOf({ name, email, id }: Sourced): string {
  const row = /^Row (\d+)( of those who accepted)?$/.exec(name ?? '')
  if (row) return words.row({ row: row[1], isAccepted: row[2] !== undefined })
  return name ?? email ?? id ?? words.nameless
}

/** Whether they have a real name. Otherwise their address or id is shown, and is printed only on request. */
export function isNamed({ name }: Sourced): boolean {
  return name !== undefined && !name.includes('@')
}

/** Whether the file gave them no name and no id, so that they go by the number of their row. */
export function isNumbered({ name, row }: Sourced): boolean {
  return name === `Row ${row}`
}

/** Contact details or a row's cells, side by side. */
export function Cells({ cells }: { cells: (string | false | undefined)[] }): VNode {
  return <span class="quiet details">{cells.map((cell, at) => cell && <bdi key={at}>{cell}</bdi>)}</span>
}

interface Props {
  person: Sourced
  /** Badges, beside their name. */
  children?: ComponentChildren
}

export function PersonLine({ person, children }: Props): VNode {
  const { id, email, phone } = person
  return (
    <>
      <bdi class="strong">{nameOf(person)}</bdi> {children}
      <Cells cells={[email ?? id, phone].filter((each) => each !== nameOf(person))} />
    </>
  )
}

/** The number of someone's row and its other columns, which tell namesakes apart. */
export function SourceLine({ person }: Props): VNode {
  const hasRow = Boolean(person.row) && !isNumbered(person)
  return (
    <Cells cells={[hasRow && words.row({ row: String(person.row), isAccepted: false }), ...columnsShown(person)]} />
  )
}

/** Someone who was drawn. On paper a stand-in takes the place of an address, unless contact details are printed. */
export function Holder({ person, children }: Props): VNode {
  return (
    <>
      {!isNamed(person) && <span class="stand-in">{answerTexts.unnamed}</span>}
      <span class={isNamed(person) ? 'block' : 'block private'}>
        <PersonLine person={person}>{children}</PersonLine>
        <SourceLine person={person} />
      </span>
    </>
  )
}

/** While this is on the page and not ticked, contact details are kept off the paper. */
export function PrintContacts({ label }: { label: string }): VNode {
  const [isPrinted, setPrinted] = useState(false)
  useLayoutEffect(() => {
    const { classList } = document.getElementById('root') as HTMLElement
    classList.toggle('without-contacts', !isPrinted)
    return () => classList.remove('without-contacts')
  }, [isPrinted])
  return <Tick label={label} onChange={setPrinted} />
}
