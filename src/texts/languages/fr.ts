// French. Model-written, from the English.
import type { Messages } from '../../messages/saying.js'
import { formatsFor, isolated } from '../formats.js'
import type { Texts } from './en.js'

const formats = formatsFor('fr-FR', (count) => `${count} ${count === '1' ? 'autre' : 'autres'}`)
const { formatNumber, formatPercent, formatDate, plural, listOf, allOf, anyOf } = formats

const counted = (count: number, one: string, other = `${one}s`): string =>
  plural(count, { one: `# ${one}`, other: `# ${other}` })
const people = (count: number): string => counted(count, 'personne')
const seatCount = (count: number): string => counted(count, 'siège')
const assemblyCount = (count: number): string => counted(count, 'assemblée')
const quoted = (text: string): string => `« ${text} »`
const capitalised = (text: string): string => `${text}`.replace(/^./, (first) => first.toUpperCase())

/** "De" is elided before a vowel, and only the name can tell. */
const de = (name: string): string => (/^\u2068?[aeiouàâéèêîôœ]/i.test(name) ? `d’${name}` : `de ${name}`)

/** The key may come from a stranger's file. */
const lookUp = (table: Record<string, string>, key: string): string => (Object.hasOwn(table, key) ? table[key] : key)

const product: Texts['product'] = {
  name: 'Federated Assemblies',
  shortName: 'Assemblées',
  description: 'Tirez au sort une assemblée citoyenne, d’une façon que tout le monde peut vérifier.',
  needsScripts: 'Cette page a besoin de JavaScript. Activez-le, puis rechargez la page.',
  tooOld:
    'Ce navigateur est trop ancien pour cette page. Mettez-le à jour, ou prenez-en un autre : Safari 16.4 (sur iPhone, iOS 16.4), Chrome ou Edge 111, Firefox 119, ou plus récent.',
  direction: 'ltr',
}

const languageTexts: Texts['languageTexts'] = {
  label: 'Langue',
  modelWritten: 'Les traductions de l’anglais sont écrites par un modèle de langage et peuvent contenir des erreurs.',
}

const problemTexts: Texts['problemTexts'] = {
  notLoaded:
    'Une partie de cette page n’a pas pu être chargée. Vérifiez votre connexion, rechargez la page et réessayez.',
  unexpected: (reason) => `Un problème est survenu (${reason}). Rechargez la page et réessayez.`,
}

const words: Texts['words'] = {
  cancel: 'Annuler',
  close: 'Fermer',
  stop: 'Arrêter',
  stopped: 'Arrêté.',
  loading: 'Chargement…',
  copy: 'Copier',
  copied: 'Copié.',
  copyByHand: 'Le texte est sélectionné. Copiez-le avec le clavier ou le menu.',
  showMore: 'Afficher plus',
  nameless: 'Nom pas encore reçu',
  someone: 'une personne dont le nom est inconnu ici',
  showing: (shown, all) => `Affichage de ${formatNumber(shown)} sur ${formatNumber(all)}`,
  forExcel: (action) => `${action} (Excel)`,
  actionOn: (action, name) => `${action} : ${isolated(name)}`,
}

const fileTexts: Texts['fileTexts'] = {
  choose: 'Choisissez un fichier ou déposez-le ici',
  chosen: (name) => `${name} (en choisir un autre)`,
}

const navTexts: Texts['navTexts'] = {
  main: 'Pages',
  needsYou: 'vous attend',
  start: 'Créer une assemblée',
  routes: {
    overview: 'Aperçu',
    members: 'Membres',
    links: 'Liens',
    round: 'Tour',
    result: 'Résultat',
    settings: 'Réglages',
    audit: 'Vérifier un tirage',
    draw: 'Tirer au sort depuis un tableur',
  },
}

const deviceTexts: Texts['deviceTexts'] = {
  opening: 'Ouverture…',
  cannotOpen: 'Impossible d’ouvrir l’assemblée',
  needsStorage: 'Cette page conserve votre assemblée dans le navigateur, ce qu’une fenêtre privée peut empêcher.',
  reload: 'Réessayer',
  stopped: 'Le programme de cet ordinateur ne répond pas. Rouvrez Federated Assemblies ou lancez « assembly start ».',
  wrongToken: 'Cette adresse est incomplète ou périmée. Rouvrez Federated Assemblies ou lancez « assembly open ».',
  elsewhere: 'Cette assemblée est ouverte dans un autre onglet',
  elsewhereWhy: 'Un seul onglet à la fois peut agir pour elle. Retournez dans l’autre, ou déplacez-la ici.',
  useHere: 'L’utiliser ici',
  proof: (charge) =>
    `Il existe une preuve de triche. ${charge} Prévenez les autres équipes organisatrices. Chaque vérification la montrera.`,
}

const welcomeTexts: Texts['welcomeTexts'] = {
  title: 'Créez votre assemblée',
  lead: 'Une assemblée, ce sont quelques personnes tirées au sort qui délibèrent pour une communauté. Des assemblées peuvent s’unir pour en tirer une plus large parmi leurs membres.',
  create: 'Une nouvelle assemblée',
  keptApart:
    'Cette page s’est-elle ouverte dans une application de discussion ou de courrier ? Ouvrez-la d’abord dans votre navigateur habituel, sinon vous risquez de ne pas retrouver l’assemblée. Sur iPhone, une icône sur l’écran d’accueil garde aussi ses données à part de Safari. Si vous en voulez une, ajoutez-la d’abord, et créez-y l’assemblée.',
  keptIn: {
    laptop: 'Elle est conservée sur cet ordinateur, tout comme votre liste des membres.',
    browser: 'Elle est conservée dans ce navigateur, tout comme votre liste des membres.',
  },
  name: { label: 'Nom', hint: 'Les autres assemblées le verront.' },
  seats: { label: 'Sièges', hint: 'Le nombre de personnes à tirer au sort. Vous pourrez le modifier plus tard.' },
  submit: 'Créer l’assemblée',
  submitAndJoin: 'Créer et rejoindre',
  waiting: 'Création…',
  restore: 'Restaurer plutôt une sauvegarde',
  invited: {
    child: (name) => `${isolated(name)} vous invite à la rejoindre. Créez d’abord votre propre assemblée.`,
    relay: (name) => `${isolated(name)} propose de relayer vos messages. Créez d’abord votre propre assemblée.`,
  },
  tools: 'Sans assemblée',
  toolHints: {
    draw: 'Pour une seule équipe organisatrice, qui a tout le monde dans un fichier.',
    audit: 'Pour toute personne qui a reçu le procès-verbal d’un tirage.',
  },
}

const backupTexts: Texts['backupTexts'] = {
  title: 'Sauvegarde',
  lead: 'Un fichier chiffré qui contient la clé, les membres, les liens et les tours de cette assemblée. Gardez-le sur un autre appareil.',
  passphrase: 'Phrase secrète',
  hint: 'Au moins 8 caractères. Sans elle, personne ne peut ouvrir la sauvegarde, pas même vous.',
  again: 'Répétez la phrase secrète',
  differ: 'Les deux phrases secrètes sont différentes. Saisissez-les de nouveau.',
  submit: 'Télécharger une sauvegarde',
  waiting: 'Chiffrement…',
  saved: 'La sauvegarde a été téléchargée.',
  file: 'Fichier de sauvegarde',
  onlyOne:
    'Ne la restaurez que si l’appareil d’origine est perdu ou effacé. Une assemblée doit fonctionner à un seul endroit.',
  chooseFirst: 'Choisissez d’abord le fichier de sauvegarde.',
  restore: 'Restaurer',
  restoring: 'Ouverture de la sauvegarde…',
}

const repairTexts: Texts['repairTexts'] = {
  title: 'Données stockées',
  lead: 'Vérifie tout ce qui est stocké ici. Ce qui est endommagé est mis de côté, puis récupéré auprès des assemblées liées.',
  damaged: 'Les données stockées sont endommagées',
  submit: 'Vérifier et réparer',
  waiting: 'Vérification, et demande aux assemblées liées…',
  sound: 'Les données stockées sont intactes.',
  repaired: (hasRoster) =>
    `C’est réparé. ${hasRoster ? 'La liste des membres a été sauvée. Faites une sauvegarde.' : 'Chargez de nouveau la liste des membres.'}`,
  lastResort: 'Si aucun des deux ne fonctionne',
}

const settingsTexts: Texts['settingsTexts'] = {
  title: 'Réglages',
  assembly: 'Nom et sièges',
  assemblyLead: 'Une modification s’applique à partir du prochain tour.',
  save: 'Enregistrer',
  saved: 'Enregistré.',
  phones: 'La page pour téléphones',
  phonesLead:
    'Cet ordinateur peut fournir aux téléphones de son réseau une page où ils gèrent leur propre assemblée. Cette page ne montre rien de la vôtre.',
  phonesAt: (pages) => (pages.length > 0 ? `Les téléphones la trouvent sur ${listOf(pages)}` : 'Elle est désactivée.'),
  browser: 'Ce navigateur',
  browserLead: (host) =>
    `L’assemblée est stockée ici sous l’adresse ${host}. À une autre adresse ou dans un autre navigateur, restaurez une sauvegarde.`,
  isKept: 'Le navigateur a accepté de ne pas l’effacer pour faire de la place.',
  mayBeCleared: 'Le navigateur peut l’effacer pour faire de la place : gardez une sauvegarde.',
  erase: 'Effacer cette assemblée',
  confirmErase: {
    title: 'Effacer cette assemblée ?',
    body: 'Sa clé, ses membres et ses tours seront supprimés de ce navigateur. Seule une sauvegarde permettra de les retrouver.',
  },
  addresses: 'Adresses réseau',
  addressesLead:
    'Avec l’une d’elles, une autre assemblée peut demander à vous rejoindre. Une invitation est plus simple.',
  noAddress: 'Il n’y en a pas encore. Cet appareil en obtient une par l’ordinateur dont il accepte l’invitation.',
}

const guaranteeTexts: Texts['guaranteeTexts'] = {
  given: (given) => {
    const chances = {
      exact: 'Tout le monde avait exactement la même chance.',
      'within-1e-9': 'Tout le monde avait la même chance.',
      approximate: 'Les chances n’étaient qu’à peu près égales.',
    }[given.chances]
    const floors = {
      all: 'Chaque groupe était assuré de sa part des sièges, arrondie vers le bas.',
      'minus-one': 'Un groupe pouvait obtenir un siège de moins que sa part, arrondie vers le bas.',
      none: 'Aucun groupe n’était assuré de sa part des sièges.',
    }[given.floors]
    return `${chances} ${floors}`
  },
}

const shareTexts: Texts['shareTexts'] = {
  direct: 'Ses propres membres',
  seats: seatCount,
  due: (quota) => `juste part ${formatNumber(quota)}`,
  sure: (floor) => `minimum garanti ${formatNumber(floor)}`,
  key: 'La barre montre les sièges occupés. Le repère montre la juste part, selon la taille du groupe.',
  overlap:
    'Une personne qui appartient à plusieurs de ces groupes a un seul siège, mais compte dans la barre de chacun.',
  overlapSum: (bars, seated) =>
    `C’est pourquoi le total des barres est ${formatNumber(bars)}, et non ${formatNumber(seated)}.`,
}

const signed = (growth: number): string => `${growth > 0 ? '+' : '−'}${formatNumber(Math.abs(growth))}`

const mapTexts: Texts['mapTexts'] = {
  title: 'La fédération',
  lead: 'Une assemblée commune est tirée au sort parmi les personnes qui siègent dans ses assemblées membres. Choisissez une assemblée pour en savoir plus.',
  ours: 'Cette assemblée',
  you: 'Vous',
  connected: 'Connectée',
  away: 'Absente',
  shares: 'Sièges et justes parts',
  notDrawn: 'Un tour compte sa population et calcule la part de chaque assemblée membre.',
  find: 'Chercher une assemblée',
  facts: {
    name: 'Assemblée',
    seats: 'Sièges',
    vacancies: 'Sièges libérés',
    population: 'Population',
    odds: 'Chance de siéger',
    members: 'Sa propre liste',
    overlap: 'Chevauchement',
    parents: 'Membre de',
    children: 'Assemblées membres',
    fingerprint: 'Empreinte',
  },
  people,
  seats: seatCount,
  seatsWith: (seats, vacant) => formatNumber(seats) + (vacant > 0 ? `, dont ${counted(vacant, 'vacant')}` : ''),
  rosterWith: (members, growth) => people(members) + (growth ? ` (${signed(growth)} depuis le dernier tour)` : ''),
  growthMark: (growth) => `${signed(growth)} sur la liste`,
  overlap: (memberships) =>
    memberships > 0
      ? `Certaines personnes sont dans plusieurs groupes, ce qui fait ${counted(memberships, 'appartenance')} de plus. Chaque personne a une seule chance.`
      : 'Personne n’est dans plusieurs groupes.',
  all: (count) => plural(count, { one: '# assemblée en tout', other: 'Les # assemblées' }),
  noneFound: (search) => `Aucun nom ne contient « ${search} ». Essayez avec moins de lettres.`,
  partial: (shown, all) =>
    `La carte montre ${assemblyCount(shown)} sur ${formatNumber(all)} : celle que vous avez choisie, celles qui sont au-dessus et ses plus grandes assemblées membres. Toutes figurent dans la liste ci-dessous.`,
}

const vacantSeats = (count: number): string => counted(count, 'siège vacant', 'sièges vacants')

const overviewTexts: Texts['overviewTexts'] = {
  title: 'Aperçu',
  tiles: {
    seats: 'Sièges',
    population: 'Population',
    members: 'Sur la liste',
    assemblies: 'Assemblées',
    until: 'Fin du mandat',
    notDrawn: 'Pas encore de tirage',
  },
  steps: {
    consent: (convener) => ({
      text: `${isolated(convener)} a lancé un tour, qui attend votre accord.`,
      link: 'En prendre connaissance',
    }),
    consentAgain: {
      text: 'Un fait nouveau est apparu pendant le tour, et votre accord est redemandé.',
      link: 'En prendre connaissance',
    },
    open: (awaited) => ({ text: `Un tour est en cours et attend ${listOf(awaited)}.`, link: 'Le suivre' }),
    stopped: { text: 'Le dernier tour a été abandonné avant le tirage.', link: 'Voir pourquoi' },
    requests: (names) => ({ text: `Demandes pour vous rejoindre : ${listOf(names)}.`, link: 'Répondre' }),
    roster: {
      text: 'Ajoutez vos membres. Une assemblée qui ne fait qu’en réunir d’autres n’en a pas besoin.',
      link: 'Ajouter des membres',
    },
    link: {
      text: 'Pour un tirage en commun, invitez une autre assemblée ou rejoignez-en une. Vous pouvez aussi tirer au sort de votre côté.',
      link: 'Inviter ou rejoindre',
    },
    convene: {
      text: 'Quand chaque assemblée a ajouté ses membres et rejoint les autres, lancez un tour.',
      link: 'Lancer un tour',
    },
    ended: (until) => ({ text: `Le mandat a pris fin le ${formatDate(until)}.`, link: 'Refaire un tirage' }),
    vacant: (seats) => ({ text: `${vacantSeats(seats)} dans la fédération.`, link: 'Pourvoir les sièges' }),
    vacantHere: (seats) => ({ text: `${vacantSeats(seats)} dans cette assemblée.`, link: 'Voir les départs' }),
    replacing: (names) => ({
      text: `Un remplacement est en cours dans ${listOf(names)}.`,
      link: 'Voir qui est attendu',
    }),
    vacantElsewhere: (names) => ({
      text: `Des sièges sont vacants dans ${listOf(names)}. Une assemblée peut remplacer ses propres membres, ou un tour peut pourvoir tous les sièges.`,
      link: 'Pourvoir les sièges',
    }),
    newcomers: {
      text: 'Des assemblées ont rejoint la fédération depuis le dernier tour.',
      link: 'Pourvoir leurs sièges',
    },
    away: (names) => ({
      text: `Hors ligne en ce moment : ${listOf(names)}. La mise à jour se fera toute seule à leur retour.`,
      link: 'Voir les liens',
    }),
    backup: {
      text: 'Un navigateur peut effacer ce qu’il stocke. Gardez une sauvegarde de cette assemblée.',
      link: 'Sauvegarder',
    },
  },
  catchingUp: (names) =>
    names.length > 0
      ? `Cette assemblée rattrape son retard. Elle participera de nouveau quand elle aura des nouvelles ${de(listOf(names))}.`
      : 'Cette assemblée participera de nouveau quand sa liste des membres aura été chargée.',
  keepRoster: 'Continuer avec cette liste',
  confirmKeepRoster: {
    title: 'Continuer avec la liste telle qu’elle est ?',
    body: 'Les personnes qui n’y figurent pas ne pourront plus être tirées au sort, même en remplacement.',
  },
  resume: 'Continuer sans attendre',
  confirmResume: {
    title: 'Continuer sans avoir de leurs nouvelles ?',
    body: 'Ne le faites que si elles ont disparu pour de bon. Si cette assemblée a participé à un tour après la sauvegarde, elle pourrait maintenant se contredire, et cela ressemblerait à de la triche.',
  },
}

const householdTexts: Texts['householdTexts'] = {
  switchTo: (name) => `Passer à ${isolated(name)}`,
  federate: 'Former une assemblée commune',
  federateAnother: 'Former une autre assemblée commune',
  federateLead:
    'Elle est tirée au sort dans votre assemblée et dans celles des communautés que vous invitez. Elle fonctionne sur cet appareil.',
  name: { label: 'Nom de l’assemblée commune' },
  seats: { label: 'Ses sièges', hint: 'De préférence, pas plus que la plus petite assemblée membre.' },
  forming: 'Création…',
  hosted: (name) => `${isolated(name)}, votre assemblée commune`,
  hostedLead: 'Elle fonctionne sur cet appareil, et accepte un tirage quand vous l’acceptez.',
  fingerprint: 'Son empreinte',
  members: (names) => `Ses assemblées membres : ${names}.`,
  invite: 'Inviter une communauté',
  joined: (name) => `${isolated(name)} a rejoint l’assemblée commune.`,
  toDraw: 'Aller au tirage',
  runBy: (host) => `Fonctionne sur l’appareil ${de(isolated(host))}`,
  messageLabel: 'Message à envoyer',
  message: (from, joint) =>
    `${from} vous invite à rejoindre ${joint}, une assemblée commune. Pour accepter, ouvrez Federated Assemblies et collez tout ce message sur la page Liens.`,
  messageLink: 'Sur un téléphone, ouvrez plutôt ce lien.',
  meaning:
    'Si vous la rejoignez, certaines des personnes tirées au sort pour votre assemblée siègent aussi dans l’assemblée commune, dont l’équipe organisatrice reçoit leurs noms et leurs coordonnées, et ceux de personne d’autre. Vous gardez votre liste et vos sièges, votre accord est demandé avant chaque tirage, et vous pouvez partir.',
  share: 'Partager',
  handOver: 'La transférer à un autre hôte',
  handOverLead:
    'Elle passe sur l’appareil d’une autre équipe organisatrice, dans un fichier que seule cette équipe peut ouvrir.',
  heir: 'Le nouvel hôte',
  handOverNow: 'La transférer',
  confirmHandOver: (name, to) => ({
    title: `Transférer ${isolated(name)} à ${isolated(to)} ?`,
    body: 'Elle s’arrête ici tout de suite, et aucun tirage n’est possible tant que le nouvel hôte n’a pas ouvert le fichier. Lui seul peut vous la rendre.',
  }),
  handedOver: (name, to) =>
    `${isolated(name)} a quitté cet appareil. Elle fonctionnera de nouveau quand ${isolated(to)} aura ouvert son fichier sur la page Liens.`,
  fileAgain: 'Recréer le fichier',
  takenOver: (name) => `${isolated(name)} fonctionne maintenant sur cet appareil. Faites une nouvelle sauvegarde.`,
  inBackup: (names) => `Elle contient toutes les assemblées qui fonctionnent sur cet appareil : ${names}.`,
  program: 'Ce programme',
  programLead:
    'Un favori vers cette page continue de fonctionner. Si quelqu’un d’autre a vu l’adresse qui l’a ouverte, renouvelez cette adresse.',
  renew: 'Renouveler l’adresse',
  renewed: 'L’ancienne adresse ne fonctionne plus. Ce navigateur a la nouvelle.',
  quit: 'Quitter',
  confirmQuit: {
    title: 'Quitter le programme ?',
    body: 'Rien n’est perdu. Tant qu’il n’est pas relancé, les autres assemblées ne peuvent pas joindre celles qui fonctionnent ici.',
  },
}

const linkTexts: Texts['linkTexts'] = {
  title: 'Liens',
  lead: 'Une assemblée commune est tirée au sort parmi les personnes qui siègent dans ses assemblées membres. La vôtre peut être l’une, l’autre ou les deux.',
  requests: 'Demandes pour vous rejoindre',
  requestsLead:
    'Avant d’accepter, demandez à leur équipe organisatrice de vous lire son empreinte. N’importe qui peut choisir un nom.',
  accept: 'Accepter',
  decline: 'Refuser',
  linked: 'Vos liens',
  none: 'Il n’y en a pas encore. Invitez une autre assemblée ou rejoignez-en une.',
  compare:
    'Pour savoir avec certitude qui est qui, lisez-vous vos empreintes à voix haute, en personne ou au téléphone.',
  ours: 'Votre empreinte',
  roles: { parent: 'Assemblée commune', child: 'Assemblée membre', witness: 'Témoin', pending: 'Réponse attendue' },
  leave: 'Quitter',
  unlink: 'Rompre le lien',
  confirmLeave: (name, losses) => ({
    title: `Rompre le lien avec ${isolated(name)} ?`,
    body: [
      ...(losses.length > 0
        ? ['Cela coûterait des sièges la prochaine fois que les sièges vacants seront pourvus.', ...losses]
        : []),
      'Les personnes qui siègent gardent leur siège jusqu’au prochain tour. Pour rétablir le lien, il faudra une nouvelle invitation.',
    ].join(' '),
  }),
  left: (name, told) =>
    `Le lien avec ${isolated(name)} est rompu.${told ? '' : ' Elle en sera informée à son retour.'}`,
}

const inviteTexts: Texts['inviteTexts'] = {
  title: 'Inviter une assemblée membre',
  lead: 'L’assemblée qui accepte devient membre de celle-ci, qui est alors tirée au sort parmi ses membres aussi. Une invitation sert une seule fois, quand cette assemblée est en ligne.',
  unreachable:
    'Les autres ne peuvent pas encore joindre cet appareil. Acceptez d’abord l’invitation d’un ordinateur, qui relaiera vos messages.',
  make: 'Créer une invitation',
  offline: 'Cet ordinateur est hors ligne : l’autre assemblée répondra donc par un fichier.',
  makeByFile: 'Inviter par fichier',
  reach: {
    network:
      'Elle ne contient que des adresses privées et ne fonctionne donc que sur ce réseau. Pour une assemblée plus éloignée, ouvrez un port sous « Être joignable » et refaites une invitation, ou laissez-la vous rejoindre par fichier.',
    machine:
      'Elle ne contient que des adresses privées, qui ne fonctionnent que sur cet appareil. Depuis un autre, on peut vous rejoindre par fichier.',
    file: 'L’autre assemblée répond par un fichier, que vous ouvrez sous « Par fichier ».',
  },
  another: 'En créer une autre',
  made: 'Montrez ceci à l’équipe organisatrice de l’autre assemblée, ou envoyez-le-lui en privé.',
  madeRelay:
    'Donnez ceci à l’équipe dont le téléphone a besoin que vous relayiez ses messages. Cela ne crée aucun lien.',
  qr: 'L’invitation, sous forme de code QR',
  link: 'Lien d’invitation',
  code: 'Invitation',
  network: { label: 'Adresse de cet ordinateur', hint: 'Choisissez celle qui est sur le réseau du téléphone.' },
  forPhones:
    'Pour inviter un téléphone par code QR, laissez cet ordinateur fournir leur page aux téléphones de son réseau.',
  servePhones: 'Activer la page pour téléphones',
  stopPhones: 'Désactiver la page pour téléphones',
  witness: 'Inviter un témoin',
  witnessLead:
    'Un témoin est un ordinateur toujours allumé, qui n’a pas de sièges. Il relaie les messages et les garde pour les appareils en veille. Demandez d’abord son invitation à la personne qui le gère, et collez-la sous « Rejoindre une assemblée ». Envoyez-lui ensuite la vôtre.',
  makeWitness: 'Lui créer une invitation',
  relay: 'Seulement relayer les messages',
  relayLead:
    'Les téléphones communiquent entre eux par un ordinateur. Un téléphone qui ne deviendra pas membre de cette assemblée a d’abord besoin de ce type d’invitation.',
  makeRelay: 'Créer une invitation de relais',
}

const joinTexts: Texts['joinTexts'] = {
  title: 'Rejoindre une assemblée',
  lead: 'Collez tout le message que son équipe organisatrice vous a envoyé.',
  field: 'Son invitation ou son adresse',
  submit: 'Rejoindre',
  waiting: 'Connexion…',
  byFile: 'Rejoindre plutôt par fichier',
  askedByFile: (name) => `Envoyez maintenant un fichier à ${isolated(name)}, depuis « Par fichier » sur la page Liens.`,
  accept: 'Accepter l’invitation',
  ignore: 'L’ignorer',
  compare: 'Vérifiez cette empreinte avec son équipe organisatrice :',
  invited: {
    child: (name) => `${isolated(name)} invite cette assemblée à la rejoindre. Voici son empreinte :`,
    relay: (name) => `${isolated(name)} propose de relayer vos messages. Voici son empreinte :`,
  },
  outcomes: {
    linked: (name) => `Vous avez rejoint ${isolated(name)}.`,
    pending: () => 'Votre demande est envoyée. Son équipe organisatrice doit maintenant l’accepter.',
    guest: (name) => `${isolated(name)} relaie désormais vos messages : vous pouvez donc inviter d’autres assemblées.`,
    reconnected: (name) => `Le contact avec ${isolated(name)} est rétabli.`,
  },
  noSocket:
    'Le programme de cette assemblée a été démarré d’une façon qui empêche tout téléphone ou navigateur de le joindre. Demandez à son équipe organisatrice de le démarrer avec les réglages réseau habituels, puis de vous inviter de nouveau.',
  noSecureSocket:
    'Cette page est en https : elle ne peut joindre qu’une assemblée dotée d’une adresse sécurisée, et celle-là n’en a pas. Ouvrez plutôt le lien ou le code QR fourni par son propre ordinateur.',
}

const memberTexts: Texts['memberTexts'] = {
  title: 'Membres',
  lead: 'Les noms restent sur cet appareil. Seuls ceux des personnes tirées au sort sont communiqués, aux assemblées où elles siègent.',
  empty:
    'Ajoutez les personnes qui peuvent être tirées au sort. Une assemblée qui ne fait qu’en réunir d’autres n’a pas besoin de ses propres membres.',
  ready: 'Votre liste des membres est chargée.',
  next: 'Voir la suite',
  roster: (members, excluded) =>
    `${people(members)} sur la liste${excluded > 0 ? `, dont ${counted(excluded, 'exclue')}` : ''}`,
  excludedMeans:
    'Une personne exclue reste sur la liste, mais ne participe pas au tirage. Le nombre de personnes exclues est public.',
  search: 'Chercher une personne',
  noneFound: 'Personne ne correspond. Essayez une partie de son nom ou de son adresse e-mail.',
  excluded: 'Hors tirage',
  exclude: 'Exclure',
  include: 'Inclure',
  remove: 'Retirer',
  confirmRemove: (name) => ({
    title: `Retirer ${isolated(name)} ?`,
    body: 'Ses données seront effacées de cette liste. Les tirages précédents resteront vérifiables.',
  }),
  download: 'Télécharger la liste',
  excludeSitting: 'Exclure toutes les personnes qui siègent',
  includeAll: 'Inclure de nouveau tout le monde',
  add: 'Ajouter une personne',
  addLead: 'Avec une adresse e-mail, une personne qui est aussi dans une autre assemblée ne compte qu’une fois.',
  submit: 'Ajouter',
  fields: {
    name: 'Son nom',
    email: 'Son adresse e-mail',
    phone: 'Son numéro de téléphone',
    shared: 'Identifiant commun',
    matchBy: 'La reconnaître par',
    country: 'Pays de son numéro de téléphone',
  },
  sharedTitle: 'Notre fédération ne se fonde pas sur les adresses e-mail',
  sharedHint: 'Par exemple un numéro d’adhésion que toutes vos assemblées utilisent.',
}

const importTexts: Texts['importTexts'] = {
  title: 'Charger une liste des membres',
  replace: 'Charger une nouvelle liste',
  lead: 'Vous verrez comment chaque ligne a été lue avant toute modification.',
  field: 'Fichier des membres',
  hint: 'Un tableur (.xlsx, .ods ou .csv) ou une simple liste, avec une ligne par personne.',
  waiting: 'Lecture du fichier…',
  columns: {
    name: 'Noms lus dans',
    email: 'E-mails lus dans',
    phone: 'Téléphones lus dans',
    id: 'Identifiants lus dans',
    shared: 'Identifiants communs lus dans',
  },
  rows: 'Comment chaque ligne a été lue',
  row: 'Ligne',
  readAs: 'Lue comme',
  inFile: 'Dans le fichier',
  outcomes: {
    title: 'Titre',
    header: 'En-têtes',
    membership: 'Autre appartenance',
    repeat: 'Doublon',
    blank: 'Vide',
    skipped: 'Pas une personne',
    filtered: 'Écartée',
  },
  onlyOthers: (count) => `N’afficher que les lignes qui n’ajoutent personne (${formatNumber(count)})`,
  change: ({ added, removed, updated, members }) =>
    `Cela ajoute ${people(added.length)}, en retire ${formatNumber(removed.length)} et en met à jour ${formatNumber(updated.length)}. La liste comptera ${people(members)}.`,
  removed: (names) => `Personnes écartées ou absentes de ce fichier, et donc retirées : ${listOf(names)}.`,
  recalled:
    'Ce fichier a été lu avec les mêmes choix que la dernière liste. Ils sont sous « Modifier la lecture du fichier ».',
  forget: 'Oublier les choix de la dernière liste',
  kept: 'Aussi conservé, sur cet appareil seulement',
  blocked: 'Indiquez si ces lignes désignent une personne ou plusieurs. Vous pourrez ensuite utiliser cette liste.',
  accept: 'Utiliser cette liste',
  done: (members) => `La liste compte maintenant ${people(members)}.`,
}

