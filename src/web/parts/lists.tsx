// Tables, lists and facts. Long ones are shown a part at a time.

import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { fingerprint } from '../../core/crypto/hash.js'
import { say } from '../../messages/message.js'
import { auditTexts, formatNumber, said, saidAll, type Texts, words } from '../texts.js'
import { Button } from './actions.js'

export function ShowMore({ shown, all, onClick }: { shown: number; all: number; onClick(): void }) {
  if (shown >= all) return null
  return (
    <div class="row">
      <span class="unprinted">
        <Button label={words.showMore} onClick={onClick} />
      </span>
      <span class="quiet">{words.showing({ shown, all })}</span>
    </div>
  )
}

/** The first items of a list, and a button that shows more. */
export function usePaged<Item>(items: Item[], first: number): [shown: Item[], more: VNode, showAll: () => void] {
  const [count, setCount] = useState(first)
  const more = <ShowMore shown={count} all={items.length} onClick={() => setCount(count * 4)} />
  return [items.slice(0, count), more, () => setCount(items.length)]
}

interface ListProps<Item> {
  label?: string
  items: Item[]
  /** How many are shown at first. Without it, all are. */
  first?: number
  entry(item: Item, position: number): ComponentChildren
}

/** A list of `Entry`. */
export function List<Item>({ label, items, first = Infinity, entry }: ListProps<Item>): VNode {
  const [shown, more] = usePaged(items, first)
  return (
    <>
      <ul class="entries" aria-label={label}>
        {shown.map(entry)}
      </ul>
      {more}
    </>
  )
}

interface EntryProps {
  name?: string
  /** What follows the name. */
  children?: ComponentChildren
  /** Quiet lines below that. */
  notes?: ComponentChildren[]
  actions?: ComponentChildren
  /** What one of the actions has opened. */
  panel?: ComponentChildren
}

/** One line of a list: what it is about, and beside it what can be done. */
export function Entry({ name, children, notes = [], actions, panel }: EntryProps): VNode {
  return (
    <li>
      <div>
        {name && <bdi class="strong">{name}</bdi>} {children}
        {notes.map(
          (note, at) =>
            note && (
              <span key={at} class="quiet block">
                {note}
              </span>
            ),
        )}
      </div>
      {actions && <div class="row unprinted">{actions}</div>}
      {panel && <div class="panel stack unprinted">{panel}</div>}
    </li>
  )
}

/** Text may be a user's own, and so runs its own way. */
function formatted(value: ComponentChildren): ComponentChildren {
  if (typeof value === 'number') return formatNumber(value)
  return typeof value === 'string' ? <bdi>{value}</bdi> : value
}

interface TableProps<Item> extends Pick<ListProps<Item>, 'items' | 'first'> {
  label: string
  columns: { title: string; isNumeric?: boolean; cell(item: Item): ComponentChildren }[]
}

export function Table<Item>({ label, items, columns, first = 15 }: TableProps<Item>): VNode {
  const [shown, more] = usePaged(items, first)
  const headings = columns.map(({ title, isNumeric }) => (
    <th key={title} scope="col" class={isNumeric ? 'numeric' : ''}>
      {title}
    </th>
  ))
  const cellsOf = (item: Item) =>
    columns.map(({ title, isNumeric, cell }) => (
      <td key={title} class={isNumeric ? 'numeric' : ''}>
        {formatted(cell(item))}
      </td>
    ))
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll only what it can focus */}
      <section class="scrolling" aria-label={label} tabIndex={0}>
        <table>
          <thead>
            <tr>{headings}</tr>
          </thead>
          <tbody>
            {shown.map((item, index) => (
              <tr key={index}>{cellsOf(item)}</tr>
            ))}
          </tbody>
        </table>
      </section>
      {more}
    </>
  )
}

export function Bullets({ title, label, items }: { title?: string; label?: string; items: Texts }): VNode | null {
  const lines = saidAll(items)
  if (lines.length === 0) return null
  return (
    <>
      {title && <h3>{title}</h3>}
      <ul class="bullets" aria-label={label}>
        {lines.map((line, at) => (
          <li key={at}>{line}</li>
        ))}
      </ul>
    </>
  )
}

/** People's names, in columns. */
export function Names({ names }: { names: string[] }): VNode | null {
  if (names.length === 0) return null
  return (
    <ul class="names">
      {names.map((name, at) => (
        <li key={at}>{formatted(name)}</li>
      ))}
    </ul>
  )
}

/** What someone typed, with its line breaks. */
export function OwnWords({ text }: { text?: string }): ComponentChildren {
  return (
    text && (
      <p class="lines" dir="auto">
        {text}
      </p>
    )
  )
}

export type Fact = [term: string, value: ComponentChildren]

/** A fact with no value is left out. */
export function Facts({ facts, tiles }: { facts: Fact[]; tiles?: boolean }): VNode | null {
  const given = facts.filter(([, value]) => value || value === 0)
  if (given.length === 0) return null
  return (
    <dl class={tiles ? 'tiles' : 'facts'}>
      {given.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{formatted(value)}</dd>
        </div>
      ))}
    </dl>
  )
}

/** Each seal of a draw was announced on its own, so each is shown. */
export function sealFacts(fingerprints: string[] = []): Fact[] {
  return fingerprints.map((each, fill) => [auditTexts.sealFingerprint({ fill }), <code key={each}>{each}</code>])
}

export function codeOf(text: string): VNode {
  return (
    <code class="fingerprint" dir="ltr">
      {text}
    </code>
  )
}

/** A key or a seed, in groups that can be read aloud. */
export function fingerprintOf(key: string): VNode {
  return codeOf(fingerprint(key))
}

/** The program's own names for the one assembly of a spreadsheet are sealed with it, and translated only to be shown. */
export function assemblyName(name: string): string {
  return said(say('assemblyName', { name }))
}
