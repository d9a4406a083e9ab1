// Follows each page as a reader would: its commands in order, in an empty folder that has only the examples.
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { eventually, json, launch, root, run, scratch, write } from '../support/command.js'
import { blocksOf, pages } from './pages.js'

function wordsOf(line) {
  const [command, ...words] = [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word)
  expect(command).toBe('assembly')
  return words
}

/** Tests stay on loopback, and take no fixed port. */
function onLoopback(words) {
  const local = words.map((word) => word.replace(/^\/ip4\/[\d.]+\/tcp\/\d+/, '/ip4/127.0.0.1/tcp/0'))
  return [...local, '--phones-port', '0', ...(words.includes('--listen') ? [] : ['--listen', '/ip4/127.0.0.1/tcp/0'])]
}

class Reader {
  folder = scratch()
  options = { cwd: this.folder, env: { ASSEMBLY_PASSPHRASE: 'eight or more' } }
  /** What each command printed, by the line that ran it. */
  printed = new Map()
  #nodes = []

  constructor() {
    cpSync(join(root, 'examples'), join(this.folder, 'examples'), { recursive: true })
  }

  async follow(page) {
    for (const block of blocksOf(page, 'sh')) {
      const lines = block.replaceAll('\\\n', '').trim().split('\n')
      if (lines[0].startsWith('assembly start')) await Promise.all(lines.map((line) => this.#start(line)))
      else for (const line of lines) await this.#run(line)
    }
    for (const { child, ended } of this.#nodes) {
      child.kill('SIGINT')
      expect((await ended).code).toBe(0)
    }
    return [...this.printed.values()].join('')
  }

  async #start(line) {
    const words = onLoopback(wordsOf(line))
    // The default folder is the user's own.
    const dir = words.includes('--dir') ? [] : ['--dir', scratch()]
    if (words.includes('--announce')) await json(['init', '--name', 'Hub', '--seats', '3', ...dir])
    const node = launch([...words, ...dir], this.options)
    this.#nodes.push(node)
    await eventually(line, () => node.child.exitCode !== null || node.output.stderr.includes('Leave this running'))
    expect(node.output.stderr).toContain('Leave this running')
    this.printed.set(line, node.output.stdout)
  }

  async #run(line) {
    const words = []
    for (const word of wordsOf(line)) words.push(await this.#expand(word))
    const { code, stdout, stderr } = await run(words, this.options)
    expect(code, `${line}\n${stderr}`).toBe(0)
    this.printed.set(line, stdout)
    return stdout
  }

  async #expand(word) {
    if (word.startsWith('$(')) return (await this.#run(word.slice(2, -1))).trim()
    if (word !== 'PERSON') return word
    const drawn = [...this.printed].findLast(([line]) => line.startsWith('assembly draw'))[1]
    return /\S+@example\.org/.exec(drawn)[0]
  }
}

const outcomes = {
  'README.md': (printed) => expect(printed).toMatch(/Dashboard: http.*Odds: 1 in 20.*Drawn with the seed/s),
  'docs/checking.md': (printed) => expect(printed).toContain('The audit passed.'),
  'docs/network.md': (printed) => expect(printed).toMatch(/now your child.*assembly\.example\.org\/tcp\/443\/tls\/ws/s),
  'docs/spreadsheet.md': (printed) => {
    expect(printed).toMatch(/within what luck.*Seats of fill 1.*Targets: The private file matches.*NEW/s)
  },
  'docs/organisers.md': async (printed, { folder, options }) => {
    expect(printed).toMatch(/Valley: 6 seats from 101 people.*The audit passed.*Restored North/s)
    const { receipt } = parse(readFileSync(join(folder, 'receipts.csv')), { bom: true, columns: true }).at(-1)
    expect((await json(['audit', 'transcript.json', '--receipt', receipt], options)).receipt.entered).toBe(true)
  },
}

test.each(pages.filter((page) => blocksOf(page, 'sh').length > 0))('the commands of %s work', async (page) => {
  const reader = new Reader()
  await outcomes[page](await reader.follow(page), reader)
})

test("the reference's programs run against the package", async () => {
  const cwd = scratch()
  mkdirSync(join(cwd, 'node_modules'))
  cpSync(join(root, 'examples'), join(cwd, 'examples'), { recursive: true })
  symlinkSync(root, join(cwd, 'node_modules/federated-assemblies'), 'junction')
  const printed = []
  for (const program of blocksOf('docs/reference.md', 'js')) {
    printed.push((await promisify(execFile)(process.execPath, [write(cwd, 'main.mjs', program)], { cwd })).stdout)
  }
  expect(printed).toEqual([expect.stringMatching(/\ntrue\n$/), expect.stringContaining("floors: 'all'"), 'true\n'])
})
