import type { ComponentChildren, VNode } from 'preact'
import { AssemblyError, messageOf } from '../../errors.js'
import { hrefOf, type Route } from '../address-bar.js'
import type { Loaded } from '../tasks.js'
import { problemTexts, said, saidAll, type Texts } from '../texts.js'
import { LoadFailure } from '../workers/thread.js'

export type Tone = 'plain' | 'good' | 'warning' | 'bad'

export function Notice({ tone = 'plain', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      {children}
    </div>
  )
}

/** A notice with a link to the screen where something can be done about it. */
export function NextStep({ tone, text, link, to }: { tone?: Tone; text: string; link: string; to: Route }): VNode {
  return (
    <Notice tone={tone}>
      <p>{text}</p>
      <a class="button" href={hrefOf(to)}>
        {link}
      </a>
    </Notice>
  )
}

/** Each message in a notice of its own. Those that do not apply are left out. */
export function Messages({ tone = 'warning', messages }: { tone?: Tone; messages: Texts }): VNode[] {
  return saidAll(messages).map((message) => (
    <Notice key={message} tone={tone}>
      <p>{message}</p>
    </Notice>
  ))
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

export function isLoadFailure(error: unknown): boolean {
  return error instanceof LoadFailure || /dynamically imported module|module script failed/i.test(messageOf(error))
}

/** Any error, in the language in use. */
export function explain(error: unknown): string {
  if (error instanceof AssemblyError) return said(error.saying)
  return isLoadFailure(error) ? problemTexts.notLoaded : problemTexts.unexpected({ reason: messageOf(error) })
}
