import { fold } from './spelling.js'

// Common given names from many languages, without those that are everyday words or months. A name that is here shows
// that a cell is a person. One that is not here shows nothing, so no check may rest on that alone.
const NAMES = `aaron abdul abdullah abel abigail ada adam adele aditya adrian adriana agata agnes agnieszka ahmad ahmed aiko
  aino aisha akira alain alan albert alberto alejandro aleksander aleksandra alessandro alessia alex alexander alexandra
  alexandre alfred ali alice alicia alison alma amal amanda amara amelia amelie amina amir amit amy ana anders andre andrea
  andreas andrei andres andrew andrzej angela anil anita anja anke ann anna anne annika anthony antoine anton antonia
  antonio antti aoife arjun arne arthur asha astrid aylin ayse barbara bart bea beata beatrice beatriz ben benjamin bernard
  bernd beth bettina bianca bilal birgit bjorn bo bob bram brian brigitte bruno camille carl carla carlo carlos carmen
  carol caroline catarina catherine cecilia celine charles charlotte chiara chloe chris christian christina christine
  christophe christopher claire clara claude claudia cleo colin cristina cy daan dan dana daniel daniela dara dave david
  davide deborah deepak denis denise dev diana diane diego dieter dimitri dirk dmitri dolores dominique donald dora doris
  dorota ed eduardo edward eero elena eleni eli elias elif elin elisa elisabeth elise elizabeth elke ella ellen elsa emil
  emile emilia emily emma emre enrique eric erik erika erin esther eszter ethan eva eve ewa fabio farah fatima fatma fay
  federico felipe felix femke fernanda fernando filip finn fiona francesca francesco francisco francois francoise frank
  franz fred freya fritz gabor gabriel gabriela gabriele gary georg george georges gerard gerhard gert gia giorgio giovanni
  gita giulia giuseppe gloria grace graham greg greta grzegorz guillaume gunnar gus gustav hal hamza hana hanna hannah
  hans harald harry haruto hassan heidi heike heikki heinz helen helena helene helga helmut henk henri henrik henry hilde
  hiroshi hugo hussein ian ibrahim ida igor ilse imran ines inga inge ingrid ioana irena irene irina iris isaac isabel
  isabella isabelle istvan ivan ivana ivo ivy jack jacob jacqueline jacques jaime jakob jakub james jan jana jane janet
  janos jason javier jean jeanne jennifer jenny jens jeroen jessica jill jim jiri jo joan joana joanna joao joe johan
  johann johanna johannes john jon jonas jonathan joost jordi jorg jorge jose josef joseph joshua juan judith juha jules
  julia julian julie julien jurgen kai kamal karen kari karim karin karl karolina katarzyna kate katharina katherine katie
  katja katrin kees keith ken kenji kevin khalid kim kirsten kit klara klaus kofi krzysztof kurt kwame laila lara lars
  laszlo laura laurent layla lea leah leila lena leo leon leonardo li liam lieke liisa lila lily lina linda lisa liv liz
  lorenzo lotte lou louis louise luc luca lucas lucia lucie lucy luigi luis luisa lukas lukasz luke maarten mads magda
  magdalena magnus maja malgorzata manfred manon manuel manuela mara marc marcel marcin marco marcos marek margaret maria
  mariam mariana marianne marie marieke marina mario marion mark marko markus marta martha martin martina martine mary
  maryam mateo mateusz mathieu matteo matthew matthias matti max maya mehmet mei melanie mercedes mette mia michael michal
  michel michele michelle miguel mike mikko mila milan mina miriam mo mohamed mohammad mohammed monica monika monique
  muhammad murat mustafa nadia nancy naomi natalia natalie nathalie nathan ned neil nell nia niamh nicholas nick nicola
  nicolas nicole niels nikos nils nina noah noor nora nuno ola olaf ole olga oli oliver olivia olivier omar oscar oskar
  otto pablo pam paola paolo pascal pat patricia patrick paul paula paulo pavel pawel pedro pekka pete peter petr petra
  philip philippe pia pierre piet pieter pilar piotr pip pooja priya quinn rachel rafael rahul raj ralf ramon raquel raul
  ravi ray rebecca renate rene ricardo richard rita rob robert roberto robin roger rolf rosa rose rui ruth ryan sabine
  sakura sally sam samir samira samuel sandra sanjay sanna sanne sara sarah sean sebastian sergei sergio sigrid silvia
  simon simone siobhan sofia sofie sonia sophia sophie soren stefan stefano stephane stephanie stephen steve steven sue
  sunita susan susana susanne sven sylvie takashi tamara tanja tariq ted teresa tess theo thierry thomas tiago tim timo
  tina tobias tom tomas tomasz tony ulla ulrich ulrike uma ursula uwe valentina valerie vera veronica veronika victor
  viktor vikram vincent vladimir walter wei wendy werner willem william wim wojciech wolfgang xavier yara yasmin yuki
  yusuf yves yvonne zainab zara zeynep zoe zofia zoltan zsofia
  александр алексей анастасия андрей анна борис вера виктор владимир дмитрий екатерина елена иван игорь ирина мария
  михаил наталья николай оксана олег олена ольга павел петр петро светлана сергей татьяна юлия юрий
  αννα γεωργιος γιαννης γιωργος δημητρης ελενη ιωαννης κατερινα κωστας μαρια νικος σοφια
  أحمد حسن خالد سارة علي عمر فاطمة ليلى محمد مريم يوسف דוד יוסף מרים משה רחל שרה`

let known: Set<string> | undefined

export function isGivenName(word: string): boolean {
  known ??= new Set(fold(NAMES).split(' '))
  const [first] = fold(word).replaceAll('ł', 'l').replaceAll('ø', 'o').split(' ')
  return known.has(first) && !/['’]s$/.test(word)
}
