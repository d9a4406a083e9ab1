// Preloaded into a node, this appends everything that it ever writes to its store to a file beside that store.
const { appendFileSync } = require('node:fs')
const { createRequire } = require('node:module')
const { join } = require('node:path')

if (require('node:worker_threads').isMainThread) {
  const { ClassicLevel } = createRequire(process.argv[1])('classic-level')
  const { _batch: batch } = ClassicLevel.prototype
  ClassicLevel.prototype._batch = function (operations, ...rest) {
    const lines = operations
      .filter(({ type }) => type === 'put')
      .map(({ key, value }) => `${JSON.stringify([key.toString(), Buffer.from(value).toString('hex')])}\n`)
    appendFileSync(join(this.location, '../journal'), lines.join(''))
    return batch.call(this, operations, ...rest)
  }
}
