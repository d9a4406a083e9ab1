import { loadLanguage } from '../../language.js'

loadLanguage().then(() => import('../auditor.js'))
