/** `mv`, `git mv`, `mkdir` and `rmdir`. What a move does depends on what is there, so each is tried on the tree. */
import { allFiles } from '../../model/filters'
import { newRule } from '../../model/recipe'
import { noConditions } from '../../rules/find'
import { exactly, expandedNames, fileName, projectPath } from '../files/operands'
import { childOf, isWithin, nameOf, parentOf } from '../files/patterns'
import { refuse, someNames, type Word } from '../word'
import type { Call, CallResult } from './call'
import { readOptions } from './options'

const namesIn = (words: readonly Word[], call: Call): string[] =>
  words.flatMap((word) => expandedNames(word.list ? word : { ...word, text: fileName(word, call) }, call))

function checkMovable(from: string, { draft, name }: Call): void {
  const { tree, rules } = draft
  const isFolder = tree.kindOf(from) === 'folder'
  const inside = isFolder ? [...tree.below(from)] : [[from, tree.kindOf(from)] as const]
  const link = inside.find(([, kind]) => kind === 'link')
  if (link) refuse(`“${link[0]}” is a link, or lies behind one, and Perlpie moves only files.`)
  const files = isFolder ? draft.pathsIn({ files: { ...exactly, paths: [from] }, at: rules.length }) : undefined
  const taken = new Set(files)
  const left = files
    ? inside.filter(([path, kind]) => (kind === 'file' || nameOf(path) === '.git') && !taken.has(path))
    : []
  if (left.length > 0)
    refuse(
      `Perlpie cannot move all of “${from}”: ${someNames(left.map(([path]) => path))} belongs to version control, or is a backup that Undo needs.`
    )
  if (name !== 'git mv' || draft.project.repository === 'none' || draft.hasStaged) return
  const isLost = draft.moves.some(({ to, byGit }) => !byGit && isWithin(to, from))
  if (isLost || draft.pathsIn({ files: { ...exactly, paths: [from], tracked: true }, at: rules.length })?.length === 0)
    refuse(`git mv would fail, as git does not track “${from}”. Use mv.`)
}

function moveOne(from: string, to: string, call: Call): void {
  const { draft, name } = call
  const { tree } = draft
  const isFolder = tree.kindOf(from) === 'folder'
  if (!tree.kindOf(from)) refuse(`${name} would fail, as there is no “${from}”.`)
  if (isWithin(from, to)) refuse(`${name} would fail, as “${from || '.'}” cannot be moved onto or into itself.`)
  if (tree.kindOf(parentOf(to)) === 'link')
    refuse(`“${parentOf(to)}” is a link, and Perlpie moves nothing through one.`)
  if (tree.kindOf(parentOf(to)) !== 'folder')
    refuse(`${name} would fail, as there is no folder “${parentOf(to)}”. Put “mkdir -p ${parentOf(to)}” before it.`)
  const isVacant = isFolder && name === 'mv' && tree.kindOf(to) === 'folder' && tree.namesIn(to).length === 0
  if (tree.kindOf(to) && !isVacant)
    refuse(`“${to}” is there already, and Perlpie never lets a move overwrite anything.`)
  checkMovable(from, call)
  const lost = draft.moves.filter((move) => !move.byGit && isWithin(from, move.to))
  const at = draft.rules.length
  draft.moves.push(
    { from, to, byGit: name === 'git mv', at },
    ...lost.map((move) => ({ ...move, to: to + move.to.slice(from.length) }))
  )
  const hasFiles = !isFolder || [...tree.below(from)].some(([, kind]) => kind === 'file')
  tree.move(from, to)
  if (!hasFiles) return
  // A folder's name may come again further down a path, and only the first is that folder.
  const fields = isFolder
    ? { find: `${from}/`, replace: `${to}/`, only: { ...noConditions, pick: 'first' as const } }
    : { find: from, replace: to }
  draft.add(newRule('find', { ...fields, scope: 'paths' }), { ...(isFolder ? exactly : allFiles), paths: [from] })
}

export function move(call: Call): CallResult {
  const { name, draft } = call
  const known = `f|force v|verbose${name === 'mv' ? ' n|no-clobber i|interactive t|target-directory= T|no-target-directory' : ''}`
  const options = readOptions(name, known, call.args)
  const sources = namesIn(options.operands, call)
  const target = options.valuesOf('t').at(-1) ?? sources.pop()
  if (target === undefined || sources.length === 0)
    refuse(`${name} would fail, as it is given nothing to move, or no place to move it to.`)
  const to = projectPath(target, call)
  const isInto = draft.tree.kindOf(to) === 'folder' && !options.has('T')
  const paths = sources.map((source) => projectPath(source, call))
  const renamesFolder = paths.length === 1 && draft.tree.kindOf(paths[0] ?? '') !== 'file'
  if (!isInto && (paths.length > 1 || options.has('t') || (target.endsWith('/') && !renamesFolder)))
    refuse(`${name} would fail, as there is no folder “${to}”. Put “mkdir -p ${to}” before it.`)
  for (const from of paths) moveOne(from, isInto ? childOf(to, nameOf(from)) : to, call)
  return {}
}

export function mkdir(call: Call): CallResult {
  const { tree, madeFolders } = call.draft
  const options = readOptions('mkdir', 'p|parents v|verbose', call.args)
  const make = (path: string): string | undefined => {
    if (tree.kindOf(path))
      return options.has('p') && tree.kindOf(path) !== 'file' ? undefined : `“${path}” is there already`
    if (options.has('p')) make(parentOf(path))
    if (tree.kindOf(parentOf(path)) !== 'folder') return `there is no folder “${parentOf(path)}”`
    tree.makeFolder(path)
    madeFolders.push(path)
  }
  return {
    failure: namesIn(options.operands, call)
      .map((name) => make(projectPath(name, call)))
      .find(Boolean)
  }
}

/** Perlpie removes the folders that its moves empty, so this has nothing left to do. */
export function rmdir(call: Call): CallResult {
  const { tree, moves } = call.draft
  for (const name of namesIn(readOptions('rmdir', 'v|verbose', call.args).operands, call)) {
    const path = projectPath(name, call)
    if (tree.kindOf(path) !== 'folder' || tree.namesIn(path).length > 0)
      return { failure: `“${path}” is not an empty folder` }
    if (!moves.some(({ from }) => isWithin(path, from)))
      refuse(`Perlpie removes only the folders that its moves empty, and “${path}” is not one.`)
    tree.remove(path)
  }
  return {}
}
