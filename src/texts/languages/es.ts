// Spanish. Model-written, from the English.
import type { Messages } from '../../messages/saying.js'
import { formatsFor, isolated } from '../formats.js'
import type { Texts } from './en.js'

const formats = formatsFor('es-ES', (count) => `${count} más`)
const { formatNumber, formatPercent, formatDate, plural, listOf, allOf, anyOf } = formats

const counted = (count: number, one: string, many = `${one}s`): string =>
  plural(count, { one: `# ${one}`, other: `# ${many}` })
const people = (count: number): string => counted(count, 'persona')
const places = (count: number): string => counted(count, 'plaza')
const bodies = (count: number): string => counted(count, 'asamblea')
const capital = (text: string): string => text.replace(/^./u, (first) => first.toUpperCase())

const product: Texts['product'] = {
  name: 'Federated Assemblies',
  shortName: 'Asambleas',
  description: 'Elija una asamblea ciudadana por sorteo, de forma que cualquiera pueda comprobarlo.',
  needsScripts: 'Esta página necesita JavaScript. Actívelo y vuelva a cargarla.',
  tooOld:
    'Este navegador es demasiado antiguo para esta página. Actualícelo o use otro: Safari 16.4 (en un iPhone, iOS 16.4), Chrome o Edge 111, Firefox 119 o cualquier versión posterior.',
  direction: 'ltr',
}

const languageTexts: Texts['languageTexts'] = {
  label: 'Idioma',
  modelWritten: 'Las traducciones del inglés están escritas por un modelo de lenguaje y pueden contener errores.',
}

const problemTexts: Texts['problemTexts'] = {
  notLoaded:
    'No se ha podido cargar una parte de esta página. Compruebe la conexión, recargue la página y vuelva a intentarlo.',
  unexpected: (reason) => `Algo ha fallado (${reason}). Recargue la página y vuelva a intentarlo.`,
}

const words: Texts['words'] = {
  cancel: 'Cancelar',
  close: 'Cerrar',
  stop: 'Detener',
  stopped: 'Detenido.',
  loading: 'Cargando…',
  copy: 'Copiar',
  copied: 'Copiado.',
  copyByHand: 'Está seleccionado. Ahora cópielo con el teclado o desde el menú.',
  showMore: 'Mostrar más',
  nameless: 'Nombre aún no recibido',
  someone: 'alguien cuyo nombre no se conoce aquí',
  showing: (shown, all) => `Se ven ${formatNumber(shown)} de ${formatNumber(all)}`,
  forExcel: (action) => `${action} (Excel)`,
  actionOn: (action, name) => `${action}: ${isolated(name)}`,
}

const fileTexts: Texts['fileTexts'] = {
  choose: 'Elija un archivo o suéltelo aquí',
  chosen: (name) => `${name} (elegir otro)`,
}

const auditTexts: Texts['auditTexts'] = {
  title: 'Verificar un sorteo',
  lead: 'Esta página repite un sorteo a partir de su acta pública y comprueba cada paso. Nada sale de su dispositivo.',
  field: 'Acta',
  hint: 'El registro público de un sorteo: un archivo que termina en .json. Pídaselo al equipo organizador.',
  waiting: 'Comprobando cada paso…',
  passed: 'Este sorteo supera todas las comprobaciones',
  passedWithDoubts: (count) => `Este sorteo supera todas las comprobaciones, pero deja ${counted(count, 'duda')}`,
  cheated: 'Este archivo contiene una prueba de trampa',
  targetsUnchecked: 'Con este archivo no se puede comprobar si el panel cumple sus objetivos.',
  readDoubts: 'Eso no basta para que un sorteo sea justo: lea las dudas de abajo antes de fiarse de él.',
  passedMeans: 'Las personas que participaron, el número aleatorio y las plazas concuerdan.',
  unreadable: 'Este archivo no se puede verificar',
  failed: (step, title) => `Este sorteo falla en el paso ${step}: ${title}`,
  failedNext:
    'No se fíe de este resultado. Pregunte al equipo organizador y, si hay otra asamblea, pídale su propia copia.',
  details: 'Para quien quiera comprobarlo',
  detailsLead:
    'Una página del equipo organizador vale lo que su palabra. Para asegurarse, verifique el acta con una copia del programa que haya conseguido por su cuenta.',
  steps: 'Qué se ha comprobado',
  step: (number, title) => `${number}. ${title}`,
  ok: 'Correcto',
  notOk: 'Falla',
  account: 'Qué dice el acta',
  fingerprint: 'Huella del acta',
  compare: {
    round:
      'Compare la huella con la de la página Resultado de otra asamblea. Si difieren, una de las copias es más antigua o se le ha quitado algo.',
    sealed: 'Compruebe que la huella del sello se anunció antes de conocerse la semilla.',
  },
  keepers: 'Huellas de los custodios',
  keepersLead: 'Cualquiera puede ponerse cualquier nombre. Compare cada huella con la que haya publicado su comunidad.',
  events: 'Qué ocurrió, por orden',
  resultCode: 'Código del resultado',
  sealFingerprint: 'Huella del sello',
}

const noticeTexts: Texts['noticeTexts'] = {
  title: (name) => `Por sorteo: ${isolated(name)}`,
  untitled: 'Un sorteo',
  lead: 'Un anuncio público. Quien lo abre repite el sorteo a partir de su acta, en su propio dispositivo.',
  made: (day) => `Este anuncio se hizo el ${formatDate(day)} y no muestra nada posterior.`,
  inShort: 'En resumen',
  headings: { who: 'Quién', when: 'Cuándo', random: 'De dónde salió el azar', since: 'Qué ha cambiado desde entonces' },
  seated: (name, seated, population) =>
    plural(seated, {
      one: `# persona tiene plaza en ${isolated(name)}, elegida por sorteo entre ${people(population)}.`,
      other: `# personas tienen plaza en ${isolated(name)}, elegidas por sorteo entre ${people(population)}.`,
    }),
  seatedAlone: (seated, population) =>
    plural(seated, {
      one: `# persona tiene plaza, elegida por sorteo entre ${people(population)}.`,
      other: `# personas tienen plaza, elegidas por sorteo entre ${people(population)}.`,
    }),
  odds: (odds) => `Probabilidad de cada persona de obtener plaza: ${odds}.`,
  aboutEqual: 'Las probabilidades fueron solo aproximadamente iguales.',
  unequalOdds: (range) =>
    `El panel debía cumplir objetivos, como una mezcla de edades, así que las probabilidades fueron distintas: ${range}.`,
  others: (names, all) =>
    `El mismo sorteo eligió también a los miembros de ${listOf(names)}. Participación total: ${people(all)}.`,
  drawnOn: (day) => `El sorteo tiene fecha del ${formatDate(day)}.`,
  until: (day) => `Las personas elegidas tienen plaza hasta el ${formatDate(day)}.`,
  undated: 'El acta no dice cuándo se hizo el sorteo.',
  noTerm: 'No dice cuánto dura el mandato.',
  keepers: (names) =>
    `${listOf(names)} aportaron cada una una parte secreta del número aleatorio, o semilla. Se las llama sus custodios.`,
  majority: (count) =>
    `Ninguna podía elegir el resultado por sí sola. ${formatNumber(count)} cualesquiera de ellas, de común acuerdo, podrían haberlo visto antes de tiempo y haberlo anulado.`,
  eitherKeeper:
    'Ninguna podía elegir el resultado. Al ser solo dos, cualquiera de ellas podría haberlo visto antes de tiempo y haber bloqueado el sorteo.',
  otherKeepers: 'Una ronda anterior tuvo otros custodios.',
  oneKeeper: (name) =>
    `${isolated(name)} generó por sí sola el número aleatorio, o semilla, así que podría haber elegido el resultado.`,
  source: (source, sets) =>
    `El equipo organizador selló la lista de personas. El número aleatorio, o semilla, debía salir después de «${isolated(source)}»: ${sets}.`,
  noSource:
    'El equipo organizador selló la lista de personas, pero no de dónde saldría el número aleatorio, o semilla.',
  seedWas: (seed) => `La semilla que se usó es «${isolated(seed)}».`,
  sealFirst:
    'El acta no puede demostrar que el sello se anunció antes de conocerse la semilla. Pregunte a alguien que estuviera allí.',
  unchanged: 'Nada. Todas las personas elegidas conservan su plaza.',
  redrawn: 'Algunas plazas se sortearon por segunda vez: vea las dudas.',
  unchangedHere: (name) => `Nada en ${isolated(name)}.`,
  changedIn: (name) => `En ${isolated(name)}:`,
  left: (count) => plural(count, { one: '# persona ha dejado su plaza.', other: '# personas han dejado su plaza.' }),
  joined: (count) =>
    plural(count, { one: '# persona nueva ha salido por sorteo.', other: '# personas nuevas han salido por sorteo.' }),
  vacant: (count) => plural(count, { one: 'Ahora hay # plaza vacante.', other: 'Ahora hay # plazas vacantes.' }),
  changedElsewhere: (names) => `Hay plazas que han cambiado de manos en ${listOf(names)}.`,
  attempts: (count) =>
    plural(count, {
      one: '# intento de sorteo se inició y no se terminó.',
      other: '# intentos de sorteo se iniciaron y no se terminaron.',
    }),
  doubts: (count) => `${counted(count, 'duda')} que sopesar`,
  doubtsLead: 'Una duda puede tener una explicación inocente que el acta no puede mostrar.',
  doubtKinds: {
    cheating: {
      title: 'Una asamblea firmó dos cosas que se contradicen',
      advice: 'No se fíe del sorteo hasta que lo haya explicado.',
    },
    keepers: {
      title: 'Puede que muy pocas personas controlaran el número aleatorio',
      advice: 'Pregunte quiénes lo generaron y si actúan con independencia del equipo organizador.',
    },
    discarded: {
      title: 'Puede que alguien viera un resultado y lo descartara',
      advice: 'Pregunte a quienes abandonaron por qué lo hicieron.',
    },
    redrawn: {
      title: 'Puede que algunas plazas se sortearan por segunda vez',
      advice: 'Pregunte quién lo decidió y pida el anuncio del sorteo anterior.',
    },
    keptOut: {
      title: 'Algunas personas quedaron fuera, o se dice que se fueron',
      advice: 'Pregúnteles si fue por decisión propia.',
    },
    roster: {
      title: 'Puede que una lista de miembros no sea lo que parece',
      advice: 'Pregunte a las asambleas cuántos miembros comparten. Si usted es miembro, pruebe su resguardo.',
    },
    seed: {
      title: 'Puede que el equipo organizador pudiera elegir el resultado',
      advice: 'Compare la semilla con lo que se anunció de antemano y con lo que vieron los testigos.',
    },
    shaped: {
      title: 'El equipo organizador influyó en quién tiene plaza',
      advice: 'Pregunte cómo se decidió y si alguien independiente ha comprobado los objetivos.',
    },
    edited: { title: 'Alguien ha modificado esta copia del acta', advice: 'Pida otra copia a otra persona.' },
  },
  word: 'Según el equipo organizador',
  wordLead:
    'Esto lo añadió el equipo organizador. El acta no contiene nombres, así que ninguna comprobación puede confirmarlo.',
  names: (count) =>
    plural(count, {
      one: '# miembro ha aceptado su plaza y que se publique su nombre:',
      other: '# miembros han aceptado su plaza y que se publique su nombre:',
    }),
  tooManyNames: 'Hay más nombres que personas con plaza. Pregunte el motivo al equipo organizador.',
  checkAt: 'Verifique este sorteo, o su resguardo, en:',
  qrCode: 'Código QR de la dirección de este anuncio',
  print: 'Imprimir este anuncio',
  transcript: 'El acta',
  transcriptLead: 'Llévese el acta de este sorteo, sin añadidos, o verifique aquí otra copia.',
}

const receiptTexts: Texts['receiptTexts'] = {
  title: 'Búsquese en el sorteo',
  lead: 'El equipo organizador puede darle un resguardo, o un enlace que lo contiene. Muestra si usted participó y si salió en el sorteo.',
  yours: 'Qué muestra su resguardo',
  private:
    'Solo usted ve esto. No comparta su enlace. Para compartir el anuncio, use la dirección que muestra ahora su navegador.',
  field: 'Su resguardo',
  submit: 'Buscarme',
  waiting: 'Buscando…',
  drawn: (names) => `Usted salió en el sorteo para ${listOf(names)}.`,
  served: (names) => `Usted tuvo plaza en ${listOf(names)} y después la dejó.`,
  drawnAlone: 'Usted salió en el sorteo.',
  servedAlone: 'Usted tuvo plaza y después la dejó.',
  notDrawn: 'Usted no salió en el sorteo.',
  entered: (who) => `Este resguardo es de ${isolated(who)}. Usted participó en este sorteo.`,
  enteredEarlier: (who) =>
    `Este resguardo es de ${isolated(who)}. Usted participó antes en este mandato, y después se le quitó de la lista de miembros.`,
  notEntered: (who) =>
    `Este resguardo es de ${isolated(who)}, que no participó en este sorteo. Compruebe que se lo enviaron para este sorteo y no para otro, y después pregunte al equipo organizador.`,
  maybeMistyped:
    'También puede estar mal copiado: un resguardo de este tipo antiguo no permite saberlo. Compare primero cada carácter.',
  declined: 'Consta que usted renunció a una plaza en este mandato.',
  outcomes: {
    drawn: 'Con plaza',
    replacement: 'Con plaza por sustitución',
    served: 'Tuvo plaza y la dejó',
    notDrawn: 'No salió',
  },
  direct: 'Usted está en la lista de miembros de esta asamblea.',
  indirect: 'Usted participó a través de una de sus asambleas miembro.',
  odds: (odds) => `Su probabilidad: ${odds}.`,
}

const publishTexts: Texts['publishTexts'] = {
  title: 'Publicar un anuncio',
  lead: 'Una página que cuenta a cualquiera qué se sorteó y le permite comprobarlo. Póngala en su web o difúndala. Publíquela de nuevo tras cada sustitución.',
  page: 'Descargar el anuncio',
  see: 'Ver el anuncio',
  hide: 'Cerrar el anuncio',
  transcript: 'Descargar el acta',
  transcriptIs: 'El acta es el registro sin añadidos, para quien quiera verificarlo. No nombra a nadie.',
  names: 'Nombrar a quienes han aceptado la plaza y que se publique su nombre',
  namesHint: 'Se indica que los nombres los aporta usted. No se muestra ninguna dirección ni teléfono.',
  own: 'Añadir un título, una nota o nombres',
  ownTitle: {
    label: '¿De quién es la asamblea?',
    hint: 'El título del anuncio. Por ejemplo: Panel del clima de La Ribera.',
  },
  ownNote: { label: 'Una nota', hint: 'Por ejemplo, cuánto dura el mandato y a quién preguntar.' },
  ownNames: '¿Quién ha aceptado la plaza y que se publique su nombre?',
  receipts: 'Resguardos',
  receiptsLead: 'Con su resguardo, cada miembro puede ver en el anuncio que participó. Envíe cada uno en privado.',
  noReceipts: 'Cada miembro recibe su resguardo de la asamblea en cuya lista figura.',
  address: {
    label: 'Dirección web del anuncio',
    hint: 'Si la indica, cada resguardo será también un enlace y un código QR. Debe abrir la página misma, no una vista previa ni una descarga.',
  },
  saveAddress: 'Guardar la dirección',
  linked: (url) => `Los resguardos enlazan a ${isolated(url)}. Pruebe uno antes de enviarlos.`,
  noWebsite: 'Si no tiene sitio web',
  sendFile: 'Envíe el anuncio como archivo, y a cada miembro su resguardo para que lo pegue en él.',
  serveWhy:
    'O este portátil puede ofrecer el anuncio. Solo funciona mientras está en marcha y para teléfonos en la misma wifi, como en una reunión.',
  serve: 'Ofrecerlo desde este portátil',
  serving: 'Mientras está en marcha, este portátil ofrece el anuncio a los teléfonos de la misma wifi.',
  stopServing: 'Dejar de ofrecer el anuncio',
  noNetwork:
    'Este portátil no está en ninguna red a la que llegue un teléfono. Conéctelo a la wifi y vuelva a intentarlo.',
  moved:
    'Los enlaces de los resguardos no llevan a ninguna parte: la dirección de este portátil ha cambiado, o su página para teléfonos está desactivada.',
  downloadReceipts: 'Descargar para combinar correspondencia',
  oneReceipt: 'El resguardo de una persona',
  who: 'Su nombre, correo o id',
  show: 'Mostrar el resguardo',
  nobody:
    'No participó nadie con esos datos. Escriba el nombre o el correo completo, tal como figura en la lista de miembros.',
  receiptOf: (name) => `Resguardo de ${isolated(name)}`,
  linkOf: (name) => `Enlace para ${isolated(name)}`,
  qrCodeOf: (name) => `Código QR para ${isolated(name)}`,
}

const navTexts: Texts['navTexts'] = {
  main: 'Páginas',
  needsYou: 'requiere su atención',
  start: 'Crear una asamblea',
  routes: {
    overview: 'Resumen',
    members: 'Miembros',
    links: 'Vínculos',
    round: 'Ronda',
    result: 'Resultado',
    settings: 'Ajustes',
    audit: 'Verificar un sorteo',
    draw: 'Sortear desde una hoja de cálculo',
  },
}

const deviceTexts: Texts['deviceTexts'] = {
  opening: 'Abriendo…',
  cannotOpen: 'No se puede abrir la asamblea',
  needsStorage: 'Esta página guarda su asamblea en el navegador, y una ventana privada puede no permitirlo.',
  reload: 'Reintentar',
  stopped: 'El programa de este portátil no responde. Abra de nuevo Federated Assemblies o ejecute «assembly start».',
  wrongToken:
    'Esta dirección está incompleta o ya no vale. Abra de nuevo Federated Assemblies o ejecute «assembly open».',
  elsewhere: 'Esta asamblea está abierta en otra pestaña',
  elsewhereWhy: 'Solo una pestaña a la vez puede actuar en su nombre. Vuelva a la otra o tráigala aquí.',
  useHere: 'Usarla aquí',
  proof: (charge) =>
    `Hay una prueba de trampa. ${charge} Avise a los demás equipos organizadores. Toda verificación lo mostrará.`,
}

const welcomeTexts: Texts['welcomeTexts'] = {
  title: 'Cree su asamblea',
  lead: 'Una asamblea es un pequeño grupo de personas, elegidas por sorteo, que deliberan en nombre de una comunidad. Varias asambleas pueden unirse y sortear otra más amplia entre sus miembros.',
  create: 'Una asamblea nueva',
  keptApart:
    '¿Se ha abierto esta página dentro de una aplicación de chat o de correo? Ábrala primero en su navegador habitual, o quizá no vuelva a encontrar la asamblea. En un iPhone, un icono en la pantalla de inicio también guarda sus datos aparte de Safari. Si quiere uno, añádalo primero y cree allí la asamblea.',
  keptIn: {
    laptop: 'Se guarda en este portátil, igual que su lista de miembros.',
    browser: 'Se guarda en este navegador, igual que su lista de miembros.',
  },
  name: { label: 'Nombre', hint: 'Las demás asambleas lo verán.' },
  seats: { label: 'Plazas', hint: 'Cuántas personas saldrán por sorteo. Puede cambiarlo más adelante.' },
  submit: 'Crear la asamblea',
  submitAndJoin: 'Crearla y unirse',
  waiting: 'Creando…',
  restore: 'Restaurar una copia de seguridad',
  invited: {
    child: (name) => `${isolated(name)} le invita a unirse. Primero, cree su propia asamblea.`,
    relay: (name) => `${isolated(name)} se ofrece a retransmitir sus mensajes. Primero, cree su propia asamblea.`,
  },
  tools: 'Sin asamblea',
  toolHints: {
    draw: 'Para quien organiza por su cuenta y tiene a todo el mundo en un archivo.',
    audit: 'Para quien haya recibido el acta de un sorteo.',
  },
}

const backupTexts: Texts['backupTexts'] = {
  title: 'Copia de seguridad',
  lead: 'Un archivo cifrado con la clave, los miembros, los vínculos y las rondas de esta asamblea. Guárdelo en otro dispositivo.',
  passphrase: 'Frase de contraseña',
  hint: 'Al menos 8 caracteres. Sin ella nadie puede abrir la copia, ni siquiera usted.',
  again: 'Repita la frase de contraseña',
  differ: 'Las dos frases no coinciden. Escríbalas de nuevo.',
  submit: 'Descargar una copia',
  waiting: 'Cifrando…',
  saved: 'Se ha descargado la copia de seguridad.',
  file: 'Archivo de la copia',
  onlyOne:
    'Restáurela solo si el dispositivo de origen se ha perdido o borrado. Una asamblea debe funcionar en un solo lugar.',
  chooseFirst: 'Elija primero el archivo de la copia.',
  restore: 'Restaurar',
  restoring: 'Abriendo la copia…',
}

const repairTexts: Texts['repairTexts'] = {
  title: 'Datos guardados',
  lead: 'Comprueba todo lo que hay guardado aquí. Lo dañado se aparta y se pide de nuevo a las asambleas vinculadas.',
  damaged: 'Los datos guardados están dañados',
  submit: 'Comprobar y reparar',
  waiting: 'Comprobando y consultando a las asambleas vinculadas…',
  sound: 'Los datos guardados están bien.',
  repaired: (hasRoster) =>
    `Reparado. ${hasRoster ? 'La lista de miembros se ha salvado. Haga una copia de seguridad.' : 'Cargue de nuevo la lista de miembros.'}`,
  lastResort: 'Si nada de eso funciona',
}

const settingsTexts: Texts['settingsTexts'] = {
  title: 'Ajustes',
  assembly: 'Nombre y plazas',
  assemblyLead: 'Los cambios se aplican a partir de la próxima ronda.',
  save: 'Guardar',
  saved: 'Guardado.',
  phones: 'La página para teléfonos',
  phonesLead:
    'Este portátil puede ofrecer a los teléfonos de su red una página en la que llevar sus propias asambleas. Esa página no muestra nada de esta.',
  phonesAt: (pages) => (pages.length > 0 ? `Los teléfonos la encuentran en ${listOf(pages)}` : 'Está desactivada.'),
  browser: 'Este navegador',
  browserLead: (host) =>
    `La asamblea se guarda aquí, bajo la dirección ${host}. En otra dirección o en otro navegador, restaure una copia de seguridad.`,
  isKept: 'El navegador ha aceptado no borrarla para liberar espacio.',
  mayBeCleared: 'El navegador puede borrarla para liberar espacio, así que guarde una copia de seguridad.',
  erase: 'Borrar esta asamblea',
  confirmErase: {
    title: '¿Borrar esta asamblea?',
    body: 'Su clave, sus miembros y sus rondas se eliminarán de este navegador. Solo una copia de seguridad puede recuperarlos.',
  },
  addresses: 'Direcciones de red',
  addressesLead: 'Con una de ellas, otra asamblea puede pedir unirse a la suya. Una invitación es más sencilla.',
  noAddress: 'Aún no hay ninguna. Este dispositivo obtiene una a través del portátil cuya invitación acepte.',
}

const chancesGiven = {
  exact: 'Todo el mundo tuvo exactamente la misma probabilidad.',
  'within-1e-9': 'Todo el mundo tuvo la misma probabilidad.',
  approximate: 'Las probabilidades fueron solo aproximadamente iguales.',
}

const floorsGiven = {
  all: 'Cada grupo tenía asegurada su parte de las plazas, redondeada a la baja.',
  'minus-one': 'Un grupo podía obtener una plaza menos que su parte, redondeada a la baja.',
  none: 'Ningún grupo tenía asegurada su parte de las plazas.',
}

const guaranteeTexts: Texts['guaranteeTexts'] = {
  given: (given) => `${chancesGiven[given.chances]} ${floorsGiven[given.floors]}`,
}

const shareTexts: Texts['shareTexts'] = {
  direct: 'Sus propios miembros',
  seats: places,
  due: (quota) => `parte justa: ${formatNumber(quota)}`,
  sure: (floor) => `mínimo: ${formatNumber(floor)}`,
  key: 'La barra son las plazas ocupadas. La marca es la parte justa, según el tamaño del grupo.',
  overlap: 'Quien pertenece a varios de estos grupos tiene una sola plaza, pero cuenta en la barra de cada uno.',
  overlapSum: (bars, seated) => `Por eso las barras suman ${formatNumber(bars)} y no ${formatNumber(seated)}.`,
}

const signed = (growth: number): string => `${growth > 0 ? '+' : '−'}${formatNumber(Math.abs(growth))}`

const mapTexts: Texts['mapTexts'] = {
  title: 'La federación',
  lead: 'Una asamblea conjunta se sortea entre quienes tienen plaza en sus asambleas miembro. Elija una asamblea para ver más.',
  ours: 'Esta asamblea',
  you: 'Usted',
  connected: 'Conectada',
  away: 'Ausente',
  shares: 'Plazas y partes justas',
  notDrawn: 'Una ronda cuenta a sus personas y calcula la parte de cada asamblea miembro.',
  find: 'Buscar una asamblea',
  facts: {
    name: 'Asamblea',
    seats: 'Plazas',
    vacancies: 'Renuncias',
    population: 'Población',
    odds: 'Probabilidad de plaza',
    members: 'Lista propia',
    overlap: 'Solapamiento',
    parents: 'Miembro de',
    children: 'Asambleas miembro',
    fingerprint: 'Huella',
  },
  people,
  seats: places,
  seatsWith: (seats, vacant) => formatNumber(seats) + (vacant > 0 ? `, con ${counted(vacant, 'vacante')}` : ''),
  rosterWith: (members, growth) => people(members) + (growth ? ` (${signed(growth)} desde la última ronda)` : ''),
  growthMark: (growth) => `${signed(growth)} en la lista`,
  overlap: (memberships) =>
    memberships > 0
      ? `Hay personas en más de un grupo, lo que suma ${counted(memberships, 'pertenencia')} más. Cada persona tiene una sola oportunidad.`
      : 'Nadie está en más de un grupo.',
  all: (count) => `Todas las asambleas (${formatNumber(count)})`,
  noneFound: (search) => `Ningún nombre contiene «${search}». Pruebe con menos letras.`,
  partial: (shown, all) =>
    `El mapa muestra ${formatNumber(shown)} de ${formatNumber(all)} asambleas: la elegida, las que tiene por encima y sus mayores asambleas miembro. En la lista de abajo están todas.`,
}

const overviewTexts: Texts['overviewTexts'] = {
  title: 'Resumen',
  tiles: {
    seats: 'Plazas',
    population: 'Población',
    members: 'En la lista',
    assemblies: 'Asambleas',
    until: 'Fin del mandato',
    notDrawn: 'Aún sin sortear',
  },
  steps: {
    consent: (convener) => ({
      text: `${isolated(convener)} ha iniciado una ronda, que espera a que usted la acepte.`,
      link: 'Leerla',
    }),
    consentAgain: { text: 'Ha salido algo a la luz en la ronda, y se le pregunta de nuevo.', link: 'Leerlo' },
    open: (awaited) => ({ text: `Hay una ronda en curso, que espera a ${listOf(awaited)}.`, link: 'Seguirla' }),
    stopped: { text: 'La última ronda se abandonó antes del sorteo.', link: 'Ver por qué' },
    requests: (names) => ({ text: `Solicitudes para unirse: ${listOf(names)}.`, link: 'Responder' }),
    roster: {
      text: 'Añada a sus miembros. Una asamblea que solo reúne a otras no los necesita.',
      link: 'Añadir miembros',
    },
    link: {
      text: 'Para sortear con otras asambleas, invite a una o únase a una. También puede sortear por su cuenta.',
      link: 'Invitar o unirse',
    },
    convene: {
      text: 'Cuando todas hayan añadido a sus miembros y se hayan unido, inicie una ronda.',
      link: 'Iniciar una ronda',
    },
    ended: (until) => ({ text: `El mandato terminó el ${formatDate(until)}.`, link: 'Sortear de nuevo' }),
    vacant: (seats) => ({ text: `Sin cubrir en la federación: ${places(seats)}.`, link: 'Cubrir vacantes' }),
    vacantHere: (seats) => ({ text: `Sin cubrir en esta asamblea: ${places(seats)}.`, link: 'Ver quién se fue' }),
    replacing: (names) => ({
      text: `Hay una sustitución en curso en ${listOf(names)}.`,
      link: 'Ver a quién se espera',
    }),
    vacantElsewhere: (names) => ({
      text: `Hay plazas vacantes en ${listOf(names)}. Cada asamblea puede sustituir a sus miembros, o una ronda cubre todas las plazas.`,
      link: 'Cubrir vacantes',
    }),
    newcomers: { text: 'Desde la última ronda se han unido asambleas.', link: 'Darles plazas' },
    away: (names) => ({
      text: `Sin conexión ahora: ${listOf(names)}. Al volver se ponen al día solas.`,
      link: 'Ver vínculos',
    }),
    backup: {
      text: 'Un navegador puede borrar lo que guarda. Tenga una copia de seguridad de esta asamblea.',
      link: 'Hacer una copia',
    },
  },
  catchingUp: (names) =>
    names.length > 0
      ? `Esta asamblea se está poniendo al día. Volverá a participar cuando tenga noticias de ${listOf(names)}.`
      : 'Esta asamblea volverá a participar cuando se cargue su lista de miembros.',
  keepRoster: 'Continuar con esta lista',
  confirmKeepRoster: {
    title: '¿Continuar con la lista tal como está?',
    body: 'Quien falte en ella ya no podrá salir en un sorteo, ni siquiera como sustituto.',
  },
  resume: 'Seguir sin ellas',
  confirmResume: {
    title: '¿Seguir sin tener noticias suyas?',
    body: 'Hágalo solo si han desaparecido para siempre. Si esta asamblea participó en una ronda después de hacerse la copia de seguridad, ahora podría contradecirse, y eso parecería una trampa.',
  },
}

