// The notice's page and its worker are one script, so that it holds nothing twice. The build joins these in order, and
// the screens run only once `language.js` has finished waiting.
import '../../workers/auditor.js'
import './language.js'
import '../auditor.js'
