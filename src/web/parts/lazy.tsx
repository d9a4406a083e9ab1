import { type ComponentChild, h } from 'preact'
import { useLoaded } from '../tasks.js'
import { Pending } from './notices.js'

/** The component that a module exports as `name`, fetched when it is first shown. An optional one comes or fails silently. */
export function lazy<Name extends string, Module extends Record<Name, (props: never) => ComponentChild>>(
  load: () => Promise<Module>,
  name: Name,
  { isOptional = false } = {},
): Module[Name] {
  let component: Module[Name] | undefined
  function Lazy(props: never): ComponentChild {
    const loaded = useLoaded(async () => {
      component ??= (await load())[name]
    }, [])
    return component ? h<never>(component, props) : !isOptional && <Pending loaded={loaded} />
  }
  return Lazy as Module[Name]
}
