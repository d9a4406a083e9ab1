import { loadLanguage } from '../../language.js'
import { isSupported } from '../../supported.js'

if (isSupported) loadLanguage().then(() => import('../app.js'))
