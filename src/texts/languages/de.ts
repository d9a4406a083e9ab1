// German. Model-written, from the English.
import type { Messages } from '../../messages/saying.js'
import { formatsFor, isolated } from '../formats.js'
import type { Texts } from './en.js'

const formats = formatsFor('de-DE', (count) => `${count} weitere`)
const { formatNumber, formatPercent, formatDate, plural, listOf, allOf, anyOf } = formats

const counted = (count: number, one: string, many: string): string =>
  plural(count, { one: `# ${one}`, other: `# ${many}` })
const personen = (count: number): string => counted(count, 'Person', 'Personen')
const sitze = (count: number): string => counted(count, 'Sitz', 'Sitze')
const versammlungen = (count: number): string => counted(count, 'Versammlung', 'Versammlungen')
const nachlosungen = (count: number): string => counted(count, 'Nachlosung', 'Nachlosungen')

const product: Texts['product'] = {
  name: 'Federated Assemblies',
  shortName: 'Assemblies',
  description: 'Einen Bürgerrat auslosen, und zwar so, dass alle es nachprüfen können.',
  needsScripts: 'Diese Seite braucht JavaScript. Schalten Sie es ein und laden Sie die Seite neu.',
  tooOld:
    'Dieser Browser ist für diese Seite zu alt. Aktualisieren Sie ihn oder nehmen Sie einen anderen: Safari 16.4 (auf dem iPhone iOS 16.4), Chrome oder Edge 111, Firefox 119 oder neuer.',
  direction: 'ltr',
}

const languageTexts: Texts['languageTexts'] = {
  label: 'Sprache',
  modelWritten:
    'Die Übersetzungen aus dem Englischen sind von einem Sprachmodell geschrieben und können Fehler enthalten.',
}

const problemTexts: Texts['problemTexts'] = {
  notLoaded:
    'Ein Teil dieser Seite ließ sich nicht laden. Prüfen Sie Ihre Verbindung, laden Sie die Seite neu und versuchen Sie es noch einmal.',
  unexpected: (reason) =>
    `Etwas ist schiefgegangen (${reason}). Laden Sie die Seite neu und versuchen Sie es noch einmal.`,
}

const words: Texts['words'] = {
  cancel: 'Abbrechen',
  close: 'Schließen',
  stop: 'Anhalten',
  stopped: 'Angehalten.',
  loading: 'Wird geladen…',
  copy: 'Kopieren',
  copied: 'Kopiert.',
  copyByHand: 'Der Text ist markiert. Kopieren Sie ihn jetzt mit der Tastatur oder über das Menü.',
  showMore: 'Mehr anzeigen',
  nameless: 'Name noch nicht erhalten',
  someone: 'eine Person, deren Name hier nicht bekannt ist',
  showing: (shown, all) => `${formatNumber(shown)} von ${formatNumber(all)} angezeigt`,
  forExcel: (action) => `${action} (Excel)`,
  actionOn: (action, name) => `${action}: ${isolated(name)}`,
}

const fileTexts: Texts['fileTexts'] = {
  choose: 'Datei auswählen oder hier ablegen',
  chosen: (name) => `${name} (andere auswählen)`,
}

const navTexts: Texts['navTexts'] = {
  main: 'Seiten',
  needsYou: 'wartet auf Sie',
  start: 'Versammlung einrichten',
  routes: {
    overview: 'Übersicht',
    members: 'Mitglieder',
    links: 'Verbindungen',
    round: 'Runde',
    result: 'Ergebnis',
    settings: 'Einstellungen',
    audit: 'Auslosung prüfen',
    draw: 'Aus einer Tabelle auslosen',
  },
}

const deviceTexts: Texts['deviceTexts'] = {
  opening: 'Wird geöffnet…',
  cannotOpen: 'Die Versammlung lässt sich nicht öffnen',
  needsStorage:
    'Diese Seite speichert Ihre Versammlung im Browser. Ein privates Fenster erlaubt das möglicherweise nicht.',
  reload: 'Erneut versuchen',
  stopped:
    'Das Programm auf diesem Laptop antwortet nicht. Öffnen Sie Federated Assemblies erneut oder führen Sie „assembly start“ aus.',
  wrongToken:
    'Diese Adresse ist unvollständig oder veraltet. Öffnen Sie Federated Assemblies erneut oder führen Sie „assembly open“ aus.',
  elsewhere: 'Diese Versammlung ist in einem anderen Tab geöffnet',
  elsewhereWhy: 'Es kann immer nur ein Tab für sie handeln. Wechseln Sie zum anderen Tab oder holen Sie sie hierher.',
  useHere: 'Hier verwenden',
  proof: (charge) =>
    `Es gibt einen Beweis für Betrug. ${charge} Sagen Sie es den anderen Organisationsteams. Jede Prüfung wird es zeigen.`,
}

const welcomeTexts: Texts['welcomeTexts'] = {
  title: 'Versammlung einrichten',
  lead: 'Eine Versammlung besteht aus einigen ausgelosten Menschen, die für eine Gemeinschaft beraten. Versammlungen können sich zusammenschließen und aus ihren Mitgliedern eine größere auslosen.',
  create: 'Eine neue Versammlung',
  keptApart:
    'Hat sich diese Seite in einer Chat- oder Mail-App geöffnet? Öffnen Sie sie zuerst in Ihrem üblichen Browser, sonst finden Sie die Versammlung vielleicht nicht wieder. Auf dem iPhone speichert auch ein Symbol auf dem Home-Bildschirm seine Daten getrennt von Safari. Wenn Sie eines möchten, legen Sie es zuerst an und richten Sie die Versammlung dort ein.',
  keptIn: {
    laptop: 'Sie wird auf diesem Laptop gespeichert, ebenso Ihre Mitgliederliste.',
    browser: 'Sie wird in diesem Browser gespeichert, ebenso Ihre Mitgliederliste.',
  },
  name: { label: 'Name', hint: 'Die anderen Versammlungen sehen ihn.' },
  seats: { label: 'Sitze', hint: 'So viele Personen werden ausgelost. Sie können das später ändern.' },
  submit: 'Versammlung anlegen',
  submitAndJoin: 'Anlegen und beitreten',
  waiting: 'Wird eingerichtet…',
  restore: 'Stattdessen eine Sicherung wiederherstellen',
  invited: {
    child: (name) => `${isolated(name)} lädt Sie zum Beitritt ein. Richten Sie zuerst Ihre eigene Versammlung ein.`,
    relay: (name) =>
      `${isolated(name)} bietet an, Nachrichten für Sie weiterzuleiten. Richten Sie zuerst Ihre eigene Versammlung ein.`,
  },
  tools: 'Ohne Versammlung',
  toolHints: {
    draw: 'Für ein Organisationsteam, das alle Personen in einer Datei hat.',
    audit: 'Für alle, die das Protokoll einer Auslosung bekommen haben.',
  },
}

const backupTexts: Texts['backupTexts'] = {
  title: 'Sicherung',
  lead: 'Eine verschlüsselte Datei mit Schlüssel, Mitgliedern, Verbindungen und Runden dieser Versammlung. Bewahren Sie sie auf einem anderen Gerät auf.',
  passphrase: 'Passphrase',
  hint: 'Mindestens 8 Zeichen. Ohne sie kann niemand die Sicherung öffnen, auch Sie nicht.',
  again: 'Passphrase wiederholen',
  differ: 'Die beiden Passphrasen sind verschieden. Geben Sie sie noch einmal ein.',
  submit: 'Sicherung herunterladen',
  waiting: 'Wird verschlüsselt…',
  saved: 'Die Sicherung wurde heruntergeladen.',
  file: 'Sicherungsdatei',
  onlyOne:
    'Stellen Sie sie nur wieder her, wenn das ursprüngliche Gerät verloren oder gelöscht ist. Eine Versammlung darf nur an einem Ort laufen.',
  chooseFirst: 'Wählen Sie zuerst die Sicherungsdatei aus.',
  restore: 'Wiederherstellen',
  restoring: 'Sicherung wird geöffnet…',
}

const repairTexts: Texts['repairTexts'] = {
  title: 'Gespeicherte Daten',
  lead: 'Prüft alles, was hier gespeichert ist. Beschädigtes wird beiseitegelegt und von den verbundenen Versammlungen neu geholt.',
  damaged: 'Die gespeicherten Daten sind beschädigt',
  submit: 'Prüfen und reparieren',
  waiting: 'Prüfung läuft, die verbundenen Versammlungen werden gefragt…',
  sound: 'Die gespeicherten Daten sind in Ordnung.',
  repaired: (hasRoster) =>
    `Repariert. ${hasRoster ? 'Die Mitgliederliste wurde gerettet. Erstellen Sie eine Sicherung.' : 'Laden Sie die Mitgliederliste erneut.'}`,
  lastResort: 'Wenn beides nicht hilft',
}

const settingsTexts: Texts['settingsTexts'] = {
  title: 'Einstellungen',
  assembly: 'Name und Sitze',
  assemblyLead: 'Eine Änderung gilt ab der nächsten Runde.',
  save: 'Speichern',
  saved: 'Gespeichert.',
  phones: 'Die Seite für Handys',
  phonesLead:
    'Dieser Laptop kann Handys in seinem Netzwerk eine Seite anbieten, auf der sie eigene Versammlungen führen. Von dieser Versammlung zeigt jene Seite nichts.',
  phonesAt: (pages) => (pages.length > 0 ? `Handys finden sie unter ${listOf(pages)}` : 'Sie ist ausgeschaltet.'),
  browser: 'Dieser Browser',
  browserLead: (host) =>
    `Die Versammlung ist hier unter der Adresse ${host} gespeichert. Unter einer anderen Adresse oder in einem anderen Browser müssen Sie eine Sicherung wiederherstellen.`,
  isKept: 'Der Browser hat zugesagt, sie nicht zu löschen, um Platz zu schaffen.',
  mayBeCleared: 'Der Browser kann sie löschen, um Platz zu schaffen. Bewahren Sie deshalb eine Sicherung auf.',
  erase: 'Diese Versammlung löschen',
  confirmErase: {
    title: 'Diese Versammlung löschen?',
    body: 'Schlüssel, Mitglieder und Runden werden aus diesem Browser entfernt. Nur eine Sicherung kann sie zurückbringen.',
  },
  addresses: 'Netzwerkadressen',
  addressesLead: 'Mit einer davon kann eine andere Versammlung Sie um Beitritt bitten. Eine Einladung ist einfacher.',
  noAddress: 'Es gibt noch keine. Dieses Gerät bekommt eine über den Laptop, dessen Einladung es annimmt.',
}

const guaranteeTexts: Texts['guaranteeTexts'] = {
  given: ({ chances, floors }) => {
    const chance = {
      exact: 'Alle hatten genau die gleiche Chance.',
      'within-1e-9': 'Alle hatten die gleiche Chance.',
      approximate: 'Die Chancen waren nur ungefähr gleich.',
    }[chances]
    const floor = {
      all: 'Jeder Gruppe war ihr abgerundeter Anteil an den Sitzen sicher.',
      'minus-one': 'Eine Gruppe konnte einen Sitz weniger bekommen als ihren abgerundeten Anteil.',
      none: 'Keiner Gruppe war ihr Anteil an den Sitzen sicher.',
    }[floors]
    return `${chance} ${floor}`
  },
}

const shareTexts: Texts['shareTexts'] = {
  direct: 'Eigene Mitglieder',
  seats: sitze,
  due: (quota) => `fairer Anteil ${formatNumber(quota)}`,
  sure: (floor) => `${formatNumber(floor)} sicher`,
  key: 'Der Balken zeigt die besetzten Sitze, die Markierung den fairen Anteil nach der Größe der Gruppe.',
  overlap: 'Wer zu mehreren dieser Gruppen gehört, hat einen Sitz, zählt aber in jedem ihrer Balken mit.',
  overlapSum: (bars, seated) =>
    `Deshalb ergeben die Balken zusammen ${formatNumber(bars)} und nicht ${formatNumber(seated)}.`,
}

const signed = (growth: number): string => `${growth > 0 ? '+' : '−'}${formatNumber(Math.abs(growth))}`

const mapTexts: Texts['mapTexts'] = {
  title: 'Der Verbund',
  lead: 'Eine gemeinsame Versammlung wird unter denen ausgelost, die in den angeschlossenen Versammlungen einen Sitz haben. Wählen Sie eine Versammlung, um mehr zu sehen.',
  ours: 'Diese Versammlung',
  you: 'Sie',
  connected: 'Erreichbar',
  away: 'Abwesend',
  shares: 'Sitze und faire Anteile',
  notDrawn: 'Eine Runde zählt ihre Personen und berechnet den Anteil jeder angeschlossenen Versammlung.',
  find: 'Versammlung suchen',
  facts: {
    name: 'Versammlung',
    seats: 'Sitze',
    vacancies: 'Aufgegebene Sitze',
    population: 'Personen',
    odds: 'Chance auf einen Sitz',
    members: 'Eigene Liste',
    overlap: 'Überschneidung',
    parents: 'Gehört zu',
    children: 'Angeschlossen',
    fingerprint: 'Fingerabdruck',
  },
  people: personen,
  seats: sitze,
  seatsWith: (seats, vacant) => formatNumber(seats) + (vacant > 0 ? `, davon ${formatNumber(vacant)} frei` : ''),
  rosterWith: (members, growth) => personen(members) + (growth ? ` (${signed(growth)} seit der letzten Runde)` : ''),
  growthMark: (growth) => `${signed(growth)} auf der Liste`,
  overlap: (memberships) =>
    memberships > 0
      ? `Manche gehören zu mehr als einer Gruppe. Das ergibt ${counted(memberships, 'zusätzliche Mitgliedschaft', 'zusätzliche Mitgliedschaften')}. Jede Person hat nur eine Chance.`
      : 'Niemand gehört zu mehr als einer Gruppe.',
  all: (count) => plural(count, { one: '# Versammlung', other: 'Alle # Versammlungen' }),
  noneFound: (search) => `Kein Name enthält „${search}“. Versuchen Sie es mit weniger Buchstaben.`,
  partial: (shown, all) =>
    `Die Karte zeigt ${formatNumber(shown)} von ${formatNumber(all)} Versammlungen: die gewählte, die darüber und die größten, die ihr angeschlossen sind. In der Liste unten stehen alle.`,
}

const overviewTexts: Texts['overviewTexts'] = {
  title: 'Übersicht',
  tiles: {
    seats: 'Sitze',
    population: 'Personen',
    members: 'Auf der Liste',
    assemblies: 'Versammlungen',
    until: 'Amtszeit bis',
    notDrawn: 'Noch nicht ausgelost',
  },
  steps: {
    consent: (convener) => ({
      text: `${isolated(convener)} hat eine Runde gestartet, die auf Ihre Zustimmung wartet.`,
      link: 'Ansehen',
    }),
    consentAgain: { text: 'In der Runde ist etwas bekannt geworden, und Sie werden erneut gefragt.', link: 'Ansehen' },
    open: (awaited) => ({ text: `Eine Runde läuft und wartet auf ${listOf(awaited)}.`, link: 'Verfolgen' }),
    stopped: { text: 'Die letzte Runde wurde vor der Auslosung aufgegeben.', link: 'Grund ansehen' },
    requests: (names) => ({ text: `Um Beitritt gebeten: ${listOf(names)}.`, link: 'Antworten' }),
    roster: {
      text: 'Fügen Sie Ihre Mitglieder hinzu. Eine Versammlung, die nur andere zusammenführt, braucht keine.',
      link: 'Mitglieder hinzufügen',
    },
    link: {
      text: 'Um gemeinsam auszulosen, laden Sie eine andere Versammlung ein oder treten Sie einer bei. Sie können auch allein auslosen.',
      link: 'Einladen oder beitreten',
    },
    convene: {
      text: 'Wenn alle ihre Mitglieder hinzugefügt haben und beigetreten sind, starten Sie eine Runde.',
      link: 'Runde starten',
    },
    ended: (until) => ({ text: `Die Amtszeit endete am ${formatDate(until)}.`, link: 'Neu auslosen' }),
    vacant: (seats) => ({ text: `Im Verbund frei: ${sitze(seats)}.`, link: 'Nachbesetzen' }),
    vacantHere: (seats) => ({ text: `In dieser Versammlung frei: ${sitze(seats)}.`, link: 'Ausgeschiedene ansehen' }),
    replacing: (names) => ({ text: `In ${listOf(names)} läuft eine Nachlosung.`, link: 'Sehen, wer noch fehlt' }),
    vacantElsewhere: (names) => ({
      text: `In ${listOf(names)} sind Sitze frei. Eine Versammlung kann ihre eigenen Mitglieder nachlosen, oder eine Runde besetzt alle Sitze.`,
      link: 'Nachbesetzen',
    }),
    newcomers: { text: 'Seit der letzten Runde sind Versammlungen beigetreten.', link: 'Deren Sitze besetzen' },
    away: (names) => ({
      text: `Gerade abwesend: ${listOf(names)}. Wer zurückkommt, holt alles von selbst nach.`,
      link: 'Verbindungen ansehen',
    }),
    backup: {
      text: 'Ein Browser kann löschen, was er speichert. Bewahren Sie eine Sicherung dieser Versammlung auf.',
      link: 'Sichern',
    },
  },
  catchingUp: (names) =>
    names.length > 0
      ? `Diese Versammlung holt gerade auf. Sie nimmt wieder teil, sobald sie von ${listOf(names)} gehört hat.`
      : 'Diese Versammlung nimmt wieder teil, sobald ihre Mitgliederliste geladen ist.',
  keepRoster: 'Mit dieser Liste fortfahren',
  confirmKeepRoster: {
    title: 'Mit der Mitgliederliste fortfahren, wie sie ist?',
    body: 'Wer darauf fehlt, kann nicht mehr ausgelost werden, auch nicht als Ersatz.',
  },
  resume: 'Ohne sie weitermachen',
  confirmResume: {
    title: 'Weitermachen, ohne von ihnen zu hören?',
    body: 'Tun Sie das nur, wenn sie endgültig weg sind. Hat diese Versammlung nach der Sicherung an einer Runde teilgenommen, könnte sie sich jetzt selbst widersprechen, und das sähe aus wie Betrug.',
  },
}

const householdTexts: Texts['householdTexts'] = {
  switchTo: (name) => `Zu ${isolated(name)} wechseln`,
  federate: 'Gemeinsame Versammlung gründen',
  federateAnother: 'Weitere gemeinsame Versammlung gründen',
  federateLead:
    'Sie wird aus Ihrer Versammlung und aus denen der Gemeinschaften ausgelost, die Sie einladen. Sie läuft auf diesem Gerät.',
  name: { label: 'Name der gemeinsamen Versammlung' },
  seats: { label: 'Zahl ihrer Sitze', hint: 'Am besten nicht mehr, als die kleinste angeschlossene Versammlung hat.' },
  forming: 'Wird gegründet…',
  hosted: (name) => `${isolated(name)}, Ihre gemeinsame Versammlung`,
  hostedLead: 'Sie läuft auf diesem Gerät und stimmt einer Auslosung zu, wenn Sie es tun.',
  fingerprint: 'Deren Fingerabdruck',
  members: (names) => `Angeschlossene Versammlungen: ${names}.`,
  invite: 'Gemeinschaft einladen',
  joined: (name) => `${isolated(name)} ist beigetreten.`,
  toDraw: 'Zur Auslosung',
  runBy: (host) => `Läuft auf dem Gerät von ${isolated(host)}`,
  messageLabel: 'Nachricht zum Verschicken',
  message: (from, joint) =>
    `${from} lädt Sie ein, der gemeinsamen Versammlung ${joint} beizutreten. Um anzunehmen, öffnen Sie Federated Assemblies und fügen Sie diese ganze Nachricht auf der Seite „Verbindungen“ ein.`,
  messageLink: 'Auf einem Handy öffnen Sie stattdessen diesen Link.',
  meaning:
    'Mit dem Beitritt bekommen einige der für Ihre Versammlung Ausgelosten auch einen Sitz in der gemeinsamen. Deren Organisationsteam erhält die Namen und Kontaktdaten dieser Personen und von niemandem sonst. Sie behalten Ihre eigene Liste und Ihre Sitze, werden vor jeder Auslosung gefragt und können austreten.',
  share: 'Teilen',
  handOver: 'An andere Gastgeber übergeben',
  handOverLead:
    'Sie zieht auf das Gerät eines anderen Organisationsteams um, in einer Datei, die nur dieses öffnen kann.',
  heir: 'Neue gastgebende Versammlung',
  handOverNow: 'Übergeben',
  confirmHandOver: (name, to) => ({
    title: `${isolated(name)} an ${isolated(to)} übergeben?`,
    body: 'Sie hört hier sofort auf zu laufen, und bis die andere Seite die Datei öffnet, kann nichts ausgelost werden. Nur die andere Seite kann sie zurückgeben.',
  }),
  handedOver: (name, to) =>
    `${isolated(name)} hat dieses Gerät verlassen. Sie läuft wieder, sobald ${isolated(to)} die Datei auf der Seite „Verbindungen“ öffnet.`,
  fileAgain: 'Datei erneut erstellen',
  takenOver: (name) => `${isolated(name)} läuft jetzt auf diesem Gerät. Erstellen Sie eine neue Sicherung.`,
  inBackup: (names) => `Sie enthält alle, die auf diesem Gerät laufen: ${names}.`,
  program: 'Dieses Programm',
  programLead:
    'Ein Lesezeichen auf diese Seite funktioniert auch später. Hat jemand anderes die Adresse gesehen, mit der sie geöffnet wurde, erneuern Sie die Adresse.',
  renew: 'Adresse erneuern',
  renewed: 'Die alte Adresse funktioniert nicht mehr. Dieser Browser hat die neue.',
  quit: 'Beenden',
  confirmQuit: {
    title: 'Das Programm beenden?',
    body: 'Nichts geht verloren. Bis zum nächsten Start können die anderen Versammlungen die hier laufenden nicht erreichen.',
  },
}

const linkTexts: Texts['linkTexts'] = {
  title: 'Verbindungen',
  lead: 'Eine gemeinsame Versammlung wird unter denen ausgelost, die in den angeschlossenen Versammlungen einen Sitz haben. Ihre kann das eine, das andere oder beides sein.',
  requests: 'Beitrittsanfragen',
  requestsLead:
    'Lassen Sie sich vom anderen Organisationsteam den Fingerabdruck vorlesen, bevor Sie annehmen. Den Namen kann man frei wählen.',
  accept: 'Annehmen',
  decline: 'Ablehnen',
  linked: 'Ihre Verbindungen',
  none: 'Es gibt noch keine. Laden Sie eine andere Versammlung ein oder treten Sie einer bei.',
  compare: 'Um sicher zu sein, wer wer ist, lesen Sie einander die Fingerabdrücke vor, persönlich oder am Telefon.',
  ours: 'Ihr Fingerabdruck',
  roles: {
    parent: 'Gemeinsame Versammlung',
    child: 'Angeschlossene Versammlung',
    witness: 'Zeuge',
    pending: 'Antwort steht aus',
  },
  leave: 'Austreten',
  unlink: 'Trennen',
  confirmLeave: (name, losses) => ({
    title: `Die Verbindung mit ${isolated(name)} beenden?`,
    body: [
      ...(losses.length > 0 ? ['Das würde bei der nächsten Nachbesetzung Sitze kosten.', ...losses] : []),
      'Wer jetzt einen Sitz hat, behält ihn bis zur nächsten Runde. Für eine erneute Verbindung brauchen Sie eine neue Einladung.',
    ].join(' '),
  }),
  left: (name, told) =>
    `Die Verbindung mit ${isolated(name)} ist beendet.${told ? '' : ' Die andere Seite erfährt es, sobald sie zurück ist.'}`,
}

const inviteTexts: Texts['inviteTexts'] = {
  title: 'Versammlung zum Beitritt einladen',
  lead: 'Wer annimmt, schließt sich dieser Versammlung an. Sie wird dann auch unter dessen Leuten ausgelost. Eine Einladung gilt einmal, und nur während diese Versammlung online ist.',
  unreachable:
    'Andere können dieses Gerät noch nicht erreichen. Nehmen Sie zuerst die Einladung eines Laptops an, der dann Nachrichten für Sie weiterleitet.',
  make: 'Einladung erstellen',
  offline: 'Dieser Laptop ist offline. Die andere Versammlung antwortet deshalb mit einer Datei.',
  makeByFile: 'Per Datei einladen',
  reach: {
    network:
      'Sie enthält nur private Adressen und funktioniert daher nur in diesem Netzwerk. Ist jemand weiter weg, öffnen Sie unter „Gefunden werden“ einen Port und laden Sie erneut ein, oder der Beitritt erfolgt per Datei.',
    machine:
      'Sie enthält nur private Adressen, die nur auf diesem Gerät funktionieren. Von jedem anderen aus ist der Beitritt per Datei möglich.',
    file: 'Die Antwort kommt als Datei, die Sie unter „Per Datei“ öffnen.',
  },
  another: 'Weitere erstellen',
  made: 'Zeigen Sie dies dem Organisationsteam der anderen Versammlung oder schicken Sie es ihm vertraulich.',
  madeRelay:
    'Geben Sie dies dem Organisationsteam eines Handys, dessen Nachrichten Sie weiterleiten sollen. Eine Verbindung entsteht dadurch nicht.',
  qr: 'Die Einladung als QR-Code',
  link: 'Einladungslink',
  code: 'Einladung',
  network: { label: 'Adresse dieses Laptops', hint: 'Wählen Sie die Adresse im Netzwerk des Handys.' },
  forPhones:
    'Um ein Handy per QR-Code einzuladen, muss dieser Laptop den Handys in seinem Netzwerk ihre Seite anbieten.',
  servePhones: 'Seite für Handys einschalten',
  stopPhones: 'Seite für Handys ausschalten',
  witness: 'Zeugen einladen',
  witnessLead:
    'Ein Zeuge ist ein Computer, der immer läuft und keine Sitze hat. Er leitet Nachrichten weiter und bewahrt sie für Geräte im Ruhezustand auf. Bitten Sie zuerst die Person, die ihn betreibt, um seine Einladung und fügen Sie diese unter „Einer Versammlung beitreten“ ein. Schicken Sie ihr dann Ihre.',
  makeWitness: 'Einladung für ihn erstellen',
  relay: 'Nur Nachrichten weiterleiten',
  relayLead:
    'Handys erreichen einander über einen Laptop. Ein Handy, das sich dieser Versammlung nicht anschließen soll, braucht zuerst eine solche Einladung.',
  makeRelay: 'Einladung zur Weiterleitung erstellen',
}

const joinTexts: Texts['joinTexts'] = {
  title: 'Einer Versammlung beitreten',
  lead: 'Fügen Sie die ganze Nachricht ein, die deren Organisationsteam Ihnen geschickt hat.',
  field: 'Deren Einladung oder Adresse',
  submit: 'Beitreten',
  waiting: 'Kontakt wird aufgenommen…',
  byFile: 'Stattdessen per Datei beitreten',
  askedByFile: (name) =>
    `Schicken Sie jetzt eine Datei an ${isolated(name)}, über „Per Datei“ auf der Seite „Verbindungen“.`,
  accept: 'Einladung annehmen',
  ignore: 'Ignorieren',
  compare: 'Gleichen Sie diesen Fingerabdruck mit dem anderen Organisationsteam ab:',
  invited: {
    child: (name) => `${isolated(name)} lädt diese Versammlung zum Beitritt ein. Das ist der Fingerabdruck:`,
    relay: (name) => `${isolated(name)} bietet an, Nachrichten für Sie weiterzuleiten. Das ist der Fingerabdruck:`,
  },
  outcomes: {
    linked: (name) => `Sie sind ${isolated(name)} beigetreten.`,
    pending: () => 'Sie haben um Beitritt gebeten. Jetzt muss das andere Organisationsteam annehmen.',
    guest: (name) => `${isolated(name)} leitet jetzt Nachrichten für Sie weiter. Sie können also andere einladen.`,
    reconnected: (name) => `Sie haben ${isolated(name)} wieder erreicht.`,
  },
  noSocket:
    'Das Programm dieser Versammlung wurde so gestartet, dass kein Handy und kein Browser es erreicht. Bitten Sie ihr Organisationsteam, es mit den üblichen Netzwerkeinstellungen zu starten und Sie erneut einzuladen.',
  noSecureSocket:
    'Diese Seite läuft über https und erreicht daher nur Versammlungen mit einer sicheren Adresse. Jene hat keine. Öffnen Sie stattdessen den Link oder den QR-Code von deren eigenem Laptop.',
}

const awayTexts: Texts['awayTexts'] = {
  title: 'Nicht erreichbar',
  lead: 'War eine Versammlung nur im Ruhezustand oder offline, verbindet sie sich von selbst wieder.',
  toTry: 'Wenn sie nicht zurückkommt',
  remedies: {
    address:
      'Nach einem Ortswechsel erstellt eine Seite eine neue Einladung, und die andere fügt sie hier ein. Nur die Adresse daraus wird verwendet, die Verbindung bleibt also, wie sie ist.',
    nearby: 'Im selben Netzwerk schalten beide Seiten unten „Verbundene Versammlungen in der Nähe finden“ ein.',
    openPort:
      'Zwischen zwei Wohnungen schaltet eine der beiden Seiten unten „Den Router einen Port öffnen lassen“ ein.',
    relay: 'Bitten Sie einen Laptop, den beide Seiten erreichen, um eine Einladung zur Weiterleitung.',
    file: 'Ohne Netzwerk zwischen Ihnen schicken Sie einander unter „Per Datei“ Dateien.',
  },
  field: 'Deren neue Einladung oder Adresse',
  submit: 'Neu verbinden',
  waiting: 'Kontakt wird aufgenommen…',
  reached: (name) => `Sie haben ${isolated(name)} wieder erreicht.`,
}

const byFileTexts: Texts['byFileTexts'] = {
  title: 'Per Datei',
  lead: 'Ohne Netzwerk zwischen Ihnen schicken Sie einander abwechselnd eine Datei per E-Mail oder Chat. Nur Ihr Verbund kann sie lesen.',
  turns: {
    ours: 'Sie sind dran',
    consent: 'Erst über die Runde entscheiden',
    theirs: 'Die anderen sind dran',
    nobody: 'Aktuell',
  },
  ourTurn: (names) => `Sie sind dran: Schicken Sie eine Datei an ${listOf(names)}.`,
  theirTurn: (names) => `Sie warten auf eine Datei von ${listOf(names)}.`,
  decide: 'Eine Runde wartet auf Ihre Antwort. Antworten Sie zuerst, dann geht das in derselben Datei mit.',
  conveneFirst: 'Wenn Sie zum Auslosen bereit sind, starten Sie die Runde, bevor Sie antworten. Das spart eine Datei.',
  goRound: 'Zur Runde',
  goSend: 'Verschicken',
  goOpen: 'Öffnen',
  make: 'Datei zum Verschicken erstellen',
  fileName: (now) => `assembly-${now.toISOString().slice(0, 19).replace(/\D/g, '-')}.txt`,
  saved: (names) =>
    `Die Datei liegt in Ihren Downloads. Schicken Sie sie an das Organisationsteam von ${listOf(names)}.`,
  ready: (names) => `Die Datei ist fertig. Teilen Sie sie mit dem Organisationsteam von ${listOf(names)}.`,
  share: 'Datei teilen',
  open: {
    label: 'Eine Datei, die Sie bekommen haben',
    hint: 'Es schadet nicht, eine Datei zweimal oder außer der Reihe zu öffnen.',
  },
  opening: 'Datei wird geprüft…',
  received: ({ from, joined, taken, putOff }) => {
    const name = isolated(from.name)
    if (joined) return `${name} ist Ihnen beigetreten.`
    if (putOff > 0)
      return `Ein Teil der Neuigkeiten von ${name} baut auf einer Datei auf, die Ihnen fehlt. Schicken Sie eine Datei zurück, um ihn zu bekommen.`
    return taken > 0
      ? `Sie haben die Neuigkeiten von ${name} erhalten.`
      : `In dieser Datei von ${name} stand nichts Neues.`
  },
}

const switchTexts: Texts['switchTexts'] = {
  title: 'Gefunden werden',
  lead: 'Dieser Laptop merkt sich diese Einstellungen.',
  nearby: {
    label: 'Verbundene Versammlungen in der Nähe finden',
    hint: 'Für den Fall, dass sich Adressen ändern. Andere im selben Netzwerk sehen, dass hier eine Versammlung läuft, aber nicht ihren Namen.',
  },
  openPort: {
    label: 'Den Router einen Port öffnen lassen',
    hint: 'So kann eine Versammlung in einer anderen Wohnung diese erreichen. Lesen kann nur, wen Sie einladen oder annehmen.',
  },
}

