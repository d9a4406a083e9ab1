// The public auditor: one file that works from a disk.
import { render } from 'preact'
import { slotId } from '../../core/audit/notice-slot.js'
import { wordId } from '../../print/notice.js'
import { jobsIn } from '../jobs.js'
import { Frame } from '../parts/frame.js'
import { Auditor } from '../screens/audit/notice.js'

// A page opened from a disk can start a worker only from text that it holds.
const ownScript = document.getElementById('auditor')?.textContent as string
const workerUrl = URL.createObjectURL(new Blob([ownScript], { type: 'text/javascript' }))
const inside = document.getElementById(slotId)?.textContent
const word = document.getElementById(wordId)?.textContent

render(
  <Frame>
    <Auditor
      run={jobsIn(() => new Worker(workerUrl))}
      file={inside ? new File([inside], 'transcript.json') : undefined}
      word={word ? JSON.parse(word) : undefined}
    />
  </Frame>,
  document.getElementById('root') as HTMLElement,
)