const keepOrLeave = { keepRows: 'Garder', skipRows: 'Écarter' }
const ownOrLeave = { keepRows: 'Une personne distincte', skipRows: 'Écarter' }

const questionTexts: Texts['questionTexts'] = {
  titles: {
    'rows-differ': 'Une personne ou plusieurs ?',
    'unread-people': 'Personnes qui n’ont pas été lues',
    'two-people': 'Deux personnes sur une ligne ?',
    'rows-left-out': 'Lignes écartées',
    'rows-merged': 'Lignes comptées comme une seule personne',
    'odd-rows': 'S’agit-il de personnes ?',
    'have-left': 'Personnes parties',
    'struck-rows': 'Lignes barrées',
    'hidden-rows': 'Lignes masquées',
    'likely-doubles': 'Deux fois sur la liste ?',
    namesakes: 'Deux fois le même nom',
    'similar-ids': 'Presque le même identifiant',
    'shared-address': 'Deux fois la même adresse e-mail',
    'half-name': 'Une partie seulement de chaque nom',
  },
  verdicts: {
    'rows-differ': ownOrLeave,
    'rows-merged': ownOrLeave,
    'two-people': { splitRows: 'Compter chacune', keepRows: 'Une seule personne' },
    'rows-left-out': { '': 'Écarter', keepRows: 'Une personne' },
    'odd-rows': { keepRows: 'Une personne', skipRows: 'Écarter' },
    'have-left': keepOrLeave,
    'struck-rows': keepOrLeave,
    'hidden-rows': keepOrLeave,
    'likely-doubles': keepOrLeave,
    namesakes: keepOrLeave,
    'similar-ids': keepOrLeave,
    'shared-address': keepOrLeave,
  },
  settled: (title) => `Réglé : ${title}`,
  row: (row) => `Ligne ${row}`,
  choiceFor: (row) => `Que faire de la ligne ${row}`,
  undecided: 'Choisir…',
  allRepeats: 'Toutes les lignes de ce type sont',
  leaveAllOut: 'Toutes les écarter',
  leaveOutWith: (column, value) =>
    `Écarter toutes les personnes qui ont ${value === '*' ? 'quelque chose' : quoted(isolated(value))} sous « ${isolated(column)} »`,
  noStatus: (column) => `« ${isolated(column)} » n’indique pas les départs`,
  notMembers: (column) => `Les personnes de la colonne « ${isolated(column)} » ne sont pas membres`,
  joinName: (column) => `Lire « ${isolated(column)} » comme une partie du nom`,
}

const readingTexts: Texts['readingTexts'] = {
  title: 'Modifier la lecture du fichier',
  lead: 'Désignez une colonne par son en-tête, sa lettre ou son numéro, ou écrivez « none » pour aucune. Séparez les valeurs par un point-virgule.',
  apply: 'Relire le fichier',
  automatic: 'Automatique',
  header: { '': 'Automatique', yes: 'Avec en-têtes', no: 'Sans en-têtes' },
  repeats: { '': 'Me demander', merge: 'Une seule personne', separate: 'Des personnes différentes' },
  matchBy: { '': 'Adresse e-mail', phone: 'Numéro de téléphone' },
  examples: {
    only: 'Par exemple Statut=Actif',
    skip: 'Par exemple Statut=Expiré',
    skipRows: 'Par exemple 4, 9-12',
    keepRows: 'Une personne par ligne',
    splitRows: 'Plusieurs personnes par ligne',
    ignoreColumn: 'Par exemple Conjoint',
    country: 'Par exemple FR',
  },
  fields: {
    only: 'Seulement les lignes avec',
    skip: 'Écarter les lignes avec',
    skipRows: 'Lignes à écarter',
    keepRows: 'Lignes à garder',
    splitRows: 'Lignes à scinder',
    ignoreColumn: 'Colonnes à ignorer',
    repeats: 'Doublons qui diffèrent',
    matchBy: 'Reconnaître les personnes par',
    country: 'Pays des numéros de téléphone',
    header: 'Première ligne',
    nameColumn: 'Colonne du nom',
    emailColumn: 'Colonne de l’e-mail',
    phoneColumn: 'Colonne du téléphone',
    idColumn: 'Colonne de l’identifiant',
    sharedColumn: 'Colonne de l’identifiant commun',
    assemblyColumn: 'Colonne de l’assemblée',
    tickColumns: 'Colonnes à cocher',
    sheet: 'Feuille',
    encoding: 'Encodage',
    delimiter: 'Séparateur',
  },
}

const auditTexts: Texts['auditTexts'] = {
  title: 'Vérifier un tirage',
  lead: 'Cette page refait un tirage à partir de son procès-verbal public et en vérifie chaque étape. Rien ne quitte votre appareil.',
  field: 'Procès-verbal',
  hint: 'La trace publique d’un tirage : un fichier dont le nom finit par .json. L’équipe organisatrice peut vous le donner.',
  waiting: 'Vérification de chaque étape…',
  passed: 'Ce tirage passe tous les contrôles',
  passedWithDoubts: (count) => `Ce tirage passe tous les contrôles, mais laisse ${counted(count, 'doute')}`,
  cheated: 'Ce fichier contient une preuve de triche',
  targetsUnchecked: 'Ce fichier ne permet pas de vérifier si le panel atteint ses objectifs.',
  readDoubts: 'Cela ne suffit pas à rendre un tirage équitable : lisez les doutes ci-dessous avant de vous y fier.',
  passedMeans: 'Les personnes qui ont participé, le nombre aléatoire et les sièges concordent.',
  unreadable: 'Ce fichier ne peut pas être vérifié',
  failed: (step, title) => `Ce tirage échoue à l’étape ${step} : ${title}`,
  failedNext:
    'Ne vous fiez pas à ce résultat. Interrogez l’équipe organisatrice et, s’il y a une autre assemblée, demandez-lui sa propre copie.',
  details: 'Pour qui veut vérifier',
  detailsLead:
    'Une page fournie par l’équipe organisatrice ne vaut que sa parole. Pour en avoir le cœur net, vérifiez le procès-verbal avec une copie du programme obtenue par vous-même.',
  steps: 'Ce qui a été vérifié',
  step: (number, title) => `${number}. ${title}`,
  ok: 'Réussi',
  notOk: 'Échec',
  account: 'Ce que dit le procès-verbal',
  fingerprint: 'Empreinte du procès-verbal',
  compare: {
    round:
      'Comparez l’empreinte avec celle de la page Résultat d’une autre assemblée. Si elles diffèrent, l’une des copies est plus ancienne, ou on en a retiré quelque chose.',
    sealed: 'Vérifiez que l’empreinte du sceau a été annoncée avant que la graine soit connue.',
  },
  keepers: 'Les empreintes des gardiens',
  keepersLead:
    'N’importe qui peut prendre n’importe quel nom. Comparez chaque empreinte avec celle que sa communauté a publiée.',
  events: 'Ce qui s’est passé, dans l’ordre',
  resultCode: 'Code du résultat',
  sealFingerprint: 'Empreinte du sceau',
}

const noticeTexts: Texts['noticeTexts'] = {
  title: (name) => `Tirage au sort : ${isolated(name)}`,
  untitled: 'Un tirage au sort',
  lead: 'Un avis public. Quiconque l’ouvre refait le tirage à partir de son procès-verbal, sur son propre appareil.',
  made: (day) => `Cet avis a été établi le ${formatDate(day)} et ne montre rien de ce qui s’est passé ensuite.`,
  inShort: 'En bref',
  headings: { who: 'Qui', when: 'Quand', random: 'D’où vient le hasard', since: 'Ce qui a changé depuis' },
  seated: (name, seated, population) =>
    plural(seated, {
      one: `# personne siège dans ${isolated(name)}, tirée au sort parmi ${people(population)}.`,
      other: `# personnes siègent dans ${isolated(name)}, tirées au sort parmi ${people(population)}.`,
    }),
  seatedAlone: (seated, population) =>
    plural(seated, {
      one: `# personne siège, tirée au sort parmi ${people(population)}.`,
      other: `# personnes siègent, tirées au sort parmi ${people(population)}.`,
    }),
  odds: (odds) => `Chance de siéger pour chaque personne : ${odds}.`,
  aboutEqual: 'Les chances n’étaient qu’à peu près égales.',
  unequalOdds: (range) =>
    `Le panel devait atteindre des objectifs, comme un mélange d’âges. Les chances variaient donc selon les personnes : ${range}.`,
  others: (names, all) =>
    `Le même tirage a aussi désigné les membres ${de(listOf(names))}. En tout, ${counted(all, 'personne a', 'personnes ont')} participé.`,
  drawnOn: (day) => `Le tirage est daté du ${formatDate(day)}.`,
  until: (day) => `Les personnes tirées au sort siègent jusqu’au ${formatDate(day)}.`,
  undated: 'Le procès-verbal ne dit pas quand le tirage a eu lieu.',
  noTerm: 'Il ne précise pas la durée du mandat.',
  keepers: (names) =>
    `${listOf(names)} ont chacune apporté une partie secrète du nombre aléatoire, ou graine. On les appelle ses gardiens.`,
  majority: (count) =>
    `Aucune ne pouvait choisir seule le résultat. En s’entendant, ${formatNumber(count)} d’entre elles, n’importe lesquelles, auraient pu le voir à l’avance et l’annuler.`,
  eitherKeeper:
    'Aucune ne pouvait choisir le résultat. Comme elles n’étaient que deux, chacune aurait pu le voir à l’avance et bloquer le tirage.',
  otherKeepers: 'Un tour précédent avait d’autres gardiens.',
  oneKeeper: (name) =>
    `${isolated(name)} a produit seule le nombre aléatoire, ou graine, et aurait donc pu choisir le résultat.`,
  source: (source, sets) =>
    `L’équipe organisatrice a scellé la liste des personnes. Le nombre aléatoire, ou graine, devait ensuite venir de « ${isolated(source)} » : ${sets}.`,
  noSource:
    'L’équipe organisatrice a scellé la liste des personnes, mais pas l’origine du nombre aléatoire, ou graine.',
  seedWas: (seed) => `La graine utilisée est « ${isolated(seed)} ».`,
  sealFirst:
    'Le procès-verbal ne peut pas montrer que le sceau a été annoncé avant qu’elle soit connue. Demandez à une personne qui était présente.',
  unchanged: 'Rien. Toutes les personnes tirées au sort ont encore leur siège.',
  redrawn: 'Des sièges ont été tirés au sort une seconde fois : voyez les doutes.',
  unchangedHere: (name) => `Rien dans ${isolated(name)}.`,
  changedIn: (name) => `Dans ${isolated(name)} :`,
  left: (count) =>
    plural(count, { one: '# personne a quitté son siège.', other: '# personnes ont quitté leur siège.' }),
  joined: (count) =>
    plural(count, {
      one: '# nouvelle personne a été tirée au sort.',
      other: '# nouvelles personnes ont été tirées au sort.',
    }),
  vacant: (count) =>
    plural(count, { one: '# siège est maintenant vacant.', other: '# sièges sont maintenant vacants.' }),
  changedElsewhere: (names) => `Des sièges ont changé de titulaire dans ${listOf(names)}.`,
  attempts: (count) =>
    plural(count, {
      one: '# tentative de tirage a été lancée sans aboutir.',
      other: '# tentatives de tirage ont été lancées sans aboutir.',
    }),
  doubts: (count) => `${counted(count, 'doute')} à examiner`,
  doubtsLead: 'Un doute peut avoir une explication innocente, que le procès-verbal ne peut pas montrer.',
  doubtKinds: {
    cheating: {
      title: 'Une assemblée a signé deux choses qui se contredisent',
      advice: 'Ne vous fiez pas au tirage tant qu’elle ne s’en est pas expliquée.',
    },
    keepers: {
      title: 'Trop peu de personnes ont peut-être contrôlé le nombre aléatoire',
      advice: 'Demandez qui l’a produit, et si ces personnes sont indépendantes de l’équipe organisatrice.',
    },
    discarded: {
      title: 'Quelqu’un a peut-être vu un résultat, puis l’a écarté',
      advice: 'Demandez leurs raisons à ceux qui ont abandonné.',
    },
    redrawn: {
      title: 'Des sièges ont peut-être été tirés au sort une seconde fois',
      advice: 'Demandez qui l’a décidé, et réclamez l’avis public du tirage précédent.',
    },
    keptOut: {
      title: 'Des personnes ont été écartées, ou sont déclarées parties',
      advice: 'Demandez-leur si c’était leur choix.',
    },
    roster: {
      title: 'Une liste des membres n’est peut-être pas ce qu’elle paraît',
      advice:
        'Demandez aux assemblées combien de membres elles ont en commun. Si vous êtes membre, essayez votre reçu.',
    },
    seed: {
      title: 'L’équipe organisatrice a peut-être pu choisir le résultat',
      advice: 'Comparez la graine avec ce qui avait été annoncé, et avec ce que les témoins ont vu.',
    },
    shaped: {
      title: 'L’équipe organisatrice a pesé sur le choix des personnes qui siègent',
      advice: 'Demandez comment cela a été décidé, et si une personne indépendante a vérifié les objectifs.',
    },
    edited: {
      title: 'Quelqu’un a modifié cette copie du procès-verbal',
      advice: 'Procurez-vous une autre copie auprès de quelqu’un d’autre.',
    },
  },
  word: 'Selon l’équipe organisatrice',
  wordLead:
    'L’équipe organisatrice a ajouté ceci. Le procès-verbal ne contient aucun nom : aucun contrôle ne peut donc le confirmer.',
  names: (count) =>
    plural(count, {
      one: '# membre a accepté son siège et la publication de son nom :',
      other: '# membres ont accepté leur siège et la publication de leur nom :',
    }),
  tooManyNames: 'Il y a plus de noms que de personnes qui siègent. Demandez pourquoi à l’équipe organisatrice.',
  checkAt: 'Vérifiez ce tirage, ou votre propre reçu, sur :',
  qrCode: 'Code QR de l’adresse de cet avis',
  print: 'Imprimer cet avis',
  transcript: 'Le procès-verbal',
  transcriptLead: 'Emportez le procès-verbal brut de ce tirage, ou vérifiez-en ici une autre copie.',
}

const receiptTexts: Texts['receiptTexts'] = {
  title: 'Retrouvez-vous dans le tirage',
  lead: 'Votre équipe organisatrice peut vous donner un reçu, ou un lien qui en contient un. Il montre si vous avez participé au tirage, et si votre nom est sorti.',
  yours: 'Ce que montre votre reçu',
  private:
    'Personne d’autre ne voit ceci. Gardez votre lien pour vous. Pour partager l’avis, utilisez l’adresse que votre navigateur affiche maintenant.',
  field: 'Votre reçu',
  submit: 'Me retrouver',
  waiting: 'Recherche…',
  drawn: (names) => `Votre nom a été tiré au sort pour ${listOf(names)}.`,
  served: (names) => `Vous avez eu un siège dans ${listOf(names)}, et vous l’avez quitté depuis.`,
  drawnAlone: 'Votre nom a été tiré au sort.',
  servedAlone: 'Vous avez eu un siège, et vous l’avez quitté depuis.',
  notDrawn: 'Votre nom n’a pas été tiré au sort.',
  entered: (who) => `Ce reçu est celui ${de(isolated(who))}. Vous avez participé à ce tirage.`,
  enteredEarlier: (who) =>
    `Ce reçu est celui ${de(isolated(who))}. Vous avez participé plus tôt dans ce mandat, et votre nom a depuis été retiré de la liste des membres.`,
  notEntered: (who) =>
    `Ce reçu est celui ${de(isolated(who))}, qui n’a pas participé à ce tirage. Vérifiez qu’il a été envoyé pour ce tirage et non pour un autre, puis interrogez votre équipe organisatrice.`,
  maybeMistyped:
    'Il peut aussi y avoir une faute de frappe : un reçu de cet ancien type ne permet pas de le savoir. Comparez d’abord chaque caractère.',
  declined: 'D’après le procès-verbal, vous avez renoncé à un siège pendant ce mandat.',
  outcomes: {
    drawn: 'Nom tiré',
    replacement: 'Nom tiré en remplacement',
    served: 'Siège occupé, puis quitté',
    notDrawn: 'Nom non tiré',
  },
  direct: 'Vous êtes sur sa propre liste des membres.',
  indirect: 'Vous avez participé par l’une de ses assemblées membres.',
  odds: (odds) => `Votre chance : ${odds}.`,
}

const publishTexts: Texts['publishTexts'] = {
  title: 'Publier un avis',
  lead: 'Une page qui présente le tirage à tout le monde et permet de le vérifier. Mettez-la sur votre site ou faites-la circuler. Republiez-la après chaque remplacement.',
  page: 'Télécharger l’avis',
  see: 'Voir l’avis',
  hide: 'Fermer l’avis',
  transcript: 'Télécharger le procès-verbal',
  transcriptIs: 'Le procès-verbal est la trace brute, destinée aux vérifications. Il ne nomme personne.',
  names: 'Nommer les personnes qui ont accepté leur siège et la publication de leur nom',
  namesHint:
    'Leurs noms sont présentés comme votre déclaration. Aucune adresse ni aucun numéro de téléphone n’apparaît.',
  own: 'Ajouter un titre, une note ou des noms',
  ownTitle: {
    label: 'De quelle assemblée s’agit-il ?',
    hint: 'Le titre de l’avis, par exemple : Panel climat de la rive gauche.',
  },
  ownNote: { label: 'Une note', hint: 'Par exemple la durée du mandat, et à qui s’adresser.' },
  ownNames: 'Qui a accepté son siège et la publication de son nom ?',
  receipts: 'Reçus',
  receiptsLead:
    'Avec son reçu, chaque membre peut constater dans l’avis sa participation au tirage. Envoyez chaque reçu en privé.',
  noReceipts: 'Les membres obtiennent leur reçu de l’assemblée qui les a sur sa liste.',
  address: {
    label: 'Adresse web de l’avis',
    hint: 'Une fois l’adresse indiquée, chaque reçu est aussi un lien et un code QR. Elle doit ouvrir la page elle-même, et non un aperçu ou un téléchargement.',
  },
  saveAddress: 'Enregistrer l’adresse',
  linked: (url) => `Les reçus renvoient à ${isolated(url)}. Essayez-en un avant de les envoyer.`,
  noWebsite: 'Si vous n’avez pas de site web',
  sendFile: 'Envoyez l’avis sous forme de fichier, et à chaque membre son reçu à y coller.',
  serveWhy:
    'Cet ordinateur peut aussi diffuser l’avis. Cela ne fonctionne que tant qu’il est en marche, et pour les téléphones sur le même Wi-Fi, par exemple en réunion.',
  serve: 'Le diffuser depuis cet ordinateur',
  serving: 'Tant qu’il est en marche, cet ordinateur diffuse l’avis aux téléphones sur le même Wi-Fi.',
  stopServing: 'Ne plus diffuser l’avis',
  noNetwork: 'Cet ordinateur n’est sur aucun réseau accessible à un téléphone. Connectez-le au Wi-Fi et réessayez.',
  moved:
    'Les liens des reçus ne mènent nulle part : l’adresse de cet ordinateur a changé, ou sa page pour téléphones est désactivée.',
  downloadReceipts: 'Télécharger pour un publipostage',
  oneReceipt: 'Le reçu d’une personne',
  who: 'Son nom, son adresse e-mail ou son identifiant',
  show: 'Afficher le reçu',
  nobody:
    'Aucune personne correspondante n’a participé. Donnez le nom ou l’adresse en entier, comme sur la liste des membres.',
  receiptOf: (name) => `Reçu ${de(isolated(name))}`,
  linkOf: (name) => `Lien pour ${isolated(name)}`,
  qrCodeOf: (name) => `Code QR pour ${isolated(name)}`,
}

const awayTexts: Texts['awayTexts'] = {
  title: 'Injoignable',
  lead: 'Une assemblée qui était seulement en veille ou hors ligne se reconnecte toute seule.',
  toTry: 'Si elle ne revient pas',
  remedies: {
    address:
      'Après un changement d’adresse, l’une des deux assemblées crée une nouvelle invitation, et l’autre la colle ici. Seule son adresse est utilisée : le lien reste tel quel.',
    nearby: 'Sur un même réseau, activez des deux côtés « Trouver les assemblées liées à proximité », ci-dessous.',
    openPort:
      'Entre deux domiciles, activez d’un côté ou de l’autre « Demander au routeur d’ouvrir un port », ci-dessous.',
    relay: 'Demandez une invitation de relais à un ordinateur joignable des deux côtés.',
    file: 'Sans réseau entre vous, échangez des fichiers sous « Par fichier ».',
  },
  field: 'Sa nouvelle invitation ou adresse',
  submit: 'Reconnecter',
  waiting: 'Connexion…',
  reached: (name) => `Le contact avec ${isolated(name)} est rétabli.`,
}

const byFileTexts: Texts['byFileTexts'] = {
  title: 'Par fichier',
  lead: 'Sans réseau entre vous, envoyez-vous un fichier à tour de rôle, par e-mail ou messagerie. Seule votre fédération peut le lire.',
  turns: {
    ours: 'À vous d’envoyer',
    consent: 'Répondez d’abord au tour',
    theirs: 'À elle d’envoyer',
    nobody: 'À jour',
  },
  ourTurn: (names) => `C’est à vous d’envoyer un fichier à ${listOf(names)}.`,
  theirTurn: (names) => `Vous attendez un fichier ${de(listOf(names))}.`,
  decide: 'Un tour attend votre réponse. Donnez-la d’abord : elle partira dans le même fichier.',
  conveneFirst: 'Si tout est prêt pour le tirage, lancez le tour avant de répondre. Cela fait un fichier de moins.',
  goRound: 'Aller au tour',
  goSend: 'L’envoyer',
  goOpen: 'L’ouvrir',
  make: 'Créer un fichier à envoyer',
  fileName: (now) => `assembly-${now.toISOString().slice(0, 19).replace(/\D/g, '-')}.txt`,
  saved: (names) =>
    `Le fichier est dans vos téléchargements. Envoyez-le à l’équipe organisatrice ${de(listOf(names))}.`,
  ready: (names) => `Le fichier est prêt. Partagez-le avec l’équipe organisatrice ${de(listOf(names))}.`,
  share: 'Partager le fichier',
  open: {
    label: 'Un fichier que vous avez reçu',
    hint: 'Vous pouvez sans risque en ouvrir un deux fois, ou dans le désordre.',
  },
  opening: 'Vérification du fichier…',
  received: ({ from, joined, taken, putOff }) => {
    const name = isolated(from.name)
    if (joined) return `${name} a rejoint votre assemblée.`
    if (putOff > 0)
      return `Certaines nouvelles ${de(name)} reposent sur un fichier qui vous manque. Envoyez-lui un fichier en retour pour les obtenir.`
    return taken > 0
      ? `Vous avez reçu les nouvelles ${de(name)}.`
      : `Ce fichier ${de(name)} ne contenait rien de nouveau.`
  },
}

const switchTexts: Texts['switchTexts'] = {
  title: 'Être joignable',
  lead: 'Ces choix sont mémorisés sur cet ordinateur.',
  nearby: {
    label: 'Trouver les assemblées liées à proximité',
    hint: 'Utile quand les adresses changent. Sur le même réseau, d’autres peuvent voir qu’une assemblée fonctionne ici, mais pas son nom.',
  },
  openPort: {
    label: 'Demander au routeur d’ouvrir un port',
    hint: 'Permet à une assemblée d’un autre domicile de joindre celle-ci. Seules celles que vous invitez ou acceptez peuvent lire quoi que ce soit.',
  },
}

const enoughOf = (awaited: string[], needed: number): string =>
  needed === awaited.length ? listOf(awaited) : `${assemblyCount(needed)} parmi ${listOf(awaited)}`

const replacingTexts: Texts['replacingTexts'] = {
  underWay: 'Un remplacement est en cours',
  needs: ({ awaited, needed }) =>
    `Il attend la connexion ${de(enoughOf(awaited, needed))}, pour ajouter une partie du nombre aléatoire. Personne n’a d’accord à donner.`,
  byItself:
    'Elle répond toute seule dès que la demande lui parvient. Si cela tarde, demandez à son équipe organisatrice d’ouvrir l’assemblée.',
  elsewhere: ({ assembly, awaited, needed }) =>
    `Un remplacement dans ${isolated(assembly)} attend la connexion ${de(enoughOf(awaited, needed))}.`,
  unheard: (name) => `${isolated(name)} a aussi perdu un membre, et le remplacera d’elle-même dès qu’elle l’apprendra.`,
  many: (names) => `Des remplacements sont en cours dans ${listOf(names)}.`,
  lost: 'Si elles ne reviennent pas',
  giveUp: 'Abandonner le remplacement',
  giveUpHelp:
    'Si elles sont perdues pour de bon, abandonnez le remplacement. Vous pourrez alors pourvoir le siège dans un tour mené sans elles. La vérification de ce tour le signalera.',
  confirmGiveUp: {
    title: 'Ne plus attendre ce remplacement ?',
    body: 'On pourrait vous soupçonner d’avoir vu qui serait tiré au sort et de ne pas en avoir voulu. Ne le faites que s’il ne peut pas aboutir.',
  },
  givenUp: 'Vous avez abandonné un remplacement',
  afterGivingUp: ({ awaited }) =>
    `Pourvoyez le siège dans un tour, en choisissant sous « Plus d’options » de continuer sans ${listOf(awaited)}. Si elles reviennent en nombre suffisant d’ici là, le remplacement sera tout de même tiré au sort.`,
  fill: 'Aller au tour',
}

const namesOf = (list: Parameters<Texts['resultTexts']['replaced']>[0]['left']): string =>
  listOf(list.map(({ name, email, id }) => name ?? email ?? id ?? words.someone))

const resultTexts: Texts['resultTexts'] = {
  title: (name) => `Qui siège dans ${isolated(name)}`,
  none: 'Personne n’a encore été tiré au sort.',
  toRound: 'Aller au tour',
  witness:
    'Un témoin n’a pas de sièges. Il garde sa propre copie du procès-verbal, que les autres peuvent comparer à la leur.',
  waiting: 'Collecte des noms…',
  members: (count) => counted(count, 'personne siège', 'personnes siègent'),
  origin: ({ from, since }, { shares, number }) => {
    const source =
      from.length > 0 ? `Vient ${de(listOf(from))}` : shares.length > 0 ? 'Vient de la liste de cette assemblée' : ''
    return [source, since < number ? `Siège depuis le tour ${since}` : ''].filter(Boolean).join(' · ')
  },
  awaitingNames: (names) =>
    `Des noms doivent encore arriver ${de(listOf(names))}. Ils apparaîtront ici dès que cette assemblée sera en ligne.`,
  download: 'Télécharger au format tableur',
  print: 'Imprimer',
  replace: 'Remplacer',
  vacate: 'Libérer le siège',
  confirmLeaving: (name, canReplace) => ({
    title: `${isolated(name)} a refusé ou quitté son siège ?`,
    body: `Cette personne renonce, pour le reste du mandat, à ce siège et à ceux qu’elle occupe plus haut par cette assemblée. ${canReplace ? 'Une autre est tirée au sort, et tous les autres sièges restent inchangés.' : 'Il faudra un tour pour pourvoir le siège.'} C’est irréversible.`,
  }),
  vacated: (name) => `Le siège ${de(isolated(name))} est vacant.`,
  gone: 'Ont renoncé à leur siège',
  fill: 'Pourvoir les sièges vacants dans un tour',
  olderTerm:
    'Ce mandat a été tiré au sort avec une ancienne version du programme, où une assemblée ne peut pas remplacer seule un membre. Libérez le siège, puis pourvoyez-le dans un tour, auquel chaque assemblée donne son accord.',
  vacantBelow: (names) =>
    `Un siège obtenu par ${listOf(names)} est pourvu automatiquement, dès que le membre y a été remplacé.`,
  replaceAll: 'Tirer au sort les sièges vacants',
  replacement: 'Remplacement',
  replacements: 'Remplacements',
  replaced: ({ left, joined }) => {
    const drawn = joined.length > 0 ? `Tirage : ${namesOf(joined)}.` : 'Il ne restait personne à tirer au sort.'
    return left.length > 0 ? `Départ : ${namesOf(left)}. ${drawn}` : drawn
  },
  about: 'À propos de ce tirage',
  facts: {
    round: 'Tour',
    population: 'Tirage parmi',
    odds: 'Chance de siéger',
    until: 'Fin du mandat',
    code: 'Code du résultat',
    fingerprint: 'Empreinte du procès-verbal',
  },
  codeMeans:
    'Toutes les assemblées du tour affichent le même code du résultat. L’empreinte change à chaque remplacement : une copie du procès-verbal qui en montre une autre est donc plus ancienne, ou incomplète.',
}

