// What the spreadsheet's page keeps while its user is on another screen. It names people, so none of it is stored.

import { useEffect, useState } from 'preact/hooks'

const memory = new Map<string, unknown>()

/** State that outlives its screen, until the page is closed or loaded again. */
export function useKept<Value>(name: string, first: Value): [Value, (value: Value) => void] {
  const [, redraw] = useState({})
  if (!memory.has(name)) memory.set(name, first)
  const keep = (value: Value): void => {
    memory.set(name, value)
    redraw({})
  }
  return [memory.get(name) as Value, keep]
}

function askFirst(event: Event): void {
  event.preventDefault()
}

/** Until something of a draw has been downloaded, the browser asks before it closes the page. */
export function setSaved(isSaved: boolean): void {
  if (isSaved) removeEventListener('beforeunload', askFirst)
  else addEventListener('beforeunload', askFirst)
}

/** The result has an entry of its own in the history, so that Back leads to the set-up and Forward to the result. */
export function useResultEntry(): { isOpen: boolean; open(): void; close(): void } {
  const [, redraw] = useState({})
  useEffect(() => {
    const update = (): void => redraw({})
    addEventListener('popstate', update)
    return () => removeEventListener('popstate', update)
  }, [])
  const isOpen = (): boolean => history.state?.isResult === true
  const move = (isResult: boolean): void => {
    if (isOpen() !== isResult) history.pushState({ isResult }, '')
    redraw({})
  }
  return { isOpen: isOpen(), open: () => move(true), close: () => move(false) }
}
