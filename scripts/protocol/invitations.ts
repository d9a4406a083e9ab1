import { sign } from '../../src/core/crypto/signature.js'
import { peerIdOf } from '../../src/node/network/host.js'
import { hashToken, type Invitation, passId, writeInvitation } from '../../src/node/network/invitation.js'
import { hexFor, identityOf, keyOf } from './cast.js'

export function invitationVectors(): object[] {
  const token = hexFor('token').slice(0, 32)
  const tokenHash = hashToken(token)
  const addresses = ['/ip4/192.0.2.1/tcp/4001']
  const direct: Invitation = { purpose: 'child', key: keyOf('Valley'), name: 'Välley', token, pass: '', addresses }
  const relayed: Invitation = {
    ...direct,
    pass: sign(identityOf('Valley'), passId(tokenHash)),
    addresses: [`/ip4/192.0.2.2/tcp/4002/ws/p2p/${peerIdOf(keyOf('North'))}/p2p-circuit`],
  }
  const guest: Invitation = { ...direct, purpose: 'relay' }
  const [text, guestText] = [direct, guest].map(writeInvitation)
  const readable: [string, string, Invitation][] = [
    ['To join Valley', text, direct],
    ['To join Valley through the relay of North, with a pass', writeInvitation(relayed), relayed],
    [
      'To be a guest, in a link that is broken across lines',
      `https://example.org/#${guestText.slice(0, 30)}\r\n${guestText.slice(30)}\n`,
      guest,
    ],
  ]
  const unreadable = {
    'No closing letter': text.slice(0, -1),
    'One letter of the key is changed': `${text.slice(0, 40)}${text[40] === 'A' ? 'B' : 'A'}${text.slice(41)}`,
    'An unknown purpose': writeInvitation({ ...direct, purpose: 'parent' as never }),
    'A short key': writeInvitation({ ...direct, key: direct.key.slice(2) }),
    'A short token': writeInvitation({ ...direct, token: token.slice(2) }),
    'A short pass': writeInvitation({ ...relayed, pass: relayed.pass.slice(2) }),
    'No address': writeInvitation({ ...direct, addresses: [] }),
  }
  return [
    ...readable.map(([description, each, invitation]) => ({ description, text: each, invitation, tokenHash })),
    ...Object.entries(unreadable).map(([description, each]) => ({
      description,
      text: each,
      code: 'invitation-unreadable',
    })),
    { description: 'Version 2', text: text.replace('fa1.', 'fa2.'), code: 'version-newer' },
  ]
}
