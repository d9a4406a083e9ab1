// Invitations, links, and what goes wrong between nodes.
export const links = {
  unreachable: ({
    name,
    addresses,
    scope,
  }: {
    name?: string
    addresses: string[]
    scope: 'internet' | 'network' | 'machine'
  }) => {
    const need = {
      internet: 'this machine is on a network that can reach it',
      network: 'this machine is on the same network: that is the only place where such an address works',
      machine: 'it is on this same machine: that is the only place where such an address works',
    }[scope]
    return (
      `Could not reach ${name === undefined ? '' : `${name} at `}${addresses.join(' or ')}. Check that its node is ` +
      `running, and that ${need}.`
    )
  },
  localNetworkDenied:
    'Either their device is off or has moved, or this Mac keeps the program off the local network. In System ' +
    'Settings, open Privacy & Security, then Local Network, and allow Federated Assemblies, or the terminal that runs it.',
  witnessHasNo: ({ name, what }: { name: string; what: 'members' | 'children' }) =>
    `${name} is a witness, and a witness has no ${what}.`,
  notAnAddress: ({ text }: { text: string }) =>
    `"${text}" is not a network address. One looks like /ip4/192.0.2.1/tcp/4001.`,
  connectionFailed: ({ reason }: { reason: string }) => `The connection failed: ${reason}.`,
  aPeersReply: "A peer's reply",
  theRequest: 'The request',
  fileTooManyBytes: 'The file has too many bytes',
  checkTheFile: 'Check that it is the right one.',
  notASentFile: 'This is not a file that another assembly has sent. Check that it is the right one.',
  sentFileNewer: 'This file comes from a newer program. Update this one.',
  sentFileOwn: 'This assembly made that file itself. Send it on, and open the one that comes back.',
  sentFileForOther: 'That file was made for another assembly. Ask its sender for one that is for this one.',
  sentFileUnsigned: 'That file was not signed by the assembly that it claims to be from. Nothing was taken from it.',
  sentFileDamaged: 'That file was damaged or cut short on its way. Nothing was taken from it. Ask for it again.',
  messageTooLarge: 'A message is larger than the protocol allows.',
  messageCutShort: 'A message was cut short.',
  messageGarbled: 'A message was cut short or garbled.',
  listenPortTaken: ({ where }: { where: string }) =>
    `A port of ${where} is in use. Stop what uses it, or give --listen another.`,
  cannotListen: ({ where }: { where: string }) =>
    `This machine cannot listen on ${where}. Try --listen /ip4/0.0.0.0/tcp/0.`,
  severalInvitations: 'This holds more than one invitation. Copy only the one that you mean.',
  invitationNewer: 'This invitation comes from a newer program. Update this one.',
  invitationCutShort: `This is not a whole invitation. One starts with "fa1.": copy all of it again, or ask for a new one.`,
  joinOnlyByFile: ({ name }: { name: string }) =>
    `${name} is on no network, so its invitation can be answered only by file. Join by file instead.`,
  onlyGuestsVouch: 'Only a guest can vouch for others.',
  recordsNotShared: 'Records are shared only within the federation.',
  peerWastes: 'It keeps sending records that we have no use or room for.',
  peerAnswersAmiss: 'It did not answer for the records asked.',
  peerRecordTooLarge: 'It sent a record larger than was listed or is allowed.',
  recordCutShort: 'A record was cut short.',
  peerSentOther: 'It sent another record than the one asked for.',
  relayDoesNotServe: 'The relay in this invitation does not serve its sender. Ask for a new invitation.',
  /** Here and in the next two, `what` is a plural such as linkedAssemblies or requestsToJoin. */
  noneOfThese: ({ what }: { what: string }) => `There are no ${what}. \`assembly status\` shows where things stand.`,
  notOneOfThese: ({ wanted, what, choices }: { wanted: string; what: string; choices: string }) =>
    `"${wanted}" is not one of the ${what}, which are: ${choices}.`,
  sayWhich: ({ what, choices }: { what: string; choices: string }) =>
    `Say which of the ${what} you mean, by name or by fingerprint: ${choices}.`,
  witnessMustBeNew: 'Only a new node can become a witness: one with no members, links or rounds.',
  witnessServesOne: ({ name }: { name: string }) =>
    `A witness serves one federation, through one link. For ${name}, set up another witness in a folder of its own.`,
  theProfile: 'The profile',
  profileUnsigned: 'The profile is not signed by its sender.',
  cannotJoinItself: ({ name }: { name: string }) =>
    `${name} cannot join itself. Give this to the assembly that is to be its child.`,
  joinMakesCycle: ({ child, parent, isReversed }: { child: string; parent: string; isReversed: boolean }) =>
    `${child} cannot join ${parent}, because ${parent} is already below it. That would make a ` +
    `cycle.${isReversed ? ' If one of the two has only moved, reconnect instead.' : ''}`,
  relayNeedsNetwork: 'A relay needs a network, so it cannot be offered offline or by file.',
  notReachableYet: 'Nobody could reach this node yet. Start it, and then invite. With no network, invite by file.',
  wouldBeTooMany: 'The federation would have too many assemblies',
  startAnother: 'Start another one.',
  invitationRefused: ({ name, isUsed }: { name: string; isUsed: boolean }) =>
    `${name} says that this invitation ${isUsed ? 'has already been used' : 'is not one that it knows'}. Ask it for ` +
    'a new one.',
  requestDeclined: ({ name }: { name: string }) => `${name} has declined the request.`,
  tooManyRequests: 'Too many requests are waiting',
  askForInvitation: 'Ask for an invitation.',
  tooManyAttempts: 'Too many attempts to join in one minute',
  tryLaterOrAsk: 'Try again later, or ask for an invitation.',
  fileJoinNeedsInvitation: 'Joining by file takes an invitation, not an address. Ask for one.',
  witnessNotByFile: 'A witness is always online, and does not join by file.',
  invitationIsForRelay: 'That invitation is to use a relay, which needs a network. Ask for another.',
  nobodyToSendTo: 'There is nobody to send a file to. Invite an assembly, or join one, first.',
  linkedAssemblies: 'linked assemblies',
  fileInvitationRefused: ({ name, isUsed }: { name: string; isUsed: boolean }) =>
    `${name ?? 'Its sender'} asks to join with an invitation that ` +
    `${isUsed ? 'has already been used' : 'this assembly does not know'}. To let it in, send it a new one.`,
  fileHoldsNoLink: 'That file asks to join, but holds no link to us.',
  fileFromStranger: 'That file is from an assembly that is not linked with this one. Nothing was taken from it.',
  linkNotStored: ({ name }: { name: string }) => `${name} agreed, but did not store the link. Try again.`,
  witnessNeedsInvitation: 'A witness joins with an invitation, not an address. Ask for one.',
  witnessNeedsUpdate: ({ names }: { names: string }) =>
    `${names} must update the program before this federation can have a witness. Then ask for a new invitation.`,
  planningFailed: ({ reason }: { reason: string }) => `Planning failed: ${reason}.`,
  switchesNeedLaptop: 'Only a laptop that is online can look nearby or ask its router.',
  nodeStuck: ({ reason }: { reason: string }) => `This node cannot go on with its work. ${reason}`,
  startedOffline: 'This node was started offline, so it dials nobody. Go by file instead.',
  ownInvitation: "That is this assembly's own invitation. Send it to the one that is away.",
  askFormerLink: 'Ask one that it was linked with.',
  joinInstead: 'To become its child, join it instead.',
  notInFederation: ({ name, remedy }: { name: string; remedy: string }) =>
    `${name} is not in this assembly's federation. ${remedy}`,
  assemblyAt: ({ address }: { address: string }) => `The assembly at ${address}`,
  seatsInvalid: ({ given, limit }: { given: string; limit: number }) =>
    `An assembly cannot have ${given} seats. Give a whole number from 1 to ${limit}.`,
  nameInvalid: ({ limit }: { limit: number }) => `An assembly needs a name on one line, of 1 to ${limit} characters.`,
  valueUnusable: ({ field }: { field: string }) => `The value of "${field}" is missing or cannot be used.`,
  backupOfOthers: 'That backup is of other assemblies.',
  noAssemblyYet: 'There is no assembly here yet. Create one with `assembly init --name NAME --seats N`.',
  assemblyExists: ({ name }: { name: string }) =>
    `${name} is already here, and was left as it is. Use another --dir for another assembly.`,
  nameBlank: 'An assembly needs a name that is more than spaces.',
  nodeNotRunning: 'The node is not running. Run `assembly start` in another window, and try again.',
  requestsToJoin: 'requests to join',
  parents: 'parents',
  assembliesHere: 'assemblies that run here',
}
