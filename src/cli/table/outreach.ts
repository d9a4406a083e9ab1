// Signing up, telling and answering.
import { answerStatuses } from '../../node/store/outreach.js'
import { csvFile, option, type Row, required } from './row.js'
import { seconds, several } from './values.js'

const language = option('--language <tag>', 'such as en or de (default: en)')
const only = option('--status <status>', 'only those who have this status').choices(answerStatuses)

export const signUp: Row = {
  usage: 'sign-up',
  does: 'let people sign up on their phones, and approve them',
  subcommands: [
    {
      usage: 'open',
      does: 'open the form or change it, and print its link',
      options: [
        option('--intro <text>', 'what the form and the poster say first'),
        option('--organiser <text>', 'who you are, and how to reach you'),
        option('--address', 'also ask for a postal address'),
        option('--no-address', 'do not'),
        option(
          '--question <text>',
          'one of your own; "Age=under 30|30 or over" offers choices, and a * in front requires an answer. May be repeated, and replaces the earlier ones',
          several,
        ),
        option('--clear-questions', 'ask none of your own'),
        option('--new-link', 'make the old link and posters stop working'),
      ],
      runs: ['sign-up', 'open'],
    },
    { usage: 'close', does: 'take no more entries; those who wait stay', runs: ['sign-up', 'close'] },
    {
      usage: 'poster',
      does: 'write a poster with a QR code, to print from a browser',
      options: [required('--out <file>', 'the HTML file'), language, option('--link <url>', 'which of several links')],
      runs: ['sign-up', 'poster'],
    },
    { usage: 'list', does: 'show who waits for approval, and likely doubles', runs: ['sign-up', 'list'] },
    {
      usage: 'approve [entries...]',
      does: 'put them on the roster',
      options: [option('--all', 'all but likely doubles')],
      runs: ['sign-up', 'approve'],
    },
    {
      usage: 'reject [entries...]',
      does: 'erase their entries',
      options: [option('--all', 'everyone who waits')],
      runs: ['sign-up', 'reject'],
    },
  ],
}

export const answer: Row = {
  usage: 'answer <people...>',
  does: 'note what sitting members have said; one who declines is replaced at once',
  options: [
    option('--status <status>', 'declined cannot be undone').choices(answerStatuses),
    option('--note <text>', 'for your own use; "" erases it'),
    option('--named', 'they agree to be named in the public notice'),
    option('--no-named', 'they do not'),
    option('--wait', 'return when the replacement is drawn'),
    option('--timeout <seconds>', 'with --wait, stop waiting after this long', seconds),
  ],
}

export const message: Row = {
  usage: 'message',
  does: 'write to those who were drawn; nothing is sent from here',
  subcommands: [
    {
      usage: 'edit',
      does: 'show the message, or change it; "" brings back a default',
      options: [
        option('--subject <text>', 'its subject'),
        option('--body <text>', 'its text, with {name} and the like to fill in'),
        option('--body-file <file>', 'the same, from a file in UTF-8'),
        option('--address <text>', 'the postal address, such as "{Street}\\n{Postcode} {Town}"'),
        language,
      ],
      runs: ['message', 'edit'],
    },
    {
      usage: 'links [people...]',
      does: "each person's message, as a mail, SMS and chat link",
      options: [only, language],
      runs: ['message', 'links'],
    },
    {
      usage: 'letters [people...]',
      does: 'write letters, to print from a browser',
      options: [required('--out <file>', 'the HTML file'), only, language],
      runs: ['message', 'letters'],
    },
    {
      usage: 'merge [people...]',
      does: 'a CSV for a mail merge',
      options: [csvFile, only, language],
      runs: ['message', 'merge'],
    },
  ],
}
