// The service worker, which keeps one release of the app so that it opens with no network.

/** Set by the build. The essential files and those of one language are kept at once, and the rest when first needed. */
declare const release: { version: string; essential: string[]; languages: Record<string, string[]>; all: string[] }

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
  const language = release.languages[new URLSearchParams(location.search).get('language') ?? ''] ?? release.languages.en
  const requests = [...new Set([...release.essential, ...language])].map(
    (name) => new Request(addressOf(name), { cache: 'no-cache' }),
  )
  await (await caches.open(cacheName)).addAll(requests)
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
