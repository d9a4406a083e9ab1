// What neighbours read: the sign-up form, the poster, and the message to those who were drawn.
import { formatNumber, isolated } from '../common.js'

export const formTexts = {
  title: (assembly: string): string => `Sign up for ${isolated(assembly)}`,
  lead: 'Its members are drawn by lot from those who sign up. If you are drawn, you can still say no.',
  language: 'Language',
  name: 'Your name',
  contact: 'How can we reach you? One way is enough.',
  email: 'Email address',
  phone: 'Phone number',
  address: 'Postal address',
  optional: (question: string): string => `${isolated(question)} (optional)`,
  choose: 'Choose an answer',
  privacy: 'What is kept, and who may see it',
  kept: 'What you enter here is kept on the organiser’s computer, with today’s date and your language. The organiser can see all of it.',
  passedOn:
    'If you are drawn for a joint assembly too, its organiser gets your name, email address and phone number, but not your postal address or your other answers.',
  recognised:
    'Another assembly in the same draw can find out that you take part, if it knows your email address or phone number.',
  published: 'The draw is published without names. You are named in public only if you agree to it later.',
  erased: 'You can ask the organiser to erase your details at any time.',
  unencrypted: 'This page is not encrypted, so others on the same network might read what you send.',
  organiser: (organiser: string): string => `Organiser: ${isolated(organiser)}`,
  submit: 'Sign me up',
  correct: 'You are not signed up yet. Please correct what is marked below.',
  faults: {
    missing: 'Please fill this in.',
    noContact: 'Please give at least one way to reach you.',
    notEmail: 'This is not a whole email address. Correct it, or leave it empty.',
    notPhone: 'This is not a whole phone number. Correct it, or leave it empty.',
    notOffered: 'Please choose one of these answers.',
  },
  tooLong: (limit: number): string => `Please use at most ${formatNumber(limit)} characters.`,
  busy: 'You are not signed up yet, because many forms were sent just now. Please send it again in ten minutes.',
  failed:
    'You are not signed up yet, because it could not be saved. Please send it again later, or tell the organiser.',
  thanks: 'Thank you',
  sent: 'The organiser will look at your sign-up. If you are drawn, they will get in touch. There is no need to send it again.',
  another: 'Sign up someone else',
  back: 'Back to the form',
  refusals: {
    closed: { title: 'Sign-up is closed', body: 'Ask the organiser whether it will open again.' },
    full: { title: 'Too many sign-ups are waiting', body: 'Please try again later, or tell the organiser.' },
    unknown: {
      title: 'This link does not work',
      body: 'Check that you have all of it, or ask the organiser for a new one.',
    },
    unavailable: { title: 'The form is not available just now', body: 'Please try again later.' },
    unreadable: {
      title: 'That could not be read',
      body: 'It was too long or incomplete, so you are not signed up yet.',
    },
  },
}

export const posterTexts = {
  title: 'Have a say. Put your name in the draw.',
  lead: 'The members of this assembly are drawn by lot from those who sign up. If you are drawn, you can still say no.',
  scan: 'Scan this with your phone’s camera',
  qr: 'QR code of the sign-up link',
  type: 'Or type this into a browser:',
  nearby: 'Your phone must be on the same Wi-Fi as the organiser’s computer.',
}

// A word in braces is filled in, and stays as it is in every language. A line with nothing to fill in is left out.
export const letterTexts = {
  subject: 'You have been drawn for {assembly}',
  body: [
    'Dear {name},',
    'You have been drawn by lot to sit in {assembly}. The term runs until {until}.',
    'You have also been drawn for {above}.',
    'Please tell us whether you accept, and whether we may name you in public. If you decline, someone else is drawn in your place.',
    'With your receipt you can check the draw yourself. Keep it private: {receipt}',
    'Best wishes,\n{assembly}\n{organiser}',
  ].join('\n\n'),
  title: (assembly: string): string => `Letters from ${isolated(assembly)}`,
  qr: 'QR code of your receipt',
  scan: 'Scan this to check the draw.',
}
