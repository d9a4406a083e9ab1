import { loadLanguage } from '../../language.js'

loadLanguage().then(() => import('../app.js'))
