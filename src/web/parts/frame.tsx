// What surrounds every screen.

import type { ComponentChildren, VNode } from 'preact'
import { useEffect, useId, useRef } from 'preact/hooks'
import { ownName } from '../../messages/languages.js'
import { languages, switchTo } from '../language.js'
import { useTask } from '../tasks.js'
import { languageTexts, product } from '../texts.js'
import { Problem } from './notices.js'

const announcementsId = 'announcements'
const announcementMs = 6000
let announcementTimer: ReturnType<typeof setTimeout> | undefined
let hasShownPage = false

function clearAnnouncement(): void {
  document.getElementById(announcementsId)?.replaceChildren()
}

/** Shows a brief message of success, which screen readers also read out. It goes when the user moves on. */
export function announce(text: string): void {
  document.getElementById(announcementsId)?.replaceChildren(text)
  clearTimeout(announcementTimer)
  announcementTimer = setTimeout(clearAnnouncement, announcementMs)
  addEventListener('hashchange', clearAnnouncement)
}

interface FrameProps {
  /** The assembly's name, once there is one. */
  name?: string
  nav?: VNode
  /** Links, which stand above the choice of language. */
  footer?: VNode
  children: ComponentChildren
}

export function Frame({ name, nav, footer, children }: FrameProps): VNode {
  return (
    <>
      <header class="masthead">
        <p class="brand">
          <span class="mark" aria-hidden="true" />
          <bdi>{name ?? product.name}</bdi>
        </p>
        {nav}
      </header>
      <main>
        {children}
        <p id={announcementsId} class="announcements" role="status" />
      </main>
      <footer>
        {footer}
        <LanguageSwitch />
      </footer>
    </>
  )
}

interface Titled {
  title: string
  lead?: string
  children?: ComponentChildren
}

export function Page({ title, lead, children }: Titled): VNode {
  const heading = useRef<HTMLHeadingElement>(null)
  useEffect(() => {
    document.title = `${title} · ${product.name}`
    // No page is loaded, so a screen reader learns of the new screen only by being taken to it.
    if (hasShownPage) heading.current?.focus({ preventScroll: true })
    hasShownPage = true
    scrollTo(0, 0)
  }, [title])
  return (
    <div class="page">
      <div>
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
        {lead && <p class="lead">{lead}</p>}
      </div>
      {children}
    </div>
  )
}

export function Card({ title, lead, children, unprinted }: Titled & { unprinted?: boolean }): VNode {
  const id = useId()
  return (
    <section class={unprinted ? 'card unprinted' : 'card'} aria-labelledby={id}>
      <div>
        <h2 id={id}>{title}</h2>
        {lead && <p class="quiet">{lead}</p>}
      </div>
      {children}
    </section>
  )
}

/** A part of a screen that is folded away until it is wanted. */
export function More({
  title,
  lead,
  children,
  open,
  unprinted,
}: Titled & { open?: boolean; unprinted?: boolean }): VNode {
  return (
    <details open={open || undefined} class={unprinted ? 'unprinted' : ''}>
      <summary>{title}</summary>
      <div class="stack">
        {lead && <p class="quiet">{lead}</p>}
        {children}
      </div>
    </details>
  )
}

/** Buttons, since a list that reloads the page as it changes cannot be gone through with a keyboard. */
function LanguageSwitch() {
  const { error, run } = useTask()
  const inUse = document.documentElement.lang
  const choose = (language: string): unknown => language !== inUse && run(() => switchTo(language))
  return (
    <fieldset class="languages stack" aria-label={languageTexts.label}>
      <div class="row">
        {languages.map((each) => (
          <button key={each} type="button" lang={each} aria-pressed={each === inUse} onClick={() => choose(each)}>
            {ownName(each)}
          </button>
        ))}
      </div>
      <p class="quiet">{languageTexts.modelWritten}</p>
      <Problem error={error} />
    </fieldset>
  )
}