const householdTexts: Texts['householdTexts'] = {
  switchTo: (name) => `Cambiar a ${isolated(name)}`,
  federate: 'Formar una asamblea conjunta',
  federateAnother: 'Formar otra asamblea conjunta',
  federateLead: 'Se sortea entre su asamblea y las de las comunidades que invite. Funciona en este dispositivo.',
  name: { label: 'Nombre de la asamblea conjunta' },
  seats: { label: 'Sus plazas', hint: 'Mejor no más de las que tenga la asamblea miembro más pequeña.' },
  forming: 'Formándola…',
  hosted: (name) => `${isolated(name)}, su asamblea conjunta`,
  hostedLead: 'Funciona en este dispositivo y acepta un sorteo cuando usted lo acepta.',
  fingerprint: 'Su huella',
  members: (names) => `Sus asambleas miembro: ${names}.`,
  invite: 'Invitar a una comunidad',
  joined: (name) => `${isolated(name)} se ha unido.`,
  toDraw: 'Ir al sorteo',
  runBy: (host) => `Funciona en el dispositivo de ${isolated(host)}`,
  messageLabel: 'Mensaje para enviar',
  message: (from, joint) =>
    `${from} le invita a unirse a ${joint}, una asamblea conjunta. Para aceptar, abra Federated Assemblies y pegue este mensaje entero en la página Vínculos.`,
  messageLink: 'En un teléfono, abra este enlace en su lugar.',
  meaning:
    'Unirse significa que algunas de las personas elegidas para su asamblea tendrán también plaza en la conjunta, cuyo equipo organizador recibe sus nombres y datos de contacto, y los de nadie más. Usted conserva su lista y sus plazas, se le consulta antes de cada sorteo y puede salir.',
  share: 'Compartir',
  handOver: 'Traspasarla a otra anfitriona',
  handOverLead: 'Pasa al dispositivo de otro equipo organizador, en un archivo que solo ese equipo puede abrir.',
  heir: 'La nueva asamblea anfitriona',
  handOverNow: 'Traspasarla',
  confirmHandOver: (name, to) => ({
    title: `¿Traspasar ${isolated(name)} a ${isolated(to)}?`,
    body: 'Aquí se detiene de inmediato, y no se puede sortear nada hasta que abran el archivo. Solo quien la recibe puede devolverla.',
  }),
  handedOver: (name, to) =>
    `${isolated(name)} ha salido de este dispositivo. Volverá a funcionar cuando ${isolated(to)} abra su archivo en la página Vínculos.`,
  fileAgain: 'Crear el archivo de nuevo',
  takenOver: (name) => `${isolated(name)} funciona ahora en este dispositivo. Haga una nueva copia de seguridad.`,
  inBackup: (names) => `Contiene todas las que funcionan en este dispositivo: ${names}.`,
  program: 'Este programa',
  programLead:
    'Un marcador de esta página sigue funcionando. Si otra persona ha visto la dirección con la que se abrió, renuévela.',
  renew: 'Renovar la dirección',
  renewed: 'La dirección anterior ya no funciona. Este navegador tiene la nueva.',
  quit: 'Salir',
  confirmQuit: {
    title: '¿Salir del programa?',
    body: 'No se pierde nada. Hasta que se inicie de nuevo, las demás asambleas no podrán contactar con las que funcionan aquí.',
  },
}

const linkTexts: Texts['linkTexts'] = {
  title: 'Vínculos',
  lead: 'Una asamblea conjunta se sortea entre quienes tienen plaza en sus asambleas miembro. La suya puede ser una cosa, la otra o ambas.',
  requests: 'Solicitudes para unirse',
  requestsLead:
    'Antes de aceptar, pida a su equipo organizador que le lea su huella. Cualquiera puede elegir un nombre.',
  accept: 'Aceptar',
  decline: 'Rechazar',
  linked: 'Sus vínculos',
  none: 'Aún no hay ninguno. Invite a otra asamblea o únase a una.',
  compare: 'Para saber con certeza quién es quién, léanse las huellas en voz alta, en persona o por teléfono.',
  ours: 'Su huella',
  roles: { parent: 'Asamblea conjunta', child: 'Asamblea miembro', witness: 'Testigo', pending: 'Esperando respuesta' },
  leave: 'Salir',
  unlink: 'Desvincular',
  confirmLeave: (name, losses) => ({
    title: `¿Terminar el vínculo con ${isolated(name)}?`,
    body: [
      ...(losses.length > 0 ? ['Se perderían plazas la próxima vez que se cubran vacantes.', ...losses] : []),
      'Quienes tienen plaza la conservan hasta la próxima ronda. Para volver a vincularse hará falta una invitación nueva.',
    ].join(' '),
  }),
  left: (name, told) => `El vínculo con ${isolated(name)} ha terminado.${told ? '' : ' Se le avisará cuando vuelva.'}`,
}

const inviteTexts: Texts['inviteTexts'] = {
  title: 'Invitar a una asamblea miembro',
  lead: 'La que acepte queda bajo esta asamblea, que pasa a sortearse también entre su gente. Una invitación sirve una sola vez, mientras esta asamblea esté conectada.',
  unreachable:
    'Aún no se puede contactar con este dispositivo. Acepte primero la invitación de un portátil, que retransmitirá sus mensajes.',
  make: 'Crear una invitación',
  offline: 'Este portátil está sin conexión, así que la otra asamblea responderá con un archivo.',
  makeByFile: 'Invitar por archivo',
  reach: {
    network:
      'Solo contiene direcciones privadas, así que solo funciona en esta red. Para alguien que esté más lejos, abra un puerto en «Dejarse encontrar» e invite de nuevo, o que se una por archivo.',
    machine:
      'Solo contiene direcciones privadas, que solo funcionan en este dispositivo. Desde cualquier otro pueden unirse por archivo.',
    file: 'Responderán con un archivo, que usted abre en «Por archivo».',
  },
  another: 'Crear otra',
  made: 'Muéstresela al equipo organizador de la otra asamblea, o envíesela en privado.',
  madeRelay:
    'Désela a quien organiza desde un teléfono y necesita que usted retransmita sus mensajes. No crea ningún vínculo.',
  qr: 'La invitación, como código QR',
  link: 'Enlace de invitación',
  code: 'Invitación',
  network: { label: 'Dirección de este portátil', hint: 'Elija la que esté en la red del teléfono.' },
  forPhones:
    'Para invitar a un teléfono con un código QR, deje que este portátil ofrezca su página a los teléfonos de su red.',
  servePhones: 'Activar la página para teléfonos',
  stopPhones: 'Desactivar la página para teléfonos',
  witness: 'Invitar a un testigo',
  witnessLead:
    'Un testigo es un ordenador que está siempre encendido y no tiene plazas. Retransmite mensajes y los guarda para los dispositivos en reposo. Pida primero su invitación a quien lo administra y péguela en «Unirse a una asamblea». Después envíele la suya.',
  makeWitness: 'Crear una invitación para él',
  relay: 'Solo retransmitir mensajes',
  relayLead:
    'Los teléfonos se comunican entre sí a través de un portátil. Un teléfono que no vaya a quedar bajo esta asamblea necesita antes una invitación de este tipo.',
  makeRelay: 'Crear una invitación de retransmisión',
}

const joinTexts: Texts['joinTexts'] = {
  title: 'Unirse a una asamblea',
  lead: 'Pegue el mensaje entero que le envió su equipo organizador.',
  field: 'Su invitación o dirección',
  submit: 'Unirse',
  waiting: 'Contactando…',
  byFile: 'Unirse por archivo',
  askedByFile: (name) => `Ahora envíe un archivo a ${isolated(name)}, desde «Por archivo» en la página Vínculos.`,
  accept: 'Aceptar la invitación',
  ignore: 'Ignorarla',
  compare: 'Compruebe esta huella con su equipo organizador:',
  invited: {
    child: (name) => `${isolated(name)} invita a esta asamblea a unirse. Esta es su huella:`,
    relay: (name) => `${isolated(name)} se ofrece a retransmitir sus mensajes. Esta es su huella:`,
  },
  outcomes: {
    linked: (name) => `Se ha unido a ${isolated(name)}.`,
    pending: () => 'Ha pedido unirse. Ahora debe aceptarlo el otro equipo organizador.',
    guest: (name) => `${isolated(name)} ya retransmite sus mensajes, así que puede invitar a otras asambleas.`,
    reconnected: (name) => `Ha vuelto a contactar con ${isolated(name)}.`,
  },
  noSocket:
    'El programa de esa asamblea se inició de un modo que impide que un teléfono o un navegador contacte con él. Pida a su equipo organizador que lo inicie con los ajustes de red habituales y que le invite de nuevo.',
  noSecureSocket:
    'Esta página usa https, así que solo puede contactar con una asamblea que tenga una dirección segura, y esa no la tiene. Abra en su lugar el enlace o el código QR del portátil de esa asamblea.',
}

const memberTexts: Texts['memberTexts'] = {
  title: 'Miembros',
  lead: 'Los nombres se quedan en este dispositivo. Solo se comunican los de quienes salen en el sorteo, a las asambleas en las que tienen plaza.',
  empty:
    'Añada a las personas que pueden salir en el sorteo. Una asamblea que solo reúne a otras no necesita miembros propios.',
  ready: 'Su lista ya está cargada.',
  next: 'Ver qué sigue',
  roster: (members, excluded) =>
    `${people(members)} en la lista${excluded > 0 ? `, ${counted(excluded, 'excluida')}` : ''}`,
  excludedMeans: 'Una persona excluida sigue en la lista, pero no participa en el sorteo. Es público cuántas hay.',
  search: 'Buscar a alguien',
  noneFound: 'No coincide nadie. Pruebe con una parte del nombre o del correo.',
  excluded: 'Excluida',
  exclude: 'Excluir',
  include: 'Incluir',
  remove: 'Quitar',
  confirmRemove: (name) => ({
    title: `¿Quitar a ${isolated(name)}?`,
    body: 'Sus datos se borrarán de esta lista. Los sorteos anteriores se podrán seguir verificando.',
  }),
  download: 'Descargar la lista',
  excludeSitting: 'Excluir a quienes tienen plaza',
  includeAll: 'Volver a incluir a todo el mundo',
  add: 'Añadir a una persona',
  addLead: 'Con un correo electrónico, quien esté también en otra asamblea cuenta una sola vez.',
  submit: 'Añadir',
  fields: {
    name: 'Nombre',
    email: 'Correo electrónico',
    phone: 'Teléfono',
    shared: 'Identificador común',
    matchBy: 'Reconocerla por',
    country: 'País de su teléfono',
  },
  sharedTitle: 'Nuestra federación no se guía por el correo',
  sharedHint: 'Por ejemplo, un número de socio que usen todas sus asambleas.',
}

const importTexts: Texts['importTexts'] = {
  title: 'Cargar una lista de miembros',
  replace: 'Cargar una lista nueva',
  lead: 'Antes de que cambie nada, verá cómo se ha leído cada fila.',
  field: 'Archivo de la lista',
  hint: 'Una hoja de cálculo (.xlsx, .ods o .csv) o una lista simple, con una fila por persona.',
  waiting: 'Leyendo el archivo…',
  columns: {
    name: 'Nombres de',
    email: 'Correos de',
    phone: 'Teléfonos de',
    id: 'Ids de',
    shared: 'Identificadores comunes de',
  },
  rows: 'Cómo se ha leído cada fila',
  row: 'Fila',
  readAs: 'Leída como',
  inFile: 'En el archivo',
  outcomes: {
    title: 'Título',
    header: 'Encabezados',
    membership: 'Otra pertenencia',
    repeat: 'Repetida',
    blank: 'Vacía',
    skipped: 'No es una persona',
    filtered: 'Omitida',
  },
  onlyOthers: (count) => `Mostrar solo las filas que no añaden a nadie (${formatNumber(count)})`,
  change: ({ added, removed, updated, members }) =>
    `Esto añade a ${people(added.length)}, quita a ${formatNumber(removed.length)} y actualiza a ${formatNumber(updated.length)}. La lista tendrá ${people(members)}.`,
  removed: (names) => `Se quita, por haberse omitido o no estar en este archivo, a: ${listOf(names)}.`,
  recalled: 'Se ha leído con las mismas opciones que la lista anterior. Están en «Cambiar cómo se lee el archivo».',
  forget: 'Olvidar cómo se leyó la lista anterior',
  kept: 'También se guarda, solo en este dispositivo',
  blocked: 'Indique si esas filas son una persona o varias, y podrá usar esta lista.',
  accept: 'Usar esta lista',
  done: (members) => `La lista tiene ahora ${people(members)}.`,
}

const keepOrLeave = { keepRows: 'Conservar', skipRows: 'Omitir' }
const ownOrLeave = { keepRows: 'Otra persona', skipRows: 'Omitir' }

const questionTexts: Texts['questionTexts'] = {
  titles: {
    'rows-differ': '¿Una persona o varias?',
    'unread-people': 'Personas que no se han leído',
    'two-people': '¿Dos personas en una fila?',
    'rows-left-out': 'Filas que se han omitido',
    'rows-merged': 'Filas contadas como una sola persona',
    'odd-rows': '¿Son personas?',
    'have-left': 'Personas que se han dado de baja',
    'struck-rows': 'Filas tachadas',
    'hidden-rows': 'Filas ocultas',
    'likely-doubles': '¿Figuran dos veces?',
    namesakes: 'El mismo nombre dos veces',
    'similar-ids': 'Casi el mismo id',
    'shared-address': 'El mismo correo dos veces',
    'half-name': 'Solo una parte de cada nombre',
  },
  verdicts: {
    'rows-differ': ownOrLeave,
    'rows-merged': ownOrLeave,
    'two-people': { splitRows: 'Contar a cada una', keepRows: 'Una sola persona' },
    'rows-left-out': { '': 'Omitir', keepRows: 'Una persona' },
    'odd-rows': { keepRows: 'Una persona', skipRows: 'Omitir' },
    'have-left': keepOrLeave,
    'struck-rows': keepOrLeave,
    'hidden-rows': keepOrLeave,
    'likely-doubles': keepOrLeave,
    namesakes: keepOrLeave,
    'similar-ids': keepOrLeave,
    'shared-address': keepOrLeave,
  },
  settled: (title) => `Resuelto: ${title}`,
  row: (row) => `Fila ${row}`,
  choiceFor: (row) => `Qué hacer con la fila ${row}`,
  undecided: 'Elegir…',
  allRepeats: 'Todas las filas así son',
  leaveAllOut: 'Omitirlas todas',
  leaveOutWith: (column, value) =>
    `Omitir a quienes tengan ${value === '*' ? 'cualquier cosa' : `«${isolated(value)}»`} en «${isolated(column)}»`,
  noStatus: (column) => `«${isolated(column)}» no indica quién se ha dado de baja`,
  notMembers: (column) => `Las personas de la columna «${isolated(column)}» no son miembros`,
  joinName: (column) => `Leer «${isolated(column)}» como parte del nombre`,
}

const readingTexts: Texts['readingTexts'] = {
  title: 'Cambiar cómo se lee el archivo',
  lead: 'Indique una columna por su encabezado, su letra o su número, o escriba «none» si no hay ninguna. Separe los valores con punto y coma.',
  apply: 'Leerlo de nuevo',
  automatic: 'Automático',
  header: { '': 'Automático', yes: 'Con encabezados', no: 'Sin encabezados' },
  repeats: { '': 'Preguntarme', merge: 'Una sola persona', separate: 'Personas distintas' },
  matchBy: { '': 'Correo electrónico', phone: 'Teléfono' },
  examples: {
    only: 'P. ej., Estado=Activo',
    skip: 'P. ej., Estado=Baja',
    skipRows: 'P. ej., 4, 9-12',
    keepRows: 'Una persona en cada una',
    splitRows: 'Varias personas en cada una',
    ignoreColumn: 'P. ej., Pareja',
    country: 'P. ej., ES',
  },
  fields: {
    only: 'Solo filas con',
    skip: 'Omitir filas con',
    skipRows: 'Filas que omitir',
    keepRows: 'Filas que conservar',
    splitRows: 'Filas que dividir',
    ignoreColumn: 'Columnas que ignorar',
    repeats: 'Repeticiones que difieren',
    matchBy: 'Reconocer a las personas por',
    country: 'País de los teléfonos',
    header: 'Primera fila',
    nameColumn: 'Columna del nombre',
    emailColumn: 'Columna del correo',
    phoneColumn: 'Columna del teléfono',
    idColumn: 'Columna del id',
    sharedColumn: 'Columna del identificador común',
    assemblyColumn: 'Columna de la asamblea',
    tickColumns: 'Columnas de marcas',
    sheet: 'Hoja',
    encoding: 'Codificación',
    delimiter: 'Separador',
  },
}

const signUpTexts: Texts['signUpTexts'] = {
  title: 'Dejar que la gente se inscriba',
  lead: 'Cada persona rellena un formulario en su teléfono y usted la aprueba. Solo funciona mientras este programa está en marcha.',
  onlyLaptop:
    'Para tener un formulario de inscripción, esta asamblea debe funcionar en un portátil. Aquí puede añadir personas usted.',
  open: 'Abrir la inscripción',
  close: 'Cerrar la inscripción',
  opening:
    'Al abrirla, otros dispositivos de esta red podrán cargar el formulario y la página para teléfonos, pero nunca estas pantallas.',
  isOpen: 'La inscripción está abierta.',
  isClosed: 'La inscripción está cerrada. El mismo enlace volverá a funcionar cuando la abra.',
  notServed: 'La inscripción está abierta, pero este ordenador no muestra el formulario a otros dispositivos.',
  serve: 'Mostrarlo a otros dispositivos',
  noNetwork: 'Este ordenador no está en ninguna red, así que no hay enlace. Conéctelo a la wifi que usará la gente.',
  network: 'Qué dirección de este ordenador',
  link: 'Enlace de inscripción',
  qr: 'Código QR del enlace de inscripción',
  nearby:
    'El enlace solo funciona en la wifi de este ordenador. Si su dirección en ella cambia, imprima un cartel nuevo.',
  posterLanguage: 'Idioma del cartel',
  poster: 'Imprimir el cartel',
  look: 'Ver el formulario',
  edit: 'Cambiar el formulario',
  intro: {
    label: 'Introducción',
    hint: 'Para el formulario y el cartel. Si está vacía, explican el sorteo en dos frases.',
  },
  organiser: { label: 'Quién es usted y cómo contactarle', hint: 'Aparece en el formulario, el cartel y las cartas.' },
  asksAddress: 'Pedir una dirección postal',
  question: (number) => `Pregunta ${formatNumber(number)}`,
  label: 'Qué pregunta',
  choices: { label: 'Respuestas para elegir', hint: 'Una por línea. Si no hay ninguna, cada persona escribe la suya.' },
  required: 'Es obligatorio responderla',
  addQuestion: 'Añadir una pregunta',
  removeQuestion: 'Quitar la pregunta',
  save: 'Guardar el formulario',
  saved: 'El formulario se ha guardado.',
  newLink: 'Crear un enlace nuevo',
  confirmNewLink: {
    title: '¿Crear un enlace nuevo?',
    body: 'El enlace anterior dejará de funcionar, igual que los carteles que lo muestran.',
  },
}

const rejection = 'Se borra lo enviado, y no se avisa a nadie.'

const queueTexts: Texts['queueTexts'] = {
  title: (count) => plural(count, { one: '# inscripción pendiente', other: '# inscripciones pendientes' }),
  lead: 'Nadie puede salir en el sorteo hasta que usted apruebe su inscripción. Cualquiera puede escribir cualquier nombre, así que compruebe los dudosos.',
  date: (day) => `Se inscribió el ${formatDate(day)}`,
  double: 'Probable duplicado',
  likeMember: {
    email: (name) => `Tiene el mismo buzón que ${isolated(name)}, que está en la lista.`,
    phone: (name) => `Tiene el mismo teléfono que ${isolated(name)}, que está en la lista.`,
    name: (name) => `Tiene el mismo nombre que ${isolated(name)}, que está en la lista.`,
  },
  likeEntry: {
    email: (name) => `Tiene el mismo buzón que ${isolated(name)}, que también espera.`,
    phone: (name) => `Tiene el mismo teléfono que ${isolated(name)}, que también espera.`,
    name: (name) => `Tiene el mismo nombre que ${isolated(name)}, que también espera.`,
  },
  approve: 'Aprobar',
  confirmDouble: (name) => ({
    title: `¿Aprobar a ${isolated(name)}?`,
    body: 'Quien figura dos veces en la lista tiene dos oportunidades en el sorteo. Apruebe a cada persona una sola vez.',
  }),
  reject: 'Rechazar',
  confirmReject: (name) => ({ title: `¿Rechazar a ${isolated(name)}?`, body: rejection }),
  rejected: (count) => plural(count, { one: 'Se ha borrado # inscripción.', other: 'Se han borrado # inscripciones.' }),
  approveAll: (count) => `Aprobar las que no parecen duplicadas (${formatNumber(count)})`,
  rejectAll: 'Rechazar todas',
  confirmRejectAll: (count) => ({ title: `¿Rechazar a ${people(count)}?`, body: rejection }),
}

const mergeTexts: Texts['mergeTexts'] = {
  label: 'Qué hace este archivo',
  ways: {
    replace: { label: 'Reemplaza la lista', hint: 'Se quita a quien no esté en él, salvo que se haya inscrito.' },
    add: { label: 'Se añade a la lista', hint: 'No se quita a nadie.' },
  },
  accept: 'Añadir a estas personas',
  kept: (names) => `Personas que no están en este archivo, pero siguen porque se inscribieron: ${listOf(names)}.`,
  drop: 'Quitar también a quienes se inscribieron y no están en este archivo',
}

const answerTexts: Texts['answerTexts'] = {
  statuses: {
    'to-contact': { label: 'Por avisar', hint: 'Aún no se le ha dicho nada.' },
    contacted: { label: 'Aviso dado', hint: 'Está esperando su respuesta.' },
    accepted: { label: 'Acepta', hint: 'Ocupa la plaza.' },
    declined: { label: 'Rechaza', hint: 'Renuncia a la plaza, y se sortea a otra persona.' },
  },
  answer: 'Estado',
  status: '¿En qué punto está?',
  named: 'Acepta que su nombre figure en el anuncio público',
  mayBeNamed: 'Nombre publicable',
  note: { label: 'Nota', hint: 'Se queda en este dispositivo.' },
  save: 'Guardar',
  decline: 'Rechazar la plaza',
  saved: 'Guardado.',
  isNew: 'Nuevo',
  left: 'Se han ido',
  above: (assembly) => `Nuestra gente en ${isolated(assembly)}`,
  noneAbove: 'Nadie de nuestra gente tiene plaza allí.',
  withContacts: 'Imprimir también datos de contacto, estados y notas',
  unnamed: 'Nombre desconocido',
}

const messageTexts: Texts['messageTexts'] = {
  title: 'Avisar a las personas elegidas',
  lead: 'Escriba a cada una desde la lista, o a varias a la vez aquí. Todo lo envía usted.',
  who: 'A quién',
  toContact: (count) => `A quienes falta avisar (${formatNumber(count)})`,
  everyone: (count) => `A quienes tienen plaza (${formatNumber(count)})`,
  letters: 'Imprimir las cartas',
  merge: 'Descargar los mensajes para combinar correspondencia',
  nobody: 'No hay nadie a quien escribir.',
  unaddressed: (names) =>
    `No se conoce la dirección postal de ${listOf(names)}. Escríbala a mano en la carta, o mire en «Cambiar el mensaje».`,
  markAll: (count) => `Marcar a ${people(count)} como ${count === 1 ? 'avisada' : 'avisadas'}`,
  write: 'Escribir',
  links: { mail: 'Correo', sms: 'SMS', chat: 'WhatsApp' },
  text: 'Mensaje',
  letter: 'Imprimir una carta',
  mark: 'Marcar el aviso como dado',
  unpublished: 'Si publica antes el anuncio, el mensaje llevará un enlace y un código QR en vez del resguardo a secas.',
  edit: 'Cambiar el mensaje',
  editLead:
    'Mientras no lo cambie, quienes se inscribieron lo reciben en su idioma. Las palabras entre llaves se rellenan para cada persona, y se omite la línea en la que no haya nada que rellenar.',
  subject: 'Asunto',
  body: 'Texto',
  address: {
    label: 'Dirección postal en las cartas',
    hint: 'Se forma con las columnas de su lista, cada una entre llaves.',
  },
  placeholders: {
    name: 'Su nombre',
    email: 'Su correo electrónico',
    phone: 'Su teléfono',
    assembly: 'Esta asamblea',
    until: 'El fin del mandato',
    above: 'Las asambleas conjuntas en las que también tiene plaza',
    organiser: 'Usted, como en el formulario de inscripción',
    receipt: 'Su resguardo, como enlace una vez publicado el anuncio',
  },
  columns: 'Columnas de su lista',
  save: 'Guardar el mensaje',
  reset: 'Volver al mensaje habitual',
  confirmReset: { title: '¿Volver al mensaje habitual?', body: 'Se borran el asunto y el texto que usted escribió.' },
}

