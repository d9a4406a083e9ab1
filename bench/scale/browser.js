import { chromium } from 'playwright-core'
import { findBrowser } from '../../scripts/browser.js'

/** A Chromium that can reach nothing but this machine. */
export function openBrowser() {
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-gpu']
  return chromium.launch({ executablePath: findBrowser(), args })
}
