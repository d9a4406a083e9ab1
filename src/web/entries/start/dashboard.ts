import { loadLanguage } from '../../language.js'

loadLanguage().then(() => import('../dashboard.js'))