const memberTexts: Texts['memberTexts'] = {
  title: 'Mitglieder',
  lead: 'Die Namen bleiben auf diesem Gerät. Nur die Ausgelosten werden den Versammlungen genannt, in denen sie einen Sitz haben.',
  empty:
    'Fügen Sie die Personen hinzu, die ausgelost werden können. Eine Versammlung, die nur andere zusammenführt, braucht keine eigenen Mitglieder.',
  ready: 'Ihre Mitgliederliste ist geladen.',
  next: 'Zum nächsten Schritt',
  roster: (members, excluded) =>
    `${personen(members)} auf der Liste${excluded > 0 ? `, ${formatNumber(excluded)} ausgeschlossen` : ''}`,
  excludedMeans:
    'Ausgeschlossene bleiben auf der Mitgliederliste, nehmen aber nicht an der Auslosung teil. Ihre Anzahl ist öffentlich.',
  search: 'Person suchen',
  noneFound: 'Niemand gefunden. Versuchen Sie es mit einem Teil des Namens oder der E-Mail-Adresse.',
  excluded: 'Ausgeschlossen',
  exclude: 'Ausschließen',
  include: 'Einbeziehen',
  remove: 'Entfernen',
  confirmRemove: (name) => ({
    title: `${isolated(name)} entfernen?`,
    body: 'Die Angaben zu dieser Person werden aus der Mitgliederliste gelöscht. Frühere Auslosungen lassen sich weiterhin prüfen.',
  }),
  download: 'Mitgliederliste herunterladen',
  excludeSitting: 'Alle mit Sitz ausschließen',
  includeAll: 'Alle wieder einbeziehen',
  add: 'Eine Person hinzufügen',
  addLead: 'Mit E-Mail-Adresse zählt eine Person nur einmal, auch wenn sie noch zu einer anderen Versammlung gehört.',
  submit: 'Hinzufügen',
  fields: {
    name: 'Name der Person',
    email: 'E-Mail-Adresse der Person',
    phone: 'Telefonnummer der Person',
    shared: 'Gemeinsame Kennung',
    matchBy: 'Erkennen anhand von',
    country: 'Land der Telefonnummer',
  },
  sharedTitle: 'Unser Verbund geht nicht nach E-Mail-Adressen',
  sharedHint: 'Etwa eine Mitgliedsnummer, die alle Ihre Versammlungen verwenden.',
}

const importTexts: Texts['importTexts'] = {
  title: 'Mitgliederliste laden',
  replace: 'Neue Mitgliederliste laden',
  lead: 'Bevor sich etwas ändert, sehen Sie, wie jede Zeile gelesen wurde.',
  field: 'Datei mit der Mitgliederliste',
  hint: 'Eine Tabelle (.xlsx, .ods oder .csv) oder eine einfache Liste, mit einer Zeile pro Person.',
  waiting: 'Datei wird gelesen…',
  columns: {
    name: 'Namen aus',
    email: 'E-Mails aus',
    phone: 'Telefonnummern aus',
    id: 'IDs aus',
    shared: 'Gemeinsame Kennungen aus',
  },
  rows: 'So wurde jede Zeile gelesen',
  row: 'Zeile',
  readAs: 'Gelesen als',
  inFile: 'In der Datei',
  outcomes: {
    title: 'Titel',
    header: 'Überschriften',
    membership: 'Weitere Mitgliedschaft',
    repeat: 'Wiederholung',
    blank: 'Leer',
    skipped: 'Keine Person',
    filtered: 'Weggelassen',
  },
  onlyOthers: (count) => `Nur Zeilen zeigen, die niemanden hinzufügen (${formatNumber(count)})`,
  change: ({ added, removed, updated, members }) =>
    `Das fügt ${personen(added.length)} hinzu, entfernt ${formatNumber(removed.length)} und aktualisiert ${formatNumber(updated.length)}. Die Mitgliederliste umfasst dann ${personen(members)}.`,
  removed: (names) => `Weggelassen oder nicht in dieser Datei und daher entfernt: ${listOf(names)}.`,
  recalled:
    'Die Datei wurde mit denselben Einstellungen gelesen wie die letzte Mitgliederliste. Sie stehen unter „Ändern, wie die Datei gelesen wird“.',
  forget: 'Einstellungen der letzten Liste vergessen',
  kept: 'Außerdem gespeichert, nur auf diesem Gerät',
  blocked: 'Geben Sie an, ob diese Zeilen eine Person oder mehrere sind. Dann können Sie die Liste verwenden.',
  accept: 'Diese Liste verwenden',
  done: (members) => `Die Mitgliederliste umfasst jetzt ${personen(members)}.`,
}

const keepOrLeave = { keepRows: 'Behalten', skipRows: 'Weglassen' }
const ownOrLeave = { keepRows: 'Eine eigene Person', skipRows: 'Weglassen' }

const questionTexts: Texts['questionTexts'] = {
  titles: {
    'rows-differ': 'Eine Person oder mehrere?',
    'unread-people': 'Personen, die nicht gelesen wurden',
    'two-people': 'Zwei Personen in einer Zeile?',
    'rows-left-out': 'Weggelassene Zeilen',
    'rows-merged': 'Zeilen, die als eine Person gezählt wurden',
    'odd-rows': 'Sind das Personen?',
    'have-left': 'Ausgetretene Personen',
    'struck-rows': 'Durchgestrichene Zeilen',
    'hidden-rows': 'Ausgeblendete Zeilen',
    'likely-doubles': 'Doppelt aufgeführt?',
    namesakes: 'Zweimal derselbe Name',
    'similar-ids': 'Fast dieselbe ID',
    'shared-address': 'Zweimal dieselbe E-Mail-Adresse',
    'half-name': 'Nur ein Teil jedes Namens',
  },
  verdicts: {
    'rows-differ': ownOrLeave,
    'rows-merged': ownOrLeave,
    'two-people': { splitRows: 'Einzeln zählen', keepRows: 'Eine Person' },
    'rows-left-out': { '': 'Weglassen', keepRows: 'Eine Person' },
    'odd-rows': { keepRows: 'Eine Person', skipRows: 'Weglassen' },
    'have-left': keepOrLeave,
    'struck-rows': keepOrLeave,
    'hidden-rows': keepOrLeave,
    'likely-doubles': keepOrLeave,
    namesakes: keepOrLeave,
    'similar-ids': keepOrLeave,
    'shared-address': keepOrLeave,
  },
  settled: (title) => `Geklärt: ${title}`,
  row: (row) => `Zeile ${row}`,
  choiceFor: (row) => `Was mit Zeile ${row} geschehen soll`,
  undecided: 'Auswählen…',
  allRepeats: 'Alle solchen Zeilen sind',
  leaveAllOut: 'Alle weglassen',
  leaveOutWith: (column, value) =>
    `Alle mit ${value === '*' ? 'einer Angabe' : `„${isolated(value)}“`} unter „${isolated(column)}“ weglassen`,
  noStatus: (column) => `„${isolated(column)}“ sagt nicht, wer ausgetreten ist`,
  notMembers: (column) => `Die Personen in der Spalte „${isolated(column)}“ sind keine Mitglieder`,
  joinName: (column) => `„${isolated(column)}“ als Teil des Namens lesen`,
}

const readingTexts: Texts['readingTexts'] = {
  title: 'Ändern, wie die Datei gelesen wird',
  lead: 'Geben Sie eine Spalte mit Überschrift, Buchstabe oder Nummer an, oder schreiben Sie „none“ für keine. Trennen Sie Werte mit einem Semikolon.',
  apply: 'Erneut lesen',
  automatic: 'Automatisch',
  header: { '': 'Automatisch', yes: 'Mit Überschriften', no: 'Ohne Überschriften' },
  repeats: { '': 'Nachfragen', merge: 'Eine Person', separate: 'Verschiedene Personen' },
  matchBy: { '': 'E-Mail-Adresse', phone: 'Telefonnummer' },
  examples: {
    only: 'Zum Beispiel Status=Aktiv',
    skip: 'Zum Beispiel Status=Ausgetreten',
    skipRows: 'Zum Beispiel 4, 9-12',
    keepRows: 'Je eine Person',
    splitRows: 'Je mehrere Personen',
    ignoreColumn: 'Zum Beispiel Partner',
    country: 'Zum Beispiel DE',
  },
  fields: {
    only: 'Nur Zeilen mit',
    skip: 'Ohne Zeilen mit',
    skipRows: 'Zeilen weglassen',
    keepRows: 'Zeilen behalten',
    splitRows: 'Zeilen aufteilen',
    ignoreColumn: 'Spalten ignorieren',
    repeats: 'Abweichende Wiederholungen',
    matchBy: 'Personen abgleichen nach',
    country: 'Land der Telefonnummern',
    header: 'Erste Zeile',
    nameColumn: 'Namensspalte',
    emailColumn: 'E-Mail-Spalte',
    phoneColumn: 'Telefonspalte',
    idColumn: 'ID-Spalte',
    sharedColumn: 'Spalte der gemeinsamen Kennung',
    assemblyColumn: 'Spalte der Versammlung',
    tickColumns: 'Ankreuzspalten',
    sheet: 'Blatt',
    encoding: 'Zeichenkodierung',
    delimiter: 'Trennzeichen',
  },
}

const auditTexts: Texts['auditTexts'] = {
  title: 'Auslosung prüfen',
  lead: 'Diese Seite wiederholt eine Auslosung anhand ihres öffentlichen Protokolls und prüft jeden Schritt. Nichts verlässt Ihr Gerät.',
  field: 'Protokoll',
  hint: 'Die öffentliche Aufzeichnung einer Auslosung: eine Datei mit der Endung .json. Sie bekommen sie vom Organisationsteam.',
  waiting: 'Jeder Schritt wird geprüft…',
  passed: 'Diese Auslosung besteht alle Prüfungen',
  passedWithDoubts: (count) =>
    `Diese Auslosung besteht alle Prüfungen, aber es ${plural(count, { one: 'bleibt # Zweifel', other: 'bleiben # Zweifel' })}`,
  cheated: 'Diese Datei enthält einen Beweis für Betrug',
  targetsUnchecked: 'Ob das Gremium seine Zielvorgaben erfüllt, lässt sich mit dieser Datei nicht prüfen.',
  readDoubts:
    'Das allein macht eine Auslosung noch nicht fair: Lesen Sie die Zweifel unten, bevor Sie sich auf sie verlassen.',
  passedMeans: 'Die Teilnehmenden, die Zufallszahl und die Sitze passen zusammen.',
  unreadable: 'Diese Datei lässt sich nicht prüfen',
  failed: (step, title) => `Diese Auslosung scheitert an Schritt ${step}: ${title}`,
  failedNext:
    'Verlassen Sie sich nicht auf dieses Ergebnis. Fragen Sie das Organisationsteam. Gibt es eine andere Versammlung, bitten Sie diese um ihre eigene Kopie.',
  details: 'Für alle, die nachprüfen möchten',
  detailsLead:
    'Eine Seite vom Organisationsteam ist nur dessen Aussage. Um sicherzugehen, prüfen Sie das Protokoll mit einer Kopie des Programms, die Sie sich selbst besorgt haben.',
  steps: 'Was geprüft wurde',
  step: (number, title) => `${number}. ${title}`,
  ok: 'Bestanden',
  notOk: 'Nicht bestanden',
  account: 'Was im Protokoll steht',
  fingerprint: 'Fingerabdruck des Protokolls',
  compare: {
    round:
      'Vergleichen Sie den Fingerabdruck mit dem auf der Seite „Ergebnis“ einer anderen Versammlung. Weichen sie ab, ist eine Kopie älter, oder es wurde etwas aus ihr entfernt.',
    sealed: 'Prüfen Sie, ob der Fingerabdruck des Siegels bekannt gegeben wurde, bevor der Startwert bekannt war.',
  },
  keepers: 'Die Fingerabdrücke der Hüter',
  keepersLead:
    'Den Namen kann man frei wählen. Vergleichen Sie jeden Fingerabdruck mit dem, den die jeweilige Gemeinschaft veröffentlicht hat.',
  events: 'Was geschah, der Reihe nach',
  resultCode: 'Ergebniscode',
  sealFingerprint: 'Fingerabdruck des Siegels',
}

const noticeTexts: Texts['noticeTexts'] = {
  title: (name) => `Ausgelost: ${isolated(name)}`,
  untitled: 'Eine Auslosung',
  lead: 'Eine öffentliche Bekanntmachung. Wer sie öffnet, wiederholt die Auslosung anhand des Protokolls auf dem eigenen Gerät.',
  made: (day) => `Diese Bekanntmachung wurde am ${formatDate(day)} erstellt und zeigt nichts, was später geschah.`,
  inShort: 'Kurz gesagt',
  headings: { who: 'Wer', when: 'Wann', random: 'Woher der Zufall kam', since: 'Was sich seither geändert hat' },
  seated: (name, seated, population) =>
    `${counted(seated, 'Person hat', 'Personen haben')} einen Sitz in ${isolated(name)}, ausgelost aus ${personen(population)}.`,
  seatedAlone: (seated, population) =>
    `${counted(seated, 'Person hat', 'Personen haben')} einen Sitz, ausgelost aus ${personen(population)}.`,
  odds: (odds) => `Chance jeder Person auf einen Sitz: ${odds}.`,
  aboutEqual: 'Die Chancen waren nur ungefähr gleich.',
  unequalOdds: (range) =>
    `Das Gremium musste Zielvorgaben erfüllen, etwa eine Mischung der Altersgruppen. Die Chancen waren daher verschieden: ${range}.`,
  others: (names, all) =>
    `Dieselbe Auslosung bestimmte auch die Mitglieder von ${listOf(names)}. Insgesamt ${plural(all, { one: 'nahm # Person', other: 'nahmen # Personen' })} teil.`,
  drawnOn: (day) => `Die Auslosung ist auf den ${formatDate(day)} datiert.`,
  until: (day) => `Die Ausgelosten haben ihren Sitz bis zum ${formatDate(day)}.`,
  undated: 'Im Protokoll steht nicht, wann ausgelost wurde.',
  noTerm: 'Wie lange die Amtszeit dauert, steht nicht darin.',
  keepers: (names) =>
    `${listOf(names)} haben je einen geheimen Teil zur Zufallszahl beigetragen, dem Startwert. Sie heißen seine Hüter.`,
  majority: (count) =>
    `Keiner konnte das Ergebnis allein bestimmen. Beliebige ${formatNumber(count)} von ihnen hätten es gemeinsam vorab sehen und die Auslosung abbrechen können.`,
  eitherKeeper:
    'Keiner konnte das Ergebnis bestimmen. Da es nur zwei waren, hätte jeder allein es vorab sehen und die Auslosung blockieren können.',
  otherKeepers: 'Eine frühere Runde hatte andere Hüter.',
  oneKeeper: (name) =>
    `${isolated(name)} hat die Zufallszahl, den Startwert, allein erzeugt und hätte das Ergebnis daher bestimmen können.`,
  source: (source, sets) =>
    `Das Organisationsteam hat die Liste der Personen versiegelt. Die Zufallszahl, der Startwert, sollte danach aus „${isolated(source)}“ kommen: ${sets}.`,
  noSource:
    'Das Organisationsteam hat die Liste der Personen versiegelt, aber nicht, woher die Zufallszahl, der Startwert, kommen würde.',
  seedWas: (seed) => `Der verwendete Startwert lautet „${isolated(seed)}“.`,
  sealFirst:
    'Das Protokoll kann nicht zeigen, dass das Siegel bekannt gegeben wurde, bevor er bekannt war. Fragen Sie jemanden, der dabei war.',
  unchanged: 'Nichts. Alle Ausgelosten haben ihren Sitz noch.',
  redrawn: 'Einige Sitze wurden ein zweites Mal ausgelost: siehe die Zweifel.',
  unchangedHere: (name) => `In ${isolated(name)} nichts.`,
  changedIn: (name) => `In ${isolated(name)}:`,
  left: (count) => plural(count, { one: '# Person ist ausgeschieden.', other: '# Personen sind ausgeschieden.' }),
  joined: (count) => plural(count, { one: '# Person wurde neu ausgelost.', other: '# Personen wurden neu ausgelost.' }),
  vacant: (count) => plural(count, { one: '# Sitz ist jetzt frei.', other: '# Sitze sind jetzt frei.' }),
  changedElsewhere: (names) => `In ${listOf(names)} wurden Sitze neu besetzt.`,
  attempts: (count) =>
    `${counted(count, 'Versuch einer Auslosung wurde', 'Versuche einer Auslosung wurden')} begonnen und nicht beendet.`,
  doubts: (count) => `${formatNumber(count)} Zweifel zum Abwägen`,
  doubtsLead: 'Ein Zweifel kann einen harmlosen Grund haben, den das Protokoll nicht zeigen kann.',
  doubtKinds: {
    cheating: {
      title: 'Eine Versammlung hat zwei Dinge signiert, die sich widersprechen',
      advice: 'Verlassen Sie sich nicht auf die Auslosung, bis sie das erklärt hat.',
    },
    keepers: {
      title: 'Die Zufallszahl lag möglicherweise in zu wenigen Händen',
      advice: 'Fragen Sie, wer sie erzeugt hat und ob diese Personen unabhängig vom Organisationsteam handeln.',
    },
    discarded: {
      title: 'Möglicherweise hat jemand ein Ergebnis gesehen und verworfen',
      advice: 'Fragen Sie diejenigen, die aufgegeben haben, nach dem Grund.',
    },
    redrawn: {
      title: 'Möglicherweise wurden Sitze ein zweites Mal ausgelost',
      advice: 'Fragen Sie, wer das entschieden hat, und bitten Sie um die Bekanntmachung der Auslosung davor.',
    },
    keptOut: {
      title: 'Einige wurden ausgelassen oder sollen ausgeschieden sein',
      advice: 'Fragen Sie sie, ob sie das selbst wollten.',
    },
    roster: {
      title: 'Eine Mitgliederliste ist möglicherweise nicht, was sie scheint',
      advice:
        'Fragen Sie die Versammlungen, wie viele Mitglieder sie gemeinsam haben. Wenn Sie Mitglied sind, prüfen Sie Ihren Beleg.',
    },
    seed: {
      title: 'Das Organisationsteam konnte das Ergebnis möglicherweise bestimmen',
      advice:
        'Vergleichen Sie den Startwert mit dem, was vorher angekündigt wurde, und mit dem, was Anwesende gesehen haben.',
    },
    shaped: {
      title: 'Das Organisationsteam hatte Einfluss darauf, wer einen Sitz hat',
      advice: 'Fragen Sie, wie das entschieden wurde und ob eine unabhängige Person die Zielvorgaben geprüft hat.',
    },
    edited: {
      title: 'Jemand hat diese Kopie des Protokolls bearbeitet',
      advice: 'Besorgen Sie sich von jemand anderem eine weitere Kopie.',
    },
  },
  word: 'Angaben des Organisationsteams',
  wordLead:
    'Das hat das Organisationsteam hinzugefügt. Das Protokoll enthält keine Namen, deshalb kann keine Prüfung es bestätigen.',
  names: (count) =>
    plural(count, {
      one: '# Mitglied hat seinen Sitz angenommen und der Nennung seines Namens zugestimmt:',
      other: '# Mitglieder haben ihren Sitz angenommen und der Nennung ihres Namens zugestimmt:',
    }),
  tooManyNames: 'Das sind mehr Namen als Personen mit einem Sitz. Fragen Sie das Organisationsteam nach dem Grund.',
  checkAt: 'Prüfen Sie diese Auslosung oder Ihren eigenen Beleg unter:',
  qrCode: 'QR-Code der Adresse dieser Bekanntmachung',
  print: 'Bekanntmachung drucken',
  transcript: 'Das Protokoll',
  transcriptLead: 'Nehmen Sie das reine Protokoll dieser Auslosung mit oder prüfen Sie hier eine andere Kopie.',
}

const receiptTexts: Texts['receiptTexts'] = {
  title: 'Finden Sie sich selbst',
  lead: 'Ihr Organisationsteam kann Ihnen einen Beleg geben oder einen Link, der ihn enthält. Er zeigt, ob Sie teilgenommen haben und ob Sie ausgelost wurden.',
  yours: 'Was Ihr Beleg zeigt',
  private:
    'Das sehen nur Sie. Behalten Sie Ihren Link für sich. Um die Bekanntmachung zu teilen, verwenden Sie die Adresse, die Ihr Browser jetzt anzeigt.',
  field: 'Ihr Beleg',
  submit: 'Mich finden',
  waiting: 'Suche läuft…',
  drawn: (names) => `Sie wurden für ${listOf(names)} ausgelost.`,
  served: (names) => `Sie hatten einen Sitz in ${listOf(names)} und sind inzwischen ausgeschieden.`,
  drawnAlone: 'Sie wurden ausgelost.',
  servedAlone: 'Sie hatten einen Sitz und sind inzwischen ausgeschieden.',
  notDrawn: 'Sie wurden nicht ausgelost.',
  entered: (who) => `Dieser Beleg gilt für ${isolated(who)}. Sie haben an dieser Auslosung teilgenommen.`,
  enteredEarlier: (who) =>
    `Dieser Beleg gilt für ${isolated(who)}. Sie haben früher in dieser Amtszeit teilgenommen und wurden inzwischen von der Mitgliederliste genommen.`,
  notEntered: (who) =>
    `Dieser Beleg gilt für ${isolated(who)}. Diese Person hat an dieser Auslosung nicht teilgenommen. Prüfen Sie, ob der Beleg für diese Auslosung geschickt wurde und nicht für eine andere, und fragen Sie dann Ihr Organisationsteam.`,
  maybeMistyped:
    'Es kann auch ein Tippfehler sein: Bei einem Beleg dieser älteren Art lässt sich das nicht erkennen. Vergleichen Sie zuerst jedes Zeichen.',
  declined: 'Laut Protokoll haben Sie in dieser Amtszeit einen Sitz aufgegeben.',
  outcomes: { drawn: 'Ausgelost', replacement: 'Nachgerückt', served: 'Ausgeschieden', notDrawn: 'Nicht ausgelost' },
  direct: 'Sie stehen auf ihrer eigenen Mitgliederliste.',
  indirect: 'Sie haben über eine angeschlossene Versammlung teilgenommen.',
  odds: (odds) => `Ihre Chance: ${odds}.`,
}

const publishTexts: Texts['publishTexts'] = {
  title: 'Bekanntmachung veröffentlichen',
  lead: 'Eine Seite, auf der alle sehen und nachprüfen können, was ausgelost wurde. Stellen Sie sie auf Ihre Website oder verschicken Sie sie. Veröffentlichen Sie sie nach jeder Nachlosung erneut.',
  page: 'Bekanntmachung herunterladen',
  see: 'Bekanntmachung ansehen',
  hide: 'Bekanntmachung schließen',
  transcript: 'Protokoll herunterladen',
  transcriptIs: 'Das Protokoll ist die reine Aufzeichnung, für alle, die prüfen. Es nennt niemanden beim Namen.',
  names: 'Alle nennen, die zugesagt und der Nennung zugestimmt haben',
  namesHint: 'Die Namen werden als Ihre Angabe gekennzeichnet. Adressen und Telefonnummern erscheinen nicht.',
  own: 'Titel, Hinweis oder Namen hinzufügen',
  ownTitle: {
    label: 'Wessen Versammlung ist es?',
    hint: 'Der Titel der Bekanntmachung, zum Beispiel: Klimarat Flussviertel.',
  },
  ownNote: { label: 'Ein Hinweis', hint: 'Zum Beispiel, wie lange die Amtszeit dauert und wen man fragen kann.' },
  ownNames: 'Wer hat zugesagt und der Nennung zugestimmt?',
  receipts: 'Belege',
  receiptsLead:
    'Mit seinem Beleg sieht ein Mitglied in der Bekanntmachung, dass es teilgenommen hat. Verschicken Sie jeden Beleg vertraulich.',
  noReceipts: 'Mitglieder bekommen ihren Beleg von der Versammlung, auf deren Liste sie stehen.',
  address: {
    label: 'Webadresse der Bekanntmachung',
    hint: 'Sobald Sie sie angeben, ist jeder Beleg auch ein Link und ein QR-Code. Sie muss die Seite selbst öffnen, keine Vorschau und keinen Download.',
  },
  saveAddress: 'Adresse speichern',
  linked: (url) => `Die Belege verweisen auf ${isolated(url)}. Probieren Sie einen aus, bevor Sie sie verschicken.`,
  noWebsite: 'Wenn Sie keine Website haben',
  sendFile: 'Verschicken Sie die Bekanntmachung als Datei und dazu jedem Mitglied seinen Beleg, den es dort einfügt.',
  serveWhy:
    'Oder dieser Laptop stellt die Bekanntmachung bereit. Das geht nur, solange er läuft, und nur für Handys im selben WLAN, etwa bei einem Treffen.',
  serve: 'Von diesem Laptop bereitstellen',
  serving: 'Solange er läuft, stellt dieser Laptop die Bekanntmachung für Handys im selben WLAN bereit.',
  stopServing: 'Nicht mehr bereitstellen',
  noNetwork:
    'Dieser Laptop ist in keinem Netzwerk, das ein Handy erreichen könnte. Verbinden Sie ihn mit dem WLAN und versuchen Sie es noch einmal.',
  moved:
    'Die Links in den Belegen führen ins Leere: Die Adresse dieses Laptops hat sich geändert, oder seine Seite für Handys ist ausgeschaltet.',
  downloadReceipts: 'Für Serienbrief herunterladen',
  oneReceipt: 'Beleg einer Person',
  who: 'Name, E-Mail-Adresse oder ID der Person',
  show: 'Beleg anzeigen',
  nobody:
    'Eine solche Person hat nicht teilgenommen. Geben Sie den Namen oder die Adresse vollständig an, so wie auf der Mitgliederliste.',
  receiptOf: (name) => `Beleg von ${isolated(name)}`,
  linkOf: (name) => `Link für ${isolated(name)}`,
  qrCodeOf: (name) => `QR-Code für ${isolated(name)}`,
}

const awaitedOf = (awaited: string[], needed: number): string =>
  needed === awaited.length ? listOf(awaited) : `beliebige ${formatNumber(needed)} von ${listOf(awaited)}`

const replacingTexts: Texts['replacingTexts'] = {
  underWay: 'Eine Nachlosung läuft',
  needs: ({ awaited, needed }) =>
    `Sie wartet darauf, dass ${awaitedOf(awaited, needed)} online ${needed === 1 ? 'ist und einen Teil der Zufallszahl beiträgt' : 'sind und einen Teil der Zufallszahl beitragen'}. Niemand muss zustimmen.`,
  byItself:
    'Sie antwortet von selbst, sobald die Anfrage sie erreicht. Dauert es lange, bitten Sie ihr Organisationsteam, die Versammlung zu öffnen.',
  elsewhere: ({ assembly, awaited, needed }) =>
    `Eine Nachlosung in ${isolated(assembly)} wartet darauf, dass ${awaitedOf(awaited, needed)} online ${needed === 1 ? 'ist' : 'sind'}.`,
  unheard: (name) =>
    `Auch ${isolated(name)} hat ein Mitglied verloren und lost von selbst nach, sobald sie davon erfährt.`,
  many: (names) => `In ${listOf(names)} laufen Nachlosungen.`,
  lost: 'Wenn sie nicht zurückkommen',
  giveUp: 'Nachlosung aufgeben',
  giveUpHelp:
    'Wenn sie endgültig ausfallen, geben Sie die Nachlosung auf. Sie können den Sitz dann in einer Runde besetzen, die ohne sie stattfindet. Die Prüfung dieser Runde wird darauf hinweisen.',
  confirmGiveUp: {
    title: 'Nicht mehr auf diese Nachlosung warten?',
    body: 'Andere könnten vermuten, dass Sie gesehen haben, wer ausgelost würde, und dass es Ihnen nicht gefiel. Tun Sie das nur, wenn sie nicht zu Ende kommen kann.',
  },
  givenUp: 'Sie haben eine Nachlosung aufgegeben',
  afterGivingUp: ({ awaited }) =>
    `Besetzen Sie den Sitz in einer Runde und machen Sie unter „Weitere Optionen“ ohne ${listOf(awaited)} weiter. Kommen vorher genug von ihnen zurück, wird doch noch nachgelost.`,
  fill: 'Zur Runde',
}

const namesOf = (list: { name?: string; email?: string; id?: string }[]): string =>
  listOf(list.map(({ name, email, id }) => name ?? email ?? id ?? words.someone))

const resultTexts: Texts['resultTexts'] = {
  title: (name) => `Wer in ${isolated(name)} einen Sitz hat`,
  none: 'Es wurde noch niemand ausgelost.',
  toRound: 'Zur Runde',
  witness:
    'Ein Zeuge hat keine Sitze. Er bewahrt eine eigene Kopie des Protokolls auf, mit der andere ihre vergleichen können.',
  waiting: 'Die Namen werden gesammelt…',
  members: (count) => `${personen(count)} mit Sitz`,
  origin: ({ from, since }, { shares, number }) => {
    const source = from.length > 0 ? `Aus ${listOf(from)}` : shares.length > 0 ? 'Von der eigenen Liste' : ''
    return [source, since < number ? `Sitz seit Runde ${since}` : ''].filter(Boolean).join(' · ')
  },
  awaitingNames: (names) =>
    `Einige Namen von ${listOf(names)} stehen noch aus. Sie erscheinen hier, sobald die jeweilige Versammlung online ist.`,
  download: 'Als Tabelle herunterladen',
  print: 'Drucken',
  replace: 'Nachlosen',
  vacate: 'Sitz freigeben',
  confirmLeaving: (name, canReplace) => ({
    title: `Hat ${isolated(name)} abgesagt oder aufgehört?`,
    body: `Die Person gibt für den Rest der Amtszeit diesen Sitz auf, ebenso alle Sitze weiter oben, die sie über diese Versammlung hat. ${canReplace ? 'Jemand anderes wird ausgelost, alle übrigen Sitze bleiben, wie sie sind.' : 'Um den Sitz zu besetzen, braucht es eine Runde.'} Das lässt sich nicht rückgängig machen.`,
  }),
  vacated: (name) => `Der Sitz von ${isolated(name)} ist frei.`,
  gone: 'Haben ihren Sitz aufgegeben',
  fill: 'Freie Sitze in einer Runde besetzen',
  olderTerm:
    'Diese Amtszeit wurde mit einer älteren Version des Programms ausgelost, in der eine Versammlung nicht allein nachlosen kann. Geben Sie den Sitz frei und besetzen Sie ihn dann in einer Runde, der alle Versammlungen zustimmen.',
  vacantBelow: (names) =>
    `Ein Sitz, der über ${listOf(names)} kam, wird von selbst neu besetzt, sobald dort nachgelost wurde.`,
  replaceAll: 'Freie Sitze auslosen',
  replacement: 'Nachgerückt',
  replacements: 'Nachlosungen',
  replaced: ({ left, joined }) => {
    const drawn = joined.length > 0 ? `Ausgelost: ${namesOf(joined)}.` : 'Es war niemand mehr zum Auslosen übrig.'
    return left.length > 0 ? `Ausgeschieden: ${namesOf(left)}. ${drawn}` : drawn
  },
  about: 'Über diese Auslosung',
  facts: {
    round: 'Runde',
    population: 'Ausgelost aus',
    odds: 'Chance auf einen Sitz',
    until: 'Amtszeit bis',
    code: 'Ergebniscode',
    fingerprint: 'Fingerabdruck des Protokolls',
  },
  codeMeans:
    'Alle Versammlungen der Runde zeigen denselben Ergebniscode. Der Fingerabdruck ändert sich mit jeder Nachlosung. Eine Kopie des Protokolls mit einem anderen ist also älter oder unvollständig.',
}

