import type { VNode } from 'preact'
import { ownName } from '../../messages/languages.js'
import { languages, switchTo } from '../language.js'
import { useTask } from '../tasks.js'
import { languageTexts } from '../texts.js'
import { Problem } from './notices.js'

/** Buttons, since a list that reloads the page as it changes cannot be gone through with a keyboard. */
export function LanguageSwitch(): VNode {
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