const formTexts: Texts['formTexts'] = {
  title: (assembly) => `Inscríbase en ${isolated(assembly)}`,
  lead: 'Sus miembros se eligen por sorteo entre quienes se inscriben. Si le toca, aún puede decir que no.',
  language: 'Idioma',
  name: 'Su nombre',
  contact: '¿Cómo podemos contactar con usted? Basta con una forma.',
  email: 'Correo electrónico',
  phone: 'Teléfono',
  address: 'Dirección postal',
  optional: (question) => `${isolated(question)} (opcional)`,
  choose: 'Elija una respuesta',
  privacy: 'Qué se guarda y quién puede verlo',
  kept: 'Lo que escriba aquí se guarda en el ordenador del equipo organizador, con la fecha de hoy y su idioma. El equipo organizador puede verlo todo.',
  passedOn:
    'Si sale también para una asamblea conjunta, el equipo que la organiza recibe su nombre, correo y teléfono, pero no su dirección postal ni sus demás respuestas.',
  recognised: 'Otra asamblea del mismo sorteo puede averiguar que usted participa, si conoce su correo o su teléfono.',
  published: 'El sorteo se publica sin nombres. El suyo solo se hará público si usted lo acepta más adelante.',
  erased: 'Puede pedir al equipo organizador que borre sus datos en cualquier momento.',
  unencrypted: 'Esta página no está cifrada, así que otras personas de la misma red podrían leer lo que envíe.',
  organiser: (organiser) => `Organiza: ${isolated(organiser)}`,
  submit: 'Inscribirme',
  correct: 'Aún no se ha inscrito. Corrija lo que está marcado abajo.',
  faults: {
    missing: 'Rellene este campo.',
    noContact: 'Indique al menos una forma de contactar con usted.',
    notEmail: 'Este correo no está completo. Corríjalo o déjelo en blanco.',
    notPhone: 'Este teléfono no está completo. Corríjalo o déjelo en blanco.',
    notOffered: 'Elija una de estas respuestas.',
  },
  tooLong: (limit) => `Use ${formatNumber(limit)} caracteres como máximo.`,
  busy: 'Aún no se ha inscrito, porque se acaban de enviar muchos formularios. Envíelo de nuevo dentro de diez minutos.',
  failed:
    'Aún no se ha inscrito, porque no se ha podido guardar. Envíelo de nuevo más tarde o avise al equipo organizador.',
  thanks: 'Gracias',
  sent: 'El equipo organizador revisará su inscripción. Si sale en el sorteo, se pondrá en contacto con usted. No hace falta enviarla otra vez.',
  another: 'Inscribir a otra persona',
  back: 'Volver al formulario',
  refusals: {
    closed: { title: 'La inscripción está cerrada', body: 'Pregunte al equipo organizador si volverá a abrirse.' },
    full: {
      title: 'Hay demasiadas inscripciones pendientes',
      body: 'Inténtelo más tarde o avise al equipo organizador.',
    },
    unknown: {
      title: 'Este enlace no funciona',
      body: 'Compruebe que está completo o pida uno nuevo al equipo organizador.',
    },
    unavailable: { title: 'El formulario no está disponible ahora', body: 'Inténtelo más tarde.' },
    unreadable: {
      title: 'No se ha podido leer',
      body: 'Era demasiado largo o estaba incompleto, así que aún no se ha inscrito.',
    },
  },
}

const posterTexts: Texts['posterTexts'] = {
  title: 'Hágase oír. Apúntese al sorteo.',
  lead: 'Los miembros de esta asamblea se eligen por sorteo entre quienes se inscriben. Si le toca, aún puede decir que no.',
  scan: 'Escanee esto con la cámara de su teléfono',
  qr: 'Código QR del enlace de inscripción',
  type: 'O escriba esto en un navegador:',
  nearby: 'Su teléfono debe estar en la misma wifi que el ordenador del equipo organizador.',
}

const letterTexts: Texts['letterTexts'] = {
  subject: 'Ha salido en el sorteo para {assembly}',
  body: [
    'Hola, {name}:',
    'Le ha correspondido por sorteo una plaza en {assembly}. El mandato dura hasta el {until}.',
    'También ha salido en el sorteo para {above}.',
    'Díganos, por favor, si acepta y si podemos hacer público su nombre. Si rechaza la plaza, se sorteará a otra persona en su lugar.',
    'Con su resguardo puede verificar el sorteo por su cuenta. No lo comparta: {receipt}',
    'Un cordial saludo,\n{assembly}\n{organiser}',
  ].join('\n\n'),
  title: (assembly) => `Cartas de ${isolated(assembly)}`,
  qr: 'Código QR de su resguardo',
  scan: 'Escanee esto para verificar el sorteo.',
}

const awayTexts: Texts['awayTexts'] = {
  title: 'Fuera de alcance',
  lead: 'Una asamblea que solo estaba en reposo o sin conexión se reconecta sola.',
  toTry: 'Si no vuelve',
  remedies: {
    address:
      'Tras un traslado, una de las dos crea una invitación nueva y la otra la pega aquí. Solo se usa su dirección, así que el vínculo no cambia.',
    nearby: 'En una misma red, activen las dos «Buscar asambleas vinculadas cerca», abajo.',
    openPort: 'Entre dos casas, basta con que una active «Pedir al router que abra un puerto», abajo.',
    relay: 'Pidan una invitación de retransmisión a un portátil al que lleguen las dos.',
    file: 'Si no hay red entre las dos, envíense archivos desde «Por archivo».',
  },
  field: 'Su nueva invitación o dirección',
  submit: 'Reconectar',
  waiting: 'Contactando…',
  reached: (name) => `Ha vuelto a contactar con ${isolated(name)}.`,
}

const byFileTexts: Texts['byFileTexts'] = {
  title: 'Por archivo',
  lead: 'Si no hay red entre ustedes, envíense un archivo por turnos, por correo o chat. Solo su federación puede leerlo.',
  turns: {
    ours: 'Le toca enviar',
    consent: 'Decida antes sobre la ronda',
    theirs: 'Le toca a la otra parte',
    nobody: 'Al día',
  },
  ourTurn: (names) => `Le toca enviar un archivo a ${listOf(names)}.`,
  theirTurn: (names) => `Está esperando un archivo de ${listOf(names)}.`,
  decide: 'Una ronda espera su respuesta. Dela primero, e irá en el mismo archivo.',
  conveneFirst: 'Si ya puede sortear, inicie la ronda antes de responder. Así se ahorra un archivo.',
  goRound: 'Ir a la ronda',
  goSend: 'Enviarlo',
  goOpen: 'Abrirlo',
  make: 'Crear un archivo para enviar',
  fileName: (now) => `asamblea-${now.toISOString().slice(0, 19).replace(/\D/g, '-')}.txt`,
  saved: (names) => `El archivo está en sus descargas. Envíelo al equipo organizador de ${listOf(names)}.`,
  ready: (names) => `El archivo está listo. Compártalo con el equipo organizador de ${listOf(names)}.`,
  share: 'Compartir el archivo',
  open: { label: 'Un archivo que le han enviado', hint: 'No pasa nada por abrir uno dos veces o en otro orden.' },
  opening: 'Comprobando el archivo…',
  received: ({ from, joined, taken, putOff }) => {
    const name = isolated(from.name)
    if (joined) return `${name} se ha unido a su asamblea.`
    if (putOff > 0)
      return `Parte de las novedades de ${name} depende de un archivo que usted no recibió. Envíe uno de vuelta para obtenerlo.`
    return taken > 0 ? `Ya tiene las novedades de ${name}.` : `No había nada nuevo en ese archivo de ${name}.`
  },
}

const switchTexts: Texts['switchTexts'] = {
  title: 'Dejarse encontrar',
  lead: 'Estas opciones se recuerdan en este portátil.',
  nearby: {
    label: 'Buscar asambleas vinculadas cerca',
    hint: 'Para cuando cambian las direcciones. En la misma red se puede ver que aquí funciona una asamblea, pero no su nombre.',
  },
  openPort: {
    label: 'Pedir al router que abra un puerto',
    hint: 'Permite que una asamblea de otra casa contacte con esta. Solo pueden leer algo las que usted invite o acepte.',
  },
}

const toConnect = (awaited: string[], needed: number): string =>
  `${needed === 1 ? 'se conecte' : 'se conecten'} ${needed === awaited.length ? '' : `${formatNumber(needed)} de estas asambleas: `}${listOf(awaited)}`

const replacingTexts: Texts['replacingTexts'] = {
  underWay: 'Hay una sustitución en curso',
  needs: ({ awaited, needed }) =>
    `Para completar el número aleatorio, falta que ${toConnect(awaited, needed)}. Nadie tiene que aceptar nada.`,
  byItself:
    'Responde sola en cuanto le llega la solicitud. Si tarda, pida a su equipo organizador que abra la asamblea.',
  elsewhere: ({ assembly, awaited, needed }) =>
    `Una sustitución en ${isolated(assembly)} espera a que ${toConnect(awaited, needed)}.`,
  unheard: (name) =>
    `${isolated(name)} también ha perdido a un miembro, y lo sustituirá automáticamente en cuanto se entere.`,
  many: (names) => `Hay sustituciones en curso en ${listOf(names)}.`,
  lost: 'Si no vuelven',
  giveUp: 'Abandonar la sustitución',
  giveUpHelp:
    'Si se han perdido para siempre, abandone la sustitución. Después podrá cubrir la plaza en una ronda que siga sin ellas. La verificación de esa ronda lo indicará.',
  confirmGiveUp: {
    title: '¿Dejar de esperar esta sustitución?',
    body: 'Alguien puede sospechar que usted vio quién iba a salir y no le gustó. Hágalo solo si no puede terminar.',
  },
  givenUp: 'Ha abandonado una sustitución',
  afterGivingUp: ({ awaited }) =>
    `Cubra la plaza en una ronda y, en «Más opciones», siga sin ${listOf(awaited)}. Si antes vuelven suficientes, la sustitución se sorteará de todos modos.`,
  fill: 'Ir a la ronda',
}

function namesOf(list: Parameters<Texts['resultTexts']['replaced']>[0]['left']): string {
  return listOf(list.map(({ name, email, id }) => name ?? email ?? id ?? words.someone))
}

const resultTexts: Texts['resultTexts'] = {
  title: (name) => `Quién tiene plaza en ${isolated(name)}`,
  none: 'Aún no se ha sorteado a nadie.',
  toRound: 'Ir a la ronda',
  witness: 'Un testigo no tiene plazas. Guarda su propia copia del acta, para que los demás la comparen con la suya.',
  waiting: 'Reuniendo los nombres…',
  members: (count) => `${people(count)} con plaza`,
  origin: ({ from, since }, { shares, number }) => {
    const source = from.length > 0 ? `De ${listOf(from)}` : shares.length > 0 ? 'De su propia lista' : ''
    return [source, since < number ? `Con plaza desde la ronda ${since}` : ''].filter(Boolean).join(' · ')
  },
  awaitingNames: (names) =>
    `Aún faltan por llegar algunos nombres de ${listOf(names)}. Aparecerán aquí cuando esa asamblea se conecte.`,
  download: 'Descargar como hoja de cálculo',
  print: 'Imprimir',
  replace: 'Sustituir',
  vacate: 'Dejar vacante',
  confirmLeaving: (name, canReplace) => ({
    title: `¿${isolated(name)} ha rechazado la plaza o se ha ido?`,
    body: `Renuncia, para el resto del mandato, a esta plaza y a las que tenga más arriba a través de esta asamblea. ${canReplace ? 'Se sortea a otra persona, y las demás plazas no cambian.' : 'Hace falta una ronda para cubrir la plaza.'} No se puede deshacer.`,
  }),
  vacated: (name) => `La plaza de ${isolated(name)} está vacante.`,
  gone: 'Han renunciado a su plaza',
  fill: 'Cubrir las vacantes en una ronda',
  olderTerm:
    'Este mandato se sorteó con una versión anterior del programa, en la que una asamblea no puede sustituir a un miembro por sí sola. Deje vacante la plaza y cúbrala después en una ronda, que deben aceptar todas las asambleas.',
  vacantBelow: (names) =>
    `Una plaza obtenida a través de ${listOf(names)} se cubre sola cuando allí se haya sustituido al miembro.`,
  replaceAll: 'Sortear las plazas vacantes',
  replacement: 'Sustitución',
  replacements: 'Sustituciones',
  replaced: ({ left, joined }) => {
    const drawn =
      joined.length > 0
        ? `${joined.length === 1 ? 'Entra' : 'Entran'} por sorteo: ${namesOf(joined)}.`
        : 'No quedaba nadie a quien sortear.'
    return left.length > 0 ? `${left.length === 1 ? 'Se fue' : 'Se fueron'}: ${namesOf(left)}. ${drawn}` : drawn
  },
  about: 'Sobre este sorteo',
  facts: {
    round: 'Ronda',
    population: 'Sorteo entre',
    odds: 'Probabilidad de plaza',
    until: 'Fin del mandato',
    code: 'Código del resultado',
    fingerprint: 'Huella del acta',
  },
  codeMeans:
    'Todas las asambleas de la ronda muestran el mismo código del resultado. La huella cambia con cada sustitución, así que una copia del acta que muestre otra es más antigua o está incompleta.',
}

const roundTexts: Texts['roundTexts'] = {
  title: 'Ronda',
  none: 'Una ronda sortea a la vez todas las asambleas de la federación. Aún no ha habido ninguna.',
  name: ({ number, purpose, byLot }) =>
    ({
      draw: `Ronda ${number}: sorteo completo`,
      fill: `Ronda ${number}: cubrir vacantes`,
      rotate: byLot ? `Ronda ${number}: rotación por sorteo` : `Ronda ${number}: rotación`,
    })[purpose],
  stagesLabel: 'Fases de la ronda',
  stages: { enrolling: 'Acuerdo', planning: 'Plan', locking: 'Revisión', revealing: 'Sorteo', drawn: 'Listo' },
  phases: {
    enrolling: 'Esperando el acuerdo',
    planning: 'Planificando',
    locking: 'En revisión',
    revealing: 'Sorteando',
    drawn: 'Sorteada',
    abandoned: 'Abandonada',
    replaced: 'Reemplazada',
    overridden: 'Salida forzada',
  },
  standing: {
    enrolling: 'Todas las asambleas deben aceptar antes de que se sortee nada.',
    planning: 'Todas han aceptado. Se está calculando cómo dar a cada grupo su parte.',
    locking: 'Las asambleas que generan el número aleatorio están revisando el plan.',
    revealing: 'El resultado ya está fijado. Se están juntando las partes del número aleatorio.',
    drawn: 'El sorteo está hecho.',
  },
  ended: {
    abandoned: (by) => `Esta ronda fue abandonada por ${listOf(by)}.`,
    replaced: () => 'La mayoría de las asambleas que generan el número aleatorio abandonó esta ronda.',
    overridden: () => 'Usted forzó la salida de esta ronda.',
  },
  wasWaiting: (names) => `Estaba esperando a ${listOf(names)}.`,
  startAnother: 'Puede iniciar otra abajo.',
  asking: (convener) => `${isolated(convener)} ha iniciado esta ronda. Falta que usted la acepte.`,
  askingAgain:
    'Usted aceptó esta ronda, pero después ha salido algo a la luz. No se sorteará nada si no la acepta de nuevo.',
  whatItDoes: 'Qué hace esta ronda',
  seeResult: 'Ver quién ha salido',
  planningHere: 'Este dispositivo está calculando el plan…',
  awaited: (count) => `Esperando a ${bodies(count)}`,
  remedy: (reached) =>
    reached === 'enrolling'
      ? 'Pida a su equipo organizador que abra su página Ronda y acepte.'
      : 'Esto ocurre automáticamente mientras esté conectada. Si tarda, pida a su equipo organizador que mire su página Ronda.',
  stayOnline: {
    laptop: 'Mantenga este portátil activo y conectado. Puede cerrar esta página.',
    browser: 'Mantenga abierta esta página. Si el teléfono entra en reposo, la ronda seguirá cuando usted vuelva.',
  },
  absent: 'Si alguien no vuelve',
  absentHelp: {
    wait: (needed) =>
      `No hay que hacer nada. Basta con ${formatNumber(needed)} de las asambleas que generan el número aleatorio, las que sean, para terminar el sorteo con el mismo resultado.`,
    ask: 'Las asambleas que generan el número aleatorio deciden si se abandona esta ronda. Pregunte a sus equipos organizadores.',
    giveUp: 'Abandone esta ronda e inicie otra sin quien falta. El intento queda registrado.',
    together: (needed) =>
      `En esta fase, hace falta que la ${needed === 1 ? 'abandone' : 'abandonen'} ${formatNumber(needed)} de las asambleas que generan el número aleatorio.`,
  },
  abandon: 'Abandonar esta ronda',
  confirmAbandon: {
    title: '¿Detener esta ronda para todo el mundo?',
    body: 'En una ronda abandonada no se sortea a nadie. El intento queda registrado, y se puede iniciar una ronda nueva.',
  },
  override: 'Forzar la salida de esta ronda',
  overrideHelp:
    'Si las demás asambleas se han perdido para siempre, puede liberar esta. Toda verificación posterior lo indicará.',
  confirmOverride: {
    title: '¿Forzar la salida de esta ronda?',
    body: 'Alguien puede sospechar que usted vio el resultado y no le gustó. Hágalo solo si la ronda no puede terminar.',
  },
}

const awaitedTexts: Texts['awaitedTexts'] = {
  away: 'Pida a su equipo organizador que active el portátil o el teléfono y abra la asamblea.',
  byFile: 'Sus novedades llegan por archivo, así que no pasa nada hasta que se envíe uno.',
  toLinks: 'Vea a quién le toca en la página Vínculos.',
}

const historyTexts: Texts['historyTexts'] = {
  title: 'Historial',
  lead: 'Todas las rondas y todos los intentos, empezando por lo más reciente.',
  account: (round) => {
    const { phase, isOver, convener, term, seated, newlySeated = 0, replacements = [], endedBy, awaited } = round
    const joined = replacements.reduce((sum, each) => sum + each.joined, 0)
    return [
      `Iniciada por ${isolated(convener)} el ${formatDate(term.from)}.`,
      seated !== undefined && `${people(seated)} con plaza aquí (${counted(newlySeated, 'nueva')}).`,
      replacements.length > 0 &&
        `Después hubo ${counted(replacements.length, 'sustitución', 'sustituciones')}, con plaza para ${people(joined)}.`,
      endedBy.length > 0 && `Abandonada por ${listOf(endedBy)}.`,
      phase !== 'drawn' &&
        awaited.length > 0 &&
        `${isOver ? 'Terminó sin noticias de' : 'Está esperando a'} ${listOf(awaited)}.`,
    ]
      .filter(Boolean)
      .join(' ')
  },
  passedOver: 'Descartada',
  totals: 'Plazas en el conjunto de las rondas',
}

const sheetTexts: Texts['sheetTexts'] = {
  title: 'Sortear desde una hoja de cálculo',
  lead: 'Para quien organiza por su cuenta y tiene a todo el mundo en un archivo. El archivo se queda en este dispositivo.',
  setUp: 'Sus archivos',
  mode: '¿Qué tipo de sorteo?',
  modes: {
    open: {
      label: 'Sortear ahora',
      hint: 'Con los mismos archivos y la misma semilla, cualquiera obtiene el mismo resultado.',
    },
    seal: {
      label: 'Sellar un sorteo público',
      hint: 'Fije primero quién participa y tire los dados después. Cualquiera puede verificarlo.',
    },
    sealed: { label: 'Sortear lo sellado', hint: 'Tiene el archivo sellado y ya se han tirado los dados.' },
    refill: {
      label: 'Sustituir a personas en un sorteo sellado',
      hint: 'Cubra vacantes o rote, con un sello nuevo y otra tirada.',
    },
    monitor: {
      label: 'Comprobar los objetivos como observador',
      hint: 'El equipo organizador le ha dado el archivo sellado privado.',
    },
  },
  members: { label: 'Archivo de miembros', hint: 'Una fila por persona, con una columna para su grupo si hay varios.' },
  seats: {
    label: 'Plazas',
    hint: 'Cuántas personas sortear para cada asamblea, salvo que lo diga el archivo de abajo.',
  },
  graph: {
    label: 'Archivo de asambleas (opcional)',
    hint: 'Para federar los grupos: las columnas assembly (asamblea), parent (su asamblea conjunta) y seats (plazas).',
    drop: 'Seguir sin el archivo de asambleas',
  },
  template: {
    blank: 'Descargar una plantilla',
    filled: 'Descargar una plantilla con estos grupos',
    fileName: 'asambleas',
    joint: 'Asamblea conjunta',
    groups: ['Norte', 'Sur'],
  },
  unlinked: (count) =>
    `Su archivo reparte a las personas en ${formatNumber(count)} grupos, y cada uno tendrá su propia asamblea. Para añadir una asamblea conjunta por encima, descargue la plantilla, revise sus nombres y plazas, y úsela como archivo de asambleas.`,
  asOne: 'Sortear una sola asamblea entre todo el mundo',
  blocked: 'Indique si esas filas son una persona o varias, y podrá sortear.',
  lastKept: 'Su último sorteo se conserva hasta que haga otro o cierre esta página.',
  withContacts: 'Imprimir también los datos de contacto',
  showLast: 'Mostrar el último sorteo',
  needsSeats: 'Ahora indique el número de plazas o un archivo de asambleas.',
  sealedFile: 'Archivo sellado',
  transcript: { label: 'Su acta', hint: 'La más reciente, si ya se ha sustituido a alguien.' },
  renew: {
    label: 'Rotar',
    hint: 'Vuelva a sortear una parte de todas las plazas. Quién se va se decide por sorteo, así que las probabilidades siguen siendo iguales.',
  },
  parts: { '': 'No: solo cubrir vacantes', '1/4': 'Un cuarto', '1/3': 'Un tercio', '1/2': 'La mitad' },
  whoLeaves: '¿Quién renuncia a su plaza?',
  check: 'Revise lo que se ha leído',
  assemblies: 'Asambleas',
  seed: {
    label: 'Semilla',
    hint: 'Algo que nadie pueda elegir, como veinte dados tirados a la vista de todo el mundo.',
  },
  draw: 'Sortear',
  planning: 'Calculando un sorteo justo…',
  seedDue: (due) => `El sello exige ${due}. Escriba los números separados por espacios.`,
  seedKind: '¿De dónde saldrá la semilla?',
  seedKinds: {
    dice: { label: 'Dados', hint: 'Tirados uno tras otro, a la vista de todo el mundo.' },
    numbers: { label: 'Una lotería pública', hint: 'Los números principales de un sorteo que aún no se ha celebrado.' },
    text: {
      label: 'Cualquier texto',
      hint: 'Más débil: la verificación dirá que usted pudo probar varias formas de escribirlo.',
    },
  },
  dice: { label: 'Cuántos dados', hint: 'Ocho o más.' },
  numbers: { count: 'Cuántos números', least: 'Número más bajo posible', most: 'Número más alto posible' },
  source: {
    dice: { label: 'Dónde se tirarán', hint: 'Por ejemplo: la reunión abierta en el centro cívico.' },
    numbers: { label: 'Qué lotería', hint: 'Su nombre y dónde se publican sus resultados.' },
  },
  at: { label: 'Cuándo', hint: 'En la zona horaria de este dispositivo.' },
  seal: 'Sellar la lista',
  fileName: 'sorteo',
  sealedName: (fill) => (fill === 0 ? 'sorteo-sellado.json' : `sorteo-sellado-vacantes-${fill}.json`),
  sealAgain: 'Descartarlo y sellar de nuevo',
  keep: '1. Guarde el archivo sellado',
  keepHow: 'Contiene los nombres de sus miembros, así que no lo comparta. Sin él no se puede hacer este sorteo.',
  downloadSealed: 'Descargar el archivo sellado',
  announce: '2. Anuncie la huella',
  announceHow: 'Publique esto antes de que se conozca la semilla, en un lugar donde conste la fecha.',
  announcement: 'Texto para publicar',
  fingerprint: 'Huella del sello',
  transcriptCode: 'Huella del acta',
  thenDraw: '3. Sortee, ahora o más tarde',
  result: 'El sorteo',
  drawnFrom: (drawn, population, odds) =>
    `${people(drawn)}, por sorteo entre ${people(population)}. Probabilidad de plaza: ${odds}.`,
  back: 'Hacer otro sorteo',
}

const panelTexts: Texts['panelTexts'] = {
  targets: {
    label: 'Archivo de objetivos (opcional)',
    hint: 'Para equilibrar un panel por edad, género, etc.: las columnas feature (característica), value (valor), min y max.',
    drop: 'Seguir sin objetivos',
  },
  more: 'Hogares y personas que ya han aceptado',
  households: 'Como máximo una persona por hogar',
  householdColumns: '¿Qué columnas, juntas, identifican un hogar?',
  needsColumns: 'Marque las columnas de la dirección para seguir.',
  accepted: {
    label: 'Ya han aceptado (opcional)',
    hint: 'Personas que conservan su plaza, con las mismas columnas. Indique en «Plazas» el tamaño del panel entero.',
    drop: 'Seguir sin quienes aceptaron',
  },
  newTargets: {
    label: 'Objetivos nuevos (opcional)',
    hint: 'Solo si ya no se pueden cumplir los objetivos. La verificación de un sorteo sellado dirá que cambiaron.',
    drop: 'Mantener los objetivos como estaban',
  },
  featuresRead: (names) => `Hay objetivos para ${listOf(names)}.`,
  chances: 'Ver antes las probabilidades',
  chancesLead:
    'Los objetivos hacen desiguales las probabilidades. El sorteo sube todo lo posible la más baja, luego la siguiente, y así sucesivamente.',
  workOut: 'Calcular las probabilidades',
  planning: 'Buscando las probabilidades más justas. Con una bolsa grande puede tardar un minuto o más…',
  sealedChances: 'Los objetivos y las probabilidades que se sellaron',
  sideBySide: 'Objetivo, bolsa y panel',
  key: 'La barra gris es la proporción en la bolsa, y la de color, en el panel. Las marcas son el objetivo.',
  target: 'Objetivo',
  pool: 'Bolsa',
  panel: 'Panel',
  meanPanel: 'Panel medio',
  range: (min, max) => (min === max ? formatNumber(min) : `${formatNumber(min)}–${formatNumber(max)}`),
  part: (count, all) => `${formatNumber(Math.round(10 * count) / 10)} (${formatPercent(count / all)})`,
  spread: 'Reparto de las probabilidades',
  lowest: (chance, never, isFairest) =>
    `${never > 0 ? `${counted(never, 'persona no tiene', 'personas no tienen')} ninguna probabilidad. La más baja del resto` : 'La probabilidad más baja'} es ${chance}.${isFairest ? ' Ningún sorteo que cumpla los objetivos da probabilidades más justas.' : ''}`,
  chance: 'Probabilidad de plaza',
  people: 'Personas',
  never: 'Quién no tiene ninguna probabilidad',
  certain: 'Quién saldrá seguro',
  person: 'Persona',
  row: 'Fila',
  drawn: (seats, pool) => `Un panel de ${formatNumber(seats)}, por sorteo entre ${people(pool)}.`,
  downloadSelected: 'Descargar las seleccionadas',
  downloadRemaining: 'Descargar las restantes',
  members: 'El panel',
  isNew: 'Nuevo',
  figures: 'Objetivos y probabilidades',
  replace: 'Si alguien rechaza la plaza',
  replaceLater:
    'Descargue ahora los dos archivos. Más adelante, use las personas restantes como archivo de miembros, y las seleccionadas, sin quienes rechazaron, en «Ya han aceptado».',
  replaceSealed:
    'Guarde el archivo sellado y el acta. Más adelante, elija «Sustituir a personas en un sorteo sellado» en esta página.',
  replaceNow: 'Sustituir ahora',
  newSeed: { label: 'Semilla nueva', hint: 'Vuelva a tirar los dados.' },
  drawReplacements: 'Sortear las sustituciones',
  monitor: 'Verificar el sorteo y sus objetivos',
  monitorFailed: (reason) => `La verificación ha fallado. ${reason}`,
}

const termsTexts: Texts['termsTexts'] = {
  effects: {
    draw: 'Se sortean de nuevo todas las plazas.',
    fill: 'Solo se sortean las plazas vacantes.',
    rotate: 'Quienes llevan más tiempo dejan su plaza, y esas plazas se sortean.',
  },
  byLot: (part) => `Alrededor de ${part} de los miembros, elegidos por sorteo, dejan paso a otros nuevos.`,
  scope: (assemblies, until) =>
    `La ronda abarca ${bodies(assemblies)}, para un mandato que termina el ${formatDate(until)}.`,
  equalChances: 'Todo el mundo tiene la misma probabilidad.',
  roughChances: 'Puede que las probabilidades sean solo aproximadamente iguales.',
  floors: {
    all: 'Cada grupo obtiene al menos su parte de las plazas, redondeada a la baja.',
    'minus-one': 'Un grupo puede obtener una plaza menos que su parte.',
    none: 'Un grupo puede obtener menos plazas que su parte.',
  },
  without: (names) => `Sigue adelante sin ${listOf(names)}.`,
  final: 'Una vez revisado el plan, el resultado queda fijado y nadie puede pedir otro.',
  changes: 'Cambios desde la última ronda que aceptó',
  keepers: 'A quién confía el sorteo',
  keepersAre:
    'Un número aleatorio decide quién sale. Cada una de estas asambleas le aporta una parte secreta. Ese número se llama semilla, y ellas son sus custodios.',
  ourselves: 'Esta asamblea',
  notLinked: 'Sin vínculo con usted',
  linked: 'Vinculada con usted',
  knownThrough: (chain) => `Conocida a través de ${chain.map(isolated).join(', luego ')}`,
  witness: 'Un testigo, sin miembros ni plazas.',
  alsoRuns: (names) => `El mismo programa lleva también ${listOf(names)}.`,
  ourPeople: 'Sus miembros',
  entersNobody: 'Usted no presenta miembros propios.',
  enters: (count) => `Usted presenta a ${people(count)}, con códigos en lugar de nombres.`,
  sendsNames: (to, count) =>
    `${isolated(to)} podría recibir el nombre y los datos de contacto de hasta ${formatNumber(count)} de ellas: las que obtengan plaza allí.`,
  sendsNoNames: 'No se envían nombres ni datos de contacto a ninguna otra asamblea.',
  alsoEntered: (by, count) => `${isolated(by)} también ha presentado a ${formatNumber(count)} de ellas.`,
}

