// A peer that speaks only the protocol of release 0.1.0 or 0.2.0. `npm run check:release` tries the real one.
import { expect, test } from 'vitest'
import { signRecord } from '../../src/core/records/signing.js'
import { encodeMessage, readMessage } from '../../src/node/network/exchange.js'
import { outdatedProtocols, protocol } from '../../src/node/network/messages.js'
import { eventually } from '../support/command.js'
import { connectByHand, identity, serving, startNode } from './support.js'

test.each(outdatedProtocols)(
  'a neighbour that goes back to %s is named, gets no record, and changes no round',
  async (outdatedProtocol) => {
    const node = await startNode('Valley')
    await node.call('importMembers', { people: [{ id: '1' }, { id: '2' }] })
    const identifiers = { email: 0, phone: 0, id: 0, none: 0 }
    const about = { number: 1, identifiers, host: null, hosted: [], witness: false }
    const statement = signRecord(identity(1), 'statement', about)
    const { libp2p, connection, ask, becomeChild } = await connectByHand(node, serving([statement]))
    const notices = async () => (await node.call('status', {})).notices
    await becomeChild()
    await eventually('it has the statement', async () => (await notices()).length === 0)

    await libp2p.handle(outdatedProtocol, () => {})
    await libp2p.unhandle(protocol)
    await ask({ type: 'poke' })
    expect(await eventually('it is named', async () => (await notices())[0])).toMatch(/Rogue is too old.*update it/)
    expect(await node.call('preview', {})).toMatchObject({ version: 3 })

    const stream = await connection.newStream(outdatedProtocol)
    stream.send(encodeMessage({ type: 'list', epoch: '', after: 0, digest: null }))
    const [{ header }] = await Promise.all([readMessage(stream), stream.close()])
    expect(header).toEqual({ error: { code: 'version-newer', message: expect.stringContaining('Update it') } })
  },
)
