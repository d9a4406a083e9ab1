// Finds a Chromium for the tests of the screens. Run as a program, it installs one if there is none.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'

const names = ['chromium', 'google-chrome', 'google-chrome-stable', 'microsoft-edge', 'chromium-browser']
const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

function onPath(name) {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))
}

export function findBrowser() {
  const places = [...names.flatMap(onPath), ...usualPlaces, chromium.executablePath()]
  return process.env.CHROME_PATH || places.find(existsSync)
}

/** The same engine with no windows or toolbars, which opens a page with a quarter of the work. */
export function findLightBrowser() {
  return process.env.CHROME_PATH || onPath('chromium-headless-shell').find(existsSync) || findBrowser()
}

function succeeds(command, ...args) {
  return spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status === 0
}

function install() {
  console.error('Installing Chromium for the tests...')
  // Only root can use the system's packages. Anyone else gets Playwright's own copy, in their cache folder.
  if (process.getuid?.() === 0 && succeeds('apt-get', 'update', '-qq')) {
    succeeds('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium')
    succeeds('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium-headless-shell')
  }
  if (!findBrowser()) succeeds(process.execPath, 'node_modules/playwright-core/cli.js', 'install', 'chromium')
  if (findBrowser()) return
  console.error('Chromium could not be installed. Install it or Chrome, or set CHROME_PATH to one.')
  process.exit(1)
}

if (process.argv[1] === fileURLToPath(import.meta.url) && !findBrowser()) install()