const roundTexts: Texts['roundTexts'] = {
  title: 'Tour',
  none: 'Un tour tire au sort toutes les assemblées de la fédération à la fois. Il n’y en a pas encore eu.',
  name: ({ number, purpose, byLot }) =>
    ({
      draw: `Tour ${number} : tirage complet`,
      fill: `Tour ${number} : sièges vacants à pourvoir`,
      rotate: `Tour ${number} : renouvellement partiel${byLot ? ' par tirage au sort' : ''}`,
    })[purpose],
  stagesLabel: 'Étapes du tour',
  stages: { enrolling: 'Accord', planning: 'Plan', locking: 'Contrôle', revealing: 'Tirage', drawn: 'Fini' },
  phases: {
    enrolling: 'Accords attendus',
    planning: 'Calcul du plan',
    locking: 'Contrôle en cours',
    revealing: 'Tirage en cours',
    drawn: 'Tiré au sort',
    abandoned: 'Abandonné',
    replaced: 'Remplacé',
    overridden: 'Quitté manuellement',
  },
  standing: {
    enrolling: 'Chaque assemblée doit donner son accord avant tout tirage.',
    planning: 'Tout le monde a donné son accord. La façon de donner sa part à chaque groupe est en cours de calcul.',
    locking: 'Les assemblées qui produisent le nombre aléatoire contrôlent le plan.',
    revealing: 'Le résultat est désormais fixé. Les parties du nombre aléatoire sont en train d’être réunies.',
    drawn: 'Le tirage est terminé.',
  },
  ended: {
    abandoned: (by) => `Ce tour a été abandonné par ${listOf(by)}.`,
    replaced: () => 'Ce tour a été abandonné par la majorité des assemblées qui produisent le nombre aléatoire.',
    overridden: () => 'Vous avez quitté ce tour manuellement.',
  },
  wasWaiting: (names) => `Il attendait ${listOf(names)}.`,
  startAnother: 'Vous pouvez en lancer un autre ci-dessous.',
  asking: (convener) => `${isolated(convener)} a lancé ce tour. Il attend votre accord.`,
  askingAgain:
    'Vous avez donné votre accord à ce tour, mais un fait nouveau est apparu depuis. Rien ne sera tiré au sort sans un nouvel accord de votre part.',
  whatItDoes: 'Ce que fait ce tour',
  seeResult: 'Voir qui a été tiré au sort',
  planningHere: 'Cet appareil calcule le plan…',
  awaited: (count) => counted(count, 'assemblée attendue', 'assemblées attendues'),
  remedy: (reached) =>
    reached === 'enrolling'
      ? 'Demandez à son équipe organisatrice d’ouvrir sa page Tour et de donner son accord.'
      : 'Cela se fait tout seul quand elle est en ligne. Si cela tarde, demandez à son équipe organisatrice de consulter sa page Tour.',
  stayOnline: {
    laptop: 'Laissez cet ordinateur allumé et en ligne, sans mise en veille. Vous pouvez fermer cette page.',
    browser: 'Gardez cette page ouverte. Si le téléphone se met en veille, le tour reprendra à votre retour.',
  },
  absent: 'Si une assemblée ne revient pas',
  absentHelp: {
    wait: (needed) =>
      `Il n’y a rien à faire. Il suffit de ${formatNumber(needed)} des assemblées qui produisent le nombre aléatoire pour terminer le tirage, avec le même résultat.`,
    ask: 'Ce sont les assemblées qui produisent le nombre aléatoire qui décident d’abandonner ce tour ou non. Adressez-vous à leurs équipes organisatrices.',
    giveUp: 'Abandonnez ce tour et lancez-en un autre sans elle. La tentative reste consignée.',
    together: (needed) =>
      `À ce stade, il doit être abandonné par ${formatNumber(needed)} des assemblées qui produisent le nombre aléatoire.`,
  },
  abandon: 'Abandonner ce tour',
  confirmAbandon: {
    title: 'Arrêter ce tour pour tout le monde ?',
    body: 'Un tour abandonné ne tire personne au sort. La tentative reste consignée, et un nouveau tour peut être lancé.',
  },
  override: 'Quitter ce tour manuellement',
  overrideHelp:
    'Si les autres assemblées sont perdues pour de bon, vous pouvez libérer celle-ci. Chaque vérification ultérieure le signalera.',
  confirmOverride: {
    title: 'Quitter ce tour manuellement ?',
    body: 'On pourrait vous soupçonner d’avoir vu le résultat et de ne pas en avoir voulu. Ne le faites que si le tour ne peut pas aboutir.',
  },
}

const awaitedTexts: Texts['awaitedTexts'] = {
  away: 'Demandez à son équipe organisatrice de sortir de veille son ordinateur ou son téléphone, et d’ouvrir l’assemblée.',
  byFile: 'Ses nouvelles arrivent par fichier : rien ne se passe tant qu’aucun n’est envoyé.',
  toLinks: 'Voyez qui doit envoyer, sur la page Liens.',
}

const historyTexts: Texts['historyTexts'] = {
  title: 'Historique',
  lead: 'Tous les tours et toutes les tentatives, du plus récent au plus ancien.',
  account: (round) => {
    const { phase, isOver, convener, term, seated, newlySeated = 0, replacements = [], endedBy, awaited } = round
    const joined = replacements.reduce((sum, each) => sum + each.joined, 0)
    return [
      `Lancé par ${isolated(convener)} le ${formatDate(term.from)}.`,
      seated !== undefined &&
        `${counted(seated, 'personne a', 'personnes ont')} un siège ici à l’issue de ce tour, dont ${counted(newlySeated, 'nouvelle')}.`,
      replacements.length > 0 &&
        `${counted(replacements.length, 'remplacement a', 'remplacements ont')} suivi, donnant un siège à ${people(joined)}.`,
      endedBy.length > 0 && `Abandonné par ${listOf(endedBy)}.`,
      phase !== 'drawn' &&
        awaited.length > 0 &&
        (isOver ? `Il a pris fin sans réponse ${de(listOf(awaited))}.` : `Il attend ${listOf(awaited)}.`),
    ]
      .filter(Boolean)
      .join(' ')
  },
  passedOver: 'Laissé de côté',
  totals: 'Sièges sur l’ensemble des tours',
}

const sheetTexts: Texts['sheetTexts'] = {
  title: 'Tirer au sort depuis un tableur',
  lead: 'Pour une seule équipe organisatrice, qui a tout le monde dans un fichier. Le fichier reste sur cet appareil.',
  setUp: 'Vos fichiers',
  mode: 'Quel type de tirage ?',
  modes: {
    open: {
      label: 'Tirer au sort maintenant',
      hint: 'Avec les mêmes fichiers et la même graine, tout le monde obtient le même résultat.',
    },
    seal: {
      label: 'Sceller un tirage public',
      hint: 'Figez d’abord la liste, et lancez les dés plus tard. Tout le monde peut vérifier.',
    },
    sealed: { label: 'Faire le tirage scellé', hint: 'Vous avez le fichier scellé, et les dés ont été lancés.' },
    refill: {
      label: 'Remplacer des personnes d’un tirage scellé',
      hint: 'Pourvoyez les sièges vacants ou renouvelez-en une partie, avec un nouveau sceau et un nouveau lancer de dés.',
    },
    monitor: {
      label: 'Vérifier les objectifs, comme observateur',
      hint: 'L’équipe organisatrice vous a remis le fichier scellé privé.',
    },
  },
  members: {
    label: 'Fichier des membres',
    hint: 'Une ligne par personne, avec une colonne pour son groupe s’il y en a plusieurs.',
  },
  seats: {
    label: 'Sièges',
    hint: 'Le nombre de personnes à tirer au sort par assemblée, sauf si le fichier ci-dessous le précise.',
  },
  graph: {
    label: 'Fichier des assemblées (facultatif)',
    hint: 'Pour fédérer les groupes : les colonnes assembly (assemblée), parent (assemblée commune) et seats (sièges).',
    drop: 'Se passer du fichier des assemblées',
  },
  template: {
    blank: 'En télécharger un modèle',
    filled: 'Télécharger un modèle avec ces groupes',
    fileName: 'assemblies',
    joint: 'Assemblée commune',
    groups: ['Nord', 'Sud'],
  },
  unlinked: (count) =>
    `Votre fichier répartit les personnes en ${counted(count, 'groupe')}, et chacun a sa propre assemblée. Pour ajouter une assemblée commune au-dessus, téléchargez le modèle, vérifiez ses noms et ses sièges, puis donnez-le comme fichier des assemblées.`,
  asOne: 'Tirer une seule assemblée parmi tout le monde',
  blocked: 'Indiquez si ces lignes désignent une personne ou plusieurs. Vous pourrez ensuite tirer au sort.',
  lastKept: 'Votre dernier tirage est conservé jusqu’au suivant, ou jusqu’à la fermeture de cette page.',
  withContacts: 'Imprimer aussi les coordonnées',
  showLast: 'Afficher le dernier tirage',
  needsSeats: 'Indiquez maintenant le nombre de sièges, ou donnez un fichier des assemblées.',
  sealedFile: 'Fichier scellé',
  transcript: { label: 'Son procès-verbal', hint: 'Le plus récent, si des personnes ont déjà été remplacées.' },
  renew: {
    label: 'Renouvellement partiel',
    hint: 'Une partie de tous les sièges est de nouveau tirée au sort. Le hasard décide des départs : les chances restent donc égales.',
  },
  parts: { '': 'Non : seulement les sièges vacants', '1/4': 'Un quart', '1/3': 'Un tiers', '1/2': 'La moitié' },
  whoLeaves: 'Qui renonce à son siège ?',
  check: 'Vérifiez ce qui a été lu',
  assemblies: 'Assemblées',
  seed: {
    label: 'Graine',
    hint: 'Quelque chose que personne ne peut choisir, par exemple vingt dés lancés devant tout le monde.',
  },
  draw: 'Tirer au sort',
  planning: 'Calcul d’un tirage équitable…',
  seedDue: (due) => `Le sceau prévoit ${due}. Saisissez les nombres, séparés par des espaces.`,
  seedKind: 'D’où viendra la graine ?',
  seedKinds: {
    dice: { label: 'Des dés', hint: 'Lancés l’un après l’autre, devant tout le monde.' },
    numbers: { label: 'Une loterie publique', hint: 'Les numéros principaux d’un tirage encore à venir.' },
    text: {
      label: 'Un texte libre',
      hint: 'Moins sûr : la vérification signalera que vous auriez pu essayer plusieurs graphies.',
    },
  },
  dice: { label: 'Nombre de dés', hint: 'Huit ou plus.' },
  numbers: { count: 'Combien de numéros', least: 'Plus petit numéro possible', most: 'Plus grand numéro possible' },
  source: {
    dice: { label: 'Où ils seront lancés', hint: 'Par exemple : la réunion publique à la salle des fêtes.' },
    numbers: { label: 'Quelle loterie', hint: 'Son nom, et l’endroit où ses résultats sont publiés.' },
  },
  at: { label: 'Quand', hint: 'Dans le fuseau horaire de cet appareil.' },
  seal: 'Sceller la liste',
  fileName: 'draw',
  sealedName: (fill) => (fill === 0 ? 'draw-sealed.json' : `draw-sealed-fill-${fill}.json`),
  sealAgain: 'L’abandonner et sceller de nouveau',
  keep: '1. Gardez le fichier scellé',
  keepHow: 'Il nomme vos membres : ne le diffusez pas. Sans lui, ce tirage ne peut pas avoir lieu.',
  downloadSealed: 'Télécharger le fichier scellé',
  announce: '2. Annoncez l’empreinte',
  announceHow: 'Publiez ceci avant que la graine soit connue, à un endroit où la date apparaît.',
  announcement: 'Annonce',
  fingerprint: 'Empreinte du sceau',
  transcriptCode: 'Empreinte du procès-verbal',
  thenDraw: '3. Tirez au sort, maintenant ou plus tard',
  result: 'Le tirage',
  drawnFrom: (drawn, population, odds) =>
    `${counted(drawn, 'personne tirée', 'personnes tirées')} au sort parmi ${people(population)}. Chance de siéger : ${odds}.`,
  back: 'Faire un autre tirage',
}

const panelTexts: Texts['panelTexts'] = {
  targets: {
    label: 'Fichier des objectifs (facultatif)',
    hint: 'Pour équilibrer un panel selon l’âge, le genre, etc. : les colonnes feature (critère), value (valeur), min et max.',
    drop: 'Se passer d’objectifs',
  },
  more: 'Foyers, et personnes qui ont accepté',
  households: 'Au plus une personne par foyer',
  householdColumns: 'Quelles colonnes, ensemble, désignent un foyer ?',
  needsColumns: 'Cochez les colonnes de l’adresse pour continuer.',
  accepted: {
    label: 'Ont déjà accepté (facultatif)',
    hint: 'Les personnes qui gardent leur siège, avec les mêmes colonnes. Indiquez la taille du panel entier sous « Sièges ».',
    drop: 'Se passer des personnes qui ont accepté',
  },
  newTargets: {
    label: 'Nouveaux objectifs (facultatif)',
    hint: 'Seulement si les objectifs ne peuvent plus être atteints. La vérification d’un tirage scellé signalera qu’ils ont changé.',
    drop: 'Garder les objectifs d’origine',
  },
  featuresRead: (names) => `Il y a des objectifs pour ${listOf(names)}.`,
  chances: 'Voir d’abord les chances',
  chancesLead:
    'Les objectifs rendent les chances inégales. Le tirage relève la plus faible autant que possible, puis la suivante, et ainsi de suite.',
  workOut: 'Calculer les chances',
  planning: 'Recherche des chances les plus équitables. Un grand vivier peut demander une minute ou plus…',
  sealedChances: 'Les objectifs et les chances qui ont été scellés',
  sideBySide: 'Objectif, vivier et panel',
  key: 'La barre grise montre la part dans le vivier, la barre colorée la part dans le panel. Les repères marquent l’objectif.',
  target: 'Objectif',
  pool: 'Vivier',
  panel: 'Panel',
  meanPanel: 'Panel moyen',
  range: (min, max) => (min === max ? formatNumber(min) : `${formatNumber(min)}–${formatNumber(max)}`),
  part: (count, all) => `${formatNumber(Math.round(10 * count) / 10)} (${formatPercent(count / all)})`,
  spread: 'La répartition des chances',
  lowest: (chance, never, isFairest) =>
    `${never > 0 ? `${counted(never, 'personne n’a', 'personnes n’ont')} aucune chance. Chance la plus faible parmi les autres` : 'Chance la plus faible'} : ${chance}.${isFairest ? ' Aucune loterie qui atteint les objectifs ne donne des chances plus équitables.' : ''}`,
  chance: 'Chance de siéger',
  people: 'Personnes',
  never: 'Qui n’a aucune chance',
  certain: 'Qui sera forcément tiré au sort',
  person: 'Personne',
  row: 'Ligne',
  drawn: (seats, pool) => `Un panel de ${counted(seats, 'membre')}, tiré au sort parmi ${people(pool)}.`,
  downloadSelected: 'Télécharger les personnes retenues',
  downloadRemaining: 'Télécharger les personnes restantes',
  members: 'Le panel',
  isNew: 'Nouveau',
  figures: 'Objectifs et chances',
  replace: 'Si une personne refuse',
  replaceLater:
    'Téléchargez les deux fichiers maintenant. Plus tard, donnez les personnes restantes comme fichier des membres, et les personnes retenues, sans celles qui ont refusé, sous « Ont déjà accepté ».',
  replaceSealed:
    'Gardez le fichier scellé et le procès-verbal. Plus tard, choisissez « Remplacer des personnes d’un tirage scellé » sur cette page.',
  replaceNow: 'Remplacer des personnes maintenant',
  newSeed: { label: 'Nouvelle graine', hint: 'Relancez les dés.' },
  drawReplacements: 'Tirer au sort les remplacements',
  monitor: 'Vérifier le tirage et ses objectifs',
  monitorFailed: (reason) => `La vérification a échoué. ${reason}`,
}

const termsTexts: Texts['termsTexts'] = {
  effects: {
    draw: 'Tous les sièges sont de nouveau tirés au sort.',
    fill: 'Seuls les sièges vacants sont tirés au sort.',
    rotate: 'Les personnes qui siègent depuis le plus longtemps cèdent leur place, et leurs sièges sont tirés au sort.',
  },
  byLot: (part) => `Environ ${part} des membres, désignés par le sort, cèdent leur place à de nouveaux.`,
  scope: (assemblies, until) =>
    `Le tour concerne ${assemblyCount(assemblies)}, pour un mandat qui prend fin le ${formatDate(until)}.`,
  equalChances: 'Tout le monde a la même chance.',
  roughChances: 'Les chances peuvent n’être qu’à peu près égales.',
  floors: {
    all: 'Chaque groupe obtient au moins sa part des sièges, arrondie vers le bas.',
    'minus-one': 'Un groupe peut obtenir un siège de moins que sa part.',
    none: 'Un groupe peut obtenir moins de sièges que sa part.',
  },
  without: (names) => `Il se déroule sans ${listOf(names)}.`,
  final: 'Une fois le plan contrôlé, le résultat est fixé, et personne ne peut en demander un autre.',
  changes: 'Changements depuis le dernier tour que vous avez accepté',
  keepers: 'À qui vous confiez le tirage',
  keepersAre:
    'Un nombre aléatoire décide qui est tiré au sort. Chaque assemblée ci-dessous y ajoute une partie secrète. Ce nombre s’appelle la graine, et elles en sont les gardiens.',
  ourselves: 'Cette assemblée',
  notLinked: 'Sans lien avec vous',
  linked: 'Liée à vous',
  knownThrough: (chain) => `Connue par ${chain.map(isolated).join(', puis ')}`,
  witness: 'Un témoin, sans membres ni sièges.',
  alsoRuns: (names) => `Le même programme gère aussi ${listOf(names)}.`,
  ourPeople: 'Vos membres',
  entersNobody: 'Vous ne faites participer aucun membre qui vous soit propre.',
  enters: (count) => `Vous faites participer ${people(count)}, avec des codes à la place des noms.`,
  sendsNames: (to, count) =>
    `${isolated(to)} pourrait recevoir le nom et les coordonnées de ${formatNumber(count)} d’entre elles au plus : celles qui y obtiennent un siège.`,
  sendsNoNames: 'Aucun nom ni aucune coordonnée n’est transmis à une autre assemblée.',
  alsoEntered: (by, count) => `${isolated(by)} fait aussi participer ${formatNumber(count)} d’entre elles.`,
}

const consentTexts: Texts['consentTexts'] = {
  weigh: 'Avant de donner votre accord',
  whyAgain: 'Pourquoi votre accord est redemandé',
  ifYouConsent: 'Si vous donnez votre accord',
  emptyRoster: 'Votre liste est vide : personne de chez vous ne participerait. Ajoutez d’abord vos membres.',
  consent: 'Je donne mon accord',
  decline: 'Refuser',
}

const conveneTexts: Texts['conveneTexts'] = {
  title: 'Lancer un tour',
  again: 'Recommencer',
  lead: (others) =>
    plural(others, {
      one: 'Cela vaut accord de votre part. L’autre assemblée sera invitée à donner le sien.',
      other: 'Cela vaut accord de votre part. Les # autres assemblées seront invitées à donner le leur.',
    }),
  leadAlone: 'Cette assemblée n’a aucun lien : elle est donc tirée au sort seule, et tout de suite.',
  leadWithout: 'Cette assemblée continue sans les autres : elle est donc tirée au sort seule, et tout de suite.',
  submit: 'Lancer le tour',
  waiting: 'Lancement…',
  purpose: 'Que faut-il tirer au sort ?',
  purposes: {
    fill: {
      label: 'Seulement les sièges vacants',
      hint: 'Les personnes qui siègent restent, sauf si elles ont quitté une liste ou sont nommées ci-dessous. Les nouvelles assemblées reçoivent aussi leurs membres.',
    },
    rotate: {
      label: 'Une partie des sièges',
      hint: 'Un renouvellement partiel : des membres cèdent leur place à de nouveaux.',
    },
    draw: { label: 'Tous les sièges', hint: 'Pour un nouveau mandat.' },
  },
  whoLeaves: 'Qui cède sa place ?',
  leavers: (doOverlap) => ({
    lot: {
      label: doOverlap ? 'Le sort en décide (recommandé, car vos groupes se chevauchent)' : 'Le sort en décide',
      hint: 'Des chances égales le restent, mais personne ne sait à l’avance quand viendra son départ.',
    },
    longest: {
      label: 'Les personnes qui siègent depuis le plus longtemps',
      hint: 'Les membres savent quand ils partiront, mais si des personnes appartiennent à plusieurs groupes, certaines ont plus de chances que d’autres.',
    },
  }),
  noLot:
    'Les personnes qui siègent depuis le plus longtemps cèdent leur place. Ce mandat a été tiré au sort avec une ancienne version du programme, qui ne sait pas désigner les départs par le sort.',
  rotate: 'Sièges à renouveler dans chaque assemblée',
  parts: { '1/3': 'Un tiers', '1/4': 'Un quart', '1/2': 'La moitié', '1': 'Un siège' },
  days: { label: 'Durée du mandat, en jours' },
  newTerm: { label: 'Nouvelle durée du mandat, en jours', hint: 'Laissez vide pour garder sa date de fin.' },
  more: 'Plus d’options',
  floors: {
    label: 'La promesse faite à chaque groupe',
    hint: 'Ne l’affaiblissez que si un tour s’est arrêté et l’a demandé.',
  },
  floorLevels: {
    all: 'Sa part, arrondie vers le bas',
    'minus-one': 'Au pire un siège de moins',
    none: 'Sa part en moyenne seulement',
  },
  leaveOut: 'Continuer sans',
  wasAwaited: 'Le dernier tour l’attendait.',
  chooseKeepers: 'Choisir qui produit le nombre aléatoire',
  keepers: 'Gardiens',
  keepersHelp:
    'Choisissez des assemblées gérées par des personnes différentes et souvent en ligne : trois ou plus si possible, et 15 au plus. Les autres équipes organisatrices sauront que vous les avez choisies.',
  usualKeepers: 'Revenir aux gardiens habituels',
  drawsNobodyFor: (names) => `Ce tour ne tire personne au sort pour ${listOf(names)}.`,
  absence: {
    draw: 'Personne ne siégerait dans une autre assemblée par leur intermédiaire.',
    older: 'Ce mandat dépend d’un ancien programme : personne ne peut donc garder un siège par leur intermédiaire.',
    kept: 'Leurs membres gardent leurs sièges, sur place et plus haut.',
    mostKept: 'Leurs membres gardent leurs sièges, sur place et plus haut, sauf les personnes nommées ci-dessous.',
  },
  changesNothing:
    'Aucun siège n’est vacant : ce tour ne tirerait personne au sort. Il ne ferait que prendre en compte les modifications des listes.',
  changesOnlyTerm:
    'Aucun siège n’est vacant : ce tour ne tirerait personne au sort. Il ne ferait que fixer une nouvelle fin de mandat et prendre en compte les modifications des listes.',
}

const signUpTexts: Texts['signUpTexts'] = {
  title: 'Permettre aux gens de s’inscrire',
  lead: 'Chaque personne remplit un formulaire sur son téléphone, et vous approuvez chaque inscription. Cela ne fonctionne que tant que ce programme est en marche.',
  onlyLaptop:
    'Pour un formulaire d’inscription, cette assemblée doit fonctionner sur un ordinateur. Ici, vous pouvez ajouter les personnes vous-même.',
  open: 'Ouvrir les inscriptions',
  close: 'Fermer les inscriptions',
  opening:
    'Les autres appareils de ce réseau pourront alors charger le formulaire et la page pour téléphones, mais jamais ces écrans.',
  isOpen: 'Les inscriptions sont ouvertes.',
  isClosed: 'Les inscriptions sont fermées. Le même lien fonctionnera de nouveau quand vous les ouvrirez.',
  notServed: 'Les inscriptions sont ouvertes, mais cet ordinateur ne montre pas le formulaire aux autres appareils.',
  serve: 'Le montrer aux autres appareils',
  noNetwork:
    'Cet ordinateur n’est sur aucun réseau : il n’y a donc pas de lien. Connectez-le au Wi-Fi que les gens utiliseront.',
  network: 'Quelle adresse de cet ordinateur',
  link: 'Lien d’inscription',
  qr: 'Code QR du lien d’inscription',
  nearby:
    'Le lien ne fonctionne que sur le Wi-Fi de cet ordinateur. Si son adresse y change, imprimez une nouvelle affiche.',
  posterLanguage: 'Langue de l’affiche',
  poster: 'Imprimer l’affiche',
  look: 'Voir le formulaire',
  edit: 'Modifier le formulaire',
  intro: {
    label: 'Introduction',
    hint: 'Pour le formulaire et l’affiche. Si elle est vide, ils expliquent le tirage en deux phrases.',
  },
  organiser: {
    label: 'Qui vous êtes, et comment vous joindre',
    hint: 'Figure sur le formulaire, l’affiche et les lettres.',
  },
  asksAddress: 'Demander une adresse postale',
  question: (number) => `Question ${formatNumber(number)}`,
  label: 'Votre question',
  choices: { label: 'Réponses proposées', hint: 'Une par ligne. S’il n’y en a aucune, la réponse est libre.' },
  required: 'Réponse obligatoire',
  addQuestion: 'Ajouter une question',
  removeQuestion: 'Supprimer la question',
  save: 'Enregistrer le formulaire',
  saved: 'Le formulaire est enregistré.',
  newLink: 'Créer un nouveau lien',
  confirmNewLink: {
    title: 'Créer un nouveau lien ?',
    body: 'L’ancien lien ne fonctionnera plus, ni les affiches où il figure.',
  },
}

const erasedUntold = 'Les informations envoyées sont effacées. Personne n’est prévenu.'

const queueTexts: Texts['queueTexts'] = {
  title: (count) => plural(count, { one: '# inscription vous attend', other: '# inscriptions vous attendent' }),
  lead: 'Personne ne peut être tiré au sort sans votre approbation. N’importe qui peut saisir n’importe quel nom : vérifiez en cas de doute.',
  date: (day) => `Inscription du ${formatDate(day)}`,
  double: 'Doublon probable',
  likeMember: {
    email: (name) => `A la même boîte e-mail que ${isolated(name)}, qui est sur la liste.`,
    phone: (name) => `A le même numéro de téléphone que ${isolated(name)}, qui est sur la liste.`,
    name: (name) => `A le même nom que ${isolated(name)}, qui est sur la liste.`,
  },
  likeEntry: {
    email: (name) => `A la même boîte e-mail que ${isolated(name)}, qui attend aussi.`,
    phone: (name) => `A le même numéro de téléphone que ${isolated(name)}, qui attend aussi.`,
    name: (name) => `A le même nom que ${isolated(name)}, qui attend aussi.`,
  },
  approve: 'Approuver',
  confirmDouble: (name) => ({
    title: `Approuver ${isolated(name)} ?`,
    body: 'Une personne qui est deux fois sur la liste a deux chances au tirage. N’approuvez qu’une fois la même personne.',
  }),
  reject: 'Rejeter',
  confirmReject: (name) => ({ title: `Rejeter l’inscription ${de(isolated(name))} ?`, body: erasedUntold }),
  rejected: (count) =>
    plural(count, { one: '# inscription a été effacée.', other: '# inscriptions ont été effacées.' }),
  approveAll: (count) => `Approuver ${counted(count, 'inscription')} sans doublon probable`,
  rejectAll: 'Tout rejeter',
  confirmRejectAll: (count) => ({ title: `Rejeter ${counted(count, 'inscription')} ?`, body: erasedUntold }),
}

const mergeTexts: Texts['mergeTexts'] = {
  label: 'Ce que fait ce fichier',
  ways: {
    replace: {
      label: 'Il remplace la liste',
      hint: 'Les personnes qui n’y sont pas sont retirées, sauf celles qui se sont inscrites elles-mêmes.',
    },
    add: { label: 'Il complète la liste', hint: 'Personne n’est retiré.' },
  },
  accept: 'Ajouter ces personnes',
  kept: (names) =>
    `Personnes absentes de ce fichier, mais gardées parce qu’elles se sont inscrites : ${listOf(names)}.`,
  drop: 'Retirer aussi les personnes qui se sont inscrites et ne sont pas dans ce fichier',
}

const answerTexts: Texts['answerTexts'] = {
  statuses: {
    'to-contact': { label: 'À contacter', hint: 'Cette personne n’a pas encore été prévenue.' },
    contacted: { label: 'Contact pris', hint: 'Vous attendez sa réponse.' },
    accepted: { label: 'A accepté', hint: 'Elle prend le siège.' },
    declined: { label: 'A refusé', hint: 'Elle renonce au siège, et une autre personne est tirée au sort.' },
  },
  answer: 'Statut',
  status: 'Où en êtes-vous ?',
  named: 'Cette personne accepte d’être nommée dans l’avis public',
  mayBeNamed: 'Nom publiable',
  note: { label: 'Note', hint: 'Elle reste sur cet appareil.' },
  save: 'Enregistrer',
  decline: 'Refuser le siège',
  saved: 'Enregistré.',
  isNew: 'Nouveau',
  left: 'Départs',
  above: (assembly) => `Nos membres dans ${isolated(assembly)}`,
  noneAbove: 'Aucun de nos membres n’y siège.',
  withContacts: 'Imprimer aussi les coordonnées, les statuts et les notes',
  unnamed: 'Nom inconnu',
}

const messageTexts: Texts['messageTexts'] = {
  title: 'Prévenir les personnes tirées au sort',
  lead: 'Écrivez à chacune depuis la liste, ou à plusieurs à la fois ici. C’est vous qui envoyez tout.',
  who: 'À qui',
  toContact: (count) => `Les personnes encore à contacter (${formatNumber(count)})`,
  everyone: (count) => `Toutes les personnes qui siègent (${formatNumber(count)})`,
  letters: 'Imprimer les lettres',
  merge: 'Télécharger les messages pour un publipostage',
  nobody: 'Il n’y a personne à qui écrire.',
  unaddressed: (names) =>
    `Aucune adresse postale n’est connue pour ${listOf(names)}. Écrivez-la à la main sur la lettre, ou regardez sous « Modifier le message ».`,
  markAll: (count) =>
    plural(count, { one: 'Marquer # personne comme contactée', other: 'Marquer # personnes comme contactées' }),
  write: 'Écrire',
  links: { mail: 'E-mail', sms: 'SMS', chat: 'WhatsApp' },
  text: 'Message',
  letter: 'Imprimer une lettre',
  mark: 'Noter le contact pris',
  unpublished: 'Publiez d’abord l’avis : le message aura alors un lien et un code QR au lieu du simple reçu.',
  edit: 'Modifier le message',
  editLead:
    'Tant que vous ne le modifiez pas, les personnes qui se sont inscrites le reçoivent dans leur langue. Les mots entre accolades sont complétés pour chaque personne, et une ligne est omise quand il n’y a rien à y mettre.',
  subject: 'Objet',
  body: 'Texte',
  address: {
    label: 'Adresse postale sur les lettres',
    hint: 'Composée des colonnes de votre liste, chacune entre accolades.',
  },
  placeholders: {
    name: 'Son nom',
    email: 'Son adresse e-mail',
    phone: 'Son numéro de téléphone',
    assembly: 'Cette assemblée',
    until: 'La fin du mandat',
    above: 'Les assemblées communes où la personne siège aussi',
    organiser: 'Vous, comme sur le formulaire d’inscription',
    receipt: 'Son reçu, sous forme de lien une fois l’avis publié',
  },
  columns: 'Colonnes de votre liste',
  save: 'Enregistrer le message',
  reset: 'Revenir au message habituel',
  confirmReset: { title: 'Revenir au message habituel ?', body: 'Votre objet et votre texte seront effacés.' },
}

