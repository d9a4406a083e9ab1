import { ED25519_TORSION_SUBGROUP, ed25519 } from '@noble/curves/ed25519.js'
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { closeBox } from '../../src/core/crypto/box.js'
import { canonical, domain, hashValue, utf8 } from '../../src/core/crypto/hash.js'
import { sign } from '../../src/core/crypto/signature.js'
import { hashRoundKey, openingOf, ticketOf } from '../../src/core/crypto/tickets.js'
import { receiptFor, receiptLink } from '../../src/core/report/receipt.js'
import { hexFor, identityOf, keyOf, recordBy, secretFor } from './cast.js'

const { Point } = ed25519
const roundKey = secretFor('round key')

function hashes(): object[] {
  const values = [
    [],
    { b: [2 ** 53 - 1, null], a: true },
    { '😀': 1, ｚ: 2, é: '"\\/\u2028' },
    [hexFor('seed'), hexFor('ticket')],
  ]
  return values.map((value, index) => {
    const label = ['seal', 'record', 'record', 'turn'][index]
    return { label, value, canonical: canonical(value), hash: hashValue(label, value) }
  })
}

interface Twist {
  secret?: bigint
  nonce?: bigint
  keyTwist?: typeof Point.ZERO
  nonceTwist?: typeof Point.ZERO
  /** Stands for `R`, in the signature and in the hash. */
  spelling?: string
  suits?: (challenge: bigint) => boolean
}

/** What no library will sign: `A = secret * B + keyTwist` and `R = nonce * B + nonceTwist`, on an id whose `k` suits. */
function crafted({ secret = 7n, nonce = 11n, keyTwist, nonceTwist, spelling, suits = () => true }: Twist): object {
  const pointFor = (scalar: bigint, twist = Point.ZERO): string => Point.BASE.multiplyUnsafe(scalar).add(twist).toHex()
  const [key, committed] = [pointFor(secret, keyTwist), spelling ?? pointFor(nonce, nonceTwist)]
  for (let attempt = 0; ; attempt++) {
    const id = hexFor(`id ${attempt}`)
    const hashed = sha512(concatBytes(hexToBytes(committed + key), domain('signature'), hexToBytes(id)))
    const challenge = Point.Fn.create(bytesToNumberLE(hashed))
    const response = numberToBytesLE(Point.Fn.create(nonce + challenge * secret), 32)
    if (suits(challenge)) return { key, id, signature: committed + bytesToHex(response) }
  }
}

function signatures(): object[] {
  const id = hexFor('id')
  const usual = { key: keyOf('North'), id, signature: sign(identityOf('North'), id) }
  const [nonce, response] = [usual.signature.slice(0, 64), usual.signature.slice(64)]
  const unreduced = bytesToHex(numberToBytesLE(bytesToNumberLE(hexToBytes(response)) + Point.Fn.ORDER, 32))
  const torsion = Point.fromHex(ED25519_TORSION_SUBGROUP[1])
  const cancels = (challenge: bigint): boolean => challenge % 8n === 0n
  const anyMessage = Point.BASE.toHex() + '01'.padEnd(64, '0')
  const unreducedIdentity = `ee${'f'.repeat(60)}7f`
  const cases: [boolean, string, object][] = [
    [true, 'An ordinary signature', { ...usual, privateKey: hexFor('North') }],
    [true, 'A has a part of order 8, which k cancels', crafted({ keyTwist: torsion, suits: cancels })],
    [true, 'R is the identity', crafted({ nonce: 0n })],
    [true, 'R has order 8, so only the cofactored equation holds', crafted({ nonce: 0n, nonceTwist: torsion })],
    [true, 'R has a part of order 8, so only the cofactored equation holds', crafted({ nonceTwist: torsion })],
    [
      true,
      'A has a part of order 8, so only the cofactored equation holds',
      crafted({ keyTwist: torsion, suits: (each) => !cancels(each) }),
    ],
    [false, 'Another id', { ...usual, id: hexFor('another id') }],
    [false, 'Another key', { ...usual, key: keyOf('South') }],
    [
      false,
      'The id is signed without its domain',
      { ...usual, signature: bytesToHex(ed25519.sign(hexToBytes(id), secretFor('North'))) },
    ],
    [false, 'S has L added', { ...usual, signature: nonce + unreduced }],
    [false, 'A is not on the curve', { ...usual, key: '02'.padEnd(64, '0') }],
    [false, 'A is the identity, and the equation holds', crafted({ secret: 0n })],
    [false, 'A has order 8, and the equation holds', crafted({ secret: 0n, keyTwist: torsion, suits: cancels })],
    [false, 'A is the identity, with y not reduced', { id, key: unreducedIdentity, signature: anyMessage }],
    [false, 'R is not on the curve', { ...usual, signature: '02'.padEnd(64, '0') + response }],
    [false, 'R has y not reduced, and the equation holds', crafted({ nonce: 0n, spelling: unreducedIdentity })],
    [
      false,
      'R has x = 0 with a sign bit, and the equation holds',
      crafted({ nonce: 0n, spelling: `01${'0'.repeat(60)}80` }),
    ],
  ]
  return cases.map(([valid, description, fields]) => ({ description, ...fields, valid }))
}

