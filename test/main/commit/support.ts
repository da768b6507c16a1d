import fs from 'node:fs'
import path from 'node:path'
import { applyPlan } from '@main/commit/apply'
import { listBatches } from '@main/journal/history'
import { projectFolder } from '@main/journal/store'
import { finishBatch, planUnreviewed, redoBatch, undoBatch } from '@main/service/operations/history'
import { hashOf } from '@main/disk/hash'
import { acceptAll } from '@main/plan/plan'
import { newRecipe, newRule } from '@shared/model/recipe'
import { makeProject } from '../../support/project'
import { renamedTo } from '@main/plan/renames'

/** Everything under a folder, as text: files with their mode, links with their target, and empty folders too. */
export function stateOf(folder, prefix = '') {
  const state = {}
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : []) {
    const at = path.join(folder, name)
    const stats = fs.lstatSync(at)
    if (stats.isDirectory()) Object.assign(state, { [`${prefix}${name}/`]: '' }, stateOf(at, `${prefix}${name}/`))
    else if (stats.isSymbolicLink()) state[prefix + name] = `-> ${fs.readlinkSync(at)}`
    else state[prefix + name] = `${(stats.mode & 0o7777).toString(8)} ${fs.readFileSync(at, 'latin1')}`
  }
  return state
}

/** One hunk for each `from` in a UTF-8 file. */
function planFile(root, name, from, to) {
  const bytes = fs.readFileSync(path.join(root, name))
  const hunks = []
  for (let start = bytes.indexOf(from); start >= 0; start = bytes.indexOf(from, start + from.length)) {
    hunks.push({ start, end: start + from.length, line: 1, before: from, after: to, raw: false, rule: 0 })
  }
  return { path: name, hash: hashOf(bytes), encoding: 'utf-8', guessed: false, emptied: false, hunks }
}

/** A project, with the commit layer's calls bound to it. Its plans are made by hand: no Perl has to start. */
export function commitProject(files = {}) {
  const project = makeProject(files)
  const { root, home } = project

  /** Replaces `from` with `to` in `edit`; `rename` maps a path to its new name, and `move` to its new path. */
  const plan = ({ edit = [], from = 'old', to = 'newer', rename = {}, move = {}, recipe = {}, ...rest } = {}) => ({
    root,
    recipe: newRecipe({ rules: [newRule('find', { find: from, replace: to })], ...recipe }),
    files: edit.map((name) => planFile(root, name, from, to)),
    renames: Object.entries(rename)
      .map(([source, name]) => ({
        ...renamedTo(source, name),
        kind: fs.lstatSync(project.at(source), { throwIfNoEntry: false })?.isDirectory() ? 'folder' : 'file'
      }))
      .concat(Object.entries(move).map(([source, target]) => ({ from: source, to: target, kind: 'move' }))),
    selected: edit,
    skipped: [],
    errors: [],
    unset: [],
    rules: {},
    printed: [],
    ...rest
  })

  return {
    ...project,
    plan,
    state: () => stateOf(root),
    apply: (made, options = {}) =>
      applyPlan(made, options.decisions ?? acceptAll, { home, backup: '.bak', ...options }),
    undo: (id, options) => undoBatch(home, root, id, options),
    merge: async (id, request) =>
      (await planUnreviewed(home, root, { id, direction: 'undo', ...request }, true)).write({}),
    redo: (id, isMerge = false) => redoBatch(home, root, id, isMerge),
    finish: (id) => finishBatch(home, root, id),
    history: () => listBatches(home, root),
    statuses: async () => (await listBatches(home, root)).map(({ status }) => status)
  }
}

export const withoutBackups = (tree) =>
  Object.fromEntries(Object.entries(tree).filter(([name]) => !name.endsWith('.bak')))

/** Puts a stored journal into the project's history, as its batch `id`. */
export function plantJournal({ home, root }, fixture, id) {
  const folder = path.join(projectFolder(home, root), id)
  fs.cpSync(fixture, folder, { recursive: true })
  const header = path.join(folder, 'batch.json')
  fs.writeFileSync(header, JSON.stringify({ ...JSON.parse(fs.readFileSync(header, 'utf8')), root }))
}

export const reasons = ({ skipped }) => Object.fromEntries(skipped.map((skip) => [skip.path, skip.reason]))

/** Root may write anywhere, so for the length of `work` the project and this process become nobody's. */
export async function asOrdinaryUser({ scratch }, work) {
  if (process.getuid?.() !== 0) return work()
  const nobody = 65534
  for (const name of ['', ...fs.readdirSync(scratch, { recursive: true })]) {
    fs.lchownSync(path.join(scratch, name), nobody, nobody)
  }
  process.setegid(nobody)
  process.seteuid(nobody)
  try {
    return await work()
  } finally {
    process.seteuid(0)
    process.setegid(0)
  }
}
