/** Reads a pasted script against a project: the engine answers what the reader asks, until it asks nothing more. */
import { dirname, join } from 'node:path'
import { newRule, type Recipe, type Rule } from '@shared/model/recipe'
import { checkLimit } from '@shared/shell/limits'
import { OpenQuestions, parseCommand, withOwnFiles, type ParsedCommand } from '@shared/shell/parse'
import { Answers, type FilesQuestion, type ProjectView } from '@shared/shell/project'
import { entriesIn } from '../../disk/folder'
import { fs } from '../../disk/fs'
import type { Engine } from '../../engine/engine'
import { previewRequest } from './request'

interface ScriptRequest {
  readonly root: string
  readonly home: string
  readonly text: string
  readonly leftOut?: readonly string[]
}

const isInRepository = (folder: string): boolean =>
  fs.existsSync(join(folder, '.git')) || (dirname(folder) !== folder && isInRepository(dirname(folder)))

function viewOf(root: string): ProjectView {
  const known = new Map<string, ReturnType<ProjectView['entriesOf']>>()
  const read = (folder: string): ReturnType<ProjectView['entriesOf']> => {
    try {
      const entries = entriesIn(join(root, folder))
      return entries.map((entry) => [entry.name, entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'link'])
    } catch {
      // The preview reports a folder that cannot be read.
      return []
    }
  }
  return {
    root: root.replaceAll('\\', '/'),
    repository: fs.existsSync(join(root, '.git')) ? 'top' : isInRepository(root) ? 'inside' : 'none',
    entriesOf: (folder) => known.get(folder) ?? known.set(folder, read(folder)).get(folder) ?? []
  }
}

/** One preview answers them all: each question is a rule that changes nothing and counts the paths that it is shown. */
async function answerFiles(
  engine: Engine,
  { root, home }: ScriptRequest,
  open: OpenQuestions,
  answers: Answers,
  signal?: AbortSignal
): Promise<void> {
  const requestFor = (fields: Partial<Recipe>) =>
    previewRequest({ root, home, recipe: { ...open.settings, ...fields }, allowedEnv: 'any' })
  const needsRules = ({ files, at }: FilesQuestion): boolean =>
    Boolean(files.contentTests ?? files.pathTests) || open.rules.slice(0, at).some(({ rule }) => rule.scope)
  for (const { key, files } of open.files.filter((question) => !needsRules(question))) {
    const { selected } = await engine.select(await requestFor({ filters: files }))
    answers.paths.set(
      key,
      selected.map((path) => path.normalize())
    )
  }
  const probes = open.files.filter(needsRules).map((question) => ({
    ...question,
    rule: newRule('perl', { program: 'Perlpie::tally($_)', scope: 'paths', files: question.files })
  }))
  if (probes.length === 0) return
  const rules: Rule[] = []
  const places: number[] = []
  for (let at = 0; at <= Math.max(...probes.map((probe) => probe.at)); at++) {
    const before = open.rules[at - 1]
    if (before) rules.push(withOwnFiles(before, rules.length - (places[before.at] ?? 0)))
    places.push(rules.length)
    rules.push(...probes.filter((probe) => probe.at === at).map(({ rule }) => rule))
  }
  const plan = await engine.preview(await requestFor({ rules }), { signal })
  // A rule that does not work is reported by the real preview.
  for (const { key, rule } of probes)
    answers.paths.set(
      key,
      plan.errors.length > 0 ? null : (plan.rules[rule.id]?.tally.map(([path]) => path).sort() ?? [])
    )
}

/** Throws a UserError that names what it cannot take. Nothing is run, and nothing is written. */
export async function readScript(engine: Engine, request: ScriptRequest, signal?: AbortSignal): Promise<ParsedCommand> {
  const context = { project: viewOf(request.root), answers: new Answers(), leftOut: request.leftOut }
  for (let [readings, previews] = [1, 0]; ; checkLimit('readings', ++readings)) {
    signal?.throwIfAborted()
    try {
      return parseCommand(request.text, context)
    } catch (open) {
      if (!(open instanceof OpenQuestions)) throw open
      if (open.files.length > 0) {
        checkLimit('previews', ++previews)
        await answerFiles(engine, request, open, context.answers, signal)
      }
      for (const { key, recipe, text } of open.texts) {
        const trial = await engine.trial(recipe, text, { signal })
        context.answers.texts.set(key, trial.ok && trial.unset.length === 0 ? trial.output : null)
      }
    }
  }
}