function records(): object[] {
  const round = hexFor('round')
  const fields = {
    number: 1,
    name: 'Nörth',
    seats: 2,
    members: 4,
    addresses: ['/ip4/192.0.2.1/tcp/4001'],
    parents: [keyOf('Valley')],
    children: [],
  }
  const profile = recordBy('North', 'profile', fields)
  const text = canonical(profile)
  const valid = [
    profile,
    recordBy('Valley', 'key', { round, boxes: ['', '00ff'] }),
    recordBy('North', 'cards', { round, to: keyOf('Valley'), box: '00ff' }),
    recordBy('North', 'vacancy', { round, ticket: hexFor('ticket') }),
  ].map((record) => {
    const { signature: _, ...content } = record
    return { description: 'In its one encoding', text: canonical(record), id: hashValue('record', content) }
  })
  const malformed = Object.entries({
    'A line feed at the end': `${text}\n`,
    'A byte order mark': `\ufeff${text}`,
    'Members out of order': JSON.stringify(profile),
    'A needless escape': text.replace('ö', '\\u00f6'),
    'A number spelt 2.0': text.replace('"seats":2', '"seats":2.0'),
    'A member twice': text.replace('"seats":2', '"seats":3,"seats":2'),
    'A lone surrogate': text.replace('ö', '\\ud800'),
    'Cut short': text.slice(0, -1),
  }).map(([description, each]) => ({ description, text: each, code: 'record-malformed' }))
  const crowded = recordBy('North', 'profile', { ...fields, addresses: new Array(33).fill('/dns/example.org') })
  return [
    ...valid,
    ...malformed,
    { description: 'Changed after signing', text: text.replace('"seats":2', '"seats":3'), code: 'record-signature' },
    { description: '33 addresses', text: canonical(crowded), code: 'limit-exceeded' },
  ]
}

const identifiers = ['email:ada+draw@example.org', 'id:007', "local:0123456789abcdef:Zoë O'Neil/2 (50%) ~😀"]

function tickets(): object[] {
  return identifiers.map((identifier) => ({
    roundKey: bytesToHex(roundKey),
    keyHash: hashRoundKey(roundKey),
    identifier,
    opening: bytesToHex(openingOf(roundKey, identifier)),
    ticket: ticketOf(roundKey, identifier),
    receipt: receiptFor(roundKey, identifier),
  }))
}

function receipts(): object[] {
  const [identifier] = identifiers
  const receipt = receiptFor(roundKey, identifier)
  const opening = receipt.slice(-64)
  const readable = {
    'Broken across lines': ` ${receipt.slice(0, 40)}\r\n${receipt.slice(40)}\n`,
    'The opening in capitals': receipt.replace(opening, opening.toUpperCase()),
    'A needless escape': receipt.replace('@', '%40'),
  }
  const unreadable = {
    'Cut short': receipt.slice(0, -1),
    'No identifier': `/${opening}`,
    'A second slash': `id:a/b/${opening}`,
    'Half an escape': `id:%4/${opening}`,
    'Not UTF-8': `id:%FF/${opening}`,
  }
  const ticket = ticketOf(roundKey, identifier)
  return [
    ...Object.entries(readable).map(([description, text]) => ({ description, receipt: text, identifier, ticket })),
    ...Object.entries(unreadable).map(([description, text]) => ({
      description,
      receipt: text,
      code: 'receipt-unreadable',
    })),
  ]
}

function checkedReceipts(): object[] {
  const [identifier] = identifiers
  const receipt = receiptFor(roundKey, identifier, 2)
  const [who, code] = receipt.split('/')
  const link = receiptLink('https://example.org/draw.html', receipt)
  const readable = {
    'In small letters and in groups': `${who}/${code.toLowerCase().replace(/.{8}/g, '$& ')}`,
    'Letters for the digits that they look like': `${who}/${code.replaceAll('0', 'O').replaceAll('1', 'l')}`,
    'As a link': link,
  }
  const other = (character: string): string => (character === '7' ? '8' : '7')
  const unreadable = {
    'A wrong character in the opening': `${who}/${other(code[0])}${code.slice(1)}`,
    'A wrong character in the check': `${receipt.slice(0, -1)}${other(code[55])}`,
    'Two characters swapped': `${who}/${code[1]}${code[0]}${code.slice(2)}`,
    'A character dropped': receipt.slice(0, -1),
    'A character added': `${receipt}7`,
    'A letter that base32 lacks': `${who}/U${code.slice(1)}`,
    'A wrong character in the identifier': receipt.replace('ada', 'ida'),
    'No slash': who + code,
    'A link that was cut short': link.slice(0, -8),
  }
  const ticket = ticketOf(roundKey, identifier)
  return [
    ...identifiers.map((each, position) => ({
      description: `As issued for item ${position + 1} of tickets.json`,
      ...{ receipt: receiptFor(roundKey, each, 2), identifier: each, ticket: ticketOf(roundKey, each) },
    })),
    ...Object.entries(readable).map(([description, text]) => ({ description, receipt: text, identifier, ticket })),
    ...Object.entries(unreadable).map(([description, text]) => ({
      description,
      receipt: text,
      code: 'receipt-unreadable',
    })),
  ]
}

function boxes(): object[] {
  const context = `key/${hexFor('round')}`
  const box = closeBox(identityOf('Valley'), keyOf('North'), context, roundKey) as string
  const usual = { privateKey: hexFor('North'), context, box }
  return [
    {
      description: 'A round key from Valley to North',
      ...usual,
      sender: hexFor('Valley'),
      message: bytesToHex(roundKey),
    },
    ...Object.entries({
      'Another recipient': { privateKey: hexFor('South') },
      'Another context': { context: `key/${hexFor('another round')}` },
      'Cut short': { box: box.slice(0, -2) },
      'A changed message': { box: box.slice(0, 64) + bytesToHex(utf8('change')) + box.slice(76) },
    }).map(([description, change]) => ({ description, ...usual, ...change, message: null })),
  ]
}

export function primitiveVectors(): Record<string, object[]> {
  return {
    hashes: hashes(),
    signatures: signatures(),
    records: records(),
    tickets: tickets(),
    receipts: receipts(),
    checks: checkedReceipts(),
    boxes: boxes(),
  }
}
