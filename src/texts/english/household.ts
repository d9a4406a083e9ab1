import { isolated } from './common.js'

export const householdTexts = {
  switchTo: (name: string): string => `Switch to ${isolated(name)}`,
  federate: 'Form a joint assembly',
  federateLead:
    'A new assembly, drawn from this one and from those that you then invite to it. Each keeps its own roster and ' +
    'seats, and is asked before each draw. It runs on this laptop.',
  forming: 'Forming it…',
  program: 'This program',
  programLead:
    'A bookmark of this page goes on working. If someone else has seen the address that opened it, renew the token.',
  renew: 'Renew the token',
  renewed: 'The old address no longer works. This browser has the new one.',
  quit: 'Quit',
  confirmQuit: {
    title: 'Quit the program?',
    body: 'Nothing is lost. Until it is started again, the other assemblies cannot reach the ones that run here.',
  },
}
