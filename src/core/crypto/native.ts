// Node.js does a few things many times faster than JavaScript can. Browsers go without, and reach the same answers.
export const native = globalThis.process?.getBuiltinModule?.('node:crypto')
