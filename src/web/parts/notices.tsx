import type { ComponentChildren, VNode } from 'preact'
import type { Text } from '../../messages/message.js'
import { explain } from '../problems.js'
import type { Loaded } from '../tasks.js'
import { said } from '../texts.js'

export type Tone = 'plain' | 'good' | 'warning' | 'bad'

export function Notice({ tone = 'plain', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      {children}
    </div>
  )
}

/** Sentences from the core, each set apart. */
export function Messages({ tone = 'warning', messages }: { tone?: Tone; messages: readonly Text[] }): VNode {
  return (
    <>
      {messages.map(said).map((message) => (
        <Notice key={message} tone={tone}>
          <p>{message}</p>
        </Notice>
      ))}
    </>
  )
}

export function Problem({ error }: { error: unknown }): VNode | null {
  return error === undefined ? null : <Messages tone="bad" messages={[explain(error)]} />
}

export function Progress({ label, done }: { label: string; done?: number }): VNode {
  return (
    <div class="progress" role="status">
      <span>{label}</span>
      {done === undefined ? <progress aria-label={label} /> : <progress aria-label={label} value={done} />}
    </div>
  )
}

/** What stands in for something that has yet to load, or could not. */
export function Pending({ loaded, label }: { loaded: Loaded<unknown>; label: string }): VNode {
  return loaded.isBusy && loaded.value === undefined ? <Progress label={label} /> : <Problem error={loaded.error} />
}

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: string }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>
}
