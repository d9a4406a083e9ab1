// A script of its own, since a browser that is too old may not even parse the others.
import { rankLanguages } from '../../../messages/languages.js'
import { isSupported } from '../../supported.js'

/** Set by the build: the text in each language. */
declare const tooOld: Record<string, string>

if (!isSupported) {
  const wanted = [new URLSearchParams(location.search).get('lang'), ...navigator.languages]
  const [lang] = rankLanguages(Object.keys(tooOld), wanted)
  const heading = Object.assign(document.createElement('h1'), { textContent: document.title })
  const notice = Object.assign(document.createElement('p'), {
    lang,
    className: 'notice bad',
    textContent: tooOld[lang],
  })
  const main = Object.assign(document.createElement('main'), { className: 'stack' })
  main.append(heading, notice)
  document.getElementById('root')?.append(main)
}
