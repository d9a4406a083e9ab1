import { expect, test } from 'vitest'
import { launch } from '../support/command.js'
import { NodeProcess } from '../support/nodes.js'
import { openBrowser, Visitor } from './browser.js'

test('the dashboard forms a joint assembly, keeps its address over a restart, renews its token and quits', async () => {
  const [browser, node] = await Promise.all([
    openBrowser(),
    NodeProcess.create('North', 2).then((each) => each.start()),
  ])
  const { dashboard } = await node.status()
  const user = await Visitor.arrive(browser, 'laptop', dashboard)
  await user.visit('Links')
  await user.create('Valley', 2, 'Form a joint assembly')
  await user.sees('Switch to North')
  await user.inspect('joint')
  await user.visit('Settings')
  await user.press('Quit')
  await user.confirm('Quit')
  expect((await node.process.ended).code).toBe(0)

  const { output } = launch(['start', '--dir', node.dir, '--listen', '/ip4/127.0.0.1/tcp/0'])
  await expect.poll(() => output.stdout, { timeout: 90_000 }).toContain(dashboard)
  const tab = await new Visitor('laptop').open(user.page.context(), new URL(dashboard).origin)
  await tab.sees('Switch to Valley')
  await tab.visit('Settings')
  await tab.press('Renew the token')
  await tab.sees('The old address no longer works')
  await expect(node.call('status', {})).rejects.toThrow('refused')
  expect((await node.json('status')).dashboard).not.toBe(dashboard)
  await tab.page.getByRole('button', { name: /Switch to .?Valley/ }).click()
  await tab.sees('Switch to North')
})
