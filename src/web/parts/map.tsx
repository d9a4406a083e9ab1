// The federation as boxes and lines. The boxes are buttons, so names stay text and the keyboard reaches them.

import { Graph, layout } from '@dagrejs/dagre'
import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import { reach } from '../../core/records/graph.js'
import type { Seated } from '../../core/round/outcome.js'
import type { Message } from '../../messages/message.js'
import { mapTexts } from '../texts.js'

/** An assembly, as a node's status or an audit knows it. */
export interface Place {
  name: string
  key?: string
  children: string[]
  seats: number
  /** The size of its own roster. */
  members: number
  isOurs?: boolean
  reachable?: boolean | null
  drawn?: Pick<Seated, 'population' | 'shares'> & {
    oddsSaid?: Message
    growth?: number
    vacant?: number
    vacancies?: number
  }
}

type Linked = Pick<Place, 'name' | 'children'>

interface MapLayout {
  width: number
  height: number
  box: { width: number; height: number }
  /** The corner of each box. */
  corners: Map<string, { x: number; y: number }>
  links: { parent: string; child: string; path: string }[]
}

/** Past this, a drawing of everything shows nothing. */
const mostDrawn = 24
const mostChildrenDrawn = 7

/** Everything if it is small, and otherwise one assembly with those above it and its largest children. */
function partAround(places: Place[], focus: Place): Place[] {
  if (places.length <= mostDrawn) return places
  const sizeOf = ({ drawn, members }: Place): number => drawn?.population ?? members
  const parentsOf = (child: string): string[] =>
    places.filter(({ children }) => children.includes(child)).map(({ name }) => name)
  const above = [...reach(focus.name, parentsOf)].slice(0, mostDrawn - mostChildrenDrawn)
  const below = places
    .filter(({ name }) => focus.children.includes(name))
    .sort((first, second) => sizeOf(second) - sizeOf(first))
    .slice(0, mostChildrenDrawn)
  const names = new Set([...above, ...below.map(({ name }) => name)])
  return places.filter(({ name }) => names.has(name))
}

function curveThrough(points: { x: number; y: number }[], isSideways: boolean): string {
  const bends = points.slice(1).map(({ x, y }, index) => {
    const from = points[index]
    const [midX, midY] = [(from.x + x) / 2, (from.y + y) / 2]
    return `C${isSideways ? `${midX},${from.y} ${midX},${y}` : `${from.x},${midY} ${x},${midY}`} ${x},${y}`
  })
  return `M${points[0].x},${points[0].y}${bends.join('')}`
}

function arrange(places: Linked[], isSideways: boolean, box: MapLayout['box'], ranksep: number): MapLayout {
  // Names come from anyone and dagre keeps its nodes in plain objects, so it gets positions instead.
  const ids = new Map(places.map(({ name }, position) => [name, `n${position}`]))
  const spacing = { nodesep: 10, edgesep: 8, ranksep, marginx: 4, marginy: 4 }
  const graph = new Graph().setGraph({ rankdir: isSideways ? 'LR' : 'TB', ...spacing })
  for (const id of ids.values()) graph.setNode(id, { ...box })
  const pairs = places.flatMap(({ name, children }) =>
    children.filter((child) => ids.has(child)).map((child) => ({ parent: name, child })),
  )
  const idOf = (name: string): string => ids.get(name) as string
  for (const { parent, child } of pairs) graph.setEdge(idOf(parent), idOf(child), {})
  layout(graph)

  const offset = (name: string, across: number, down: number): { x: number; y: number } => {
    const { x, y } = graph.node(idOf(name))
    return { x: x + (across * box.width) / 2, y: y + (down * box.height) / 2 }
  }
  const [across, down] = isSideways ? [1, 0] : [0, 1]
  const links = pairs.map(({ parent, child }) => {
    // A link that skips a level goes round the boxes on it. Its first and last two points only touch its own ends.
    const detour = graph.edge(idOf(parent), idOf(child)).points.slice(2, -2)
    const points = [offset(parent, across, down), ...detour, offset(child, -across, -down)]
    return { parent, child, path: curveThrough(points, isSideways) }
  })
  const { width, height } = graph.graph()
  return { width, height, box, links, corners: new Map(places.map(({ name }) => [name, offset(name, -1, -1)])) }
}

