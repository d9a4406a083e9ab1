// Loaded before the command, to do to it what Windows does. WINDOWS lists what that is.
const fs = require('node:fs')

const does = JSON.parse(process.env.WINDOWS)

if (does.platform) {
  // The addon is still this system's.
  process.env.npm_config_platform = process.platform
  Object.defineProperty(process, 'platform', { value: 'win32' })
}

if (does.blockAddon) {
  const { dlopen } = process
  process.dlopen = (module) => dlopen(module, __filename)
}

if (does.hold) {
  // Each call on a file that matches fails `times` times, and then works once.
  const [held, failures, codes] = [new RegExp(does.hold), new Map(), ['EPERM', 'EBUSY', 'EACCES']]
  let [thrown, depth] = [0, 0]
  const refuse = (name, paths) => {
    const path = paths.find((each) => typeof each === 'string' && held.test(each) && fs.existsSync(each))
    if (!path || depth > 0) return
    const key = `${name} ${path}`
    failures.set(key, (failures.get(key) ?? 0) + 1)
    if (failures.get(key) % ((does.times ?? 1) + 1) === 0 || (does.once && failures.get(key) > 1)) return
    const code = codes[thrown++ % codes.length]
    throw Object.assign(new Error(`${code}: ${key}`), { code })
  }
  for (const name of does.calls ?? ['rename', 'rm', 'open', 'readFile', 'writeFile']) {
    const [now, later] = [fs[`${name}Sync`], fs.promises[name]]
    fs[`${name}Sync`] = (...inputs) => {
      refuse(name, inputs)
      depth++
      try {
        return now(...inputs)
      } finally {
        depth--
      }
    }
    fs.promises[name] = async (...inputs) => {
      refuse(name, inputs)
      return later(...inputs)
    }
  }
  require('node:module').syncBuiltinESMExports()
}
