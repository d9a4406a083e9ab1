// Buttons, forms and questions that show their own waiting and their own errors.

import { type ComponentChildren, render, type VNode } from 'preact'
import { hrefOf, type Route } from '../address-bar.js'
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
  isBusy?: boolean
  onClick(): unknown
}

export function Button({ label, subject, short, primary, onClick, isBusy }: ButtonProps): VNode {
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

/** A link to another screen that looks like a button. */
export function LinkButton({ to, label, primary }: Pick<ButtonProps, 'label' | 'primary'> & { to: Route }): VNode {
  return (
    <a class={primary ? 'button primary' : 'button'} href={hrefOf(to)}>
      {label}
    </a>
  )
}

/** A button that looks like a link, and shows a name that a user gave. */
export function NameButton({ label, onClick }: Pick<ButtonProps, 'label' | 'onClick'>): VNode {
  return (
    <button type="button" class="link" onClick={onClick}>
      <bdi>{label}</bdi>
    </button>
  )
}

/** What was entered in a form. */
export interface Entered {
  /** Nothing for a field that was left empty. */
  text(name: string): string | undefined
  all(name: string): string[]
  isTicked(name: string): boolean
  clear(): void
}

function enteredIn(form: HTMLFormElement): Entered {
  const data = new FormData(form)
  const all = (name: string): string[] => data.getAll(name).map(String)
  return {
    all,
    text: (name) => all(name)[0] || undefined,
    isTicked: (name) => data.has(name),
    clear: () => form.reset(),
  }
}

export interface Confirmation {
  title: string
  body: string
  fields?: ComponentChildren
}

/** A dialog comes and goes under the pointer, so the second half of a double click would press something else. */
function ignoreRepeat(event: MouseEvent): void {
  if (event.detail > 1) {
    event.preventDefault()
    event.stopPropagation()
  } else if (!document.querySelector('dialog[open]')) removeEventListener('click', ignoreRepeat, true)
}

/** Asks in a dialog whether to do what `label` says. It gives nothing unless the answer is yes, and goes with its task. */
export async function confirmed(
  question: Confirmation,
  label: string,
  { signal }: Watch,
): Promise<Entered | undefined> {
  if (signal?.aborted) return undefined
  const dialog = document.body.appendChild(document.createElement('dialog'))
  dialog.setAttribute('aria-labelledby', 'question')
  render(
    <form class="stack" method="dialog">
      <h2 id="question">{question.title}</h2>
      <p>{question.body}</p>
      {question.fields}
      <div class="row">
        <Button label={words.cancel} onClick={() => dialog.close()} />
        <Button primary label={label} onClick={() => dialog.close('yes')} />
      </div>
    </form>,
    dialog,
  )
  addEventListener('click', ignoreRepeat, true)
  signal?.addEventListener('abort', () => dialog.close())
  dialog.showModal()
  await new Promise((resolve) => dialog.addEventListener('close', resolve))
  dialog.remove()
  return dialog.returnValue === 'yes' ? enteredIn(dialog.firstChild as HTMLFormElement) : undefined
}

interface ActionProps extends ButtonProps {
  /** What to ask first, or a function that works that out. */
  confirm?: Confirmation | (() => Promise<Confirmation>)
  onClick(answer?: Entered): unknown
}

/** A button that shows when it is busy, and why it failed. */
export function Action({ confirm, onClick, ...button }: ActionProps): VNode {
  const { isBusy, error, run } = useTask()
  const act = async (watch: Watch): Promise<unknown> => {
    if (!confirm) return onClick()
    const answer = await confirmed(typeof confirm === 'function' ? await confirm() : confirm, button.label, watch)
    return answer && onClick(answer)
  }
  return (
    <>
      <Button {...button} isBusy={isBusy} onClick={() => run(act)} />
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
  const send = (event: Event): void => {
    event.preventDefault()
    if (!isHeld) run((watch) => onSubmit(enteredIn(event.currentTarget as HTMLFormElement), watch))
  }
  return (
    <form class="stack" onSubmit={send}>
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
