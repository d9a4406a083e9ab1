// The federation as boxes and lines. The boxes are buttons, so names stay text and the keyboard reaches them.
import type { VNode } from 'preact'
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks'
import type { Seated } from '../../core/round/outcome.js'
import type { Message } from '../../messages/message.js'
import { mapTexts } from '../texts.js'
import { layOut, partAround } from './map-layout.js'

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
  const shown = partAround(places, focus, ({ drawn, members }) => drawn?.population ?? members)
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
                {remarkOn(place) && <span class="remark">{remarkOn(place)}</span>}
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
