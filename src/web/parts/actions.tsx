// Buttons and forms that show their own waiting and their own errors.
import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useId, useRef, useState } from 'preact/hooks'
import type { SheetFormat } from '../downloads.js'
import type { Watch } from '../jobs.js'
import { useTask } from '../tasks.js'
import { words } from '../texts.js'
import { Problem, Progress } from './notices.js'

interface ButtonProps {
  label: string
  /** For a screen reader, where several buttons have the same label. It must contain the label. */
  fullLabel?: string
  primary?: boolean
  onClick(): unknown
}

export function Button({ label, fullLabel, primary, onClick, isBusy }: ButtonProps & { isBusy?: boolean }): VNode {
  // A disabled button would drop the keyboard's focus.
  return (
    <button
      type="button"
      class={primary ? 'primary' : ''}
      aria-label={fullLabel}
      aria-disabled={isBusy}
      onClick={onClick}
    >
      {label}
    </button>
  )
}

interface Question {
  title: string
  body: string
  label: string
}

export function Confirmation({ title, body, label, onAnswer }: Question & { onAnswer(isYes: boolean): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={() => onAnswer(dialog.current?.returnValue === 'yes')}>
      <div class="stack">
        <h2 id={id}>{title}</h2>
        <p>{body}</p>
        <div class="row">
          <Button label={words.cancel} onClick={() => dialog.current?.close()} />
          <Button primary label={label} onClick={() => dialog.current?.close('yes')} />
        </div>
      </div>
    </dialog>
  )
}

/** With `confirm`, it asks first. */
export function Action({ confirm, onClick, ...button }: ButtonProps & { confirm?: Omit<Question, 'label'> }): VNode {
  const { isBusy, error, run } = useTask()
  const [isAsking, setAsking] = useState(false)
  const onAnswer = (isYes: boolean): void => {
    setAsking(false)
    if (isYes) run(onClick)
  }
  return (
    <>
      <Button {...button} isBusy={isBusy} onClick={() => (confirm && !isBusy ? setAsking(true) : run(onClick))} />
      {confirm && isAsking && <Confirmation {...confirm} label={button.label} onAnswer={onAnswer} />}
      <Problem error={error} />
    </>
  )
}

interface SaveProps extends Pick<ButtonProps, 'label' | 'primary'> {
  onSave(format: SheetFormat): unknown
}

/** A button that saves a spreadsheet as CSV, and one that saves it for Excel. */
export function SaveSheet({ label, primary, onSave }: SaveProps): VNode {
  return (
    <>
      <Action label={label} primary={primary} onClick={() => onSave('csv')} />
      <Action label={words.forExcel({ action: label })} onClick={() => onSave('xlsx')} />
    </>
  )
}

export interface Entered {
  /** Nothing for a field that was left empty. */
  text(name: string): string | undefined
  all(name: string): string[]
  clear(): void
}

interface FormProps {
  submit: string
  secondary?: boolean
  /** Shown while the work goes on. */
  waiting?: string
  canStop?: boolean
  /** It cannot be sent as it stands. */
  isHeld?: boolean
  onSubmit(entered: Entered, watch: Watch): unknown
  children?: ComponentChildren
}

export function Form({ submit, secondary, waiting, canStop, isHeld, onSubmit, children }: FormProps): VNode {
  const { isBusy, done, error, run, stop } = useTask()
  const send = (form: HTMLFormElement): void => {
    const data = new FormData(form)
    const all = (name: string): string[] => data.getAll(name).map(String)
    run((watch) => onSubmit({ all, text: (name) => all(name)[0] || undefined, clear: () => form.reset() }, watch))
  }
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault()
        if (!isHeld) send(event.currentTarget)
      }}
    >
      {children}
      <Problem error={error} />
      {isBusy && waiting && <Progress label={waiting} done={done} />}
      <div class="row">
        <button type="submit" class={secondary ? '' : 'primary'} aria-disabled={isBusy || isHeld}>
          {submit}
        </button>
        {isBusy && canStop && <Button label={words.stop} onClick={stop} />}
      </div>
    </form>
  )
}
