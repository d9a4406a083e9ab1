// What a screen tells its user: news, warnings, errors and progress.

import type { ComponentChildren, VNode } from 'preact'
import { AssemblyError, messageOf } from '../../errors.js'
import type { Loaded } from '../tasks.js'
import { problemTexts, said, saidAll, type Texts, words } from '../texts.js'
import { LoadFailure } from '../workers/thread.js'

export type Tone = 'plain' | 'good' | 'warning' | 'bad'

interface NoticeProps {
  tone?: Tone
  /** Its first paragraph. A screen reader reads out good news and bad. */
  text?: ComponentChildren
  children?: ComponentChildren
}

export function Notice({ tone = 'plain', text, children }: NoticeProps): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : undefined}>
      {text && <p role={tone === 'good' ? 'status' : undefined}>{text}</p>}
      {children}
    </div>
  )
}

/** Each message in a notice of its own. */
export function Messages({ tone = 'warning', messages }: { tone?: Tone; messages: Texts }): ComponentChildren {
  return saidAll(messages).map((message) => <Notice key={message} tone={tone} text={message} />)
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

export function Problem({ error }: { error: unknown }): ComponentChildren {
  return error !== undefined && <Notice tone="bad" text={explain(error)} />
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
export function Pending({
  loaded,
  label = words.loading,
}: {
  loaded: Loaded<unknown>
  label?: string
}): ComponentChildren {
  return loaded.isBusy ? <Progress label={label} /> : <Problem error={loaded.error} />
}