/** How many links cross depends on the order that dagre is given. These go by name, so every device draws alike. */
function ordersOf(places: Linked[]): Linked[][] {
  const sorted = places
    .map(({ name, children }) => ({ name, children: children.toSorted() }))
    .sort((first, second) => (first.name < second.name ? -1 : 1))
  const mirrored = sorted.map(({ name, children }) => ({ name, children: children.toReversed() }))
  return [sorted, mirrored].flatMap((order) => [order, order.toReversed()])
}

function spreadOf({ links, corners }: MapLayout): number {
  const across = (name: string): number => corners.get(name)?.x ?? 0
  return links.reduce((sum, { parent, child }) => sum + (across(parent) - across(child)) ** 2, 0)
}

/** Parents above their children if that fits in `room` pixels, and otherwise beside them. */
function layOut(given: Linked[], room: number): MapLayout {
  const height = 64
  const [{ places, downward }] = ordersOf(given)
    .map((each) => ({ places: each, downward: arrange(each, false, { width: 136, height }, 44) }))
    .sort((first, second) => spreadOf(first.downward) - spreadOf(second.downward))
  if (downward.width <= room) return downward
  const roomy = arrange(places, true, { width: 170, height }, 64)
  if (roomy.width <= room) return roomy
  const tight = [
    arrange(places, true, { width: 128, height }, 24),
    arrange(places, true, { width: 85, height }, 16),
    arrange(places, false, { width: 85, height }, 36),
  ]
  return tight.find(({ width }) => width <= room) ?? tight.sort((first, second) => first.width - second.width)[0]
}

interface MapProps {
  places: Place[]
  focus: Place
  onFocus(name: string): void
}

function captionOf({ drawn, members, children, seats }: Place): string {
  if (drawn) return mapTexts.people({ number: drawn.population })
  // A federation's population is not known until a round has counted it.
  return children.length === 0 ? mapTexts.people({ number: members }) : mapTexts.seats({ seats })
}

function remarkOn({ isOurs, reachable, drawn }: Place): string | undefined {
  if (reachable === false) return mapTexts.away
  if (drawn?.growth) return mapTexts.growthMark({ growth: drawn.growth })
  return isOurs ? mapTexts.you : undefined
}

export function FederationMap({ places, focus, onFocus }: MapProps): VNode {
  const frame = useRef<HTMLDivElement>(null)
  const [room, setRoom] = useState(0)
  useLayoutEffect(() => {
    const element = frame.current as HTMLDivElement
    const observer = new ResizeObserver(() => setRoom(element.clientWidth))
    observer.observe(element)
    setRoom(element.clientWidth)
    return () => observer.disconnect()
  }, [])
  const shown = partAround(places, focus)
  const shape = JSON.stringify(shown.map(({ name, children }) => [name, children]))
  const { width, height, box, corners, links } = useMemo(() => layOut(shown, room), [shape, room])
  const px = (length = 0): string => `${length}px`
  return (
    <>
      <div class="map" ref={frame} dir="ltr">
        <div style={{ width: px(width), height: px(height) }}>
          <svg width={width} height={height} aria-hidden="true">
            {links.map(({ parent, child, path }) => (
              <path key={path} d={path} class={[parent, child].includes(focus.name) ? 'near' : ''} />
            ))}
          </svg>
          {shown.map((place) => {
            const { x, y } = corners.get(place.name) ?? {}
            return (
              <button
                key={place.name}
                type="button"
                class={place.reachable === false ? 'away' : ''}
                style={{ left: px(x), top: px(y), width: px(box.width), height: px(box.height) }}
                title={place.name}
                aria-pressed={place === focus}
                onClick={() => onFocus(place.name)}
              >
                <bdi class="strong">{place.name}</bdi>
                <span>{captionOf(place)}</span>
                {remarkOn(place) && <span class="quiet">{remarkOn(place)}</span>}
              </button>
            )
          })}
        </div>
      </div>
      {shown.length < places.length && (
        <p class="quiet">{mapTexts.partial({ shown: shown.length, all: places.length })}</p>
      )}
    </>
  )
}
