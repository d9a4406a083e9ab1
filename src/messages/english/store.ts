// A store or a backup that cannot be read or written.
export const store = {
  beyondRepair: ({ lost }: { lost: 'key' | 'name and links' }) =>
    `The damaged store's ${lost} cannot be read, so the store cannot be repaired. It has been left as it is. ` +
    '`assembly restore` puts a backup in its place.',
  /** `reason` is one of the clauses here that begin with a small letter. */
  storeDamaged: ({ location, reason }: { location: string; reason: string }) =>
    `The store in ${location} is damaged: ${reason}. Nothing has been erased. \`assembly repair\` saves what is ` +
    'sound, and fetches the rest from the linked assemblies.',
  storeUnwritable: ({ location, isFull, reason }: { location: string; isFull: boolean; reason: string }) =>
    `The store in ${location} cannot be written to${isFull ? ', because the disk is full' : ` (${reason})`}. ` +
    `${isFull ? 'Free some space' : 'Check the disk and its permissions'}, and the node goes on by itself. Then ` +
    'repeat your last change. All the rest is safe, and a backup can still be made.',
  recordsMissing: 'some records are missing',
  diskAltersWrites: 'the disk changes what is written',
  recordNotGenuine: ({ number }: { number: number }) => `record ${number} does not match its id or its signature`,
  valueUnreadable: ({ name }: { name: string }) => `its ${name} is unreadable`,
  valueDamaged: ({ name }: { name: string }) => `its ${name} does not match its checksum`,
  valueMissing: ({ name }: { name: string }) => `its ${name} is missing`,
  stoppedMidway: 'The node stopped before it had finished. Try again.',
  recordDamaged: ({ number }: { number: number }) => `record ${number} is missing, or does not match its checksum`,
  storeNewer: ({ location, version, latest }: { location: string; version: string; latest: number }) =>
    `The store in ${location} has format version ${version}, and this program reads versions up to ${latest}. ` +
    'Update the program. The store has not been changed.',
  versionUnreadable: 'its version is unreadable',
  storeFileMissing: ({ name }: { name: string }) => `the file ${name} is missing`,
  storeFileShort: ({ name }: { name: string }) => `the file ${name} is cut short`,
  storeFileDamaged: ({ name }: { name: string }) => `the file ${name} does not match its checksums`,
  writesMissing: ({ name }: { name: string }) => `the writes before those in ${name} are missing`,
  currentUnreadable: 'the file CURRENT is unreadable',
  manifestMissing: ({ name }: { name: string }) => `the file ${name}, which CURRENT names, is missing`,
  manifestDamaged: ({ name }: { name: string }) => `the file ${name} is cut short, or does not match its checksums`,
  storeCutOff: 'The browser has cut this page off from its stored data. Reload the page, and repeat your last change.',
  storeLocked: ({ folder }: { folder: string }) =>
    `Another process is using ${folder}. Stop it, or give another --dir.`,
  storeDenied: ({ folder }: { folder: string }) =>
    `The store in ${folder} cannot be read. Another program may be holding its files. If not, check who owns them.`,
  storeFileUnreadable: ({ reason }: { reason: string }) => `a file cannot be read (${reason})`,
  folderUnusable: ({ folder, reason }: { folder: string; reason: string }) =>
    `${folder} cannot be used as a node's folder (${reason}). Give another --dir.`,
  switchNotSaved: ({ folder, reason }: { folder: string; reason: string }) =>
    `The switch could not be saved in ${folder}: ${reason}.`,
  passphraseTooShort: ({ least }: { least: number }) =>
    `A backup holds the assembly's key and its members, so its passphrase needs at least ${least} characters.`,
  /** `fault` is one of the texts about a backup that have no full stop. */
  nothingRestored: ({ fault }: { fault: string }) => `${fault}. Nothing was restored.`,
  passphraseWrong: 'The passphrase is wrong, or the backup is damaged',
  backupCutShort: 'The backup is damaged or cut short',
  backupDamaged: 'The backup is damaged',
  notABackup: 'This is not a backup. One is made by `assembly backup`.',
  backupNewer:
    'The backup was made by a newer version of this program, or its first line is damaged. Update the program.',
  backupNeedsRoom: 'This backup also holds a joint assembly, for which there is no room here',
  backupTooLarge:
    'The backup is over 256 MiB, which is too large for one answer. The command line and the dashboard of a laptop ' +
    'have no such limit.',
  profileMissing: 'its own profile is missing',
}
