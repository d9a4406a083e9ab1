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

/** Shows a brief message of success, which screen readers also read out. */
export function announce(text: string): void {
  const region = document.getElementById(announcementsId) as HTMLElement
  region.textContent = text
  clearTimeout(announcementTimer)
  announcementTimer = setTimeout(() => region.replaceChildren(), announcementMs)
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
    document.getElementById(announcementsId)?.replaceChildren()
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

export function More({ title, children, open }: Omit<Titled, 'lead'> & { open?: boolean }): VNode {
  return (
    <details open={open}>
      <summary>{title}</summary>
      <div class="stack">{children}</div>
    </details>
  )
}

/** Buttons, since a list that reloads the page as it changes cannot be gone through with a keyboard. */
function LanguageSwitch(): VNode {
  const { error, run } = useTask()
  return (
    <fieldset class="languages stack" aria-label={languageTexts.label}>
      <div>
        {languages.map((language) => {
          const isInUse = language === document.documentElement.lang
          return (
            <button
              key={language}
              type="button"
              lang={language}
              aria-pressed={isInUse}
              onClick={() => isInUse || run(() => switchTo(language))}
            >
              {ownName(language)}
            </button>
          )
        })}
      </div>
      <p class="quiet">{languageTexts.modelWritten}</p>
      <Problem error={error} />
    </fieldset>
  )
}