const formTexts: Texts['formTexts'] = {
  title: (assembly) => `S’inscrire pour ${isolated(assembly)}`,
  lead: 'Ses membres sont tirés au sort parmi les personnes inscrites. Si votre nom est tiré, vous pourrez encore dire non.',
  language: 'Langue',
  name: 'Votre nom',
  contact: 'Comment vous joindre ? Un seul moyen suffit.',
  email: 'Adresse e-mail',
  phone: 'Numéro de téléphone',
  address: 'Adresse postale',
  optional: (question) => `${isolated(question)} (facultatif)`,
  choose: 'Choisissez une réponse',
  privacy: 'Ce qui est conservé, et qui peut le voir',
  kept: 'Ce que vous saisissez ici est conservé sur l’ordinateur de l’équipe organisatrice, avec la date du jour et votre langue. Cette équipe peut tout voir.',
  passedOn:
    'Si votre nom est aussi tiré pour une assemblée commune, son équipe organisatrice reçoit votre nom, votre adresse e-mail et votre numéro de téléphone, mais ni votre adresse postale ni vos autres réponses.',
  recognised:
    'Une autre assemblée du même tirage peut découvrir que vous participez, si elle connaît votre adresse e-mail ou votre numéro de téléphone.',
  published: 'Le tirage est publié sans les noms. Le vôtre ne sera rendu public que si vous l’acceptez plus tard.',
  erased: 'Vous pouvez à tout moment demander à l’équipe organisatrice d’effacer vos données.',
  unencrypted:
    'Cette page n’est pas chiffrée : d’autres personnes sur le même réseau pourraient lire ce que vous envoyez.',
  organiser: (organiser) => `Organisation : ${isolated(organiser)}`,
  submit: 'M’inscrire',
  correct: 'Votre inscription n’est pas encore faite. Merci de corriger ce qui est signalé ci-dessous.',
  faults: {
    missing: 'Merci de remplir ce champ.',
    noContact: 'Merci d’indiquer au moins un moyen de vous joindre.',
    notEmail: 'Cette adresse e-mail est incomplète. Corrigez-la ou laissez le champ vide.',
    notPhone: 'Ce numéro de téléphone est incomplet. Corrigez-le ou laissez le champ vide.',
    notOffered: 'Merci de choisir l’une de ces réponses.',
  },
  tooLong: (limit) => `Merci de ne pas dépasser ${formatNumber(limit)} caractères.`,
  busy: 'Votre inscription n’est pas encore faite, car beaucoup de formulaires viennent d’être envoyés. Merci de la renvoyer dans dix minutes.',
  failed:
    'Votre inscription n’est pas encore faite, car elle n’a pas pu être enregistrée. Merci de la renvoyer plus tard, ou de prévenir l’équipe organisatrice.',
  thanks: 'Merci',
  sent: 'L’équipe organisatrice va examiner votre inscription. Si votre nom est tiré au sort, elle vous contactera. Inutile de renvoyer le formulaire.',
  another: 'Inscrire une autre personne',
  back: 'Retour au formulaire',
  refusals: {
    closed: { title: 'Les inscriptions sont fermées', body: 'Demandez à l’équipe organisatrice si elles rouvriront.' },
    full: {
      title: 'Trop d’inscriptions sont en attente',
      body: 'Merci de réessayer plus tard, ou de prévenir l’équipe organisatrice.',
    },
    unknown: {
      title: 'Ce lien ne fonctionne pas',
      body: 'Vérifiez qu’il est complet, ou demandez-en un nouveau à l’équipe organisatrice.',
    },
    unavailable: { title: 'Le formulaire est indisponible pour le moment', body: 'Merci de réessayer plus tard.' },
    unreadable: {
      title: 'Votre envoi n’a pas pu être lu',
      body: 'Il était trop long ou incomplet : votre inscription n’est donc pas encore faite.',
    },
  },
}

const posterTexts: Texts['posterTexts'] = {
  title: 'Ayez votre mot à dire. Participez au tirage au sort.',
  lead: 'Les membres de cette assemblée sont tirés au sort parmi les personnes inscrites. Si votre nom est tiré, vous pourrez encore dire non.',
  scan: 'Scannez ceci avec l’appareil photo de votre téléphone',
  qr: 'Code QR du lien d’inscription',
  type: 'Ou saisissez ceci dans un navigateur :',
  nearby: 'Votre téléphone doit être sur le même Wi-Fi que l’ordinateur de l’équipe organisatrice.',
}

const letterTexts: Texts['letterTexts'] = {
  subject: 'Votre nom a été tiré au sort pour {assembly}',
  body: [
    'Bonjour {name},',
    'Votre nom a été tiré au sort pour siéger dans {assembly}. Le mandat court jusqu’au {until}.',
    'Votre nom a aussi été tiré au sort pour {above}.',
    'Merci de nous dire si vous acceptez, et si nous pouvons vous nommer publiquement. Si vous refusez, une autre personne sera tirée au sort à votre place.',
    'Votre reçu vous permet de vérifier le tirage vous-même. Gardez-le pour vous : {receipt}',
    'Bien cordialement,\n{assembly}\n{organiser}',
  ].join('\n\n'),
  title: (assembly) => `Lettres ${de(isolated(assembly))}`,
  qr: 'Code QR de votre reçu',
  scan: 'Scannez ceci pour vérifier le tirage.',
}

const { fields } = readingTexts

/** A field that is folded away, and where to find it. */
const folded = (label: string): string => `« ${label} » (sous « ${readingTexts.title} »)`
const withHeadings = quoted(readingTexts.header.yes)
const withoutHeadings = quoted(readingTexts.header.no)
const chooseRepeats = `choisissez « ${readingTexts.repeats.separate} » ou « ${readingTexts.repeats.merge} » dans ${folded(fields.repeats)}`
const onlyVacant = `« ${conveneTexts.purposes.fill.label} », sur la page Tour,`
const allSeats = quoted(conveneTexts.purposes.draw.label)
const seeRoundPage = 'La page Tour montre où en sont les choses.'
const nothingTaken = 'Rien n’en a été repris.'
const whereToPhone = `Indiquez deux lettres, comme FR ou SN, dans « ${fields.country} ».`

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

/** The values that are picked from a menu, and not typed. */
const optionChoices = {
  '--repeats merge': readingTexts.repeats.merge,
  '--repeats separate': readingTexts.repeats.separate,
  '--match-by email': readingTexts.matchBy[''],
  '--match-by phone': readingTexts.matchBy.phone,
}

const likelyReasons = {
  'seats-too-few': 'Une assemblée a trop peu de sièges.',
  'guarantee-unmet': 'Aucun plan trouvé ne tient la promesse faite à chaque groupe.',
  'invitation-refused': 'L’invitation a été refusée.',
  'link-cycle': 'Ce lien formerait une boucle.',
}

const recordKinds = {
  profile: 'profil',
  statement: 'attestation',
  charter: 'convocation',
  key: 'clé',
  enrolment: 'déclaration',
  plan: 'plan',
  lock: 'verrouillage',
  reveal: 'révélation',
  recovery: 'récupération',
  ending: 'clôture',
  cards: 'fiches',
  vacancy: 'vacance',
  request: 'demande',
  answer: 'réponse',
  waiver: 'renonciation',
}

const methodNames = {
  lottery: 'loterie',
  laminar: 'laminaire',
  'semi-laminar': 'semi-laminaire',
  priority: 'priorité',
  repeated: 'répétée',
}

const storedValues = { roster: 'liste des membres', key: 'clé', profile: 'profil' }

const methodNamed = (method: string): string => quoted(lookUp(methodNames, method))
const drawOrFill = (fill: number): string => (fill === 0 ? 'tirage' : `tirage complémentaire ${fill}`)
const inTable = (table: number): string => `Dans la table ${table} de la loterie`
const inHouseholds = (count?: number): string => (count === undefined ? '' : `, dans ${counted(count, 'foyer')}`)
const finePercent = (part: number): string => formatPercent(part, 4)