const consentTexts: Texts['consentTexts'] = {
  weigh: 'Antes de aceptar',
  whyAgain: 'Por qué se le pregunta de nuevo',
  ifYouConsent: 'Si acepta',
  emptyRoster: 'Su lista está vacía, así que no participaría nadie de su gente. Añada primero a sus miembros.',
  consent: 'Acepto',
  decline: 'Rechazar',
}

const conveneTexts: Texts['conveneTexts'] = {
  title: 'Iniciar una ronda',
  again: 'Empezar de nuevo',
  lead: (others) =>
    others === 1
      ? 'Con esto usted acepta la ronda. A la otra asamblea se le pedirá que acepte.'
      : `Con esto usted acepta la ronda. A las otras ${formatNumber(others)} asambleas se les pedirá que acepten.`,
  leadAlone: 'Esta asamblea no tiene vínculos, así que se sortea sola y de inmediato.',
  leadWithout: 'Esta asamblea sigue sin las demás, así que se sortea sola y de inmediato.',
  submit: 'Iniciar la ronda',
  waiting: 'Iniciando…',
  purpose: '¿Qué hay que sortear?',
  purposes: {
    fill: {
      label: 'Solo las plazas vacantes',
      hint: 'Quienes tienen plaza siguen, salvo que hayan dejado una lista o se nombren abajo. Las asambleas nuevas reciben también sus miembros.',
    },
    rotate: { label: 'Una parte de las plazas', hint: 'Una rotación: algunos miembros dejan paso a otros nuevos.' },
    draw: { label: 'Sortear todo de nuevo', hint: 'Para un mandato nuevo.' },
  },
  whoLeaves: '¿Quién deja su plaza?',
  leavers: (doOverlap) => ({
    lot: {
      label: doOverlap ? 'Por sorteo (recomendado, porque sus grupos se solapan)' : 'Por sorteo',
      hint: 'Las probabilidades iguales siguen siéndolo, pero nadie sabe de antemano cuándo termina su turno.',
    },
    longest: {
      label: 'Quienes llevan más tiempo',
      hint: 'Cada miembro sabe cuándo termina su turno, pero si hay personas en varios grupos, unas tienen más probabilidad que otras.',
    },
  }),
  noLot:
    'Dejan su plaza quienes llevan más tiempo. Este mandato se sorteó con una versión anterior del programa, que no puede decidirlo por sorteo.',
  rotate: 'Plazas que renovar en cada asamblea',
  parts: { '1/3': 'Un tercio', '1/4': 'Un cuarto', '1/2': 'La mitad', '1': 'Una plaza' },
  days: { label: 'Duración del mandato, en días' },
  newTerm: {
    label: 'Nueva duración del mandato, en días',
    hint: 'Déjelo en blanco para mantener el día en que termina.',
  },
  more: 'Más opciones',
  floors: { label: 'La promesa a cada grupo', hint: 'Rebájela solo si una ronda se ha detenido y lo ha pedido.' },
  floorLevels: {
    all: 'Su parte, redondeada a la baja',
    'minus-one': 'Como mucho una plaza menos',
    none: 'Su parte, solo en promedio',
  },
  leaveOut: 'Seguir sin',
  wasAwaited: 'La última ronda se quedó esperándola.',
  chooseKeepers: 'Elegir quién genera el número aleatorio',
  keepers: 'Custodios',
  keepersHelp:
    'Elija asambleas que lleven personas distintas y que se conecten a menudo: tres o más si puede, y 15 como máximo. A los demás equipos organizadores se les dirá que las eligió usted.',
  usualKeepers: 'Volver a los habituales',
  drawsNobodyFor: (names) => `Esta ronda no sortea a nadie para ${listOf(names)}.`,
  absence: {
    draw: 'Nadie tendría plaza en otra asamblea a través de las que quedan fuera.',
    older:
      'Este mandato lo lleva un programa anterior, así que nadie puede conservar una plaza a través de las que quedan fuera.',
    kept: 'Su gente conserva las plazas que tiene, allí y más arriba.',
    mostKept: 'Su gente conserva las plazas que tiene, allí y más arriba, salvo quienes se nombran abajo.',
  },
  changesNothing:
    'No hay plazas vacantes, así que esta ronda no sortearía a nadie. Solo incorporaría los cambios de las listas.',
  changesOnlyTerm:
    'No hay plazas vacantes, así que esta ronda no sortearía a nadie. Solo fijaría un nuevo fin del mandato e incorporaría los cambios de las listas.',
}

const { fields } = readingTexts
const label = (text: string): string => `«${text}»`
const field = (name: keyof typeof fields): string => label(fields[name])
/** For a field that a message is the first to mention, and that is folded away. */
const tucked = (name: keyof typeof fields): string => `${field(name)} (en ${label(readingTexts.title)})`
const seatsField = label(sheetTexts.seats.label)
const moreOptions = label(conveneTexts.more)
const drawAfresh = label(conveneTexts.purposes.draw.label)
const forceExit = label(roundTexts.override)
const hasHeadings = `${label(readingTexts.header.yes)} en ${tucked('header')}`
const hasNoHeadings = `${label(readingTexts.header.no)} en ${tucked('header')}`
const chooseRepeats = `elija ${label(readingTexts.repeats.separate)} o ${label(readingTexts.repeats.merge)} en ${tucked('repeats')}`
const giveCountry = 'Indique el país de los teléfonos con dos letras, como ES o MX.'
const seeRound = 'La página Ronda muestra cómo están las cosas.'
const nothingTaken = 'No se ha tomado nada de él.'

