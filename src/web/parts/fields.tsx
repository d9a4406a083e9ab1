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
  name?: string
  'aria-describedby'?: string
}

function LabelledControl({ label, hint, name, control }: Labelled & { control(props: ControlProps): VNode }): VNode {
  const id = useId()
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {hint && (
        <p class="quiet" id={`${id}-hint`}>
          {hint}
        </p>
      )}
      {control({ id, name, 'aria-describedby': hint && `${id}-hint` })}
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
  minLength?: number
  maxLength?: number
  onInput?(text: string): void
}

export function Field({ label, hint, name, type = 'text', onInput, ...rest }: FieldProps): VNode {
  const control = (props: ControlProps): VNode => (
    <input
      {...props}
      {...rest}
      type={type as 'text'}
      dir="auto"
      autocomplete="off"
      spellcheck={false}
      onInput={({ currentTarget }) => onInput?.(currentTarget.value)}
    />
  )
  return <LabelledControl label={label} hint={hint} name={name} control={control} />
}

/** For a long code, to paste in or, with `value`, to copy out. */
export function CodeField({ value, ...labelled }: Labelled & { value?: string }): VNode {
  const use = value === undefined ? { required: true } : { value, readOnly: true }
  return (
    <LabelledControl
      {...labelled}
      control={(props) => <textarea {...props} {...use} rows={3} dir="ltr" autocapitalize="off" spellcheck={false} />}
    />
  )
}

type TextAreaProps = Labelled & Pick<FieldProps, 'defaultValue' | 'maxLength'> & { rows: number }

export function TextArea({ label, hint, name, ...rest }: TextAreaProps): VNode {
  const control = (props: ControlProps): VNode => <textarea {...props} {...rest} class="prose" dir="auto" />
  return <LabelledControl label={label} hint={hint} name={name} control={control} />
}

interface TickProps {
  label: ComponentChildren
  hint?: string
  name?: string
  value?: string
  checked?: boolean
  defaultChecked?: boolean
  onChange?(isTicked: boolean): void
}

export function Tick({ label, hint, onChange, ...rest }: TickProps): VNode {
  return (
    <label class="choice">
      <input {...rest} type="checkbox" onChange={({ currentTarget }) => onChange?.(currentTarget.checked)} />
      <span>
        {label}
        {hint && <span class="quiet block">{hint}</span>}
      </span>
    </label>
  )
}

interface SelectProps extends Labelled {
  options: [value: string, label: string][]
  /** With no `value`, it keeps the choice itself, starting from `defaultValue`. */
  value?: string
  defaultValue?: string
  onChange?(value: string): void
}

export function Select({ options, value, defaultValue, onChange, ...labelled }: SelectProps): VNode {
  const [own, setOwn] = useState(defaultValue)
  const control = (props: ControlProps): VNode => (
    <select {...props} value={value ?? own} onChange={({ currentTarget }) => (onChange ?? setOwn)(currentTarget.value)}>
      {options.map(([each, label]) => (
        <option key={each} value={each}>
          {label}
        </option>
      ))}
    </select>
  )
  return <LabelledControl {...labelled} control={control} />
}

/** The list with `item` added, or taken out. */
export function toggled<Item>(items: Item[], item: Item, isIn = !items.includes(item)): Item[] {
  const others = items.filter((each) => each !== item)
  return isIn ? [...others, item] : others
}

export function Group({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div class="choices">{children}</div>
    </fieldset>
  )
}

interface ChoicesProps<Value extends string> {
  label: string
  /** Of those that `texts` describes, the ones on offer. */
  values: Value[]
  texts: Record<Value, { label: string; hint: string }>
  value: Value | undefined
  onChange(value: Value): void
}

export function Choices<Value extends string>({ label, values, texts, value, onChange }: ChoicesProps<Value>): VNode {
  const name = useId()
  return (
    <Group label={label}>
      {values.map((each) => (
        <label key={each} class="choice">
          <input type="radio" name={name} checked={each === value} onChange={() => onChange(each)} />
          <span>
            {texts[each].label}
            <span class="quiet block">{texts[each].hint}</span>
          </span>
        </label>
      ))}
    </Group>
  )
}

export function FileDrop({ label, hint, file, onFile }: Labelled & { file?: File; onFile(file: File): void }): VNode {
  const [isOver, setOver] = useState(false)
  // The input lies unseen over the whole area, so the browser itself handles clicks, keys and drops.
  const control = (props: ControlProps): VNode => (
    <div class={isOver ? 'drop over' : 'drop'}>
      <span>{file ? fileTexts.chosen({ name: isolated(file.name) }) : fileTexts.choose}</span>
      <input
        {...props}
        type="file"
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={({ currentTarget }) => {
          setOver(false)
          if (currentTarget.files?.[0]) onFile(currentTarget.files[0])
          // The same file may be chosen again once it has been corrected.
          currentTarget.value = ''
        }}
      />
    </div>
  )
  return <LabelledControl label={label} hint={hint} control={control} />
}

interface OptionalFileProps {
  texts: { label: string; hint: string; drop: string }
  file?: File
  onFile(file: File | undefined): void
}

export function OptionalFile({ texts: { label, hint, drop }, file, onFile }: OptionalFileProps): VNode {
  return (
    <>
      <FileDrop label={label} hint={hint} file={file} onFile={onFile} />
      {file && <Button label={drop} onClick={() => onFile(undefined)} />}
    </>
  )
}
