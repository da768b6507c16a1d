import { spawn } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

export const cli = path.resolve('out/main/cli.js')

/** A throwaway project, with a data folder of its own beside it. `remove` deletes both. */
export function scratchProject(files = {}) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'perlpie-test-')))
  const remove = () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
  const root = path.join(scratch, 'a project [1]')
  const home = path.join(scratch, 'home')
  fs.mkdirSync(root)

  const at = (name) => path.join(root, name)
  const write = (more) => {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true })
      fs.writeFileSync(at(name), content)
    }
  }

  /** Every regular file and its text. `latin1` shows each byte as one character. */
  const tree = (encoding = 'utf8') =>
    Object.fromEntries(
      fs
        .readdirSync(root, { recursive: true })
        .filter((name) => fs.lstatSync(at(name)).isFile())
        .map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(at(name), encoding)])
    )

  /** Starts any program in the project. `done` resolves to its status and output. */
  const start = (program, args, env = {}) => {
    const child = spawn(program, args, {
      cwd: root,
      env: { ...process.env, PERLPIE_HOME: home, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: 100_000,
      killSignal: 'SIGKILL'
    })
    const [out, err] = [[], []]
    child.stdout.on('data', (data) => out.push(data))
    child.stderr.on('data', (data) => err.push(data))
    const done = new Promise((resolve, reject) => {
      child.on('error', reject)
      child.on('close', (status) =>
        resolve({ status, stdout: `${Buffer.concat(out)}`, stderr: `${Buffer.concat(err)}` })
      )
    })
    return { child, done }
  }

  /** Runs the built command line. */
  const run = (...args) => start(process.execPath, [cli, ...args]).done

  write(files)
  return { scratch, root, home, at, write, tree, start, run, remove }
}
