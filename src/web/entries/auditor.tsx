// The public auditor: one file that works from a disk.
import { render } from 'preact'
import { slotId } from '../../node/audit-page.js'
import { jobsIn } from '../jobs.js'
import { Frame } from '../parts/frame.js'
import { Audit } from '../screens/audit.js'
import { auditTexts } from '../texts.js'

/** Set by the build. A page opened from a disk can start a worker only from text that it holds. */
declare const auditWorkerSource: string

const workerUrl = URL.createObjectURL(new Blob([auditWorkerSource], { type: 'text/javascript' }))
const inside = document.getElementById(slotId)?.textContent

render(
  <Frame>
    <Audit
      run={jobsIn(() => new Worker(workerUrl))}
      given={inside ? new File([inside], auditTexts.inside) : undefined}
    />
  </Frame>,
  document.getElementById('root') as HTMLElement,
)