const roundTexts: Texts['roundTexts'] = {
  title: 'Runde',
  none: 'Eine Runde lost alle Versammlungen des Verbunds auf einmal aus. Bisher gab es keine.',
  name: ({ number, purpose, byLot }) =>
    ({
      draw: `Runde ${number}: vollständige Auslosung`,
      fill: `Runde ${number}: Nachbesetzung freier Sitze`,
      rotate: byLot ? `Runde ${number}: Rotation per Los` : `Runde ${number}: Rotation`,
    })[purpose],
  stagesLabel: 'Phasen der Runde',
  stages: { enrolling: 'Zusage', planning: 'Plan', locking: 'Prüfung', revealing: 'Losen', drawn: 'Fertig' },
  phases: {
    enrolling: 'Wartet auf Zustimmung',
    planning: 'Wird geplant',
    locking: 'Wird geprüft',
    revealing: 'Wird ausgelost',
    drawn: 'Ausgelost',
    abandoned: 'Aufgegeben',
    replaced: 'Ersetzt',
    overridden: 'Von Hand verlassen',
  },
  standing: {
    enrolling: 'Jede Versammlung muss zustimmen, bevor ausgelost wird.',
    planning: 'Alle haben zugestimmt. Jetzt wird berechnet, wie jede Gruppe ihren Anteil bekommt.',
    locking: 'Die Versammlungen, die die Zufallszahl erzeugen, prüfen den Plan.',
    revealing: 'Das Ergebnis steht jetzt fest. Die Teile der Zufallszahl werden zusammengesetzt.',
    drawn: 'Die Auslosung ist abgeschlossen.',
  },
  ended: {
    abandoned: (by) => `Diese Runde wurde von ${listOf(by)} aufgegeben.`,
    replaced: () => 'Die Mehrheit der Versammlungen, die die Zufallszahl erzeugen, hat diese Runde aufgegeben.',
    overridden: () => 'Sie haben diese Runde von Hand verlassen.',
  },
  wasWaiting: (names) => `Die Runde wartete auf ${listOf(names)}.`,
  startAnother: 'Unten können Sie eine neue starten.',
  asking: (convener) => `${isolated(convener)} hat diese Runde gestartet. Sie wartet auf Ihre Zustimmung.`,
  askingAgain:
    'Sie haben dieser Runde zugestimmt, aber seither ist etwas bekannt geworden. Ausgelost wird nur, wenn Sie erneut zustimmen.',
  whatItDoes: 'Was diese Runde bewirkt',
  seeResult: 'Ausgeloste ansehen',
  planningHere: 'Dieses Gerät berechnet den Plan…',
  awaited: (count) => `Warten auf ${versammlungen(count)}`,
  remedy: (reached) =>
    reached === 'enrolling'
      ? 'Bitten Sie deren Organisationsteam, die Seite „Runde“ zu öffnen und zuzustimmen.'
      : 'Das geschieht von selbst, solange sie online ist. Dauert es lange, bitten Sie deren Organisationsteam, auf die Seite „Runde“ zu schauen.',
  stayOnline: {
    laptop: 'Lassen Sie diesen Laptop an und online, ohne Ruhezustand. Diese Seite können Sie schließen.',
    browser:
      'Lassen Sie diese Seite offen. Geht das Handy in den Ruhezustand, läuft die Runde weiter, sobald Sie zurück sind.',
  },
  absent: 'Wenn jemand nicht zurückkommt',
  absentHelp: {
    wait: (needed) =>
      `Sie müssen nichts tun. Beliebige ${formatNumber(needed)} der Versammlungen, die die Zufallszahl erzeugen, können die Auslosung abschließen, mit demselben Ergebnis.`,
    ask: 'Die Versammlungen, die die Zufallszahl erzeugen, entscheiden, ob diese Runde aufgegeben wird. Fragen Sie deren Organisationsteams.',
    giveUp: 'Geben Sie diese Runde auf und starten Sie eine neue ohne die Fehlenden. Der Versuch bleibt im Protokoll.',
    together: (needed) =>
      `In dieser Phase ${plural(needed, { one: 'muss #', other: 'müssen #' })} der Versammlungen, die die Zufallszahl erzeugen, die Runde aufgeben.`,
  },
  abandon: 'Diese Runde aufgeben',
  confirmAbandon: {
    title: 'Diese Runde für alle beenden?',
    body: 'In einer aufgegebenen Runde wird niemand ausgelost. Der Versuch bleibt im Protokoll, und eine neue Runde kann gestartet werden.',
  },
  override: 'Runde von Hand verlassen',
  overrideHelp:
    'Wenn die anderen Versammlungen endgültig ausfallen, können Sie diese hier aus der Runde lösen. Jede spätere Prüfung wird darauf hinweisen.',
  confirmOverride: {
    title: 'Diese Runde von Hand verlassen?',
    body: 'Andere könnten vermuten, dass Sie das Ergebnis gesehen haben und es Ihnen nicht gefiel. Tun Sie das nur, wenn die Runde nicht zu Ende kommen kann.',
  },
}

const awaitedTexts: Texts['awaitedTexts'] = {
  away: 'Bitten Sie deren Organisationsteam, den Laptop oder das Handy aufzuwecken und die Versammlung zu öffnen.',
  byFile: 'Deren Neuigkeiten kommen per Datei. Bis eine geschickt wird, geschieht also nichts.',
  toLinks: 'Wer dran ist, sehen Sie auf der Seite „Verbindungen“.',
}

const historyTexts: Texts['historyTexts'] = {
  title: 'Verlauf',
  lead: 'Alle Runden und Versuche, die neuesten zuerst.',
  account: (round) => {
    const { phase, isOver, convener, term, seated, newlySeated = 0, replacements = [], endedBy, awaited } = round
    const joined = replacements.reduce((sum, each) => sum + each.joined, 0)
    return [
      `Am ${formatDate(term.from)} von ${isolated(convener)} gestartet.`,
      seated !== undefined && `${personen(seated)} mit Sitz hier, davon ${formatNumber(newlySeated)} neu.`,
      replacements.length > 0 && `Danach ${nachlosungen(replacements.length)}, nachgerückt: ${personen(joined)}.`,
      endedBy.length > 0 && `Aufgegeben von ${listOf(endedBy)}.`,
      phase !== 'drawn' &&
        awaited.length > 0 &&
        `${isOver ? 'Die Runde endete ohne Nachricht von' : 'Die Runde wartet auf'} ${listOf(awaited)}.`,
    ]
      .filter(Boolean)
      .join(' ')
  },
  passedOver: 'Übergangen',
  totals: 'Sitze über alle Runden',
}

const termsTexts: Texts['termsTexts'] = {
  effects: {
    draw: 'Alle Sitze werden neu ausgelost.',
    fill: 'Nur die freien Sitze werden ausgelost.',
    rotate: 'Wer am längsten dabei ist, macht Platz, und diese Sitze werden ausgelost.',
  },
  byLot: (part) => `Das Los bestimmt etwa ${part} der Mitglieder, die Platz für neue machen.`,
  scope: (assemblies, until) =>
    `Die Runde umfasst ${versammlungen(assemblies)}, für eine Amtszeit bis zum ${formatDate(until)}.`,
  equalChances: 'Alle haben die gleiche Chance.',
  roughChances: 'Die Chancen sind möglicherweise nur ungefähr gleich.',
  floors: {
    all: 'Jede Gruppe bekommt mindestens ihren abgerundeten Anteil an den Sitzen.',
    'minus-one': 'Eine Gruppe kann einen Sitz weniger bekommen als ihren Anteil.',
    none: 'Eine Gruppe kann weniger Sitze bekommen als ihren Anteil.',
  },
  without: (names) => `Die Runde findet ohne ${listOf(names)} statt.`,
  final: 'Sobald der Plan geprüft ist, steht das Ergebnis fest, und niemand kann ein anderes verlangen.',
  changes: 'Geändert seit der letzten Runde, der Sie zugestimmt haben',
  keepers: 'Wem Sie die Auslosung anvertrauen',
  keepersAre:
    'Eine Zufallszahl entscheidet, wer ausgelost wird. Jede der folgenden Versammlungen trägt einen geheimen Teil dazu bei. Die Zahl heißt Startwert, und diese Versammlungen sind seine Hüter.',
  ourselves: 'Diese Versammlung',
  notLinked: 'Nicht mit Ihnen verbunden',
  linked: 'Mit Ihnen verbunden',
  knownThrough: (chain) => `Bekannt über ${chain.map(isolated).join(', dann ')}`,
  witness: 'Ein Zeuge, ohne Mitglieder und ohne Sitze.',
  alsoRuns: (names) => `Dasselbe Programm führt auch ${listOf(names)}.`,
  ourPeople: 'Ihre Mitglieder',
  entersNobody: 'Sie melden keine eigenen Mitglieder.',
  enters: (count) => `Sie melden ${personen(count)}, mit Codes anstelle der Namen.`,
  sendsNames: (to, count) =>
    `${isolated(to)} könnte Namen und Kontaktdaten von bis zu ${formatNumber(count)} davon erhalten: von denen, die dort einen Sitz bekommen.`,
  sendsNoNames: 'An andere Versammlungen gehen keine Namen oder Kontaktdaten.',
  alsoEntered: (by, count) => `Auch ${isolated(by)} hat ${formatNumber(count)} davon gemeldet.`,
}

const consentTexts: Texts['consentTexts'] = {
  weigh: 'Bevor Sie zustimmen',
  whyAgain: 'Warum Sie erneut gefragt werden',
  ifYouConsent: 'Wenn Sie zustimmen',
  emptyRoster:
    'Ihre Mitgliederliste ist leer, von Ihnen würde also niemand teilnehmen. Fügen Sie zuerst Ihre Mitglieder hinzu.',
  consent: 'Ich stimme zu',
  decline: 'Ablehnen',
}

const conveneTexts: Texts['conveneTexts'] = {
  title: 'Runde starten',
  again: 'Erneut starten',
  lead: (others) =>
    others === 1
      ? 'Damit stimmen Sie zu. Die andere Versammlung wird um ihre Zustimmung gebeten.'
      : `Damit stimmen Sie zu. Die anderen ${formatNumber(others)} Versammlungen werden um ihre Zustimmung gebeten.`,
  leadAlone: 'Diese Versammlung hat keine Verbindungen und wird daher allein und sofort ausgelost.',
  leadWithout: 'Diese Versammlung macht ohne die anderen weiter und wird daher allein und sofort ausgelost.',
  submit: 'Die Runde starten',
  waiting: 'Wird gestartet…',
  purpose: 'Was soll ausgelost werden?',
  purposes: {
    fill: {
      label: 'Nur die freien Sitze',
      hint: 'Wer einen Sitz hat, bleibt, außer die Person ist von einer Mitgliederliste abgegangen oder wird unten genannt. Auch neue Versammlungen bekommen ihre Mitglieder.',
    },
    rotate: { label: 'Ein Teil der Sitze', hint: 'Eine Rotation: Einige Mitglieder machen Platz für neue.' },
    draw: { label: 'Alle neu auslosen', hint: 'Für eine neue Amtszeit.' },
  },
  whoLeaves: 'Wer macht Platz?',
  leavers: (doOverlap) => ({
    lot: {
      label: doOverlap ? 'Per Los bestimmt (empfohlen, da sich Ihre Gruppen überschneiden)' : 'Per Los bestimmt',
      hint: 'Gleiche Chancen bleiben gleich, aber niemand weiß vorher, wann die eigene Zeit endet.',
    },
    longest: {
      label: 'Wer am längsten dabei ist',
      hint: 'Die Mitglieder wissen, wann ihre Zeit endet. Wo aber Personen zu mehreren Gruppen gehören, haben manche eine bessere Chance als andere.',
    },
  }),
  noLot:
    'Wer am längsten dabei ist, macht Platz. Diese Amtszeit wurde mit einer älteren Version des Programms ausgelost, die das nicht per Los bestimmen kann.',
  rotate: 'Neu zu besetzende Sitze je Versammlung',
  parts: { '1/3': 'Ein Drittel', '1/4': 'Ein Viertel', '1/2': 'Die Hälfte', '1': 'Ein Sitz' },
  days: { label: 'Dauer der Amtszeit in Tagen' },
  newTerm: {
    label: 'Neue Dauer der Amtszeit in Tagen',
    hint: 'Lassen Sie das Feld leer, um das bisherige Enddatum zu behalten.',
  },
  more: 'Weitere Optionen',
  floors: {
    label: 'Das Versprechen an jede Gruppe',
    hint: 'Schwächen Sie es nur ab, wenn eine Runde angehalten und darum gebeten hat.',
  },
  floorLevels: {
    all: 'Ihr Anteil, abgerundet',
    'minus-one': 'Schlimmstenfalls ein Sitz weniger',
    none: 'Ihr Anteil nur im Durchschnitt',
  },
  leaveOut: 'Weitermachen ohne',
  wasAwaited: 'Auf diese hat die letzte Runde gewartet.',
  chooseKeepers: 'Wählen, wer die Zufallszahl erzeugt',
  keepers: 'Hüter',
  keepersHelp:
    'Wählen Sie Versammlungen, die von verschiedenen Personen geführt werden und oft online sind: möglichst drei oder mehr, höchstens 15. Die anderen Organisationsteams erfahren, dass Sie sie ausgesucht haben.',
  usualKeepers: 'Zurück zu den üblichen',
  drawsNobodyFor: (names) => `Diese Runde lost niemanden für ${listOf(names)} aus.`,
  absence: {
    draw: 'Über sie hätte niemand einen Sitz in einer anderen Versammlung.',
    older: 'Ein älteres Programm führt diese Amtszeit fort, deshalb kann niemand einen Sitz über sie behalten.',
    kept: 'Deren Leute behalten ihre Sitze, dort und weiter oben.',
    mostKept: 'Deren Leute behalten ihre Sitze, dort und weiter oben, bis auf die unten Genannten.',
  },
  changesNothing:
    'Kein Sitz ist frei, diese Runde würde also niemanden auslosen. Sie würde nur Änderungen der Mitgliederlisten übernehmen.',
  changesOnlyTerm:
    'Kein Sitz ist frei, diese Runde würde also niemanden auslosen. Sie würde nur ein neues Ende der Amtszeit festlegen und Änderungen der Mitgliederlisten übernehmen.',
}

const sheetTexts: Texts['sheetTexts'] = {
  title: 'Aus einer Tabelle auslosen',
  lead: 'Für ein Organisationsteam, das alle Personen in einer Datei hat. Die Datei bleibt auf diesem Gerät.',
  setUp: 'Ihre Dateien',
  mode: 'Welche Art von Auslosung?',
  modes: {
    open: {
      label: 'Jetzt auslosen',
      hint: 'Wer dieselben Dateien und denselben Startwert hat, erhält dasselbe Ergebnis.',
    },
    seal: {
      label: 'Öffentliche Auslosung versiegeln',
      hint: 'Erst die Teilnehmenden festlegen, später würfeln. Alle können es nachprüfen.',
    },
    sealed: { label: 'Versiegeltes auslosen', hint: 'Sie haben die versiegelte Datei, und es wurde gewürfelt.' },
    refill: {
      label: 'In einer versiegelten Auslosung nachlosen',
      hint: 'Freie Sitze besetzen oder rotieren, mit neuem Siegel und neuem Würfeln.',
    },
    monitor: {
      label: 'Als Aufsicht die Zielvorgaben prüfen',
      hint: 'Das Organisationsteam hat Ihnen die vertrauliche versiegelte Datei gegeben.',
    },
  },
  members: {
    label: 'Mitgliederdatei',
    hint: 'Eine Zeile pro Person. Gibt es mehrere Gruppen, dazu eine Spalte für die Gruppe.',
  },
  seats: {
    label: 'Sitze',
    hint: 'So viele Personen werden je Versammlung ausgelost, sofern die Datei unten nichts anderes angibt.',
  },
  graph: {
    label: 'Versammlungsdatei (optional)',
    hint: 'Um aus den Gruppen einen Verbund zu bilden: die Spalten assembly, parent und seats.',
    drop: 'Ohne Versammlungsdatei fortfahren',
  },
  template: {
    blank: 'Vorlage dafür herunterladen',
    filled: 'Vorlage mit diesen Gruppen herunterladen',
    fileName: 'assemblies',
    joint: 'Gemeinsame Versammlung',
    groups: ['Nord', 'Süd'],
  },
  unlinked: (count) =>
    `Ihre Datei teilt die Personen in ${formatNumber(count)} Gruppen ein, und jede bekommt eine eigene Versammlung. Für eine gemeinsame Versammlung darüber laden Sie die Vorlage herunter, prüfen Sie Namen und Sitze und geben Sie sie als Versammlungsdatei an.`,
  asOne: 'Eine Versammlung aus allen auslosen',
  blocked: 'Geben Sie an, ob diese Zeilen eine Person oder mehrere sind. Dann können Sie auslosen.',
  lastKept: 'Ihre letzte Auslosung bleibt erhalten, bis Sie eine neue durchführen oder diese Seite schließen.',
  withContacts: 'Auch Kontaktdaten drucken',
  showLast: 'Letzte Auslosung anzeigen',
  needsSeats: 'Geben Sie jetzt die Zahl der Sitze oder eine Versammlungsdatei an.',
  sealedFile: 'Versiegelte Datei',
  transcript: { label: 'Das Protokoll dazu', hint: 'Das neueste, falls schon nachgelost wurde.' },
  renew: {
    label: 'Rotieren',
    hint: 'Einen Teil aller Sitze neu auslosen. Wer ausscheidet, bestimmt das Los, so bleiben die Chancen gleich.',
  },
  parts: { '': 'Nein: nur freie Sitze besetzen', '1/4': 'Ein Viertel', '1/3': 'Ein Drittel', '1/2': 'Die Hälfte' },
  whoLeaves: 'Wer gibt den Sitz auf?',
  check: 'Prüfen, was gelesen wurde',
  assemblies: 'Versammlungen',
  seed: {
    label: 'Startwert',
    hint: 'Etwas, das niemand bestimmen konnte, etwa zwanzig vor aller Augen geworfene Würfel.',
  },
  draw: 'Auslosen',
  planning: 'Eine faire Auslosung wird berechnet…',
  seedDue: (due) => `Das Siegel verlangt ${due}. Geben Sie die Zahlen mit Leerzeichen dazwischen ein.`,
  seedKind: 'Woher soll der Startwert kommen?',
  seedKinds: {
    dice: { label: 'Würfel', hint: 'Nacheinander und vor aller Augen geworfen.' },
    numbers: { label: 'Eine öffentliche Lotterie', hint: 'Die Hauptzahlen einer Ziehung, die noch bevorsteht.' },
    text: {
      label: 'Beliebiger Text',
      hint: 'Schwächer: Die Prüfung wird darauf hinweisen, dass Sie mehrere Schreibweisen hätten ausprobieren können.',
    },
  },
  dice: { label: 'Anzahl der Würfel', hint: 'Acht oder mehr.' },
  numbers: { count: 'Anzahl der Zahlen', least: 'Kleinste mögliche Zahl', most: 'Größte mögliche Zahl' },
  source: {
    dice: { label: 'Wo gewürfelt wird', hint: 'Zum Beispiel: öffentliches Treffen im Gemeindesaal.' },
    numbers: { label: 'Welche Lotterie', hint: 'Ihr Name und wo ihre Ergebnisse veröffentlicht werden.' },
  },
  at: { label: 'Wann', hint: 'In der Zeitzone dieses Geräts.' },
  seal: 'Liste versiegeln',
  fileName: 'draw',
  sealedName: (fill) => (fill === 0 ? 'draw-sealed.json' : `draw-sealed-fill-${fill}.json`),
  sealAgain: 'Verwerfen und neu versiegeln',
  keep: '1. Versiegelte Datei aufbewahren',
  keepHow: 'Sie nennt Ihre Mitglieder, halten Sie sie also vertraulich. Ohne sie ist diese Auslosung nicht möglich.',
  downloadSealed: 'Versiegelte Datei herunterladen',
  announce: '2. Fingerabdruck bekannt geben',
  announceHow: 'Veröffentlichen Sie dies, bevor der Startwert bekannt ist, an einer Stelle, die das Datum zeigt.',
  announcement: 'Ankündigung',
  fingerprint: 'Fingerabdruck des Siegels',
  transcriptCode: 'Fingerabdruck des Protokolls',
  thenDraw: '3. Auslosen, jetzt oder später',
  result: 'Die Auslosung',
  drawnFrom: (drawn, population, odds) =>
    `${personen(drawn)}, ausgelost aus ${personen(population)}. Chance auf einen Sitz: ${odds}.`,
  back: 'Weitere Auslosung durchführen',
}

const panelTexts: Texts['panelTexts'] = {
  targets: {
    label: 'Datei mit Zielvorgaben (optional)',
    hint: 'Um ein Gremium nach Alter, Geschlecht und so weiter auszugleichen: die Spalten feature, value, min und max.',
    drop: 'Ohne Zielvorgaben fortfahren',
  },
  more: 'Haushalte und Personen, die zugesagt haben',
  households: 'Höchstens eine Person pro Haushalt',
  householdColumns: 'Welche Spalten bezeichnen zusammen einen Haushalt?',
  needsColumns: 'Kreuzen Sie die Spalten der Anschrift an, um fortzufahren.',
  accepted: {
    label: 'Bereits zugesagt (optional)',
    hint: 'Personen, die ihren Sitz behalten, mit denselben Spalten. Geben Sie unter „Sitze“ die Größe des ganzen Gremiums an.',
    drop: 'Ohne die Zusagen fortfahren',
  },
  newTargets: {
    label: 'Neue Zielvorgaben (optional)',
    hint: 'Nur wenn sich die Zielvorgaben nicht mehr erfüllen lassen. Die Prüfung einer versiegelten Auslosung wird auf die Änderung hinweisen.',
    drop: 'Bisherige Zielvorgaben behalten',
  },
  featuresRead: (names) => `Es gibt Zielvorgaben für ${listOf(names)}.`,
  chances: 'Zuerst die Chancen ansehen',
  chancesLead:
    'Zielvorgaben machen die Chancen ungleich. Die Auslosung macht die niedrigste so hoch wie möglich, dann die nächste und so weiter.',
  workOut: 'Chancen berechnen',
  planning: 'Die fairsten Chancen werden gesucht. Bei einem großen Lostopf kann das eine Minute oder länger dauern…',
  sealedChances: 'Die versiegelten Zielvorgaben und Chancen',
  sideBySide: 'Vorgabe, Lostopf und Gremium',
  key: 'Der graue Balken zeigt den Anteil am Lostopf, der farbige den am Gremium. Die Markierungen zeigen die Vorgabe.',
  target: 'Vorgabe',
  pool: 'Lostopf',
  panel: 'Gremium',
  meanPanel: 'Gremium im Mittel',
  range: (min, max) => (min === max ? formatNumber(min) : `${formatNumber(min)}–${formatNumber(max)}`),
  part: (count, all) => `${formatNumber(Math.round(10 * count) / 10)} (${formatPercent(count / all)})`,
  spread: 'Die Verteilung der Chancen',
  lowest: (chance, never, isFairest) =>
    `${never > 0 ? `${counted(never, 'Person hat', 'Personen haben')} keine Chance. Die niedrigste Chance der übrigen` : 'Die niedrigste Chance'}: ${chance}.${isFairest ? ' Keine Lotterie, die die Zielvorgaben erfüllt, ergibt fairere Chancen.' : ''}`,
  chance: 'Chance auf einen Sitz',
  people: 'Personen',
  never: 'Wer keine Chance hat',
  certain: 'Wer sicher ausgelost wird',
  person: 'Person',
  row: 'Zeile',
  drawn: (seats, pool) => `Ein Gremium mit ${counted(seats, 'Sitz', 'Sitzen')}, ausgelost aus ${personen(pool)}.`,
  downloadSelected: 'Ausgeloste herunterladen',
  downloadRemaining: 'Übrige herunterladen',
  members: 'Das Gremium',
  isNew: 'Neu',
  figures: 'Zielvorgaben und Chancen',
  replace: 'Wenn jemand absagt',
  replaceLater:
    'Laden Sie jetzt beide Dateien herunter. Geben Sie später die Übrigen als Mitgliederdatei an und die Ausgelosten, ohne die Absagen, unter „Bereits zugesagt“.',
  replaceSealed:
    'Bewahren Sie die versiegelte Datei und das Protokoll auf. Wählen Sie später auf dieser Seite „In einer versiegelten Auslosung nachlosen“.',
  replaceNow: 'Jetzt nachlosen',
  newSeed: { label: 'Neuer Startwert', hint: 'Würfeln Sie noch einmal.' },
  drawReplacements: 'Nachlosen',
  monitor: 'Auslosung und Zielvorgaben prüfen',
  monitorFailed: (reason) => `Die Prüfung wurde nicht bestanden. ${reason}`,
}

const signUpTexts: Texts['signUpTexts'] = {
  title: 'Anmeldung anbieten',
  lead: 'Die Leute füllen auf dem eigenen Handy ein Formular aus, und Sie bestätigen jede Anmeldung. Das geht nur, solange dieses Programm läuft.',
  onlyLaptop:
    'Für ein Anmeldeformular muss diese Versammlung auf einem Laptop laufen. Hier können Sie Personen selbst hinzufügen.',
  open: 'Anmeldung öffnen',
  close: 'Anmeldung schließen',
  opening:
    'Ist sie geöffnet, können andere Geräte in diesem Netzwerk das Formular und die Seite für Handys laden, aber niemals diese Ansichten.',
  isOpen: 'Die Anmeldung ist geöffnet.',
  isClosed: 'Die Anmeldung ist geschlossen. Wenn Sie sie öffnen, funktioniert derselbe Link wieder.',
  notServed: 'Die Anmeldung ist geöffnet, aber dieser Computer zeigt das Formular anderen Geräten nicht.',
  serve: 'Anderen Geräten zeigen',
  noNetwork:
    'Dieser Computer ist in keinem Netzwerk, daher gibt es keinen Link. Verbinden Sie ihn mit dem WLAN, das die Leute nutzen werden.',
  network: 'Welche Adresse dieses Computers',
  link: 'Anmeldelink',
  qr: 'QR-Code des Anmeldelinks',
  nearby:
    'Der Link funktioniert nur im WLAN dieses Computers. Ändert sich dort seine Adresse, drucken Sie ein neues Plakat.',
  posterLanguage: 'Sprache des Plakats',
  poster: 'Plakat drucken',
  look: 'Formular ansehen',
  edit: 'Formular ändern',
  intro: {
    label: 'Einleitung',
    hint: 'Für Formular und Plakat. Bleibt sie leer, erklären beide die Auslosung in zwei Sätzen.',
  },
  organiser: {
    label: 'Wer Sie sind und wie man Sie erreicht',
    hint: 'Steht auf dem Formular, dem Plakat und den Briefen.',
  },
  asksAddress: 'Nach der Postanschrift fragen',
  question: (number) => `Frage ${formatNumber(number)}`,
  label: 'Ihre Frage',
  choices: { label: 'Antworten zur Auswahl', hint: 'Eine pro Zeile. Ohne Vorgaben schreiben die Leute ihre eigene.' },
  required: 'Alle müssen sie beantworten',
  addQuestion: 'Frage hinzufügen',
  removeQuestion: 'Frage entfernen',
  save: 'Formular speichern',
  saved: 'Das Formular ist gespeichert.',
  newLink: 'Neuen Link erstellen',
  confirmNewLink: {
    title: 'Neuen Link erstellen?',
    body: 'Der alte Link funktioniert dann nicht mehr, ebenso die Plakate, auf denen er steht.',
  },
}

const erasedUntold = 'Die gesendeten Angaben werden gelöscht. Eine Benachrichtigung gibt es nicht.'

const queueTexts: Texts['queueTexts'] = {
  title: (count) => `${counted(count, 'Anmeldung wartet', 'Anmeldungen warten')} auf Sie`,
  lead: 'Ausgelost werden kann nur, wen Sie bestätigt haben. Man kann jeden beliebigen Namen eingeben, prüfen Sie also im Zweifel nach.',
  date: (day) => `Angemeldet am ${formatDate(day)}`,
  double: 'Wohl doppelt',
  likeMember: {
    email: (name) => `Hat dasselbe Postfach wie ${isolated(name)} auf der Mitgliederliste.`,
    phone: (name) => `Hat dieselbe Telefonnummer wie ${isolated(name)} auf der Mitgliederliste.`,
    name: (name) => `Hat denselben Namen wie ${isolated(name)} auf der Mitgliederliste.`,
  },
  likeEntry: {
    email: (name) => `Hat dasselbe Postfach wie ${isolated(name)} (wartet ebenfalls).`,
    phone: (name) => `Hat dieselbe Telefonnummer wie ${isolated(name)} (wartet ebenfalls).`,
    name: (name) => `Hat denselben Namen wie ${isolated(name)} (wartet ebenfalls).`,
  },
  approve: 'Bestätigen',
  confirmDouble: (name) => ({
    title: `${isolated(name)} bestätigen?`,
    body: 'Wer zweimal auf der Mitgliederliste steht, hat bei der Auslosung zwei Chancen. Bestätigen Sie dieselbe Person nur einmal.',
  }),
  reject: 'Ablehnen',
  confirmReject: (name) => ({ title: `${isolated(name)} ablehnen?`, body: erasedUntold }),
  rejected: (count) => `${counted(count, 'Anmeldung wurde', 'Anmeldungen wurden')} gelöscht.`,
  approveAll: (count) => `Die ${formatNumber(count)} ohne Verdacht auf Dopplung bestätigen`,
  rejectAll: 'Alle ablehnen',
  confirmRejectAll: (count) => ({ title: `${personen(count)} ablehnen?`, body: erasedUntold }),
}

const mergeTexts: Texts['mergeTexts'] = {
  label: 'Was diese Datei bewirkt',
  ways: {
    replace: {
      label: 'Sie ersetzt die Mitgliederliste',
      hint: 'Wer nicht darin steht, wird entfernt, außer die Person hat sich selbst angemeldet.',
    },
    add: { label: 'Sie ergänzt die Mitgliederliste', hint: 'Niemand wird entfernt.' },
  },
  accept: 'Diese Personen hinzufügen',
  kept: (names) => `Nicht in dieser Datei, aber wegen eigener Anmeldung behalten: ${listOf(names)}.`,
  drop: 'Auch alle entfernen, die sich angemeldet haben und nicht in dieser Datei stehen',
}

const answerTexts: Texts['answerTexts'] = {
  statuses: {
    'to-contact': { label: 'Zu kontaktieren', hint: 'Die Person weiß noch nichts davon.' },
    contacted: { label: 'Kontaktiert', hint: 'Sie warten auf die Antwort.' },
    accepted: { label: 'Zugesagt', hint: 'Die Person nimmt den Sitz an.' },
    declined: { label: 'Abgesagt', hint: 'Die Person gibt den Sitz auf, und jemand anderes wird ausgelost.' },
  },
  answer: 'Status',
  status: 'Wie ist der Stand?',
  named: 'Die Person stimmt der Nennung in der Bekanntmachung zu',
  mayBeNamed: 'Nennung erlaubt',
  note: { label: 'Notiz', hint: 'Sie bleibt auf diesem Gerät.' },
  save: 'Speichern',
  decline: 'Sitz absagen',
  saved: 'Gespeichert.',
  isNew: 'Neu',
  left: 'Ausgeschieden',
  above: (assembly) => `Unsere Leute in ${isolated(assembly)}`,
  noneAbove: 'Von unseren Leuten hat dort niemand einen Sitz.',
  withContacts: 'Auch Kontaktdaten, Status und Notizen drucken',
  unnamed: 'Name unbekannt',
}

const messageTexts: Texts['messageTexts'] = {
  title: 'Ausgeloste benachrichtigen',
  lead: 'Schreiben Sie aus der Liste heraus an Einzelne oder hier an mehrere zugleich. Sie verschicken alles selbst.',
  who: 'An wen',
  toContact: (count) => `Noch zu kontaktieren (${formatNumber(count)})`,
  everyone: (count) => `Alle mit Sitz (${formatNumber(count)})`,
  letters: 'Briefe drucken',
  merge: 'Nachrichten für Serienbrief herunterladen',
  nobody: 'Es ist niemand anzuschreiben.',
  unaddressed: (names) =>
    `Für ${listOf(names)} ist keine Postanschrift bekannt. Schreiben Sie sie von Hand auf den Brief oder sehen Sie unter „Nachricht ändern“ nach.`,
  markAll: (count) => `${personen(count)} als kontaktiert markieren`,
  write: 'Schreiben',
  links: { mail: 'E-Mail', sms: 'SMS', chat: 'WhatsApp' },
  text: 'Nachricht',
  letter: 'Brief drucken',
  mark: 'Als kontaktiert markieren',
  unpublished:
    'Wenn Sie zuerst die Bekanntmachung veröffentlichen, enthält die Nachricht einen Link und einen QR-Code statt des bloßen Belegs.',
  edit: 'Nachricht ändern',
  editLead:
    'Solange Sie sie nicht ändern, bekommen alle, die sich angemeldet haben, sie in ihrer eigenen Sprache. Wörter in geschweiften Klammern werden für jede Person ausgefüllt. Eine Zeile, für die es nichts auszufüllen gibt, entfällt.',
  subject: 'Betreff',
  body: 'Text',
  address: {
    label: 'Postanschrift auf Briefen',
    hint: 'Zusammengesetzt aus den Spalten Ihrer Mitgliederliste, jede in geschweiften Klammern.',
  },
  placeholders: {
    name: 'Name der Person',
    email: 'E-Mail-Adresse der Person',
    phone: 'Telefonnummer der Person',
    assembly: 'Diese Versammlung',
    until: 'Das Ende der Amtszeit',
    above: 'Die gemeinsamen Versammlungen, in denen die Person auch einen Sitz hat',
    organiser: 'Sie, wie auf dem Anmeldeformular',
    receipt: 'Der Beleg der Person, nach Veröffentlichung der Bekanntmachung als Link',
  },
  columns: 'Spalten Ihrer Mitgliederliste',
  save: 'Nachricht speichern',
  reset: 'Zurück zur üblichen Nachricht',
  confirmReset: { title: 'Zurück zur üblichen Nachricht?', body: 'Ihr eigener Betreff und Text werden gelöscht.' },
}

