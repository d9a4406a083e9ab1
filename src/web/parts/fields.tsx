// The fields of forms, each with its label and its hint.

import type { ComponentChildren, VNode } from 'preact'
import { useId, useState } from 'preact/hooks'
import { fileTexts, isolated } from '../texts.js'
import { Button } from './actions.js'

interface Labelled {
  label: string
  hint?: string
  name?: string
}

interface ControlProps {
  id: string
  'aria-describedby'?: string
}

/** `control` is given what ties it to its label and its hint. */
function WithLabel({ label, hint, control }: Labelled & { control(ties: ControlProps): ComponentChildren }) {
  const id = useId()
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {hint && (
        <p class="quiet" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      {control({ id, 'aria-describedby': hint && `${id}-hint` })}
    </div>
  )
}

interface FieldProps extends Labelled {
  type?: 'text' | 'email' | 'tel' | 'search' | 'password' | 'number' | 'date' | 'datetime-local'
  value?: string
  defaultValue?: string
  placeholder?: string
  required?: boolean
  min?: number
  max?: number
  maxLength?: number
  onInput?(text: string): void
}

export function Field({ label, hint, type = 'text', onInput, ...rest }: FieldProps): VNode {
  const control = (ties: ControlProps) => (
    <input
      {...ties}
      {...rest}
      type={type as 'text'}
      dir="auto"
      autocomplete="off"
      spellcheck={false}
      onInput={({ currentTarget }) => onInput?.(currentTarget.value)}
    />
  )
  return <WithLabel label={label} hint={hint} control={control} />
}

/** For a whole number, which is 1 or more unless `min` says otherwise. */
export function NumberField(props: FieldProps): VNode {
  return <Field type="number" min={1} {...props} />
}

/** For a long code, to paste in or, with `value`, to copy out. */
export function CodeField({ label, name, value }: Labelled & { value?: string }): VNode {
  const use = value === undefined ? { required: true } : { value, readOnly: true }
  const control = (ties: ControlProps) => (
    <textarea {...ties} {...use} name={name} rows={3} dir="ltr" autocapitalize="off" spellcheck={false} />
  )
  return <WithLabel label={label} control={control} />
}

type TextAreaProps = Labelled & Pick<FieldProps, 'defaultValue' | 'maxLength'> & { rows?: number }

export function TextArea({ label, hint, rows = 3, ...rest }: TextAreaProps): VNode {
  const control = (ties: ControlProps) => <textarea {...ties} {...rest} rows={rows} class="prose" dir="auto" />
  return <WithLabel label={label} hint={hint} control={control} />
}

export type Options = [value: string, label: string][]

interface SelectProps extends Labelled {
  options: Options
  /** With no `value`, it keeps the choice itself, starting from `defaultValue` or the first option. */
  value?: string
  defaultValue?: string
  onChange?(value: string): void
}

export function Select({
  label,
  hint,
  name,
  options,
  value,
  defaultValue = options[0][0],
  onChange,
}: SelectProps): VNode {
  const [own, setOwn] = useState(defaultValue)
  const choose = onChange ?? setOwn
  const control = (ties: ControlProps) => (
    <select {...ties} name={name} value={value ?? own} onChange={({ currentTarget }) => choose(currentTarget.value)}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  )
  return <WithLabel label={label} hint={hint} control={control} />
}

interface TickProps extends Omit<Labelled, 'label'> {
  label: ComponentChildren
  type?: 'checkbox' | 'radio'
  value?: string
  checked?: boolean
  defaultChecked?: boolean
  onChange?(isTicked: boolean): void
}

export function Tick({ label, hint, type = 'checkbox', onChange, ...rest }: TickProps): VNode {
  return (
    <label class="choice">
      <input {...rest} type={type as 'checkbox'} onChange={({ currentTarget }) => onChange?.(currentTarget.checked)} />
      <span>
        {label}
        {hint && <span class="quiet block">{hint}</span>}
      </span>
    </label>
  )
}

export function Group({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div class="choices">{children}</div>
    </fieldset>
  )
}

export type TickOption = Pick<TickProps, 'label' | 'hint'> & { value: string }

interface TicksProps extends Labelled {
  options: TickOption[]
  /** Without these two, a form reads the ticked values by `name`. */
  ticked?: string[]
  onChange?(ticked: string[]): void
}

/** A tick for each option. */
export function Ticks({ label, name, options, ticked, onChange }: TicksProps): VNode {
  const set = (value: string, isTicked: boolean): void => {
    const others = ticked?.filter((each) => each !== value) ?? []
    onChange?.(isTicked ? [...others, value] : others)
  }
  return (
    <Group label={label}>
      {options.map(({ value, ...shown }) => (
        <Tick
          key={value}
          {...shown}
          name={name}
          value={value}
          checked={ticked?.includes(value)}
          onChange={(isTicked) => set(value, isTicked)}
        />
      ))}
    </Group>
  )
}

interface ChoicesProps<Value extends string> extends Labelled {
  /** Of those that `texts` describes, the ones on offer. */
  values: Value[]
  texts: Record<NoInfer<Value>, { label: string; hint: string }>
  value: NoInfer<Value> | undefined
  /** Without it, `value` is only the first choice, and a form reads the last by `name`. */
  onChange?(value: NoInfer<Value>): void
}

export function Choices<Value extends string>({
  label,
  name,
  values,
  texts,
  value,
  onChange,
}: ChoicesProps<Value>): VNode {
  const id = useId()
  return (
    <Group label={label}>
      {values.map((each) => (
        <Tick
          key={each}
          type="radio"
          {...texts[each]}
          name={name ?? id}
          value={each}
          checked={each === value}
          onChange={() => onChange?.(each)}
        />
      ))}
    </Group>
  )
}

interface FileProps extends Labelled {
  file?: File
  onFile(file: File): void
}

export function FileDrop({ label, hint, file, onFile }: FileProps): VNode {
  const [isOver, setOver] = useState(false)
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    setOver(false)
    if (input.files?.[0]) onFile(input.files[0])
    // The same file may be chosen again once it has been corrected.
    input.value = ''
  }
  // The input lies unseen over the whole area, so the browser itself handles clicks, keys and drops.
  const control = (ties: ControlProps) => (
    <div class={isOver ? 'drop over' : 'drop'}>
      <span>{file ? fileTexts.chosen({ name: isolated(file.name) }) : fileTexts.choose}</span>
      <input
        {...ties}
        type="file"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={take}
      />
    </div>
  )
  return <WithLabel label={label} hint={hint} control={control} />
}

/** `drop` is the label of the button that takes the file away again. */
export function OptionalFile({ drop, ...props }: FileProps & { drop: string; onFile(file?: File): void }) {
  return (
    <>
      <FileDrop {...props} />
      {props.file && <Button label={drop} onClick={() => props.onFile(undefined)} />}
    </>
  )
}
