import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: { include: ['test/namespaces/*.check.ts'], testTimeout: 300_000, maxWorkers: 2, reporters: 'verbose' },
})
