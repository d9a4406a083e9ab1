// The service worker, which keeps one release of the app so that it opens with no network.

/** Set by the build. Our own address says which language to keep, and which parts. */
declare const release: {
  version: string
  essential: string[]
  parts: Record<string, string[]>
  languages: Record<string, string[]>
  /** The rest are kept once they have been needed. */
  all: string[]
}

/** TypeScript's library for workers cannot be loaded beside the one for pages. */
interface WorkerEvent extends Event {
  request: Request
  waitUntil(work: Promise<unknown>): void
  respondWith(response: Promise<Response>): void
}

const home = new URL('.', location.href).href
const cacheName = `${home} ${release.version}`

function on(type: string, listener: (event: WorkerEvent) => void): void {
  addEventListener(type, (event) => listener(event as WorkerEvent))
}

/** Some hosts redirect index.html to the folder, and a browser will not open a page from a stored redirect. */
function addressOf(name: string): string {
  return name === 'index.html' ? home : home + name
}

async function keepEssentials(): Promise<void> {
  const asked = new URLSearchParams(location.search)
  const language = release.languages[asked.get('language') ?? ''] ?? release.languages.en
  const parts = Object.entries(release.parts).flatMap(([part, files]) => (asked.has(part) ? files : []))
  const names = new Set([...release.essential, ...language, ...parts])
  const cache = await caches.open(cacheName)
  const kept = (await cache.keys()).map(({ url }) => url)
  const missing = [...names].map(addressOf).filter((address) => !kept.includes(address))
  await cache.addAll(missing.map((address) => new Request(address, { cache: 'no-cache' })))
}

async function dropOlderReleases(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(`${home} `) && name !== cacheName) await caches.delete(name)
}

async function keptOrFetched(name: string, request: Request): Promise<Response> {
  const cache = await caches.open(cacheName)
  const kept = await cache.match(addressOf(name), { ignoreVary: true })
  if (kept) return kept
  const response = await fetch(request)
  if (response.ok) await cache.put(addressOf(name), response.clone())
  return response
}

on('install', (event) => event.waitUntil(keepEssentials()))
on('activate', (event) => event.waitUntil(dropOlderReleases()))
on('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url)
  const name = (origin + pathname).replace(home, '') || 'index.html'
  if (release.all.includes(name)) event.respondWith(keptOrFetched(name, event.request))
})

export {}