const formTexts: Texts['formTexts'] = {
  title: (assembly) => `Anmeldung für ${isolated(assembly)}`,
  lead: 'Die Mitglieder werden unter allen ausgelost, die sich anmelden. Wenn Sie ausgelost werden, können Sie immer noch Nein sagen.',
  language: 'Sprache',
  name: 'Ihr Name',
  contact: 'Wie erreichen wir Sie? Eine Angabe genügt.',
  email: 'E-Mail-Adresse',
  phone: 'Telefonnummer',
  address: 'Postanschrift',
  optional: (question) => `${isolated(question)} (freiwillig)`,
  choose: 'Antwort auswählen',
  privacy: 'Was gespeichert wird und wer es sehen darf',
  kept: 'Ihre Angaben werden mit dem heutigen Datum und Ihrer Sprache auf dem Computer des Organisationsteams gespeichert. Das Team kann alles davon sehen.',
  passedOn:
    'Werden Sie auch für eine gemeinsame Versammlung ausgelost, erhält deren Organisationsteam Ihren Namen, Ihre E-Mail-Adresse und Ihre Telefonnummer, aber nicht Ihre Postanschrift oder Ihre übrigen Antworten.',
  recognised:
    'Eine andere Versammlung in derselben Auslosung kann herausfinden, dass Sie teilnehmen, wenn sie Ihre E-Mail-Adresse oder Telefonnummer kennt.',
  published:
    'Die Auslosung wird ohne Namen veröffentlicht. Öffentlich genannt werden Sie nur, wenn Sie dem später zustimmen.',
  erased: 'Sie können das Organisationsteam jederzeit bitten, Ihre Angaben zu löschen.',
  unencrypted: 'Diese Seite ist nicht verschlüsselt. Andere im selben Netzwerk könnten also mitlesen, was Sie senden.',
  organiser: (organiser) => `Organisation: ${isolated(organiser)}`,
  submit: 'Anmelden',
  correct: 'Sie sind noch nicht angemeldet. Bitte korrigieren Sie, was unten markiert ist.',
  faults: {
    missing: 'Bitte füllen Sie dieses Feld aus.',
    noContact: 'Bitte geben Sie mindestens eine Kontaktmöglichkeit an.',
    notEmail: 'Das ist keine vollständige E-Mail-Adresse. Korrigieren Sie sie oder lassen Sie das Feld leer.',
    notPhone: 'Das ist keine vollständige Telefonnummer. Korrigieren Sie sie oder lassen Sie das Feld leer.',
    notOffered: 'Bitte wählen Sie eine dieser Antworten.',
  },
  tooLong: (limit) => `Bitte verwenden Sie höchstens ${formatNumber(limit)} Zeichen.`,
  busy: 'Sie sind noch nicht angemeldet, weil gerade viele Formulare gesendet wurden. Bitte senden Sie es in zehn Minuten noch einmal.',
  failed:
    'Sie sind noch nicht angemeldet, weil das Speichern nicht geklappt hat. Bitte senden Sie das Formular später noch einmal oder sagen Sie dem Organisationsteam Bescheid.',
  thanks: 'Vielen Dank',
  sent: 'Das Organisationsteam sieht sich Ihre Anmeldung an. Wenn Sie ausgelost werden, meldet es sich bei Ihnen. Sie müssen sie nicht noch einmal senden.',
  another: 'Weitere Person anmelden',
  back: 'Zurück zum Formular',
  refusals: {
    closed: {
      title: 'Die Anmeldung ist geschlossen',
      body: 'Fragen Sie das Organisationsteam, ob sie wieder geöffnet wird.',
    },
    full: {
      title: 'Zu viele Anmeldungen warten',
      body: 'Bitte versuchen Sie es später noch einmal oder sagen Sie dem Organisationsteam Bescheid.',
    },
    unknown: {
      title: 'Dieser Link funktioniert nicht',
      body: 'Prüfen Sie, ob er vollständig ist, oder bitten Sie das Organisationsteam um einen neuen.',
    },
    unavailable: {
      title: 'Das Formular ist gerade nicht verfügbar',
      body: 'Bitte versuchen Sie es später noch einmal.',
    },
    unreadable: {
      title: 'Das ließ sich nicht lesen',
      body: 'Es war zu lang oder unvollständig. Sie sind daher noch nicht angemeldet.',
    },
  },
}

const posterTexts: Texts['posterTexts'] = {
  title: 'Reden Sie mit. Werfen Sie Ihren Namen in den Lostopf.',
  lead: 'Die Mitglieder dieser Versammlung werden unter allen ausgelost, die sich anmelden. Wenn Sie ausgelost werden, können Sie immer noch Nein sagen.',
  scan: 'Mit der Handykamera scannen',
  qr: 'QR-Code des Anmeldelinks',
  type: 'Oder im Browser eingeben:',
  nearby: 'Ihr Handy muss im selben WLAN sein wie der Computer des Organisationsteams.',
}

const letterTexts: Texts['letterTexts'] = {
  subject: 'Sie wurden für {assembly} ausgelost',
  body: [
    'Guten Tag {name},',
    'Sie wurden für einen Sitz in {assembly} ausgelost. Die Amtszeit läuft bis zum {until}.',
    'Außerdem wurden Sie für {above} ausgelost.',
    'Bitte sagen Sie uns, ob Sie den Sitz annehmen und ob wir Sie öffentlich nennen dürfen. Wenn Sie absagen, wird an Ihrer Stelle jemand anderes ausgelost.',
    'Mit Ihrem Beleg können Sie die Auslosung selbst prüfen. Behalten Sie ihn für sich: {receipt}',
    'Mit freundlichen Grüßen\n{assembly}\n{organiser}',
  ].join('\n\n'),
  title: (assembly) => `Briefe von ${isolated(assembly)}`,
  qr: 'QR-Code Ihres Belegs',
  scan: 'Scannen Sie den Code, um die Auslosung zu prüfen.',
}

/** A key can come from a stranger's file, so one that has no word here is shown as it is. */
const wordFor = (key: string, known: Record<string, string>): string => (Object.hasOwn(known, key) ? known[key] : key)

const { fields } = readingTexts
const named = (label: string): string => `„${label}“`
const field = (name: keyof typeof fields): string => named(fields[name])
/** The same, with where to find it. */
const tucked = (name: keyof typeof fields): string => `${field(name)} (unter ${named(readingTexts.title)})`
const withHeadings = `${named(readingTexts.header.yes)} bei ${tucked('header')}`
const withoutHeadings = `${named(readingTexts.header.no)} bei ${tucked('header')}`
const chooseRepeats = `bei ${tucked('repeats')} ${named(readingTexts.repeats.separate)} oder ${named(readingTexts.repeats.merge)}`
const seeRound = 'Die Seite „Runde“ zeigt den aktuellen Stand.'
const nothingTaken = 'Es wurde nichts daraus übernommen.'

const optionLabels = {
  '--id-column': fields.idColumn,
  '--name-column': fields.nameColumn,
  '--email-column': fields.emailColumn,
  '--phone-column': fields.phoneColumn,
  '--shared-column': fields.sharedColumn,
  '--assembly-column': fields.assemblyColumn,
  '--tick-columns': fields.tickColumns,
  '--ignore-column': fields.ignoreColumn,
  '--only': fields.only,
  '--skip': fields.skip,
  '--skip-rows': fields.skipRows,
  '--keep-rows': fields.keepRows,
  '--split-rows': fields.splitRows,
  '--header': readingTexts.header.yes,
  '--no-header': readingTexts.header.no,
  '--encoding': fields.encoding,
  '--delimiter': fields.delimiter,
  '--sheet': fields.sheet,
  '--repeats': fields.repeats,
  '--match-by': fields.matchBy,
  '--country': fields.country,
}

const methodNamed = (method: string): string =>
  named(
    wordFor(method, {
      lottery: 'Lotterie',
      laminar: 'laminar',
      'semi-laminar': 'semilaminar',
      priority: 'Vorrang',
      repeated: 'wiederholt',
    }),
  )

/** Both are feminine, so the sentence can supply the article. */
const drawOrFill = (fill: number): string => (fill === 0 ? 'Auslosung' : `Nachbesetzung ${fill}`)
const haushalten = (count: number): string => counted(count, 'Haushalt', 'Haushalten')
const sitzen = (count: number): string => counted(count, 'Sitz', 'Sitzen')
const exactPercent = (part: number): string => formatPercent(part, 4)

