// What the cards of the Result page share: the result, and the way to change who sits.

import { createContext } from 'preact'
import { useContext } from 'preact/hooks'
import { AssemblyError } from '../../../errors.js'
import type { Result } from '../../../node/status/result.js'
import { confirmed } from '../../parts/actions.js'
import { type Session, useSession } from '../../session.js'
import { useTask } from '../../tasks.js'
import { said, seatTexts } from '../../texts.js'

interface Shown {
  result: Result
  reload(): void
}

export const ResultContext = createContext<Shown | undefined>(undefined)

export function useResult(): Session & Shown {
  return { ...useSession(), ...(useContext(ResultContext) as Shown) }
}

/** A term of an older version has no waiting lists, and no seat can be given up, until it is upgraded. */
export function hasLists({ version }: Result): boolean {
  return version >= 3
}

/** Runs a command that moves seats down the waiting list. It is run again with `force` if the organiser agrees. */
export type Change = (command: (force: boolean) => Promise<unknown>) => Promise<void>

/** A list holds this for its entries, since a member's button disappears with them, and its error would too. */
export function useChange(): { change: Change; isBusy: boolean; error: unknown } {
  const { error, isBusy, run } = useTask()
  const change: Change = (command) =>
    run((watch) =>
      command(false).catch(async (failure: unknown) => {
        if (!(failure instanceof AssemblyError && failure.saying.code === 'manyAbsent')) throw failure
        const { title, label } = seatTexts.manyAbsent
        if (await confirmed({ title, body: said(failure.saying) }, label, watch)) await command(true)
      }),
    )
  return { change, isBusy, error }
}