const optionLabels = new Map([
  ...Object.entries(fields).map(([name, text]) => [`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, text] as const),
  ['--header', readingTexts.header.yes],
  ['--no-header', readingTexts.header.no],
])

const optionValues = new Map([
  ['--repeats merge', readingTexts.repeats.merge],
  ['--repeats separate', readingTexts.repeats.separate],
  ['--match-by email', readingTexts.matchBy['']],
  ['--match-by phone', readingTexts.matchBy.phone],
])

const recordKinds = new Map([
  ['profile', 'perfil'],
  ['statement', 'manifestación'],
  ['charter', 'convocatoria'],
  ['key', 'clave'],
  ['enrolment', 'declaración'],
  ['plan', 'plan'],
  ['lock', 'bloqueo'],
  ['reveal', 'revelación'],
  ['recovery', 'recuperación'],
  ['ending', 'cierre'],
  ['cards', 'fichas'],
  ['vacancy', 'vacante'],
  ['request', 'solicitud'],
  ['answer', 'respuesta'],
  ['waiver', 'desistimiento'],
])

const methods = new Map([
  ['lottery', 'de lotería'],
  ['semi-laminar', 'semilaminar'],
  ['priority', 'por prioridad'],
  ['repeated', 'repetido'],
])

const likelyReasons = new Map([
  ['seats-too-few', 'Una asamblea tiene muy pocas plazas.'],
  ['guarantee-unmet', 'No se puede cumplir lo que prometía la ronda.'],
  ['invitation-refused', 'Se ha rechazado la invitación.'],
  ['link-cycle', 'Ese vínculo formaría un ciclo.'],
])

const methodName = (method: string): string => methods.get(method) ?? method
const vacancies = (count: number): string => counted(count, 'vacante')
const replacementCount = (count: number): string => counted(count, 'sustitución', 'sustituciones')
const homes = (count: number): string => counted(count, 'hogar', 'hogares')
const stageName = (fill: number): string => (fill === 0 ? 'el sorteo' : `la cobertura de vacantes ${fill}`)
const ofStage = (fill: number): string => (fill === 0 ? 'del sorteo' : `de la cobertura de vacantes ${fill}`)
const inTable = (table: number): string => `En la tabla ${table} de la lotería`
const finePercent = (part: number): string => formatPercent(part, 4)

const messages: Messages = {
  verbatim: ({ text }) => text,
  noReason: 'no se dio ningún motivo',
  sentences: ({ items }) => items.join(' '),
  list: ({ items, more }) => allOf(more > 0 ? [...items, `${formatNumber(more)} más`] : items),
  commas: ({ items }) => items.join(', '),
  quoted: ({ text }) => `«${text}»`,
  aside: ({ text, aside }) => `${text} (${aside})`,
  at: ({ where, text }) => `${where}: ${text}`,
  rows: ({ count, numbers }) => `${count === 1 ? 'fila' : 'filas'} ${numbers}`,
  atRow: ({ file, row }) => `${file}, fila ${row}`,
  option: ({ flag, value }) => {
    const name = label(optionLabels.get(flag) ?? flag)
    return value === undefined ? name : `${name} (${optionValues.get(`${flag} ${value}`) ?? value})`
  },
  correctSpelling: 'Corrija cómo está escrito',
  correctIfItMeans: ({ near }) => `Corríjalo si se refiere a ${near}`,
  semicolons: ({ items }) => items.join('; '),
  theirReason: ({ code, message }) =>
    likelyReasons.has(code) ? `${likelyReasons.get(code)} Su motivo, en inglés: ${message}` : message,

  assemblyInsideItself: ({ file, rows, name, cycle }) =>
    `${file}, ${rows}: ${name} está dentro de sí misma, en un ciclo (${cycle}). Quite una de estas asambleas conjuntas.`,
  tooLong: ({ where, what, text, length, limit }) => {
    const subject =
      {
        name: 'el nombre',
        address: 'la dirección',
        'phone number': 'el teléfono',
        id: 'el id',
        identifier: 'el identificador',
        cell: 'la celda',
        assembly: 'la asamblea',
      }[what] ?? what
    return `${where ? `${where}: ${subject}` : capital(subject)} ${text} tiene ${formatNumber(length)} caracteres, y el límite es ${formatNumber(limit)}. Acorte el texto.`
  },
  couldHold: ({ role }) =>
    `contener ${{ id: 'el id', name: 'el nombre', email: 'el correo', assembly: 'la asamblea' }[role] ?? role} de cada persona`,
  notAList: ({ file, kind }) => {
    const what = {
      xls: 'es un archivo antiguo de Excel (.xls) o un libro con contraseña',
      pdf: 'es un PDF',
      picture: 'es una imagen',
      compressed: 'es un archivo comprimido',
      database: 'es una base de datos',
      xml: 'es una página web o un archivo XML',
      document: 'es un documento de un procesador de textos',
      json: 'es un archivo JSON',
      cards: 'es un archivo de tarjetas de contacto',
      binary: 'no es texto ni una hoja de cálculo',
      damaged: 'es un libro dañado o con contraseña, o un archivo como .numbers o .docx',
    }[kind]
    return `${file} ${what}, así que no se puede leer como una lista. Ábralo en su programa de hojas de cálculo y guárdelo como .xlsx, .ods o «CSV UTF-8».`
  },
  nameWithId: ({ name, id }) => `${name ?? ''} (id ${id})`.trim(),
  seatsOptionInvalid: ({ seats }) => `En ${seatsField} pone ${seats}. Indique un número entero de plazas, 1 o más.`,
  assemblyWithoutSeats: ({ file, row, id }) =>
    `${file}, fila ${row}: ${id} no tiene número de plazas. Rellénelo, o indique un número en ${seatsField}.`,
  assemblyRowsMarked: ({ rows }) =>
    `Las filas ocultas o tachadas se han leído como las demás (${rows}). Para omitirlas, elimínelas.`,
  rowNamesNoAssembly: ({ where, cells }) =>
    `${where}: ${cells} no nombra ninguna asamblea. Escriba su nombre o elimine la fila.`,
  noAssembliesListed: ({ file }) =>
    `${file} no contiene asambleas. Añada una fila para cada una, bajo los encabezados.`,
  seatsCellInvalid: ({ where, cell }) =>
    `${where} tiene ${cell} plazas. Indique un número entero de plazas, 1 o más, solo con cifras.`,
  assemblyRepeated: ({ file, earlier, row, name, fault }) => `${file}, filas ${earlier} y ${row}: ${name} ${fault}`,
  assemblyRespelt: ({ name }) => `aparece también como ${name}. Escríbalas igual, o cambie el nombre de una.`,
  assemblyTwoSeatCounts: ({ first, second }) =>
    `tiene a la vez ${formatNumber(first)} y ${formatNumber(second)} plazas. Deje un solo número o, si son dos asambleas, cambie el nombre de una.`,
  assemblyListedTwice: ({ under }) =>
    `figura dos veces${under ? ` bajo ${under}` : ''}. Elimine una fila o, si son dos asambleas, cambie el nombre de una.`,
  parentUnknown: ({ where, parent, correction }) =>
    `${where}: la asamblea conjunta ${parent} no tiene fila propia. ${correction}, o añada una fila para ella.`,
  isIn: ({ child, parent }) => `${child} está en ${parent}`,
  assemblyColumnsUnclear: ({ file, columns }) =>
    `${file} tiene las columnas ${columns}, y no está claro cuál es cuál. Compruebe que es la lista de asambleas y ponga a sus columnas los encabezados «assembly», «parent» y «seats».`,
  tooWide: ({ where, columns, maxColumns }) =>
    `${where} tiene ${formatNumber(columns)} columnas, y el límite es ${formatNumber(maxColumns)}. Copie la lista de personas en una hoja nueva, con una fila para cada una.`,
  columnsMayHoldOthers: 'Si contienen personas distintas, páselas antes todas a una sola columna.',
  couldBeMeant: ({ option }) => `ser la indicada en ${option}`,
  columnUnknown: ({ file, wanted, option, columns }) =>
    `${file} no tiene la columna ${wanted}. Escriba en ${option} el encabezado o el número de una de estas: ${columns}.`,
  severalColumns: ({ file, role, columns, option }) =>
    `${file} tiene varias columnas que podrían ${role}: ${columns}. Elija una escribiendo su número en ${option}.`,
  columnNumber: ({ number }) => `columna ${number}`,
  fileEmpty: ({ file }) => `${file} está vacío. Compruebe que es el archivo correcto y que se guardó.`,
  headingsOrPerson: ({ file, row, cells }) =>
    `${file}, fila ${row}: ${cells} podría ser una fila de encabezados o una persona. Si son encabezados, elija ${hasHeadings}; si es una persona, ${label(readingTexts.header.no)}.`,
  personAboveHeadings: ({ file, row, cells, headerRow }) =>
    `${file}, fila ${row}: ${cells} se parece a las demás filas, pero está por encima de los encabezados de la fila ${headerRow}. Suba los encabezados al principio, o elimine lo que hay encima.`,
  ticksWithoutHeading: ({ file, column }) =>
    `${file}: ${column} no tiene encabezado, así que sus marcas no son de ninguna asamblea. Póngale como encabezado el nombre de la asamblea.`,
  noAssemblyColumn: ({ file, columns }) =>
    `${file} no dice quién está en qué asamblea. Añada una columna con el encabezado «assembly», o escriba en ${field('assemblyColumn')} una de estas: ${columns}.`,
  tablesSideBySide: ({ file, columns, first, second }) =>
    `${file} tiene tablas una al lado de otra, con personas en las columnas ${columns}, como ${first} y ${second}. Póngalas una debajo de otra, bajo una sola fila de encabezados.`,
  peopleInEachColumn: ({ file, columns }) =>
    `${file} tiene personas en cada una de las columnas ${columns}. Ponga todos los nombres en una columna con el encabezado «name» y, al lado, el grupo de cada persona bajo «assembly». Si cada fila es una sola persona, indique las partes del nombre en ${field('nameColumn')}.`,
  columnMayHoldIds: ({ file, column, number }) =>
    `${file}: la columna ${column} tiene valores repetidos, así que puede contener ids u otra cosa, como edades. En ${field('idColumn')}, escriba ${number} si contiene ids, o «none» si no.`,
  rowKeptAndSkipped: ({ row }) =>
    `La fila ${row} no se puede conservar y omitir a la vez. Quítela de ${tucked('skipRows')}.`,
  notARow: ({ part, file, height, option }) =>
    `${part} no es una fila de ${file}, que tiene ${formatNumber(height)}. Escriba en ${option} los números de las filas, como 4,9-12.`,
  conditionInvalid: ({ option, text, columns }) =>
    `Escriba en ${option} una columna y un valor, como Estado=Baja, en lugar de ${text}. Las columnas son ${columns}.`,
  rowWithCells: ({ row, cells }) => `fila ${row} (${cells})`,
  secondTable: ({ file, row, cells, headerRow }) =>
    `${file}, fila ${row}: aquí empieza una segunda tabla, con otras columnas (${cells}). Ponga sus filas bajo los encabezados de la fila ${headerRow}, o guárdela en un archivo aparte.`,
  otherSeparator: ({ where, other, delimiter }) =>
    `${where} separa sus celdas con ${other}, pero el resto del archivo usa ${delimiter}. Use el mismo separador en todas las filas.`,
  cellCountWrong: ({ where, count, width, cells, isOver, delimiter }) =>
    `${where} tiene ${counted(count, 'celda')} en lugar de ${formatNumber(width)}: ${cells}. ${isOver ? `Si una celda contiene ${delimiter}, póngala entre comillas rectas (").` : 'Añada la celda que falta, aunque esté vacía.'}`,
  seatsNotGiven: `Indique en ${seatsField} cuántas personas sortear, o use un archivo de asambleas.`,
  everyoneExcluded: ({ file }) =>
    `Todas las personas de ${file} están excluidas, así que no hay nadie a quien sortear.`,
  rowTwoAddresses: ({ file, row }) =>
    `${file}, fila ${row} tiene dos correos, que pueden ser de una persona o de dos. Ponga a cada persona en su propia fila o, si cada fila es una sola persona, escriba «comma» en ${tucked('delimiter')} y 1 en ${field('emailColumn')}.`,
  letterNotInEncoding: ({ file, line, word }) =>
    `${file}, línea ${line}: ${word} tiene una letra que no está en la codificación del archivo, UTF-8. Vuelva a escribirla y guarde el archivo como «CSV UTF-8», o indique la codificación correcta en ${tucked('encoding')}.`,
  delimiterInvalid: ({ requested }) =>
    `«${requested}» no sirve para separar celdas. Escriba en ${tucked('delimiter')} un solo carácter, o comma, semicolon, tab, pipe o none.`,
  encodingUnknown: ({ encoding }) =>
    `«${encoding}» no es una codificación. Escriba en ${tucked('encoding')} un nombre como utf-8, windows-1252, windows-1250 o macintosh.`,
  quoteUnclosed: ({ file, row }) =>
    `${file}, fila ${row}: aquí se abren unas comillas (") que no se cierran, así que se perderían las filas siguientes. Quítelas, o ciérrelas en la misma fila.`,
  fileWithCell: ({ file, cell }) => `${file}, con algo en la celda ${cell},`,
  sheetUnknown: ({ file, requested, sheets }) =>
    `${file} no tiene la hoja «${requested}». Escriba en ${tucked('sheet')} una de estas: ${sheets}.`,
  workbookEmpty: ({ file }) => `${file} está vacío. Compruebe que se guardó.`,
  severalSheets: ({ file, sheets }) =>
    `${file} tiene las hojas ${sheets}. Elija una en ${tucked('sheet')}, o copie sus filas en una sola hoja.`,
  tooMuchForExcel: 'Esta lista tiene más filas, o una celda más larga, de lo que admite Excel. Guárdela como CSV.',
  workbookTooLarge: ({ file, megabytes }) =>
    `${file} contiene más filas y celdas de las que se pueden leer. El límite es de ${megabytes} MB. Copie la lista de personas en un libro nuevo, o guárdela como «CSV UTF-8».`,
  personUnknown: ({ where, text }) => `Nadie ${where} tiene el id, el correo o el nombre «${text}».`,
  personAmbiguous: ({ text, choices }) =>
    `«${text}» coincide con ${choices}. Indique el id de la persona a la que se refiere.`,
  addressInvalid: ({ address }) => `«${address}» no es el correo de una persona. Corríjalo o déjelo en blanco.`,
  memberUnidentified: 'Un miembro necesita un id, un correo o un nombre. Indique al menos uno.',
  countryUnknown: ({ country }) => `«${country}» no es el código de un país. ${giveCountry}`,
  rowUnidentified: ({ file, row, cells }) =>
    `${file}, fila ${row}: ${cells} no tiene id, nombre ni correo, así que no está claro quién es. Rellene uno o elimine la fila.`,
  rowCannotSplit: ({ where, name }) =>
    `${where}: ${name} no nombra a cada una de sus personas. Ponga a cada una en su propia fila.`,
  idRounded: ({ file, row, cell }) =>
    `${file}, fila ${row}: una hoja de cálculo ha redondeado el id a ${cell}, así que ahora puede ser el mismo para personas distintas. Dé formato de texto a la columna y rellénela de nuevo desde la lista original.`,
  wouldShareId: ({ id }) => `tendrían el mismo id, ${id}`,
  shareIdButDiffer: ({ id, what }) => `tienen el id ${id}, pero distintos ${what}`,
  differentNames: ({ names }) => `nombres (${names})`,
  differentIdentifiers: ({ rows }) => `identificadores comunes: ${rows}`,
  differentAddresses: ({ rows }) => `correos: ${rows}`,
  shareIdentifier: ({ identifier }) => `tienen ids distintos, pero el mismo identificador común, ${identifier}`,
  addressSharedUnclear: ({ file, rows, email }) =>
    `${file}, ${rows}: varias personas comparten el correo ${email}, y no todas las filas dicen de cuál se trata. Rellene sus nombres y sus ids.`,
  namesakesUnclear: ({ file, rows, name }) =>
    `${file}, ${rows}: ${name} puede ser una persona en varias asambleas, o varias personas. Añada ids o correos. O bien, en ${field('idColumn')}, indique la columna de los nombres si un nombre es siempre una misma persona, o escriba «none» si cada fila es una persona.`,
  personRepeated: ({ file, rows, fault, guessedIds }) =>
    `${file}: las ${rows} ${fault}. Si son una sola persona, haga que las filas coincidan. Si no, dé a cada una su propio id, o elija otra columna en ${field('idColumn')}.${guessedIds ? ` Los ids se han tomado de ${guessedIds}: si una familia o una vivienda comparte uno, escriba «none» en ese campo.` : ''}`,
  assemblyNotListed: ({ file, row, name, correction }) =>
    `${file}, fila ${row}: ${name} no está en el archivo de asambleas. ${correction}, o añádala allí.${row === 1 ? ` Si esa fila son los encabezados, elija ${hasHeadings}.` : ''}`,
  tickUnclear: ({ file, row, cell, heading }) =>
    `${file}, fila ${row}: ${cell}, bajo ${heading}, no es ni sí ni no. Escriba una x si es miembro y, si no, deje la celda vacía.`,
  phoneWithoutCountry: ({ file, row, phone }) =>
    `${file}, fila ${row}: ${phone} no dice de qué país es. ${giveCountry}`,
  columnsChanged: ({ options, file }) =>
    `La lista anterior se leyó con ${options}, pero ${file} no tiene las mismas columnas. Indique de nuevo esas opciones para este archivo, o use ${label(importTexts.forget)}.`,
  countryWithoutPhones: `El país solo sirve para reconocer a las personas por su teléfono. Elija ${label(readingTexts.matchBy.phone)} en ${field('matchBy')}, o deje el país en blanco.`,
  noPhoneColumn: ({ file }) =>
    `No se han encontrado teléfonos en ${file}. Indique dónde están en ${field('phoneColumn')}, o elija ${label(readingTexts.matchBy[''])} en ${field('matchBy')}.`,
  inNoAssembly: ({ file, rows, name, count }) =>
    `${file}, ${rows}: ${name} ${count > 1 ? 'y otras personas no están en ninguna asamblea, así que no podrían' : 'no está en ninguna asamblea, así que no podría'} salir en el sorteo. Rellene la asamblea o elimine la fila.`,
  onlyOneRow: ({ file, cells }) =>
    `${file} tiene una sola fila, ${cells}, que puede ser una persona o varias. Ponga a cada persona en su propia fila o, si es una sola, elija ${hasNoHeadings}.`,
  nobodyListed: ({ file }) => `${file} no contiene a nadie. Añada una fila por persona, bajo los encabezados.`,
  everyRowLeftOut: ({ file }) => `Se han omitido todas las filas de ${file}, como pedían las opciones.`,

  columnBeginning: ({ number, top }) => `La columna ${number}${top ? `, que empieza por ${top},` : ''}`,
  rowsDiffer: ({ file, example, more }) =>
    `${file === undefined ? capital(example) : `${file}: ${example}`}, así que pueden ser personas distintas.${more > 0 ? ` Hay ${counted(more, 'caso')} más así.` : ''} Si ese dato es su nombre, indíquelo en ${field('nameColumn')}. Si no, ${chooseRepeats}.`,
  sameButDiffer: ({ rows, match, differences }) =>
    `las ${rows} tienen el mismo ${{ id: 'id', address: 'correo', 'phone number': 'teléfono' }[match] ?? match}, pero difieren ${differences}`,
  headerGuessed: ({ row, cells }) =>
    `La fila ${row} (${cells}) se ha tomado como encabezados. Si es una persona, elija ${hasNoHeadings}.`,
  noHeader: ({ row, cells }) =>
    `No se han encontrado encabezados, así que la fila ${row} (${cells}) se ha leído como las demás. Si es un encabezado, elija ${hasHeadings}.`,
  titleLeftOut: ({ row, cells }) => `La fila ${row} (${cells}) se ha omitido como título.`,
  ticksUnread: ({ headings }) =>
    `Las marcas bajo ${headings} no se han leído como pertenencia a una asamblea. Si lo son, use esos nombres en el archivo de asambleas, o escríbalos en ${field('tickColumns')}.`,
  assembliesGuessed: ({ heading }) =>
    `Se ha supuesto que la columna ${heading} nombra asambleas. Si no es así, escriba «none» en ${field('assemblyColumn')}.`,
  nothingTakenFrom: ({ columns }) => `nada tomado de ${columns}`,
  columnsGuessed: ({ guesses }) =>
    `A juzgar por las celdas, el archivo se ha leído así: ${guesses}. Si no es correcto, use ${anyOf([field('idColumn'), field('nameColumn'), field('emailColumn'), field('assemblyColumn')])}.`,
  halfName: ({ column, cell, both }) =>
    `Solo se ha leído una parte de cada nombre. Si ${column} tiene el resto, como ${cell}, escriba ${both} en ${field('nameColumn')}.`,
  filterUnmatched: ({ value, column, cells }) =>
    `Ninguna fila tiene ${value} en ${column}, que ${cells ? `contiene ${cells}` : 'está vacía'}.`,
  rowsLeftOut: ({ rows, canKeep }) =>
    `Se ha omitido lo que parecen totales, notas o encabezados: ${rows}.${canKeep ? ` Si alguna fila es una persona, use ${tucked('keepRows')}.` : ''}`,
  unevenRows: ({ width, rows }) =>
    `No todas las filas tienen ${counted(width, 'celda')}. Compruebe que no falta nada en estas: ${rows}.`,
  likelyDoubles: ({ what, people }) =>
    `Cuentan como personas distintas, aunque ${what}: ${people}. Quien figura dos veces tiene dos oportunidades. Omita las filas de más con ${tucked('skipRows')}, o confírmelas con ${field('keepRows')}.`,
  reachOneMailbox: 'sus correos llegan al mismo buzón',
  haveSameNameAndPhone: 'tienen el mismo nombre y teléfono',
  assemblyBeside: ({ name, rows, others }) => `${name} (${rows}) junto a ${others}`,
  similarAssemblies: ({ names }) =>
    `Se han leído como asambleas distintas, pero se parecen: ${names}. Si son la misma, escríbalas igual.`,
  valueWithCount: ({ value, count }) => `${value} (${formatNumber(count)})`,
  haveLeft: ({ column, counts, options }) =>
    `Participan todas las filas, aunque la columna ${column} indica que hay bajas: ${counts}. Para omitirlas, use ${options}.`,
  markedAsLeft: ({ rows }) => `Participan, aunque constan como bajas: ${rows}. Omítalas con ${tucked('skipRows')}.`,
  struckRows: ({ count, rows }) =>
    `${plural(count, { one: '# fila está tachada, pero participa', other: '# filas están tachadas, pero participan' })} como las demás: ${rows}. Para omitir lo tachado, escriba «struck» en ${tucked('skipRows')}.`,
  hiddenRows: ({ rows }) =>
    `Las filas ocultas o filtradas se han leído como las demás (${rows}). Para omitirlas, escriba «hidden» en ${tucked('skipRows')}.`,
  oddRows: ({ rows }) =>
    `Cuentan como personas, pero no se parecen a las demás filas: ${rows}. Omita encabezados y notas con ${tucked('skipRows')}, o confirme a las personas con ${field('keepRows')}.`,
  unreadPeople: ({ column, hasAddresses, cells }) =>
    `${column} no se ha leído, pero contiene ${hasAddresses ? 'correos' : 'nombres'}, como ${cells}. Si son más miembros, ponga a cada uno en su propia fila. Si no, indíquelo en ${tucked('ignoreColumn')}.`,
  columnAgain: ({ number, heading }) =>
    `La columna ${number} (otra vez ${heading}, como en tablas una al lado de otra)`,
  theColumn: ({ heading }) => `La columna ${heading}`,
  assembliesUnlinked: ({ count }) =>
    `Sin archivo de asambleas, cada una de las ${formatNumber(count)} asambleas se sortea por separado. Un archivo de asambleas las vincula, y con «none» en ${field('assemblyColumn')} se sortea una sola entre todo el mundo.`,
  summaryExcluded: ({ summary, count }) => `${summary}; ${counted(count, 'excluida')}`,
  recipientsUnclear: ({ names }) =>
    `No está claro dónde termina un nombre en ${names}. Si no es correcto, ponga a cada persona en su propia línea.`,
  nameOnTwoLines: ({ name }) => `${name}, que ocupaba dos líneas`,
  nameReadAs: ({ text, names }) => `${text}, que se ha leído como ${names}`,
  encodingGuessed: ({ encoding, word }) =>
    `El archivo no dice cómo están codificadas sus letras. Se ha leído como ${encoding}, lo que da ${word}. Si está mal escrito, guárdelo como «CSV UTF-8» o use ${tucked('encoding')}.`,
  lettersGarbled: ({ word, line }) =>
    `Algunas letras parecen estropeadas, como ${word} en la línea ${line}. Corríjalas, o exporte de nuevo la lista como «CSV UTF-8».`,
  otherSheets: ({ sheet, others }) =>
    `Solo se ha leído la hoja ${sheet}, no ${others}. Elija otra en ${tucked('sheet')}.`,
  formulasUnsaved: ({ rows }) =>
    `Hay fórmulas sin resultado guardado (${rows}), y se han leído como vacías. Abra el archivo en su programa de hojas de cálculo y guárdelo de nuevo.`,
  textInCell: ({ text, cell }) => `${text} en ${cell}`,
  strayCells: ({ cells }) =>
    `Se ha omitido, por estar lejos de la lista: ${cells}. Suba lo que forme parte de ella y elimine el resto.`,
  countedPeople: ({ people: count, splitOff }) =>
    `${people(count)}${splitOff > 0 ? ` (${formatNumber(splitOff)} por dividir filas)` : ''}`,
  countedMemberships: ({ count }) => `${counted(count, 'pertenencia')} más`,
  countedRepeats: ({ count, rows }) => `${counted(count, 'repetida')} (${rows})`,
  countedBlank: ({ count }) => counted(count, 'vacía'),
  countedSkipped: ({ count, rows }) => `${formatNumber(count)} sin persona (${rows})`,
  countedLeftOut: ({ count, rows }) => `${counted(count, 'omitida')} como se pidió (${rows})`,
  rosterSummary: ({ rows, parts }) => `${counted(rows, 'fila')}: ${parts.join(', ')}`,
  twoPeople: ({ names }) =>
    `Parecen dos personas, pero tienen una sola oportunidad entre las dos: ${names}. Ponga a cada una en su propia fila o use ${tucked('splitRows')}, o confirme que es una sola con ${field('keepRows')}.`,
  badAddress: ({ rows, address }) =>
    `Falta un correo válido (${rows}; por ejemplo, ${address}). Esas personas se conservan, sin correo.`,
  twoAddresses: ({ addresses }) =>
    `De ${addresses} solo se ha conservado el primer correo. Si son de dos personas, ponga a cada una en su propia fila.`,
  addressInName: ({ rows }) =>
    `Un correo incluido en el nombre no se ha leído como tal (${rows}). Póngalo en su propia columna.`,
  noId: ({ rows }) => `Falta el id (${rows}), así que se usa en su lugar un correo o un nombre.`,
  nobodyIdentified: `Ninguna columna identifica a las personas, así que cada fila es una persona, aunque haya filas iguales, y se la llama por su número de fila. Si alguna columna sí las identifica, indíquela en ${field('idColumn')}.`,
  similarIds: ({ people }) =>
    `Los ids que solo difieren en las mayúsculas se han conservado como personas distintas: ${people}.`,
  firstAddressKept: ({ people }) =>
    `Cuando una persona tiene dos correos, se ha conservado el primero por orden alfabético: ${people}.`,
  sharedAddress: ({ people }) =>
    `Las filas que comparten correo, pero no nombre ni id, se han conservado como personas distintas: ${people}. Otras asambleas no podrán reconocerlas por ese correo. Si son una sola persona, haga que las filas coincidan.`,
  namesakes: ({ people }) =>
    `Las filas con el mismo nombre se han conservado como personas distintas: ${people}. Si son una sola persona, elimine las filas de más o deles el mismo id.`,
  nameAs: ({ name, usual }) => `${name} como ${usual}`,
  assembliesRespelt: ({ changes }) =>
    `En los nombres de las asambleas no se distinguen mayúsculas y minúsculas, así que se ha leído ${changes}.`,
  commasSplit: ({ row, cell }) =>
    `Se ha supuesto que las comas separan asambleas, como en la fila ${row} (${cell}). Si un nombre lleva coma, ponga los nombres en un archivo de asambleas.`,
  badPhone: ({ rows, phone }) =>
    `Falta un teléfono válido (${rows}; por ejemplo, ${phone}). Esas personas se conservan, pero otras asambleas no podrán reconocerlas por él.`,
  sharedPhone: ({ people }) =>
    `Las filas que comparten teléfono se han conservado como personas distintas: ${people}. Otras asambleas no podrán reconocerlas por ese número. Si son una sola persona, haga que las filas coincidan.`,
  rowsMerged: ({ cases, more, example }) =>
    `Se han tomado por una sola persona, aunque otras celdas difieren: ${cases.join('; ')}${more > 0 ? `; y ${formatNumber(more)} más` : ''}. Por ejemplo, ${example}. Para decidirlo, ${chooseRepeats}.`,
  differUnder: ({ column, cells }) => `en ${column} (${cells.join(', ')})`,
  optionsDropped: ({ options }) =>
    `Este archivo tiene otras columnas que la lista anterior, así que se ha leído sin ${options}.`,
  columnAs: ({ column, meaning }) =>
    `${column} como ${{ ids: 'ids', names: 'nombres', 'email addresses': 'correos', 'phone numbers': 'teléfonos' }[meaning] ?? meaning}`,

  householdAsInvalid: 'El valor de «as» debe ser el nombre de una asamblea.',
  householdStopped: 'El programa no está en marcha. Ejecute primero «assembly start» y vuelva a intentarlo.',
  householdWitnessHosts: 'Un testigo no aloja asambleas conjuntas. Fórmela en el dispositivo de una de las asambleas.',
  householdNameTaken: ({ name }) => `Ya hay una asamblea llamada ${name}. Dé a la conjunta un nombre propio.`,
  householdFormedBefore: ({ name, seats }) =>
    `${name} ya funciona aquí, con ${places(seats)}. Cámbielo en sus propios ajustes, o elija otro nombre.`,
  householdAlreadyHere: ({ name }) => `${name} ya está aquí, y se ha dejado como estaba.`,
  householdElsewhere: ({ name }) =>
    `${name} funciona en otro programa, así que esta copia no firma nada. Pregunte al equipo organizador que la aloja.`,
  householdHostsNone: 'Aquí no funciona ninguna asamblea conjunta, así que no hay nada que traspasar.',
  householdNoHeir: ({ name }) =>
    `Nadie puede hacerse cargo todavía de ${name}. Antes debe unirse a ella otra asamblea, con el programa actualizado.`,
  householdRoundOpen: ({ name }) =>
    `${name} no se puede traspasar mientras haya una ronda abierta. Termine o abandone la ronda y vuelva a intentarlo.`,
  householdIsKeeper: ({ name }) =>
    `${name} ayuda a generar los números aleatorios de este mandato, así que debe quedarse donde está. Sortee antes de nuevo, con su anfitriona haciéndolo en su lugar.`,
  householdTooLarge: ({ name }) =>
    `Los registros de ${name} no caben en un archivo, así que se queda aquí. Para trasladar todo este programa, use una copia de seguridad.`,
  householdPromised: ({ name, to }) =>
    `${name} ya se ha traspasado a ${to}, y no se puede deshacer. Cuando la tenga, podrá traspasarla a su vez.`,
  householdFileFaulty: `Ese archivo debería traspasar una asamblea conjunta, pero es defectuoso. ${nothingTaken}`,
  householdFileForeign: `Ese archivo traspasa una asamblea con la que esta no está vinculada. ${nothingTaken}`,
  householdFileOld: ({ name }) =>
    `Ese archivo ya no vale: ${name} se ha traspasado después a otra anfitriona. ${nothingTaken}`,

  membersOnRoster: 'en la lista',
  membersNobody: 'La lista no contiene a nadie, así que no se ha cambiado nada. Añada una fila por persona.',
  membersTooMany: 'La lista tiene demasiadas personas',
  rosterTooManyCells: ({ limit }) =>
    `Una lista admite ${formatNumber(limit)} celdas además de nombres, direcciones e ids, y esta tiene más. Elimine las columnas que sus cartas no necesiten y vuelva a intentarlo. No se ha cambiado nada.`,
  rosterTooMuchText: ({ limit }) =>
    `Una lista admite ${formatNumber(limit)} caracteres, contando cada encabezado una vez por fila, y esta tiene más. Acorte los encabezados o elimine columnas y vuelva a intentarlo. No se ha cambiado nada.`,
  membersRepeated: ({ member }) =>
    `${member} tiene el mismo id o correo que otro miembro. Si son dos personas, dé a cada una el suyo.`,
  membersBadPhone: ({ phone, lacksCountry }) =>
    `«${phone}» no es un teléfono completo. ${lacksCountry ? 'Empiece por + y el prefijo del país, o indique el país del teléfono.' : 'Corríjalo o déjelo en blanco.'}`,
  membersLoseSeats: ({ names }) =>
    `Personas que tienen plaza ahora y la perderán la próxima vez que se cubran vacantes: ${names}.`,
  membersFromNextRound: 'Ya hemos aceptado la ronda abierta, así que este cambio cuenta a partir de la siguiente.',
  membersUnmatched: ({ count, all, isByPhone }) =>
    `Personas sin ${isByPhone ? 'teléfono, ' : ''}correo ni identificador común propios: ${formatNumber(count)} de ${formatNumber(all)}. Si están también en otra asamblea, contarán como dos personas.${isByPhone ? '' : ` En ${field('sharedColumn')} puede indicar una columna que compartan todas las asambleas, y en ${field('matchBy')}, elegir el teléfono.`}`,
  membersKnownByEmail: ({ count, all, usual }) => {
    const kind = usual === 'phone' ? 'teléfono' : 'identificador común'
    return `Personas sin ${kind} propio, a las que se reconoce por su correo: ${formatNumber(count)} de ${formatNumber(all)}. Si otra asamblea tiene su ${kind}, contarán como dos personas.`
  },
  membersWereExcluded: ({ count }) =>
    `Entre las personas quitadas había ${counted(count, 'excluida')} de los sorteos. Si vuelven, exclúyalas de nuevo.`,
  resultNone: `Aún no se ha sorteado ninguna ronda. ${seeRound}`,
  resultOfWitness: 'Un testigo no tiene plazas, y por tanto tampoco resultado propio.',
  resultNameFrom: ({ name, from }) => `«${name}» según ${from}`,
  resultSeveralNames: ({ names }) =>
    `Una plaza tiene varios nombres: ${names}. Si dos personas comparten correo, tuvieron una sola oportunidad entre las dos. Pregunte cuál ocupará la plaza, y dé a cada una su propio correo.`,
  phonesOffline: 'Este programa se inició sin conexión, así que no ofrece ninguna página a los teléfonos.',
  servingSoon: 'El programa aún se está iniciando. Vuelva a intentarlo en un momento.',
  signupUnknownLink: 'Ningún formulario de inscripción tiene este enlace.',
  signupClosed: 'La inscripción está cerrada.',
  signupFull: ({ limit }) =>
    `Hay ${formatNumber(limit)} inscripciones pendientes, que es el límite. Apruebe o rechace algunas.`,
  signupFaulty: ({ field }) =>
    `El campo «${field}» de la inscripción falta o no se puede usar. Hacen falta un nombre, un contacto y todas las respuestas obligatorias.`,
  signupTooLong: ({ start, limit }) =>
    `El texto que empieza por «${start}» tiene más de ${formatNumber(limit)} caracteres. Acórtelo.`,
  signupManyQuestions: ({ limit }) =>
    `El formulario puede tener hasta ${formatNumber(limit)} preguntas. Quite algunas.`,
  signupManyChoices: ({ label, limit }) =>
    `La pregunta «${label}» puede tener hasta ${formatNumber(limit)} opciones. Quite algunas.`,
  signupLabelTaken: ({ label }) =>
    `Una pregunta no puede ser «${label}», porque está vacía o ya se usa. Redáctela de otra forma.`,
  signupAmongWaiting: 'pendiente de aprobación',
  signupRepeated: ({ member }) =>
    `${member} figuraría dos veces en la lista, así que no se ha aprobado a nadie. Rechace la inscripción repetida.`,
  signupLost:
    'Una reparación no pudo salvar las últimas inscripciones, estados o notas, y puede que haya vuelto algo que usted borró. Revíselo. Este aviso desaparecerá cuando cambie alguno de esos datos.',
  mergeAddAndDrop: 'Añadir a la lista no quita a nadie. Para quitar a quienes se inscribieron, reemplace la lista.',
  mergeClash: ({ row, member }) =>
    `${row}, en el archivo, tiene el mismo id o correo que ${member}, en la lista, así que no se ha añadido nada. Si son dos personas, dé a cada una el suyo. Si son la misma, escriba igual el nombre.`,
  mergeReplaced: ({ row, member }) =>
    `${member} se inscribió, pero el archivo da su id o su correo a ${row}, que ocupa su lugar. Si son dos personas, dé a cada una una fila en el archivo.`,
  mergeNamesakes: ({ names }) =>
    `Cuentan aparte de alguien con el mismo nombre: ${names}. Quien figura dos veces tiene dos oportunidades, así que quite las repeticiones que haya.`,
  answerNoteTooLong: ({ limit }) => `Una nota puede tener hasta ${formatNumber(limit)} caracteres. Acórtela.`,
  answerNamedTooSoon: `Solo se puede nombrar a quien ha aceptado. Cambie también su estado a ${label(answerTexts.statuses.accepted.label)}.`,
  messageTooLong: ({ limit }) => `El mensaje puede tener hasta ${formatNumber(limit)} caracteres. Acórtelo.`,
  messageUnknownPlaceholder: ({ unknown, choices }) =>
    `No hay nada con que rellenar ${unknown}. Puede usar ${choices}.`,

  planTooWeak: ({ floors }) =>
    `${floors === 'minus-one' ? 'El mejor plan encontrado puede dejar a un grupo con una plaza menos que su parte.' : 'El mejor plan encontrado no puede asegurar a ningún grupo su parte de las plazas.'} Esta ronda prometía más. Todas las personas seguirían teniendo la misma probabilidad. Para seguir así, inicie de nuevo la ronda con una promesa menor en ${moreOptions}.`,
  overlapJumped: ({ entered, name, claimed, claims, before }) =>
    `De las ${formatNumber(entered)} personas de ${name}, otras asambleas declaran ahora como suyas ${formatNumber(claimed)} (${claims.join(', ')}), frente a ${formatNumber(before)} antes. Cada una de ellas resta de la parte de ${name}.`,
  rosterGrown: ({ name, before, now }) =>
    `La lista de ${name} ha crecido de ${formatNumber(before)} a ${formatNumber(now)}.`,
  cutsTerm: ({ until }) => `Vuelve a sortear una asamblea cuyo mandato dura hasta el ${formatDate(until)}.`,
  weakerGuarantees: 'Admite garantías más débiles de lo habitual.',
  shortTerm: ({ until }) => `Su mandato termina muy pronto, el ${formatDate(until)}.`,
  rangeIn: ({ least, most, name }) => `de ${formatNumber(least)} a ${formatNumber(most)} en ${name}`,
  widerTurnover: ({ renew, ranges }) =>
    `Para mantener iguales las probabilidades, puede cambiar más de ${renew} de las plazas: ${ranges}.`,
  rotatesByLot: ({ renew, most, seats }) =>
    `Vuelve a sortear ${renew} de las plazas de cada asamblea: hasta ${formatNumber(most)} de las nuestras, que son ${formatNumber(seats)}, y las que estén vacantes.`,
  rotatesHosted: ({ names }) => `Renueva plazas en ${names}, que también lleva este programa.`,
  rotatesLongest: ({ rotate, seats }) =>
    `Renueva ${formatNumber(rotate)} de nuestras ${formatNumber(seats)} plazas, empezando por quienes llevan más tiempo.`,
  movesTermEnd: ({ from, to }) => `Cambia el fin de nuestro mandato del ${formatDate(from)} al ${formatDate(to)}.`,
  drawnFromChildren:
    'Sortea nuestra asamblea entre quienes tienen plaza en nuestras asambleas miembro. Si se solapan, las probabilidades son solo aproximadamente iguales.',
  leavesOut: ({ names }) => `Deja fuera a ${names}.`,
  absentKeepSeats: ({ names }) => `La gente de ${names} conserva sus plazas.`,
  absentLoseSeats: ({ names }) => `Quienes tienen plaza en una asamblea conjunta solo a través de ${names} la pierden.`,
  changesKeepers: ({ before, now }) =>
    `El número aleatorio estaba a cargo de ${before}. Ahora estaría a cargo de ${now}.`,
  keepersPicked:
    'Quien inició esta ronda eligió quién genera el número aleatorio, en lugar de seguir la regla habitual.',
  keepersEmpty: ({ names }) =>
    `Hay asambleas que no aportan personas y, aun así, ayudarían a generar el número aleatorio: ${names}. Cualquiera puede crear asambleas así.`,
  replacesAttempt: 'Reemplaza un intento anterior.',
  graphDiffers: ({ names }) => `No coincide con lo que sabemos de ${names.join(', ')}.`,
  postdated: ({ from }) => `Tiene fecha del ${formatDate(from)}, que aún no ha llegado.`,
  olderVersion:
    'Vuelve a la versión 1 del protocolo, en la que no se puede sustituir a ningún miembro sin una ronda y una verificación muestra menos.',
  overriddenBy: ({ name }) =>
    `${name} forzó la salida de un intento que habíamos revisado y aceptado, y puede haber visto su resultado.`,
  seatsMoved: ({ count }) =>
    `Con la nueva clave de ronda, ${formatNumber(count)} de nuestras plazas ${count === 1 ? 'pasaría' : 'pasarían'} a otra persona sin sorteo.`,
  requestDropped: ({ name }) =>
    `${name} ha abandonado una sustitución que había pedido, y puede haber visto quién iba a salir.`,
  roundAlreadyOpen: ({ awaited }) =>
    `Ya hay una ronda abierta, que espera a ${awaited.join(', ')}. Deje que termine, o abandónela antes de iniciar otra.`,
  nothingToFill: `Aún no hay nadie con plaza, así que no hay vacantes que cubrir. Use ${drawAfresh}.`,
  termEnded: ({ until }) =>
    `El mandato terminó el ${formatDate(until)}. Use ${drawAfresh}, o prorróguelo indicando una nueva duración en ${moreOptions}.`,
  programTooOld: ({ names }) =>
    `El programa de ${names} es demasiado antiguo para sumarse a este mandato. Pida que lo actualicen, siga sin esa asamblea o sortee todo de nuevo.`,
  byLotNeedsPart: 'Una rotación por sorteo renueva una parte de las plazas, como 1/3, y no un número de ellas.',
  byLotNeedsUpdate: ({ names }) =>
    `El programa de ${names} es demasiado antiguo para rotar por sorteo. Pida que lo actualicen, o rote a quienes llevan más tiempo.`,
  byLotNeedsAll: ({ names }) =>
    `Una rotación por sorteo puede cambiar cualquier plaza, así que no puede seguir sin ${names}. Espere, o rote a quienes llevan más tiempo.`,
  keeperLeftOut: 'Una asamblea que queda fuera no puede ser custodio.',
  keeperCount: ({ limit, count }) =>
    `Una ronda tiene de 1 a ${formatNumber(limit)} custodios, y se han elegido ${formatNumber(count)}.`,
  keeperCountFixed: ({ due }) =>
    `Una asamblea usa todavía un programa anterior, con el que una ronda tiene exactamente ${counted(due, 'custodio')}. Pida que lo actualicen, o elija ${formatNumber(due)}.`,
  keepersTogether: ({ names }) =>
    `${names} funcionan en un mismo programa, así que cuentan como un solo custodio. Elija solo una.`,
  cannotLeaveSelfOut: 'Una asamblea no puede dejarse fuera de una ronda a sí misma. Pida a otra que la inicie.',
  witnessCannotConvene: 'Un testigo no puede iniciar una ronda. Pídaselo a una de las asambleas.',
  childrenSupplyTooFew: ({ name, seats, supply }) =>
    `${name} tiene ${places(seats)}, pero sus asambleas miembro pueden enviarle como máximo ${people(supply)}. Dé ${places(seats)} a cada una, o menos a ${name}.`,
  federationEmpty: 'Ninguna asamblea de la federación tiene miembros. Cargue una lista en la página Miembros.',
  rostersTooLong: 'Las listas tienen demasiadas entradas',
  moreHaveTooFew: ({ count }) => `Hay ${formatNumber(count)} más con muy pocas.`,
  howToChangeSeats: 'Cada asamblea cambia sus plazas en su propia página Ajustes.',
  roundMayStop: 'La ronda se detendrá, salvo que muchas personas estén en varias listas.',
  roundMustFinish: ({ awaited }) =>
    `Todos los custodios han bloqueado la ronda abierta, así que debe terminar: empezar de nuevo sería tirar los dados por segunda vez. Espera a ${awaited.join(', ')}, y terminará cuando esté conectada la mayoría de sus custodios. Si se han perdido para siempre, puede abandonarla con ${forceExit}, y la próxima verificación lo indicará.`,
  nothingToAbandon: `No hay ninguna ronda abierta que abandonar. ${seeRound}`,
  onlyKeepersAbandon:
    'Las asambleas que generan el número aleatorio han empezado a fijar esta ronda, así que solo ellas pueden abandonarla. Pídaselo.',
  nothingToOverride: `No hay ninguna ronda abierta de la que forzar la salida. ${seeRound}`,
  keeperTooOld: ({ name }) =>
    `Por lo que sabemos, ${name} usa un programa anterior, que no puede custodiar esta ronda. Hay que actualizarlo.`,
  convenerTooOld: ({ name }) =>
    `${name} usa un programa anterior, que no puede ver quién tiene plaza aquí ahora. Debe actualizarlo, o iniciar un sorteo completo.`,
  olderProgram: ({ names }) =>
    `Por lo que sabemos, el programa de ${names} es demasiado antiguo para funcionar con este. Pida que lo actualicen.`,
  roundOfVersion1: ({ name }) =>
    `${name} convocó esta ronda con las reglas de un programa anterior, y ya nadie puede unirse a ella. Rechácela y convoque otra cuando todos los programas estén actualizados.`,
  redrawnInVersion1: ({ names }) =>
    `Mantiene a miembros de ${names} que se sortearon de nuevo sin nosotros, con un programa anterior. La auditoría no mostrará que eso acortó un mandato.`,
  laterRoundDrawn: 'Desde que se inició esta ronda se ha sorteado otra posterior. Iníciela de nuevo.',
  earlierAttemptLive: ({ majority, keepers, isLocking }) =>
    `Un intento anterior aún podría terminar, así que el que lo reemplace necesita al menos ${formatNumber(majority)} de sus custodios (${keepers.join(', ')}). Inícielo desde aquí y deje fuera a menos asambleas${isLocking ? '' : ', o pida a uno de ellos que abandone el anterior'}. Si se han perdido para siempre, puede abandonar ese intento con ${forceExit}, y la próxima verificación lo indicará.`,
  planFailedCheck: ({ name, reason }) => `El plan de ${name} no ha superado la revisión. ${reason}`,
  noConsentAsked: ({ round }) =>
    `${round ? `La ronda ${round} no` : 'Ninguna ronda'} espera a que usted la acepte. ${seeRound}`,
  roundKeyMissing: ({ name }) =>
    `${name} aún no ha enviado una clave de ronda válida. Vuelva a intentarlo en un momento, o abandone la ronda.`,
  replacementAwaited: ({ needed, awaited }) =>
    `Hemos pedido una sustitución, y para sortearla falta que ${needed === 1 ? 'se conecte' : 'se conecten'} ${formatNumber(needed)} más de estas asambleas: ${awaited}. Hasta entonces no se pueden cubrir vacantes. Si se han perdido para siempre, use ${label(replacingTexts.giveUp)} en la página Resultado, y la próxima verificación lo indicará.`,
  enrolmentHidesRequest: ({ name }) =>
    `La declaración de ${name} pasa por alto una sustitución que había pedido. Inicie la ronda de nuevo.`,
  nobodyToReplace: 'Aún no se ha sorteado ninguna ronda, así que no hay nadie a quien sustituir.',
  termHasNoKey: `Este mandato se sorteó con la versión 1 del protocolo, que no tiene clave para sustituciones. Use ${label(conveneTexts.purposes.fill.label)} en la página Ronda; deben participar todas las asambleas.`,
  replaceAfterRound:
    'Hemos aceptado una ronda que aún puede sortearse. Si es para cubrir vacantes, cubrirá la plaza por sí sola. Si no, haga la sustitución cuando termine esa ronda.',
  transcriptTooManyRecords: ({ limit }) =>
    `El acta tendría más de ${formatNumber(limit)} registros, así que ninguna verificación la leería.`,
  transcriptTooLarge: ({ kilobytes, room }) =>
    `El acta ocuparía unos ${formatNumber(kilobytes)} kB, y caben ${formatNumber(room)}, así que ninguna verificación la leería.`,
  fullDrawStartsAfresh: 'Un sorteo completo empieza un acta nueva.',
  termShareBad: ({ dealer, self }) =>
    `${dealer} entregó a ${self} un fragmento incorrecto de la clave para sustituciones. Inicie la ronda de nuevo, con otros custodios si ocurre dos veces.`,
  assembliesOfFederation: 'asambleas de la federación',
  vacateAfterRound:
    'Hemos aceptado una ronda que sigue abierta. Deje vacante la plaza cuando esa ronda se haya sorteado o abandonado.',
  whoSitsIn: ({ name }) => `con plaza en ${name}`,
  nobodyLeftToSit: ({ name }) =>
    `No queda nadie que pueda ocupar las plazas vacantes de ${name}. Añada miembros y cúbralas después desde la página Ronda.`,

  knownBy: ({ names, kind }) =>
    `${names} por ${{ email: 'el correo', phone: 'el teléfono', id: 'un identificador común' }[kind]}`,
  termsChanged: ({ what, items }) => {
    const heading = {
      joined: 'Asambleas nuevas',
      left: 'Ya no están',
      linked: 'Vínculos nuevos',
      unlinked: 'Vínculos que ya no existen',
      renamed: 'Nombres nuevos',
      seats: 'Plazas',
      keepers: 'Custodios nuevos',
      formerKeepers: 'Ya no son custodios',
    }[what]
    return `${heading}: ${items}.`
  },
  charged: ({ name, charge }) => `${name} ${charge}.`,
  signedTwoByAccident: ({ name, kind }) =>
    `${name} firmó dos registros distintos de tipo ${kind} con el mismo número. Lo más probable es que sea un accidente: ocurre al restaurar una copia de seguridad antigua o al copiar su carpeta. No cambia ningún sorteo. Su equipo organizador debería asegurarse de que funciona en un solo lugar.`,
  namedWithCount: ({ name, count, total }) => `${name} (${formatNumber(count)} de ${formatNumber(total)})`,
  countIn: ({ count, total, name }) => `${formatNumber(count)} de ${formatNumber(total)} en ${name}`,
  identifiersDiffer: ({ uses }) =>
    `Las asambleas reconocen a las personas de formas distintas: ${uses.join('; ')}. Quien esté en dos de ellas contará dos veces. Acuerden una sola forma y carguen de nuevo las listas con ella.`,
  identifiersLacking: ({ unmatched }) =>
    `Muchas personas no tienen correo ni otro identificador común a las asambleas: ${unmatched}. Las que estén en dos asambleas contarán dos veces.`,
  ticketHolder: ({ ticket }) => `quien tiene la papeleta ${ticket}`,
  wouldLoseSeats: ({ count, name, people }) =>
    `${plural(count, { one: '# persona perdería', other: '# personas perderían' })} su plaza en ${name}: ${people}.`,
  awayNoNetwork: 'Este dispositivo no está en ninguna red.',
  awayMoved:
    'La dirección de este dispositivo ha cambiado, y la otra asamblea no lo sabe. Si la suya también ha cambiado, ninguna puede encontrar a la otra.',
  awayElsewhere: 'Sus direcciones solo funcionan dentro de su propia red, y este dispositivo parece estar en otra.',
  awayNoAddress:
    'No admite conexiones entrantes, como pasa con los teléfonos, así que debe conectarse ella. Lo hace mientras está abierta y tiene conexión.',
  awayOtherNode: 'En su dirección responde ahora otro programa, así que se ha trasladado.',
  awayNotAtRelay:
    'Quien retransmite sus mensajes responde, pero ella no está conectada. Probablemente está en reposo o apagada.',
  awayRelayRefuses: 'El programa que retransmite sus mensajes no nos deja pasar. Puede que necesite una actualización.',
  awayRelayAway: 'El programa que retransmite sus mensajes no responde. Puede que esté apagado o se haya trasladado.',
  awayRefused:
    'En su dirección responde un dispositivo, pero no el programa. El suyo está detenido o se ha trasladado.',
  awaySilent:
    'Nada responde en su dirección. Puede que esté en reposo, apagada o tras un cortafuegos, o que se haya trasladado.',
  portOtherWays: 'Que abra un puerto la otra parte, o use la retransmisión o los archivos.',
  nearbyLooking: 'Buscando asambleas vinculadas en esta red.',
  nearbyNoNetwork: 'No se está buscando: este programa no está en ninguna red local.',
  nearbyFailed: 'No se está buscando: otro programa ocupa en exclusiva el puerto necesario (UDP 5353).',
  portAsking: 'Pidiendo al router que abra un puerto.',
  portOpen: 'El router ha abierto un puerto. Las invitaciones nuevas funcionan desde cualquier lugar.',
  portNoNetwork:
    'No se ha abierto ningún puerto: este programa no está en una red privada, así que no tiene router al que pedírselo.',
  portNoRouter:
    'No se ha abierto ningún puerto: no ha respondido ningún router. Si tiene permiso, active UPnP en sus ajustes.',
  portRefused:
    'No se ha abierto ningún puerto: el router se ha negado. Puede que haya que autorizar este dispositivo en sus ajustes.',
  portBehindAnother:
    'No se ha abierto ningún puerto: el router no tiene dirección pública, como ocurre en muchas líneas móviles o compartidas.',
  recordInvalid: ({ kind, name, reason }) => `El registro de ${name} de tipo ${kind} no es válido. ${reason}`,
  readingPaused: ({ name, complaint }) => `Hemos dejado de leer por ahora lo que envía ${name}. ${complaint}`,
  roundWentOnWithoutUs: ({ number, name }) => `La ronda ${number}, iniciada por ${name}, siguió sin nuestra asamblea.`,
  ourPeopleKeptSeats:
    'Nuestra gente conservó sus plazas, aquí y más arriba. Volveremos a entrar la próxima vez que se cubran vacantes.',
  nobodyThroughUs: ({ parents }) => `Ahora nadie tiene plaza en ${parents} a través de nuestra asamblea.`,
  nextRoundTakesUs: 'La próxima ronda volverá a incluirnos.',
  keepersBehindOneLink: ({ count, keepers, name }) =>
    `${formatNumber(count)} de los ${formatNumber(keepers)} custodios son ${name} o solo se conocen a través de ella. Compruebe que los llevan personas distintas.`,
  childUnder: ({ child, parent }) => `${child} bajo ${parent}`,
  whichWas: ({ name, old }) => `${name}, antes ${old}`,
  seatsFromTo: ({ name, from, to }) => `${name} de ${formatNumber(from)} a ${formatNumber(to)}`,
  claimChanged: ({ name, people, before }) =>
    `${name} declara como suyas a ${formatNumber(people)} de nuestras personas; antes declaraba ${formatNumber(before)}.`,
  folderCopied:
    'La carpeta de este programa se ha copiado o movido, así que puede ser más antigua que lo que saben las demás asambleas.',
  spareMissing:
    'El archivo «spare» del almacén de este programa faltaba o estaba dañado, así que pueden haberse perdido los últimos cambios.',
  wentBackInTime:
    'Este programa había retrocedido en el tiempo: las demás asambleas sabían cosas que él había perdido. Puede que se haya repuesto una copia antigua, o que haya una segunda copia en marcha. Si es así, deténgala para siempre.',
  storeRepaired: 'El almacén de este programa estaba dañado y se ha reparado.',
  rosterMayBeOld: 'Puede que la lista que se ha salvado no sea la más reciente.',
  rosterNotSaved: 'No se ha podido salvar la lista.',
  rosterOfOtherSize: ({ had, has }) =>
    `Su lista no es la última que tuvo. Personas que entonces podían salir en el sorteo: ${had}. Ahora: ${has}.`,
  rosterLacksEntered: ({ count }) => `En su lista faltan personas que inscribió en una ronda: ${count}.`,
  fileOutdated: ({ name }) =>
    `Ese archivo se escribió antes de que ${name} se restaurara o se trasladara. No se ha tomado nada de él. Envíele un archivo y abra su respuesta.`,
  loadRosterAgain: `Este programa no firma nada hasta que la cargue de nuevo en la página Miembros. Compruebe después a quién se excluye de los sorteos. Con ${label(overviewTexts.keepRoster)}, en la página Resumen, se continúa con la lista tal como está.`,
  signsNothingYet: 'No firma nada hasta haberse puesto al día.',
  recordsLost: ({ lost }) =>
    `Ha perdido ${counted(lost, 'registro')} que ninguna asamblea vinculada tenía. Revise el resultado, el historial y sus últimos pasos. Si falta una ronda, solo estará en una copia de seguridad.`,
  caughtUp:
    'Se ha puesto al día, pero las demás asambleas no pueden devolverle los cambios de la lista, así que revísela.',
  noteGoesWhen: `Este aviso desaparecerá cuando cambie la lista, o cuando ${label(repairTexts.submit)} encuentre el almacén en buen estado.`,
  restoredFromBackup: 'Este programa se ha restaurado desde una copia de seguridad.',
  waitsForNeighbours: `No firma nada hasta tener noticias de cada asamblea vinculada. Déjelo en marcha y espere. Si alguna se ha trasladado, pídale una invitación y únase con ella: solo se tomará su dirección. Si alguna se ha perdido para siempre, use ${label(overviewTexts.resume)} en la página Resumen.`,

  receiptIncomplete:
    'Ese resguardo no está completo: falta, sobra o está mal algún carácter. Consta de su correo o id, una barra y 56 letras y cifras, o 64 si es antiguo. Compárelo con el que le enviaron.',
  receiptMistyped:
    'Ese resguardo tiene una errata, así que no dice nada sobre el sorteo. Compárelo con el que le enviaron. Si es idéntico, pida al equipo organizador uno que funcione.',
  receiptOdds: ({ first, later }) => [first, ...later].join('; '),
  receiptOddsInFill: ({ chance, fill }) => `${chance} en la cobertura de vacantes ${fill}`,
  noticeAddressInvalid: ({ text }) =>
    `«${text}» no es la dirección de una página web. Indique una como https://example.org/sorteo.html.`,
  storyDraw: ({ names, count }) => `Este es el sorteo de ${names}, entre ${people(count)}.`,
  storyDates: ({ from, until }) =>
    `Tiene fecha del ${formatDate(from)}, y las personas elegidas tienen plaza hasta el ${formatDate(until)}.`,
  storySince: ({ fills, replacements }) =>
    `Desde entonces ha habido ${allOf([...(fills > 0 ? [`${counted(fills, 'cobertura')} de vacantes`] : []), ...(replacements > 0 ? [replacementCount(replacements)] : [])])}.`,
  storyHosted: ({ name, host }) => `${name} funciona en el programa de ${host}.`,
  storyAttempt: ({ number, id, convener, ended, stage, awaited }) => {
    const how =
      { overridden: 'terminó con una salida forzada', replaced: 'se dejó como reemplazado', abandoned: 'se abandonó' }[
        ended
      ] ?? ended
    return `El intento ${number} (${id}) de ${convener} ${how} en la fase ${label(roundTexts.stages[stage] ?? stage)}${awaited && `, a la espera de ${awaited}`}.`
  },
  storyEarlierTerm: ({ number, from, until }) =>
    `La ronda ${number} había dado plazas del ${formatDate(from)} al ${formatDate(until)}.`,
  storyTermCut: ({ day }) => `El sorteo del ${formatDate(day)} acortó ese mandato.`,
  storyTermEnded: 'Ese mandato había terminado.',
  storyKeepersChanged: ({ number, before, after }) =>
    `La ronda ${number} cambió los custodios. Antes: ${before}. Después: ${after}.`,
  storyLeftOut: ({ number, names }) => `La ronda ${number} dejó fuera a ${names}.`,
  storyKeptSeats: ({ names, count }) => `${names} ${count === 1 ? 'conservó' : 'conservaron'} sus plazas.`,
  storyRoster: ({ name, before, dropped, added }) =>
    `La lista de ${name}, que tenía ${people(before)}, perdió ${formatNumber(dropped)} y ganó ${formatNumber(added)}.`,
  storyTurnover: ({ name, stayed, changes }) =>
    `En ${name}: ${counted(stayed, 'siguió', 'siguieron')}, ${changes.join(', ')}.`,
  storyReplacement: ({ number, name, changes }) => `Sustitución ${number} en ${name}: ${changes.join(', ')}.`,
  storyGaveUp: ({ count }) => `${counted(count, 'renunció', 'renunciaron')} a su plaza`,
  storyRotatedOut: ({ count }) => `${counted(count, 'se fue', 'se fueron')} por rotación`,
  storyLeftBelow: ({ count }) => `${counted(count, 'había', 'habían')} dejado una asamblea miembro o la lista`,
  storyWithdrawn: ({ count }) => `${counted(count, 'ya no podía', 'ya no podían')} salir en el sorteo`,
  storyNewlyDrawn: ({ count }) => `${counted(count, 'entró', 'entraron')} por sorteo`,
  storyUnanswered: 'se esperan las respuestas de los custodios',
  storyRound: ({ number, from, until, convener, what, assemblies, count }) =>
    `Ronda ${number}, con fecha del ${formatDate(from)}: ${convener} inició ${what} para ${bodies(assemblies)} y ${people(count)}, con mandato hasta el ${formatDate(until)}.`,
  storyFullDraw: 'un sorteo completo',
  storyFill: 'una cobertura de vacantes',
  storyRotation: 'una rotación',
  storyRotationByLot: ({ part }) => `una rotación de ${part} por sorteo`,
  storyKeyChanged: ({ number }) => `La ronda ${number} cambió la clave de ronda.`,
  storySeatedAsNew: ({ names }) => `Sorteadas como nuevas: ${names}.`,
  storyVacant: ({ name, count }) => `Sin cubrir ahora en ${name}: ${places(count)}.`,
  storyLockedAttempts: ({ count }) =>
    `${counted(count, 'intento anterior terminó', 'intentos anteriores terminaron')} cuando los custodios ya podían haber empezado a bloquear.`,
  storyDrewAfresh: ({ number, rounds }) =>
    `La ronda ${number} volvió a sortear asambleas cuyas plazas venían de la ronda ${rounds}.`,
  doubtOneKeeper: ({ name, number }) =>
    `${name} custodió por sí sola la semilla de la ronda ${number}, así que pudo probar sorteos en privado hasta que uno le gustara.`,
  doubtKeepersEmpty: ({ count, all, number, names }) =>
    `${formatNumber(count)} de los ${formatNumber(all)} custodios de la ronda ${number} no ${count === 1 ? 'aporta' : 'aportan'} personas: ${names}. Cualquiera puede crear asambleas así. Pregunte quién las lleva.`,
  doubtOverridden: ({ names, number }) =>
    `SALIDA FORZADA: el intento ${number} fue abandonado por ${names} al margen de las reglas. Puede que alguien viera antes su resultado. Pregunte por qué.`,
  doubtAttemptLeft: ({ names, number }) =>
    `Según ${names}, el intento ${number} se dejó porque lo reemplazó otra ronda, y el archivo no muestra ninguna. Eso puede ocultar una retirada ante un resultado ya conocido.`,
  doubtAttemptLocked: ({ number }) =>
    `El intento ${number} se abandonó después de que algunos custodios lo bloquearan. Una mayoría de ellos, de común acuerdo, podría haber visto su resultado.`,
  doubtSeatsRedrawn: ({ number, names }) =>
    `La ronda ${number} es para cubrir vacantes y, sin embargo, volvió a sortear las plazas de ${names}.`,
  doubtSecondRoll: 'Eso es una segunda tirada.',
  doubtTermUnknown: ({ number, names }) =>
    `La ronda ${number} reemplazó a quienes tenían plaza en ${names}. Un archivo de la versión 1 no muestra si su mandato había terminado. Pida el acta anterior.`,
  doubtKeyChanged: ({ number, names }) =>
    `La ronda ${number} cambió la clave de ronda. Que las papeletas nuevas sean de las mismas personas depende de la palabra de ${names}; cada miembro puede comprobarlo con su resguardo.`,
  doubtRosterCopied: ({ other, count, all, name }) =>
    `${other} presentó también a ${formatNumber(count)} de las ${formatNumber(all)} personas de ${name}. Las papeletas se pueden copiar, así que pregunte si de verdad son miembros suyos.`,
  doubtVacancyElsewhere: ({ name, number, others }) =>
    `Quienes, según ${name}, se habían ido en la ronda ${number} quedaron por ello fuera también de ${others}, lo que reduce quién podía salir allí.`,
  doubtRequestDropped: ({ name, number }) =>
    `${name} abandonó, antes de la ronda ${number}, una sustitución que había pedido. Puede haber visto quién iba a salir.`,
  doubtManyDropped: ({ name, count, all, number }) =>
    `${name} quitó de su lista a ${formatNumber(count)} de sus ${formatNumber(all)} personas para la ronda ${number}, lo que aumentó las probabilidades del resto.`,
  doubtManyWithdrawn: ({ name, count, all }) =>
    `${name} dejó fuera de sus sustituciones a ${formatNumber(count)} de sus ${formatNumber(all)} personas, lo que aumenta las probabilidades del resto.`,
  doubtManyVacancies: ({ name, count, seats }) =>
    `${name} ha declarado ${vacancies(count)} para ${places(seats)}. Pregunte a quienes se fueron si fue por decisión propia.`,
  doubtCheating: ({ name, charge }) => `PRUEBA DE TRAMPA: ${name} ${charge}.`,
  doubtStranger:
    'El archivo contiene registros de una clave que no participó. Cualquiera pudo añadirlos, y no dicen nada sobre este sorteo.',
  doubtMemberRepeated: ({ member }) =>
    `El archivo indica ${member} dos veces en un mismo lugar. Solo cuenta la última, así que lo que se ve al abrirlo puede no ser lo que se ha comprobado.`,
  doubtSeedUnusual: ({ fill, seed }) =>
    `La semilla ${ofStage(fill)} contiene caracteres que pasan fácilmente inadvertidos: «${seed}». Cada uno cambia quién sale, así que quien la escribió pudo probar muchos y elegir un resultado.`,
  doubtSeedFormOpen: ({ fill }) =>
    `La forma de la semilla no se fijó en el sello ${ofStage(fill)}. Salvo que se anunciara de antemano cómo se escribiría exactamente, el equipo organizador pudo probar varias y elegir un resultado.`,
  doubtSeedWeak: ({ fill, count }) =>
    `La semilla ${ofStage(fill)} tiene demasiado poco azar: solo ${formatNumber(count)} resultados posibles. Quien organiza podría probar sellos hasta que la mayoría le convinieran. Bastan ocho dados, o 6 números del 1 al 49.`,
  doubtSeedEarly: ({ fill, time, earlier }) =>
    `La semilla ${ofStage(fill)} tiene fecha del ${time}, que no es posterior a la ${ofStage(earlier)}. Por tanto, podía conocerse antes de sellar.`,
  doubtSeedRepeated: ({ fill, earlier }) =>
    `La semilla ${ofStage(fill)} repite la ${ofStage(earlier)}, que ya se conocía antes de sellar.`,
  doubtSeatsGiven: ({ count, all }) =>
    `De un total de ${places(all)}, ${counted(count, 'fue', 'fueron')} para personas que, según el equipo organizador, ya habían aceptado. Este archivo no muestra cómo se las eligió.`,
  doubtTargetsChanged: ({ fill }) =>
    `Los objetivos se cambiaron para ${stageName(fill)}. Unos objetivos estrechos pueden decidir quién sale, así que pregunte qué cambió.`,
  doubtFeaturesDiffer: ({ file }) => `Las filas de ${file} no dan las características o los hogares que se sellaron.`,
  doubtNotFairest: ({ fill, count, who, had, due }) =>
    `En ${stageName(fill)}, ${counted(count, 'persona no tuvo', 'personas no tuvieron')} la probabilidad que da una nueva búsqueda. ${who} tuvo ${had} en lugar de ${due}.`,
  doubtTicket: ({ ticket }) => `La papeleta ${ticket}`,
  storySealed: ({ names, count }) =>
    `Este es un sorteo sellado de ${names}, entre ${people(count)}, a cargo de un solo equipo organizador.`,
  storySealedFor: ({ source }) => `Se selló para una semilla de ${source}.`,
  storyNoSource: 'El sello no dice cuándo debía hacerse el sorteo ni de dónde saldría su semilla: la forma no se fijó.',
  storyNoKeepers:
    'No tuvo custodios: todo depende de que el equipo organizador anunciara cada huella antes de conocerse su semilla.',
  storyFills: ({ count }) => `Después hubo ${counted(count, 'cobertura')} de vacantes.`,
  storyStage: ({ fill, what, fingerprint, source, seed }) =>
    `${fill === 0 ? 'El sorteo' : `Cobertura de vacantes ${fill}`}: ${what.join('; ')}. Se selló como ${fingerprint}${source && `, para una semilla de ${source}`}. La semilla fue «${seed}».`,
  storySeats: ({ count, assemblies }) => `${places(count)} en ${bodies(assemblies)}`,
  storyPeopleLeft: ({ count, where }) =>
    `${counted(count, 'persona se fue', 'personas se fueron')}${where && ` (${where})`}`,
  storyRedrawn: ({ part, where }) => `se volvió a sortear ${part} de las plazas (nuevas: ${where})`,
  storyPartIn: ({ count, all, name }) => `${formatNumber(count)} de ${formatNumber(all)} en ${name}`,
  storyLottery: ({ seats, count, chances }) =>
    `${counted(seats, 'plaza sorteada', 'plazas sorteadas')} entre ${people(count)} (probabilidad: ${chances})`,
  storyNever: ({ count }) => `${counted(count, 'no podía', 'no podían')} salir`,
  storyCertain: ({ count }) => `${counted(count, 'tenía', 'tenían')} la plaza asegurada`,
  storyBarred: ({ count }) => `${counted(count, 'más quedó', 'más quedaron')} fuera por vivir con un miembro`,
  storyClauses: ({ items }) => items.join('; '),
  storyPanel: ({ seats, count }) =>
    `Este es un sorteo sellado, con objetivos, de un panel de ${formatNumber(seats)} entre ${people(count)}, a cargo de un solo equipo organizador.`,
  storyUnequal: ({ chances }) => `Los objetivos hacen desiguales las probabilidades. Aquí fueron: ${chances}.`,
  storyTargetsChecked: ({ features }) =>
    `Esta verificación ha comprobado el sorteo y los objetivos${features && ` de ${features}`}.`,
  storyTargetsUnchecked: 'Esta verificación ha comprobado el sorteo, pero no los objetivos.',
  storyFairest: 'Una nueva búsqueda ha dado las mismas probabilidades: son las más justas que permiten los objetivos.',
  storyNotFairest: 'Una nueva búsqueda no ha confirmado que las probabilidades sean las más justas.',
  sourceDice: ({ count }) => plural(count, { one: '# dado', other: '# dados, tirados uno tras otro' }),
  sourceNumber: ({ least, most }) => `1 número del ${formatNumber(least)} al ${formatNumber(most)}`,
  sourceInOrder: ({ count, least, most }) =>
    `${formatNumber(count)} números del ${formatNumber(least)} al ${formatNumber(most)}, en el orden en que salen`,
  sourceBalls: ({ count, least, most }) =>
    `${formatNumber(count)} números distintos del ${formatNumber(least)} al ${formatNumber(most)}`,
  sourceSets: ({ sets }) => sets.join(', y después '),
  sourceTime: ({ day, clock, offset }) => `${formatDate(day)} a las ${clock} (UTC${offset})`,
  sourceWhole: ({ sets, name, time }) => `${sets}, de «${name}», el ${time}`,
  chancePercent: ({ percent }) => formatPercent(percent / 100, 6),
  chanceTiny: `menos del ${formatPercent(0.00001, 3)}`,
  chanceNearlyCertain: `más del ${formatPercent(0.999, 1)}`,
  chanceNone: 'nula',
  chanceCertain: 'segura',
  chanceOneIn: ({ chance, count }) => `${chance}, o alrededor de 1 entre ${formatNumber(count)}`,
  chanceBand: ({ from, to }) => `de ${from} a ${to}`,

  seedEmpty: 'La semilla está vacía. Escriba un texto que nadie haya podido prever, como unas tiradas de dados.',
  earlierAssemblyUnknown: ({ name }) =>
    `El sorteo anterior incluía ${name}, que no está en estos archivos. Use los mismos archivos.`,
  notASealedFile: ({ file }) =>
    `${file} no es un archivo sellado. Se crea uno con ${label(sheetTexts.modes.seal.label)}.`,
  fileVersionNewer: ({ file, version }) =>
    `${file} es de la versión ${version}, y este programa lee hasta la versión 2. Actualícelo.`,
  sealedFileChanged: ({ file }) => `${file} se ha modificado desde que se selló.`,
  transcriptOfOtherSeal: 'El acta no procede de este archivo sellado. Use la versión más reciente de cada uno.',
  oldSealFixesNoSeed:
    'Este sorteo se selló con la versión 1, que no puede fijar la forma de una semilla. No use esas opciones, y anuncie exactamente cómo se escribirá la semilla.',
  oldSealCannotRotate: 'Este sorteo se selló con la versión 1, que no permite rotar. Selle un sorteo nuevo.',
  theSealedFill: 'La cobertura de vacantes sellada',
  seedNotOneLine: `La semilla debe ser una sola línea de texto, de 1 a ${formatNumber(1000)} caracteres.`,
  theSealedFile: 'el archivo sellado',
  numberSetInvalid: ({ text, highest }) =>
    `«${text}» no dice cuántos números son ni entre qué valores. Revise la cantidad y los dos extremos. El más alto puede llegar a ${formatNumber(highest)}.`,
  timeInvalid: ({ text }) =>
    `«${text}» no es un día y una hora. Escríbalo como «2030-03-09 19:30», seguido de +01:00 o UTC si es de otra zona.`,
  sourceIncomplete: 'Para fijar la semilla, indique cuántos dados o números tiene, de dónde sale y a qué hora.',
  sourceNameInvalid: ({ limit }) =>
    `Indique el origen de la semilla en una sola línea, de ${formatNumber(limit)} caracteres como máximo.`,
  seedMiscounted: ({ sets, count }) => `El sello exige ${sets}, pero la semilla tiene ${counted(count, 'número')}.`,
  seedOutOfRange: ({ set, number }) => `El sello exige ${set}, y el ${number} no puede ser uno de ellos.`,
  seedNumberTwice: ({ set, number }) => `El sello exige ${set}, pero la semilla tiene dos veces el ${number}.`,
  seedInvisible: ({ text }) => `La semilla contiene caracteres que no se ven: «${text}».`,
  seedStrayText: ({ sets, text }) => `El sello exige ${sets}, así que «${text}» no tiene cabida en la semilla.`,
  seedMisspelt: ({ text, due }) =>
    `La semilla está escrita como «${text}», y su única forma válida es «${due}». Escrita de otra forma, da otras plazas.`,
  seedTooLong: ({ numbers, sets }) =>
    `Una semilla consta de 1 a ${formatNumber(numbers)} números, en ${formatNumber(sets)} series como máximo.`,
  nothingLeftToChance: ({ set }) => `${set}: eso no deja nada al azar.`,
  announcement: ({ fingerprint }) => `Nuestro sorteo está sellado con la huella ${fingerprint}.`,
  seedWillBe: ({ source }) => `Su semilla será: ${source}.`,
  seedNotYetDue: ({ name, time }) =>
    `La semilla de «${name}» tiene fecha del ${time}, que aún no ha llegado. Considere este sorteo un ensayo.`,
  seedAlreadyPast: ({ name, time }) =>
    `La semilla de «${name}» tiene fecha del ${time}, que ya ha pasado. Un sello no demuestra nada sobre una semilla ya conocida: selle de nuevo para una posterior.`,
  checkItIsTheFile: 'Compruebe que es el archivo correcto.',
  fileChangedOrMoved: ({ file }) => `No se ha podido leer ${file}. Si ha cambiado o se ha movido, elíjalo de nuevo.`,
  nobodyLeaves: 'Marque al menos a una persona que renuncie a su plaza.',

  unreachable: ({ name, addresses, scope }) => {
    const need = {
      internet: 'este dispositivo está en una red desde la que se llega a él',
      network: 'este dispositivo está en la misma red: una dirección así solo funciona ahí',
      machine: 'está en este mismo dispositivo: una dirección así solo funciona ahí',
    }[scope]
    return `No se ha podido contactar con ${name === undefined ? '' : `${name} en `}${addresses.join(' o ')}. Compruebe que su programa está en marcha y que ${need}.`
  },
  localNetworkDenied:
    'O su dispositivo está apagado o se ha trasladado, o este Mac impide al programa acceder a la red local. En Ajustes del Sistema, abra «Privacidad y seguridad», luego «Red local», y permita Federated Assemblies o el terminal que lo ejecuta.',
  witnessHasNo: ({ name, what }) =>
    `${name} es un testigo, y un testigo no tiene ${{ members: 'miembros', children: 'asambleas miembro' }[what] ?? what}.`,
  notAnAddress: ({ text }) => `«${text}» no es una dirección de red. Tienen esta forma: /ip4/192.0.2.1/tcp/4001.`,
  connectionFailed: ({ reason }) => `La conexión ha fallado: ${reason}.`,
  aPeersReply: 'La respuesta de otro programa',
  theRequest: 'La solicitud',
  fileTooManyBytes: 'El archivo tiene demasiados bytes',
  checkTheFile: 'Compruebe que es el correcto.',
  notASentFile: 'Este no es un archivo enviado por otra asamblea. Compruebe que es el correcto.',
  sentFileNewer: 'Este archivo viene de un programa más reciente. Actualice este.',
  sentFileOwn: 'Ese archivo lo creó esta misma asamblea. Envíelo, y abra el que le llegue de vuelta.',
  sentFileForOther: 'Ese archivo se creó para otra asamblea. Pida a quien lo envió uno para esta.',
  sentFileUnsigned: `Ese archivo no está firmado por la asamblea de la que dice venir. ${nothingTaken}`,
  sentFileDamaged: `Ese archivo se ha dañado o cortado por el camino. ${nothingTaken} Pídalo de nuevo.`,
  messageTooLarge: 'Un mensaje es más grande de lo que permite el protocolo.',
  messageCutShort: 'Un mensaje ha llegado cortado.',
  messageGarbled: 'Un mensaje ha llegado cortado o ilegible.',
  listenPortTaken: ({ where }) => `Un puerto de ${where} está en uso. Detenga lo que lo esté usando.`,
  cannotListen: ({ where }) => `Este dispositivo no puede recibir conexiones en ${where}.`,
  severalInvitations: 'Aquí hay más de una invitación. Copie solo la que quiere usar.',
  invitationNewer: 'Esta invitación viene de un programa más reciente. Actualice este.',
  invitationCutShort:
    'Esta invitación no está completa. Debe empezar por «fa1.»: cópiela entera de nuevo, o pida otra.',
  joinOnlyByFile: ({ name }) =>
    `${name} no está en ninguna red, así que a su invitación solo se puede responder por archivo. Use ${label(joinTexts.byFile)}.`,
  onlyGuestsVouch: 'Solo un invitado puede responder por otros.',
  recordsNotShared: 'Los registros solo se comparten dentro de la federación.',
  peerWastes: 'No deja de enviar registros que no nos sirven o no nos caben.',
  peerAnswersAmiss: 'No ha respondido con los registros pedidos.',
  peerRecordTooLarge: 'Ha enviado un registro más grande de lo anunciado o de lo permitido.',
  recordCutShort: 'Un registro ha llegado cortado.',
  peerSentOther: 'Ha enviado un registro distinto del pedido.',
  relayDoesNotServe:
    'El programa de retransmisión de esta invitación no da servicio a quien la envió. Pida una invitación nueva.',
  noneOfThese: ({ what }) => `No hay ${what}. La página Vínculos muestra cómo están las cosas.`,
  notOneOfThese: ({ wanted, what, choices }) => `«${wanted}» no es una de las ${what}, que son: ${choices}.`,
  sayWhich: ({ what, choices }) => `Indique, por su nombre o su huella, a cuál de las ${what} se refiere: ${choices}.`,
  witnessMustBeNew: 'Solo un programa nuevo puede convertirse en testigo: uno sin miembros, vínculos ni rondas.',
  witnessServesOne: ({ name }) =>
    `Un testigo sirve a una sola federación, a través de un solo vínculo. Para ${name}, cree otro testigo en su propia carpeta.`,
  theProfile: 'El perfil',
  profileUnsigned: 'El perfil no está firmado por quien lo envía.',
  cannotJoinItself: ({ name }) => `${name} no puede unirse a sí misma. Dé esto a la asamblea que vaya a unirse a ella.`,
  joinMakesCycle: ({ child, parent, isReversed }) =>
    `${child} no puede unirse a ${parent}, porque ${parent} ya está por debajo de ella. Se formaría un ciclo.${isReversed ? ` Si una de las dos solo se ha trasladado, use ${label(awayTexts.submit)}.` : ''}`,
  relayNeedsNetwork: 'La retransmisión necesita una red, así que no se puede ofrecer sin conexión ni por archivo.',
  notReachableYet:
    'Aún nadie podría contactar con este programa. Póngalo en marcha e invite después. Si no hay red, invite por archivo.',
  wouldBeTooMany: 'La federación tendría demasiadas asambleas',
  startAnother: 'Cree otra.',
  invitationRefused: ({ name, isUsed }) =>
    `${name} dice que ${isUsed ? 'esta invitación ya se ha usado' : 'no conoce esta invitación'}. Pídale una nueva.`,
  requestDeclined: ({ name }) => `${name} ha rechazado la solicitud.`,
  tooManyRequests: 'Hay demasiadas solicitudes pendientes',
  askForInvitation: 'Pida una invitación.',
  tooManyAttempts: 'Demasiados intentos de unirse en un minuto',
  tryLaterOrAsk: 'Inténtelo más tarde, o pida una invitación.',
  fileJoinNeedsInvitation: 'Para unirse por archivo hace falta una invitación, no una dirección. Pida una.',
  witnessNotByFile: 'Un testigo está siempre conectado, y no se une por archivo.',
  invitationIsForRelay: 'Esa invitación es de retransmisión, que necesita una red. Pida otra.',
  nobodyToSendTo: 'No hay nadie a quien enviar un archivo. Invite antes a una asamblea, o únase a una.',
  linkedAssemblies: 'asambleas vinculadas',
  fileInvitationRefused: ({ name, isUsed }) =>
    `${name ?? 'Quien lo envía'} pide unirse con una invitación que ${isUsed ? 'ya se ha usado' : 'esta asamblea no conoce'}. Para que pueda entrar, envíele una nueva.`,
  fileHoldsNoLink: 'Ese archivo pide unirse, pero no contiene ningún vínculo con nuestra asamblea.',
  fileFromStranger: `Ese archivo es de una asamblea que no está vinculada con esta. ${nothingTaken}`,
  linkNotStored: ({ name }) => `${name} ha aceptado, pero no ha guardado el vínculo. Vuelva a intentarlo.`,
  witnessNeedsInvitation: 'Un testigo se une con una invitación, no con una dirección. Pida una.',
  witnessNeedsUpdate: ({ names }) =>
    `Para que esta federación pueda tener un testigo, hay que actualizar el programa de ${names}. Después, pida una invitación nueva.`,
  planningFailed: ({ reason }) => `La planificación ha fallado: ${reason}.`,
  switchesNeedLaptop: 'Solo un portátil con conexión puede buscar cerca o pedir algo a su router.',
  nodeStuck: ({ reason }) => `Este programa no puede seguir con su trabajo. ${reason}`,
  startedOffline: 'Este programa se inició sin conexión, así que no contacta con nadie. Hágalo por archivo.',
  ownInvitation: 'Esa invitación es de esta misma asamblea. Envíesela a la que está ausente.',
  askFormerLink: 'Pídasela a una con la que estuviera vinculada.',
  joinInstead: `Para ser una de sus asambleas miembro, use ${label(joinTexts.title)}.`,
  notInFederation: ({ name, remedy }) => `${name} no está en la federación de esta asamblea. ${remedy}`,
  assemblyAt: ({ address }) => `La asamblea de ${address}`,
  seatsInvalid: ({ given, limit }) =>
    `Una asamblea no puede tener ${given} plazas. Indique un número entero de 1 a ${formatNumber(limit)}.`,
  nameInvalid: ({ limit }) =>
    `Una asamblea necesita un nombre de una sola línea, de 1 a ${formatNumber(limit)} caracteres.`,
  valueUnusable: ({ field }) => `El valor de «${field}» falta o no se puede usar.`,
  backupOfOthers: 'Esa copia de seguridad es de otras asambleas.',
  noAssemblyYet: `Aquí aún no hay ninguna asamblea. Use ${label(navTexts.start)}.`,
  assemblyExists: ({ name }) => `${name} ya está aquí, y se ha dejado como estaba.`,
  nameBlank: 'Una asamblea necesita un nombre que no sean solo espacios.',
  nodeNotRunning: 'El programa no está en marcha. Ejecute «assembly start» en otra ventana y vuelva a intentarlo.',
  requestsToJoin: 'solicitudes para unirse',
  parents: 'asambleas conjuntas',
  assembliesHere: 'asambleas que funcionan aquí',

  searchStoppedShort: ({ settled, people: all, next, ceiling }) =>
    `La búsqueda se detuvo antes de llegar a las probabilidades más justas (leximin). ${settled === 0 ? 'La probabilidad más baja' : `Las probabilidades más bajas, las de ${formatNumber(settled)} de ${people(all)}, son las mejores posibles. La siguiente`} es del ${finePercent(next)}, y ningún sorteo puede subirla por encima del ${finePercent(ceiling)}.${next === 0 ? ' Algunas personas que aquí no tienen ninguna opción podrían tenerla en un sorteo mejor.' : ''} Aun así, todos los paneles cumplen todos los objetivos.`,
  neverDrawn: ({ count, names }) =>
    `${counted(count, 'persona no puede', 'personas no pueden')} salir nunca: ${names}.`,
  alwaysDrawn: ({ count, names }) =>
    `${counted(count, 'persona saldrá', 'personas saldrán')} sea cual sea la semilla: ${names}.`,
  notAllSeated: ({ count }) =>
    `La búsqueda no ha encontrado ningún panel con plaza para ${counted(count, 'persona', 'personas')}, ni ha podido demostrar que no lo haya. El sorteo no sería justo, así que no se ha sorteado nada. Amplíe los objetivos, o use menos características.`,
  noPanelFound:
    'La búsqueda no ha encontrado ningún panel que cumpla los objetivos, ni ha podido demostrar que no lo haya. Amplíe los objetivos, o use menos características.',
  smallestChange: ({ isProved, changes }) =>
    `El menor cambio que ${isProved ? 'funciona' : 'se ha encontrado'}: ${changes}.`,
  changeBeyondFlex: ({ changes }) =>
    `No basta ningún cambio dentro del margen de las columnas flex. Fuera de él, funcionaría esto: ${changes}.`,
  noChangeFound: 'No se ha encontrado ningún cambio dentro del margen de las columnas flex.',
  targetsUnmet: ({ causes, advice }) => `No se pueden cumplir los objetivos. ${causes.join(' ')} ${advice}`,
  featureValue: ({ feature, value }) => `${feature} «${value}»`,
  minAboveMax: ({ whom, min, max }) =>
    `El mínimo para ${whom}, ${formatNumber(min)}, supera su máximo, ${formatNumber(max)}.`,
  keptAboveMax: ({ kept, whom, max }) =>
    `Entre quienes conservan su plaza hay ${formatNumber(kept)} con ${whom}, y el máximo es ${formatNumber(max)}.`,
  tooFewForTarget: ({ min, whom, people, households }) =>
    `El panel necesita al menos ${formatNumber(min)} con ${whom}, y en la bolsa hay ${counted(people, 'que puede', 'que pueden')} tener plaza${households === undefined ? '' : `, en ${homes(households)}`}.`,
  minimumsTooHigh: ({ feature, minimums, seats }) =>
    `Los mínimos de ${feature} suman ${formatNumber(minimums)}, y hay ${places(seats)}.`,
  keptMinimumsTooHigh: ({ feature, needed, seats }) =>
    `Contando a quienes conservan su plaza, los mínimos de ${feature} necesitan ${formatNumber(needed)}, y hay ${places(seats)}.`,
  maximumsTooLow: ({ feature, maximums, seats }) =>
    `Los máximos de ${feature} suman ${formatNumber(maximums)}, y hay ${places(seats)}.`,
  poolCannotFill: ({ feature, possible, seats }) =>
    `Dentro de los máximos de ${feature}, la bolsa solo puede cubrir ${formatNumber(possible)} de ${places(seats)}.`,
  tooManyKept: ({ seats, kept }) =>
    `El panel tiene ${places(seats)}, y ${formatNumber(kept)} personas conservan la suya. Dele más plazas, o conserve a menos.`,
  keptShareHousehold:
    'Dos de las personas que conservan su plaza son del mismo hogar. Conserve solo a una, o sortee sin tener en cuenta los hogares.',
  poolTooSmall: ({ seats, people, households }) =>
    `El panel tiene ${places(seats)} por cubrir, y en la bolsa hay ${counted(people, 'persona que puede', 'personas que pueden')} salir${households === undefined ? '' : `, en ${homes(households)}`}. Busque más personas voluntarias, o dé menos plazas al panel.`,
  demand: ({ bound, count, feature, value }) =>
    `${bound === 'min' ? 'al menos' : 'como máximo'} ${formatNumber(count)} con ${feature} «${value}»`,
  noPanelHas: ({ seats, byHousehold, demands, hasKept }) =>
    `Ningún panel de ${formatNumber(seats)} sacado de esta bolsa${byHousehold ? ', con una persona por hogar,' : ''} tiene ${demands}${hasKept ? ' e incluye a quienes conservan su plaza' : ''}.`,
  targetChange: ({ bound, feature, value, from, to }) =>
    `${bound === 'min' ? 'bajar el mínimo' : 'subir el máximo'} para ${feature} «${value}» de ${formatNumber(from)} a ${formatNumber(to)}`,
  acceptedUnidentified: ({ file, pool }) =>
    `Ninguna columna de ${file} dice quiénes son sus personas. Póngale las columnas de ${pool}.`,
  acceptedAndExcluded: ({ where }) =>
    `${where}: esta persona ha aceptado, pero también está excluida. Elija una de las dos cosas.`,
  acceptedCellsDiffer: ({ where, row, file }) =>
    `${where} es la persona de la fila ${row} de ${file}, pero sus celdas difieren. Haga que coincidan, o deles ids.`,
  acceptedOtherId: ({ where, file }) =>
    `${where} tiene el correo de alguien de ${file}, pero otro id. Haga que los ids coincidan o que los correos difieran.`,
  summaryAccepted: ({ summary, count, added }) =>
    `${summary}; ${counted(count, 'ya ha', 'ya han')} aceptado (${counted(added, 'no está', 'no están')} en este archivo)`,
  acceptedTakenAsAbsent: ({ file, pool }) =>
    `Nada permite distinguir a las personas, así que se ha supuesto que las de ${file} no están en ${pool}.`,
  targetAt: ({ file, row, feature, value }) => `${file}, fila ${row}: ${feature} ${value}`,
  targetNotANumber: ({ where, cell }) =>
    `${where} tiene ${cell}. Indique un número entero de personas, o una proporción como 45%.`,
  targetMinAboveMax: ({ where, min, max }) =>
    `${where} tiene un min de ${min}, que supera su max de ${max}. Corrija uno de los dos.`,
  flexTooNarrow: ({ where }) =>
    `${where} tiene un margen flex más estrecho que su objetivo. min_flex no puede superar a min, ni max_flex ser menor que max.`,
  targetsReadAsShares: ({ file, feature }) =>
    `En ${file}, los objetivos de ${feature} se han leído como proporciones, con ${formatNumber(0.5)} para el ${formatPercent(0.5)}.`,
  targetsWithoutLimit: ({ file, rows }) => `En ${file}, un min o un max vacío se ha tomado como sin límite (${rows}).`,
  notAPanelFile: ({ file }) => `${file} no es el archivo sellado de un sorteo con objetivos, y solo esos lo necesitan.`,
  transcriptNotToTargets: ({ file }) =>
    `Esta acta no es de un sorteo con objetivos, así que ${file} no es su archivo sellado.`,
  earlierNotAPanel: 'El resultado anterior no es la salida JSON de un sorteo con objetivos.',
  fillNeedsFreshSeed:
    'Para cubrir vacantes hace falta una semilla nueva; si no, quienes rechazan la plaza podrían saber quién viene después.',
  poolChanged: ({ file }) =>
    `${file} ha cambiado desde el sorteo anterior, y ninguna columna dice quién es quién. Use el mismo archivo.`,
  earlierPanelAbsent: ({ file }) => `Nadie del panel anterior está en ${file}. Use la bolsa completa.`,
  withASeat: 'con plaza',
  targetsForOneAssembly: ({ file, count, names, remedy }) =>
    `Los objetivos y los hogares son para una sola asamblea, y ${file} nombra ${formatNumber(count)}: ${names}. Con ellos se pierde la igualdad de probabilidades en la que se basa una federación. ${remedy}`,
  noHousehold: ({ rows }) => `Falta el hogar (${rows}), así que cada una de esas filas cuenta como un hogar aparte.`,
  largeHousehold: ({ count, rows }) =>
    `${formatNumber(count)} personas forman un solo hogar (${rows}). Compruebe que esas columnas bastan para distinguir las viviendas.`,
  leaveFileOut: 'Prescinda de ese archivo.',
  panelSeatsNotGiven: `Indique en ${seatsField} cuántas personas tiene el panel.`,
  panelSeatsInvalid: ({ seats, limit }) =>
    `Un panel no puede tener ${seats} plazas. Indique un número entero de 1 a ${formatNumber(limit)}.`,
  drawFromEveryone: `Para sortear un solo panel entre todo el mundo, escriba «none» en ${field('assemblyColumn')}.`,
  inFile: ({ file }) => `en ${file}`,
  summaryHouseholds: ({ summary, count }) => `${summary}; ${homes(count)} de más de una persona`,
  repeatsDifferInFeature: ({ file, first, row, column }) =>
    `${file}: las filas ${first} y ${row} se han leído como una sola persona, pero difieren en ${column}. Elimine una, o dé a cada una su propio id.`,
  personInRow: ({ row }) => `Fila ${row}`,
  sealedPeopleChanged: ({ file }) => `Las personas que figuran en ${file} se han modificado desde que se selló.`,
  thePool: 'La bolsa',
  theSealedDraw: 'El sorteo sellado',
  targetsOtherFeatures: ({ file }) =>
    `${file} debe tener las mismas características y valores que los objetivos que se sellaron. Solo pueden cambiar los números.`,
  targetsChangeAnnounced: 'La verificación dirá que se cambiaron los objetivos. Anuncie cómo y por qué.',
  targetUnnamed: ({ file, row, lacksValue }) =>
    `${file}, fila ${row}: este objetivo no indica ${lacksValue ? 'ningún valor' : 'ninguna característica'}. Rellénelo o elimine la fila.`,
  twoTargets: ({ file, first, row, feature, value }) =>
    `${file}, filas ${first} y ${row}: ${feature} ${value} tiene dos objetivos. Elimine uno.`,
  targetRowsSkipped: ({ file, rows }) =>
    `En ${file} no se ha leído como objetivo lo que parece una nota o un total (${rows}).`,
  featureAboveUsed: ({ file, rows }) =>
    `En ${file} se ha usado la característica de más arriba donde faltaba (${rows}).`,
  targetHeadingsMissing: ({ file, cells }) =>
    `${file} ${cells ? `empieza por ${cells}` : 'está vacío'}. Un archivo de objetivos necesita los encabezados feature, value, min y max, y después una fila por objetivo, como: género, Mujer, 9, 11.`,
  targetRowsMarked: ({ file }) => `${file} tiene filas ocultas o tachadas. También se han leído.`,
  noTargets: ({ file }) => `${file} no tiene objetivos. Añada una fila para cada uno, bajo los encabezados.`,
  featureColumnMissing: ({ file, heading, purpose, columns }) =>
    `${file} no tiene la columna ${heading}, que ${purpose}. Sus columnas son ${columns.join(', ')}.`,
  featureColumnTwice: ({ file, count, heading, purpose }) =>
    `${file} tiene ${formatNumber(count)} columnas con el encabezado ${heading}, que ${purpose}. Cambie el nombre de todas menos una.`,
  namedByTargets: 'aparece en los objetivos',
  blank: 'en blanco',
  valuesUntargeted: ({ feature, values, targets }) =>
    `En ${feature} aparece ${values}, y sus objetivos son para ${targets}.`,
  valuesWithoutTarget: ({ file, faults }) =>
    `${file} tiene valores sin objetivo. ${faults.join(' ')} Corrija esas celdas, añada los objetivos o elimine esas filas.`,
  tellsHouseholds: 'sirve para distinguir los hogares',

  beyondRepair: ({ lost }) =>
    `No se ha podido leer ${{ key: 'la clave', 'name and links': 'el nombre ni los vínculos' }[lost] ?? lost} del almacén dañado, así que no se puede reparar. Se ha dejado como estaba. Con ${label(welcomeTexts.restore)} puede poner una en su lugar.`,
  storeDamaged: ({ location, reason }) =>
    `El almacén de ${location} está dañado: ${reason}. No se ha borrado nada. ${label(repairTexts.submit)} salva lo que está bien y pide el resto a las asambleas vinculadas.`,
  storeUnwritable: ({ location, isFull, reason }) =>
    `No se puede escribir en el almacén de ${location}${isFull ? ', porque el disco está lleno' : ` (${reason})`}. ${isFull ? 'Libere espacio' : 'Revise el disco y sus permisos'}, y el programa seguirá por sí mismo. Repita después su último cambio. Todo lo demás está a salvo, y aún se puede hacer una copia de seguridad.`,
  recordsMissing: 'faltan algunos registros',
  diskAltersWrites: 'el disco altera lo que se escribe',
  recordNotGenuine: ({ number }) => `el registro ${number} no coincide con su id o su firma`,
  valueUnreadable: ({ name }) => `su dato «${name}» es ilegible`,
  valueDamaged: ({ name }) => `su dato «${name}» no coincide con su suma de comprobación`,
  valueMissing: ({ name }) => `falta su dato «${name}»`,
  stoppedMidway: 'El programa se detuvo antes de terminar. Vuelva a intentarlo.',
  recordDamaged: ({ number }) => `el registro ${number} falta o no coincide con su suma de comprobación`,
  storeNewer: ({ location, version, latest }) =>
    `El almacén de ${location} tiene la versión de formato ${version}, y este programa lee hasta la ${latest}. Actualice el programa. El almacén no se ha modificado.`,
  versionUnreadable: 'su versión es ilegible',
  storeFileMissing: ({ name }) => `falta el archivo ${name}`,
  storeFileShort: ({ name }) => `el archivo ${name} está cortado`,
  storeFileDamaged: ({ name }) => `el archivo ${name} no coincide con sus sumas de comprobación`,
  writesMissing: ({ name }) => `faltan las escrituras anteriores a las de ${name}`,
  currentUnreadable: 'el archivo CURRENT es ilegible',
  manifestMissing: ({ name }) => `falta el archivo ${name}, que se nombra en CURRENT`,
  manifestDamaged: ({ name }) => `el archivo ${name} está cortado o no coincide con sus sumas de comprobación`,
  storeCutOff:
    'El navegador ha desconectado esta página de sus datos guardados. Vuelva a cargar la página y repita su último cambio.',
  storeLocked: ({ folder }) => `Otro proceso está usando ${folder}. Deténgalo.`,
  storeDenied: ({ folder }) =>
    `No se puede leer el almacén de ${folder}. Puede que otro programa tenga abiertos sus archivos. Si no, compruebe a quién pertenecen.`,
  storeFileUnreadable: ({ reason }) => `no se puede leer un archivo (${reason})`,
  folderUnusable: ({ folder, reason }) => `${folder} no se puede usar como carpeta del programa (${reason}).`,
  switchNotSaved: ({ folder, reason }) => `No se ha podido guardar la opción en ${folder}: ${reason}.`,
  passphraseTooShort: ({ least }) =>
    `Una copia de seguridad contiene la clave de la asamblea y sus miembros, así que su frase de contraseña necesita al menos ${formatNumber(least)} caracteres.`,
  nothingRestored: ({ fault }) => `${fault}. No se ha restaurado nada.`,
  passphraseWrong: 'La frase de contraseña es incorrecta, o la copia está dañada',
  backupCutShort: 'La copia de seguridad está dañada o cortada',
  backupDamaged: 'La copia de seguridad está dañada',
  notABackup: 'Esto no es una copia de seguridad. Se hace una en la página Ajustes.',
  backupNewer:
    'La copia se hizo con una versión más reciente de este programa, o su primera línea está dañada. Actualice el programa.',
  backupNeedsRoom: 'Esta copia contiene también una asamblea conjunta, para la que aquí no hay sitio',
  backupTooLarge:
    'La copia ocupa más de 256 MiB, demasiado para una sola respuesta. La línea de comandos y las pantallas de un portátil no tienen ese límite.',
  profileMissing: 'falta su propio perfil',

  tooManyLinks: ({ name }) =>
    `La federación tiene demasiados niveles y vínculos para calcularla, desde ${name} hacia arriba. Sortéela en partes más pequeñas.`,
  tooManySeats: ({ name, limit }) =>
    `Con ${name}, hay más de ${formatNumber(limit)} plazas que cubrir. Dé menos plazas a las asambleas.`,
  censusEmpty: 'El censo no tiene asambleas. Añada al menos una.',
  assemblyNameTwice: ({ name }) => `Hay dos asambleas llamadas ${name}. Cambie el nombre de una, o quítela.`,
  oddsNone: 'nula',
  oddsCertain: 'segura',
  oddsOneIn: ({ ratio }) => `1 entre ${formatNumber(ratio)}`,
  oddsIn: ({ filled, population }) => `${formatNumber(filled)} entre ${formatNumber(population)}`,
  oddsAbout: ({ ratio }) => `alrededor de 1 entre ${formatNumber(ratio)}`,
  nobodyInAssembly: ({ name }) =>
    `${name} no tiene a nadie, así que sus plazas quedan vacías y no obtiene parte en ninguna asamblea conjunta.`,
  everyoneSits: ({ name, population, seats }) =>
    `${name} tiene ${people(population)} para ${places(seats)}, así que nadie se queda sin plaza.`,
  cycleOfAssemblies: ({ name, cycle }) =>
    `${name} está dentro de sí misma, en un ciclo (${cycle.join(' > ')}; cada una contiene a la siguiente). Quite uno de estos vínculos.`,
  seatsTooFew: ({ child, seats, parent, asked }) =>
    `${child} tiene ${places(seats)}, pero ${parent} puede necesitar a ${formatNumber(asked)} de sus miembros.`,
  giveSeats: ({ child, needed, parent }) => `Dé al menos ${places(needed)} a ${child}, o menos a ${parent}.`,
  alsoGiveSeats: ({ named }) => `Si añade plazas, otras asambleas también necesitan más: ${named}.`,
  seatsNeeded: ({ name, seats }) => `${name} (al menos ${formatNumber(seats)})`,
  sameSeatsWork: 'El mismo número de plazas en todas funciona siempre.',
  fewerMayDo: ({ seats, name }) =>
    `Puede que baste con ${formatNumber(seats)} para ${name}, pero solo se sabrá probando.`,
  lotteryTooTangled:
    'sus grupos se solapan de demasiadas formas para buscar una lotería que cumpla todos los mínimos garantizados',
  lotteryOutOfSteps: 'la búsqueda de una lotería que cumpla todos los mínimos garantizados agotó sus pasos',
  lotteryImpossible: 'una búsqueda exhaustiva no encontró ninguna lotería que cumpla las cuatro garantías',
  methodRequested: 'se pidió ese método',
  drawnByMethod: ({ top, assemblies, method, why }) =>
    `${top} ${assemblies > 1 ? 'y las asambleas vinculadas por debajo se sortean' : 'se sortea'} con el método ${methodName(method)}, porque ${why}.`,
  semiLaminarUnsuitable: ({ obstacle }) => `El método semilaminar no es aplicable: ${obstacle}.`,
  floorsMinusOne: 'Un grupo puede obtener una plaza menos que su parte, redondeada a la baja, pero nunca dos.',
  floorsUnsure: 'Ningún grupo tiene asegurada su parte de las plazas en un sorteo concreto.',
  chancesApproximate:
    'Las probabilidades son solo aproximadas: quienes tienen una combinación de grupos poco común pueden obtener plaza con menos frecuencia.',
  chancesStillEqual: 'Todo el mundo sigue teniendo la misma probabilidad, y cada grupo obtiene su parte en promedio.',
  childTooSmall: ({ child, seats, parent, needed }) =>
    `${child} tiene ${places(seats)}, pero ${parent} puede necesitar a ${formatNumber(needed)} de sus miembros`,
  seatsUnequal: ({ name, seats, other, otherSeats }) =>
    `necesita el mismo número de plazas, y ${name} tiene ${places(seats)} mientras que ${other} tiene ${formatNumber(otherSeats)}`,
  tooManyToRepeat: 'hay demasiadas asambleas y plazas para él',
  tooFewInExactly: ({ count, names, isMore }) =>
    `hay muy pocas personas (${formatNumber(count)}) que estén exactamente en ${allOf(isMore ? [...names, 'otras'] : names)}`,
  tooFewToSupply: ({ child, parent }) => `${child} tiene muy pocas plazas para abastecer con seguridad a ${parent}`,
  tooManyLinked: ({ limit, name }) =>
    `más de ${formatNumber(limit)} grupos están ligados a ${name} por los miembros que comparten`,
  tangledChild: ({ child, parent }) =>
    `los grupos de ${child} comparten miembros, y ${child} forma parte a su vez de ${parent}`,
  membersInNoGroup: ({ name }) => `${name} tiene miembros que no están en ninguno de sus grupos`,
  partByTwoRoutes: ({ child, parent }) => `${child} forma parte de ${parent} por más de una vía`,
  membersOutside: ({ name, other }) => `algunos miembros de ${name} están también en ${other}, que queda fuera de ella`,
  methodUnknown: ({ method, methods }) =>
    `No hay ningún método llamado ${method}. Elija uno de estos: ${methods.join(', ')}.`,
  groupsOverlap: ({ name }) => `algunas personas están en más de uno de los grupos de ${name}`,
  methodUnsuitable: ({ method, top, obstacle }) =>
    `El método ${methodName(method)} no puede sortear ${top}: ${obstacle}. No indique ningún método, y se elegirá uno adecuado.`,
  planningCancelled: 'Se ha cancelado la planificación.',
  seatsChangingIn: ({ isFixed, least, most, names }) =>
    `${isFixed ? '' : `de ${formatNumber(least)} a `}${places(most)} en ${names}`,
  rotationByLot: ({ renew }) =>
    `Vuelve a sortear ${renew} de las plazas, así que nadie sabe de antemano quién se irá. A quien tiene plaza le puede volver a tocar.`,
  rotationRanges: ({ ranges }) => `Qué puede cambiar: ${ranges.join('; ')}.`,
  rotationChancesUnsure: ({ renew }) =>
    `No se sabe si las probabilidades son iguales, debido a vacantes, cambios en las listas o un sorteo anterior. La diferencia se reduce en alrededor de ${renew} con cada rotación.`,
  chancesEqual: 'Todo el mundo mantiene la misma probabilidad.',
  rotationFloorsUnsure:
    'Ningún grupo tiene asegurada su parte de las plazas: pueden quedarle muy pocas personas que puedan ocuparlas.',
  renewInvalid: ({ part, limit }) =>
    `Una rotación por sorteo no puede renovar ${part} de las plazas. Indique una fracción mayor que 0 y de hasta 1, como 1/3, con un denominador de ${formatNumber(limit)} como máximo.`,
  rotationTooTangled: 'sus grupos se solapan de demasiadas formas para buscar una lotería',
  rotationOutOfTime: 'la búsqueda no encontró ninguna lotería en el tiempo del que dispone',
  rotationUnsuitable: ({ top, why }) =>
    `${top} no se puede rotar por sorteo: ${why}. Rote a quienes llevan más tiempo, o haga un sorteo completo.`,
  planningCancelledUndrawn: 'Se ha cancelado la planificación. No se ha sorteado nada.',
  guarantees: ({ chances, floors }) => {
    const chance = {
      exact: 'todo el mundo tiene exactamente la misma probabilidad',
      'within-1e-9': 'todo el mundo tiene la misma probabilidad, con un margen de una parte entre mil millones',
      approximate: 'las probabilidades son solo aproximadamente iguales',
    }[chances]
    const floor = {
      all: 'cada asamblea miembro obtiene al menos su mínimo garantizado',
      'minus-one': 'una asamblea miembro puede obtener una plaza menos que su mínimo',
      none: 'los mínimos no están garantizados',
    }[floors]
    return `${chance}, y ${floor}`
  },
  fillChancesApproximate:
    'Esta ronda mantiene a quienes tienen plaza y cubre las demás, así que las probabilidades son solo aproximadamente iguales.',
  fillFloorsUnsure: 'Ningún grupo tiene asegurada su parte de las plazas: puede que las vacantes no basten para ello.',
  aWitness: ({ name }) => `${name} (testigo)`,
  soleKeeper: ({ name }) => `${name} genera por sí sola el número aleatorio, así que podría elegir el resultado.`,
  seedKeptBy: ({ names, count, majority }) =>
    `Custodian la semilla ${names}. ${count === 2 ? 'Al ser solo dos, cualquiera de ellas podría ver un resultado antes de tiempo y bloquear la ronda' : `${formatNumber(majority)} cualesquiera de ellas, de común acuerdo, podrían ver un resultado antes de tiempo y anularlo`}.`,
  vacantWhileAbsent: ({ seats, name }) =>
    `${counted(seats, 'plaza sigue vacante', 'plazas siguen vacantes')} en ${name}, que no participó en esta ronda.`,
  vacantForLack: ({ seats, name }) =>
    `${counted(seats, 'plaza sigue vacante', 'plazas siguen vacantes')} en ${name}: quienes podrían ocupar una la han rechazado o ya tienen plaza allí.`,

  recordFault: ({ kind, name, id, reason }) => `Registro de tipo ${kind}, de ${name}${id ? ` (${id})` : ''}: ${reason}`,
  panelOfOtherSize: ({ seats, before }) =>
    `La lotería formaría un panel de ${formatNumber(seats)}${before === undefined ? '' : `, y el sorteo formó uno de ${formatNumber(before)}`}.`,
  notATranscript: 'Este archivo no es el acta de un sorteo. Pídasela al equipo organizador.',
  transcriptNewer: ({ version, latest }) =>
    `El acta es de la versión ${version}, y este programa lee hasta la versión ${latest}. Actualícelo.`,
  theTranscript: 'El acta',
  stepFile: 'Archivo',
  filePasses: ({ version, kind }) =>
    `Un acta de ${kind === 'round' ? 'una ronda' : 'un sorteo sellado'}, en la versión ${version}.`,
  missingBeyondRecovery: 'Falta, y no hay fragmentos suficientes para recuperar el secreto.',
  recordMissing: 'Falta.',
  seatsMiscounted: 'El archivo no indica una sola vez las plazas de cada asamblea.',
  seatsDiffer: ({ name }) => `Lo que el archivo indica para ${name} no es lo que da la semilla.`,
  recordStray: 'No forma parte de esta ronda.',
  proofIrrelevant: 'No demuestra nada sobre esta ronda.',
  stepEarlierRounds: 'Rondas anteriores',
  earlierRoundsPass: ({ count }) =>
    `Mantiene a miembros con plaza, y cada ronda de la que proceden (${formatNumber(count)}) supera las comprobaciones siguientes.`,
  stepEnrolments: 'Declaraciones',
  enrolmentsPass: ({ tickets, excluded }) =>
    `Todas las asambleas aceptaron. Presentaron ${counted(tickets, 'papeleta')} y excluyeron a ${people(excluded)}.`,
  stepPlan: 'Plan',
  planPasses: ({ people: count, guarantees }) => `Comprobado con exactitud para ${people(count)}: ${guarantees}.`,
  stepLocks: 'Bloqueos',
  locksPass: ({ count }) =>
    `Cada custodio (${formatNumber(count)}) bloqueó este plan, con un depósito válido de su secreto.`,
  stepSecrets: 'Secretos',
  secretsPass: 'Cada secreto es aquel al que su custodio se comprometió en su declaración.',
  secretsRecovered: ({ names }) => `Secretos recuperados del depósito por no llegar a tiempo: ${names}.`,
  theRecord: 'El registro',
  stepRecords: 'Registros',
  recordsPass: ({ count }) => `${counted(count, 'registro')}, cada uno completo y sin nada desconocido.`,
  stepSignatures: 'Firmas',
  recordTwice: 'Aparece dos veces.',
  signatureWrong: 'Se modificó después de firmarse, o su autor nunca lo firmó.',
  slotTaken: 'El archivo contiene otro en su lugar.',
  signaturesPass: 'Cada registro está firmado con la clave de su autor, y ninguno aparece dos veces.',
  stepCharter: 'Convocatoria',
  charterMissing: 'Falta la convocatoria de la ronda que nombra el archivo.',
  charterOtherVersion: 'La convocatoria es de otra versión que el archivo.',
  charterPasses: ({ name, count, until }) =>
    `${name} convocó a ${bodies(count)}, sin ningún ciclo, con mandato hasta el ${formatDate(until)}.`,
  stepSeed: 'Semilla',
  seedDiffers: 'La semilla del archivo no es la que dan los secretos.',
  seedPasses: 'La semilla se deduce del plan bloqueado y de todos los secretos.',
  stepReplacements: 'Sustituciones',
  noReplacements: 'No se ha sustituido a nadie desde entonces.',
  replacementsPass: ({ count }) => `${replacementCount(count)}, cada una sorteada por una mayoría de los custodios.`,
  stepSeats: 'Plazas',
  seatsPass: 'Al repetir el sorteo con la semilla salen las mismas plazas.',
  stepAttempts: 'Intentos',
  attemptsPass: ({ count }) =>
    `${count === 0 ? 'No consta ningún intento anterior' : plural(count, { one: 'Consta # intento anterior, indicado arriba', other: 'Constan # intentos anteriores, indicados arriba' })}, y el archivo no contiene nada más.`,
  drawTooManyTickets: 'El sorteo tiene demasiadas papeletas',
  nobodyToDraw: 'Ninguna asamblea tiene miembros, así que no hay nadie a quien sortear.',
  ticketsUnordered: 'Las papeletas de una asamblea se repiten o están desordenadas.',
  vacatedWithoutSeat: 'Deja vacante una plaza alguien que no tiene ninguna.',
  fillAfterOtherDraw: 'La cobertura de vacantes se selló tras otro sorteo.',
  vacanciesUnordered: 'Las vacantes se repiten o están desordenadas.',
  fillOtherPeople: 'La cobertura de vacantes no incluye exactamente a las personas que participaron en el sorteo.',
  fillBarsOthers: 'Las personas que la cobertura de vacantes deja fuera no son las que viven con un miembro con plaza.',
  nobodyEntered: 'No participa nadie, así que no hay nadie a quien sortear.',
  sealTicketsUnordered: 'Las papeletas del sello se repiten o están desordenadas.',
  barredWithoutSitting: 'Se deja fuera a personas, aunque nadie tiene plaza.',
  groupSizesWrong: 'Los grupos de la lotería no tienen los tamaños que dan las papeletas.',
  privateFileOther:
    'El archivo privado no contiene las características y los objetivos que se sellaron. Pida el más reciente de este sorteo.',
  openingIncomplete: 'Lo sellado no da a cada persona un valor de cada característica, y a cada valor un objetivo.',
  sealGroupsWrong: 'Los grupos del sello no son los de las personas con las mismas características.',
  memberTwice: ({ member }) => `El acta indica ${member} dos veces en un mismo lugar.`,
  valueAgainstTarget: ({ value, count, min, max }) =>
    `«${value}» tiene ${formatNumber(count)} (objetivo: de ${formatNumber(min)} a ${formatNumber(max)})`,
  featureCounts: ({ name, values }) => `${name}: ${values.join(', ')}.`,
  targetsPass: ({ hasHouseholds }) =>
    `El archivo privado coincide con el sello, y todos los paneles de la lotería cumplen todos los objetivos${hasHouseholds ? ', con una persona por hogar como máximo' : ''}.`,
  privateFileWrong: 'El archivo privado no es el archivo sellado de un sorteo con objetivos.',
  thePrivateFile: 'El archivo privado',
  targetsChecked: 'Los objetivos se han comprobado con el archivo privado. Compárelos con los que se anunciaron.',
  targetsUnchecked:
    'NO se han comprobado los objetivos, ni si las probabilidades son las más justas: el acta no contiene características. Un observador que tenga el archivo privado puede comprobar ambas cosas.',
  panelDiffers: 'La semilla da otro panel.',
  stepTargets: 'Objetivos',
  stepOfFill: ({ title, fill }) => `${title} de la cobertura de vacantes ${fill}`,
  stepSeal: 'Sello',
  sealDiffers: 'Lo sellado no coincide con su huella.',
  sealPasses: ({ fingerprint }) => `Las personas, las plazas y el plan son los que fija la huella ${fingerprint}.`,
  sealedPlanPasses: ({ what }) => `Comprobado con exactitud: ${what}.`,
  sealedSeedDiffers: 'La semilla no es la que dan la huella y el texto.',
  sealedSeedPasses: ({ text }) => `La semilla se deduce de la huella y del texto «${text}».`,
  orderOfEventsUnseen:
    'Un archivo no puede mostrar el orden de los hechos. Compruebe que cada huella se anunció antes de que pudiera conocerse el texto de su semilla, y que ese texto es el que dieron los dados o la lotería.',
  excludedBeforehand: ({ count }) => `Personas excluidas de antemano: ${formatNumber(count)}.`,
  unlistedAssembly: 'una asamblea que no figura en ninguna convocatoria',

  recordKind: ({ kind }) => recordKinds.get(kind) ?? kind,
  charterFault: ({ fault }) => `La convocatoria ${fault}.`,
  charterUnordered: 'repite una asamblea, o las enumera en desorden',
  charterNameTwice: 'da el mismo nombre a dos asambleas',
  charterLacksConvener: 'no incluye a la asamblea que la convoca',
  charterBadChild: ({ name }) => `da a ${name} una asamblea miembro desconocida o repetida`,
  charterKeepers: ({ version, due }) =>
    `debe nombrar como custodios, por orden, a ${version === 1 ? due : 'algunas'} de sus asambleas`,
  charterBadWitness: 'tiene un testigo que no es custodio, o que tiene personas',
  charterBadHosts: 'enumera a sus anfitrionas en desorden, o tiene dos custodios en un mismo programa',
  charterBadLeftOut: 'deja fuera dos veces a una asamblea, o a una que incluye',
  charterBadAbsent:
    'conserva las plazas de una asamblea ausente, pero no es una cobertura de vacantes que la deje fuera y sin cambios',
  charterBadTerm: 'tiene un mandato que termina antes de empezar',
  charterFillsNothing: 'cubre vacantes donde nadie tiene plaza',
  charterBadRotation: 'rota plazas que no conserva',
  charterBadRenewal:
    'renueva plazas por sorteo, pero no es una cobertura de vacantes en la que participen todas y no rote nada más',
  tooManyAssemblies: 'La federación tiene demasiadas asambleas',
  unlinkSome: 'Desvincule algunas.',
  tooManyLevels: 'La federación tiene demasiados niveles',
  linkHigher: 'Vincule algunas asambleas más arriba.',
  topLevel: 'su nivel superior',
  listTooLong: ({ subject, place }) =>
    `${subject} tiene en ${place} una lista más larga de lo que permite el protocolo.`,
  shapeWrong: ({ subject, isUnknown, place }) =>
    `${subject} tiene ${isUnknown ? 'un campo desconocido' : 'un valor ausente o mal formado'} en ${place}.`,
  overLimit: ({ what, actual, limit, remedy }) =>
    `${what}: ${formatNumber(actual)}, y el límite es ${formatNumber(limit)}. ${remedy}`,
  theNewRecord: ({ kind }) => `El nuevo registro de tipo ${kind}`,
  kindUnknown: ({ subject }) => `${subject} no es de ningún tipo conocido.`,
  tooManyBytes: ({ subject }) => `${subject} tiene demasiados bytes`,
  drawInPieces: 'Sortee la federación en partes más pequeñas.',
  aRecord: 'Un registro',
  recordNotCanonical: 'Un registro no está en JSON canónico.',
  recordUnsigned: 'Un registro no está firmado por su autor.',
  anAssembly: 'Una asamblea',
  earlierCharterMissing: 'Falta la convocatoria de una ronda en la que se basa.',
  charterBadSitting: 'La convocatoria basa una asamblea en una ronda que no le dio plazas.',
  charterPassesOver: ({ name }) =>
    `pasa por alto una ronda que dio plazas a ${name}, y por tanto las sortearía de nuevo`,
  charterBadKey: 'da una clave de ronda anterior a una asamblea que no la tenía',
  charterChangesAbsent: ({ name }) => `modifica ${name} en su ausencia`,
  charterUnseatsAbsent: ({ name }) => `quita las plazas a ${name}, que solo está ausente`,
  citedAttemptMissing: 'Cita un intento anterior cuya convocatoria o cuyo cierre falta.',
  citesOtherEnding: 'Cita algo que no es su propio cierre de un intento anterior.',
  replacesWithoutMajority: 'Reemplaza un intento que había bloqueado, sin una mayoría de los custodios de ese intento.',
  attemptsUnordered: 'Repite un intento, o los enumera en desorden.',
  itsTicketsUnordered: 'Sus papeletas se repiten o están desordenadas.',
  itsVacanciesUnordered: 'Sus vacantes se repiten o están desordenadas.',
  carriesIntoFullDraw: 'Trae a un sorteo completo plazas o papeletas de una ronda anterior.',
  commitmentWrong:
    'Cada custodio, y ninguna otra asamblea, debe comprometerse a un secreto que una mayoría pueda recuperar.',
  witnessEnters: 'Un testigo no presenta a nadie.',
  changesUnordered: 'Enumera cambios en desorden, o sobre unas plazas que esta ronda no conserva.',
  dealingWrong: 'Cada custodio, y ninguna otra asamblea, debe repartir una parte de la clave del mandato.',
  roundTooManyTickets: 'La ronda tiene demasiadas papeletas',
  noMembersToConvene: 'Ninguna asamblea tiene miembros. Cargue una lista e inicie la ronda de nuevo.',
  planNotByConvener: 'Solo la asamblea que convoca puede firmar el plan.',
  planCitesWrongCount: 'Debe citar una declaración por cada asamblea.',
  citedEnrolmentMissing: ({ name }) => `Falta la declaración de ${name} que cita.`,
  citesWrongEnrolment: ({ name }) => `Cita una declaración equivocada para ${name}.`,
  planOfOtherKind: 'Su plan es de otro tipo que el que pide la convocatoria.',
  planBelowCharter: 'Garantiza menos de lo que exige la convocatoria.',
  locksOtherPlan: 'Bloquea otro plan.',
  lockSharesMiscounted: 'Debe contener un fragmento por cada custodio.',
  lockShareWrong: ({ name }) => `Su fragmento para ${name} es incorrecto.`,
  secretWrong: 'Su secreto no es aquel al que se comprometió su autor.',
  recoveryWrong: ({ name }) => `No es el fragmento que ${name} dejó en depósito.`,
  replacerMissing: 'Falta la ronda que, según dice, reemplazó un intento.',
  replacerUncited: 'Dice que se reemplazó un intento, y no cita qué lo reemplazó.',
  replacerIncomplete: 'La ronda que, según dice, reemplazó un intento no está completa.',
  waivedRequestMissing: 'Falta la solicitud de la que desiste.',
  waivesOtherRequest: 'Desiste de una solicitud que no es la siguiente de las suyas.',
  requestFault: ({ fault }) => `La solicitud ${fault}.`,
  earlierReplacementMissing: 'Se basa en una sustitución que falta o no está completa.',
  requestOutOfTurn: 'no sigue a la solicitud anterior de su autor',
  tooManyReplacements: 'Su autor ha hecho demasiadas sustituciones desde la ronda.',
  requestUnordered: 'repite algo, o lo enumera en desorden',
  requestVacatesNothing: 'deja vacante la plaza de alguien que no tiene ninguna',
  requestWithdrawsStranger: 'retira una papeleta que su autor no presentó',
  requestBadChildren: 'se basa en algo distinto de una sustitución posterior de cada asamblea miembro',
  requestLeavesNoVacancy: 'no deja ninguna plaza vacante',
  answerWrong: 'No se hizo con el fragmento de la clave del mandato que tiene su autor.',
  replacementInMissing: ({ name }) => `Se basa en una sustitución en ${name} que falta, o que no es completa y válida.`,
  earlierRoundIncomplete: 'Una ronda en la que se basa no está completa.',
  changesDoNotFit: ({ name }) => `${name} enumera cambios que no encajan con su lista anterior.`,
  assemblyTooManyTickets: ({ name }) => `${name} tiene demasiadas papeletas`,
  splitRoster: 'Divídala en varias asambleas.',
  ticketsNotCarried: ({ name }) =>
    `${name} no convierte cada una de sus papeletas anteriores en una nueva como máximo.`,
  ticketsDisputed: ({ name }) => `${name} discrepa de otra sobre de quién es cada papeleta anterior.`,
  signedTwo: ({ kind }) => `firmó dos registros distintos de tipo ${kind} donde solo se permite uno`,
  deniedLock: 'bloqueó un intento que abandonó como no bloqueado',
  playedTwo: 'jugó a la vez dos intentos de una misma ronda',

  guaranteesSpelt: ({ chances, floors }) => `probabilidades «${chances}» y mínimos «${floors}»`,
  seatsHeldBy: ({ name, child }) => `el número de plazas de ${name} ocupadas por ${child ?? 'sus miembros directos'}`,
  tableSizeOutside: ({ table, name, seats, least, most }) =>
    `${inTable(table)}, ${name} cubre ${places(seats)}, y debería cubrir ${least === most ? formatNumber(least) : `de ${formatNumber(least)} a ${formatNumber(most)}`}`,
  planLacksPart: ({ top }) => `El plan no dice cómo sortear ${top} y los grupos que contiene`,
  planExtraParts: 'El plan tiene más partes que esta federación',
  planMethodUnsuitable: ({ method, top, obstacle }) =>
    `El método ${methodName(method)} del plan no puede sortear ${top}: ${obstacle}`,
  planMethodsGiveLess: ({ claimed, actual }) => `El plan promete ${claimed}, pero sus métodos dan ${actual}`,
  planRefused: ({ fault }) => `${fault}. No sortee con este plan; pida uno nuevo.`,
  planVersion: ({ version }) => `El plan es de la versión ${version}, y este programa lee la versión 1`,
  planMalformed: ({ place }) => `El plan no tiene la forma acordada${place ? ` (en ${place})` : ''}`,
  lotteryMalformed: 'La lotería no tiene la forma acordada',
  lotteryLacksRow: ({ name }) => `La lotería no tiene fila para ${name}`,
  lotteryRowsOutOfOrder: 'La lotería tiene una fila de más, o sus filas están desordenadas',
  lotteryWeights: ({ total, due }) => `Los pesos de la lotería suman ${total}, y deberían sumar ${due}`,
  tableRepeated: ({ table }) => `La tabla ${table} de la lotería repite la anterior`,
  rowTakesUngiven: 'quita una plaza que nunca dio',
  tableSize: ({ table, name, seats, due }) =>
    `${inTable(table)}, ${name} cubre ${places(seats)}, y debería cubrir ${formatNumber(due)}`,
  tableOverdrawsClass: ({ table, name, seats, group, size }) =>
    `${inTable(table)}, ${name} da plaza a ${people(seats)} de la clase ${group}, que tiene ${formatNumber(size)}`,
  tableInheritance: ({ table, name }) =>
    `${inTable(table)}, ${name} da plaza a alguien que no la tiene en ninguna de sus asambleas miembro`,
  tableBelowFloor: ({ table, share, seats, floor }) =>
    `${inTable(table)}, ${share} es ${formatNumber(seats)}, y debe ser al menos ${formatNumber(floor)}`,
  lotteryChanceWrong: ({ group, isMore, name }) =>
    `La lotería da a la clase ${group} ${isMore ? 'más' : 'menos'} probabilidad de la que le corresponde en ${name}`,
  lotteryBelowQuota: ({ share }) =>
    `En el conjunto de la lotería, ${share} queda en promedio por debajo de su parte justa`,
  lotteryTooLarge: 'La lotería es demasiado grande para comprobarla',
  rowNotBase64: 'no está en base64url',
  rowCutShort: 'termina en mitad de un número',
  rowNumberTooLong: 'tiene un número con demasiados bytes',
  rowRunsOver: 'va más allá de la última tabla',
  rowGivesAndTakes: 'da una plaza y la quita en una misma tabla',
  lotteryRowUnreadable: ({ name, fault }) => `La fila de la lotería para ${name} ${fault}. Pida un plan nuevo.`,
  lotteryRowsWrong: 'La lotería no tiene una fila para cada una de sus asambleas, por orden',
  tableNegative: ({ table, name }) => `${inTable(table)}, ${name} tiene un número negativo de plazas para un grupo`,
  tableOverdrawsGroup: ({ table, name }) =>
    `${inTable(table)}, ${name} da plaza a más personas de un grupo de las que pueden tenerla allí`,
  rotationChanceWrong: ({ group, isMore, name }) =>
    `La lotería da a algunas personas de la clase ${group} ${isMore ? 'más' : 'menos'} probabilidad de la que les corresponde en ${name}`,
  lotteryShareLow: ({ share }) => `En el conjunto de la lotería, ${share} es demasiado bajo en promedio`,
  planRenewsOther: ({ renew, due }) => `El plan renueva ${renew} de las plazas, y debería renovar ${due}`,
  planLacksLottery: ({ top }) => `El plan no tiene lotería para ${top}, cuyos grupos se solapan`,
  planExtraLottery: 'El plan tiene una lotería de más, o están desordenadas',
  planChangesUnstated: 'El plan no indica, por orden, los cambios de cada asamblea',
  planChangesMore: ({ statedLeast, statedMost, name, least, most }) =>
    `El plan promete que en ${name} cambian de ${formatNumber(statedLeast)} a ${places(statedMost)}, pero pueden cambiar de ${formatNumber(least)} a ${formatNumber(most)}`,
  planGivesLess: ({ claimed, actual }) => `El plan promete ${claimed}, pero da ${actual}`,
  rotationPlanMalformed: 'El plan no tiene la forma acordada para una rotación por sorteo',
  fillPlanWrong: ({ guarantees }) => `El plan de esta cobertura de vacantes debe indicar ${guarantees}.`,
  panelGroupsWrong: 'Los grupos de la lotería no son los de las personas de la bolsa con las mismas características',
  panelsOfOtherSize: ({ size, seats }) =>
    `La lotería forma paneles de ${formatNumber(size)}, y los objetivos son para ${formatNumber(seats)}`,
  panelKeepsHousehold: 'La lotería conserva a dos personas de un mismo hogar',
  panelMissesTarget: ({ panel, count, feature, value, min, max }) =>
    `El panel ${panel} de la lotería tiene ${formatNumber(count)} con ${feature} «${value}», y el objetivo es de ${formatNumber(min)} a ${formatNumber(max)}`,
  panelsMalformed: 'La lotería de paneles no tiene la forma acordada',
  panelsTooLarge: 'La lotería de paneles es demasiado grande para comprobarla.',
  panelsWeights: ({ total, due }) => `Los pesos de los paneles suman ${total}, y deberían sumar ${due}`,
  panelGroupUnknown: ({ panel }) =>
    `El panel ${panel} de la lotería nombra un grupo que no existe o está fuera de orden`,
  panelSize: ({ panel, count, seats }) =>
    `El panel ${panel} de la lotería tiene ${places(count)}, no ${formatNumber(seats)}`,
  panelOverdrawn: ({ panel }) =>
    `El panel ${panel} de la lotería da plaza dos veces a alguien, o a dos personas de un mismo hogar`,
  panelsRefused: ({ fault }) => `${fault}. No se fíe de un sorteo hecho con ella.`,
}

export default {
  formats,
  product,
  languageTexts,
  problemTexts,
  words,
  fileTexts,
  auditTexts,
  noticeTexts,
  receiptTexts,
  publishTexts,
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
  signUpTexts,
  queueTexts,
  mergeTexts,
  answerTexts,
  messageTexts,
  formTexts,
  posterTexts,
  letterTexts,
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
  messages,
} satisfies Texts
