// Giving up seats: the question that comes first, and the one that the node may ask afterwards.
import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Pass } from '../../../core/selection/lists/waiting-list.js'
import { AssemblyError } from '../../../errors.js'
import { Button, Confirmation, type Question } from '../../parts/actions.js'
import { Choices, Tick } from '../../parts/fields.js'
import { Problem } from '../../parts/notices.js'
import { useTask } from '../../tasks.js'
import { said, seatTexts } from '../../texts.js'

type Reason = Pass['reason']

/** Runs a command that moves seats down the waiting list. It is run again with `force` if the organiser agrees. */
export type Change = (command: (force: boolean) => Promise<unknown>) => Promise<void>

/** A list holds this for its entries, since a member's button disappears with them, and its error would too. */
export function useChange(): { change: Change; isBusy: boolean; feedback: VNode } {
  const { error, isBusy, run } = useTask()
  const [refused, setRefused] = useState<{ why: string; force(): Promise<unknown> }>()
  const change: Change = (command) =>
    run(() =>
      command(false).catch((failure: unknown) => {
        if (!(failure instanceof AssemblyError && failure.saying.code === 'manyAbsent')) throw failure
        setRefused({ why: said(failure.saying), force: () => command(true) })
      }),
    )
  const feedback = (
    <>
      <Problem error={error} />
      {refused && (
        <Confirmation
          {...seatTexts.manyAbsent}
          body={refused.why}
          onAnswer={(isYes) => {
            setRefused(undefined)
            if (isYes) run(refused.force)
          }}
        />
      )}
    </>
  )
  return { change, isBusy, feedback }
}

interface GiveUpProps {
  label: string
  /** The member's name. */
  subject: string
  question: Question
  likely?: Reason
  /** If it is given, it also asks whether they had taken up their seat, and this is the likely answer. */
  hasSat?: boolean
  onGiveUp(reason: Reason, sat?: boolean): void
}

/** A button that asks why the seat is given up, since the reason goes on the public record. */
export function GiveUp({ label, subject, question, likely = 'declined', hasSat, onGiveUp }: GiveUpProps): VNode {
  const [ticked, setTicked] = useState<boolean>()
  const sat = ticked ?? hasSat
  const [reason, setReason] = useState<Reason>()
  const onAnswer = (isYes: boolean): void => {
    setReason(undefined)
    if (isYes && reason) onGiveUp(reason, sat)
  }
  return (
    <>
      <Button label={label} subject={subject} onClick={() => setReason(likely)} />
      {reason && (
        <Confirmation {...question} label={label} onAnswer={onAnswer}>
          <Choices<Reason>
            label={seatTexts.why}
            values={['declined', 'silent', 'left']}
            texts={seatTexts.reasons}
            value={reason}
            onChange={setReason}
          />
          {sat !== undefined && <Tick {...seatTexts.sat} checked={sat} onChange={setTicked} />}
        </Confirmation>
      )}
    </>
  )
}
