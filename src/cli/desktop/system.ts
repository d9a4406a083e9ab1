// Each system's own programs for opening an address and for showing a message. No text passes through a shell.
import { spawn } from 'node:child_process'

type Invocation = [program: string, ...args: string[]]

const title = 'Federated Assemblies'

/** Gives the exit code, or nothing if there is no such program. */
function launch([program, ...args]: Invocation, env: NodeJS.ProcessEnv = {}): Promise<number | undefined> {
  return new Promise((resolve) => {
    // A browser must outlive the terminal. On Windows it does anyway, and PowerShell does not run when detached.
    const detached = process.platform !== 'win32'
    spawn(program, args, { detached, stdio: 'ignore', env: { ...process.env, ...env } })
      .on('error', () => resolve(undefined))
      .on('exit', (code) => resolve(code ?? 1))
  })
}

export async function openAddress(address: string): Promise<boolean> {
  const openers: Partial<Record<NodeJS.Platform, Invocation>> = {
    darwin: ['open', address],
    win32: ['rundll32', 'url.dll,FileProtocolHandler', address],
  }
  return (await launch(openers[process.platform] ?? ['xdg-open', address])) === 0
}

function dialogsFor(text: string): Invocation[] {
  if (process.platform === 'darwin') {
    const script = ['on run argv', `display alert "${title}" message (item 1 of argv)`, 'end run']
    return [['osascript', ...script.flatMap((line) => ['-e', line]), text]]
  }
  if (process.platform === 'win32') {
    const script = `(New-Object -ComObject WScript.Shell).Popup($env:ASSEMBLY_MESSAGE, 0, '${title}', 16)`
    return [['powershell', '-NoProfile', '-Command', script]]
  }
  return [
    ['zenity', '--error', '--no-markup', '--title', title, '--text', text],
    ['kdialog', '--title', title, '--error', text],
    ['notify-send', '--urgency=critical', title, text],
    ['xmessage', '-center', text],
  ]
}

/** The last resort, for when there is neither a terminal nor a browser. */
export async function showDialog(text: string): Promise<void> {
  for (const dialog of dialogsFor(text)) if ((await launch(dialog, { ASSEMBLY_MESSAGE: text })) !== undefined) return
}