const messages: Messages = {
  verbatim: ({ text }) => text,
  noReason: 'es wurde kein Grund genannt',
  sentences: ({ items }) => items.join(' '),
  list: ({ items, more }) => allOf(more > 0 ? [...items, `${formatNumber(more)} weitere`] : items),
  commas: ({ items }) => items.join(', '),
  quoted: ({ text }) => `„${text}“`,
  aside: ({ text, aside }) => `${text} (${aside})`,
  at: ({ where, text }) => `${where}: ${text}`,
  rows: ({ count, numbers }) => `${count === 1 ? 'Zeile' : 'Zeilen'} ${numbers}`,
  atRow: ({ file, row }) => `${file}, Zeile ${row}`,
  option: ({ flag, value }) => `${named(wordFor(flag, optionLabels))}${value === undefined ? '' : ` (${value})`}`,
  correctSpelling: 'Korrigieren Sie die Schreibweise',
  correctIfItMeans: ({ near }) => `Korrigieren Sie den Namen, falls ${near} gemeint ist`,
  semicolons: ({ items }) => items.join('; '),
  theirReason: ({ code, message }) => {
    const leads = new Map([
      ['seats-too-few', 'Eine Versammlung hat zu wenige Sitze.'],
      ['guarantee-unmet', 'Das Versprechen dieser Runde lässt sich nicht einhalten.'],
      ['invitation-refused', 'Die Einladung wurde abgelehnt.'],
      ['link-cycle', 'Diese Verbindung würde einen Kreis bilden.'],
    ])
    return leads.has(code) ? `${leads.get(code)} Begründung auf Englisch: ${message}` : message
  },

  // Files that cannot be read.
  assemblyInsideItself: ({ file, rows, name, cycle }) =>
    `${file}, ${rows}: ${name} ist in sich selbst enthalten, in einem Kreis (${cycle}). Entfernen Sie eine dieser übergeordneten Versammlungen.`,
  tooLong: ({ where, what, text, length, limit }) => {
    const subject = wordFor(what, {
      name: 'Der Name',
      address: 'Die Adresse',
      'phone number': 'Die Telefonnummer',
      id: 'Die ID',
      identifier: 'Die Kennung',
      cell: 'Die Zelle',
      assembly: 'Die Versammlung',
    })
    return `${where ? `${where}: ` : ''}${subject} ${text} hat ${formatNumber(length)} Zeichen, erlaubt sind ${formatNumber(limit)}. Kürzen Sie den Text.`
  },
  couldHold: ({ role }) =>
    `${wordFor(role, { id: 'die ID', name: 'den Namen', email: 'die E-Mail-Adresse', assembly: 'die Versammlung' })} jeder Person enthalten`,
  notAList: ({ file, kind }) => {
    const what = {
      xls: 'eine alte Excel-Datei (.xls) oder eine Arbeitsmappe mit Passwort',
      pdf: 'ein PDF',
      picture: 'ein Bild',
      compressed: 'eine komprimierte Datei',
      database: 'eine Datenbank',
      xml: 'eine Webseite oder eine XML-Datei',
      document: 'ein Dokument aus einer Textverarbeitung',
      json: 'eine JSON-Datei',
      cards: 'eine Datei mit Kontaktkarten',
      binary: 'weder Text noch eine Arbeitsmappe',
      damaged: 'eine beschädigte Arbeitsmappe, eine mit Passwort oder eine Datei wie .numbers oder .docx',
    }[kind]
    return `${file} ist ${what} und lässt sich daher nicht als Liste lesen. Öffnen Sie die Datei in Ihrem Tabellenprogramm und speichern Sie sie als .xlsx, .ods oder „CSV UTF-8“.`
  },
  nameWithId: ({ name, id }) => `${name ?? ''} (ID ${id})`.trim(),
  seatsOptionInvalid: ({ seats }) => `Unter „Sitze“ steht ${seats}. Geben Sie eine ganze Zahl an, mindestens 1.`,
  assemblyWithoutSeats: ({ file, row, id }) =>
    `${file}, Zeile ${row}: Für ${id} fehlt die Zahl der Sitze. Tragen Sie sie ein oder geben Sie unter „Sitze“ eine Zahl an.`,
  assemblyRowsMarked: ({ rows }) =>
    `Ausgeblendete oder durchgestrichene Zeilen wurden wie die anderen gelesen (${rows}). Um sie wegzulassen, löschen Sie sie.`,
  rowNamesNoAssembly: ({ where, cells }) =>
    `${where}: ${cells} nennt keine Versammlung. Tragen Sie ihren Namen ein oder löschen Sie die Zeile.`,
  noAssembliesListed: ({ file }) =>
    `${file} enthält keine Versammlungen. Fügen Sie unter den Überschriften für jede eine Zeile hinzu.`,
  seatsCellInvalid: ({ where, cell }) =>
    `${where} hat ${cell} Sitze. Geben Sie eine ganze Zahl an, mindestens 1 und nur in Ziffern.`,
  assemblyRepeated: ({ file, earlier, row, name, fault }) => `${file}, Zeilen ${earlier} und ${row}: ${name} ${fault}`,
  assemblyRespelt: ({ name }) => `wird auch ${name} geschrieben. Schreiben Sie beide gleich oder benennen Sie eine um.`,
  assemblyTwoSeatCounts: ({ first, second }) =>
    `hat einmal ${formatNumber(first)} und einmal ${formatNumber(second)} Sitze. Geben Sie nur eine Zahl an oder benennen Sie eine um, falls es zwei sind.`,
  assemblyListedTwice: ({ under }) =>
    `ist zweimal${under ? ` unter ${under}` : ''} aufgeführt. Löschen Sie eine Zeile oder benennen Sie eine um, falls es zwei Versammlungen sind.`,
  parentUnknown: ({ where, parent, correction }) =>
    `${where}: Die übergeordnete Versammlung ${parent} hat keine eigene Zeile. ${correction}, oder fügen Sie eine Zeile für sie hinzu.`,
  isIn: ({ child, parent }) => `${child} gehört zu ${parent}`,
  assemblyColumnsUnclear: ({ file, columns }) =>
    `${file} hat die Spalten ${columns}, und es ist unklar, welche was enthält. Prüfen Sie, ob es die Liste der Versammlungen ist, und geben Sie den Spalten die Überschriften „assembly“, „parent“ und „seats“.`,
  tooWide: ({ where, columns, maxColumns }) =>
    `${where} hat ${formatNumber(columns)} Spalten, erlaubt sind ${formatNumber(maxColumns)}. Kopieren Sie die Liste in ein neues Blatt, mit einer Zeile pro Person.`,
  columnsMayHoldOthers: 'Wenn verschiedene Personen darin stehen, verschieben Sie zuerst alle in eine Spalte.',
  couldBeMeant: ({ option }) => `bei ${option} gemeint sein`,
  columnUnknown: ({ file, wanted, option, columns }) =>
    `${file} hat keine Spalte ${wanted}. Geben Sie bei ${option} die Überschrift oder die Nummer einer dieser Spalten an: ${columns}.`,
  severalColumns: ({ file, role, columns, option }) =>
    `${file} hat mehrere Spalten, die ${role} könnten: ${columns}. Geben Sie bei ${option} die Nummer der richtigen an.`,
  columnNumber: ({ number }) => `Spalte ${number}`,
  fileEmpty: ({ file }) => `${file} ist leer. Prüfen Sie, ob es die richtige Datei ist und ob sie gespeichert wurde.`,
  headingsOrPerson: ({ file, row, cells }) =>
    `${file}, Zeile ${row}: ${cells} könnten Überschriften oder eine Person sein. Wählen Sie ${withHeadings}, wenn es Überschriften sind, oder ${named(readingTexts.header.no)}, wenn es eine Person ist.`,
  personAboveHeadings: ({ file, row, cells, headerRow }) =>
    `${file}, Zeile ${row}: ${cells} sieht aus wie die anderen Zeilen, steht aber über den Überschriften in Zeile ${headerRow}. Verschieben Sie die Überschriften nach ganz oben oder löschen Sie, was darüber steht.`,
  ticksWithoutHeading: ({ file, column }) =>
    `${file}: ${column} hat keine Überschrift, die Kreuze darin gelten also für keine Versammlung. Schreiben Sie den Namen der Versammlung darüber.`,
  noAssemblyColumn: ({ file, columns }) =>
    `In ${file} steht nicht, wer zu welcher Versammlung gehört. Fügen Sie eine Spalte mit der Überschrift „assembly“ hinzu oder geben Sie bei ${field('assemblyColumn')} eine von diesen an: ${columns}.`,
  tablesSideBySide: ({ file, columns, first, second }) =>
    `${file} hat Tabellen nebeneinander, mit Personen in den Spalten ${columns}, etwa ${first} und ${second}. Setzen Sie sie untereinander, unter eine einzige Zeile mit Überschriften.`,
  peopleInEachColumn: ({ file, columns }) =>
    `${file} hat Personen in jeder der Spalten ${columns}. Schreiben Sie alle Namen in eine Spalte mit der Überschrift „name“ und daneben unter „assembly“ die jeweilige Gruppe. Ist jede Zeile eine Person, geben Sie die Teile des Namens bei ${field('nameColumn')} an.`,
  columnMayHoldIds: ({ file, column, number }) =>
    `${file}: In der Spalte ${column} wiederholen sich Werte. Sie kann also IDs enthalten oder etwas anderes, etwa das Alter. Geben Sie bei ${field('idColumn')} ${number} an, wenn es IDs sind, und sonst „none“.`,
  rowKeptAndSkipped: ({ row }) =>
    `Zeile ${row} kann nicht zugleich behalten und weggelassen werden. Entfernen Sie sie bei ${tucked('skipRows')}.`,
  notARow: ({ part, file, height, option }) =>
    `${part} ist keine Zeile von ${file}. Die Datei hat ${counted(height, 'Zeile', 'Zeilen')}. Geben Sie bei ${option} Zeilennummern an, etwa 4,9-12.`,
  conditionInvalid: ({ option, text, columns }) =>
    `Geben Sie bei ${option} statt ${text} eine Spalte und einen Wert an, etwa Status=Ausgetreten. Die Spalten sind ${columns}.`,
  rowWithCells: ({ row, cells }) => `Zeile ${row} (${cells})`,
  secondTable: ({ file, row, cells, headerRow }) =>
    `${file}, Zeile ${row}: Hier beginnt eine zweite Tabelle mit anderen Spalten (${cells}). Setzen Sie ihre Zeilen unter die Überschriften aus Zeile ${headerRow} oder speichern Sie sie als eigene Datei.`,
  otherSeparator: ({ where, other, delimiter }) =>
    `${where} trennt die Zellen mit ${other}, der Rest der Datei aber mit ${delimiter}. Verwenden Sie in jeder Zeile dasselbe Trennzeichen.`,
  cellCountWrong: ({ where, count, width, cells, isOver, delimiter }) =>
    `${where} hat ${counted(count, 'Zelle', 'Zellen')} statt der erwarteten ${formatNumber(width)}: ${cells}. ${isOver ? `Enthält eine Zelle ${delimiter}, setzen Sie sie in Anführungszeichen.` : 'Ergänzen Sie die fehlende Zelle, auch wenn sie leer ist.'}`,
  seatsNotGiven:
    'Geben Sie unter „Sitze“ an, wie viele Personen ausgelost werden, oder wählen Sie eine Versammlungsdatei.',
  everyoneExcluded: ({ file }) => `Alle in ${file} sind ausgeschlossen, es kann also niemand ausgelost werden.`,
  rowTwoAddresses: ({ file, row }) =>
    `${file}, Zeile ${row} hat zwei Adressen. Das können eine oder zwei Personen sein. Geben Sie jeder Person eine eigene Zeile. Ist jede Zeile eine Person, geben Sie bei ${tucked('delimiter')} „comma“ und bei ${field('emailColumn')} 1 an.`,
  letterNotInEncoding: ({ file, line, word }) =>
    `${file}, Zeile ${line}: ${word} enthält einen Buchstaben, der nicht zur Zeichenkodierung der Datei (UTF-8) passt. Tippen Sie ihn neu und speichern Sie die Datei als „CSV UTF-8“, oder geben Sie bei ${tucked('encoding')} die richtige an.`,
  delimiterInvalid: ({ requested }) =>
    `„${requested}“ kann keine Zellen trennen. Geben Sie bei ${tucked('delimiter')} ein einzelnes Zeichen an oder comma, semicolon, tab, pipe oder none.`,
  encodingUnknown: ({ encoding }) =>
    `„${encoding}“ ist keine Zeichenkodierung. Geben Sie bei ${tucked('encoding')} einen Namen wie utf-8, windows-1252, windows-1250 oder macintosh an.`,
  quoteUnclosed: ({ file, row }) =>
    `${file}, Zeile ${row}: Hier wird ein Anführungszeichen (") geöffnet und nicht geschlossen. Die Zeilen danach gingen verloren. Entfernen Sie es oder schließen Sie es in derselben Zeile.`,
  fileWithCell: ({ file, cell }) => `${file}, mit einem Inhalt in Zelle ${cell},`,
  sheetUnknown: ({ file, requested, sheets }) =>
    `${file} hat kein Blatt „${requested}“. Geben Sie bei ${tucked('sheet')} eines von diesen an: ${sheets}.`,
  workbookEmpty: ({ file }) => `${file} ist leer. Prüfen Sie, ob die Datei gespeichert wurde.`,
  severalSheets: ({ file, sheets }) =>
    `${file} hat die Blätter ${sheets}. Wählen Sie eines bei ${tucked('sheet')} oder kopieren Sie ihre Zeilen in ein einziges Blatt.`,
  tooMuchForExcel:
    'Diese Liste hat mehr Zeilen oder eine längere Zelle, als Excel fassen kann. Speichern Sie sie als CSV.',
  workbookTooLarge: ({ file, megabytes }) =>
    `${file} enthält entpackt mehr Zeilen und Zellen, als sich lesen lassen. Die Grenze liegt bei ${megabytes} MB. Kopieren Sie die Liste der Personen in eine neue Arbeitsmappe oder speichern Sie sie als „CSV UTF-8“.`,
  personUnknown: ({ where, text }) => `Niemand ${where} hat die ID, die E-Mail-Adresse oder den Namen „${text}“.`,
  personAmbiguous: ({ text, choices }) => `„${text}“ passt auf ${choices}. Geben Sie die ID der gemeinten Person an.`,
  addressInvalid: ({ address }) =>
    `„${address}“ ist nicht die E-Mail-Adresse einer Person. Korrigieren Sie sie oder lassen Sie sie weg.`,
  memberUnidentified:
    'Ein Mitglied braucht eine ID, eine E-Mail-Adresse oder einen Namen. Geben Sie mindestens eines davon an.',
  countryUnknown: ({ country }) =>
    `„${country}“ ist kein Ländercode. Geben Sie das Land der Telefonnummern mit zwei Buchstaben an, etwa DE oder AT.`,
  rowUnidentified: ({ file, row, cells }) =>
    `${file}, Zeile ${row}: ${cells} hat weder ID noch Namen noch E-Mail-Adresse. Es ist also unklar, wer das ist. Tragen Sie eines davon ein oder löschen Sie die Zeile.`,
  rowCannotSplit: ({ where, name }) =>
    `${where}: ${name} nennt nicht jede Person einzeln. Geben Sie jeder eine eigene Zeile.`,
  idRounded: ({ file, row, cell }) =>
    `${file}, Zeile ${row}: Ein Tabellenprogramm hat die ID auf ${cell} gerundet. Verschiedene Personen können jetzt also dieselbe haben. Formatieren Sie die Spalte als Text und füllen Sie sie aus der ursprünglichen Liste neu.`,
  wouldShareId: ({ id }) => `hätten beide die ID ${id}`,
  shareIdButDiffer: ({ id, what }) => `haben die ID ${id}, aber verschiedene ${what}`,
  differentNames: ({ names }) => `Namen (${names})`,
  differentIdentifiers: ({ rows }) => `gemeinsame Kennungen: ${rows}`,
  differentAddresses: ({ rows }) => `E-Mail-Adressen: ${rows}`,
  shareIdentifier: ({ identifier }) => `haben verschiedene IDs, aber dieselbe gemeinsame Kennung, ${identifier}`,
  addressSharedUnclear: ({ file, rows, email }) =>
    `${file}, ${rows}: Mehrere Personen teilen sich die Adresse ${email}, und nicht in jeder Zeile steht, welche gemeint ist. Tragen Sie ihre Namen und IDs ein.`,
  namesakesUnclear: ({ file, rows, name }) =>
    `${file}, ${rows}: ${name} kann eine Person in mehreren Versammlungen sein oder mehrere Personen. Ergänzen Sie IDs oder E-Mail-Adressen. Oder geben Sie bei ${field('idColumn')} die Spalte der Namen an, wenn ein Name immer eine Person ist, oder „none“, wenn jede Zeile eine Person ist.`,
  personRepeated: ({ file, rows, fault, guessedIds }) =>
    `${file}: ${rows} ${fault}. Ist es eine Person, gleichen Sie die Zeilen an. Wenn nicht, geben Sie jeder eine eigene ID oder wählen Sie bei ${field('idColumn')} eine andere Spalte.${guessedIds ? ` Die IDs stammen aus ${guessedIds}: Teilt sich eine Familie oder eine Wohnung eine ID, geben Sie bei ${field('idColumn')} „none“ an.` : ''}`,
  assemblyNotListed: ({ file, row, name, correction }) =>
    `${file}, Zeile ${row}: ${name} steht nicht in der Versammlungsdatei. ${correction}, oder ergänzen Sie die Versammlung dort.${row === 1 ? ` Enthält diese Zeile Überschriften, wählen Sie ${withHeadings}.` : ''}`,
  tickUnclear: ({ file, row, cell, heading }) =>
    `${file}, Zeile ${row}: ${cell} unter ${heading} ist weder Ja noch Nein. Schreiben Sie x für ein Mitglied und lassen Sie die Zelle sonst leer.`,
  phoneWithoutCountry: ({ file, row, phone }) =>
    `${file}, Zeile ${row}: Bei ${phone} fehlt das Land. Geben Sie das Land der Telefonnummern mit zwei Buchstaben an, etwa DE oder AT.`,
  columnsChanged: ({ options, file }) =>
    `Die letzte Mitgliederliste wurde mit ${options} gelesen, aber ${file} hat nicht dieselben Spalten. Geben Sie diese Einstellungen für diese Datei neu an oder wählen Sie ${named(importTexts.forget)}.`,
  countryWithoutPhones: `Das Land der Telefonnummern dient nur dem Abgleich nach Telefonnummer. Wählen Sie „Telefonnummer“ bei ${field('matchBy')} oder lassen Sie das Land weg.`,
  noPhoneColumn: ({ file }) =>
    `In ${file} wurden keine Telefonnummern gefunden. Geben Sie bei ${field('phoneColumn')} an, wo sie stehen, oder wählen Sie „E-Mail-Adresse“ bei ${field('matchBy')}.`,
  inNoAssembly: ({ file, rows, name, count }) =>
    `${file}, ${rows}: ${name} ${count > 1 ? 'und weitere gehören zu keiner Versammlung und könnten' : 'gehört zu keiner Versammlung und könnte'} daher nicht ausgelost werden. Tragen Sie die Versammlung ein oder löschen Sie die Zeile.`,
  onlyOneRow: ({ file, cells }) =>
    `${file} hat nur eine Zeile, ${cells}. Das kann eine Person sein oder mehrere. Geben Sie jeder Person eine eigene Zeile. Ist es nur eine, wählen Sie ${withoutHeadings}.`,
  nobodyListed: ({ file }) =>
    `In ${file} steht niemand. Fügen Sie unter den Überschriften für jede Person eine Zeile hinzu.`,
  everyRowLeftOut: ({ file }) => `Alle Zeilen von ${file} wurden weggelassen, wie es die Einstellungen verlangen.`,

  // What was noticed in a roster.
  columnBeginning: ({ number, top }) => `Spalte ${number}${top ? `, die mit ${top} beginnt,` : ''}`,
  rowsDiffer: ({ file, example, more }) =>
    `${file === undefined ? '' : `${file}: `}${example}. Es können also verschiedene Personen sein.${more > 0 ? ` Es gibt ${counted(more, 'weiteren solchen Fall', 'weitere solche Fälle')}.` : ''} Ist das ihr Name, geben Sie die Spalte bei ${field('nameColumn')} an. Wählen Sie sonst ${chooseRepeats}.`,
  sameButDiffer: ({ rows, match, differences }) =>
    `${rows} haben dieselbe ${wordFor(match, { id: 'ID', address: 'Adresse', 'phone number': 'Telefonnummer' })}, unterscheiden sich aber ${differences}`,
  headerGuessed: ({ row, cells }) =>
    `Zeile ${row} (${cells}) wurde als Überschriften gelesen. Ist es eine Person, wählen Sie ${withoutHeadings}.`,
  noHeader: ({ row, cells }) =>
    `Es wurden keine Überschriften gefunden, daher wurde Zeile ${row} (${cells}) wie die übrigen gelesen. Ist es eine Überschrift, wählen Sie ${withHeadings}.`,
  titleLeftOut: ({ row, cells }) => `Zeile ${row} (${cells}) wurde als Titel weggelassen.`,
  ticksUnread: ({ headings }) =>
    `Kreuze unter ${headings} wurden nicht als Mitgliedschaften gelesen. Sind es welche, verwenden Sie diese Namen in der Versammlungsdatei oder geben Sie sie bei ${field('tickColumns')} an.`,
  assembliesGuessed: ({ heading }) =>
    `Die Spalte ${heading} wurde als Namen von Versammlungen gelesen. Stimmt das nicht, geben Sie bei ${field('assemblyColumn')} „none“ an.`,
  nothingTakenFrom: ({ columns }) => `nichts aus ${columns}`,
  columnsGuessed: ({ guesses }) =>
    `Dem Inhalt der Zellen nach wurde die Datei so gelesen: ${guesses}. Ist das falsch, ändern Sie ${field('idColumn')}, ${field('nameColumn')}, ${field('emailColumn')} oder ${field('assemblyColumn')}.`,
  halfName: ({ column, cell, both }) =>
    `Von jedem Namen wurde nur ein Teil gelesen. Enthält ${column} den Rest, etwa ${cell}, geben Sie bei ${field('nameColumn')} ${both} an.`,
  filterUnmatched: ({ value, column, cells }) =>
    `In keiner Zeile steht ${value} unter ${column}. Die Spalte enthält ${cells || 'nichts'}.`,
  rowsLeftOut: ({ rows, canKeep }) =>
    `Als Summen, Notizen oder Überschriften weggelassen: ${rows}.${canKeep ? ` Ist eine Person darunter, geben Sie die Zeile bei ${tucked('keepRows')} an.` : ''}`,
  unevenRows: ({ width, rows }) =>
    `Nicht jede Zeile hat ${counted(width, 'Zelle', 'Zellen')}: Prüfen Sie, ob in ${rows} etwas fehlt.`,
  likelyDoubles: ({ what, people }) =>
    `Als verschiedene Personen gezählt, obwohl sie ${what}: ${people}. Wer doppelt aufgeführt ist, hat zwei Chancen. Geben Sie überzählige Zeilen bei ${tucked('skipRows')} an oder bestätigen Sie sie bei ${field('keepRows')}.`,
  reachOneMailbox: 'dasselbe Postfach haben',
  haveSameNameAndPhone: 'denselben Namen und dieselbe Telefonnummer haben',
  assemblyBeside: ({ name, rows, others }) => `${name} (${rows}) neben ${others}`,
  similarAssemblies: ({ names }) =>
    `Diese wurden als verschiedene Versammlungen gelesen, sehen sich aber ähnlich: ${names}. Ist es dieselbe, schreiben Sie die Namen gleich.`,
  valueWithCount: ({ value, count }) => `${value} (${formatNumber(count)})`,
  haveLeft: ({ column, counts, options }) =>
    `Alle Zeilen nehmen teil, obwohl laut Spalte ${column} einige ausgetreten sind: ${counts}. So lassen Sie sie weg: ${options}.`,
  markedAsLeft: ({ rows }) =>
    `Als ausgetreten markiert, aber trotzdem in der Auslosung: ${rows}. Zum Weglassen geben Sie sie bei ${tucked('skipRows')} an.`,
  struckRows: ({ count, rows }) =>
    `${counted(count, 'Zeile ist durchgestrichen, nimmt', 'Zeilen sind durchgestrichen, nehmen')} aber wie die anderen teil: ${rows}. Zum Weglassen geben Sie bei ${tucked('skipRows')} „struck“ an.`,
  hiddenRows: ({ rows }) =>
    `Ausgeblendete oder weggefilterte Zeilen wurden wie die anderen gelesen (${rows}). Zum Weglassen geben Sie bei ${tucked('skipRows')} „hidden“ an.`,
  oddRows: ({ rows }) =>
    `Als Personen gezählt, aber anders als die übrigen Zeilen: ${rows}. Geben Sie Überschriften und Notizen bei ${tucked('skipRows')} an oder bestätigen Sie Personen bei ${field('keepRows')}.`,
  unreadPeople: ({ column, hasAddresses, cells }) =>
    `${column} wurde nicht gelesen, enthält aber ${hasAddresses ? 'E-Mail-Adressen' : 'Namen'}, etwa ${cells}. Sind das weitere Mitglieder, geben Sie jedem eine eigene Zeile. Wenn nicht, geben Sie die Spalte bei ${tucked('ignoreColumn')} an.`,
  columnAgain: ({ number, heading }) => `Spalte ${number} (noch einmal ${heading}, wie bei Tabellen nebeneinander)`,
  theColumn: ({ heading }) => `Die Spalte ${heading}`,
  assembliesUnlinked: ({ count }) =>
    `Ohne Versammlungsdatei wird jede der ${formatNumber(count)} Versammlungen für sich ausgelost. Eine Versammlungsdatei verbindet sie. Mit „none“ bei ${field('assemblyColumn')} wird eine einzige Versammlung aus allen ausgelost.`,
  summaryExcluded: ({ summary, count }) => `${summary}; ${formatNumber(count)} ausgeschlossen`,
  recipientsUnclear: ({ names }) =>
    `Es ist unklar, wo hier ein Name endet: ${names}. Ist das falsch, schreiben Sie jede Person in eine eigene Zeile.`,
  nameOnTwoLines: ({ name }) => `${name} (stand auf zwei Zeilen)`,
  nameReadAs: ({ text, names }) => `${text} (gelesen als ${names})`,
  encodingGuessed: ({ encoding, word }) =>
    `Die Datei gibt ihre Zeichenkodierung nicht an. Sie wurde als ${encoding} gelesen, das ergibt ${word}. Ist das falsch geschrieben, speichern Sie sie als „CSV UTF-8“ oder ändern Sie ${tucked('encoding')}.`,
  lettersGarbled: ({ word, line }) =>
    `Einige Buchstaben sehen verstümmelt aus, etwa ${word} in Zeile ${line}. Korrigieren Sie sie oder exportieren Sie die Liste erneut als „CSV UTF-8“.`,
  otherSheets: ({ sheet, others }) =>
    `Nur das Blatt ${sheet} wurde gelesen, nicht ${others}. Ein anderes wählen Sie bei ${tucked('sheet')}.`,
  formulasUnsaved: ({ rows }) =>
    `Formeln in ${rows} haben kein gespeichertes Ergebnis und wurden als leer gelesen. Öffnen Sie die Datei in Ihrem Tabellenprogramm und speichern Sie sie erneut.`,
  textInCell: ({ text, cell }) => `${text} in ${cell}`,
  strayCells: ({ cells }) =>
    `Weggelassen, weil weit von der Liste entfernt: ${cells}. Verschieben Sie nach oben, was dazugehört, und löschen Sie den Rest.`,
  countedPeople: ({ people, splitOff }) =>
    `${personen(people)}${splitOff > 0 ? ` (${formatNumber(splitOff)} aus aufgeteilten Zeilen)` : ''}`,
  countedMemberships: ({ count }) => counted(count, 'weitere Mitgliedschaft', 'weitere Mitgliedschaften'),
  countedRepeats: ({ count, rows }) => `${counted(count, 'Wiederholung', 'Wiederholungen')} (${rows})`,
  countedBlank: ({ count }) => `${formatNumber(count)} leer`,
  countedSkipped: ({ count, rows }) => `${formatNumber(count)} übersprungen (${rows})`,
  countedLeftOut: ({ count, rows }) => `${formatNumber(count)} wie gewünscht weggelassen (${rows})`,
  rosterSummary: ({ rows, parts }) => `${counted(rows, 'Zeile', 'Zeilen')}: ${parts.join(', ')}`,
  twoPeople: ({ names }) =>
    `Das sieht nach zwei Personen aus, die zusammen aber nur eine Chance haben: ${names}. Geben Sie jeder eine eigene Zeile oder verwenden Sie ${tucked('splitRows')}. Ist es eine Person, bestätigen Sie das bei ${field('keepRows')}.`,
  badAddress: ({ rows, address }) =>
    `In ${rows} steht keine brauchbare E-Mail-Adresse (etwa ${address}). Diese Personen bleiben auf der Liste, ohne Adresse.`,
  twoAddresses: ({ addresses }) =>
    `Von ${addresses} wurde nur die erste Adresse behalten. Gehören sie zwei Personen, geben Sie jeder eine eigene Zeile.`,
  addressInName: ({ rows }) =>
    `Eine E-Mail-Adresse im Namen wurde nicht als solche gelesen (${rows}). Geben Sie ihr eine eigene Spalte.`,
  noId: ({ rows }) => `In ${rows} fehlt die ID. An ihre Stelle tritt eine Adresse oder ein Name.`,
  nobodyIdentified: `Keine Spalte kennzeichnet die Personen. Daher ist jede Zeile eine Person, auch wenn Zeilen gleich sind, und heißt nach ihrer Zeilennummer. Gibt es doch eine solche Spalte, geben Sie sie bei ${field('idColumn')} an.`,
  similarIds: ({ people }) =>
    `IDs, die sich nur in der Groß- und Kleinschreibung unterscheiden, wurden als verschiedene Personen behalten: ${people}.`,
  firstAddressKept: ({ people }) =>
    `Wo eine Person zwei Adressen hat, wurde die im Alphabet erste behalten: ${people}.`,
  sharedAddress: ({ people }) =>
    `Zeilen mit gleicher E-Mail-Adresse, aber ohne gleichen Namen oder gleiche ID, wurden als verschiedene Personen behalten: ${people}. Andere Versammlungen können sie an dieser Adresse nicht erkennen. Ist es eine Person, gleichen Sie die Zeilen an.`,
  namesakes: ({ people }) =>
    `Zeilen mit gleichem Namen wurden als verschiedene Personen behalten: ${people}. Ist es eine Person, löschen Sie die überzähligen Zeilen oder geben Sie ihnen dieselbe ID.`,
  nameAs: ({ name, usual }) => `${name} als ${usual}`,
  assembliesRespelt: ({ changes }) =>
    `Bei Namen von Versammlungen zählt die Groß- und Kleinschreibung nicht. Die Datei wurde daher so gelesen: ${changes}.`,
  commasSplit: ({ row, cell }) =>
    `Kommas wurden als Trennung zwischen Versammlungen gelesen, wie in Zeile ${row} (${cell}). Enthält ein Name ein Komma, führen Sie die Namen in einer Versammlungsdatei auf.`,
  badPhone: ({ rows, phone }) =>
    `In ${rows} steht keine brauchbare Telefonnummer (etwa ${phone}). Diese Personen bleiben auf der Liste, aber andere Versammlungen können sie nicht daran erkennen.`,
  sharedPhone: ({ people }) =>
    `Zeilen mit gleicher Telefonnummer wurden als verschiedene Personen behalten: ${people}. Andere Versammlungen können sie an dieser Nummer nicht erkennen. Ist es eine Person, gleichen Sie die Zeilen an.`,
  rowsMerged: ({ cases, more, example }) =>
    `Als eine Person gelesen, obwohl andere Zellen abweichen: ${cases.join('; ')}${more > 0 ? `; und ${formatNumber(more)} weitere` : ''}. Zum Beispiel: ${example}. Wählen Sie ${chooseRepeats}.`,
  differUnder: ({ column, cells }) => `unter ${column} (${cells.join(', ')})`,
  optionsDropped: ({ options }) =>
    `Diese Datei hat andere Spalten als die letzte Mitgliederliste und wurde daher ohne ${options} gelesen.`,
  columnAs: ({ column, meaning }) =>
    `${column} als ${wordFor(meaning, { ids: 'IDs', names: 'Namen', 'email addresses': 'E-Mail-Adressen', 'phone numbers': 'Telefonnummern' })}`,

  // Several assemblies on one device.
  householdAsInvalid: 'Der Wert von „as“ muss der Name einer Versammlung sein.',
  householdStopped:
    'Das Programm läuft nicht. Führen Sie zuerst „assembly start“ aus und versuchen Sie es noch einmal.',
  householdWitnessHosts:
    'Auf einem Zeugen läuft keine gemeinsame Versammlung. Gründen Sie sie auf dem Gerät einer der Versammlungen.',
  householdNameTaken: ({ name }) =>
    `Es gibt schon eine Versammlung namens ${name}. Geben Sie der gemeinsamen einen eigenen Namen.`,
  householdFormedBefore: ({ name, seats }) =>
    `${name} läuft hier bereits und hat ${sitze(seats)}. Ändern Sie das in ihren eigenen Einstellungen oder wählen Sie einen anderen Namen.`,
  householdAlreadyHere: ({ name }) => `${name} ist bereits hier und wurde nicht verändert.`,
  householdElsewhere: ({ name }) =>
    `${name} wird von einem anderen Programm geführt, deshalb signiert diese Kopie nichts. Fragen Sie das Organisationsteam, bei dem sie läuft.`,
  householdHostsNone: 'Hier läuft keine gemeinsame Versammlung, es gibt also keine zu übergeben.',
  householdNoHeir: ({ name }) =>
    `Noch könnte niemand ${name} übernehmen. Zuerst muss eine andere Versammlung mit einem aktuellen Programm beitreten.`,
  householdRoundOpen: ({ name }) =>
    `${name} lässt sich nicht übergeben, solange eine Runde offen ist. Schließen Sie die Runde ab oder geben Sie sie auf, und versuchen Sie es noch einmal.`,
  householdIsKeeper: ({ name }) =>
    `${name} erzeugt die Zufallszahlen dieser Amtszeit mit und muss daher bleiben, wo sie ist. Losen Sie zuerst neu aus, wobei die gastgebende Versammlung diese Aufgabe übernimmt.`,
  householdTooLarge: ({ name }) =>
    `${name} hat zu viele Einträge für eine Datei und bleibt daher hier. Um mit dem ganzen Programm umzuziehen, verwenden Sie eine Sicherung.`,
  householdPromised: ({ name, to }) =>
    `${name} wurde bereits an ${to} übergeben, und das lässt sich nicht rückgängig machen. Ist sie dort angekommen, kann sie weitergegeben werden.`,
  householdFileFaulty: `Diese Datei soll eine gemeinsame Versammlung übergeben, ist aber fehlerhaft. ${nothingTaken}`,
  householdFileForeign: `Diese Datei übergibt eine Versammlung, mit der Ihre nicht verbunden ist. ${nothingTaken}`,
  householdFileOld: ({ name }) =>
    `Diese Datei ist veraltet: ${name} wurde inzwischen an eine andere gastgebende Versammlung übergeben. ${nothingTaken}`,

  // The roster, signing up, and telling those who were drawn.
  membersOnRoster: 'auf der Mitgliederliste',
  membersNobody:
    'Auf der Liste steht niemand, daher wurde nichts geändert. Fügen Sie für jede Person eine Zeile hinzu.',
  membersTooMany: 'Die Mitgliederliste hat zu viele Personen',
  rosterTooManyCells: ({ limit }) =>
    `Eine Mitgliederliste fasst außer Namen, Adressen und IDs ${formatNumber(limit)} Zellen, und diese hat mehr. Löschen Sie die Spalten, die Ihre Briefe nicht brauchen, und versuchen Sie es erneut. Nichts wurde geändert.`,
  rosterTooMuchText: ({ limit }) =>
    `Eine Mitgliederliste fasst ${formatNumber(limit)} Zeichen, wobei jede Überschrift für jede Zeile zählt, und diese hat mehr. Kürzen Sie die Überschriften oder löschen Sie Spalten, und versuchen Sie es erneut. Nichts wurde geändert.`,
  membersRepeated: ({ member }) =>
    `${member} hat dieselbe ID oder Adresse wie ein anderes Mitglied. Sind es zwei Personen, geben Sie jeder eine eigene.`,
  membersBadPhone: ({ phone, lacksCountry }) =>
    `„${phone}“ ist keine vollständige Telefonnummer. ${lacksCountry ? 'Beginnen Sie mit + und der Ländervorwahl oder geben Sie das Land der Telefonnummer an.' : 'Korrigieren Sie sie oder lassen Sie sie weg.'}`,
  membersLoseSeats: ({ names }) =>
    `Diese Personen haben jetzt einen Sitz und verlieren ihn bei der nächsten Nachbesetzung: ${names}.`,
  membersFromNextRound: 'Wir haben uns für die offene Runde schon gemeldet. Diese Änderung gilt daher ab der nächsten.',
  membersUnmatched: ({ count, all, isByPhone }) =>
    `${formatNumber(count)} von ${formatNumber(all)} ${count === 1 ? 'hat' : 'haben'} keine eigene ${isByPhone ? 'Telefonnummer, ' : ''}E-Mail-Adresse oder gemeinsame Kennung. Wer davon auch zu einer anderen Versammlung gehört, zählt als zwei Personen.${isByPhone ? '' : ` Bei ${field('sharedColumn')} können Sie eine Spalte angeben, die alle Versammlungen verwenden, und bei ${field('matchBy')} die Telefonnummer wählen.`}`,
  membersKnownByEmail: ({ count, all, usual }) => {
    const kind = usual === 'phone' ? 'Telefonnummer' : 'gemeinsame Kennung'
    return `${formatNumber(count)} von ${formatNumber(all)} ${count === 1 ? 'hat' : 'haben'} keine eigene ${kind} und ${count === 1 ? 'wird' : 'werden'} an der E-Mail-Adresse erkannt. Hat eine andere Versammlung eine ${kind} für eine dieser Personen, zählt sie als zwei.`
  },
  membersWereExcluded: ({ count }) =>
    `${formatNumber(count)} der Entfernten ${count === 1 ? 'war' : 'waren'} von Auslosungen ausgeschlossen. Kommt jemand davon zurück, schließen Sie die Person erneut aus.`,
  resultNone: `Es wurde noch keine Runde ausgelost. ${seeRound}`,
  resultOfWitness: 'Ein Zeuge hat keine Sitze und daher kein eigenes Ergebnis.',
  resultNameFrom: ({ name, from }) => `„${name}“ aus ${from}`,
  resultSeveralNames: ({ names }) =>
    `Ein Sitz hat mehrere Namen: ${names}. Teilen sich zwei Personen eine Adresse, hatten sie zusammen nur eine Chance. Fragen Sie, wer den Sitz einnehmen soll, und geben Sie jeder eine eigene Adresse.`,
  phonesOffline: 'Dieses Programm wurde offline gestartet und bietet daher keine Seite für Handys an.',
  servingSoon: 'Das Programm startet noch. Versuchen Sie es gleich noch einmal.',
  signupUnknownLink: 'Zu diesem Link gibt es kein Anmeldeformular.',
  signupClosed: 'Die Anmeldung ist geschlossen.',
  signupFull: ({ limit }) =>
    `${formatNumber(limit)} Anmeldungen warten, mehr sind nicht möglich. Bestätigen Sie einige oder lehnen Sie sie ab.`,
  signupFaulty: ({ field }) =>
    `In der Anmeldung fehlt „${field}“ oder ist unbrauchbar. Nötig sind ein Name, eine Kontaktmöglichkeit und alle Pflichtantworten.`,
  signupTooLong: ({ start, limit }) =>
    `Der Text, der mit „${start}“ beginnt, hat mehr als ${formatNumber(limit)} Zeichen. Kürzen Sie ihn.`,
  signupManyQuestions: ({ limit }) =>
    `Das Formular kann bis zu ${formatNumber(limit)} Fragen haben. Lassen Sie einige weg.`,
  signupManyChoices: ({ label, limit }) =>
    `Die Frage „${label}“ kann bis zu ${formatNumber(limit)} Antworten zur Auswahl haben. Lassen Sie einige weg.`,
  signupLabelTaken: ({ label }) =>
    `Eine Frage kann nicht „${label}“ lauten, denn das ist leer oder schon vergeben. Formulieren Sie sie anders.`,
  signupAmongWaiting: 'unter den wartenden Anmeldungen',
  signupRepeated: ({ member }) =>
    `${member} stünde zweimal auf der Mitgliederliste, daher wurde niemand bestätigt. Lehnen Sie die doppelte Anmeldung ab.`,
  signupLost:
    'Eine Reparatur konnte die neuesten Anmeldungen, Statusangaben oder Notizen nicht retten, und einige gelöschte sind möglicherweise wieder da. Prüfen Sie sie. Dieser Hinweis verschwindet, sobald Sie das nächste Mal etwas davon ändern.',
  mergeAddAndDrop:
    'Beim Ergänzen der Mitgliederliste wird niemand entfernt. Um Angemeldete zu entfernen, ersetzen Sie die Liste.',
  mergeClash: ({ row, member }) =>
    `${row} in der Datei hat dieselbe ID oder Adresse wie ${member} auf der Mitgliederliste, daher wurde nichts hinzugefügt. Sind es zwei Personen, geben Sie jeder eine eigene. Ist es eine, schreiben Sie den Namen gleich.`,
  mergeReplaced: ({ row, member }) =>
    `${member} hat sich angemeldet, aber in der Datei hat ${row} dieselbe ID oder Adresse und tritt an diese Stelle. Sind es zwei Personen, geben Sie jeder eine Zeile in der Datei.`,
  mergeNamesakes: ({ names }) =>
    `Getrennt von einer gleichnamigen Person gezählt: ${names}. Wer doppelt aufgeführt ist, hat zwei Chancen. Entfernen Sie also Dopplungen.`,
  answerNoteTooLong: ({ limit }) => `Eine Notiz kann bis zu ${formatNumber(limit)} Zeichen haben. Kürzen Sie sie.`,
  answerNamedTooSoon: 'Genannt werden kann nur, wer zugesagt hat. Setzen Sie auch den Status auf „Zugesagt“.',
  messageTooLong: ({ limit }) => `Die Nachricht kann bis zu ${formatNumber(limit)} Zeichen haben. Kürzen Sie sie.`,
  messageUnknownPlaceholder: ({ unknown, choices }) =>
    `Für ${unknown} gibt es nichts einzusetzen. Möglich sind ${choices}.`,

  // Rounds and replacements.
  planTooWeak: ({ floors }) =>
    `${floors === 'minus-one' ? 'Beim besten gefundenen Plan kann einer Gruppe ein Sitz zu ihrem Anteil fehlen.' : 'Der beste gefundene Plan kann keiner Gruppe ihren Anteil an den Sitzen sichern.'} Diese Runde hat mehr versprochen. Alle Personen hätten trotzdem die gleiche Chance. Um damit weiterzumachen, starten Sie die Runde erneut, mit einem schwächeren Versprechen unter ${named(conveneTexts.more)}.`,
  overlapJumped: ({ entered, name, claimed, claims, before }) =>
    `Von den ${formatNumber(entered)} Personen aus ${name} beanspruchen andere jetzt ${formatNumber(claimed)} (${claims.join(', ')}), vorher waren es ${formatNumber(before)}. Jeder Anspruch verringert den Anteil von ${name}.`,
  rosterGrown: ({ name, before, now }) =>
    `Die Mitgliederliste von ${name} ist von ${formatNumber(before)} auf ${formatNumber(now)} gewachsen.`,
  cutsTerm: ({ until }) =>
    `Die Runde lost eine Versammlung neu aus, deren Amtszeit bis zum ${formatDate(until)} läuft.`,
  weakerGuarantees: 'Die Runde lässt schwächere Garantien zu als üblich.',
  shortTerm: ({ until }) => `Die Amtszeit endet schon am ${formatDate(until)}.`,
  rangeIn: ({ least, most, name }) => `${formatNumber(least)} bis ${formatNumber(most)} in ${name}`,
  widerTurnover: ({ renew, ranges }) =>
    `Damit die Chancen gleich bleiben, kann mehr als ${renew} der Sitze wechseln: ${ranges}.`,
  rotatesByLot: ({ renew, most, seats }) =>
    `Die Runde lost in jeder Versammlung ${renew} der Sitze neu aus: bis zu ${formatNumber(most)} von unseren ${formatNumber(seats)}, dazu alle freien.`,
  rotatesHosted: ({ names }) => `Die Runde besetzt Sitze in ${names} neu (ebenfalls von diesem Programm geführt).`,
  rotatesLongest: ({ rotate, seats }) =>
    `Die Runde besetzt ${formatNumber(rotate)} von unseren ${sitzen(seats)} neu. Zuerst geht, wer am längsten dabei ist.`,
  movesTermEnd: ({ from, to }) =>
    `Die Runde verschiebt das Ende unserer Amtszeit vom ${formatDate(from)} auf den ${formatDate(to)}.`,
  drawnFromChildren:
    'Die Runde lost uns unter denen aus, die in unseren angeschlossenen Versammlungen einen Sitz haben. Überschneiden sich diese, sind die Chancen nur ungefähr gleich.',
  leavesOut: ({ names }) => `Die Runde lässt ${names} aus.`,
  absentKeepSeats: ({ names }) => `Die Leute von ${names} behalten ihre Sitze.`,
  absentLoseSeats: ({ names }) =>
    `Wer nur über ${names} einen Sitz in einer gemeinsamen Versammlung hat, verliert ihn dort.`,
  changesKeepers: ({ before, now }) =>
    `Die Zufallszahl wurde bisher von ${before} erzeugt. Jetzt würde sie von ${now} erzeugt.`,
  keepersPicked:
    'Wer diese Runde gestartet hat, hat selbst ausgesucht, wer die Zufallszahl erzeugt, statt der üblichen Regel zu folgen.',
  keepersEmpty: ({ names }) =>
    `Diese Versammlungen bringen keine Personen ein, würden aber die Zufallszahl mit erzeugen: ${names}. Jede beliebige Person kann solche Versammlungen anlegen.`,
  replacesAttempt: 'Die Runde ersetzt einen früheren Versuch.',
  graphDiffers: ({ names }) => `Die Runde passt nicht zu dem, was wir über ${names.join(', ')} wissen.`,
  postdated: ({ from }) => `Die Runde ist auf den ${formatDate(from)} datiert, der noch in der Zukunft liegt.`,
  olderVersion:
    'Die Runde kehrt zu Version 1 des Verfahrens zurück. Darin lässt sich kein Mitglied ohne Runde ersetzen, und eine Prüfung zeigt weniger.',
  overriddenBy: ({ name }) =>
    `${name} hat einen Versuch von Hand aufgegeben, den wir geprüft und gebilligt hatten, und hat möglicherweise sein Ergebnis gesehen.`,
  seatsMoved: ({ count }) =>
    `Mit dem neuen Rundenschlüssel ${plural(count, { one: 'ginge #', other: 'gingen #' })} unserer Sitze ohne Auslosung an jemand anderen.`,
  requestDropped: ({ name }) =>
    `${name} hat eine selbst angeforderte Nachlosung aufgegeben und möglicherweise gesehen, wer ausgelost würde.`,
  roundAlreadyOpen: ({ awaited }) =>
    `Es ist schon eine Runde offen. Sie wartet auf ${awaited.join(', ')}. Lassen Sie sie zu Ende laufen oder geben Sie sie auf, bevor Sie eine neue starten.`,
  nothingToFill: `Noch hat niemand einen Sitz, es gibt also nichts nachzubesetzen. Wählen Sie ${named(conveneTexts.purposes.draw.label)}.`,
  termEnded: ({ until }) =>
    `Die Amtszeit endete am ${formatDate(until)}. Wählen Sie ${named(conveneTexts.purposes.draw.label)} oder verlängern Sie die Amtszeit mit einer neuen Dauer unter ${named(conveneTexts.more)}.`,
  programTooOld: ({ names }) =>
    `Das Programm von ${names} ist zu alt, um in dieser Amtszeit dazuzukommen. Lassen Sie es aktualisieren, machen Sie ohne es weiter oder losen Sie alle neu aus.`,
  byLotNeedsPart: 'Eine Rotation per Los erneuert einen Teil der Sitze, etwa 1/3, und keine feste Anzahl.',
  byLotNeedsUpdate: ({ names }) =>
    `Das Programm von ${names} ist zu alt, um per Los zu rotieren. Lassen Sie es aktualisieren oder lassen Sie diejenigen ausscheiden, die am längsten dabei sind.`,
  byLotNeedsAll: ({ names }) =>
    `Eine Rotation per Los kann jeden Sitz treffen und geht daher nicht ohne ${names}. Warten Sie auf sie oder lassen Sie diejenigen ausscheiden, die am längsten dabei sind.`,
  keeperLeftOut: 'Eine ausgelassene Versammlung kann kein Hüter sein.',
  keeperCount: ({ limit, count }) =>
    `Eine Runde hat 1 bis ${formatNumber(limit)} Hüter, genannt wurden ${formatNumber(count)}.`,
  keeperCountFixed: ({ due }) =>
    `Eine Versammlung nutzt noch ein älteres Programm, mit dem eine Runde genau ${formatNumber(due)} Hüter hat. Lassen Sie es aktualisieren oder nennen Sie ${formatNumber(due)}.`,
  keepersTogether: ({ names }) =>
    `${names} werden von einem einzigen Programm geführt und zählen daher als ein Hüter. Nennen Sie nur eine davon.`,
  cannotLeaveSelfOut:
    'Eine Versammlung kann sich nicht selbst aus einer Runde auslassen. Bitten Sie eine andere, die Runde zu starten.',
  witnessCannotConvene: 'Ein Zeuge kann keine Runde starten. Bitten Sie eine der Versammlungen darum.',
  childrenSupplyTooFew: ({ name, seats, supply }) =>
    `${name} hat ${sitze(seats)}, aber die angeschlossenen Versammlungen können höchstens ${personen(supply)} entsenden. Geben Sie jeder von ihnen ${sitze(seats)} oder ${name} weniger.`,
  federationEmpty:
    'Keine Versammlung im Verbund hat Mitglieder. Laden Sie auf der Seite „Mitglieder“ eine Mitgliederliste.',
  rostersTooLong: 'Die Mitgliederlisten haben zu viele Einträge',
  moreHaveTooFew: ({ count }) => `${counted(count, 'weitere hat', 'weitere haben')} ebenfalls zu wenige.`,
  howToChangeSeats: 'Eine Versammlung ändert die Zahl ihrer Sitze auf ihrer eigenen Seite „Einstellungen“.',
  roundMayStop: 'Die Runde wird anhalten, sofern nicht viele Personen auf mehreren Mitgliederlisten stehen.',
  roundMustFinish: ({ awaited }) =>
    `Alle Hüter haben sich auf die offene Runde festgelegt, sie muss also zu Ende laufen: Ein Neustart wäre ein zweites Würfeln. Sie wartet auf ${awaited.join(', ')} und endet, sobald die Mehrheit ihrer Hüter online ist. Fallen diese endgültig aus, geben Sie sie mit ${named(roundTexts.override)} auf. Die nächste Prüfung weist dann darauf hin.`,
  nothingToAbandon: `Es gibt keine offene Runde, die sich aufgeben ließe. ${seeRound}`,
  onlyKeepersAbandon:
    'Die Versammlungen, die die Zufallszahl erzeugen, haben begonnen, sich auf diese Runde festzulegen. Deshalb können nur sie sie aufgeben. Bitten Sie sie darum.',
  nothingToOverride: `Es gibt keine offene Runde, die sich von Hand verlassen ließe. ${seeRound}`,
  keeperTooOld: ({ name }) =>
    `Soweit wir wissen, nutzt ${name} ein älteres Programm, das in dieser Runde nicht Hüter sein kann. Es muss aktualisiert werden.`,
  convenerTooOld: ({ name }) =>
    `${name} nutzt ein älteres Programm, das nicht sieht, wer hier jetzt einen Sitz hat. Es muss aktualisiert werden oder eine vollständige Auslosung starten.`,
  olderProgram: ({ names }) =>
    `Soweit wir wissen, ist das Programm von ${names} zu alt, um mit diesem zusammenzuarbeiten. Bitten Sie darum, es zu aktualisieren.`,
  roundOfVersion1: ({ name }) =>
    `${name} hat diese Runde nach den Regeln eines älteren Programms gestartet, und niemand kann ihr mehr beitreten. Lehnen Sie sie ab und starten Sie erneut, sobald alle Programme aktualisiert sind.`,
  redrawnInVersion1: ({ names }) =>
    `Sie behält Mitglieder von ${names}, die ohne uns mit einem älteren Programm neu ausgelost wurden. Die Prüfung wird nicht zeigen, dass dadurch eine Amtszeit verkürzt wurde.`,
  laterRoundDrawn: 'Seit dem Start dieser Runde wurde eine spätere ausgelost. Starten Sie erneut.',
  earlierAttemptLive: ({ majority, keepers, isLocking }) =>
    `Ein früherer Versuch könnte noch zu Ende laufen. Um ihn zu ersetzen, braucht es daher mindestens ${formatNumber(majority)} seiner Hüter (${keepers.join(', ')}). Starten Sie die Runde von hier aus und lassen Sie weniger aus${isLocking ? '' : ', oder bitten Sie einen der Hüter, den Versuch aufzugeben'}. Fallen sie endgültig aus, geben Sie den Versuch mit ${named(roundTexts.override)} auf. Die nächste Prüfung weist dann darauf hin.`,
  planFailedCheck: ({ name, reason }) => `Der Plan von ${name} hat die Prüfung nicht bestanden. ${reason}`,
  noConsentAsked: ({ round }) =>
    `${round ? `Runde ${round} wartet nicht` : 'Keine Runde wartet'} auf Ihre Zustimmung. ${seeRound}`,
  roundKeyMissing: ({ name }) =>
    `${name} hat noch keinen brauchbaren Rundenschlüssel geschickt. Versuchen Sie es gleich noch einmal oder geben Sie die Runde auf.`,
  replacementAwaited: ({ needed, awaited }) =>
    `Wir haben eine Nachlosung angefordert. Dafür ${plural(needed, { one: 'muss noch #', other: 'müssen noch #' })} von ${awaited} online gehen. Eine Nachbesetzung muss darauf warten. Fallen sie endgültig aus, wählen Sie ${named(replacingTexts.giveUp)} auf der Seite „Ergebnis“. Die nächste Prüfung weist dann darauf hin.`,
  enrolmentHidesRequest: ({ name }) =>
    `Die Meldung von ${name} übergeht eine selbst angeforderte Nachlosung. Starten Sie die Runde erneut.`,
  nobodyToReplace: 'Es wurde noch keine Runde ausgelost, es gibt also niemanden zu ersetzen.',
  termHasNoKey: `Diese Amtszeit wurde nach Version 1 des Verfahrens ausgelost, die keinen Schlüssel für Nachlosungen hat. Wählen Sie stattdessen ${named(conveneTexts.purposes.fill.label)} auf der Seite „Runde“. Daran müssen alle Versammlungen teilnehmen.`,
  replaceAfterRound:
    'Wir haben uns für eine Runde gemeldet, die noch ausgelost werden kann. Eine Nachbesetzung besetzt den Sitz von selbst. Losen Sie andernfalls nach, sobald diese Runde vorbei ist.',
  transcriptTooManyRecords: ({ limit }) =>
    `Das Protokoll hätte über ${formatNumber(limit)} Einträge, keine Prüfung würde es lesen.`,
  transcriptTooLarge: ({ kilobytes, room }) =>
    `Das Protokoll wäre etwa ${formatNumber(kilobytes)} kB groß, Platz ist für ${formatNumber(room)}. Keine Prüfung würde es lesen.`,
  fullDrawStartsAfresh: 'Eine vollständige Auslosung beginnt ein neues Protokoll.',
  termShareBad: ({ dealer, self }) =>
    `${dealer} hat ${self} einen fehlerhaften Teil des Schlüssels für Nachlosungen gegeben. Starten Sie die Runde erneut, beim zweiten Mal mit anderen Hütern.`,
  assembliesOfFederation: 'Versammlungen des Verbunds',
  vacateAfterRound:
    'Wir haben uns für eine Runde gemeldet, die noch offen ist. Geben Sie den Sitz frei, sobald sie ausgelost oder aufgegeben ist.',
  whoSitsIn: ({ name }) => `mit Sitz in ${name}`,
  nobodyLeftToSit: ({ name }) =>
    `Es ist niemand mehr übrig, der die freien Sitze von ${name} einnehmen könnte. Fügen Sie Mitglieder hinzu und besetzen Sie die Sitze dann auf der Seite „Runde“ nach.`,

  // Where things stand.
  knownBy: ({ names, kind }) =>
    `${names} an ${{ email: 'der E-Mail-Adresse', phone: 'der Telefonnummer', id: 'einer gemeinsamen Kennung' }[kind]}`,
  termsChanged: ({ what, items }) => {
    const heading = {
      joined: 'Neue Versammlungen',
      left: 'Nicht mehr dabei',
      linked: 'Neue Verbindungen',
      unlinked: 'Entfallene Verbindungen',
      renamed: 'Neue Namen',
      seats: 'Sitze',
      keepers: 'Neue Hüter',
      formerKeepers: 'Nicht mehr Hüter',
    }[what]
    return `${heading}: ${items}.`
  },
  charged: ({ name, charge }) => `${name} ${charge}.`,
  signedTwoByAccident: ({ name, kind }) =>
    `${name} hat zwei verschiedene Einträge der Art „${kind}“ mit derselben Nummer signiert. Das ist höchstwahrscheinlich ein Versehen: Es passiert nach dem Wiederherstellen einer alten Sicherung oder dem Kopieren des Ordners. Es ändert keine Auslosung. Das Organisationsteam sollte sicherstellen, dass die Versammlung nur an einem Ort läuft.`,
  namedWithCount: ({ name, count, total }) => `${name} (${formatNumber(count)} von ${formatNumber(total)})`,
  countIn: ({ count, total, name }) => `${formatNumber(count)} von ${formatNumber(total)} in ${name}`,
  identifiersDiffer: ({ uses }) =>
    `Die Versammlungen erkennen Personen auf verschiedene Weise: ${uses.join('; ')}. Wer zu zweien davon gehört, zählt doppelt. Einigen Sie sich auf eine Weise und laden Sie die Mitgliederlisten damit erneut.`,
  identifiersLacking: ({ unmatched }) =>
    `Viele Personen haben weder eine E-Mail-Adresse noch eine andere Kennung, die die Versammlungen gemeinsam verwenden: ${unmatched}. Wer davon zu zwei Versammlungen gehört, zählt doppelt.`,
  ticketHolder: ({ ticket }) => `die Person mit dem Los ${ticket}`,
  wouldLoseSeats: ({ count, name, people }) =>
    `${counted(count, 'Person würde', 'Personen würden')} einen Sitz in ${name} verlieren: ${people}.`,
  awayNoNetwork: 'Dieses Gerät ist in keinem Netzwerk.',
  awayMoved:
    'Die Adresse dieses Geräts hat sich geändert, und die andere Seite weiß das noch nicht. Hat sich auch deren Adresse geändert, findet keine die andere.',
  awayElsewhere:
    'Deren Adressen funktionieren nur in deren eigenem Netzwerk, und dieses Gerät scheint in einem anderen zu sein.',
  awayNoAddress:
    'Die andere Seite lässt sich nicht anwählen, etwa weil sie ein Handy ist, und muss sich daher bei uns melden. Das tut sie, solange sie geöffnet und online ist.',
  awayOtherNode: 'Unter deren Adresse antwortet jetzt ein anderes Programm, sie ist also umgezogen.',
  awayNotAtRelay:
    'Deren Weiterleitung antwortet, aber sie ist nicht damit verbunden. Vermutlich ist das Gerät im Ruhezustand oder aus.',
  awayRelayRefuses: 'Deren Weiterleitung lässt uns nicht durch. Möglicherweise muss sie aktualisiert werden.',
  awayRelayAway:
    'Die Weiterleitung, über die sie erreichbar ist, antwortet nicht. Sie ist möglicherweise aus oder umgezogen.',
  awayRefused:
    'Unter deren Adresse antwortet ein Gerät, aber kein Programm. Deren Programm ist beendet oder umgezogen.',
  awaySilent:
    'Unter deren Adresse antwortet nichts. Das Gerät kann im Ruhezustand, aus, hinter einer Firewall oder umgezogen sein.',
  portOtherWays:
    'Lassen Sie stattdessen die andere Seite einen Port öffnen oder verwenden Sie eine Weiterleitung oder Dateien.',
  nearbyLooking: 'In diesem Netzwerk wird nach verbundenen Versammlungen gesucht.',
  nearbyNoNetwork: 'Keine Suche: Dieses Programm ist in keinem lokalen Netzwerk.',
  nearbyFailed: 'Keine Suche: Ein anderes Programm belegt den Port dafür (UDP 5353) allein.',
  portAsking: 'Der Router wird gebeten, einen Port zu öffnen.',
  portOpen: 'Der Router hat einen Port geöffnet. Neue Einladungen funktionieren von überall.',
  portNoNetwork:
    'Kein Port geöffnet: Dieses Programm ist in keinem privaten Netzwerk und kann daher keinen Router fragen.',
  portNoRouter:
    'Kein Port geöffnet: Kein Router hat geantwortet. Schalten Sie in seinen Einstellungen UPnP ein, wenn Sie das dürfen.',
  portRefused:
    'Kein Port geöffnet: Der Router hat abgelehnt. Möglicherweise muss dieses Gerät in seinen Einstellungen zugelassen werden.',
  portBehindAnother:
    'Kein Port geöffnet: Der Router hat keine öffentliche Adresse, wie bei vielen mobilen und geteilten Anschlüssen.',
  recordInvalid: ({ kind, name, reason }) => `Ein Eintrag von ${name} (${kind}) ist ungültig. ${reason}`,
  readingPaused: ({ name, complaint }) => `Wir lesen vorerst nichts mehr von ${name}. ${complaint}`,
  roundWentOnWithoutUs: ({ number, name }) => `Runde ${number}, gestartet von ${name}, fand ohne uns statt.`,
  ourPeopleKeptSeats:
    'Unsere Leute haben ihre Sitze behalten, hier und weiter oben. Bei der nächsten Nachbesetzung sind wir wieder dabei.',
  nobodyThroughUs: ({ parents }) => `Über uns hat jetzt niemand einen Sitz in ${parents}.`,
  nextRoundTakesUs: 'In der nächsten Runde sind wir wieder dabei.',
  keepersBehindOneLink: ({ count, keepers, name }) =>
    `${formatNumber(count)} der ${formatNumber(keepers)} Hüter sind ${name} selbst oder nur über sie bekannt. Prüfen Sie, ob verschiedene Personen sie führen.`,
  childUnder: ({ child, parent }) => `${child} unter ${parent}`,
  whichWas: ({ name, old }) => `${name} (vorher ${old})`,
  seatsFromTo: ({ name, from, to }) => `${name} von ${formatNumber(from)} auf ${formatNumber(to)}`,
  claimChanged: ({ name, people, before }) =>
    `${name} beansprucht ${formatNumber(people)} unserer Leute, vorher waren es ${formatNumber(before)}.`,
  folderCopied:
    'Der Ordner dieses Programms wurde kopiert oder verschoben. Er kann daher älter sein als das, was die anderen wissen.',
  spareMissing:
    'Die Datei „spare“ im Speicher dieses Programms fehlte oder war beschädigt. Die letzten Änderungen können daher verloren sein.',
  wentBackInTime:
    'Dieses Programm war auf einen früheren Stand zurückgefallen: Die anderen kannten Dinge, die es verloren hatte. Möglicherweise wurde eine ältere Kopie zurückgespielt, oder es läuft eine zweite Kopie. Beenden Sie diese in dem Fall endgültig.',
  storeRepaired: 'Der Speicher dieses Programms war beschädigt und wurde repariert.',
  rosterMayBeOld: 'Die gerettete Mitgliederliste ist möglicherweise nicht die neueste.',
  rosterNotSaved: 'Die Mitgliederliste ließ sich nicht retten.',
  rosterOfOtherSize: ({ had, has }) =>
    `Die Mitgliederliste ist nicht dieselbe wie zuletzt. Personen, die damals ausgelost werden konnten: ${had}. Jetzt: ${has}.`,
  rosterLacksEntered: ({ count }) =>
    `Auf der Mitgliederliste fehlen Personen, die für eine Runde gemeldet wurden: ${count}.`,
  fileOutdated: ({ name }) =>
    `Diese Datei wurde geschrieben, bevor ${name} wiederhergestellt wurde oder umgezogen ist. Nichts wurde übernommen. Senden Sie eine Datei dorthin und öffnen Sie die Antwort.`,
  loadRosterAgain: `Dieses Programm signiert nichts, bis Sie sie auf der Seite „Mitglieder“ erneut laden. Prüfen Sie dann, wer von Auslosungen ausgeschlossen ist. Mit ${named(overviewTexts.keepRoster)} auf der Seite „Übersicht“ bleibt die Liste, wie sie ist.`,
  signsNothingYet: 'Es signiert nichts, bis es aufgeholt hat.',
  recordsLost: ({ lost }) =>
    `${counted(lost, 'verlorener Eintrag fand', 'verlorene Einträge fanden')} sich bei keiner verbundenen Versammlung. Prüfen Sie das Ergebnis, den Verlauf und Ihre letzten Schritte. Fehlt eine Runde, gibt es sie nur noch in einer Sicherung.`,
  caughtUp:
    'Es hat aufgeholt. Änderungen der Mitgliederliste können die anderen aber nicht zurückbringen, prüfen Sie diese also.',
  noteGoesWhen: `Dieser Hinweis verschwindet, wenn Sie die Mitgliederliste ändern oder wenn ${named(repairTexts.submit)} keinen Schaden findet.`,
  restoredFromBackup: 'Dieses Programm wurde aus einer Sicherung wiederhergestellt.',
  waitsForNeighbours: `Es signiert nichts, bis es von jeder verbundenen Versammlung gehört hat. Starten Sie es und warten Sie. Ist eine davon umgezogen, bitten Sie sie um eine Einladung und treten Sie damit bei. Übernommen wird dabei nur die Adresse. Fällt eine endgültig aus, wählen Sie ${named(overviewTexts.resume)} auf der Seite „Übersicht“.`,

  // Receipts, and an audit's account and doubts.
  receiptIncomplete:
    'Das ist kein vollständiger Beleg: Ein Zeichen fehlt, ist zu viel oder falsch. Er besteht aus Ihrer Adresse oder ID, einem Schrägstrich und 56 Buchstaben und Ziffern, bei älteren Belegen 64. Vergleichen Sie ihn mit dem, was Sie bekommen haben.',
  receiptMistyped:
    'Dieser Beleg enthält einen Tippfehler und sagt daher nichts über die Auslosung aus. Vergleichen Sie ihn mit dem, was Sie bekommen haben. Ist er genau gleich, bitten Sie Ihr Organisationsteam um einen, der funktioniert.',
  receiptOdds: ({ first, later }) => [first, ...later].join('; '),
  receiptOddsInFill: ({ chance, fill }) => `${chance} bei Nachbesetzung ${fill}`,
  noticeAddressInvalid: ({ text }) =>
    `„${text}“ ist nicht die Adresse einer Webseite. Geben Sie eine wie https://example.org/draw.html an.`,
  storyDraw: ({ names, count }) => `Dies ist die Auslosung von ${names} aus ${personen(count)}.`,
  storyDates: ({ from, until }) =>
    `Sie ist auf den ${formatDate(from)} datiert, und die Ausgelosten haben ihren Sitz bis zum ${formatDate(until)}.`,
  storySince: ({ fills, replacements }) => {
    const since = [
      fills > 0 && counted(fills, 'Nachbesetzung', 'Nachbesetzungen'),
      replacements > 0 && nachlosungen(replacements),
    ]
    return `Seither gab es ${since.filter(Boolean).join(' und ')}.`
  },
  storyHosted: ({ name, host }) => `${name} wird vom Programm von ${host} geführt.`,
  storyAttempt: ({ number, id, convener, ended, stage, awaited }) => {
    const how = wordFor(ended, {
      overridden: 'von Hand verlassen',
      replaced: 'als ersetzt verlassen',
      abandoned: 'aufgegeben',
    })
    const when = wordFor(stage, {
      enrolling: 'während der Meldung',
      planning: 'während der Planung',
      locking: 'während der Festlegung',
      revealing: 'während der Offenlegung',
      drawn: 'nach der Auslosung',
    })
    return `Versuch ${number} (${id}) von ${convener} wurde ${when} ${how}.${awaited && ` Er wartete auf ${awaited}.`}`
  },
  storyEarlierTerm: ({ number, from, until }) =>
    `Runde ${number} hatte Sitze vom ${formatDate(from)} bis zum ${formatDate(until)} vergeben.`,
  storyTermCut: ({ day }) => `Die Auslosung vom ${formatDate(day)} hat diese Amtszeit vorzeitig beendet.`,
  storyTermEnded: 'Diese Amtszeit war abgelaufen.',
  storyKeepersChanged: ({ number, before, after }) =>
    `Runde ${number} hat die Hüter gewechselt: vorher ${before}, danach ${after}.`,
  storyLeftOut: ({ number, names }) => `Runde ${number} hat ${names} ausgelassen.`,
  storyKeptSeats: ({ names, count }) => `${names} ${count === 1 ? 'behielt' : 'behielten'} ihre Sitze.`,
  storyRoster: ({ name, before, dropped, added }) =>
    `Die Mitgliederliste von ${name} verlor ${formatNumber(dropped)} von ${personen(before)} und gewann ${formatNumber(added)} hinzu.`,
  storyTurnover: ({ name, stayed, changes }) => `In ${name}: ${formatNumber(stayed)} geblieben, ${changes.join(', ')}.`,
  storyReplacement: ({ number, name, changes }) => `Nachlosung ${number} in ${name}: ${changes.join(', ')}.`,
  storyGaveUp: ({ count }) => `${counted(count, 'gab', 'gaben')} den Sitz auf`,
  storyRotatedOut: ({ count }) => `${formatNumber(count)} durch Rotation ausgeschieden`,
  storyLeftBelow: ({ count }) =>
    `${counted(count, 'hatte', 'hatten')} eine angeschlossene Versammlung oder die Mitgliederliste verlassen`,
  storyWithdrawn: ({ count }) => `${counted(count, 'konnte', 'konnten')} nicht mehr ausgelost werden`,
  storyNewlyDrawn: ({ count }) => `${formatNumber(count)} neu ausgelost`,
  storyUnanswered: 'die Antworten der Hüter stehen aus',
  storyRound: ({ number, from, until, convener, what, assemblies, count }) =>
    `Runde ${number}, datiert auf den ${formatDate(from)}: ${convener} startete ${what} für ${versammlungen(assemblies)} und ${personen(count)}, mit einer Amtszeit bis zum ${formatDate(until)}.`,
  storyFullDraw: 'eine vollständige Auslosung',
  storyFill: 'eine Nachbesetzung',
  storyRotation: 'eine Rotation',
  storyRotationByLot: ({ part }) => `eine Rotation von ${part} per Los`,
  storyKeyChanged: ({ number }) => `Runde ${number} hat den Rundenschlüssel gewechselt.`,
  storySeatedAsNew: ({ names }) => `Als neu besetzt: ${names}.`,
  storyVacant: ({ name, count }) => `Jetzt frei in ${name}: ${sitze(count)}.`,
  storyLockedAttempts: ({ count }) =>
    `${counted(count, 'früherer Versuch endete', 'frühere Versuche endeten')}, als die Hüter schon mit der Festlegung begonnen haben konnten.`,
  storyDrewAfresh: ({ number, rounds }) =>
    `Runde ${number} hat Versammlungen neu ausgelost, die in Runde ${rounds} besetzt worden waren.`,
  doubtOneKeeper: ({ name, number }) =>
    `${name} war einziger Hüter des Startwerts von Runde ${number} und hätte daher heimlich so lange losen können, bis ein Ergebnis gefiel.`,
  doubtKeepersEmpty: ({ count, all, number, names }) =>
    `${formatNumber(count)} der ${formatNumber(all)} Hüter von Runde ${number} ${count === 1 ? 'bringt' : 'bringen'} keine Personen ein: ${names}. Jede beliebige Person kann solche Versammlungen anlegen. Fragen Sie, wer sie führt.`,
  doubtOverridden: ({ names, number }) =>
    `VON HAND VERLASSEN: Versuch ${number} wurde von ${names} außerhalb der Regeln von Hand aufgegeben. Möglicherweise hat jemand vorher das Ergebnis gesehen. Fragen Sie dort nach dem Grund.`,
  doubtAttemptLeft: ({ names, number }) =>
    `Versuch ${number} wurde von ${names} als durch eine andere Runde ersetzt verlassen, doch die Datei zeigt keine. Dahinter kann ein Ausstieg aus einem schon bekannten Ergebnis stecken.`,
  doubtAttemptLocked: ({ number }) =>
    `Versuch ${number} wurde aufgegeben, nachdem sich Hüter darauf festgelegt hatten. Eine Mehrheit von ihnen hätte gemeinsam das Ergebnis sehen können.`,
  doubtSeatsRedrawn: ({ number, names }) =>
    `Runde ${number} ist eine Nachbesetzung, hat aber die Sitze von ${names} neu ausgelost.`,
  doubtSecondRoll: 'Das ist ein zweites Würfeln.',
  doubtTermUnknown: ({ number, names }) =>
    `Runde ${number} hat die amtierenden Mitglieder von ${names} ersetzt. Eine Datei der Version 1 zeigt nicht, ob ihre Amtszeit abgelaufen war. Bitten Sie um das Protokoll davor.`,
  doubtKeyChanged: ({ number, names }) =>
    `Runde ${number} hat den Rundenschlüssel gewechselt. Dass die neuen Lose denselben Personen gehören, ist die Aussage von ${names}. Jedes Mitglied kann es mit seinem Beleg prüfen.`,
  doubtRosterCopied: ({ other, count, all, name }) =>
    `Auch ${other} hat ${formatNumber(count)} der ${formatNumber(all)} Personen von ${name} gemeldet. Lose lassen sich kopieren. Fragen Sie also, ob sie dort wirklich Mitglied sind.`,
  doubtVacancyElsewhere: ({ name, number, others }) =>
    `Wer laut ${name} in Runde ${number} ausgeschieden war, wurde dadurch auch für ${others} gesperrt. Das engt ein, wer dort ausgelost werden konnte.`,
  doubtRequestDropped: ({ name, number }) =>
    `${name} hat vor Runde ${number} eine selbst angeforderte Nachlosung aufgegeben und möglicherweise gesehen, wer ausgelost würde.`,
  doubtManyDropped: ({ name, count, all, number }) =>
    `${name} hat ${formatNumber(count)} von ${personen(all)} für Runde ${number} aus der Mitgliederliste gestrichen. Das hat die Chancen der übrigen erhöht.`,
  doubtManyWithdrawn: ({ name, count, all }) =>
    `${name} hat ${formatNumber(count)} von ${personen(all)} aus den Nachlosungen herausgehalten. Das erhöht die Chancen der übrigen.`,
  doubtManyVacancies: ({ name, count, seats }) =>
    `${name} hat bei ${sitzen(seats)} ${formatNumber(count)}-mal einen Sitz für frei erklärt. Fragen Sie die Ausgeschiedenen, ob sie das selbst wollten.`,
  doubtCheating: ({ name, charge }) => `BEWEIS FÜR BETRUG: ${name} ${charge}.`,
  doubtStranger:
    'Die Datei enthält Einträge eines Schlüssels, der nicht beteiligt war. Jede beliebige Person könnte sie hinzugefügt haben, und sie sagen nichts über diese Auslosung aus.',
  doubtMemberRepeated: ({ member }) =>
    `Die Datei gibt ${member} an einer Stelle zweimal an. Nur die letzte Angabe zählt. Was Sie beim Öffnen sehen, ist also möglicherweise nicht das, was geprüft wurde.`,
  doubtSeedUnusual: ({ fill, seed }) =>
    `Der Startwert der ${drawOrFill(fill)} enthält Zeichen, die leicht zu übersehen sind: „${seed}“. Jedes davon ändert, wer ausgelost wird. Wer ihn eingegeben hat, hätte also viele ausprobieren und ein Ergebnis aussuchen können.`,
  doubtSeedFormOpen: ({ fill }) =>
    `Die Form des Startwerts war im Siegel der ${drawOrFill(fill)} nicht festgelegt. Sofern die genaue Schreibweise nicht vorher angekündigt wurde, konnte das Organisationsteam mehrere ausprobieren und ein Ergebnis aussuchen.`,
  doubtSeedWeak: ({ fill, count }) =>
    `Der Startwert der ${drawOrFill(fill)} enthält zu wenig Zufall: nur ${formatNumber(count)} mögliche Ausgänge. Ein Organisationsteam könnte Siegel ausprobieren, bis ihm die meisten davon passen. Acht Würfel oder 6 Zahlen von 1 bis 49 genügen.`,
  doubtSeedEarly: ({ fill, time, earlier }) =>
    `Der Startwert der ${drawOrFill(fill)} ist auf den ${time} datiert, also nicht später als der Startwert der ${drawOrFill(earlier)}. Er konnte daher schon vor dem Versiegeln bekannt sein.`,
  doubtSeedRepeated: ({ fill, earlier }) =>
    `Der Startwert der ${drawOrFill(fill)} wiederholt den der ${drawOrFill(earlier)}, der schon vor dem Versiegeln bekannt war.`,
  doubtSeatsGiven: ({ count, all }) =>
    `${formatNumber(count)} von ${sitzen(all)} ${count === 1 ? 'ging' : 'gingen'} an Personen, die laut Organisationsteam schon zugesagt hatten. Wie sie ausgewählt wurden, zeigt diese Datei nicht.`,
  doubtTargetsChanged: ({ fill }) =>
    `Die Zielvorgaben wurden für die ${drawOrFill(fill)} geändert. Enge Vorgaben können entscheiden, wer ausgelost wird. Fragen Sie also, was geändert wurde.`,
  doubtFeaturesDiffer: ({ file }) => `Die Zeilen in ${file} ergeben nicht die versiegelten Merkmale oder Haushalte.`,
  doubtNotFairest: ({ fill, count, who, had, due }) =>
    `Bei der ${drawOrFill(fill)} ${plural(count, { one: 'hatte # Person', other: 'hatten # Personen' })} nicht die Chance, die eine neue Suche ergibt. ${who} hatte ${had} statt ${due}.`,
  doubtTicket: ({ ticket }) => `Das Los ${ticket}`,
  storySealed: ({ names, count }) =>
    `Dies ist eine versiegelte Auslosung eines einzelnen Organisationsteams: ${names}, aus ${personen(count)}.`,
  storySealedFor: ({ source }) => `Versiegelt wurde sie für diesen Startwert: ${source}.`,
  storyNoSource:
    'Das Siegel sagt weder, wann ausgelost werden sollte, noch, woher der Startwert kommen würde: Die Form war nicht festgelegt.',
  storyNoKeepers:
    'Es gab keine Hüter: Alles hängt davon ab, dass das Organisationsteam jeden Fingerabdruck bekannt gegeben hat, bevor der zugehörige Startwert bekannt war.',
  storyFills: ({ count }) => `Danach gab es ${counted(count, 'Nachbesetzung', 'Nachbesetzungen')}.`,
  storyStage: ({ fill, what, fingerprint, source, seed }) =>
    `${drawOrFill(fill)}: ${what.join('; ')}. Versiegelt als ${fingerprint}${source && `, für diesen Startwert: ${source}`}. Der Startwert lautete „${seed}“.`,
  storySeats: ({ count, assemblies }) => `${sitze(count)} in ${versammlungen(assemblies)}`,
  storyPeopleLeft: ({ count, where }) => `${personen(count)} ausgeschieden${where && ` (${where})`}`,
  storyRedrawn: ({ part, where }) => `${part} der Sitze neu ausgelost (neu: ${where})`,
  storyPartIn: ({ count, all, name }) => `${formatNumber(count)} von ${formatNumber(all)} in ${name}`,
  storyLottery: ({ seats, count, chances }) =>
    `${sitze(seats)} unter ${personen(count)} ausgelost, Chancen: ${chances}`,
  storyNever: ({ count }) => `${counted(count, 'konnte', 'konnten')} nicht ausgelost werden`,
  storyCertain: ({ count }) => `${counted(count, 'wurde', 'wurden')} in jedem Fall ausgelost`,
  storyBarred: ({ count }) =>
    `${counted(count, 'weitere war', 'weitere waren')} gesperrt, weil im selben Haushalt wie ein Mitglied`,
  storyClauses: ({ items }) => items.join('; '),
  storyPanel: ({ seats, count }) =>
    `Dies ist eine versiegelte Auslosung eines einzelnen Organisationsteams: ein Gremium mit ${sitzen(seats)} aus ${personen(count)}, nach Zielvorgaben.`,
  storyUnequal: ({ chances }) => `Zielvorgaben machen die Chancen ungleich. Hier waren es: ${chances}.`,
  storyTargetsChecked: ({ features }) =>
    `Geprüft wurden die Auslosung und die Zielvorgaben${features && ` für ${features}`}.`,
  storyTargetsUnchecked: 'Geprüft wurde die Auslosung, nicht aber die Zielvorgaben.',
  storyFairest: 'Eine neue Suche ergab dieselben Chancen: Es sind die fairsten, die die Zielvorgaben zulassen.',
  storyNotFairest: 'Eine neue Suche hat nicht bestätigt, dass die Chancen die fairsten sind.',
  sourceDice: ({ count }) => `${formatNumber(count)} Würfel, nacheinander geworfen`,
  sourceNumber: ({ least, most }) => `1 Zahl von ${formatNumber(least)} bis ${formatNumber(most)}`,
  sourceInOrder: ({ count, least, most }) =>
    `${formatNumber(count)} Zahlen von ${formatNumber(least)} bis ${formatNumber(most)}, in der gezogenen Reihenfolge`,
  sourceBalls: ({ count, least, most }) =>
    `${formatNumber(count)} verschiedene Zahlen von ${formatNumber(least)} bis ${formatNumber(most)}`,
  sourceSets: ({ sets }) => sets.join(', und dann '),
  sourceTime: ({ day, clock, offset }) => `${formatDate(day)} um ${clock} Uhr (UTC${offset})`,
  sourceWhole: ({ sets, name, time }) => `${sets}, aus „${name}“, am ${time}`,
  chancePercent: ({ percent }) => formatPercent(percent / 100, 6),
  chanceTiny: `unter ${formatPercent(0.00001, 3)}`,
  chanceNearlyCertain: `über ${formatPercent(0.999, 1)}`,
  chanceNone: 'keine',
  chanceCertain: 'sicher',
  chanceOneIn: ({ chance, count }) => `${chance}, also etwa 1 von ${formatNumber(count)}`,
  chanceBand: ({ from, to }) => `${from} bis ${to}`,

  // The draw from one spreadsheet.
  seedEmpty: 'Der Startwert ist leer. Geben Sie einen Text an, den niemand vorhersehen konnte, etwa gewürfelte Zahlen.',
  earlierAssemblyUnknown: ({ name }) =>
    `Die frühere Auslosung hat ${name} besetzt. Diese Versammlung steht nicht in diesen Dateien. Geben Sie dieselben Dateien an.`,
  notASealedFile: ({ file }) =>
    `${file} ist keine versiegelte Datei. Eine solche entsteht mit ${named(sheetTexts.modes.seal.label)}.`,
  fileVersionNewer: ({ file, version }) =>
    `${file} hat die Version ${version}, dieses Programm liest bis Version 2. Aktualisieren Sie es.`,
  sealedFileChanged: ({ file }) => `${file} wurde seit dem Versiegeln verändert.`,
  transcriptOfOtherSeal:
    'Das Protokoll stammt nicht aus dieser versiegelten Datei. Geben Sie von beiden die neueste Fassung an.',
  oldSealFixesNoSeed:
    'Diese Auslosung wurde in Version 1 versiegelt, die die Form eines Startwerts nicht festlegen kann. Lassen Sie diese Angaben weg und kündigen Sie genau an, wie der Startwert geschrieben wird.',
  oldSealCannotRotate:
    'Diese Auslosung wurde in Version 1 versiegelt, die nicht rotieren kann. Versiegeln Sie eine neue Auslosung.',
  theSealedFill: 'Die versiegelte Nachbesetzung',
  seedNotOneLine: `Der Startwert muss eine Zeile Text mit 1 bis ${formatNumber(1000)} Zeichen sein.`,
  theSealedFile: 'der versiegelten Datei',
  numberSetInvalid: ({ text, highest }) =>
    `„${text}“ sagt nicht, wie viele Zahlen es sind und aus welchem Bereich. Schreiben Sie es wie „6 of 1-49“. Die größte darf ${formatNumber(highest)} sein.`,
  timeInvalid: ({ text }) =>
    `„${text}“ ist kein Datum mit Uhrzeit. Schreiben Sie es wie „2030-03-09 19:30“, für eine andere Zeitzone mit +01:00 oder UTC dahinter.`,
  sourceIncomplete:
    'Um den Startwert festzulegen, geben Sie die Anzahl der Würfel oder Zahlen, die Quelle und den Zeitpunkt an.',
  sourceNameInvalid: ({ limit }) =>
    `Nennen Sie die Quelle des Startwerts in einer Zeile mit höchstens ${formatNumber(limit)} Zeichen.`,
  seedMiscounted: ({ sets, count }) =>
    `Das Siegel verlangt ${sets}, aber der Startwert hat ${counted(count, 'Zahl', 'Zahlen')}.`,
  seedOutOfRange: ({ set, number }) => `Das Siegel verlangt ${set}, und ${number} kann nicht darunter sein.`,
  seedNumberTwice: ({ set, number }) => `Das Siegel verlangt ${set}, aber im Startwert steht ${number} zweimal.`,
  seedInvisible: ({ text }) => `Der Startwert enthält unsichtbare Zeichen: „${text}“.`,
  seedStrayText: ({ sets, text }) => `Das Siegel verlangt ${sets}. „${text}“ gehört daher nicht in den Startwert.`,
  seedMisspelt: ({ text, due }) =>
    `Der Startwert ist „${text}“ geschrieben, die einzige gültige Schreibweise ist aber „${due}“. Eine andere Schreibweise ergibt andere Sitze.`,
  seedTooLong: ({ numbers, sets }) =>
    `Ein Startwert besteht aus 1 bis ${formatNumber(numbers)} Zahlen in höchstens ${formatNumber(sets)} Gruppen.`,
  nothingLeftToChance: ({ set }) => `${set}: Das überlässt nichts dem Zufall.`,
  announcement: ({ fingerprint }) => `Unsere Auslosung ist mit dem Fingerabdruck ${fingerprint} versiegelt.`,
  seedWillBe: ({ source }) => `Als Startwert ist festgelegt: ${source}.`,
  seedNotYetDue: ({ name, time }) =>
    `Der Startwert aus „${name}“ ist auf den ${time} datiert, das liegt noch in der Zukunft. Betrachten Sie diese Auslosung als Probe.`,
  seedAlreadyPast: ({ name, time }) =>
    `Der Startwert aus „${name}“ ist auf den ${time} datiert, das ist schon vorbei. Bei einem bereits bekannten Startwert beweist ein Siegel nichts: Versiegeln Sie erneut, für einen späteren.`,
  checkItIsTheFile: 'Prüfen Sie, ob es die richtige Datei ist.',
  fileChangedOrMoved: ({ file }) =>
    `${file} ließ sich nicht lesen. Wurde die Datei geändert oder verschoben, wählen Sie sie erneut aus.`,
  nobodyLeaves: 'Kreuzen Sie mindestens eine Person an, die ihren Sitz aufgibt.',

  // Invitations and links.
  unreachable: ({ name, addresses, scope }) => {
    const need = {
      internet: 'dieses Gerät in einem Netzwerk ist, von dem aus es erreichbar ist',
      network: 'dieses Gerät im selben Netzwerk ist: Nur dort funktioniert eine solche Adresse',
      machine: 'es auf diesem Gerät läuft: Nur dort funktioniert eine solche Adresse',
    }[scope]
    return `${name === undefined ? '' : `${name} unter `}${anyOf(addresses)} war nicht erreichbar. Prüfen Sie, ob das Programm dort läuft und ob ${need}.`
  },
  localNetworkDenied:
    'Entweder ist deren Gerät aus oder umgezogen, oder dieser Mac sperrt das Programm vom lokalen Netzwerk aus. Öffnen Sie in den Systemeinstellungen „Datenschutz & Sicherheit“, dann „Lokales Netzwerk“, und erlauben Sie Federated Assemblies oder das Terminal, in dem es läuft.',
  witnessHasNo: ({ name, what }) =>
    `${name} ist ein Zeuge, und ein Zeuge hat keine ${wordFor(what, { members: 'Mitglieder', children: 'angeschlossenen Versammlungen' })}.`,
  notAnAddress: ({ text }) => `„${text}“ ist keine Netzwerkadresse. Eine solche sieht so aus: /ip4/192.0.2.1/tcp/4001.`,
  connectionFailed: ({ reason }) => `Die Verbindung ist fehlgeschlagen: ${reason}.`,
  aPeersReply: 'Die Antwort der Gegenstelle',
  theRequest: 'Die Anfrage',
  fileTooManyBytes: 'Die Datei hat zu viele Bytes',
  checkTheFile: 'Prüfen Sie, ob es die richtige ist.',
  notASentFile: 'Das ist keine Datei, die eine andere Versammlung geschickt hat. Prüfen Sie, ob es die richtige ist.',
  sentFileNewer: 'Diese Datei stammt aus einem neueren Programm. Aktualisieren Sie Ihres.',
  sentFileOwn:
    'Diese Datei hat Ihre Versammlung selbst erstellt. Verschicken Sie sie und öffnen Sie die Datei, die zurückkommt.',
  sentFileForOther:
    'Diese Datei wurde für eine andere Versammlung erstellt. Bitten Sie die absendende Seite um eine für Ihre.',
  sentFileUnsigned: `Diese Datei wurde nicht von der Versammlung signiert, von der sie angeblich stammt. ${nothingTaken}`,
  sentFileDamaged: `Diese Datei wurde unterwegs beschädigt oder abgeschnitten. ${nothingTaken} Bitten Sie noch einmal darum.`,
  messageTooLarge: 'Eine Nachricht ist größer, als das Verfahren erlaubt.',
  messageCutShort: 'Eine Nachricht wurde abgeschnitten.',
  messageGarbled: 'Eine Nachricht wurde abgeschnitten oder verstümmelt.',
  listenPortTaken: ({ where }) => `Ein Port von ${where} ist belegt. Beenden Sie, was ihn verwendet.`,
  cannotListen: ({ where }) => `Dieses Gerät kann unter ${where} keine Verbindungen annehmen.`,
  severalInvitations: 'Das enthält mehr als eine Einladung. Kopieren Sie nur die gemeinte.',
  invitationNewer: 'Diese Einladung stammt aus einem neueren Programm. Aktualisieren Sie Ihres.',
  invitationCutShort:
    'Das ist keine vollständige Einladung. Sie beginnt mit „fa1.“: Kopieren Sie sie noch einmal ganz oder bitten Sie um eine neue.',
  joinOnlyByFile: ({ name }) =>
    `${name} ist in keinem Netzwerk, die Einladung lässt sich daher nur per Datei beantworten. Treten Sie stattdessen per Datei bei.`,
  onlyGuestsVouch: 'Nur ein Gast kann für andere bürgen.',
  recordsNotShared: 'Einträge werden nur innerhalb des Verbunds geteilt.',
  peerWastes: 'Von dort kommen laufend Einträge, für die wir keine Verwendung oder keinen Platz haben.',
  peerAnswersAmiss: 'Zu den angefragten Einträgen kam keine Antwort.',
  peerRecordTooLarge: 'Von dort kam ein Eintrag, der größer ist als angekündigt oder erlaubt.',
  recordCutShort: 'Ein Eintrag wurde abgeschnitten.',
  peerSentOther: 'Von dort kam ein anderer Eintrag als der angefragte.',
  relayDoesNotServe:
    'Die Weiterleitung in dieser Einladung arbeitet nicht für die absendende Versammlung. Bitten Sie um eine neue Einladung.',
  noneOfThese: ({ what }) => `Es gibt keine ${what}. Die Seite „Verbindungen“ zeigt den aktuellen Stand.`,
  notOneOfThese: ({ wanted, what, choices }) => `„${wanted}“ ist keine der ${what}. Es gibt: ${choices}.`,
  sayWhich: ({ what, choices }) =>
    `Geben Sie mit Name oder Fingerabdruck an, welche der ${what} Sie meinen: ${choices}.`,
  witnessMustBeNew:
    'Zeuge kann nur ein neu eingerichtetes Programm werden: eines ohne Mitglieder, Verbindungen und Runden.',
  witnessServesOne: ({ name }) =>
    `Ein Zeuge dient einem Verbund, über eine Verbindung. Richten Sie für ${name} einen weiteren Zeugen in einem eigenen Ordner ein.`,
  theProfile: 'Das Profil',
  profileUnsigned: 'Das Profil ist nicht von der absendenden Versammlung signiert.',
  cannotJoinItself: ({ name }) =>
    `${name} kann sich nicht selbst beitreten. Geben Sie dies der Versammlung, die beitreten soll.`,
  joinMakesCycle: ({ child, parent, isReversed }) =>
    `${child} kann ${parent} nicht beitreten, weil ${parent} schon unter ihr steht. Das ergäbe einen Kreis.${isReversed ? ` Ist eine der beiden nur umgezogen, wählen Sie stattdessen ${named(awayTexts.submit)}.` : ''}`,
  relayNeedsNetwork:
    'Eine Weiterleitung braucht ein Netzwerk und lässt sich daher nicht offline oder per Datei anbieten.',
  notReachableYet:
    'Noch könnte niemand dieses Programm erreichen. Starten Sie es und laden Sie dann ein. Ohne Netzwerk laden Sie per Datei ein.',
  wouldBeTooMany: 'Der Verbund hätte zu viele Versammlungen',
  startAnother: 'Gründen Sie einen weiteren.',
  invitationRefused: ({ name, isUsed }) =>
    `${name} meldet, dass diese Einladung ${isUsed ? 'schon verwendet wurde' : 'dort nicht bekannt ist'}. Bitten Sie um eine neue.`,
  requestDeclined: ({ name }) => `${name} hat die Anfrage abgelehnt.`,
  tooManyRequests: 'Zu viele Anfragen warten',
  askForInvitation: 'Bitten Sie um eine Einladung.',
  tooManyAttempts: 'Zu viele Beitrittsversuche in einer Minute',
  tryLaterOrAsk: 'Versuchen Sie es später noch einmal oder bitten Sie um eine Einladung.',
  fileJoinNeedsInvitation: 'Für den Beitritt per Datei braucht es eine Einladung, keine Adresse. Bitten Sie um eine.',
  witnessNotByFile: 'Ein Zeuge ist immer online und tritt nicht per Datei bei.',
  invitationIsForRelay:
    'Das ist eine Einladung zur Weiterleitung, und die braucht ein Netzwerk. Bitten Sie um eine andere.',
  nobodyToSendTo:
    'Es gibt niemanden, dem Sie eine Datei schicken könnten. Laden Sie zuerst eine Versammlung ein oder treten Sie einer bei.',
  linkedAssemblies: 'verbundenen Versammlungen',
  fileInvitationRefused: ({ name, isUsed }) =>
    `${name ?? 'Die absendende Versammlung'} bittet mit einer Einladung um Beitritt, die ${isUsed ? 'schon verwendet wurde' : 'diese Versammlung nicht kennt'}. Um sie aufzunehmen, schicken Sie ihr eine neue.`,
  fileHoldsNoLink: 'Diese Datei bittet um Beitritt, enthält aber keine Verbindung zu uns.',
  fileFromStranger: `Diese Datei stammt von einer Versammlung, die mit Ihrer nicht verbunden ist. ${nothingTaken}`,
  linkNotStored: ({ name }) =>
    `${name} hat zugestimmt, die Verbindung aber nicht gespeichert. Versuchen Sie es noch einmal.`,
  witnessNeedsInvitation: 'Ein Zeuge tritt mit einer Einladung bei, nicht mit einer Adresse. Bitten Sie um eine.',
  witnessNeedsUpdate: ({ names }) =>
    `Bevor dieser Verbund einen Zeugen haben kann, muss das Programm von ${names} aktualisiert werden. Bitten Sie dann um eine neue Einladung.`,
  planningFailed: ({ reason }) => `Die Planung ist fehlgeschlagen: ${reason}.`,
  switchesNeedLaptop: 'Nur ein Laptop, der online ist, kann in der Nähe suchen oder seinen Router fragen.',
  nodeStuck: ({ reason }) => `Dieses Programm kann nicht weiterarbeiten. ${reason}`,
  startedOffline:
    'Dieses Programm wurde offline gestartet und wählt daher niemanden an. Gehen Sie stattdessen per Datei vor.',
  ownInvitation: 'Das ist die eigene Einladung dieser Versammlung. Schicken Sie sie der Versammlung, die abwesend ist.',
  askFormerLink: 'Fragen Sie eine, mit der sie verbunden war.',
  joinInstead: 'Um sich ihr anzuschließen, treten Sie ihr stattdessen bei.',
  notInFederation: ({ name, remedy }) => `${name} gehört nicht zum Verbund dieser Versammlung. ${remedy}`,
  assemblyAt: ({ address }) => `Die Versammlung unter ${address}`,
  seatsInvalid: ({ given, limit }) =>
    `Eine Versammlung kann nicht ${given} Sitze haben. Geben Sie eine ganze Zahl von 1 bis ${formatNumber(limit)} an.`,
  nameInvalid: ({ limit }) =>
    `Eine Versammlung braucht einen einzeiligen Namen mit 1 bis ${formatNumber(limit)} Zeichen.`,
  valueUnusable: ({ field }) => `Der Wert von „${field}“ fehlt oder ist unbrauchbar.`,
  backupOfOthers: 'Diese Sicherung gehört zu anderen Versammlungen.',
  noAssemblyYet: `Hier gibt es noch keine Versammlung. Wählen Sie ${named(welcomeTexts.submit)}.`,
  assemblyExists: ({ name }) => `${name} ist bereits hier und wurde nicht verändert.`,
  nameBlank: 'Eine Versammlung braucht einen Namen, der nicht nur aus Leerzeichen besteht.',
  nodeNotRunning:
    'Das Programm läuft nicht. Führen Sie in einem anderen Fenster „assembly start“ aus und versuchen Sie es noch einmal.',
  requestsToJoin: 'Beitrittsanfragen',
  parents: 'übergeordneten Versammlungen',
  assembliesHere: 'hier laufenden Versammlungen',

  // A panel drawn to targets.
  searchStoppedShort: ({ settled, people, next, ceiling }) =>
    `Die Suche hat die fairsten Chancen (Leximin) nicht ganz erreicht. ${settled === 0 ? 'Die niedrigste Chance' : `Die niedrigsten Chancen, die von ${formatNumber(settled)} der ${personen(people)}, sind die bestmöglichen. Die nächste`} beträgt ${exactPercent(next)}, und keine Lotterie kann sie über ${exactPercent(ceiling)} heben.${next === 0 ? ' Manche, die hier keine Chance haben, hätten in einer besseren Lotterie vielleicht eine.' : ''} Jedes Gremium erfüllt trotzdem alle Zielvorgaben.`,
  neverDrawn: ({ count, names }) =>
    `${counted(count, 'Person kann', 'Personen können')} nie ausgelost werden: ${names}.`,
  alwaysDrawn: ({ count, names }) =>
    `${counted(count, 'Person wird', 'Personen werden')} bei jedem Startwert ausgelost: ${names}.`,
  notAllSeated: ({ count }) =>
    `Die Suche hat für ${counted(count, 'Person', 'Personen')} kein Gremium mit einem Sitz gefunden und konnte nicht zeigen, dass es keines gibt. Eine Auslosung würde sie übergehen, daher wurde nichts ausgelost. Lockern Sie die Vorgaben oder verwenden Sie weniger Merkmale.`,
  noPanelFound:
    'Die Suche hat kein Gremium gefunden, das die Zielvorgaben erfüllt, und konnte nicht zeigen, dass es keines gibt. Lockern Sie die Vorgaben oder verwenden Sie weniger Merkmale.',
  smallestChange: ({ isProved, changes }) =>
    `Die kleinste Änderung, die ${isProved ? 'funktioniert' : 'gefunden wurde'}: ${changes}.`,
  changeBeyondFlex: ({ changes }) =>
    `Keine Änderung im Rahmen der flex-Spalten reicht aus. Darüber hinaus würde dies funktionieren: ${changes}.`,
  noChangeFound: 'Im Rahmen der flex-Spalten wurde keine Änderung gefunden.',
  targetsUnmet: ({ causes, advice }) => `Die Zielvorgaben lassen sich nicht erfüllen. ${causes.join(' ')} ${advice}`,
  featureValue: ({ feature, value }) => `${feature} „${value}“`,
  minAboveMax: ({ whom, min, max }) =>
    `Das Minimum für ${whom} (${formatNumber(min)}) liegt über dem Maximum (${formatNumber(max)}).`,
  keptAboveMax: ({ kept, whom, max }) =>
    `Unter denen, die bleiben, ${plural(kept, { one: 'ist #', other: 'sind #' })} mit ${whom}, das Maximum ist aber ${formatNumber(max)}.`,
  tooFewForTarget: ({ min, whom, people, households }) =>
    `Das Gremium braucht mindestens ${formatNumber(min)} mit ${whom}. Im Lostopf ${plural(people, { one: 'kommt #', other: 'kommen #' })} dafür infrage${households === undefined ? '' : `, in ${haushalten(households)}`}.`,
  minimumsTooHigh: ({ feature, minimums, seats }) =>
    `Die Mindestzahlen für ${feature} ergeben zusammen ${formatNumber(minimums)}, es gibt aber ${sitze(seats)}.`,
  keptMinimumsTooHigh: ({ feature, needed, seats }) =>
    `Mit denen, die bleiben, brauchen die Mindestzahlen für ${feature} ${formatNumber(needed)} von ${sitzen(seats)}.`,
  maximumsTooLow: ({ feature, maximums, seats }) =>
    `Die Höchstzahlen für ${feature} ergeben zusammen ${formatNumber(maximums)}, es gibt aber ${sitze(seats)}.`,
  poolCannotFill: ({ feature, possible, seats }) =>
    `Innerhalb der Höchstzahlen für ${feature} kann der Lostopf nur ${formatNumber(possible)} von ${sitzen(seats)} besetzen.`,
  tooManyKept: ({ seats, kept }) =>
    `Das Gremium hat ${sitze(seats)}, und ${formatNumber(kept)} Personen bleiben. Geben Sie ihm mehr Sitze oder behalten Sie weniger Personen.`,
  keptShareHousehold:
    'Zwei der Personen, die bleiben, leben im selben Haushalt. Behalten Sie nur eine davon oder losen Sie ohne Haushalte aus.',
  poolTooSmall: ({ seats, people, households }) =>
    `Das Gremium hat ${sitze(seats)} zu besetzen, und aus dem Lostopf ${plural(people, { one: 'kann # Person', other: 'können # Personen' })} ausgelost werden${households === undefined ? '' : `, in ${haushalten(households)}`}. Finden Sie mehr Freiwillige oder geben Sie dem Gremium weniger Sitze.`,
  demand: ({ bound, count, feature, value }) =>
    `${bound === 'min' ? 'mindestens' : 'höchstens'} ${formatNumber(count)} mit ${feature} „${value}“`,
  noPanelHas: ({ seats, byHousehold, demands, hasKept }) =>
    `Kein Gremium mit ${sitzen(seats)} aus diesem Lostopf${byHousehold ? ', mit einer Person pro Haushalt,' : ''} hat ${demands}${hasKept ? ' und enthält zugleich alle, die bleiben' : ''}.`,
  targetChange: ({ bound, feature, value, from, to }) =>
    `das ${bound === 'min' ? 'Minimum' : 'Maximum'} für ${feature} „${value}“ von ${formatNumber(from)} auf ${formatNumber(to)} ${bound === 'min' ? 'senken' : 'erhöhen'}`,
  acceptedUnidentified: ({ file, pool }) =>
    `Keine Spalte von ${file} sagt, wer die Personen sind. Geben Sie der Datei die Spalten von ${pool}.`,
  acceptedAndExcluded: ({ where }) =>
    `${where}: Diese Person hat zugesagt, ist aber auch ausgeschlossen. Entscheiden Sie sich für eines.`,
  acceptedCellsDiffer: ({ where, row, file }) =>
    `${where} ist die Person aus Zeile ${row} von ${file}, aber die Zellen weichen ab. Gleichen Sie sie an oder vergeben Sie IDs.`,
  acceptedOtherId: ({ where, file }) =>
    `${where} hat die Adresse einer Person aus ${file}, aber eine andere ID. Gleichen Sie die IDs an oder verwenden Sie verschiedene Adressen.`,
  summaryAccepted: ({ summary, count, added }) =>
    `${summary}; ${formatNumber(count)} bereits zugesagt, davon ${formatNumber(added)} nicht in dieser Datei`,
  acceptedTakenAsAbsent: ({ file, pool }) =>
    `Nichts unterscheidet die Personen voneinander. Daher wurde angenommen, dass die aus ${file} nicht in ${pool} stehen.`,
  targetAt: ({ file, row, feature, value }) => `${file}, Zeile ${row}: ${feature} ${value}`,
  targetNotANumber: ({ where, cell }) =>
    `${where} hat den Wert ${cell}. Geben Sie eine ganze Zahl von Personen an oder einen Anteil wie 45%.`,
  targetMinAboveMax: ({ where, min, max }) =>
    `${where} hat als min ${min} und damit mehr als max (${max}). Korrigieren Sie einen der Werte.`,
  flexTooNarrow: ({ where }) =>
    `${where} hat einen flex-Bereich, der enger ist als die Vorgabe. min_flex darf nicht über min liegen und max_flex nicht unter max.`,
  targetsReadAsShares: ({ file, feature }) =>
    `In ${file} wurden die Zielvorgaben für ${feature} als Anteile gelesen, also ${formatNumber(0.5)} als ${formatPercent(0.5)}.`,
  targetsWithoutLimit: ({ file, rows }) =>
    `In ${file} wurde ein leeres min oder max als „keine Grenze“ gelesen, in ${rows}.`,
  notAPanelFile: ({ file }) =>
    `${file} ist nicht die versiegelte Datei einer Auslosung nach Zielvorgaben, und nur solche brauchen eine.`,
  transcriptNotToTargets: ({ file }) =>
    `Dieses Protokoll gehört zu keiner Auslosung nach Zielvorgaben. ${file} ist also nicht seine versiegelte Datei.`,
  earlierNotAPanel: 'Das frühere Ergebnis ist nicht die JSON-Ausgabe einer Auslosung nach Zielvorgaben.',
  fillNeedsFreshSeed:
    'Eine Nachbesetzung braucht einen neuen Startwert. Sonst könnten Absagende wissen, wer nachrückt.',
  poolChanged: ({ file }) =>
    `${file} hat sich seit der früheren Auslosung geändert, und keine Spalte sagt, wer wer ist. Geben Sie dieselbe Datei an.`,
  earlierPanelAbsent: ({ file }) =>
    `Niemand aus dem früheren Gremium steht in ${file}. Geben Sie den ganzen Lostopf an.`,
  withASeat: 'mit einem Sitz',
  targetsForOneAssembly: ({ file, count, names, remedy }) =>
    `Zielvorgaben und Haushalte gelten für eine einzige Versammlung, ${file} nennt aber ${formatNumber(count)}: ${names}. Mit ihnen entfallen die gleichen Chancen, auf denen ein Verbund beruht. ${remedy}`,
  noHousehold: ({ rows }) => `In ${rows} steht kein Haushalt. Jede dieser Personen zählt daher als eigener Haushalt.`,
  largeHousehold: ({ count, rows }) =>
    `${formatNumber(count)} Personen bilden einen Haushalt (${rows}). Prüfen Sie, ob diese Spalten ausreichen, um Wohnungen zu unterscheiden.`,
  leaveFileOut: 'Lassen Sie diese Datei weg.',
  panelSeatsNotGiven: 'Geben Sie unter „Sitze“ an, wie viele Personen das Gremium hat.',
  panelSeatsInvalid: ({ seats, limit }) =>
    `Ein Gremium kann nicht ${formatNumber(seats)} Sitze haben. Geben Sie eine ganze Zahl von 1 bis ${formatNumber(limit)} an.`,
  drawFromEveryone: `Um ein Gremium aus allen auszulosen, geben Sie bei ${field('assemblyColumn')} „none“ an.`,
  inFile: ({ file }) => `in ${file}`,
  summaryHouseholds: ({ summary, count }) =>
    `${summary}; ${counted(count, 'Haushalt', 'Haushalte')} mit mehr als einer Person`,
  repeatsDifferInFeature: ({ file, first, row, column }) =>
    `${file}: Die Zeilen ${first} und ${row} wurden als eine Person gelesen, unterscheiden sich aber bei ${column}. Löschen Sie eine oder geben Sie jeder eine eigene ID.`,
  personInRow: ({ row }) => `Zeile ${row}`,
  sealedPeopleChanged: ({ file }) => `Die Personen in ${file} wurden seit dem Versiegeln verändert.`,
  thePool: 'Der Lostopf',
  theSealedDraw: 'Die versiegelte Auslosung',
  targetsOtherFeatures: ({ file }) =>
    `${file} muss dieselben Merkmale und Werte haben wie die versiegelten Zielvorgaben. Nur die Zahlen dürfen sich ändern.`,
  targetsChangeAnnounced:
    'Die Prüfung wird darauf hinweisen, dass die Zielvorgaben geändert wurden. Geben Sie bekannt, wie und warum.',
  targetUnnamed: ({ file, row, lacksValue }) =>
    `${file}, Zeile ${row}: Diese Vorgabe nennt ${lacksValue ? 'keinen Wert' : 'kein Merkmal'}. Ergänzen Sie das oder löschen Sie die Zeile.`,
  twoTargets: ({ file, first, row, feature, value }) =>
    `${file}, Zeilen ${first} und ${row}: ${feature} ${value} hat zwei Vorgaben. Löschen Sie eine.`,
  targetRowsSkipped: ({ file, rows }) =>
    `In ${file} wurde aus ${rows} keine Vorgabe gelesen: eine Notiz oder eine Summe.`,
  featureAboveUsed: ({ file, rows }) => `In ${file} wurde für ${rows} das Merkmal darüber verwendet.`,
  targetHeadingsMissing: ({ file, cells }) =>
    `${file} ${cells ? `beginnt mit ${cells}` : 'ist leer'}. Eine Datei mit Zielvorgaben braucht die Überschriften feature, value, min und max und dann eine Zeile pro Vorgabe, etwa: Geschlecht, weiblich, 9, 11.`,
  targetRowsMarked: ({ file }) => `${file} hat ausgeblendete oder durchgestrichene Zeilen. Sie wurden mitgelesen.`,
  noTargets: ({ file }) =>
    `${file} enthält keine Zielvorgaben. Fügen Sie unter den Überschriften für jede eine Zeile hinzu.`,
  featureColumnMissing: ({ file, heading, purpose, columns }) =>
    `${file} hat keine Spalte ${heading} (${purpose}). Die Spalten sind ${columns.join(', ')}.`,
  featureColumnTwice: ({ file, count, heading, purpose }) =>
    `${file} hat ${formatNumber(count)} Spalten mit der Überschrift ${heading} (${purpose}). Benennen Sie alle bis auf eine um.`,
  namedByTargets: 'in den Zielvorgaben genannt',
  blank: 'leer',
  valuesUntargeted: ({ feature, values, targets }) => `${feature} ist ${values}, Vorgaben gibt es aber für ${targets}.`,
  valuesWithoutTarget: ({ file, faults }) =>
    `${file} hat Werte ohne Zielvorgabe. ${faults.join(' ')} Korrigieren Sie diese Zellen, ergänzen Sie die Vorgaben oder löschen Sie diese Zeilen.`,
  tellsHouseholds: 'soll die Haushalte unterscheiden',

  // Stores and backups.
  beyondRepair: ({ lost }) =>
    `Im beschädigten Speicher ${wordFor(lost, { key: 'ist der Schlüssel', 'name and links': 'sind Name und Verbindungen' })} nicht lesbar, er lässt sich daher nicht reparieren. Er wurde nicht verändert. Mit ${named(welcomeTexts.restore)} setzen Sie eine Sicherung an seine Stelle.`,
  storeDamaged: ({ location, reason }) =>
    `Der Speicher in ${location} ist beschädigt (${reason}). Es wurde nichts gelöscht. ${named(repairTexts.submit)} rettet, was in Ordnung ist, und holt den Rest von den verbundenen Versammlungen.`,
  storeUnwritable: ({ location, isFull, reason }) =>
    `In den Speicher in ${location} lässt sich nicht schreiben${isFull ? ', weil der Datenträger voll ist' : ` (${reason})`}. ${isFull ? 'Schaffen Sie Platz' : 'Prüfen Sie den Datenträger und seine Zugriffsrechte'}, dann macht das Programm von selbst weiter. Wiederholen Sie danach Ihre letzte Änderung. Alles andere ist sicher, und eine Sicherung lässt sich weiterhin erstellen.`,
  recordsMissing: 'einige Einträge fehlen',
  diskAltersWrites: 'der Datenträger verändert, was geschrieben wird',
  recordNotGenuine: ({ number }) => `Eintrag ${number} passt nicht zu seiner ID oder seiner Signatur`,
  valueUnreadable: ({ name }) => `der Wert „${name}“ ist nicht lesbar`,
  valueDamaged: ({ name }) => `der Wert „${name}“ passt nicht zu seiner Prüfsumme`,
  valueMissing: ({ name }) => `der Wert „${name}“ fehlt`,
  stoppedMidway: 'Das Programm wurde beendet, bevor es fertig war. Versuchen Sie es noch einmal.',
  recordDamaged: ({ number }) => `Eintrag ${number} fehlt oder passt nicht zu seiner Prüfsumme`,
  storeNewer: ({ location, version, latest }) =>
    `Der Speicher in ${location} hat die Formatversion ${version}, dieses Programm liest bis Version ${latest}. Aktualisieren Sie das Programm. Der Speicher wurde nicht verändert.`,
  versionUnreadable: 'seine Version ist nicht lesbar',
  storeFileMissing: ({ name }) => `die Datei ${name} fehlt`,
  storeFileShort: ({ name }) => `die Datei ${name} ist abgeschnitten`,
  storeFileDamaged: ({ name }) => `die Datei ${name} passt nicht zu ihren Prüfsummen`,
  writesMissing: ({ name }) => `die Schreibvorgänge vor denen in ${name} fehlen`,
  currentUnreadable: 'die Datei CURRENT ist nicht lesbar',
  manifestMissing: ({ name }) => `die in CURRENT genannte Datei ${name} fehlt`,
  manifestDamaged: ({ name }) => `die Datei ${name} ist abgeschnitten oder passt nicht zu ihren Prüfsummen`,
  storeCutOff:
    'Der Browser hat diese Seite von ihren gespeicherten Daten getrennt. Laden Sie die Seite neu und wiederholen Sie Ihre letzte Änderung.',
  storeLocked: ({ folder }) => `Ein anderer Prozess verwendet ${folder}. Beenden Sie ihn.`,
  storeDenied: ({ folder }) =>
    `Der Speicher in ${folder} lässt sich nicht lesen. Vielleicht hält ein anderes Programm seine Dateien offen. Wenn nicht, prüfen Sie, wem sie gehören.`,
  storeFileUnreadable: ({ reason }) => `eine Datei lässt sich nicht lesen: ${reason}`,
  folderUnusable: ({ folder, reason }) => `${folder} lässt sich nicht als Ordner des Programms verwenden (${reason}).`,
  switchNotSaved: ({ folder, reason }) => `Die Einstellung ließ sich nicht in ${folder} speichern: ${reason}.`,
  passphraseTooShort: ({ least }) =>
    `Eine Sicherung enthält den Schlüssel und die Mitglieder der Versammlung. Ihre Passphrase braucht daher mindestens ${formatNumber(least)} Zeichen.`,
  nothingRestored: ({ fault }) => `${fault}. Es wurde nichts wiederhergestellt.`,
  passphraseWrong: 'Die Passphrase ist falsch, oder die Sicherung ist beschädigt',
  backupCutShort: 'Die Sicherung ist beschädigt oder abgeschnitten',
  backupDamaged: 'Die Sicherung ist beschädigt',
  notABackup: 'Das ist keine Sicherung. Eine Sicherung erstellen Sie auf der Seite „Einstellungen“.',
  backupNewer:
    'Die Sicherung stammt aus einer neueren Version dieses Programms, oder ihre erste Zeile ist beschädigt. Aktualisieren Sie das Programm.',
  backupNeedsRoom: 'Diese Sicherung enthält auch eine gemeinsame Versammlung, für die hier kein Platz ist',
  backupTooLarge:
    'Die Sicherung ist größer als 256 MiB und damit zu groß für eine einzelne Antwort. Für die Kommandozeile und die Oberfläche auf einem Laptop gilt diese Grenze nicht.',
  profileMissing: 'das eigene Profil fehlt',

  // Odds, and what a plan gives up.
  tooManyLinks: ({ name }) =>
    `Der Verbund hat ab ${name} aufwärts zu viele Ebenen und Verbindungen für die Berechnung. Losen Sie ihn in kleineren Teilen aus.`,
  tooManySeats: ({ name, limit }) =>
    `Mit ${name} sind mehr als ${formatNumber(limit)} Sitze zu besetzen. Geben Sie den Versammlungen weniger Sitze.`,
  censusEmpty: 'Die Zählung enthält keine Versammlungen. Fügen Sie mindestens eine hinzu.',
  assemblyNameTwice: ({ name }) => `Zwei Versammlungen heißen ${name}. Benennen Sie eine um oder entfernen Sie sie.`,
  oddsNone: 'keine',
  oddsCertain: 'sicher',
  oddsOneIn: ({ ratio }) => `1 von ${formatNumber(ratio)}`,
  oddsIn: ({ filled, population }) => `${formatNumber(filled)} von ${formatNumber(population)}`,
  oddsAbout: ({ ratio }) => `etwa 1 von ${formatNumber(ratio)}`,
  nobodyInAssembly: ({ name }) =>
    `${name} hat niemanden. Ihre Sitze bleiben daher frei, und sie bekommt keinen Anteil an einer gemeinsamen Versammlung.`,
  everyoneSits: ({ name, population, seats }) =>
    `${name} hat ${personen(population)} für ${sitze(seats)}, also bekommen dort alle einen Sitz.`,
  cycleOfAssemblies: ({ name, cycle }) =>
    `${name} ist in sich selbst enthalten, in einem Kreis (${cycle.join(' > ')}, jede der nächsten übergeordnet). Entfernen Sie eine dieser Verbindungen.`,
  seatsTooFew: ({ child, seats, parent, asked }) =>
    `${child} hat ${sitze(seats)}, aber ${parent} braucht möglicherweise ${formatNumber(asked)} ihrer Mitglieder.`,
  giveSeats: ({ child, needed, parent }) => `Geben Sie ${child} mindestens ${sitze(needed)} oder ${parent} weniger.`,
  alsoGiveSeats: ({ named }) => `Wenn Sie Sitze hinzufügen, brauchen auch andere Versammlungen mehr: ${named}.`,
  seatsNeeded: ({ name, seats }) => `${name} (mindestens ${formatNumber(seats)})`,
  sameSeatsWork: 'Überall dieselbe Zahl von Sitzen funktioniert immer.',
  fewerMayDo: ({ seats, name }) =>
    `Für ${name} können schon ${formatNumber(seats)} genügen, aber das zeigt nur ein Versuch.`,
  lotteryTooTangled:
    'sich die Gruppen zu vielfältig überschneiden, um eine Lotterie zu suchen, die jeden Mindestanteil einhält',
  lotteryOutOfSteps: 'der Suche nach einer Lotterie, die jeden Mindestanteil einhält, die Schritte ausgingen',
  lotteryImpossible: 'eine vollständige Suche keine Lotterie fand, die alle vier Garantien einhält',
  methodRequested: 'diese Methode verlangt wurde',
  drawnByMethod: ({ top, assemblies, method, why }) =>
    `${top} ${assemblies > 1 ? 'und die darunter verbundenen Versammlungen werden' : 'wird'} mit der Methode ${methodNamed(method)} ausgelost, weil ${why}.`,
  semiLaminarUnsuitable: ({ obstacle }) => `Die Methode „semilaminar“ ist nicht anwendbar, denn ${obstacle}.`,
  floorsMinusOne: 'Eine Gruppe kann einen Sitz weniger bekommen als ihren abgerundeten Anteil, aber nie zwei weniger.',
  floorsUnsure: 'In einer einzelnen Auslosung ist keiner Gruppe ihr Anteil an den Sitzen sicher.',
  chancesApproximate:
    'Die Chancen sind nur ungefähr gleich: Personen mit einer seltenen Kombination von Gruppen bekommen möglicherweise seltener einen Sitz.',
  chancesStillEqual: 'Alle haben trotzdem die gleiche Chance, und jede Gruppe bekommt im Durchschnitt ihren Anteil.',
  childTooSmall: ({ child, seats, parent, needed }) =>
    `${child} hat ${sitze(seats)}, aber ${parent} braucht möglicherweise ${formatNumber(needed)} ihrer Mitglieder`,
  seatsUnequal: ({ name, seats, other, otherSeats }) =>
    `sie braucht gleich viele Sitze, aber ${name} hat ${sitze(seats)} und ${other} hat ${formatNumber(otherSeats)}`,
  tooManyToRepeat: 'es gibt dafür zu viele Versammlungen und Sitze',
  tooFewInExactly: ({ count, names, isMore }) =>
    `zu wenige Personen (${formatNumber(count)}) gehören genau zu ${names.join(' und ')}${isMore ? ' und weiteren' : ''}`,
  tooFewToSupply: ({ child, parent }) =>
    `${child} hat zu wenige Sitze, um sicher genug Personen für ${parent} zu stellen`,
  tooManyLinked: ({ limit, name }) =>
    `mehr als ${formatNumber(limit)} Gruppen hängen über gemeinsame Mitglieder mit ${name} zusammen`,
  tangledChild: ({ child, parent }) =>
    `die Gruppen in ${child} haben gemeinsame Mitglieder, und ${child} ist selbst Teil von ${parent}`,
  membersInNoGroup: ({ name }) => `${name} hat Mitglieder, die zu keiner ihrer Gruppen gehören`,
  partByTwoRoutes: ({ child, parent }) => `${child} gehört auf mehr als einem Weg zu ${parent}`,
  membersOutside: ({ name, other }) =>
    `einige Mitglieder von ${name} gehören auch zu ${other}, die außerhalb davon liegt`,
  methodUnknown: ({ method, methods }) =>
    `Es gibt keine Methode namens ${method}. Wählen Sie eine von diesen: ${methods.join(', ')}.`,
  groupsOverlap: ({ name }) => `manche Personen gehören zu mehr als einer der Gruppen in ${name}`,
  methodUnsuitable: ({ method, top, obstacle }) =>
    `Die Methode ${methodNamed(method)} kann ${top} nicht auslosen, denn ${obstacle}. Lassen Sie die Methode weg, dann wird eine passende gewählt.`,
  planningCancelled: 'Die Planung wurde abgebrochen.',
  seatsChangingIn: ({ isFixed, least, most, names }) =>
    `${isFixed ? '' : `${formatNumber(least)} bis `}${sitze(most)} in ${names}`,
  rotationByLot: ({ renew }) =>
    `Die Runde lost ${renew} der Sitze neu aus, daher weiß niemand vorher, wer ausscheidet. Wer schon einen Sitz hat, kann erneut ausgelost werden.`,
  rotationRanges: ({ ranges }) => `Was wechseln kann: ${ranges.join('; ')}.`,
  rotationChancesUnsure: ({ renew }) =>
    `Wegen freier Sitze, geänderter Mitgliederlisten oder einer früheren Auslosung ist nicht bekannt, ob die Chancen gleich sind. Der Unterschied schrumpft mit jeder Rotation um etwa ${renew}.`,
  chancesEqual: 'Alle behalten die gleiche Chance.',
  rotationFloorsUnsure:
    'Keiner Gruppe ist ihr Anteil an den Sitzen sicher: Sie hat möglicherweise zu wenige Personen übrig, die einen Sitz einnehmen können.',
  renewInvalid: ({ part, limit }) =>
    `Eine Rotation per Los kann nicht ${part} der Sitze erneuern. Geben Sie einen Bruchteil über 0 und bis 1 an, etwa 1/3, mit einem Nenner von höchstens ${formatNumber(limit)}.`,
  rotationTooTangled: 'die Gruppen überschneiden sich zu vielfältig, um eine Lotterie zu suchen',
  rotationOutOfTime: 'die Suche fand in der verfügbaren Zeit keine Lotterie',
  rotationUnsuitable: ({ top, why }) =>
    `${top} lässt sich nicht per Los rotieren, denn ${why}. Lassen Sie stattdessen diejenigen ausscheiden, die am längsten dabei sind, oder losen Sie vollständig neu aus.`,
  planningCancelledUndrawn: 'Die Planung wurde abgebrochen. Es wurde nichts ausgelost.',
  guarantees: ({ chances, floors }) => {
    const chance = {
      exact: 'Alle haben genau die gleiche Chance',
      'within-1e-9': 'Alle haben bis auf ein Milliardstel die gleiche Chance',
      approximate: 'Die Chancen sind nur ungefähr gleich',
    }[chances]
    const floor = {
      all: 'jede angeschlossene Versammlung bekommt wenigstens ihren Mindestanteil',
      'minus-one': 'eine angeschlossene Versammlung kann einen Sitz weniger bekommen als ihren Mindestanteil',
      none: 'Mindestanteile sind nicht garantiert',
    }[floors]
    return `${chance}, und ${floor}`
  },
  fillChancesApproximate:
    'Diese Runde behält die amtierenden Mitglieder und besetzt die übrigen Sitze. Die Chancen sind daher nur ungefähr gleich.',
  fillFloorsUnsure: 'Keiner Gruppe ist ihr Anteil an den Sitzen sicher: Dafür sind möglicherweise zu wenige frei.',
  aWitness: ({ name }) => `${name} (Zeuge)`,
  soleKeeper: ({ name }) => `${name} erzeugt die Zufallszahl allein und könnte daher das Ergebnis bestimmen.`,
  seedKeptBy: ({ names, count, majority }) =>
    `Hüter des Startwerts sind ${names}. ${count === 2 ? 'Bei nur zwei Hütern könnte jeder allein ein Ergebnis vorab sehen und die Runde blockieren' : `Beliebige ${formatNumber(majority)} von ihnen könnten gemeinsam ein Ergebnis vorab sehen und die Auslosung abbrechen`}.`,
  vacantWhileAbsent: ({ seats, name }) =>
    `${counted(seats, 'Sitz bleibt', 'Sitze bleiben')} in ${name} frei. Diese Versammlung hat an der Runde nicht teilgenommen.`,
  vacantForLack: ({ seats, name }) =>
    `${counted(seats, 'Sitz bleibt', 'Sitze bleiben')} in ${name} frei: Alle, die infrage kämen, haben abgesagt oder dort schon einen Sitz.`,

  // The steps of an audit.
  recordFault: ({ kind, name, id, reason }) => `${kind} von ${name}${id ? ` (${id})` : ''}: ${reason}`,
  panelOfOtherSize: ({ seats, before }) =>
    `Die Lotterie ergäbe ein Gremium mit ${sitzen(seats)}${before === undefined ? '' : `, die Auslosung ergab eines mit ${formatNumber(before)}`}.`,
  notATranscript: 'Diese Datei ist nicht das Protokoll einer Auslosung. Bitten Sie das Organisationsteam darum.',
  transcriptNewer: ({ version, latest }) =>
    `Das Protokoll hat die Version ${version}, dieses Programm liest bis Version ${latest}. Aktualisieren Sie das Programm.`,
  theTranscript: 'Das Protokoll',
  stepFile: 'Datei',
  filePasses: ({ version, kind }) =>
    `Ein Protokoll einer ${kind === 'round' ? 'Runde' : 'versiegelten Auslosung'}, in Version ${version}.`,
  missingBeyondRecovery:
    'Der Eintrag fehlt, und es gibt zu wenige Schlüsselteile, um das Geheimnis wiederherzustellen.',
  recordMissing: 'Der Eintrag fehlt.',
  seatsMiscounted: 'Die Datei nennt die Sitze nicht für jede Versammlung genau einmal.',
  seatsDiffer: ({ name }) => `Was die Datei für ${name} angibt, ist nicht das, was der Startwert ergibt.`,
  recordStray: 'Der Eintrag gehört nicht zu dieser Runde.',
  proofIrrelevant: 'Der Eintrag beweist nichts über diese Runde.',
  stepEarlierRounds: 'Frühere Runden',
  earlierRoundsPass: ({ count }) =>
    `Die Runde behält amtierende Mitglieder, und jede Runde, aus der sie stammen (${formatNumber(count)}), besteht die folgenden Prüfungen.`,
  stepEnrolments: 'Meldungen',
  enrolmentsPass: ({ tickets, excluded }) =>
    `Alle Versammlungen haben zugestimmt. Sie haben ${counted(tickets, 'Los', 'Lose')} gemeldet und ${personen(excluded)} ausgeschlossen.`,
  stepPlan: 'Plan',
  planPasses: ({ people, guarantees }) => `Für ${personen(people)} exakt geprüft: ${guarantees}.`,
  stepLocks: 'Festlegungen',
  locksPass: ({ count }) =>
    `Alle Hüter (${formatNumber(count)}) haben sich auf diesen Plan festgelegt, jeweils mit gültiger Hinterlegung ihres Geheimnisses.`,
  stepSecrets: 'Geheimnisse',
  secretsPass: 'Jedes Geheimnis ist das, an das sich sein Hüter bei der Meldung gebunden hat.',
  secretsRecovered: ({ names }) => `Verspätet und daher aus der Hinterlegung wiederhergestellt: ${names}.`,
  theRecord: 'Der Eintrag',
  stepRecords: 'Einträge',
  recordsPass: ({ count }) =>
    `${counted(count, 'Eintrag', 'Einträge')}, jeweils vollständig und ohne unbekannte Inhalte.`,
  stepSignatures: 'Signaturen',
  recordTwice: 'Der Eintrag kommt zweimal vor.',
  signatureWrong: 'Der Eintrag wurde nach dem Signieren verändert oder von seinem Urheber nie signiert.',
  slotTaken: 'Die Datei enthält an seiner Stelle einen anderen Eintrag.',
  signaturesPass: 'Jeder Eintrag ist mit dem Schlüssel seines Urhebers signiert, und keiner kommt zweimal vor.',
  stepCharter: 'Ausschreibung',
  charterMissing: 'Die Ausschreibung der in der Datei genannten Runde fehlt.',
  charterOtherVersion: 'Die Ausschreibung hat eine andere Version als die Datei.',
  charterPasses: ({ name, count, until }) =>
    `${name} hat die Runde für ${versammlungen(count)} gestartet, ohne Kreis unter ihnen, mit einer Amtszeit bis zum ${formatDate(until)}.`,
  stepSeed: 'Startwert',
  seedDiffers: 'Der Startwert in der Datei ist nicht der, den die Geheimnisse ergeben.',
  seedPasses: 'Der Startwert ergibt sich aus dem festgelegten Plan und allen Geheimnissen.',
  stepReplacements: 'Nachlosungen',
  noReplacements: 'Seither wurde niemand ersetzt.',
  replacementsPass: ({ count }) => `${nachlosungen(count)}, jeweils von einer Mehrheit der Hüter durchgeführt.`,
  stepSeats: 'Sitze',
  seatsPass: 'Erneutes Auslosen mit dem Startwert ergibt dieselben Sitze.',
  stepAttempts: 'Versuche',
  attemptsPass: ({ count }) =>
    `${count === 0 ? 'Kein früherer Versuch ist' : counted(count, 'früherer Versuch (siehe oben) ist', 'frühere Versuche (siehe oben) sind')} verzeichnet, und die Datei enthält sonst nichts.`,
  drawTooManyTickets: 'Die Auslosung hat zu viele Lose',
  nobodyToDraw: 'Keine Versammlung hat Mitglieder, es kann also niemand ausgelost werden.',
  ticketsUnordered: 'Die Lose einer Versammlung wiederholen sich oder stehen in falscher Reihenfolge.',
  vacatedWithoutSeat: 'Jemand gibt einen Sitz auf, ohne einen zu haben.',
  fillAfterOtherDraw: 'Die Nachbesetzung wurde nach einer anderen Auslosung versiegelt.',
  vacanciesUnordered: 'Die freien Sitze wiederholen sich oder stehen in falscher Reihenfolge.',
  fillOtherPeople: 'Die Nachbesetzung führt nicht genau die Personen auf, die an der Auslosung teilgenommen haben.',
  fillBarsOthers: 'Die Nachbesetzung sperrt nicht genau die, die mit einem amtierenden Mitglied zusammenleben.',
  nobodyEntered: 'Niemand nimmt teil, es kann also niemand ausgelost werden.',
  sealTicketsUnordered: 'Die Lose des Siegels wiederholen sich oder stehen in falscher Reihenfolge.',
  barredWithoutSitting: 'Personen sind gesperrt, obwohl niemand einen Sitz hat.',
  groupSizesWrong: 'Die Gruppen der Lotterie haben nicht die Größen, die sich aus den Losen ergeben.',
  privateFileOther:
    'Die vertrauliche Datei enthält nicht die versiegelten Merkmale und Zielvorgaben. Bitten Sie um die neueste dieser Auslosung.',
  openingIncomplete:
    'Das Versiegelte gibt nicht jeder Person genau einen Wert je Merkmal und jedem Wert genau eine Vorgabe.',
  sealGroupsWrong: 'Die Gruppen des Siegels sind nicht die Gruppen von Personen mit gleichen Merkmalen.',
  memberTwice: ({ member }) => `Das Protokoll gibt ${member} an einer Stelle zweimal an.`,
  valueAgainstTarget: ({ value, count, min, max }) =>
    `„${value}“ hat ${formatNumber(count)} (Vorgabe ${formatNumber(min)} bis ${formatNumber(max)})`,
  featureCounts: ({ name, values }) => `${name}: ${values.join(', ')}.`,
  targetsPass: ({ hasHouseholds }) =>
    `Die vertrauliche Datei passt zum Siegel, und jedes Gremium der Lotterie erfüllt alle Zielvorgaben${hasHouseholds ? ', mit höchstens einer Person pro Haushalt' : ''}.`,
  privateFileWrong: 'Die vertrauliche Datei ist nicht die versiegelte Datei einer Auslosung nach Zielvorgaben.',
  thePrivateFile: 'Die vertrauliche Datei',
  targetsChecked:
    'Die Zielvorgaben wurden anhand der vertraulichen Datei geprüft. Vergleichen Sie sie mit den angekündigten.',
  targetsUnchecked:
    'Die Zielvorgaben wurden NICHT geprüft, auch nicht, ob die Chancen die fairsten sind: Das Protokoll enthält keine Merkmale. Eine Aufsicht mit der vertraulichen Datei kann beides prüfen.',
  panelDiffers: 'Der Startwert ergibt ein anderes Gremium.',
  stepTargets: 'Zielvorgaben',
  stepOfFill: ({ title, fill }) => `${title} der Nachbesetzung ${fill}`,
  stepSeal: 'Siegel',
  sealDiffers: 'Das Versiegelte passt nicht zu seinem Fingerabdruck.',
  sealPasses: ({ fingerprint }) => `Personen, Sitze und Plan sind die, die der Fingerabdruck ${fingerprint} festlegt.`,
  sealedPlanPasses: ({ what }) => `Exakt geprüft: ${what}.`,
  sealedSeedDiffers: 'Der Startwert ist nicht der, den der Fingerabdruck und der Text ergeben.',
  sealedSeedPasses: ({ text }) => `Der Startwert ergibt sich aus dem Fingerabdruck und dem Text „${text}“.`,
  orderOfEventsUnseen:
    'Eine Datei kann die Reihenfolge der Ereignisse nicht zeigen. Prüfen Sie, ob jeder Fingerabdruck bekannt gegeben wurde, bevor der Text seines Startwerts bekannt sein konnte, und ob der Text der ist, den die Würfel oder die Lotterie ergeben haben.',
  excludedBeforehand: ({ count }) => `Vorab ausgeschlossen: ${formatNumber(count)}.`,
  unlistedAssembly: 'einer Versammlung, die in keiner Ausschreibung steht',

  // What is wrong with a signed record.
  recordKind: ({ kind }) =>
    wordFor(kind, {
      profile: 'Profil',
      statement: 'Erklärung',
      charter: 'Ausschreibung',
      key: 'Schlüssel',
      enrolment: 'Meldung',
      plan: 'Plan',
      lock: 'Festlegung',
      reveal: 'Offenlegung',
      recovery: 'Wiederherstellung',
      ending: 'Beendigung',
      cards: 'Kontaktkarten',
      vacancy: 'Sitzfreigabe',
      request: 'Anforderung',
      answer: 'Antwort',
      waiver: 'Verzicht',
    }),
  charterFault: ({ fault }) => `Die Ausschreibung ${fault}.`,
  charterUnordered: 'wiederholt eine Versammlung oder führt sie in falscher Reihenfolge auf',
  charterNameTwice: 'gibt zwei Versammlungen denselben Namen',
  charterLacksConvener: 'enthält die Versammlung nicht, die die Runde gestartet hat',
  charterBadChild: ({ name }) => `ordnet ${name} eine unbekannte oder doppelte angeschlossene Versammlung zu`,
  charterKeepers: ({ version, due }) =>
    `muss ${version === 1 ? due : 'einige'} ihrer Versammlungen in der richtigen Reihenfolge als Hüter nennen`,
  charterBadWitness: 'hat einen Zeugen, der kein Hüter ist oder der Personen hat',
  charterBadHosts:
    'führt ihre gastgebenden Versammlungen in falscher Reihenfolge auf oder hat zwei Hüter in einem Programm',
  charterBadLeftOut: 'lässt eine Versammlung zweimal aus oder eine, die sie enthält',
  charterBadAbsent:
    'behält die Sitze einer abwesenden Versammlung, ist aber keine Nachbesetzung, die diese auslässt und unverändert lässt',
  charterBadTerm: 'hat eine Amtszeit, die endet, bevor sie beginnt',
  charterFillsNothing: 'besetzt Sitze nach, wo niemand einen Sitz hat',
  charterBadRotation: 'rotiert Sitze, die sie nicht beibehält',
  charterBadRenewal:
    'erneuert Sitze per Los, ist aber keine Nachbesetzung, an der alle teilnehmen und bei der sonst nichts rotiert',
  tooManyAssemblies: 'Der Verbund hat zu viele Versammlungen',
  unlinkSome: 'Trennen Sie einige davon.',
  tooManyLevels: 'Der Verbund hat zu viele Ebenen',
  linkHigher: 'Verbinden Sie einige Versammlungen weiter oben.',
  topLevel: 'oberste Ebene',
  listTooLong: ({ subject, place }) =>
    `${subject} hat eine längere Liste, als das Verfahren erlaubt (Stelle: ${place}).`,
  shapeWrong: ({ subject, isUnknown, place }) =>
    `${subject} hat ${isUnknown ? 'ein unbekanntes Feld' : 'einen fehlenden oder fehlerhaften Wert'} (Stelle: ${place}).`,
  overLimit: ({ what, actual, limit, remedy }) =>
    `${what}: ${formatNumber(actual)}, erlaubt sind ${formatNumber(limit)}. ${remedy}`,
  theNewRecord: ({ kind }) => `Der neue Eintrag (${kind})`,
  kindUnknown: ({ subject }) => `${subject} ist von keiner bekannten Art.`,
  tooManyBytes: ({ subject }) => `${subject} hat zu viele Bytes`,
  drawInPieces: 'Losen Sie den Verbund in kleineren Teilen aus.',
  aRecord: 'Ein Eintrag',
  recordNotCanonical: 'Ein Eintrag liegt nicht in kanonischem JSON vor.',
  recordUnsigned: 'Ein Eintrag wurde nicht von seinem Urheber signiert.',
  anAssembly: 'Eine Versammlung',
  earlierCharterMissing: 'Die Ausschreibung einer Runde, auf der der Eintrag aufbaut, fehlt.',
  charterBadSitting: 'Die Ausschreibung baut eine Versammlung auf einer Runde auf, die sie nicht besetzt hat.',
  charterPassesOver: ({ name }) =>
    `übergeht eine Runde, die ${name} besetzt hat, und würde deren Sitze daher erneut auslosen`,
  charterBadKey: 'gibt einen früheren Rundenschlüssel an eine Versammlung, die ihn nicht hatte',
  charterChangesAbsent: ({ name }) => `verändert ${name} in deren Abwesenheit`,
  charterUnseatsAbsent: ({ name }) => `nimmt ${name} die Sitze, obwohl diese nur abwesend ist`,
  citedAttemptMissing: 'Der Eintrag verweist auf einen früheren Versuch, dessen Ausschreibung oder Beendigung fehlt.',
  citesOtherEnding: 'Der Eintrag verweist auf etwas, das nicht die eigene Beendigung eines früheren Versuchs ist.',
  replacesWithoutMajority:
    'Der Eintrag ersetzt einen Versuch, auf den sich sein Urheber festgelegt hatte, ohne eine Mehrheit der Hüter dieses Versuchs.',
  attemptsUnordered: 'Der Eintrag wiederholt einen Versuch oder führt die Versuche in falscher Reihenfolge auf.',
  itsTicketsUnordered: 'Die Lose darin wiederholen sich oder stehen in falscher Reihenfolge.',
  itsVacanciesUnordered: 'Die freien Sitze darin wiederholen sich oder stehen in falscher Reihenfolge.',
  carriesIntoFullDraw: 'Der Eintrag übernimmt Sitze oder Lose aus einer früheren Runde in eine vollständige Auslosung.',
  commitmentWrong:
    'Jeder Hüter, und keine andere Versammlung, muss sich an ein Geheimnis binden, das eine Mehrheit wiederherstellen kann.',
  witnessEnters: 'Ein Zeuge meldet niemanden.',
  changesUnordered:
    'Der Eintrag führt Änderungen in falscher Reihenfolge auf oder zu einer Besetzung, die diese Runde nicht beibehält.',
  dealingWrong: 'Jeder Hüter, und keine andere Versammlung, muss einen Teil des Schlüssels der Amtszeit verteilen.',
  roundTooManyTickets: 'Die Runde hat zu viele Lose',
  noMembersToConvene:
    'Keine Versammlung hat Mitglieder. Laden Sie eine Mitgliederliste und starten Sie die Runde erneut.',
  planNotByConvener: 'Den Plan kann nur signieren, wer die Runde gestartet hat.',
  planCitesWrongCount: 'Der Eintrag muss für jede Versammlung auf genau eine Meldung verweisen.',
  citedEnrolmentMissing: ({ name }) => `Die Meldung von ${name}, auf die der Eintrag verweist, fehlt.`,
  citesWrongEnrolment: ({ name }) => `Der Eintrag verweist für ${name} auf die falsche Meldung.`,
  planOfOtherKind: 'Der Plan darin ist von anderer Art, als die Ausschreibung verlangt.',
  planBelowCharter: 'Der Plan garantiert weniger, als die Ausschreibung verlangt.',
  locksOtherPlan: 'Der Eintrag legt einen anderen Plan fest.',
  lockSharesMiscounted: 'Der Eintrag muss für jeden Hüter genau einen Schlüsselteil enthalten.',
  lockShareWrong: ({ name }) => `Der Schlüsselteil für ${name} darin ist falsch.`,
  secretWrong: 'Das Geheimnis darin ist nicht das, an das sich der Urheber gebunden hat.',
  recoveryWrong: ({ name }) => `Das ist nicht der Schlüsselteil, den ${name} hinterlegt hat.`,
  replacerMissing: 'Die Runde, die laut Eintrag einen Versuch ersetzt hat, fehlt.',
  replacerUncited: 'Laut Eintrag wurde ein Versuch ersetzt, aber es fehlt der Verweis, wodurch.',
  replacerIncomplete: 'Die Runde, die laut Eintrag einen Versuch ersetzt hat, ist nicht vollständig.',
  waivedRequestMissing: 'Die Anforderung, die der Eintrag aufgibt, fehlt.',
  waivesOtherRequest: 'Der Eintrag gibt eine Anforderung auf, die nicht die nächste eigene ist.',
  requestFault: ({ fault }) => `Der Eintrag ${fault}.`,
  earlierReplacementMissing: 'Der Eintrag baut auf einer Nachlosung auf, die fehlt oder nicht vollständig ist.',
  requestOutOfTurn: 'folgt nicht auf die vorige Anforderung seines Urhebers',
  tooManyReplacements: 'Der Urheber hat seit der Runde zu oft nachgelost.',
  requestUnordered: 'wiederholt etwas oder führt es in falscher Reihenfolge auf',
  requestVacatesNothing: 'gibt den Sitz einer Person frei, die keinen hat',
  requestWithdrawsStranger: 'zieht ein Los zurück, das sein Urheber nicht gemeldet hat',
  requestBadChildren:
    'baut auf etwas anderem auf als auf je einer späteren Nachlosung jeder angeschlossenen Versammlung',
  requestLeavesNoVacancy: 'lässt keinen Sitz frei',
  answerWrong: 'Der Eintrag wurde nicht mit dem Teil seines Urhebers am Schlüssel der Amtszeit erstellt.',
  replacementInMissing: ({ name }) =>
    `Der Eintrag baut auf einer Nachlosung in ${name} auf, die fehlt oder nicht vollständig und gültig ist.`,
  earlierRoundIncomplete: 'Eine Runde, auf der der Eintrag aufbaut, ist nicht vollständig.',
  changesDoNotFit: ({ name }) => `${name} führt Änderungen auf, die nicht zu ihrer früheren Mitgliederliste passen.`,
  assemblyTooManyTickets: ({ name }) => `${name} hat zu viele Lose`,
  splitRoster: 'Teilen Sie sie auf mehrere Versammlungen auf.',
  ticketsNotCarried: ({ name }) => `${name} überträgt nicht jedes ihrer früheren Lose auf höchstens ein neues.`,
  ticketsDisputed: ({ name }) => `${name} ist sich mit einer anderen uneinig, welches frühere Los wem gehört.`,
  signedTwo: ({ kind }) => `hat zwei verschiedene Einträge der Art „${kind}“ signiert, wo nur einer erlaubt ist`,
  deniedLock: 'hat sich auf einen Versuch festgelegt und ihn als nicht festgelegt aufgegeben',
  playedTwo: 'hat zwei Versuche derselben Runde gleichzeitig betrieben',

  // What is wrong with a plan or a lottery.
  guaranteesSpelt: ({ chances, floors }) => `Chancen „${chances}“ und Mindestanteile „${floors}“`,
  seatsHeldBy: ({ name, child }) => `die Zahl der Sitze in ${name} für ${child ?? 'die direkten Mitglieder'}`,
  tableSizeOutside: ({ table, name, seats, least, most }) =>
    `In Tabelle ${table} der Lotterie besetzt ${name} ${sitze(seats)} statt ${least === most ? formatNumber(least) : `${formatNumber(least)} bis ${formatNumber(most)}`}`,
  planLacksPart: ({ top }) => `Der Plan sagt nicht, wie ${top} und die Gruppen darin auszulosen sind`,
  planExtraParts: 'Der Plan hat mehr Teile als dieser Verbund',
  planMethodUnsuitable: ({ method, top, obstacle }) =>
    `Die Methode ${methodNamed(method)} des Plans kann ${top} nicht auslosen, denn ${obstacle}`,
  planMethodsGiveLess: ({ claimed, actual }) => `Der Plan verspricht ${claimed}, aber seine Methoden ergeben ${actual}`,
  planRefused: ({ fault }) => `${fault}. Losen Sie nicht nach diesem Plan aus, sondern bitten Sie um einen neuen.`,
  planVersion: ({ version }) => `Der Plan hat die Version ${version}, dieses Programm liest Version 1`,
  planMalformed: ({ place }) => `Der Plan hat nicht die vereinbarte Form${place ? ` (Stelle: ${place})` : ''}`,
  lotteryMalformed: 'Die Lotterie hat nicht die vereinbarte Form',
  lotteryLacksRow: ({ name }) => `Die Lotterie hat keine Zeile für ${name}`,
  lotteryRowsOutOfOrder: 'Die Lotterie hat eine Zeile zu viel, oder ihre Zeilen stehen in falscher Reihenfolge',
  lotteryWeights: ({ total, due }) => `Die Gewichte der Lotterie ergeben zusammen ${total} statt ${due}`,
  tableRepeated: ({ table }) => `Tabelle ${table} der Lotterie wiederholt die vorige`,
  rowTakesUngiven: 'nimmt einen Sitz weg, den sie nie vergeben hat',
  tableSize: ({ table, name, seats, due }) =>
    `In Tabelle ${table} der Lotterie besetzt ${name} ${sitze(seats)} statt ${formatNumber(due)}`,
  tableOverdrawsClass: ({ table, name, seats, group, size }) =>
    `In Tabelle ${table} der Lotterie vergibt ${name} Sitze an ${personen(seats)} der Klasse ${group}, die nur ${formatNumber(size)} hat`,
  tableInheritance: ({ table, name }) =>
    `In Tabelle ${table} der Lotterie vergibt ${name} einen Sitz an eine Person, die in keiner angeschlossenen Versammlung einen hat`,
  tableBelowFloor: ({ table, share, seats, floor }) =>
    `In Tabelle ${table} der Lotterie ist ${share} gleich ${formatNumber(seats)}, muss aber mindestens ${formatNumber(floor)} sein`,
  lotteryChanceWrong: ({ group, isMore, name }) =>
    `Die Lotterie gibt der Klasse ${group} in ${name} eine ${isMore ? 'höhere' : 'geringere'} Chance, als ihr zusteht`,
  lotteryBelowQuota: ({ share }) => `Über die ganze Lotterie liegt ${share} im Durchschnitt unter dem fairen Anteil`,
  lotteryTooLarge: 'Die Lotterie ist zu groß zum Prüfen',
  rowNotBase64: 'ist kein base64url',
  rowCutShort: 'endet mitten in einer Zahl',
  rowNumberTooLong: 'hat eine Zahl mit zu vielen Bytes',
  rowRunsOver: 'reicht über die letzte Tabelle hinaus',
  rowGivesAndTakes: 'vergibt einen Sitz und nimmt ihn in derselben Tabelle zurück',
  lotteryRowUnreadable: ({ name, fault }) =>
    `Die Zeile der Lotterie für ${name} ${fault}. Bitten Sie um einen neuen Plan.`,
  lotteryRowsWrong: 'Die Lotterie hat nicht für jede ihrer Versammlungen genau eine Zeile in der richtigen Reihenfolge',
  tableNegative: ({ table, name }) =>
    `In Tabelle ${table} der Lotterie hat ${name} für eine Gruppe weniger als null Sitze`,
  tableOverdrawsGroup: ({ table, name }) =>
    `In Tabelle ${table} der Lotterie vergibt ${name} Sitze an mehr Personen einer Gruppe, als dort einen haben dürfen`,
  rotationChanceWrong: ({ group, isMore, name }) =>
    `Die Lotterie gibt einigen Personen der Klasse ${group} in ${name} eine ${isMore ? 'höhere' : 'geringere'} Chance, als ihnen zusteht`,
  lotteryShareLow: ({ share }) => `Über die ganze Lotterie ist ${share} im Durchschnitt zu niedrig`,
  planRenewsOther: ({ renew, due }) => `Der Plan erneuert ${renew} der Sitze statt ${due}`,
  planLacksLottery: ({ top }) => `Der Plan hat keine Lotterie für ${top}, deren Gruppen sich überschneiden`,
  planExtraLottery: 'Der Plan hat eine Lotterie zu viel, oder sie stehen in falscher Reihenfolge',
  planChangesUnstated: 'Der Plan nennt nicht die Wechsel jeder Versammlung in der richtigen Reihenfolge',
  planChangesMore: ({ statedLeast, statedMost, name, least, most }) =>
    `Der Plan verspricht, dass in ${name} ${formatNumber(statedLeast)} bis ${formatNumber(statedMost)} Sitze wechseln, möglich sind aber ${formatNumber(least)} bis ${formatNumber(most)}`,
  planGivesLess: ({ claimed, actual }) => `Der Plan verspricht ${claimed}, ergibt aber ${actual}`,
  rotationPlanMalformed: 'Der Plan hat nicht die vereinbarte Form für eine Rotation per Los',
  fillPlanWrong: ({ guarantees }) => `Der Plan dieser Nachbesetzung muss Folgendes angeben: ${guarantees}.`,
  panelGroupsWrong: 'Die Gruppen der Lotterie sind nicht die Gruppen von Personen mit gleichen Merkmalen im Lostopf',
  panelsOfOtherSize: ({ size, seats }) =>
    `Die Lotterie ergibt Gremien mit ${sitzen(size)}, die Zielvorgaben gelten aber für ${formatNumber(seats)}`,
  panelKeepsHousehold: 'Die Lotterie behält zwei Personen aus einem Haushalt',
  panelMissesTarget: ({ panel, count, feature, value, min, max }) =>
    `Gremium ${panel} der Lotterie hat ${formatNumber(count)} mit ${feature} „${value}“, die Vorgabe ist aber ${formatNumber(min)} bis ${formatNumber(max)}`,
  panelsMalformed: 'Die Lotterie der Gremien hat nicht die vereinbarte Form',
  panelsTooLarge: 'Die Lotterie der Gremien ist zu groß zum Prüfen.',
  panelsWeights: ({ total, due }) => `Die Gewichte der Gremien ergeben zusammen ${total} statt ${due}`,
  panelGroupUnknown: ({ panel }) =>
    `Gremium ${panel} der Lotterie nennt eine Gruppe, die es nicht gibt oder die in falscher Reihenfolge steht`,
  panelSize: ({ panel, count, seats }) =>
    `Gremium ${panel} der Lotterie hat ${sitze(count)} statt ${formatNumber(seats)}`,
  panelOverdrawn: ({ panel }) =>
    `Gremium ${panel} der Lotterie enthält eine Person zweimal oder zwei Personen aus einem Haushalt`,
  panelsRefused: ({ fault }) => `${fault}. Verlassen Sie sich nicht auf eine Auslosung daraus.`,
}

export default {
  formats,
  product,
  languageTexts,
  problemTexts,
  words,
  fileTexts,
  navTexts,
  deviceTexts,
  welcomeTexts,
  backupTexts,
  repairTexts,
  settingsTexts,
  guaranteeTexts,
  shareTexts,
  mapTexts,
  overviewTexts,
  householdTexts,
  linkTexts,
  inviteTexts,
  joinTexts,
  awayTexts,
  byFileTexts,
  switchTexts,
  memberTexts,
  importTexts,
  questionTexts,
  readingTexts,
  auditTexts,
  noticeTexts,
  receiptTexts,
  publishTexts,
  replacingTexts,
  resultTexts,
  roundTexts,
  awaitedTexts,
  historyTexts,
  termsTexts,
  consentTexts,
  conveneTexts,
  sheetTexts,
  panelTexts,
  signUpTexts,
  queueTexts,
  mergeTexts,
  answerTexts,
  messageTexts,
  formTexts,
  posterTexts,
  letterTexts,
  messages,
} satisfies Texts
