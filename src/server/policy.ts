// What the pages may load and contact. The build also writes these into each page, since a static host sends no headers.

const nothingElse = "default-src 'none'; base-uri 'none'; form-action 'none'"
// The solver is WebAssembly, and the workbook reader unzips in a worker that it makes from a blob.
const ownFiles = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self'; img-src 'self'"

export const dashboardPolicy = `${nothingElse}; ${ownFiles}; connect-src 'self'`

/** A node in a page dials the addresses in its invitations and its federation, which cannot be listed in advance. */
export const appPolicy = `${nothingElse}; ${ownFiles}; manifest-src 'self'; connect-src 'self' ws: wss:`

/** The auditor can contact nothing at all. Its scripts and its style are named by their SHA-256, in base64. */
export function auditorPolicy(scripts: string[], style: string): string {
  const allowed = scripts.map((hash) => `'sha256-${hash}'`).join(' ')
  return `${nothingElse}; script-src ${allowed}; style-src 'sha256-${style}'; worker-src blob:; img-src data:`
}