const messages: Messages = {
  verbatim: ({ text }) => text,
  noReason: 'aucune raison n’a été donnée',
  sentences: ({ items }) => items.join(' '),
  list: ({ items, more }) => allOf(more > 0 ? [...items, counted(more, 'autre')] : items),
  commas: ({ items }) => items.join(', '),
  quoted: ({ text }) => quoted(text),
  aside: ({ text, aside }) => `${text} (${aside})`,
  at: ({ where, text }) => `${where} : ${text}`,
  rows: ({ count, numbers }) => `${count === 1 ? 'ligne' : 'lignes'} ${numbers}`,
  atRow: ({ file, row }) => `${file}, ligne ${row}`,
  option: ({ flag, value }) => {
    const label = quoted(lookUp(optionLabels, flag))
    if (value === undefined) return label
    const choice = `${flag} ${value}`
    return `${Object.hasOwn(optionChoices, choice) ? quoted(lookUp(optionChoices, choice)) : value} (dans ${label})`
  },
  correctSpelling: 'Corrigez l’orthographe',
  correctIfItMeans: ({ near }) => `Corrigez s’il faut lire ${near}`,
  semicolons: ({ items }) => items.join(' ; '),
  theirReason: ({ code, message }) =>
    Object.hasOwn(likelyReasons, code) ? `${lookUp(likelyReasons, code)} En anglais : ${message}` : message,

  householdAsInvalid: 'La valeur de « as » doit être le nom d’une assemblée.',
  householdStopped: 'Le programme n’est pas en marche. Lancez d’abord « assembly start », puis réessayez.',
  householdWitnessHosts:
    'Un témoin n’héberge pas d’assemblée commune. Formez-la sur l’appareil de l’une des assemblées.',
  householdNameTaken: ({ name }) => `Une assemblée s’appelle déjà ${name}. Donnez un autre nom à l’assemblée commune.`,
  householdFormedBefore: ({ name, seats }) =>
    `${name} fonctionne déjà ici, avec ${seatCount(seats)}. Modifiez ce nombre dans ses propres réglages, ou choisissez un autre nom.`,
  householdAlreadyHere: ({ name }) => `${name} est déjà ici, et a été laissée telle quelle.`,
  householdElsewhere: ({ name }) =>
    `${name} est gérée par un autre programme : cette copie ne signe donc rien. Adressez-vous à l’équipe qui l’héberge.`,
  householdHostsNone: 'Aucune assemblée commune ne fonctionne ici : il n’y a rien à transférer.',
  householdNoHeir: ({ name }) =>
    `Personne ne pourrait encore reprendre ${name}. Une autre assemblée doit d’abord la rejoindre, avec un programme à jour.`,
  householdRoundOpen: ({ name }) =>
    `${name} ne peut pas être transférée pendant un tour. Terminez ou abandonnez le tour, puis réessayez.`,
  householdIsKeeper: ({ name }) =>
    `${name} contribue aux nombres aléatoires de ce mandat et doit donc rester où elle est. Refaites d’abord un tirage, où son hôte tiendra ce rôle à sa place.`,
  householdTooLarge: ({ name }) =>
    `Les enregistrements ${de(name)} sont trop nombreux pour un seul fichier : elle reste donc ici. Pour déplacer tout ce programme, utilisez une sauvegarde.`,
  householdPromised: ({ name, to }) =>
    `${name} a déjà été transférée à ${to}, et c’est irréversible. Une fois qu’elle l’aura reçue, celle-ci pourra la transférer à son tour.`,
  householdFileFaulty: `Ce fichier devrait transférer une assemblée commune, mais il est défectueux. ${nothingTaken}`,
  householdFileForeign: `Ce fichier transfère une assemblée qui n’est pas liée à celle-ci. ${nothingTaken}`,
  householdFileOld: ({ name }) =>
    `Ce fichier est périmé : ${name} a depuis été transférée à un autre hôte. ${nothingTaken}`,

  membersOnRoster: 'sur la liste',
  membersNobody: 'La liste ne contient personne : rien n’a été modifié. Ajoutez une ligne par personne.',
  membersTooMany: 'La liste compte trop de personnes',
  rosterTooManyCells: ({ limit }) =>
    `Une liste peut contenir ${formatNumber(limit)} cellules en plus des noms, adresses et identifiants, et celle-ci en a davantage. Supprimez les colonnes inutiles à vos lettres, puis réessayez. Rien n’a été modifié.`,
  rosterTooMuchText: ({ limit }) =>
    `Une liste peut contenir ${formatNumber(limit)} caractères, chaque en-tête comptant une fois par ligne, et celle-ci en a davantage. Raccourcissez les en-têtes ou supprimez des colonnes, puis réessayez. Rien n’a été modifié.`,
  membersRepeated: ({ member }) =>
    `${member} a le même identifiant ou la même adresse qu’un autre membre. S’il s’agit de deux personnes, donnez à chacune les siens.`,
  membersBadPhone: ({ phone, lacksCountry }) =>
    `« ${phone} » n’est pas un numéro de téléphone complet. ${lacksCountry ? 'Faites-le commencer par + et l’indicatif du pays, ou indiquez son pays.' : 'Corrigez-le ou omettez-le.'}`,
  membersLoseSeats: ({ names }) =>
    `Ces personnes siègent actuellement, et perdront donc leur siège quand les sièges vacants seront pourvus : ${names}.`,
  membersFromNextRound:
    'Nous avons déjà déclaré nos membres pour le tour en cours : cette modification comptera à partir du suivant.',
  membersUnmatched: ({ count, all, isByPhone }) =>
    `Sur ${people(all)}, ${counted(count, 'n’a', 'n’ont')} en propre ${isByPhone ? 'ni numéro de téléphone, ' : ''}ni adresse e-mail ni identifiant commun. Si l’une d’elles est aussi dans une autre assemblée, elle comptera pour deux personnes.${isByPhone ? '' : ` « ${fields.sharedColumn} » désigne une colonne commune à toutes les assemblées, et « ${fields.matchBy} » permet d’utiliser les numéros de téléphone.`}`,
  membersKnownByEmail: ({ count, all, usual }) => {
    const kind = usual === 'phone' ? 'numéro de téléphone' : 'identifiant commun'
    return `Sur ${people(all)}, ${counted(count, 'n’a', 'n’ont')} pas ${de(kind)} en propre : c’est l’adresse e-mail qui sert à les reconnaître. Si une autre assemblée a un ${kind} pour l’une d’elles, celle-ci comptera pour deux personnes.`
  },
  membersWereExcluded: ({ count }) =>
    `Parmi les personnes retirées, ${counted(count, 'était exclue', 'étaient exclues')} des tirages. En cas de retour, refaites l’exclusion.`,
  resultNone: `Aucun tour n’a encore été tiré au sort. ${seeRoundPage}`,
  resultOfWitness: 'Un témoin n’a pas de sièges, et donc pas de résultat propre.',
  resultNameFrom: ({ name, from }) => `« ${name} » selon ${from}`,
  resultSeveralNames: ({ names }) =>
    `Un siège porte plusieurs noms : ${names}. Si deux personnes partagent une adresse, elles avaient une seule chance à elles deux. Demandez laquelle doit siéger, et donnez à chacune sa propre adresse.`,
  phonesOffline: 'Ce programme a été démarré hors ligne : il ne fournit donc aucune page aux téléphones.',
  servingSoon: 'Le programme est encore en train de démarrer. Réessayez dans un instant.',
  signupUnknownLink: 'Aucun formulaire d’inscription n’a ce lien.',
  signupClosed: 'Les inscriptions sont fermées.',
  signupFull: ({ limit }) =>
    `${formatNumber(limit)} inscriptions sont en attente, ce qui est la limite. Approuvez-en ou rejetez-en.`,
  signupFaulty: ({ field }) =>
    `Le champ « ${field} » de l’inscription est absent ou inutilisable. Il faut un nom, un contact et toutes les réponses obligatoires.`,
  signupTooLong: ({ start, limit }) =>
    `Le texte qui commence par « ${start} » dépasse ${formatNumber(limit)} caractères. Raccourcissez-le.`,
  signupManyQuestions: ({ limit }) => `Le formulaire peut avoir jusqu’à ${formatNumber(limit)} questions. Retirez-en.`,
  signupManyChoices: ({ label, limit }) =>
    `La question « ${label} » peut proposer jusqu’à ${formatNumber(limit)} réponses. Retirez-en.`,
  signupLabelTaken: ({ label }) =>
    `Une question ne peut pas être « ${label} », car cet intitulé est vide ou déjà utilisé. Formulez-la autrement.`,
  signupAmongWaiting: 'en attente d’approbation',
  signupRepeated: ({ member }) =>
    `${member} serait deux fois sur la liste : personne n’a donc été approuvé. Rejetez l’inscription en double.`,
  signupLost:
    'Une réparation n’a pas pu sauver les inscriptions, statuts ou notes les plus récents, et certains que vous aviez effacés sont peut-être revenus. Vérifiez-les. Cet avertissement disparaîtra dès que vous en modifierez un.',
  mergeAddAndDrop:
    'Compléter la liste ne retire personne. Pour retirer les personnes qui se sont inscrites, remplacez la liste.',
  mergeClash: ({ row, member }) =>
    `${row}, dans le fichier, a le même identifiant ou la même adresse que ${member} sur la liste : rien n’a donc été ajouté. S’il s’agit de deux personnes, donnez à chacune les siens. Sinon, écrivez le nom de la même façon.`,
  mergeReplaced: ({ row, member }) =>
    `${member} a rempli une inscription, mais le fichier attribue son identifiant ou son adresse à ${row}, qui prend sa place. S’il s’agit de deux personnes, donnez à chacune une ligne dans le fichier.`,
  mergeNamesakes: ({ names }) =>
    `Personnes comptées à part d’une autre du même nom : ${names}. Une personne qui figure deux fois a deux chances : retirez tout doublon.`,
  answerNoteTooLong: ({ limit }) => `Une note peut avoir jusqu’à ${formatNumber(limit)} caractères. Raccourcissez-la.`,
  answerNamedTooSoon: `Seule une personne qui a accepté peut être nommée. Choisissez aussi le statut « ${answerTexts.statuses.accepted.label} ».`,
  messageTooLong: ({ limit }) => `Le message peut avoir jusqu’à ${formatNumber(limit)} caractères. Raccourcissez-le.`,
  messageUnknownPlaceholder: ({ unknown, choices }) =>
    `Il n’y a rien à mettre à la place de ${unknown}. Vous pouvez utiliser ${choices}.`,

  assemblyInsideItself: ({ file, rows, name, cycle }) =>
    `${file}, ${rows} : ${name} se contient elle-même, en boucle (${cycle}). Retirez l’une de ces assemblées de la colonne « parent ».`,
  tooLong: ({ where, what, text, length, limit }) => {
    const subject =
      {
        name: 'le nom',
        address: 'l’adresse',
        'phone number': 'le numéro de téléphone',
        id: 'l’identifiant',
        identifier: 'l’identifiant commun',
        cell: 'la cellule',
        assembly: 'le nom d’assemblée',
      }[what] ?? what
    return `${where ? `${where} : ${subject}` : capitalised(subject)} ${text} compte ${formatNumber(length)} caractères, et la limite est de ${formatNumber(limit)}. Raccourcissez ce texte.`
  },
  couldHold: ({ role }) =>
    `contenir ${{ id: 'l’identifiant', name: 'le nom', email: 'l’adresse e-mail', assembly: 'l’assemblée' }[role] ?? role} de chaque personne`,
  notAList: ({ file, kind }) => {
    const what = {
      xls: 'est un ancien fichier Excel (.xls), ou un classeur protégé par mot de passe',
      pdf: 'est un PDF',
      picture: 'est une image',
      compressed: 'est un fichier compressé',
      database: 'est une base de données',
      xml: 'est une page web ou un fichier XML',
      document: 'est un document de traitement de texte',
      json: 'est un fichier JSON',
      cards: 'est un fichier de fiches de contact',
      binary: 'n’est ni du texte ni un classeur',
      damaged: 'est un classeur endommagé ou protégé par mot de passe, ou un fichier de type .numbers ou .docx',
    }[kind]
    return `${file} ${what} : impossible de le lire comme une liste. Ouvrez-le dans votre tableur et enregistrez-le au format .xlsx, .ods ou « CSV UTF-8 ».`
  },
  nameWithId: ({ name, id }) => `${name ?? ''} (identifiant ${id})`.trim(),
  seatsOptionInvalid: ({ seats }) =>
    `« Sièges » vaut ${formatNumber(seats)}. Indiquez un nombre entier de sièges, 1 ou plus.`,
  assemblyWithoutSeats: ({ file, row, id }) =>
    `${file}, ligne ${row} : ${id} n’a pas de nombre de sièges. Complétez la ligne, ou indiquez un nombre sous « Sièges ».`,
  assemblyRowsMarked: ({ rows }) =>
    `Les lignes masquées ou barrées ont été lues comme les autres (${rows}). Pour les écarter, supprimez-les.`,
  rowNamesNoAssembly: ({ where, cells }) =>
    `${where} : ${cells} ne nomme aucune assemblée. Indiquez son nom, ou supprimez la ligne.`,
  noAssembliesListed: ({ file }) =>
    `${file} ne contient aucune assemblée. Ajoutez une ligne pour chacune, sous les en-têtes.`,
  seatsCellInvalid: ({ where, cell }) =>
    `${where} a ${cell} sièges. Indiquez un nombre entier de sièges, 1 ou plus, en chiffres seulement.`,
  assemblyRepeated: ({ file, earlier, row, name, fault }) => `${file}, lignes ${earlier} et ${row} : ${name} ${fault}`,
  assemblyRespelt: ({ name }) => `s’écrit aussi ${name}. Écrivez-les de la même façon, ou renommez-en une.`,
  assemblyTwoSeatCounts: ({ first, second }) =>
    `a à la fois ${formatNumber(first)} et ${seatCount(second)}. Donnez-lui un seul nombre, ou renommez-en une s’il y en a deux.`,
  assemblyListedTwice: ({ under }) =>
    `figure deux fois${under ? ` sous ${under}` : ''}. Supprimez une ligne, ou renommez-en une s’il s’agit de deux assemblées.`,
  parentUnknown: ({ where, parent, correction }) =>
    `${where} : l’assemblée commune ${parent} n’a pas sa propre ligne. ${correction}, ou ajoutez-lui une ligne.`,
  isIn: ({ child, parent }) => `${child} est dans ${parent}`,
  assemblyColumnsUnclear: ({ file, columns }) =>
    `${file} a les colonnes ${columns}, et le rôle de chacune n’est pas clair. Vérifiez que c’est bien la liste des assemblées, et intitulez ses colonnes « assembly », « parent » et « seats ».`,
  tooWide: ({ where, columns, maxColumns }) =>
    `${where} a ${formatNumber(columns)} colonnes, et la limite est de ${formatNumber(maxColumns)}. Copiez la liste dans une nouvelle feuille, avec une ligne par personne.`,
  columnsMayHoldOthers: 'Si elles contiennent des personnes différentes, réunissez-les d’abord dans une seule colonne.',
  couldBeMeant: ({ option }) => `être celle que désigne ${option}`,
  columnUnknown: ({ file, wanted, option, columns }) =>
    `${file} n’a pas de colonne ${wanted}. Indiquez dans ${option} l’en-tête ou le numéro de l’une de celles-ci : ${columns}.`,
  severalColumns: ({ file, role, columns, option }) =>
    `${file} a plusieurs colonnes qui pourraient ${role} : ${columns}. Indiquez le numéro de la bonne dans ${option}.`,
  columnNumber: ({ number }) => `colonne ${number}`,
  fileEmpty: ({ file }) => `${file} est vide. Vérifiez que c’est le bon fichier, et qu’il a été enregistré.`,
  headingsOrPerson: ({ file, row, cells }) =>
    `${file}, ligne ${row} : ${cells} peut désigner des en-têtes ou une personne. Dans ${folded(fields.header)}, choisissez ${withHeadings} pour des en-têtes, ou ${withoutHeadings} pour une personne.`,
  personAboveHeadings: ({ file, row, cells, headerRow }) =>
    `${file}, ligne ${row} : ${cells} ressemble aux autres lignes, mais se trouve au-dessus des en-têtes de la ligne ${headerRow}. Placez les en-têtes tout en haut, ou supprimez ce qui les précède.`,
  ticksWithoutHeading: ({ file, column }) =>
    `${file} : ${column} n’a pas d’en-tête, et ses coches ne renvoient donc à aucune assemblée. Mettez-y le nom de l’assemblée en en-tête.`,
  noAssemblyColumn: ({ file, columns }) =>
    `${file} ne dit pas qui est dans quelle assemblée. Ajoutez une colonne intitulée « assembly », ou indiquez l’une de celles-ci dans « ${fields.assemblyColumn} » : ${columns}.`,
  tablesSideBySide: ({ file, columns, first, second }) =>
    `${file} a des tableaux côte à côte, avec des personnes dans les colonnes ${columns}, comme ${first} et ${second}. Placez-les l’un sous l’autre, sous une seule ligne d’en-têtes.`,
  peopleInEachColumn: ({ file, columns }) =>
    `${file} a des personnes dans chacune des colonnes ${columns}. Mettez tous les noms dans une colonne intitulée « name », avec le groupe de chacun à côté, sous « assembly ». Si chaque ligne est une seule personne, indiquez les parties du nom dans « ${fields.nameColumn} ».`,
  columnMayHoldIds: ({ file, column, number }) =>
    `${file} : la colonne ${column} contient des valeurs répétées, qui peuvent être des identifiants ou autre chose, comme des âges. Dans « ${fields.idColumn} », indiquez ${number} si ce sont des identifiants, ou « none » sinon.`,
  rowKeptAndSkipped: ({ row }) =>
    `La ligne ${row} ne peut pas être à la fois gardée et écartée. Retirez-la de ${folded(fields.skipRows)}.`,
  notARow: ({ part, file, height, option }) =>
    `${part} n’est pas une ligne ${de(file)}, qui en a ${formatNumber(height)}. Dans ${option}, désignez les lignes par leur numéro, par exemple 4,9-12.`,
  conditionInvalid: ({ option, text, columns }) =>
    `Dans ${option}, indiquez une colonne et une valeur, par exemple Statut=Expiré, au lieu de ${text}. Les colonnes sont ${columns}.`,
  rowWithCells: ({ row, cells }) => `ligne ${row} (${cells})`,
  secondTable: ({ file, row, cells, headerRow }) =>
    `${file}, ligne ${row} : un second tableau commence ici, avec d’autres colonnes (${cells}). Placez ses lignes sous les en-têtes de la ligne ${headerRow}, ou enregistrez-le dans un fichier à part.`,
  otherSeparator: ({ where, other, delimiter }) =>
    `${where} sépare ses cellules par ${other}, mais le reste du fichier utilise ${delimiter}. Utilisez le même séparateur sur toutes les lignes.`,
  cellCountWrong: ({ where, count, width, cells, isOver, delimiter }) =>
    `${where} a ${counted(count, 'cellule')} au lieu de ${formatNumber(width)} : ${cells}. ${isOver ? `Si une cellule contient ${delimiter}, entourez-la de guillemets droits (").` : 'Ajoutez la cellule manquante, même vide.'}`,
  seatsNotGiven: 'Indiquez sous « Sièges » combien de personnes tirer au sort, ou donnez un fichier des assemblées.',
  everyoneExcluded: ({ file }) => `Dans ${file}, tout le monde est exclu : il n’y a personne à tirer au sort.`,
  rowTwoAddresses: ({ file, row }) =>
    `${file}, ligne ${row} : il y a deux adresses, qui peuvent désigner une personne ou deux. Mettez chaque personne sur sa propre ligne. Si chaque ligne est une seule personne, indiquez « comma » dans ${folded(fields.delimiter)} et 1 dans « ${fields.emailColumn} ».`,
  letterNotInEncoding: ({ file, line, word }) =>
    `${file}, ligne ${line} : ${word} contient une lettre étrangère à l’encodage du fichier, UTF-8. Retapez-la et enregistrez le fichier au format « CSV UTF-8 », ou indiquez le bon encodage dans ${folded(fields.encoding)}.`,
  delimiterInvalid: ({ requested }) =>
    `« ${requested} » ne peut pas séparer des cellules. Dans ${folded(fields.delimiter)}, indiquez un seul caractère, ou comma (virgule), semicolon (point-virgule), tab (tabulation), pipe (barre verticale) ou none (aucun).`,
  encodingUnknown: ({ encoding }) =>
    `« ${encoding} » n’est pas un encodage. Dans ${folded(fields.encoding)}, indiquez un nom comme utf-8, windows-1252, windows-1250 ou macintosh.`,
  quoteUnclosed: ({ file, row }) =>
    `${file}, ligne ${row} : un guillemet (") s’ouvre ici sans être refermé, et les lignes suivantes seraient perdues. Supprimez-le, ou refermez-le sur la même ligne.`,
  fileWithCell: ({ file, cell }) => `${file}, dont la cellule ${cell} est remplie,`,
  sheetUnknown: ({ file, requested, sheets }) =>
    `${file} n’a pas de feuille « ${requested} ». Dans ${folded(fields.sheet)}, indiquez l’une de celles-ci : ${sheets}.`,
  workbookEmpty: ({ file }) => `${file} est vide. Vérifiez qu’il a été enregistré.`,
  severalSheets: ({ file, sheets }) =>
    `${file} a les feuilles ${sheets}. Choisissez-en une dans ${folded(fields.sheet)}, ou copiez leurs lignes dans une seule feuille.`,
  tooMuchForExcel:
    'Cette liste a plus de lignes, ou une cellule plus longue, qu’Excel ne peut en contenir. Enregistrez-la au format CSV.',
  workbookTooLarge: ({ file, megabytes }) =>
    `Une fois décompressé, ${file} a trop de lignes et de cellules pour être lu. La limite est de ${megabytes} Mo. Copiez la liste des personnes dans un nouveau classeur, ou enregistrez-la au format « CSV UTF-8 ».`,
  personUnknown: ({ where, text }) =>
    `Aucune personne ${where} n’a « ${text} » pour identifiant, adresse e-mail ou nom.`,
  personAmbiguous: ({ text, choices }) =>
    `« ${text} » peut désigner ${choices}. Indiquez l’identifiant de la bonne personne.`,
  addressInvalid: ({ address }) =>
    `« ${address} » n’est pas l’adresse e-mail d’une personne. Corrigez-la ou omettez-la.`,
  memberUnidentified: 'Un membre doit avoir un identifiant, une adresse e-mail ou un nom. Indiquez-en au moins un.',
  countryUnknown: ({ country }) =>
    `« ${country} » n’est pas un code de pays. Indiquez le pays des numéros de téléphone en deux lettres, comme FR ou SN.`,
  rowUnidentified: ({ file, row, cells }) =>
    `${file}, ligne ${row} : ${cells} n’a ni identifiant, ni nom, ni adresse e-mail, et on ne sait donc pas de qui il s’agit. Indiquez-en un, ou supprimez la ligne.`,
  rowCannotSplit: ({ where, name }) =>
    `${where} : ${name} ne nomme pas chacune des personnes. Donnez à chacune sa propre ligne.`,
  idRounded: ({ file, row, cell }) =>
    `${file}, ligne ${row} : un tableur a arrondi l’identifiant en ${cell}, et plusieurs personnes ont peut-être maintenant le même. Mettez la colonne au format texte, puis remplissez-la de nouveau depuis la liste d’origine.`,
  wouldShareId: ({ id }) => `auraient toutes deux l’identifiant ${id}`,
  shareIdButDiffer: ({ id, what }) => `ont l’identifiant ${id}, mais pas les mêmes ${what}`,
  differentNames: ({ names }) => `noms (${names})`,
  differentIdentifiers: ({ rows }) => `identifiants communs : ${rows}`,
  differentAddresses: ({ rows }) => `adresses e-mail : ${rows}`,
  shareIdentifier: ({ identifier }) =>
    `ont des identifiants différents, mais le même identifiant commun, ${identifier}`,
  addressSharedUnclear: ({ file, rows, email }) =>
    `${file}, ${rows} : plusieurs personnes partagent l’adresse ${email}, et certaines lignes ne disent pas de laquelle il s’agit. Complétez leurs noms et leurs identifiants.`,
  namesakesUnclear: ({ file, rows, name }) =>
    `${file}, ${rows} : ${name} peut être une seule personne dans plusieurs assemblées, ou plusieurs personnes. Ajoutez des identifiants ou des adresses e-mail. Sinon, dans « ${fields.idColumn} », indiquez la colonne des noms si un nom désigne toujours une seule personne, ou « none » si chaque ligne est une personne.`,
  personRepeated: ({ file, rows, fault, guessedIds }) =>
    `${file} : les ${rows} ${fault}. S’il s’agit d’une seule personne, faites concorder les lignes. Sinon, donnez à chacune son identifiant, ou choisissez une autre colonne dans « ${fields.idColumn} ».${guessedIds ? ` Les identifiants viennent de ${guessedIds} : si une famille ou un logement en partage un, indiquez « none » dans ce champ.` : ''}`,
  assemblyNotListed: ({ file, row, name, correction }) =>
    `${file}, ligne ${row} : ${name} n’est pas dans le fichier des assemblées. ${correction}, ou ajoutez-la à ce fichier.${row === 1 ? ` Si cette ligne contient les en-têtes, choisissez ${folded(readingTexts.header.yes)}.` : ''}`,
  tickUnclear: ({ file, row, cell, heading }) =>
    `${file}, ligne ${row} : ${cell} sous ${heading} n’est ni oui ni non. Écrivez x pour un membre, et laissez la cellule vide sinon.`,
  phoneWithoutCountry: ({ file, row, phone }) =>
    `${file}, ligne ${row} : ${phone} ne précise pas son pays. ${whereToPhone}`,
  columnsChanged: ({ options, file }) =>
    `La dernière liste a été lue avec ${options}, mais ${file} n’a pas les mêmes colonnes. Refaites ces choix pour ce fichier, ou utilisez « ${importTexts.forget} ».`,
  countryWithoutPhones: `Le pays ne sert qu’à reconnaître les personnes par leur numéro de téléphone. Choisissez « ${readingTexts.matchBy.phone} » dans « ${fields.matchBy} », ou n’indiquez pas de pays.`,
  noPhoneColumn: ({ file }) =>
    `Aucun numéro de téléphone n’a été trouvé dans ${file}. Indiquez où ils sont dans « ${fields.phoneColumn} », ou choisissez « ${readingTexts.matchBy['']} » dans « ${fields.matchBy} ».`,
  inNoAssembly: ({ file, rows, name, count }) =>
    `${file}, ${rows} : ${name} ${count > 1 ? 'et d’autres ne sont dans aucune assemblée, et ne pourraient' : 'n’est dans aucune assemblée, et ne pourrait'} donc pas participer au tirage. Indiquez l’assemblée, ou supprimez la ligne.`,
  onlyOneRow: ({ file, cells }) =>
    `${file} a une seule ligne, ${cells}, qui peut désigner une personne ou plusieurs. Mettez chaque personne sur sa propre ligne ou, s’il n’y en a qu’une, choisissez ${folded(readingTexts.header.no)}.`,
  nobodyListed: ({ file }) => `${file} ne contient personne. Ajoutez une ligne par personne, sous les en-têtes.`,
  everyRowLeftOut: ({ file }) => `Toutes les lignes ${de(file)} ont été écartées, comme le demandaient les options.`,

  columnBeginning: ({ number, top }) => `La colonne ${number}${top ? `, qui commence par ${top},` : ''}`,
  rowsDiffer: ({ file, example, more }) =>
    `${file === undefined ? capitalised(example) : `${file} : ${example}`}. Ce sont donc peut-être des personnes différentes.${more > 0 ? ` Il y a ${counted(more, 'autre cas semblable', 'autres cas semblables')}.` : ''} Si cette colonne contient leur nom, indiquez-la dans « ${fields.nameColumn} ». Sinon, ${chooseRepeats}.`,
  sameButDiffer: ({ rows, match, differences }) =>
    `les ${rows} ont ${{ id: 'le même identifiant', address: 'la même adresse', 'phone number': 'le même numéro de téléphone' }[match] ?? match}, mais diffèrent ${differences}`,
  headerGuessed: ({ row, cells }) =>
    `La ligne ${row} (${cells}) a été prise pour des en-têtes. Si c’est une personne, choisissez ${folded(readingTexts.header.no)}.`,
  noHeader: ({ row, cells }) =>
    `Aucun en-tête n’a été trouvé : la ligne ${row} (${cells}) a donc été lue comme les autres. Si c’est un en-tête, choisissez ${folded(readingTexts.header.yes)}.`,
  titleLeftOut: ({ row, cells }) => `La ligne ${row} (${cells}) a été écartée en tant que titre.`,
  ticksUnread: ({ headings }) =>
    `Les coches sous ${headings} n’ont pas été lues comme des appartenances. Si c’en est, utilisez ces noms dans le fichier des assemblées, ou indiquez-les dans « ${fields.tickColumns} ».`,
  assembliesGuessed: ({ heading }) =>
    `La colonne ${heading} a été lue comme celle des assemblées. Si c’est faux, indiquez « none » dans « ${fields.assemblyColumn} ».`,
  nothingTakenFrom: ({ columns }) => `rien de repris dans ${columns}`,
  columnsGuessed: ({ guesses }) =>
    `D’après ses cellules, le fichier a été lu ainsi : ${guesses}. Si c’est faux, utilisez ${anyOf([fields.idColumn, fields.nameColumn, fields.emailColumn, fields.assemblyColumn].map(quoted))}.`,
  halfName: ({ column, cell, both }) =>
    `Une partie seulement de chaque nom a été lue. Si le reste est dans ${column}, comme ${cell}, indiquez ${both} dans « ${fields.nameColumn} ».`,
  filterUnmatched: ({ value, column, cells }) =>
    `Aucune ligne n’a ${value} sous ${column}, qui ${cells ? `contient ${cells}` : 'ne contient rien'}.`,
  rowsLeftOut: ({ rows, canKeep }) =>
    `Lignes écartées en tant que totaux, notes ou en-têtes : ${rows}.${canKeep ? ` Si l’une est une personne, indiquez-la dans ${folded(fields.keepRows)}.` : ''}`,
  unevenRows: ({ width, rows }) =>
    `Certaines lignes n’ont pas ${counted(width, 'cellule')} : vérifiez qu’il n’y manque rien (${rows}).`,
  likelyDoubles: ({ what, people }) =>
    `Personnes comptées comme différentes, alors qu’elles ${what} : ${people}. Une personne qui figure deux fois a deux chances. Indiquez les lignes en trop dans ${folded(fields.skipRows)}, ou confirmez-les dans « ${fields.keepRows} ».`,
  reachOneMailbox: 'ont la même boîte e-mail',
  haveSameNameAndPhone: 'ont le même nom et le même numéro de téléphone',
  assemblyBeside: ({ name, rows, others }) => `${name} (${rows}) à côté de ${others}`,
  similarAssemblies: ({ names }) =>
    `Ces assemblées ont été lues comme différentes, mais se ressemblent : ${names}. Si c’est la même, écrivez-les de la même façon.`,
  valueWithCount: ({ value, count }) => `${value} (${formatNumber(count)})`,
  haveLeft: ({ column, counts, options }) =>
    `Toutes les lignes participent au tirage, alors que la colonne ${column} indique des départs : ${counts}. Pour les écarter, indiquez ${options}.`,
  markedAsLeft: ({ rows }) =>
    `Ces personnes participent au tirage, bien qu’elles soient marquées comme parties : ${rows}. Pour les écarter, utilisez ${folded(fields.skipRows)}.`,
  struckRows: ({ count, rows }) =>
    `${counted(count, 'ligne est barrée, mais participe', 'lignes sont barrées, mais participent')} au tirage comme les autres : ${rows}. Pour écarter les lignes barrées, écrivez « struck » dans ${folded(fields.skipRows)}.`,
  hiddenRows: ({ rows }) =>
    `Les lignes masquées ou filtrées ont été lues comme les autres (${rows}). Pour les écarter, écrivez « hidden » dans ${folded(fields.skipRows)}.`,
  oddRows: ({ rows }) =>
    `Lignes comptées comme des personnes, mais différentes des autres : ${rows}. Indiquez les en-têtes et les notes dans ${folded(fields.skipRows)}, ou confirmez les personnes dans « ${fields.keepRows} ».`,
  unreadPeople: ({ column, hasAddresses, cells }) =>
    `${column} n’a pas été lue, mais contient des ${hasAddresses ? 'adresses e-mail' : 'noms'}, comme ${cells}. S’il s’agit d’autres membres, donnez à chacun sa propre ligne. Sinon, indiquez-la dans ${folded(fields.ignoreColumn)}.`,
  columnAgain: ({ number, heading }) =>
    `La colonne ${number} (de nouveau ${heading}, comme dans des tableaux côte à côte)`,
  theColumn: ({ heading }) => `La colonne ${heading}`,
  assembliesUnlinked: ({ count }) =>
    `Sans fichier des assemblées, chacune des ${formatNumber(count)} assemblées est tirée au sort séparément. Un tel fichier permet de les lier, et « none » dans « ${fields.assemblyColumn} » tire une seule assemblée parmi tout le monde.`,
  summaryExcluded: ({ summary, count }) => `${summary} ; ${counted(count, 'personne exclue', 'personnes exclues')}`,
  recipientsUnclear: ({ names }) =>
    `La fin d’un nom n’est pas claire dans ${names}. Si la lecture est fausse, mettez chaque personne sur sa propre ligne.`,
  nameOnTwoLines: ({ name }) => `${name}, qui était sur deux lignes`,
  nameReadAs: ({ text, names }) => `${text}, lu comme ${names}`,
  encodingGuessed: ({ encoding, word }) =>
    `Le fichier ne précise pas l’encodage de ses lettres. Il a été lu en ${encoding}, ce qui donne ${word}. Si c’est mal écrit, enregistrez-le au format « CSV UTF-8 » ou utilisez ${folded(fields.encoding)}.`,
  lettersGarbled: ({ word, line }) =>
    `Certaines lettres semblent altérées, comme dans ${word} à la ligne ${line}. Corrigez-les, ou exportez de nouveau la liste au format « CSV UTF-8 ».`,
  otherSheets: ({ sheet, others }) =>
    `Seule la feuille ${sheet} a été lue, et non ${others}. Vous pouvez en choisir une autre dans ${folded(fields.sheet)}.`,
  formulasUnsaved: ({ rows }) =>
    `Des formules (${rows}) n’ont pas de résultat enregistré et ont été lues comme vides. Ouvrez le fichier dans votre tableur et enregistrez-le de nouveau.`,
  textInCell: ({ text, cell }) => `${text} en ${cell}`,
  strayCells: ({ cells }) =>
    `Cellules écartées, car éloignées de la liste : ${cells}. Rapprochez ce qui en fait partie, et supprimez le reste.`,
  countedPeople: ({ people: count, splitOff }) =>
    `${people(count)}${splitOff > 0 ? ` (dont ${formatNumber(splitOff)} en scindant des lignes)` : ''}`,
  countedMemberships: ({ count }) => counted(count, 'autre appartenance', 'autres appartenances'),
  countedRepeats: ({ count, rows }) => `${counted(count, 'doublon')} (${rows})`,
  countedBlank: ({ count }) => counted(count, 'vide'),
  countedSkipped: ({ count, rows }) => `${counted(count, 'ignorée')} (${rows})`,
  countedLeftOut: ({ count, rows }) => `${counted(count, 'écartée')} à votre demande (${rows})`,
  rosterSummary: ({ rows, parts }) => `${counted(rows, 'ligne')} : ${parts.join(', ')}`,
  twoPeople: ({ names }) =>
    `Il semble y avoir ici deux personnes, avec une seule chance à elles deux : ${names}. Donnez à chacune sa propre ligne, utilisez ${folded(fields.splitRows)}, ou confirmez une seule personne dans « ${fields.keepRows} ».`,
  badAddress: ({ rows, address }) =>
    `Aucune adresse e-mail utilisable : ${rows} (par exemple ${address}). Ces personnes sont gardées, sans adresse.`,
  twoAddresses: ({ addresses }) =>
    `Seule la première adresse a été gardée dans ${addresses}. Si elles appartiennent à deux personnes, donnez à chacune sa propre ligne.`,
  addressInName: ({ rows }) =>
    `Une adresse e-mail placée dans le nom n’a pas été lue comme telle (${rows}). Donnez-lui sa propre colonne.`,
  noId: ({ rows }) => `Il manque un identifiant (${rows}) : une adresse ou un nom en tient lieu.`,
  nobodyIdentified: `Aucune colonne n’identifie les personnes. Chaque ligne compte donc pour une personne, même si des lignes sont identiques, et porte le numéro de sa ligne. Si une colonne les identifie, indiquez-la dans « ${fields.idColumn} ».`,
  similarIds: ({ people }) =>
    `Des identifiants qui ne diffèrent que par leurs majuscules ont été gardés comme des personnes différentes : ${people}.`,
  firstAddressKept: ({ people }) =>
    `Quand une personne a deux adresses, la première dans l’ordre alphabétique a été gardée : ${people}.`,
  sharedAddress: ({ people }) =>
    `Des lignes qui ont la même adresse e-mail, mais pas le même nom ni le même identifiant, ont été gardées comme des personnes différentes : ${people}. Les autres assemblées ne peuvent pas les reconnaître à cette adresse. S’il s’agit d’une seule personne, faites concorder les lignes.`,
  namesakes: ({ people }) =>
    `Des lignes qui ont le même nom ont été gardées comme des personnes différentes : ${people}. S’il s’agit d’une seule personne, supprimez les lignes en trop ou donnez-leur le même identifiant.`,
  nameAs: ({ name, usual }) => `${name} comme ${usual}`,
  assembliesRespelt: ({ changes }) =>
    `Les majuscules ne comptent pas dans les noms d’assemblées. Le fichier a donc été lu ainsi : ${changes}.`,
  commasSplit: ({ row, cell }) =>
    `Les virgules ont été lues comme séparant des assemblées, comme à la ligne ${row} (${cell}). Si un nom contient une virgule, indiquez les noms dans un fichier des assemblées.`,
  badPhone: ({ rows, phone }) =>
    `Aucun numéro de téléphone utilisable : ${rows} (par exemple ${phone}). Ces personnes sont gardées, mais les autres assemblées ne peuvent pas les reconnaître à leur numéro.`,
  sharedPhone: ({ people }) =>
    `Des lignes qui ont le même numéro de téléphone ont été gardées comme des personnes différentes : ${people}. Les autres assemblées ne peuvent pas les reconnaître à ce numéro. S’il s’agit d’une seule personne, faites concorder les lignes.`,
  rowsMerged: ({ cases, more, example }) =>
    `Lignes prises pour une seule personne, bien que d’autres cellules diffèrent : ${cases.join(' ; ')}${more > 0 ? ` ; et ${counted(more, 'autre cas', 'autres cas')}` : ''}. Par exemple, ${example}. Pour trancher, ${chooseRepeats}.`,
  differUnder: ({ column, cells }) => `sous ${column} (${cells.join(', ')})`,
  optionsDropped: ({ options }) =>
    `Ce fichier n’a pas les mêmes colonnes que la dernière liste. Il a donc été lu sans ${options}.`,
  columnAs: ({ column, meaning }) =>
    `${column} pour les ${{ ids: 'identifiants', names: 'noms', 'email addresses': 'adresses e-mail', 'phone numbers': 'numéros de téléphone' }[meaning] ?? meaning}`,

  planTooWeak: ({ floors }) =>
    `${floors === 'minus-one' ? 'Le meilleur plan trouvé peut laisser à un groupe un siège de moins que sa part.' : 'Le meilleur plan trouvé ne peut garantir à aucun groupe sa part des sièges.'} Ce tour promettait davantage. Chaque personne aurait quand même une chance égale. Pour continuer ainsi, relancez le tour avec une promesse plus faible, sous « ${conveneTexts.more} ».`,
  overlapJumped: ({ entered, name, claimed, claims, before }) =>
    `Sur les ${people(entered)} ${de(name)}, d’autres assemblées en revendiquent maintenant ${formatNumber(claimed)} (${claims.join(', ')}), contre ${formatNumber(before)} auparavant. Chaque revendication réduit la part ${de(name)}.`,
  rosterGrown: ({ name, before, now }) =>
    `La liste ${de(name)} est passée de ${formatNumber(before)} à ${people(now)}.`,
  cutsTerm: ({ until }) =>
    `Ce tour refait le tirage d’une assemblée dont le mandat court jusqu’au ${formatDate(until)}.`,
  weakerGuarantees: 'Ce tour autorise des garanties plus faibles que d’habitude.',
  shortTerm: ({ until }) => `Son mandat prend fin dès le ${formatDate(until)}.`,
  rangeIn: ({ least, most, name }) => `${formatNumber(least)} à ${formatNumber(most)} dans ${name}`,
  widerTurnover: ({ renew, ranges }) =>
    `Pour garder des chances égales, plus de ${renew} des sièges peuvent changer : ${ranges}.`,
  rotatesByLot: ({ renew, most, seats }) =>
    `Ce tour tire de nouveau au sort ${renew} des sièges de chaque assemblée : chez nous, jusqu’à ${formatNumber(most)} sur ${formatNumber(seats)}, plus ceux qui sont vacants.`,
  rotatesHosted: ({ names }) => `Ce tour renouvelle des sièges dans ${names}, que ce programme gère aussi.`,
  rotatesLongest: ({ rotate, seats }) =>
    `Ce tour renouvelle chez nous ${seatCount(rotate)} sur ${formatNumber(seats)}, en commençant par les membres les plus anciens.`,
  movesTermEnd: ({ from, to }) => `Ce tour déplace la fin de notre mandat du ${formatDate(from)} au ${formatDate(to)}.`,
  drawnFromChildren:
    'Ce tour tire notre assemblée au sort parmi les personnes qui siègent dans nos assemblées membres. Si celles-ci se chevauchent, les chances ne sont qu’à peu près égales.',
  leavesOut: ({ names }) => `Ce tour se fait sans ${names}.`,
  absentKeepSeats: ({ names }) => `Les membres ${de(names)} gardent leurs sièges.`,
  absentLoseSeats: ({ names }) =>
    `Les personnes qui ne siègent dans une assemblée commune que par ${names} y perdent leur siège.`,
  changesKeepers: ({ before, now }) =>
    `Le nombre aléatoire était produit par ${before}. Il le serait désormais par ${now}.`,
  keepersPicked:
    'L’assemblée qui a lancé ce tour a choisi qui produit le nombre aléatoire, au lieu de suivre la règle habituelle.',
  keepersEmpty: ({ names }) =>
    `Ces assemblées n’apportent personne, mais contribueraient au nombre aléatoire : ${names}. N’importe qui peut créer de telles assemblées.`,
  replacesAttempt: 'Ce tour remplace une tentative précédente.',
  graphDiffers: ({ names }) => `Ce tour ne correspond pas à ce que nous savons ${de(names.join(', '))}.`,
  postdated: ({ from }) => `Ce tour est daté du ${formatDate(from)}, une date encore à venir.`,
  olderVersion:
    'Ce tour revient à la version 1 du protocole, où aucun membre ne peut être remplacé sans un tour, et où une vérification montre moins de choses.',
  overriddenBy: ({ name }) =>
    `${name} a abandonné manuellement une tentative que nous avions contrôlée et acceptée, et en a peut-être vu le résultat.`,
  seatsMoved: ({ count }) =>
    `Avec la nouvelle clé de tour, ${counted(count, 'de nos sièges passerait', 'de nos sièges passeraient')} à quelqu’un d’autre sans tirage.`,
  requestDropped: ({ name }) =>
    `${name} a abandonné un remplacement qu’elle avait demandé, et a peut-être vu qui serait tiré au sort.`,
  roundAlreadyOpen: ({ awaited }) =>
    `Un tour est déjà en cours et attend ${awaited.join(', ')}. Laissez-le se terminer, ou abandonnez-le avant d’en lancer un autre.`,
  nothingToFill:
    'Personne ne siège encore : il n’y a donc pas de siège vacant à pourvoir. Lancez un tour qui tire au sort tous les sièges.',
  termEnded: ({ until }) =>
    `Le mandat a pris fin le ${formatDate(until)}. Choisissez ${allSeats} pour un nouveau tirage, ou prolongez le mandat en indiquant une nouvelle durée sous « ${conveneTexts.more} ».`,
  programTooOld: ({ names }) =>
    `Le programme ${de(names)} est trop ancien pour rejoindre ce mandat. Faites-le mettre à jour, continuez sans lui, ou tirez au sort tous les sièges.`,
  byLotNeedsPart:
    'Un renouvellement par tirage au sort porte sur une fraction des sièges, comme 1/3, et non sur un nombre de sièges.',
  byLotNeedsUpdate: ({ names }) =>
    `Le programme de ${names} est trop ancien pour désigner les départs par le sort. Faites-le mettre à jour, ou renouvelez les membres les plus anciens.`,
  byLotNeedsAll: ({ names }) =>
    `Un renouvellement par tirage au sort peut toucher n’importe quel siège, et ne peut donc pas se faire sans ${names}. Attendez leur retour, ou renouvelez les membres les plus anciens.`,
  keeperLeftOut: 'Une assemblée laissée de côté ne peut pas faire partie des gardiens.',
  keeperCount: ({ limit, count }) =>
    `Un tour a de 1 à ${formatNumber(limit)} gardiens, et vous en avez désigné ${formatNumber(count)}.`,
  keeperCountFixed: ({ due }) =>
    `Une assemblée utilise encore un ancien programme, avec lequel un tour a exactement ${counted(due, 'gardien')}. Faites-le mettre à jour, ou désignez-en ${formatNumber(due)}.`,
  keepersTogether: ({ names }) =>
    `${names} sont gérées par le même programme, et comptent donc pour un seul gardien. N’en désignez qu’une.`,
  cannotLeaveSelfOut: 'Une assemblée ne peut pas s’écarter elle-même d’un tour. Demandez à une autre de le lancer.',
  witnessCannotConvene: 'Un témoin ne peut pas lancer de tour. Demandez à l’une des assemblées de le faire.',
  childrenSupplyTooFew: ({ name, seats, supply }) =>
    `${name} a ${seatCount(seats)}, mais ses assemblées membres peuvent lui envoyer au plus ${people(supply)}. Donnez ${seatCount(seats)} à chacune, ou moins de sièges à ${name}.`,
  federationEmpty: 'Aucune assemblée de la fédération n’a de membres. Chargez une liste sur la page Membres.',
  rostersTooLong: 'Les listes des membres ont trop d’entrées',
  moreHaveTooFew: ({ count }) => `${counted(count, 'autre en a', 'autres en ont')} aussi trop peu.`,
  howToChangeSeats: 'Une assemblée modifie son nombre de sièges sur sa propre page Réglages.',
  roundMayStop: 'Le tour s’arrêtera, sauf si beaucoup de personnes sont sur plusieurs listes.',
  roundMustFinish: ({ awaited }) =>
    `Tous les gardiens ont verrouillé le tour en cours, qui doit donc aller à son terme : recommencer reviendrait à relancer les dés. Il attend ${awaited.join(', ')}, et se terminera dès qu’une majorité de ses gardiens sera en ligne. S’ils sont perdus pour de bon, « ${roundTexts.override} » permet de l’abandonner, et la prochaine vérification le signalera.`,
  nothingToAbandon: `Il n’y a aucun tour en cours à abandonner. ${seeRoundPage}`,
  onlyKeepersAbandon:
    'Les assemblées qui produisent le nombre aléatoire ont commencé à verrouiller ce tour : elles seules peuvent l’abandonner. Demandez-le-leur.',
  nothingToOverride: `Il n’y a aucun tour en cours à quitter. ${seeRoundPage}`,
  keeperTooOld: ({ name }) =>
    `À notre connaissance, ${name} utilise un ancien programme, qui ne peut pas être gardien de ce tour. Il doit être mis à jour.`,
  convenerTooOld: ({ name }) =>
    `${name} utilise un ancien programme, qui ne voit pas qui siège ici actuellement. Elle doit le mettre à jour, ou lancer un tirage complet.`,
  olderProgram: ({ names }) =>
    `À notre connaissance, le programme de ${names} est trop ancien pour fonctionner avec celui-ci. Demandez sa mise à jour.`,
  roundOfVersion1: ({ name }) =>
    `${name} a lancé ce tour selon les règles d’un ancien programme, et personne ne peut plus le rejoindre. Refusez-le, puis relancez un tour quand tous les programmes seront à jour.`,
  redrawnInVersion1: ({ names }) =>
    `Il conserve des membres de ${names} qui ont été tirés à nouveau sans nous, avec un ancien programme. La vérification ne montrera pas que cela a écourté un mandat.`,
  laterRoundDrawn: 'Un tour plus récent a été tiré au sort depuis le lancement de celui-ci. Relancez un tour.',
  earlierAttemptLive: ({ majority, keepers, isLocking }) =>
    `Une tentative précédente pourrait encore aboutir : le tour qui la remplace a donc besoin d’au moins ${formatNumber(majority)} de ses gardiens (${keepers.join(', ')}). Lancez-le d’ici en écartant moins d’assemblées${isLocking ? '' : ', ou demandez à l’un d’eux d’abandonner la tentative'}. S’ils sont perdus pour de bon, « ${roundTexts.override} » permet d’abandonner cette tentative, et la prochaine vérification le signalera.`,
  planFailedCheck: ({ name, reason }) => `Le plan ${de(name)} a échoué au contrôle. ${reason}`,
  noConsentAsked: ({ round }) =>
    `${round ? `Le tour ${round} n’attend pas` : 'Aucun tour n’attend'} votre accord. ${seeRoundPage}`,
  roundKeyMissing: ({ name }) =>
    `${name} n’a pas encore envoyé de clé de tour utilisable. Réessayez dans un instant, ou abandonnez le tour.`,
  replacementAwaited: ({ needed, awaited }) =>
    `Nous avons demandé un remplacement, dont le tirage attend encore la connexion de ${assemblyCount(needed)} parmi ${awaited}. Les sièges vacants ne peuvent pas être pourvus avant. Si elles sont perdues pour de bon, utilisez « ${replacingTexts.giveUp} », sur la page Résultat. La prochaine vérification le signalera.`,
  enrolmentHidesRequest: ({ name }) =>
    `La déclaration ${de(name)} passe sous silence un remplacement qu’elle a demandé. Relancez un tour.`,
  nobodyToReplace: 'Aucun tour n’a encore été tiré au sort : il n’y a personne à remplacer.',
  termHasNoKey: `Ce mandat a été tiré au sort avec la version 1 du protocole, qui n’a pas de clé pour les remplacements. ${onlyVacant} permet de les pourvoir, et exige la participation de toutes les assemblées.`,
  replaceAfterRound:
    'Nous participons à un tour qui peut encore aboutir. S’il pourvoit les sièges vacants, ce siège le sera aussi. Sinon, faites le remplacement une fois ce tour terminé.',
  transcriptTooManyRecords: ({ limit }) =>
    `Le procès-verbal dépasserait ${formatNumber(limit)} enregistrements : aucune vérification ne le lirait.`,
  transcriptTooLarge: ({ kilobytes, room }) =>
    `Le procès-verbal ferait environ ${formatNumber(kilobytes)} ko, pour ${formatNumber(room)} ko disponibles : aucune vérification ne le lirait.`,
  fullDrawStartsAfresh: 'Un tirage complet ouvre un nouveau procès-verbal.',
  termShareBad: ({ dealer, self }) =>
    `${dealer} a remis à ${self} un fragment incorrect de la clé des remplacements. Relancez un tour, avec d’autres gardiens si cela se reproduit.`,
  assembliesOfFederation: 'assemblées de la fédération',
  vacateAfterRound:
    'Nous participons à un tour encore en cours. Libérez le siège une fois ce tour tiré au sort ou abandonné.',
  whoSitsIn: ({ name }) => `siégeant dans ${name}`,
  nobodyLeftToSit: ({ name }) =>
    `Il ne reste personne pour occuper les sièges vacants ${de(name)}. Ajoutez des membres, puis pourvoyez les sièges depuis la page Tour.`,

  knownBy: ({ names, kind }) =>
    `${names} par ${{ email: 'l’adresse e-mail', phone: 'le numéro de téléphone', id: 'un identifiant commun' }[kind]}`,
  termsChanged: ({ what, items }) => {
    const heading = {
      joined: 'Nouvelles assemblées',
      left: 'N’en font plus partie',
      linked: 'Nouveaux liens',
      unlinked: 'Liens disparus',
      renamed: 'Nouveaux noms',
      seats: 'Sièges',
      keepers: 'Nouveaux gardiens',
      formerKeepers: 'Ne sont plus gardiens',
    }[what]
    return `${heading} : ${items}.`
  },
  charged: ({ name, charge }) => `${name} ${charge}.`,
  signedTwoByAccident: ({ name, kind }) =>
    `${name} a signé deux enregistrements « ${kind} » différents sous le même numéro. C’est très probablement un accident : cela arrive après la restauration d’une ancienne sauvegarde, ou la copie de son dossier. Aucun tirage n’en est modifié. Son équipe organisatrice doit s’assurer qu’elle fonctionne à un seul endroit.`,
  namedWithCount: ({ name, count, total }) => `${name} (${formatNumber(count)} sur ${formatNumber(total)})`,
  countIn: ({ count, total, name }) => `${formatNumber(count)} sur ${formatNumber(total)} dans ${name}`,
  identifiersDiffer: ({ uses }) =>
    `Les assemblées ne reconnaissent pas les personnes de la même façon : ${uses.join(' ; ')}. Toute personne présente dans deux d’entre elles comptera deux fois. Convenez d’une seule façon, puis rechargez les listes avec celle-ci.`,
  identifiersLacking: ({ unmatched }) =>
    `Beaucoup de personnes n’ont ni adresse e-mail ni autre identifiant commun aux assemblées : ${unmatched}. Celles qui sont dans deux assemblées compteront deux fois.`,
  ticketHolder: ({ ticket }) => `la personne qui a le billet ${ticket}`,
  wouldLoseSeats: ({ count, name, people }) =>
    `${counted(count, 'personne perdrait', 'personnes perdraient')} un siège dans ${name} : ${people}.`,
  awayNoNetwork: 'Cet appareil n’est sur aucun réseau.',
  awayMoved:
    'L’adresse de cet appareil a changé, et l’autre assemblée ne le sait pas. Si la sienne a changé aussi, aucune ne peut trouver l’autre.',
  awayElsewhere: 'Ses adresses ne fonctionnent que sur son propre réseau, et cet appareil semble être sur un autre.',
  awayNoAddress:
    'On ne peut pas se connecter à elle, comme c’est le cas d’un téléphone : c’est à elle de nous joindre. Elle le fait quand elle est ouverte et en ligne.',
  awayOtherNode: 'Un autre programme répond maintenant à son adresse : elle en a donc changé.',
  awayNotAtRelay:
    'Son relais répond, mais elle n’y est pas connectée. Son appareil est sans doute en veille ou éteint.',
  awayRelayRefuses: 'Son relais ne nous laisse pas passer. Il a peut-être besoin d’une mise à jour.',
  awayRelayAway: 'Le relais par lequel elle passe ne répond pas. Il est peut-être éteint, ou a changé d’adresse.',
  awayRefused: 'Un appareil répond à son adresse, mais aucun programme. Le sien est arrêté, ou a changé d’adresse.',
  awaySilent:
    'Rien ne répond à son adresse. Son appareil est peut-être en veille, éteint ou derrière un pare-feu, ou a changé d’adresse.',
  portOtherWays: 'Faites plutôt ouvrir un port de l’autre côté, ou utilisez un relais ou des fichiers.',
  nearbyLooking: 'Recherche d’assemblées liées sur ce réseau.',
  nearbyNoNetwork: 'Pas de recherche : ce programme n’est sur aucun réseau local.',
  nearbyFailed: 'Pas de recherche : un autre programme occupe le port nécessaire (UDP 5353).',
  portAsking: 'Demande d’ouverture d’un port au routeur.',
  portOpen: 'Le routeur a ouvert un port. Les nouvelles invitations fonctionnent de partout.',
  portNoNetwork:
    'Aucun port ouvert : ce programme n’est sur aucun réseau privé, et n’a donc pas de routeur à solliciter.',
  portNoRouter:
    'Aucun port ouvert : aucun routeur n’a répondu. Activez l’UPnP dans ses réglages, si vous en avez le droit.',
  portRefused: 'Aucun port ouvert : le routeur a refusé. Il faut peut-être autoriser cet appareil dans ses réglages.',
  portBehindAnother:
    'Aucun port ouvert : le routeur n’a pas d’adresse publique, comme sur beaucoup de lignes mobiles ou partagées.',
  recordInvalid: ({ kind, name, reason }) => `L’enregistrement « ${kind} » ${de(name)} n’est pas valide. ${reason}`,
  readingPaused: ({ name, complaint }) => `Nous avons suspendu la lecture des envois ${de(name)}. ${complaint}`,
  roundWentOnWithoutUs: ({ number, name }) => `Le tour ${number}, lancé par ${name}, s’est déroulé sans nous.`,
  ourPeopleKeptSeats:
    'Nos membres ont gardé leurs sièges, ici et plus haut. Le prochain tour qui pourvoira les sièges vacants nous inclura de nouveau.',
  nobodyThroughUs: ({ parents }) => `Plus personne ne siège dans ${parents} par notre intermédiaire.`,
  nextRoundTakesUs: 'Le prochain tour nous inclura de nouveau.',
  keepersBehindOneLink: ({ count, keepers, name }) =>
    `${formatNumber(count)} des ${formatNumber(keepers)} gardiens sont ${name} ou ne sont connus que par elle. Vérifiez qu’ils sont gérés par des personnes différentes.`,
  childUnder: ({ child, parent }) => `${child} sous ${parent}`,
  whichWas: ({ name, old }) => `${name}, anciennement ${old}`,
  seatsFromTo: ({ name, from, to }) => `${name} de ${formatNumber(from)} à ${formatNumber(to)}`,
  claimChanged: ({ name, people, before }) =>
    `${name} revendique ${formatNumber(people)} de nos membres, contre ${formatNumber(before)} auparavant.`,
  folderCopied:
    'Le dossier de ce programme a été copié ou déplacé : il est peut-être en retard sur ce que savent les autres.',
  spareMissing:
    'Le fichier « spare » du stockage de ce programme était absent ou endommagé : les dernières modifications sont peut-être perdues.',
  wentBackInTime:
    'Ce programme était revenu en arrière : les autres connaissaient des choses qu’il avait perdues. Une ancienne copie a peut-être été remise en place, ou une seconde copie est peut-être en marche. Dans ce cas, arrêtez-la pour de bon.',
  storeRepaired: 'Le stockage de ce programme était endommagé, et a été réparé.',
  rosterMayBeOld: 'La liste des membres qui a été sauvée n’est peut-être pas la plus récente.',
  rosterNotSaved: 'La liste des membres n’a pas pu être sauvée.',
  rosterOfOtherSize: ({ had, has }) =>
    `Sa liste des membres n’est pas la dernière qu’il a eue. Personnes qui pouvaient alors être tirées au sort : ${had}. Maintenant : ${has}.`,
  rosterLacksEntered: ({ count }) => `Il manque à sa liste des personnes inscrites à un tour : ${count}.`,
  fileOutdated: ({ name }) =>
    `Ce fichier a été écrit avant la restauration ou le déplacement de ${name}. Rien n’en a été repris. Envoyez-lui un fichier, puis ouvrez sa réponse.`,
  loadRosterAgain: `Ce programme ne signe rien tant que vous ne l’avez pas rechargée sur la page Membres. Vérifiez ensuite qui est exclu des tirages. « ${overviewTexts.keepRoster} », sur la page Aperçu, reprend avec la liste telle quelle.`,
  signsNothingYet: 'Il ne signe rien tant qu’il n’a pas rattrapé son retard.',
  recordsLost: ({ lost }) =>
    `${counted(lost, 'enregistrement perdu n’a été retrouvé', 'enregistrements perdus n’ont été retrouvés')} dans aucune assemblée liée. Vérifiez le résultat, l’historique et vos dernières actions. S’il manque un tour, seule une sauvegarde le contient.`,
  caughtUp:
    'Il a rattrapé son retard, mais les autres ne peuvent pas rétablir les modifications de la liste des membres : vérifiez-la.',
  noteGoesWhen: `Cette note disparaîtra quand vous modifierez la liste, ou quand « ${repairTexts.submit} » trouvera le stockage intact.`,
  restoredFromBackup: 'Ce programme a été restauré depuis une sauvegarde.',
  waitsForNeighbours: `Il ne signe rien avant d’avoir des nouvelles de chaque assemblée voisine. Laissez-le en marche et patientez. Si l’une a changé d’adresse, demandez-lui une invitation et utilisez-la pour la rejoindre : seule son adresse en sera reprise. Si l’une est perdue pour de bon, « ${overviewTexts.resume} », sur la page Aperçu, reprend sans elle.`,

  receiptIncomplete:
    'Ce reçu n’est pas complet : un caractère manque, est en trop ou est faux. Un reçu contient votre adresse ou votre identifiant, une barre oblique, puis 56 lettres et chiffres, ou 64 s’il est ancien. Comparez-le avec ce qu’on vous a envoyé.',
  receiptMistyped:
    'Ce reçu contient une faute de frappe, et ne dit donc rien du tirage. Comparez-le avec ce qu’on vous a envoyé. S’il est identique, demandez-en un qui fonctionne à votre équipe organisatrice.',
  receiptOdds: ({ first, later }) => [first, ...later].join(' ; '),
  receiptOddsInFill: ({ chance, fill }) => `${chance} au tirage complémentaire ${fill}`,
  noticeAddressInvalid: ({ text }) =>
    `« ${text} » n’est pas l’adresse d’une page web. Indiquez-en une comme https://example.org/draw.html.`,
  storyDraw: ({ names, count }) => `Voici le tirage ${de(names)}, parmi ${people(count)}.`,
  storyDates: ({ from, until }) =>
    `Il est daté du ${formatDate(from)}, et les personnes tirées au sort siègent jusqu’au ${formatDate(until)}.`,
  storySince: ({ fills, replacements }) => {
    const since = [
      fills > 0 && counted(fills, 'tirage complémentaire', 'tirages complémentaires'),
      replacements > 0 && counted(replacements, 'remplacement'),
    ]
    return `Depuis, il y a eu ${since.filter(Boolean).join(' et ')}.`
  },
  storyHosted: ({ name, host }) => `${name} est gérée par le programme ${de(host)}.`,
  storyAttempt: (attempt) => {
    const { number, id, convener, ended, stage, awaited } = attempt
    const how = { overridden: 'quittée manuellement', replaced: 'quittée comme remplacée', abandoned: 'abandonnée' }[
      ended
    ]
    return `La tentative ${number} (${id}) ${de(convener)} a été ${how} à l’étape « ${roundTexts.stages[stage]} »${awaited && `, alors qu’elle attendait ${awaited}`}.`
  },
  storyEarlierTerm: ({ number, from, until }) =>
    `Le tour ${number} avait désigné des membres du ${formatDate(from)} au ${formatDate(until)}.`,
  storyTermCut: ({ day }) => `Le tirage du ${formatDate(day)} a écourté ce mandat.`,
  storyTermEnded: 'Ce mandat avait pris fin.',
  storyKeepersChanged: ({ number, before, after }) =>
    `Le tour ${number} a changé les gardiens : ${after} au lieu ${de(before)}.`,
  storyLeftOut: ({ number, names }) => `Le tour ${number} s’est fait sans ${names}.`,
  storyKeptSeats: ({ names, count }) => `${names} ${count === 1 ? 'a gardé ses' : 'ont gardé leurs'} sièges.`,
  storyRoster: ({ name, before, dropped, added }) =>
    `La liste ${de(name)} a perdu ${people(dropped)} sur ${formatNumber(before)}, et en a gagné ${formatNumber(added)}.`,
  storyTurnover: ({ name, stayed, changes }) =>
    `Dans ${name} : ${counted(stayed, 'personne est restée', 'personnes sont restées')}, ${changes.join(', ')}.`,
  storyReplacement: ({ number, name, changes }) => `Remplacement ${number} dans ${name} : ${changes.join(', ')}.`,
  storyGaveUp: ({ count }) => `${counted(count, 'personne a', 'personnes ont')} renoncé à un siège`,
  storyRotatedOut: ({ count }) =>
    `${counted(count, 'personne est sortie', 'personnes sont sorties')} par renouvellement`,
  storyLeftBelow: ({ count }) =>
    `${counted(count, 'personne avait', 'personnes avaient')} quitté une assemblée membre ou la liste`,
  storyWithdrawn: ({ count }) =>
    `${counted(count, 'personne ne pouvait plus être tirée', 'personnes ne pouvaient plus être tirées')} au sort`,
  storyNewlyDrawn: ({ count }) =>
    `${counted(count, 'nouvelle personne a été tirée', 'nouvelles personnes ont été tirées')} au sort`,
  storyUnanswered: 'les réponses des gardiens sont attendues',
  storyRound: (round) =>
    `Tour ${round.number}, daté du ${formatDate(round.from)} : ${round.convener} a lancé ${round.what} pour ${assemblyCount(round.assemblies)} et ${people(round.count)}, avec un mandat jusqu’au ${formatDate(round.until)}.`,
  storyFullDraw: 'un tirage complet',
  storyFill: 'un tirage complémentaire',
  storyRotation: 'un renouvellement partiel',
  storyRotationByLot: ({ part }) => `un renouvellement de ${part} par tirage au sort`,
  storyKeyChanged: ({ number }) => `Le tour ${number} a changé la clé de tour.`,
  storySeatedAsNew: ({ names }) => `Assemblées pourvues comme nouvelles : ${names}.`,
  storyVacant: ({ name, count }) => `Il y a maintenant ${vacantSeats(count)} dans ${name}.`,
  storyLockedAttempts: ({ count }) =>
    `${counted(count, 'tentative précédente a', 'tentatives précédentes ont')} pris fin alors que des gardiens pouvaient avoir commencé le verrouillage.`,
  storyDrewAfresh: ({ number, rounds }) =>
    `Le tour ${number} a refait le tirage d’assemblées pourvues par le tour ${rounds}.`,
  doubtOneKeeper: ({ name, number }) =>
    `${name} gardait seule la graine du tour ${number}, et aurait donc pu essayer des tirages en privé jusqu’à en trouver un à son goût.`,
  doubtKeepersEmpty: ({ count, all, number, names }) =>
    `Sur les ${formatNumber(all)} gardiens du tour ${number}, ${counted(count, 'n’apporte', 'n’apportent')} personne : ${names}. N’importe qui peut créer de telles assemblées. Demandez qui les gère.`,
  doubtOverridden: ({ names, number }) =>
    `ABANDON FORCÉ : la tentative ${number} a été abandonnée manuellement par ${names}, en dehors des règles. Quelqu’un en a peut-être vu le résultat avant. Demandez-leur pourquoi.`,
  doubtAttemptLeft: ({ names, number }) =>
    `La tentative ${number} a été quittée par ${names} comme remplacée par un autre tour, mais le fichier n’en montre aucun. Cela peut cacher le rejet d’un résultat déjà connu.`,
  doubtAttemptLocked: ({ number }) =>
    `La tentative ${number} a été abandonnée après que des gardiens l’ont verrouillée. Une majorité d’entre eux, ensemble, aurait pu en voir le résultat.`,
  doubtSeatsRedrawn: ({ number, names }) =>
    `Le tour ${number} devait pourvoir des sièges vacants, mais il a refait le tirage des sièges ${de(names)}.`,
  doubtSecondRoll: 'Cela revient à relancer les dés.',
  doubtTermUnknown: ({ number, names }) =>
    `Le tour ${number} a remplacé les membres qui siégeaient dans ${names}. Un fichier de version 1 ne montre pas si leur mandat avait pris fin. Demandez le procès-verbal précédent.`,
  doubtKeyChanged: ({ number, names }) =>
    `Le tour ${number} a changé la clé de tour. Seule la parole ${de(names)} assure que les nouveaux billets sont aux mêmes personnes ; chaque membre peut le vérifier avec son reçu.`,
  doubtRosterCopied: ({ other, count, all, name }) =>
    `${other} a aussi fait participer ${formatNumber(count)} des ${people(all)} ${de(name)}. Les billets peuvent être copiés : demandez si ce sont vraiment ses membres.`,
  doubtVacancyElsewhere: ({ name, number, others }) =>
    `Les personnes que ${name} a déclarées parties au tour ${number} ont du même coup été écartées ${de(others)}, ce qui y restreint le choix des personnes à tirer au sort.`,
  doubtRequestDropped: ({ name, number }) =>
    `${name} a abandonné, avant le tour ${number}, un remplacement qu’elle avait demandé. Elle a peut-être vu qui serait tiré au sort.`,
  doubtManyDropped: ({ name, count, all, number }) =>
    `${name} a retiré de sa liste ${people(count)} sur ${formatNumber(all)} pour le tour ${number}, ce qui a augmenté les chances des autres.`,
  doubtManyWithdrawn: ({ name, count, all }) =>
    `${name} a tenu ${people(count)} sur ${formatNumber(all)} à l’écart de ses remplacements, ce qui augmente les chances des autres.`,
  doubtManyVacancies: ({ name, count, seats }) =>
    `${name} a déclaré ${counted(count, 'départ')} pour ${seatCount(seats)}. Demandez aux personnes parties si c’était leur choix.`,
  doubtCheating: ({ name, charge }) => `PREUVE DE TRICHE : ${name} ${charge}.`,
  doubtStranger:
    'Le fichier contient des enregistrements signés par une clé qui n’a pas participé. N’importe qui a pu les ajouter, et ils ne disent rien de ce tirage.',
  doubtMemberRepeated: ({ member }) =>
    `Le fichier indique deux fois ${member} au même endroit. Seule la dernière valeur compte : ce que vous voyez en l’ouvrant n’est donc peut-être pas ce qui a été vérifié.`,
  doubtSeedUnusual: ({ fill, seed }) =>
    `La graine du ${drawOrFill(fill)} contient des caractères qui passent facilement inaperçus : « ${seed} ». Chacun change le résultat : la personne qui l’a saisie aurait donc pu en essayer beaucoup et choisir un résultat.`,
  doubtSeedFormOpen: ({ fill }) =>
    `La forme de la graine n’était pas fixée dans le sceau du ${drawOrFill(fill)}. Sauf si sa graphie exacte avait été annoncée, l’équipe organisatrice pouvait en essayer plusieurs et choisir un résultat.`,
  doubtSeedWeak: ({ fill, count }) =>
    `La graine du ${drawOrFill(fill)} laisse trop peu de place au hasard : seulement ${formatNumber(count)} issues possibles. Une équipe organisatrice pourrait essayer des sceaux jusqu’à ce que la plupart lui conviennent. Huit dés, ou 6 numéros de 1 à 49, suffisent.`,
  doubtSeedEarly: ({ fill, time, earlier }) =>
    `La graine du ${drawOrFill(fill)} est datée du ${time}, ce qui n’est pas postérieur à celle du ${drawOrFill(earlier)}. Elle pouvait donc être connue avant le sceau.`,
  doubtSeedRepeated: ({ fill, earlier }) =>
    `La graine du ${drawOrFill(fill)} répète celle du ${drawOrFill(earlier)}, qui était connue avant le sceau.`,
  doubtSeatsGiven: ({ count, all }) =>
    `Sur ${seatCount(all)}, ${counted(count, 'est allé', 'sont allés')} à des personnes qui, selon l’équipe organisatrice, avaient déjà accepté. Ce fichier ne montre pas comment elles ont été choisies.`,
  doubtTargetsChanged: ({ fill }) =>
    `Les objectifs ont été modifiés pour le ${drawOrFill(fill)}. Des objectifs étroits peuvent décider qui est tiré au sort : demandez ce qui a changé.`,
  doubtFeaturesDiffer: ({ file }) =>
    `Les lignes ${de(file)} ne donnent pas les critères ou les foyers qui ont été scellés.`,
  doubtNotFairest: ({ fill, count, who, had, due }) =>
    `Dans le ${drawOrFill(fill)}, ${counted(count, 'personne n’avait', 'personnes n’avaient')} pas la chance que donne une nouvelle recherche. ${who} : ${had}, au lieu de ${due}.`,
  doubtTicket: ({ ticket }) => `Le billet ${ticket}`,
  storySealed: ({ names, count }) =>
    `Voici un tirage scellé, fait par une seule équipe organisatrice, pour ${names}, parmi ${people(count)}.`,
  storySealedFor: ({ source }) => `Il a été scellé pour cette graine : ${source}.`,
  storyNoSource:
    'Le sceau ne dit ni quand le tirage devait avoir lieu, ni d’où viendrait sa graine : la forme n’était pas fixée.',
  storyNoKeepers:
    'Il n’avait pas de gardiens : tout repose sur le fait que l’équipe organisatrice ait annoncé chaque empreinte avant que sa graine soit connue.',
  storyFills: ({ count }) => `Il a été suivi de ${counted(count, 'tirage complémentaire', 'tirages complémentaires')}.`,
  storyStage: (at) =>
    `${capitalised(drawOrFill(at.fill))} : ${at.what.join(' ; ')}. Scellé sous l’empreinte ${at.fingerprint}${at.source && `, pour cette graine : ${at.source}`}. La graine était « ${at.seed} ».`,
  storySeats: ({ count, assemblies }) => `${seatCount(count)} dans ${assemblyCount(assemblies)}`,
  storyPeopleLeft: ({ count, where }) =>
    `${counted(count, 'personne est partie', 'personnes sont parties')}${where && ` (${where})`}`,
  storyRedrawn: ({ part, where }) =>
    `${part} des sièges ont de nouveau été tirés au sort (nouveaux membres : ${where})`,
  storyPartIn: ({ count, all, name }) => `${formatNumber(count)} sur ${formatNumber(all)} dans ${name}`,
  storyLottery: ({ seats, count, chances }) =>
    `${counted(seats, 'siège tiré', 'sièges tirés')} au sort parmi ${people(count)} (chances : ${chances})`,
  storyNever: ({ count }) => `${counted(count, 'ne pouvait pas être tirée', 'ne pouvaient pas être tirées')} au sort`,
  storyCertain: ({ count }) =>
    `${counted(count, 'était certaine d’être tirée', 'étaient certaines d’être tirées')} au sort`,
  storyBarred: ({ count }) =>
    `${counted(count, 'autre a été écartée parce qu’elle vit', 'autres ont été écartées parce qu’elles vivent')} avec un membre`,
  storyClauses: ({ items }) => items.join(' ; '),
  storyPanel: ({ seats, count }) =>
    `Voici un tirage scellé avec objectifs, fait par une seule équipe organisatrice, pour un panel de ${counted(seats, 'membre')} parmi ${people(count)}.`,
  storyUnequal: ({ chances }) => `Les objectifs rendent les chances inégales. Chances dans ce tirage : ${chances}.`,
  storyTargetsChecked: ({ features }) =>
    `Cette vérification a porté sur le tirage et sur les objectifs${features && ` pour ${features}`}.`,
  storyTargetsUnchecked: 'Cette vérification a porté sur le tirage, et non sur les objectifs.',
  storyFairest:
    'Une nouvelle recherche a donné les mêmes chances : ce sont les plus équitables que les objectifs permettent.',
  storyNotFairest: 'Une nouvelle recherche n’a pas confirmé que les chances sont les plus équitables.',
  sourceDice: ({ count }) => plural(count, { one: '# dé', other: '# dés, lancés l’un après l’autre' }),
  sourceNumber: ({ least, most }) => `1 numéro de ${formatNumber(least)} à ${formatNumber(most)}`,
  sourceInOrder: ({ count, least, most }) =>
    `${formatNumber(count)} numéros de ${formatNumber(least)} à ${formatNumber(most)}, dans l’ordre du tirage`,
  sourceBalls: ({ count, least, most }) =>
    `${formatNumber(count)} numéros différents de ${formatNumber(least)} à ${formatNumber(most)}`,
  sourceSets: ({ sets }) => sets.join(', puis '),
  sourceTime: ({ day, clock, offset }) => `${formatDate(day)} à ${clock} (UTC${offset})`,
  sourceWhole: ({ sets, name, time }) => `${sets}, provenant de « ${name} », le ${time}`,
  chancePercent: ({ percent }) => formatPercent(percent / 100, 6),
  chanceTiny: `moins de ${formatPercent(0.00001, 3)}`,
  chanceNearlyCertain: `plus de ${formatPercent(0.999, 1)}`,
  chanceNone: 'aucune',
  chanceCertain: 'certitude',
  chanceOneIn: ({ chance, count }) => `${chance}, soit environ 1 sur ${formatNumber(count)}`,
  chanceBand: ({ from, to }) => `${from} à ${to}`,

  seedEmpty: 'La graine est vide. Indiquez un texte que personne n’aurait pu prévoir, comme des lancers de dés.',
  earlierAssemblyUnknown: ({ name }) =>
    `Le tirage précédent a pourvu ${name}, qui n’est pas dans ces fichiers. Donnez les mêmes fichiers.`,
  notASealedFile: ({ file }) =>
    `${file} n’est pas un fichier scellé. On en crée un avec « ${sheetTexts.modes.seal.label} ».`,
  fileVersionNewer: ({ file, version }) =>
    `${file} est en version ${version}, et ce programme lit jusqu’à la version 2. Mettez-le à jour.`,
  sealedFileChanged: ({ file }) => `${file} a été modifié depuis qu’il a été scellé.`,
  transcriptOfOtherSeal: 'Le procès-verbal ne vient pas de ce fichier scellé. Donnez le plus récent de chacun.',
  oldSealFixesNoSeed:
    'Ce tirage a été scellé en version 1, qui ne peut pas fixer la forme d’une graine. N’utilisez pas ces options, et annoncez exactement comment la graine sera écrite.',
  oldSealCannotRotate:
    'Ce tirage a été scellé en version 1, qui ne permet pas le renouvellement partiel. Scellez un nouveau tirage.',
  theSealedFill: 'Le tirage complémentaire scellé',
  seedNotOneLine: `La graine doit tenir sur une ligne, de 1 à ${formatNumber(1000)} caractères.`,
  theSealedFile: 'le fichier scellé',
  numberSetInvalid: ({ text, highest }) =>
    `« ${text} » ne dit pas combien de numéros, ni dans quel intervalle. Écrivez-le ainsi : « 6 of 1-49 ». Le plus grand peut aller jusqu’à ${formatNumber(highest)}.`,
  timeInvalid: ({ text }) =>
    `« ${text} » n’est pas une date avec une heure. Écrivez-la ainsi : « 2030-03-09 19:30 », suivi de +01:00 ou UTC pour un autre fuseau.`,
  sourceIncomplete: 'Pour fixer la graine, indiquez combien de dés ou de numéros elle compte, sa source et son heure.',
  sourceNameInvalid: ({ limit }) =>
    `Nommez la source de la graine sur une ligne, de ${formatNumber(limit)} caractères au plus.`,
  seedMiscounted: ({ sets, count }) => `Le sceau prévoit ${sets}, mais la graine contient ${counted(count, 'nombre')}.`,
  seedOutOfRange: ({ set, number }) => `Le sceau prévoit ${set}, et ${number} ne peut pas en faire partie.`,
  seedNumberTwice: ({ set, number }) => `Le sceau prévoit ${set}, mais la graine contient deux fois ${number}.`,
  seedInvisible: ({ text }) => `La graine contient des caractères invisibles : « ${text} ».`,
  seedStrayText: ({ sets, text }) => `Le sceau prévoit ${sets} : « ${text} » n’a donc pas sa place dans la graine.`,
  seedMisspelt: ({ text, due }) =>
    `La graine est écrite « ${text} », et sa seule graphie valable est « ${due} ». Une autre graphie donne d’autres sièges.`,
  seedTooLong: ({ numbers, sets }) =>
    `Une graine se compose de 1 à ${formatNumber(numbers)} nombres, en ${counted(sets, 'série')} au plus.`,
  nothingLeftToChance: ({ set }) => `${set} : cela ne laisse rien au hasard.`,
  announcement: ({ fingerprint }) => `Notre tirage est scellé sous l’empreinte ${fingerprint}.`,
  seedWillBe: ({ source }) => `Sa graine sera : ${source}.`,
  seedNotYetDue: ({ name, time }) =>
    `La graine de « ${name} » est datée du ${time}, un moment encore à venir. Considérez ce tirage comme une répétition.`,
  seedAlreadyPast: ({ name, time }) =>
    `La graine de « ${name} » est datée du ${time}, un moment déjà passé. Un sceau ne prouve rien sur une graine déjà connue : scellez de nouveau, pour une graine à venir.`,
  checkItIsTheFile: 'Vérifiez que c’est le bon fichier.',
  fileChangedOrMoved: ({ file }) =>
    `${file} n’a pas pu être lu. S’il a été modifié ou déplacé, choisissez-le de nouveau.`,
  nobodyLeaves: 'Cochez au moins une personne qui renonce à son siège.',

  searchStoppedShort: ({ settled, people: all, next, ceiling }) =>
    `La recherche s’est arrêtée avant d’atteindre les chances les plus équitables (leximin). ${settled === 0 ? 'La chance la plus faible' : `Les chances les plus faibles, celles de ${people(settled)} sur ${formatNumber(all)}, sont les meilleures possibles. La suivante`} est de ${finePercent(next)}, et aucune loterie ne peut la porter au-delà de ${finePercent(ceiling)}.${next === 0 ? ' Des personnes qui n’ont ici aucune chance pourraient en avoir une dans une meilleure loterie.' : ''} Chaque panel atteint quand même tous les objectifs.`,
  neverDrawn: ({ count, names }) =>
    `${counted(count, 'personne ne peut jamais être tirée', 'personnes ne peuvent jamais être tirées')} au sort : ${names}.`,
  alwaysDrawn: ({ count, names }) =>
    `${counted(count, 'personne sera tirée', 'personnes seront tirées')} au sort quelle que soit la graine : ${names}.`,
  notAllSeated: ({ count }) =>
    `La recherche n’a trouvé aucun panel où faire siéger ${counted(count, 'personne', 'personnes')}, sans pouvoir montrer qu’il n’en existe pas. Le tirage serait injuste, donc rien n’a été tiré. Élargissez les objectifs, ou utilisez moins de critères.`,
  noPanelFound:
    'La recherche n’a trouvé aucun panel qui atteigne les objectifs, sans pouvoir montrer qu’il n’en existe pas. Élargissez les objectifs, ou utilisez moins de critères.',
  smallestChange: ({ isProved, changes }) =>
    `La plus petite modification ${isProved ? 'qui suffit' : 'trouvée'} : ${changes}.`,
  changeBeyondFlex: ({ changes }) =>
    `Aucune modification dans les limites des colonnes flex ne suffit. Au-delà, ceci fonctionnerait : ${changes}.`,
  noChangeFound: 'Aucune modification n’a été trouvée dans les limites des colonnes flex.',
  targetsUnmet: ({ causes, advice }) => `Les objectifs ne peuvent pas être atteints. ${causes.join(' ')} ${advice}`,
  featureValue: ({ feature, value }) => `${feature} « ${value} »`,
  minAboveMax: ({ whom, min, max }) =>
    `Le minimum pour ${whom}, ${formatNumber(min)}, dépasse son maximum, ${formatNumber(max)}.`,
  keptAboveMax: ({ kept, whom, max }) =>
    `Parmi les personnes gardées, il y en a ${formatNumber(kept)} avec ${whom}, et le maximum est de ${formatNumber(max)}.`,
  tooFewForTarget: ({ min, whom, people: count, households }) =>
    `Il faut au panel au moins ${people(min)} avec ${whom}, et le vivier en compte ${formatNumber(count)} pouvant siéger${inHouseholds(households)}.`,
  minimumsTooHigh: ({ feature, minimums, seats }) =>
    `Le total des minimums pour ${feature} est de ${formatNumber(minimums)}, et il y a ${seatCount(seats)}.`,
  keptMinimumsTooHigh: ({ feature, needed, seats }) =>
    `Avec les personnes gardées, les minimums pour ${feature} demandent ${seatCount(needed)} sur ${formatNumber(seats)}.`,
  maximumsTooLow: ({ feature, maximums, seats }) =>
    `Le total des maximums pour ${feature} est de ${formatNumber(maximums)}, et il y a ${seatCount(seats)}.`,
  poolCannotFill: ({ feature, possible, seats }) =>
    `Avec les maximums pour ${feature}, le vivier ne peut pourvoir que ${seatCount(possible)} sur ${formatNumber(seats)}.`,
  tooManyKept: ({ seats, kept }) =>
    `Le panel a ${seatCount(seats)}, et ${formatNumber(kept)} personnes sont gardées. Donnez-lui plus de sièges, ou gardez moins de personnes.`,
  keptShareHousehold:
    'Deux des personnes gardées sont du même foyer. N’en gardez qu’une, ou tirez au sort sans tenir compte des foyers.',
  poolTooSmall: ({ seats, people: count, households }) =>
    `Le panel a ${seatCount(seats)} à pourvoir, et le vivier compte ${people(count)} pouvant participer${inHouseholds(households)}. Trouvez plus de volontaires, ou donnez moins de sièges au panel.`,
  demand: ({ bound, count, feature, value }) =>
    `au ${bound === 'min' ? 'moins' : 'plus'} ${people(count)} avec ${feature} « ${value} »`,
  noPanelHas: ({ seats, byHousehold, demands, hasKept }) =>
    `Aucun panel de ${counted(seats, 'membre')} issu de ce vivier${byHousehold ? ', avec une seule personne par foyer,' : ''} ne compte ${demands}${hasKept ? ' tout en incluant les personnes gardées' : ''}.`,
  targetChange: ({ bound, feature, value, from, to }) =>
    `${bound === 'min' ? 'abaisser le minimum' : 'relever le maximum'} pour ${feature} « ${value} » de ${formatNumber(from)} à ${formatNumber(to)}`,
  acceptedUnidentified: ({ file, pool }) =>
    `Aucune colonne ${de(file)} ne dit qui sont ces personnes. Donnez-lui les colonnes ${de(pool)}.`,
  acceptedAndExcluded: ({ where }) =>
    `${where} : cette personne a accepté, mais elle est aussi exclue. Choisissez l’un ou l’autre.`,
  acceptedCellsDiffer: ({ where, row, file }) =>
    `${where} est la personne de la ligne ${row} ${de(file)}, mais leurs cellules diffèrent. Faites-les concorder, ou donnez-leur des identifiants.`,
  acceptedOtherId: ({ where, file }) =>
    `${where} a l’adresse d’une personne ${de(file)}, mais un autre identifiant. Faites concorder les identifiants, ou distinguez les adresses.`,
  summaryAccepted: ({ summary, count, added }) =>
    `${summary} ; ${counted(count, 'personne a', 'personnes ont')} déjà accepté, dont ${formatNumber(added)} hors de ce fichier`,
  acceptedTakenAsAbsent: ({ file, pool }) =>
    `Rien ne distingue les personnes : celles ${de(file)} ont donc été considérées comme absentes ${de(pool)}.`,
  targetAt: ({ file, row, feature, value }) => `${file}, ligne ${row} : ${feature} ${value}`,
  targetNotANumber: ({ where, cell }) =>
    `${where} a ${cell}. Indiquez un nombre entier de personnes, ou une part comme 45%.`,
  targetMinAboveMax: ({ where, min, max }) =>
    `${where} a un min de ${min}, qui dépasse son max de ${max}. Corrigez l’un des deux.`,
  flexTooNarrow: ({ where }) =>
    `${where} a une marge flex plus étroite que son objectif. min_flex ne peut pas dépasser min, ni max_flex être inférieur à max.`,
  targetsReadAsShares: ({ file, feature }) =>
    `Dans ${file}, les objectifs pour ${feature} ont été lus comme des parts, 0,5 valant ${formatPercent(0.5)}.`,
  targetsWithoutLimit: ({ file, rows }) =>
    `Dans ${file}, un min ou un max vide a été lu comme une absence de limite (${rows}).`,
  notAPanelFile: ({ file }) =>
    `${file} n’est pas le fichier scellé d’un tirage avec objectifs, et seuls ces tirages en ont besoin.`,
  transcriptNotToTargets: ({ file }) =>
    `Ce procès-verbal n’est pas celui d’un tirage avec objectifs : ${file} n’est donc pas son fichier scellé.`,
  earlierNotAPanel: 'Le résultat précédent n’est pas la sortie JSON d’un tirage avec objectifs.',
  fillNeedsFreshSeed:
    'Un tirage complémentaire demande une nouvelle graine, sinon les personnes qui refusent pourraient savoir qui leur succède.',
  poolChanged: ({ file }) =>
    `${file} a changé depuis le tirage précédent, et aucune colonne ne dit qui est qui. Donnez le même fichier.`,
  earlierPanelAbsent: ({ file }) => `Aucune personne du panel précédent n’est dans ${file}. Donnez le vivier entier.`,
  withASeat: 'ayant un siège',
  targetsForOneAssembly: ({ file, count, names, remedy }) =>
    `Les objectifs et les foyers valent pour une seule assemblée, et ${file} en nomme ${formatNumber(count)} : ${names}. Ils renoncent à l’égalité des chances sur laquelle repose une fédération. ${remedy}`,
  noHousehold: ({ rows }) =>
    `Aucun foyer n’est indiqué (${rows}) : chacune de ces personnes compte donc comme un foyer à part.`,
  largeHousehold: ({ count, rows }) =>
    `${people(count)} forment un seul foyer (${rows}). Vérifiez que ces colonnes suffisent à distinguer les logements.`,
  leaveFileOut: 'Ne donnez pas ce fichier.',
  panelSeatsNotGiven: 'Indiquez sous « Sièges » combien de personnes compte le panel.',
  panelSeatsInvalid: ({ seats, limit }) =>
    `Un panel ne peut pas avoir ${seatCount(seats)}. Indiquez un nombre entier de 1 à ${formatNumber(limit)}.`,
  drawFromEveryone: `Pour tirer un seul panel parmi tout le monde, indiquez « none » dans « ${fields.assemblyColumn} ».`,
  inFile: ({ file }) => `dans ${file}`,
  summaryHouseholds: ({ summary, count }) => `${summary} ; ${counted(count, 'foyer')} de plusieurs personnes`,
  repeatsDifferInFeature: ({ file, first, row, column }) =>
    `${file} : les lignes ${first} et ${row} ont été lues comme une seule personne, mais diffèrent sous ${column}. Supprimez-en une, ou donnez à chacune son identifiant.`,
  personInRow: ({ row }) => `Ligne ${row}`,
  sealedPeopleChanged: ({ file }) => `Dans ${file}, les personnes ont été modifiées depuis la pose du sceau.`,
  thePool: 'Le vivier',
  theSealedDraw: 'Le tirage scellé',
  targetsOtherFeatures: ({ file }) =>
    `${file} doit avoir les mêmes critères et les mêmes valeurs que les objectifs scellés. Seuls les nombres peuvent changer.`,
  targetsChangeAnnounced:
    'La vérification signalera que les objectifs ont été modifiés. Annoncez comment, et pourquoi.',
  targetUnnamed: ({ file, row, lacksValue }) =>
    `${file}, ligne ${row} : cet objectif ne nomme ${lacksValue ? 'aucune valeur' : 'aucun critère'}. Complétez la ligne, ou supprimez-la.`,
  twoTargets: ({ file, first, row, feature, value }) =>
    `${file}, lignes ${first} et ${row} : ${feature} ${value} a deux objectifs. Supprimez-en un.`,
  targetRowsSkipped: ({ file, rows }) =>
    `${file}, ${rows} : aucun objectif n’y a été lu, car c’est une note ou un total.`,
  featureAboveUsed: ({ file, rows }) => `${file}, ${rows} : le critère indiqué au-dessus a été repris.`,
  targetHeadingsMissing: ({ file, cells }) =>
    `${file} ${cells ? `commence par ${cells}` : 'est vide'}. Un fichier d’objectifs doit avoir les en-têtes feature, value, min et max, puis une ligne par objectif, par exemple : genre, Femme, 9, 11.`,
  targetRowsMarked: ({ file }) => `${file} a des lignes masquées ou barrées. Elles ont été lues aussi.`,
  noTargets: ({ file }) => `${file} ne contient aucun objectif. Ajoutez une ligne pour chacun, sous les en-têtes.`,
  featureColumnMissing: ({ file, heading, purpose, columns }) =>
    `${file} n’a pas de colonne ${heading}, ${purpose}. Ses colonnes sont ${columns.join(', ')}.`,
  featureColumnTwice: ({ file, count, heading, purpose }) =>
    `${file} a ${formatNumber(count)} colonnes avec l’en-tête ${heading}, ${purpose}. Renommez-les toutes sauf une.`,
  namedByTargets: 'que citent les objectifs',
  blank: 'vide',
  valuesUntargeted: ({ feature, values, targets }) =>
    `${feature} vaut ${values}, et ses objectifs portent sur ${targets}.`,
  valuesWithoutTarget: ({ file, faults }) =>
    `${file} a des valeurs sans objectif. ${faults.join(' ')} Corrigez ces cellules, ajoutez les objectifs, ou supprimez ces lignes.`,
  tellsHouseholds: 'qui doit distinguer les foyers',

  unreachable: ({ name, addresses, scope }) => {
    const need = {
      internet: 'cet appareil est sur un réseau d’où on peut la joindre',
      network: 'cet appareil est sur le même réseau : une telle adresse ne fonctionne que là',
      machine: 'c’est bien sur ce même appareil : une telle adresse ne fonctionne que là',
    }[scope]
    return `Impossible de joindre ${name === undefined ? '' : `${name} à l’adresse `}${addresses.join(' ou ')}. Vérifiez que son programme est en marche, et que ${need}.`
  },
  localNetworkDenied:
    'Soit son appareil est éteint ou a changé d’adresse, soit ce Mac interdit le réseau local au programme. Dans Réglages Système, ouvrez « Confidentialité et sécurité », puis « Réseau local », et autorisez Federated Assemblies ou le terminal qui l’exécute.',
  witnessHasNo: ({ name, what }) =>
    `${name} est un témoin, et un témoin n’a pas ${{ members: 'de membres', children: 'd’assemblées membres' }[what] ?? what}.`,
  notAnAddress: ({ text }) =>
    `« ${text} » n’est pas une adresse réseau. Une adresse ressemble à /ip4/192.0.2.1/tcp/4001.`,
  connectionFailed: ({ reason }) => `La connexion a échoué : ${reason}.`,
  aPeersReply: 'La réponse d’un autre programme',
  theRequest: 'La demande',
  fileTooManyBytes: 'Le fichier a trop d’octets',
  checkTheFile: 'Vérifiez que c’est le bon.',
  notASentFile: 'Ce n’est pas un fichier envoyé par une autre assemblée. Vérifiez que c’est le bon.',
  sentFileNewer: 'Ce fichier vient d’un programme plus récent. Mettez celui-ci à jour.',
  sentFileOwn: 'Cette assemblée a créé ce fichier elle-même. Envoyez-le, et ouvrez celui que vous recevrez en retour.',
  sentFileForOther:
    'Ce fichier a été créé pour une autre assemblée. Demandez à son expéditeur un fichier pour celle-ci.',
  sentFileUnsigned: `Ce fichier n’a pas été signé par l’assemblée dont il prétend venir. ${nothingTaken}`,
  sentFileDamaged: `Ce fichier a été endommagé ou tronqué en route. ${nothingTaken} Redemandez-le.`,
  messageTooLarge: 'Un message dépasse la taille permise par le protocole.',
  messageCutShort: 'Un message a été tronqué.',
  messageGarbled: 'Un message a été tronqué ou altéré.',
  listenPortTaken: ({ where }) => `Un port de ${where} est déjà utilisé. Arrêtez ce qui l’utilise.`,
  cannotListen: ({ where }) => `Cet appareil ne peut pas recevoir de connexions sur ${where}.`,
  severalInvitations: 'Ce texte contient plusieurs invitations. Ne copiez que celle que vous voulez.',
  invitationNewer: 'Cette invitation vient d’un programme plus récent. Mettez celui-ci à jour.',
  invitationCutShort:
    'Cette invitation est incomplète. Une invitation commence par « fa1. » : recopiez-la en entier, ou demandez-en une nouvelle.',
  joinOnlyByFile: ({ name }) =>
    `${name} n’est sur aucun réseau : on ne peut répondre à son invitation que par fichier. Rejoignez-la plutôt par fichier.`,
  onlyGuestsVouch: 'Seul un invité peut se porter garant pour d’autres.',
  recordsNotShared: 'Les enregistrements ne sont partagés qu’au sein de la fédération.',
  peerWastes: 'Elle ne cesse d’envoyer des enregistrements pour lesquels nous n’avons ni usage ni place.',
  peerAnswersAmiss: 'Elle n’a pas répondu pour les enregistrements demandés.',
  peerRecordTooLarge: 'Elle a envoyé un enregistrement plus gros qu’annoncé ou que permis.',
  recordCutShort: 'Un enregistrement a été tronqué.',
  peerSentOther: 'Elle a envoyé un autre enregistrement que celui demandé.',
  relayDoesNotServe: 'Le relais de cette invitation ne dessert pas son expéditeur. Demandez une nouvelle invitation.',
  noneOfThese: ({ what }) => `Il n’y a pas ${de(what)}. La page Liens montre où en sont les choses.`,
  notOneOfThese: ({ wanted, what, choices }) => `« ${wanted} » ne fait pas partie des ${what}, qui sont : ${choices}.`,
  sayWhich: ({ what, choices }) =>
    `Précisez de laquelle des ${what} il s’agit, par son nom ou son empreinte : ${choices}.`,
  witnessMustBeNew: 'Seul un programme neuf peut devenir témoin : sans membres, sans liens et sans tours.',
  witnessServesOne: ({ name }) =>
    `Un témoin sert une seule fédération, par un seul lien. Pour ${name}, installez un autre témoin dans son propre dossier.`,
  theProfile: 'Le profil',
  profileUnsigned: 'Le profil n’est pas signé par son expéditeur.',
  cannotJoinItself: ({ name }) =>
    `${name} ne peut pas se rejoindre elle-même. Donnez ceci à l’assemblée qui doit la rejoindre.`,
  joinMakesCycle: ({ child, parent, isReversed }) =>
    `${child} ne peut pas rejoindre ${parent}, car ${parent} est déjà en dessous d’elle. Cela formerait une boucle.${isReversed ? ` Si l’une des deux a seulement changé d’adresse, utilisez plutôt « ${awayTexts.submit} ».` : ''}`,
  relayNeedsNetwork: 'Un relais a besoin d’un réseau : il ne peut être proposé ni hors ligne ni par fichier.',
  notReachableYet:
    'Personne ne pourrait encore joindre ce programme. Démarrez-le, puis invitez. Sans réseau, invitez par fichier.',
  wouldBeTooMany: 'La fédération aurait trop d’assemblées',
  startAnother: 'Créez-en une autre.',
  invitationRefused: ({ name, isUsed }) =>
    `${name} répond que cette invitation ${isUsed ? 'a déjà servi' : 'lui est inconnue'}. Demandez-lui-en une nouvelle.`,
  requestDeclined: ({ name }) => `${name} a refusé la demande.`,
  tooManyRequests: 'Trop de demandes sont en attente',
  askForInvitation: 'Demandez une invitation.',
  tooManyAttempts: 'Trop de demandes pour rejoindre en une minute',
  tryLaterOrAsk: 'Réessayez plus tard, ou demandez une invitation.',
  fileJoinNeedsInvitation: 'Pour rejoindre par fichier, il faut une invitation, et non une adresse. Demandez-en une.',
  witnessNotByFile: 'Un témoin est toujours en ligne, et ne rejoint personne par fichier.',
  invitationIsForRelay: 'Cette invitation sert à utiliser un relais, ce qui demande un réseau. Demandez-en une autre.',
  nobodyToSendTo: 'Il n’y a personne à qui envoyer un fichier. Invitez d’abord une assemblée, ou rejoignez-en une.',
  linkedAssemblies: 'assemblées liées',
  fileInvitationRefused: ({ name, isUsed }) =>
    `${name ?? 'L’assemblée qui l’envoie'} demande à vous rejoindre avec une invitation ${isUsed ? 'qui a déjà servi' : 'que cette assemblée ne connaît pas'}. Pour l’admettre, envoyez-lui-en une nouvelle.`,
  fileHoldsNoLink: 'Ce fichier demande à nous rejoindre, mais ne contient aucun lien vers nous.',
  fileFromStranger: `Ce fichier vient d’une assemblée qui n’est pas liée à celle-ci. ${nothingTaken}`,
  linkNotStored: ({ name }) => `${name} a accepté, mais n’a pas enregistré le lien. Réessayez.`,
  witnessNeedsInvitation: 'Un témoin rejoint une fédération avec une invitation, et non une adresse. Demandez-en une.',
  witnessNeedsUpdate: ({ names }) =>
    `Le programme ${de(names)} doit être mis à jour pour que cette fédération puisse avoir un témoin. Demandez ensuite une nouvelle invitation.`,
  planningFailed: ({ reason }) => `Le calcul du plan a échoué : ${reason}.`,
  switchesNeedLaptop: 'Seul un ordinateur en ligne peut chercher à proximité ou solliciter son routeur.',
  nodeStuck: ({ reason }) => `Ce programme ne peut pas poursuivre son travail. ${reason}`,
  startedOffline: 'Ce programme a été démarré hors ligne : il ne se connecte à personne. Passez plutôt par un fichier.',
  ownInvitation: 'C’est l’invitation de cette assemblée elle-même. Envoyez-la à celle qui est absente.',
  askFormerLink: 'Adressez-vous à une assemblée à laquelle elle était liée.',
  joinInstead: 'Pour devenir l’une de ses assemblées membres, rejoignez-la plutôt.',
  notInFederation: ({ name, remedy }) => `${name} n’est pas dans la fédération de cette assemblée. ${remedy}`,
  assemblyAt: ({ address }) => `L’assemblée à l’adresse ${address}`,
  seatsInvalid: ({ given, limit }) =>
    `Une assemblée ne peut pas avoir ${given} sièges. Indiquez un nombre entier de 1 à ${formatNumber(limit)}.`,
  nameInvalid: ({ limit }) =>
    `Une assemblée doit avoir un nom sur une ligne, de 1 à ${formatNumber(limit)} caractères.`,
  valueUnusable: ({ field }) => `La valeur de « ${field} » est absente ou inutilisable.`,
  backupOfOthers: 'Cette sauvegarde est celle d’autres assemblées.',
  noAssemblyYet: `Il n’y a pas encore d’assemblée ici. Commencez par « ${navTexts.start} ».`,
  assemblyExists: ({ name }) => `${name} est déjà ici, et a été laissée telle quelle.`,
  nameBlank: 'Le nom d’une assemblée doit contenir autre chose que des espaces.',
  nodeNotRunning: 'Le programme n’est pas en marche. Lancez « assembly start » dans une autre fenêtre, puis réessayez.',
  requestsToJoin: 'demandes pour vous rejoindre',
  parents: 'assemblées communes',
  assembliesHere: 'assemblées qui fonctionnent ici',

  beyondRepair: ({ lost }) =>
    `Le stockage endommagé ne peut pas être réparé, car ${{ key: 'sa clé est illisible', 'name and links': 'son nom et ses liens sont illisibles' }[lost] ?? lost}. Il a été laissé tel quel. « ${welcomeTexts.restore} » met une sauvegarde à sa place.`,
  storeDamaged: ({ location, reason }) =>
    `Le stockage dans ${location} est endommagé : ${reason}. Rien n’a été effacé. « ${repairTexts.submit} » sauve ce qui est intact, et récupère le reste auprès des assemblées liées.`,
  storeUnwritable: ({ location, isFull, reason }) =>
    `Impossible d’écrire dans le stockage de ${location}${isFull ? ', car le disque est plein' : ` (${reason})`}. ${isFull ? 'Libérez de la place' : 'Vérifiez le disque et ses droits d’accès'}, et le programme reprendra tout seul. Refaites ensuite votre dernière modification. Tout le reste est en sécurité, et vous pouvez encore faire une sauvegarde.`,
  recordsMissing: 'il manque des enregistrements',
  diskAltersWrites: 'le disque altère ce qui y est écrit',
  recordNotGenuine: ({ number }) => `l’enregistrement ${number} ne correspond pas à son identifiant ou à sa signature`,
  valueUnreadable: ({ name }) => `sa donnée « ${lookUp(storedValues, name)} » est illisible`,
  valueDamaged: ({ name }) => `sa donnée « ${lookUp(storedValues, name)} » ne correspond pas à sa somme de contrôle`,
  valueMissing: ({ name }) => `sa donnée « ${lookUp(storedValues, name)} » est absente`,
  stoppedMidway: 'Le programme s’est arrêté avant d’avoir fini. Réessayez.',
  recordDamaged: ({ number }) => `l’enregistrement ${number} est absent, ou ne correspond pas à sa somme de contrôle`,
  storeNewer: ({ location, version, latest }) =>
    `Le stockage dans ${location} est au format de version ${version}, et ce programme lit jusqu’à la version ${latest}. Mettez le programme à jour. Le stockage n’a pas été modifié.`,
  versionUnreadable: 'sa version est illisible',
  storeFileMissing: ({ name }) => `le fichier ${name} est absent`,
  storeFileShort: ({ name }) => `le fichier ${name} est tronqué`,
  storeFileDamaged: ({ name }) => `le fichier ${name} ne correspond pas à ses sommes de contrôle`,
  writesMissing: ({ name }) => `les écritures antérieures à celles de ${name} sont absentes`,
  currentUnreadable: 'le fichier CURRENT est illisible',
  manifestMissing: ({ name }) => `le fichier ${name}, que désigne CURRENT, est absent`,
  manifestDamaged: ({ name }) => `le fichier ${name} est tronqué, ou ne correspond pas à ses sommes de contrôle`,
  storeCutOff:
    'Le navigateur a coupé cette page de ses données enregistrées. Rechargez la page, puis refaites votre dernière modification.',
  storeLocked: ({ folder }) => `Un autre processus utilise ${folder}. Arrêtez-le.`,
  storeDenied: ({ folder }) =>
    `Impossible de lire le stockage dans ${folder}. Un autre programme retient peut-être ses fichiers. Sinon, vérifiez à qui ils appartiennent.`,
  storeFileUnreadable: ({ reason }) => `un fichier ne peut pas être lu (${reason})`,
  folderUnusable: ({ folder, reason }) => `${folder} ne peut pas servir de dossier au programme (${reason}).`,
  switchNotSaved: ({ folder, reason }) => `Le réglage n’a pas pu être enregistré dans ${folder} : ${reason}.`,
  passphraseTooShort: ({ least }) =>
    `Une sauvegarde contient la clé de l’assemblée et ses membres : sa phrase secrète doit donc avoir au moins ${formatNumber(least)} caractères.`,
  nothingRestored: ({ fault }) => `${fault}. Rien n’a été restauré.`,
  passphraseWrong: 'La phrase secrète est incorrecte, ou la sauvegarde est endommagée',
  backupCutShort: 'La sauvegarde est endommagée ou tronquée',
  backupDamaged: 'La sauvegarde est endommagée',
  notABackup: 'Ce n’est pas une sauvegarde. On en crée une sur la page Réglages.',
  backupNewer:
    'La sauvegarde a été créée par une version plus récente de ce programme, ou sa première ligne est endommagée. Mettez le programme à jour.',
  backupNeedsRoom: 'Cette sauvegarde contient aussi une assemblée commune, qui ne peut pas être accueillie ici',
  backupTooLarge:
    'La sauvegarde dépasse 256 Mio, ce qui est trop pour une seule réponse. La ligne de commande et le tableau de bord d’un ordinateur n’ont pas cette limite.',
  profileMissing: 'son propre profil est absent',

  tooManyLinks: ({ name }) =>
    `La fédération a trop de niveaux et de liens pour être calculée, à partir ${de(name)} et au-dessus. Faites le tirage en plusieurs parties.`,
  tooManySeats: ({ name, limit }) =>
    `Avec ${name}, il y a plus de ${seatCount(limit)} à pourvoir. Donnez moins de sièges aux assemblées.`,
  censusEmpty: 'Le recensement ne contient aucune assemblée. Ajoutez-en au moins une.',
  assemblyNameTwice: ({ name }) => `Deux assemblées s’appellent ${name}. Renommez-en une, ou retirez-la.`,
  oddsNone: 'aucune',
  oddsCertain: 'certitude',
  oddsOneIn: ({ ratio }) => `1 sur ${formatNumber(ratio)}`,
  oddsIn: ({ filled, population }) => `${formatNumber(filled)} sur ${formatNumber(population)}`,
  oddsAbout: ({ ratio }) => `environ 1 sur ${formatNumber(ratio)}`,
  nobodyInAssembly: ({ name }) =>
    `${name} n’a personne : ses sièges restent vides, et elle n’a de part dans aucune assemblée commune.`,
  everyoneSits: ({ name, population, seats }) =>
    `${name} compte ${people(population)} pour ${seatCount(seats)} : tout le monde y siège donc.`,
  cycleOfAssemblies: ({ name, cycle }) =>
    `${name} se contient elle-même, en boucle (${cycle.join(' > ')}, chacune étant l’assemblée commune de la suivante). Retirez l’un de ces liens.`,
  seatsTooFew: ({ child, seats, parent, asked }) =>
    `${child} a ${seatCount(seats)}, mais ${parent} peut avoir besoin de ${formatNumber(asked)} de ses membres.`,
  giveSeats: ({ child, needed, parent }) =>
    `Donnez au moins ${seatCount(needed)} à ${child}, ou moins de sièges à ${parent}.`,
  alsoGiveSeats: ({ named }) =>
    `Si vous ajoutez des sièges, il en faut aussi davantage à d’autres assemblées : ${named}.`,
  seatsNeeded: ({ name, seats }) => `${name} (au moins ${formatNumber(seats)})`,
  sameSeatsWork: 'Le même nombre de sièges partout fonctionne toujours.',
  fewerMayDo: ({ seats, name }) =>
    `Il suffit peut-être de ${seatCount(seats)} pour ${name}, mais seul un essai le dira.`,
  lotteryTooTangled:
    'ses groupes se chevauchent de trop de façons pour chercher une loterie qui respecte tous les minimums garantis',
  lotteryOutOfSteps: 'la recherche d’une loterie qui respecte tous les minimums garantis a épuisé ses étapes',
  lotteryImpossible: 'une recherche exhaustive n’a trouvé aucune loterie qui respecte les quatre garanties',
  methodRequested: 'cette méthode a été demandée',
  drawnByMethod: ({ top, assemblies, method, why }) =>
    `${top} ${assemblies > 1 ? 'et les assemblées liées en dessous sont tirées' : 'est tirée'} au sort par la méthode ${methodNamed(method)}, car ${why}.`,
  semiLaminarUnsuitable: ({ obstacle }) => `La méthode semi-laminaire ne s’applique pas : ${obstacle}.`,
  floorsMinusOne: 'Un groupe peut obtenir un siège de moins que sa part arrondie vers le bas, mais jamais deux.',
  floorsUnsure: 'Aucun groupe n’est assuré de sa part des sièges dans un tirage donné.',
  chancesApproximate:
    'Les chances ne sont qu’approximatives : les personnes qui ont une combinaison rare de groupes peuvent siéger moins souvent.',
  chancesStillEqual: 'Tout le monde a quand même une chance égale, et chaque groupe obtient sa part en moyenne.',
  childTooSmall: ({ child, seats, parent, needed }) =>
    `${child} a ${seatCount(seats)}, mais ${parent} peut avoir besoin de ${formatNumber(needed)} de ses membres`,
  seatsUnequal: ({ name, seats, other, otherSeats }) =>
    `elle exige le même nombre de sièges partout, or ${name} a ${seatCount(seats)} et ${other} en a ${formatNumber(otherSeats)}`,
  tooManyToRepeat: 'il y a trop d’assemblées et de sièges pour elle',
  tooFewInExactly: ({ count, names, isMore }) =>
    `trop peu de personnes (${formatNumber(count)}) sont exactement dans ${names.join(' et ')}${isMore ? ' et d’autres' : ''}`,
  tooFewToSupply: ({ child, parent }) =>
    `${child} a trop peu de sièges pour être sûre de fournir assez de membres à ${parent}`,
  tooManyLinked: ({ limit, name }) =>
    `plus de ${formatNumber(limit)} groupes sont liés à ${name} par leurs membres communs`,
  tangledChild: ({ child, parent }) =>
    `les groupes ${de(child)} ont des membres en commun, et ${child} fait elle-même partie ${de(parent)}`,
  membersInNoGroup: ({ name }) => `${name} a des membres qui ne sont dans aucun de ses groupes`,
  partByTwoRoutes: ({ child, parent }) => `${child} fait partie ${de(parent)} par plusieurs chemins`,
  membersOutside: ({ name, other }) => `certains membres ${de(name)} sont aussi dans ${other}, qui lui est extérieure`,
  methodUnknown: ({ method, methods }) =>
    `Aucune méthode ne s’appelle ${method}. Choisissez parmi ${methods.join(', ')}.`,
  groupsOverlap: ({ name }) => `certaines personnes sont dans plusieurs des groupes ${de(name)}`,
  methodUnsuitable: ({ method, top, obstacle }) =>
    `La méthode ${methodNamed(method)} ne peut pas tirer au sort ${top} : ${obstacle}. N’indiquez pas de méthode, et une méthode adaptée sera choisie.`,
  planningCancelled: 'Le calcul du plan a été annulé.',
  seatsChangingIn: ({ isFixed, least, most, names }) =>
    `${isFixed ? '' : `${formatNumber(least)} à `}${seatCount(most)} dans ${names}`,
  rotationByLot: ({ renew }) =>
    `${renew} des sièges sont de nouveau tirés au sort : personne ne sait donc à l’avance qui partira. Un membre qui siège peut être tiré au sort de nouveau.`,
  rotationRanges: ({ ranges }) => `Ce qui peut changer : ${ranges.join(' ; ')}.`,
  rotationChancesUnsure: ({ renew }) =>
    `L’égalité des chances n’est pas établie, à cause de sièges vacants, de listes modifiées ou d’un tirage précédent. L’écart diminue d’environ ${renew} à chaque renouvellement.`,
  chancesEqual: 'Tout le monde garde une chance égale.',
  rotationFloorsUnsure:
    'Aucun groupe n’est assuré de sa part des sièges : il peut lui rester trop peu de personnes en mesure de siéger.',
  renewInvalid: ({ part, limit }) =>
    `Un renouvellement par tirage au sort ne peut pas porter sur ${part} des sièges. Indiquez une fraction supérieure à 0 et au plus égale à 1, comme 1/3, avec un dénominateur de ${formatNumber(limit)} au plus.`,
  rotationTooTangled: 'ses groupes se chevauchent de trop de façons pour chercher une loterie',
  rotationOutOfTime: 'la recherche n’a trouvé aucune loterie dans le temps imparti',
  rotationUnsuitable: ({ top, why }) =>
    `${top} ne peut pas être renouvelée par tirage au sort : ${why}. Renouvelez plutôt les membres les plus anciens, ou faites un tirage complet.`,
  planningCancelledUndrawn: 'Le calcul du plan a été annulé. Rien n’a été tiré au sort.',
  guarantees: ({ chances, floors }) => {
    const chance = {
      exact: 'tout le monde a exactement la même chance',
      'within-1e-9': 'tout le monde a la même chance, à un milliardième près',
      approximate: 'les chances ne sont qu’à peu près égales',
    }[chances]
    const floor = {
      all: 'chaque assemblée membre obtient au moins son minimum garanti',
      'minus-one': 'une assemblée membre peut obtenir un siège de moins que son minimum',
      none: 'aucun minimum n’est garanti',
    }[floors]
    return `${chance}, et ${floor}`
  },
  fillChancesApproximate:
    'Ce tour garde les membres qui siègent et pourvoit les autres sièges : les chances ne sont donc qu’à peu près égales.',
  fillFloorsUnsure:
    'Aucun groupe n’est assuré de sa part des sièges : les sièges vacants peuvent être trop peu nombreux pour cela.',
  aWitness: ({ name }) => `${name} (témoin)`,
  soleKeeper: ({ name }) => `${name} produit seule le nombre aléatoire, et pourrait donc choisir le résultat.`,
  seedKeptBy: ({ names, count, majority }) =>
    `La graine est gardée par ${names}. ${count === 2 ? 'Comme elles ne sont que deux, chacune pourrait voir un résultat à l’avance et bloquer le tour' : `En s’entendant, ${formatNumber(majority)} d’entre elles, n’importe lesquelles, pourraient voir un résultat à l’avance et l’annuler`}.`,
  vacantWhileAbsent: ({ seats, name }) =>
    `${counted(seats, 'siège reste vacant', 'sièges restent vacants')} dans ${name}, qui n’a pas participé à ce tour.`,
  vacantForLack: ({ seats, name }) =>
    `${counted(seats, 'siège reste vacant', 'sièges restent vacants')} dans ${name} : toutes les personnes qui pourraient y siéger ont refusé, ou y siègent déjà.`,

  recordFault: ({ kind, name, id, reason }) =>
    `Enregistrement « ${kind} » ${de(name)}${id ? ` (${id})` : ''} : ${reason}`,
  panelOfOtherSize: ({ seats, before }) =>
    `La loterie formerait un panel de ${counted(seats, 'membre')}${before === undefined ? '' : `, et le tirage en a formé un de ${formatNumber(before)}`}.`,
  notATranscript: 'Ce fichier n’est pas le procès-verbal d’un tirage. Demandez-le à l’équipe organisatrice.',
  transcriptNewer: ({ version, latest }) =>
    `Le procès-verbal est en version ${version}, et ce programme lit jusqu’à la version ${latest}. Mettez le programme à jour.`,
  theTranscript: 'Le procès-verbal',
  stepFile: 'Fichier',
  filePasses: ({ version, kind }) =>
    `Un procès-verbal de version ${version}, pour ${kind === 'round' ? 'un tour' : 'un tirage scellé'}.`,
  missingBeyondRecovery: 'Il est absent, et il y a trop peu de fragments pour reconstituer le secret.',
  recordMissing: 'Il est absent.',
  seatsMiscounted: 'Le fichier n’indique pas exactement une fois les sièges de chaque assemblée.',
  seatsDiffer: ({ name }) => `Ce que le fichier indique pour ${name} n’est pas ce que donne la graine.`,
  recordStray: 'Il ne fait pas partie de ce tour.',
  proofIrrelevant: 'Il ne prouve rien sur ce tour.',
  stepEarlierRounds: 'Tours précédents',
  earlierRoundsPass: ({ count }) =>
    `Il garde des membres qui siègent, et chaque tour dont ils sont issus (${formatNumber(count)}) passe les contrôles qui suivent.`,
  stepEnrolments: 'Déclarations',
  enrolmentsPass: ({ tickets, excluded }) =>
    `Toutes les assemblées ont donné leur accord. Elles ont déclaré ${counted(tickets, 'billet')} et exclu ${people(excluded)}.`,
  stepPlan: 'Plan',
  planPasses: ({ people: count, guarantees }) => `Vérifié exactement pour ${people(count)} : ${guarantees}.`,
  stepLocks: 'Verrouillages',
  locksPass: ({ count }) =>
    `Chaque gardien (${formatNumber(count)}) a verrouillé ce plan, avec un séquestre valide de son secret.`,
  stepSecrets: 'Secrets',
  secretsPass: 'Chaque secret est celui sur lequel son gardien s’était engagé dans sa déclaration.',
  secretsRecovered: ({ names }) => `Secrets en retard, et donc reconstitués depuis le séquestre : ${names}.`,
  theRecord: 'Il',
  stepRecords: 'Enregistrements',
  recordsPass: ({ count }) => `${counted(count, 'enregistrement')}, chacun complet et sans rien d’inconnu.`,
  stepSignatures: 'Signatures',
  recordTwice: 'Il figure deux fois.',
  signatureWrong: 'Il a été modifié après sa signature, ou son auteur ne l’a jamais signé.',
  slotTaken: 'Le fichier en contient un autre à sa place.',
  signaturesPass: 'Chaque enregistrement est signé avec la clé de son auteur, et aucun ne figure deux fois.',
  stepCharter: 'Convocation',
  charterMissing: 'La convocation du tour que désigne le fichier est absente.',
  charterOtherVersion: 'La convocation n’est pas de la même version que le fichier.',
  charterPasses: ({ name, count, until }) =>
    `${name} a convoqué ${assemblyCount(count)}, sans boucle dans les liens, pour siéger jusqu’au ${formatDate(until)}.`,
  stepSeed: 'Graine',
  seedDiffers: 'La graine du fichier n’est pas celle que donnent les secrets.',
  seedPasses: 'La graine découle du plan verrouillé et de tous les secrets.',
  stepReplacements: 'Remplacements',
  noReplacements: 'Personne n’a été remplacé depuis.',
  replacementsPass: ({ count }) =>
    `${counted(count, 'remplacement, tiré', 'remplacements, chacun tiré')} au sort par une majorité des gardiens.`,
  stepSeats: 'Sièges',
  seatsPass: 'Refaire le tirage à partir de la graine donne les mêmes sièges.',
  stepAttempts: 'Tentatives',
  attemptsPass: ({ count }) =>
    `${count === 0 ? 'Aucune tentative précédente n’est consignée' : counted(count, 'tentative précédente, citée plus haut, est consignée', 'tentatives précédentes, citées plus haut, sont consignées')}, et le fichier ne contient rien d’autre.`,
  drawTooManyTickets: 'Le tirage a trop de billets',
  nobodyToDraw: 'Aucune assemblée n’a de membres : il n’y a personne à tirer au sort.',
  ticketsUnordered: 'Les billets d’une assemblée se répètent, ou sont en désordre.',
  vacatedWithoutSeat: 'Un siège est libéré par une personne qui n’en a pas.',
  fillAfterOtherDraw: 'Le tirage complémentaire a été scellé après un autre tirage.',
  vacanciesUnordered: 'Les sièges vacants se répètent, ou sont en désordre.',
  fillOtherPeople: 'Le tirage complémentaire ne contient pas exactement les personnes qui ont participé au tirage.',
  fillBarsOthers:
    'Les personnes que le tirage complémentaire écarte ne sont pas celles qui vivent avec un membre qui siège.',
  nobodyEntered: 'Personne ne participe : il n’y a personne à tirer au sort.',
  sealTicketsUnordered: 'Les billets du sceau se répètent, ou sont en désordre.',
  barredWithoutSitting: 'Des personnes sont écartées, alors que personne ne siège.',
  groupSizesWrong: 'Les groupes de la loterie n’ont pas les tailles que donnent les billets.',
  privateFileOther:
    'Le fichier privé ne contient pas les critères et les objectifs qui ont été scellés. Demandez le plus récent pour ce tirage.',
  openingIncomplete:
    'Ce qui a été scellé ne donne pas à chaque personne une valeur par critère, et à chaque valeur un objectif.',
  sealGroupsWrong: 'Les groupes du sceau ne sont pas ceux des personnes de même profil.',
  memberTwice: ({ member }) => `Le procès-verbal indique deux fois ${member} au même endroit.`,
  valueAgainstTarget: ({ value, count, min, max }) =>
    `« ${value} » en a ${formatNumber(count)} (objectif de ${formatNumber(min)} à ${formatNumber(max)})`,
  featureCounts: ({ name, values }) => `${name} : ${values.join(', ')}.`,
  targetsPass: ({ hasHouseholds }) =>
    `Le fichier privé correspond au sceau, et chaque panel de la loterie atteint tous les objectifs${hasHouseholds ? ', avec au plus une personne par foyer' : ''}.`,
  privateFileWrong: 'Le fichier privé n’est pas le fichier scellé d’un tirage avec objectifs.',
  thePrivateFile: 'Le fichier privé',
  targetsChecked: 'Les objectifs ont été vérifiés avec le fichier privé. Comparez-les avec ceux qui ont été annoncés.',
  targetsUnchecked:
    'Les objectifs n’ont PAS été vérifiés, ni le fait que les chances soient les plus équitables : le procès-verbal ne contient pas les critères. Un observateur qui a le fichier privé peut vérifier les deux.',
  panelDiffers: 'La graine donne un autre panel.',
  stepTargets: 'Objectifs',
  stepOfFill: ({ title, fill }) => `${title} du tirage complémentaire ${fill}`,
  stepSeal: 'Sceau',
  sealDiffers: 'Ce qui est scellé ne correspond pas à son empreinte.',
  sealPasses: ({ fingerprint }) =>
    `Les personnes, les sièges et le plan sont ceux que fixe l’empreinte ${fingerprint}.`,
  sealedPlanPasses: ({ what }) => `Vérifié exactement : ${what}.`,
  sealedSeedDiffers: 'La graine n’est pas celle que donnent l’empreinte et le texte.',
  sealedSeedPasses: ({ text }) => `La graine découle de l’empreinte et du texte « ${text} ».`,
  orderOfEventsUnseen:
    'Un fichier ne peut pas montrer l’ordre des événements. Vérifiez que chaque empreinte a été annoncée avant que le texte de sa graine puisse être connu, et que ce texte est bien celui qu’ont donné les dés ou la loterie.',
  excludedBeforehand: ({ count }) => `Personnes exclues au préalable : ${formatNumber(count)}.`,
  unlistedAssembly: 'une assemblée qu’aucune convocation ne cite',

  recordKind: ({ kind }) => lookUp(recordKinds, kind),
  charterFault: ({ fault }) => `La convocation ${fault}.`,
  charterUnordered: 'répète une assemblée, ou les cite en désordre',
  charterNameTwice: 'donne le même nom à deux assemblées',
  charterLacksConvener: 'n’inclut pas l’assemblée qui lance le tour',
  charterBadChild: ({ name }) => `donne à ${name} une assemblée membre inconnue ou répétée`,
  charterKeepers: ({ version, due }) =>
    `doit désigner ${version === 1 ? formatNumber(due) : 'certaines'} de ses assemblées comme gardiens, dans l’ordre`,
  charterBadWitness: 'a un témoin qui n’est pas gardien, ou qui a des membres',
  charterBadHosts: 'cite ses hôtes en désordre, ou a deux gardiens dans un même programme',
  charterBadLeftOut: 'écarte deux fois une assemblée, ou en écarte une qu’elle inclut',
  charterBadAbsent:
    'garde les sièges d’une assemblée absente, sans être un tirage complémentaire qui la laisse de côté et inchangée',
  charterBadTerm: 'a un mandat qui finit avant de commencer',
  charterFillsNothing: 'pourvoit des sièges vacants là où personne ne siège',
  charterBadRotation: 'renouvelle des sièges qu’elle ne garde pas',
  charterBadRenewal:
    'renouvelle des sièges par tirage au sort, sans être un tirage complémentaire où tout le monde participe et où rien d’autre n’est renouvelé',
  tooManyAssemblies: 'La fédération a trop d’assemblées',
  unlinkSome: 'Rompez le lien avec certaines.',
  tooManyLevels: 'La fédération a trop de niveaux',
  linkHigher: 'Rattachez certaines assemblées plus haut.',
  topLevel: 'premier niveau',
  listTooLong: ({ subject, place }) =>
    `${subject} contient une liste plus longue que le protocole ne le permet (emplacement : ${place}).`,
  shapeWrong: ({ subject, isUnknown, place }) =>
    `${subject} a ${isUnknown ? 'un champ inconnu' : 'une valeur absente ou mal formée'} (emplacement : ${place}).`,
  overLimit: ({ what, actual, limit, remedy }) =>
    `${what} : ${formatNumber(actual)}, et la limite est de ${formatNumber(limit)}. ${remedy}`,
  theNewRecord: ({ kind }) => `Le nouvel enregistrement « ${kind} »`,
  kindUnknown: ({ subject }) => `${subject} est d’un type inconnu.`,
  tooManyBytes: ({ subject }) => `${subject} a trop d’octets`,
  drawInPieces: 'Faites le tirage de la fédération en plusieurs parties.',
  aRecord: 'Un enregistrement',
  recordNotCanonical: 'Un enregistrement n’est pas en JSON canonique.',
  recordUnsigned: 'Un enregistrement n’a pas été signé par son auteur.',
  anAssembly: 'Une assemblée',
  earlierCharterMissing: 'La convocation d’un tour sur lequel il s’appuie est absente.',
  charterBadSitting: 'La convocation fonde une assemblée sur un tour qui ne l’a pas pourvue.',
  charterPassesOver: ({ name }) => `ignore un tour qui a pourvu ${name}, et referait donc le tirage de ses sièges`,
  charterBadKey: 'donne une ancienne clé de tour à une assemblée qui ne l’avait pas',
  charterChangesAbsent: ({ name }) => `modifie ${name} en son absence`,
  charterUnseatsAbsent: ({ name }) => `retire ses sièges à ${name}, qui est seulement absente`,
  citedAttemptMissing: 'Il cite une tentative précédente dont la convocation ou la clôture est absente.',
  citesOtherEnding: 'Il cite autre chose que sa propre clôture d’une tentative précédente.',
  replacesWithoutMajority:
    'Il remplace une tentative que son auteur avait verrouillée, sans une majorité des gardiens de cette tentative.',
  attemptsUnordered: 'Il répète une tentative, ou les cite en désordre.',
  itsTicketsUnordered: 'Ses billets se répètent, ou sont en désordre.',
  itsVacanciesUnordered: 'Ses sièges vacants se répètent, ou sont en désordre.',
  carriesIntoFullDraw: 'Il apporte des sièges ou des billets d’un tour précédent dans un tirage complet.',
  commitmentWrong:
    'Chaque gardien, et aucune autre assemblée, doit s’engager sur un secret qu’une majorité peut reconstituer.',
  witnessEnters: 'Un témoin ne fait participer personne.',
  changesUnordered: 'Il cite des modifications en désordre, ou qui touchent une composition que ce tour ne garde pas.',
  dealingWrong: 'Chaque gardien, et aucune autre assemblée, doit distribuer une partie de la clé du mandat.',
  roundTooManyTickets: 'Le tour a trop de billets',
  noMembersToConvene: 'Aucune assemblée n’a de membres. Chargez une liste, puis relancez un tour.',
  planNotByConvener: 'Seule l’assemblée qui a lancé le tour peut signer le plan.',
  planCitesWrongCount: 'Il doit citer une déclaration par assemblée.',
  citedEnrolmentMissing: ({ name }) => `La déclaration ${de(name)} qu’il cite est absente.`,
  citesWrongEnrolment: ({ name }) => `Il cite la mauvaise déclaration pour ${name}.`,
  planOfOtherKind: 'Son plan n’est pas du type que demande la convocation.',
  planBelowCharter: 'Il garantit moins que ce qu’exige la convocation.',
  locksOtherPlan: 'Il verrouille un autre plan.',
  lockSharesMiscounted: 'Il doit contenir un fragment par gardien.',
  lockShareWrong: ({ name }) => `Son fragment pour ${name} est faux.`,
  secretWrong: 'Son secret n’est pas celui sur lequel son auteur s’était engagé.',
  recoveryWrong: ({ name }) => `Ce n’est pas le fragment mis sous séquestre par ${name}.`,
  replacerMissing: 'Le tour qui, selon lui, a remplacé une tentative est absent.',
  replacerUncited: 'Il affirme qu’une tentative a été remplacée, sans citer ce qui l’a remplacée.',
  replacerIncomplete: 'Le tour qui, selon lui, a remplacé une tentative n’est pas complet.',
  waivedRequestMissing: 'La demande qu’il abandonne est absente.',
  waivesOtherRequest: 'Il abandonne une demande qui n’est pas la prochaine de son auteur.',
  requestFault: ({ fault }) => `Il ${fault}.`,
  earlierReplacementMissing: 'Il s’appuie sur un remplacement absent ou incomplet.',
  requestOutOfTurn: 'ne fait pas suite à la demande précédente de son auteur',
  tooManyReplacements: 'Son auteur a fait trop de remplacements depuis le tour.',
  requestUnordered: 'répète un élément, ou le cite en désordre',
  requestVacatesNothing: 'libère le siège d’une personne qui n’en a pas',
  requestWithdrawsStranger: 'retire un billet que son auteur n’a pas déclaré',
  requestBadChildren: 's’appuie sur autre chose qu’un seul remplacement ultérieur par assemblée membre',
  requestLeavesNoVacancy: 'ne laisse aucun siège vacant',
  answerWrong: 'Il n’a pas été produit avec le fragment de la clé du mandat que détient son auteur.',
  replacementInMissing: ({ name }) =>
    `Il s’appuie sur un remplacement dans ${name} qui est absent, incomplet ou non valide.`,
  earlierRoundIncomplete: 'Un tour sur lequel il s’appuie n’est pas complet.',
  changesDoNotFit: ({ name }) => `${name} cite des modifications qui ne cadrent pas avec sa liste précédente.`,
  assemblyTooManyTickets: ({ name }) => `${name} a trop de billets`,
  splitRoster: 'Répartissez sa liste entre plusieurs assemblées.',
  ticketsNotCarried: ({ name }) =>
    `${name} ne reporte pas chacun de ses anciens billets sur un seul nouveau billet au plus.`,
  ticketsDisputed: ({ name }) => `${name} est en désaccord avec une autre sur l’attribution des anciens billets.`,
  signedTwo: ({ kind }) => `a signé deux enregistrements « ${kind} » différents là où un seul est permis`,
  deniedLock: 'a verrouillé une tentative qu’elle a abandonnée en la disant non verrouillée',
  playedTwo: 'a mené de front deux tentatives pour un même tour',

  guaranteesSpelt: ({ chances, floors }) => `des chances « ${chances} » et des minimums « ${floors} »`,
  seatsHeldBy: ({ name, child }) => `le nombre de sièges ${de(name)} occupés par ${child ?? 'ses membres directs'}`,
  tableSizeOutside: ({ table, name, seats, least, most }) =>
    `${inTable(table)}, ${name} pourvoit ${seatCount(seats)}, et devrait en pourvoir ${least === most ? formatNumber(least) : `${formatNumber(least)} à ${formatNumber(most)}`}`,
  planLacksPart: ({ top }) => `Le plan ne dit pas comment tirer au sort ${top} et ses groupes`,
  planExtraParts: 'Le plan a plus de parties que cette fédération',
  planMethodUnsuitable: ({ method, top, obstacle }) =>
    `La méthode ${methodNamed(method)} du plan ne peut pas tirer au sort ${top} : ${obstacle}`,
  planMethodsGiveLess: ({ claimed, actual }) => `Le plan promet ${claimed}, mais ses méthodes donnent ${actual}`,
  planRefused: ({ fault }) => `${fault}. Ne tirez pas au sort avec ce plan ; demandez-en un nouveau.`,
  planVersion: ({ version }) => `Le plan est en version ${version}, et ce programme lit la version 1`,
  planMalformed: ({ place }) => `Le plan n’a pas la forme convenue${place ? ` (emplacement : ${place})` : ''}`,
  lotteryMalformed: 'La loterie n’a pas la forme convenue',
  lotteryLacksRow: ({ name }) => `La loterie n’a pas de ligne pour ${name}`,
  lotteryRowsOutOfOrder: 'La loterie a une ligne de trop, ou ses lignes sont en désordre',
  lotteryWeights: ({ total, due }) => `Le total des poids de la loterie est de ${total}, et devrait être de ${due}`,
  tableRepeated: ({ table }) => `La table ${table} de la loterie répète la précédente`,
  rowTakesUngiven: 'retire un siège qu’elle n’a jamais donné',
  tableSize: ({ table, name, seats, due }) =>
    `${inTable(table)}, ${name} pourvoit ${seatCount(seats)}, et devrait en pourvoir ${formatNumber(due)}`,
  tableOverdrawsClass: ({ table, name, seats, group, size }) =>
    `${inTable(table)}, ${name} fait siéger ${people(seats)} de la classe ${group}, qui en compte ${formatNumber(size)}`,
  tableInheritance: ({ table, name }) =>
    `${inTable(table)}, ${name} fait siéger une personne qui ne siège dans aucune de ses assemblées membres`,
  tableBelowFloor: ({ table, share, seats, floor }) =>
    `${inTable(table)}, ${share} est de ${formatNumber(seats)}, et doit être d’au moins ${formatNumber(floor)}`,
  lotteryChanceWrong: ({ group, isMore, name }) =>
    `La loterie donne à la classe ${group} ${isMore ? 'plus' : 'moins'} que la chance qui lui revient dans ${name}`,
  lotteryBelowQuota: ({ share }) => `Sur l’ensemble de la loterie, ${share} est en moyenne inférieur à la juste part`,
  lotteryTooLarge: 'La loterie est trop grande pour être vérifiée',
  rowNotBase64: 'n’est pas en base64url',
  rowCutShort: 's’arrête au milieu d’un nombre',
  rowNumberTooLong: 'contient un nombre qui a trop d’octets',
  rowRunsOver: 'dépasse la dernière table',
  rowGivesAndTakes: 'donne un siège et le reprend dans la même table',
  lotteryRowUnreadable: ({ name, fault }) => `La ligne de la loterie pour ${name} ${fault}. Demandez un nouveau plan.`,
  lotteryRowsWrong: 'La loterie n’a pas une ligne pour chacune de ses assemblées, dans l’ordre',
  tableNegative: ({ table, name }) => `${inTable(table)}, ${name} a un nombre négatif de sièges pour un groupe`,
  tableOverdrawsGroup: ({ table, name }) =>
    `${inTable(table)}, ${name} fait siéger plus de personnes d’un groupe qu’il n’est permis`,
  rotationChanceWrong: ({ group, isMore, name }) =>
    `La loterie donne à des personnes de la classe ${group} ${isMore ? 'plus' : 'moins'} que la chance qui leur revient dans ${name}`,
  lotteryShareLow: ({ share }) => `Sur l’ensemble de la loterie, ${share} est trop faible en moyenne`,
  planRenewsOther: ({ renew, due }) => `Le plan renouvelle ${renew} des sièges, et devrait en renouveler ${due}`,
  planLacksLottery: ({ top }) => `Le plan n’a pas de loterie pour ${top}, dont les groupes se chevauchent`,
  planExtraLottery: 'Le plan a une loterie de trop, ou elles sont en désordre',
  planChangesUnstated: 'Le plan n’indique pas les changements de chaque assemblée, dans l’ordre',
  planChangesMore: ({ statedLeast, statedMost, name, least, most }) =>
    `Le plan promet de changer ${formatNumber(statedLeast)} à ${seatCount(statedMost)} dans ${name}, mais il peut en changer ${formatNumber(least)} à ${formatNumber(most)}`,
  planGivesLess: ({ claimed, actual }) => `Le plan promet ${claimed}, mais donne ${actual}`,
  rotationPlanMalformed: 'Le plan n’a pas la forme convenue pour un renouvellement par tirage au sort',
  fillPlanWrong: ({ guarantees }) => `Le plan de ce tirage complémentaire doit indiquer ${guarantees}.`,
  panelGroupsWrong: 'Les groupes de la loterie ne sont pas ceux des personnes de même profil dans le vivier',
  panelsOfOtherSize: ({ size, seats }) =>
    `La loterie forme des panels de ${counted(size, 'membre')}, et les objectifs valent pour ${formatNumber(seats)}`,
  panelKeepsHousehold: 'La loterie garde deux personnes du même foyer',
  panelMissesTarget: ({ panel, count, feature, value, min, max }) =>
    `Le panel ${panel} de la loterie a ${people(count)} avec ${feature} « ${value} », et l’objectif est de ${formatNumber(min)} à ${formatNumber(max)}`,
  panelsMalformed: 'La loterie de panels n’a pas la forme convenue',
  panelsTooLarge: 'La loterie de panels est trop grande pour être vérifiée.',
  panelsWeights: ({ total, due }) => `Le total des poids des panels est de ${total}, et devrait être de ${due}`,
  panelGroupUnknown: ({ panel }) =>
    `Le panel ${panel} de la loterie cite un groupe qui n’existe pas, ou qui n’est pas à sa place`,
  panelSize: ({ panel, count, seats }) =>
    `Le panel ${panel} de la loterie a ${seatCount(count)}, et non ${formatNumber(seats)}`,
  panelOverdrawn: ({ panel }) =>
    `Le panel ${panel} de la loterie fait siéger deux fois une personne, ou deux personnes du même foyer`,
  panelsRefused: ({ fault }) => `${fault}. Ne vous fiez pas à un tirage qui en est issu.`,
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
  memberTexts,
  importTexts,
  questionTexts,
  readingTexts,
  auditTexts,
  noticeTexts,
  receiptTexts,
  publishTexts,
  awayTexts,
  byFileTexts,
  switchTexts,
  replacingTexts,
  resultTexts,
  roundTexts,
  awaitedTexts,
  historyTexts,
  sheetTexts,
  panelTexts,
  termsTexts,
  consentTexts,
  conveneTexts,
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
