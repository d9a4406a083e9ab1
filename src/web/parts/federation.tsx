// The map, the facts of the assembly chosen on it, and a table of them all.

import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import { isolated, listOf, mapTexts, said } from '../texts.js'
import { NameButton } from './actions.js'
import { Shares } from './charts.js'
import { Field } from './fields.js'
import { Card, More } from './frame.js'
import { lazy } from './lazy.js'
import { Facts, fingerprintOf, Table } from './lists.js'
import type { Place } from './map.js'
import { Badge } from './notices.js'

const FederationMap = lazy(() => import('./map.js'), 'FederationMap', { isOptional: true })

export function Reach({ reachable }: Pick<Place, 'reachable'>): VNode | null {
  if (typeof reachable !== 'boolean') return null
  return <Badge tone={reachable ? 'good' : 'warning'}>{reachable ? mapTexts.connected : mapTexts.away}</Badge>
}

function Details({ place, places }: { place: Place; places: Place[] }) {
  const { name, key, children, seats, members, isOurs, reachable, drawn } = place
  const parents = places.filter((each) => each.children.includes(name)).map((each) => each.name)
  const shares = drawn?.shares ?? []
  const overlap = shares.reduce((sum, { population }) => sum + population, 0) - (drawn?.population ?? 0)
  const { facts } = mapTexts
  return (
    <div class="columns divided" aria-live="polite">
      <div class="stack">
        <h3>
          <bdi>{name}</bdi> {isOurs ? <Badge>{mapTexts.ours}</Badge> : <Reach reachable={reachable} />}
        </h3>
        <Facts
          facts={[
            [facts.seats, mapTexts.seatsWith({ seats, vacant: drawn?.vacant ?? 0 })],
            [facts.vacancies, drawn?.vacancies],
            [facts.population, drawn?.population],
            [facts.odds, drawn?.oddsSaid && said(drawn.oddsSaid)],
            [facts.members, mapTexts.rosterWith({ members, growth: drawn?.growth })],
            [facts.overlap, shares.length > 1 && mapTexts.overlap({ memberships: overlap })],
            [facts.parents, parents.length > 0 && listOf(parents)],
            [facts.children, children.length > 0 && listOf(children)],
            [facts.fingerprint, key && fingerprintOf(key)],
          ]}
        />
      </div>
      <div class="stack">
        {shares.length > 0 && <h3>{mapTexts.shares}</h3>}
        {shares.length > 0 && <Shares key={name} shares={shares} overlaps={overlap > 0} />}
        {!drawn && <p class="quiet">{mapTexts.notDrawn}</p>}
      </div>
    </div>
  )
}

function Directory({ places, onFocus }: { places: Place[]; onFocus(name: string): void }) {
  const [search, setSearch] = useState('')
  const found = places.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
  const choice = ({ name, isOurs, reachable }: Place) => (
    <>
      <NameButton label={name} onClick={() => onFocus(name)} /> {!isOurs && <Reach reachable={reachable} />}
    </>
  )
  const vacancies = { title: mapTexts.facts.vacancies, isNumeric: true, cell: ({ drawn }: Place) => drawn?.vacancies }
  return (
    <More title={mapTexts.all({ count: places.length })}>
      <Field type="search" label={mapTexts.find} onInput={setSearch} />
      {found.length === 0 && <p>{mapTexts.noneFound({ search: isolated(search) })}</p>}
      <Table
        label={mapTexts.all({ count: places.length })}
        items={found}
        columns={[
          { title: mapTexts.facts.name, cell: choice },
          { title: mapTexts.facts.seats, isNumeric: true, cell: ({ seats }) => seats },
          ...(places.some(({ drawn }) => drawn?.vacancies) ? [vacancies] : []),
          { title: mapTexts.facts.members, isNumeric: true, cell: ({ members }) => members },
          { title: mapTexts.facts.population, isNumeric: true, cell: ({ drawn }) => drawn?.population },
        ]}
      />
    </More>
  )
}

/** The first place is the one chosen at the start. */
export function Federation({ places }: { places: Place[] }): VNode {
  const [name, setName] = useState<string>()
  const focus = places.find((place) => place.name === name) ?? places[0]
  const isLinked = places.length > 1
  return (
    <Card title={mapTexts.title} lead={isLinked ? mapTexts.lead : undefined}>
      <FederationMap places={places} focus={focus} onFocus={setName} />
      <Details place={focus} places={places} />
      {isLinked && <Directory places={places} onFocus={setName} />}
    </Card>
  )
}
