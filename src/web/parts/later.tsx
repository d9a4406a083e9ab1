import type { FunctionComponent, VNode } from 'preact'
import { useLoaded } from '../tasks.js'
import { Problem } from './notices.js'

/** A part of a screen that is fetched only when it is first shown. */
export function Later({ load }: { load(): Promise<FunctionComponent> }): VNode {
  const { value: Part, error } = useLoaded(load, [])
  return Part ? <Part /> : <Problem error={error} />
}

/** The same for a part that has props. Once fetched, it shows without a flicker. An optional one may be missed offline. */
export function later<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  { isOptional = false } = {},
): (props: Props) => VNode {
  let Part: FunctionComponent<Props> | undefined
  return (props) => {
    const { error } = useLoaded(async () => {
      Part ??= await load()
    }, [])
    return Part ? <Part {...props} /> : <Problem error={isOptional ? undefined : error} />
  }
}
