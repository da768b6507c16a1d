/** Users are not root, and run with Chromium's sandbox on. The other desktop tests cannot count on either. */
import { spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { scratchProject } from '../support/scratch'
import { expect, test } from '../support/window'
import { electronOrSkip, pageOfApp, printed, stop } from '../support/window-hosts'
import { doMainJob, echoFiles } from '../support/window-jobs'

const nobody = { uid: 65534, gid: 65534 }
const isRoot = process.getuid?.() === 0
const user = isRoot ? nobody : {}

/** What Linux says about each of the app's renderer processes. */
async function renderers(page) {
  const devTools = await page.context().browser().newBrowserCDPSession()
  const { processInfo } = await devTools.send('SystemInfo.getProcessInfo')
  return processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => {
      const status = fs.readFileSync(`/proc/${id}/status`, 'utf8')
      const field = (name) => new RegExp(`^${name}:\\s+(.*)`, 'm').exec(status)[1].split(/\s+/)
      return {
        isRoot: field('Uid').includes('0'),
        filtersSystemCalls: field('Seccomp')[0] === '2',
        hasOwnProcessIds: field('NSpid').length > 1
      }
    })
}

let project
test.beforeEach(() => (project = scratchProject(echoFiles)))
test.afterEach(() => project.remove())

test("an ordinary user does the main job with Chromium's sandbox on", { tag: '@electron' }, async ({ runtime }) => {
  test.skip(process.platform !== 'linux', 'On other systems, every desktop test has the sandbox on.')
  const { dist } = await electronOrSkip()
  test.skip(
    spawnSync('unshare', ['--user', '--map-root-user', '--pid', '--fork', 'true'], { ...user, cwd: '/' }).status !== 0,
    'This system gives ordinary users no namespaces, which the sandbox needs.'
  )

  // Copies, because root's checkout and cache may be closed to other users.
  const [electron, app] = ['electron', 'app'].map((name) => path.join(project.scratch, name))
  fs.cpSync(dist, electron, { recursive: true, mode: fs.constants.COPYFILE_FICLONE })
  for (const name of ['out', 'package.json', 'resources/icon.png'])
    fs.cpSync(name, path.join(app, name), { recursive: true })
  if (isRoot)
    for (const name of ['', ...fs.readdirSync(project.scratch, { recursive: true })])
      fs.lchownSync(path.join(project.scratch, name), nobody.uid, nobody.gid)

  const child = spawn(path.join(electron, 'electron'), ['--remote-debugging-port=0', app, project.root], {
    ...user,
    cwd: project.scratch,
    env: { ...runtime.env, PATH: process.env.PATH, HOME: project.scratch, PERLPIE_HOME: project.home }
  })
  try {
    const page = await pageOfApp(await printed(child, /ws:\/\/\S+(?=\s)/))
    await doMainJob(page, project)
    expect(await renderers(page)).toEqual([{ isRoot: false, filtersSystemCalls: true, hasOwnProcessIds: true }])
  } finally {
    await stop(child)
  }
})
