import type { FunctionComponent, VNode } from 'preact'
import { useLoaded } from '../tasks.js'
import { Problem } from './notices.js'

/** A part of a screen that is fetched only when it is first shown. */
export function Later({ load }: { load(): Promise<FunctionComponent> }): VNode {
  const { value: Part, error } = useLoaded(load, [])
  return Part ? <Part /> : <Problem error={error} />
}
