// Tables, lists and facts. Long ones are shown a part at a time.
import type { ComponentChildren, VNode } from 'preact'
import { useState } from 'preact/hooks'
import { fingerprint } from '../../core/crypto/hash.js'
import { say, type Text } from '../../messages/message.js'
import { columnsShown, type Sourced } from '../../roster/people/person.js'
import { auditTexts, formatNumber, said, words } from '../texts.js'
import { Button } from './actions.js'

/** The first items of a list, and a button that shows more. */
export function usePaged<Item>(items: Item[], first: number): [shown: Item[], more: VNode | null, showAll: () => void] {
  const [count, setCount] = useState(first)
  const more = (
    <div class="row">
      <span class="unprinted">
        <Button label={words.showMore} onClick={() => setCount(count * 4)} />
      </span>
      <span class="quiet">{words.showing({ shown: count, all: items.length })}</span>
    </div>
  )
  return [items.slice(0, count), items.length > count ? more : null, () => setCount(items.length)]
}

interface TableProps<Item> {
  label: string
  items: Item[]
  columns: { title: string; isNumeric?: boolean; cell(item: Item): ComponentChildren }[]
  first?: number
}

export function Table<Item>({ label, items, columns, first = 15 }: TableProps<Item>): VNode {
  const [shown, more] = usePaged(items, first)
  const formatted = (cell: ComponentChildren): ComponentChildren =>
    typeof cell === 'number' ? formatNumber(cell) : typeof cell === 'string' ? <bdi>{cell}</bdi> : cell
  return (
    <>
      <Scrolling label={label}>
        <table>
          <thead>
            <tr>
              {columns.map(({ title, isNumeric }) => (
                <th key={title} scope="col" class={isNumeric ? 'numeric' : ''}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((item, index) => (
              <tr key={index}>
                {columns.map(({ title, isNumeric, cell }) => (
                  <td key={title} class={isNumeric ? 'numeric' : ''}>
                    {formatted(cell(item))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      {more}
    </>
  )
}

function Scrolling({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll only what it can focus
    <section class="scrolling" aria-label={label} tabIndex={0}>
      {children}
    </section>
  )
}

/** One line of a list: what it is about, and beside it what can be done. */
export function Entry({ children, actions }: { children: ComponentChildren; actions?: ComponentChildren }): VNode {
  return (
    <li>
      <div>{children}</div>
      {actions && <div class="row unprinted">{actions}</div>}
    </li>
  )
}

export function Bullets({ title, items }: { title?: string; items: readonly Text[] }): VNode {
  return (
    <>
      {title && <h3>{title}</h3>}
      <ul class="bullets">
        {items.map(said).map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
    </>
  )
}

/** The program's own names for the one assembly of a spreadsheet are sealed with it, and translated only to be shown. */
export function assemblyName(name: string): string {
  return said(say('assemblyName', { name }))
}

export function nameOf({ name, email, id }: Sourced): string {
  const row = /^Row (\d+)( of those who accepted)?$/.exec(name ?? '')
  if (row) return words.row({ row: row[1], isAccepted: row[2] !== undefined })
  return name ?? email ?? id ?? words.nameless
}

export function PersonLine({ person, children }: { person: Sourced; children?: ComponentChildren }): VNode {
  const { id, email, phone } = person
  const details = [email ?? id, phone].filter((each) => each !== undefined && each !== nameOf(person))
  return (
    <>
      <bdi class="strong">{nameOf(person)}</bdi> {children}
      <span class="quiet details">
        {details.map((each) => (
          <bdi key={each}>{each}</bdi>
        ))}
      </span>
    </>
  )
}

/** The number of someone's row and its other columns, which tell namesakes apart. */
export function SourceLine({ person }: { person: Sourced }): VNode | null {
  const { row, name } = person
  const number = row && name !== `Row ${row}` ? [words.row({ row: String(row), isAccepted: false })] : []
  const parts = [...number, ...columnsShown(person)]
  if (parts.length === 0) return null
  return (
    <span class="quiet details">
      {parts.map((each) => (
        <bdi key={each}>{each}</bdi>
      ))}
    </span>
  )
}

/** A fact with no value is left out. */
export function Facts({ facts, tiles }: { facts: [string, ComponentChildren][]; tiles?: boolean }): VNode {
  return (
    <dl class={tiles ? 'tiles' : 'facts'}>
      {facts
        .filter(([, value]) => value !== undefined && value !== false)
        .map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{typeof value === 'number' ? formatNumber(value) : value}</dd>
          </div>
        ))}
    </dl>
  )
}

/** Each seal of a draw was announced on its own, so each is shown. */
export function sealFacts(fingerprints: string[] = []): [string, VNode][] {
  return fingerprints.map((each, fill) => [auditTexts.sealFingerprint({ fill }), <code key={each}>{each}</code>])
}

export function Code({ text }: { text: string }): VNode {
  return (
    <code class="fingerprint" dir="ltr">
      {text}
    </code>
  )
}

/** A key or a seed, in groups that can be read aloud. */
export function Fingerprint({ of }: { of: string }): VNode {
  return <Code text={fingerprint(of)} />
}
