import { type ComponentChild, h } from 'preact'
import { useLoaded } from '../tasks.js'
import { Problem, Progress } from './notices.js'

interface Options {
  /** Shown while it is fetched. */
  waiting?: string
  /** If it cannot be fetched, it is left out with no error. */
  isOptional?: boolean
}

/** The component that a module exports as `name`, fetched when it is first shown. */
export function lazy<Name extends string, Module extends Record<Name, (props: never) => ComponentChild>>(
  load: () => Promise<Module>,
  name: Name,
  { waiting, isOptional }: Options = {},
): Module[Name] {
  let loaded: Module[Name] | undefined
  function Lazy(props: never): ComponentChild {
    const { error } = useLoaded(async () => {
      loaded ??= (await load())[name]
    }, [])
    if (loaded) return h<never>(loaded, props)
    if (error !== undefined) return isOptional ? null : <Problem error={error} />
    return waiting ? <Progress label={waiting} /> : null
  }
  return Lazy as Module[Name]
}
