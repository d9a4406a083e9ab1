/** The package's own folder. It is as far from this file as from the bundled command, which no deeper file can say. */
export const packageRoot = new URL('../../', import.meta.url)
