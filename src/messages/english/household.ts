// Several assemblies on one device, their links, and starting the node.
type Name = { name: string }

export const household = {
  householdAsInvalid: 'The value of "as" must be the name of an assembly.',
  householdStopped: 'The node is not running. Run `assembly start` first, and try again.',
  householdWitnessHosts: 'A witness hosts no joint assembly. Form it on the device of one of the assemblies.',
  householdNameTaken: ({ name }: Name) =>
    `There is already an assembly called ${name}. Give the joint one a name of its own.`,
  householdFormedBefore: ({ name, seats }: Name & { seats: number }) =>
    `${name} already runs here, and its number of seats is ${seats}. Change that in its own settings, or choose another name.`,
  householdAlreadyHere: ({ name }: Name) =>
    `${name} is already here, and was left as it is. Use another --dir for another assembly.`,
  householdElsewhere: ({ name }: Name) =>
    `${name} is run by another program, so this copy of it signs nothing. Ask the organiser who hosts it.`,
  householdHostsNone: 'No joint assembly runs here, so there is none to hand over.',
  householdNoHeir: ({ name }: Name) =>
    `Nobody could take ${name} over yet. Another assembly must first join it, with an up-to-date program.`,
  householdRoundOpen: ({ name }: Name) =>
    `${name} cannot be handed over while a round is open. Finish the round or give it up, and try again.`,
  householdIsKeeper: ({ name }: Name) =>
    `${name} helps to make the random numbers of this term, so it must stay where it is. First draw again, with its host doing that in its place.`,
  householdTooLarge: ({ name }: Name) =>
    `The records of ${name} are too many for one file, so it stays here. To move this whole program, use a backup.`,
  householdPromised: ({ name, to }: Name & { to: string }) =>
    `${name} has already been handed to ${to}, and that cannot be undone. Once they have it, they can hand it on.`,
  householdFileFaulty: 'That file should hand over a joint assembly, but it is faulty. Nothing was taken from it.',
  householdFileForeign: 'That file hands over an assembly that this one is not linked with. Nothing was taken from it.',
  householdFileOld: ({ name }: Name) =>
    `That file is out of date: ${name} has since been handed to another host. Nothing was taken from it.`,
}
