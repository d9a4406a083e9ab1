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
  /** Whom it acts on, for a screen reader, where several buttons have the same label. */
  subject?: string
  /** What is shown in place of the label, where the button beside it says the rest. */
  short?: string
  primary?: boolean
  onClick(): unknown
}

export function Button({ label, subject, short, primary, onClick, isBusy }: ButtonProps & { isBusy?: boolean }): VNode {
  // A disabled button would drop the keyboard's focus.
  return (
    <button
      type="button"
      class={primary ? 'primary' : ''}
      aria-label={subject ? words.actionOn({ action: label, name: subject }) : short && label}
      aria-disabled={isBusy}
      onClick={onClick}
    >
      {short ?? label}
    </button>
  )
}

export interface Question {
  title: string
  body: string
}

interface ConfirmationProps extends Question {
  label: string
  onAnswer(isYes: boolean): void
  children?: ComponentChildren
}

/** A dialog comes and goes under the pointer, so the second half of a double click would press something else. */
function ignoreRepeat(event: MouseEvent): void {
  if (event.detail > 1) {
    event.preventDefault()
    event.stopPropagation()
  } else if (!document.querySelector('dialog[open]')) removeEventListener('click', ignoreRepeat, true)
}

export function Confirmation({ title, body, label, onAnswer, children }: ConfirmationProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => {
    addEventListener('click', ignoreRepeat, true)
    dialog.current?.showModal()
  }, [])
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={() => onAnswer(dialog.current?.returnValue === 'yes')}>
      <div class="stack">
        <h2 id={id}>{title}</h2>
        <p>{body}</p>
        {children}
        <div class="row">
          <Button label={words.cancel} onClick={() => dialog.current?.close()} />
          <Button primary label={label} onClick={() => dialog.current?.close('yes')} />
        </div>
      </div>
    </dialog>
  )
}

interface ActionProps extends ButtonProps {
  /** What to ask first, or a function that works that out. */
  confirm?: Question | (() => Promise<Question>)
}

/** A button that shows when it is busy, and why it failed. */
export function Action({ confirm, onClick, ...button }: ActionProps): VNode {
  const { isBusy, error, run } = useTask()
  const [question, setQuestion] = useState<Question>()
  const ask = async (): Promise<void> => setQuestion(typeof confirm === 'function' ? await confirm() : confirm)
  const onAnswer = (isYes: boolean): void => {
    setQuestion(undefined)
    if (isYes) run(onClick)
  }
  return (
    <>
      <Button {...button} isBusy={isBusy} onClick={() => run(confirm ? ask : onClick)} />
      {confirm && question && <Confirmation {...question} label={button.label} onAnswer={onAnswer} />}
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
    <div class="row pair">
      <Action label={label} primary={primary} onClick={() => onSave('csv')} />
      <Action label={words.forExcel({ action: label })} short={words.excel} onClick={() => onSave('xlsx')} />
    </div>
  )
}

/** What was entered in a form. */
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
  /** While true, it cannot be submitted. */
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
