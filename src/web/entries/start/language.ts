import { loadLanguage } from '../../language.js'
import { isSupported } from '../../supported.js'

// No screen may run in a worker, or in a browser that is too old.
await (isSupported && 'document' in globalThis ? loadLanguage() : new Promise(() => {}))
