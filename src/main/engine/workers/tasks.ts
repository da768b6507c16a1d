import { stampsOf } from '../../disk/stamp'
import { explain, placeOf } from '../../perl/messages'
import { unsetIn } from '../../perl/unset'
import { indexTask } from './index-task'
import { Draft } from './draft'
import { filesTask } from './files-task'
import type { WorkerJob } from './job'
import { nearMissesTask } from './near-misses-task'
import { noNotes } from './notes'
import { allPrograms, type Compiled, type Tasks } from './protocol'
import { testsTask } from './tests-task'

type Task<Kind extends keyof Tasks> = (
  job: WorkerJob,
  items: ReadonlyArray<Tasks[Kind]['item']>
) => Tasks[Kind]['result']

const compile: Task<'compile'> = (job, items) => {
  const [programs, { context }] = [allPrograms(job.setup), job.setup]
  const results: Compiled[] = []
  for (const [item, program] of items.flatMap((index) => programs[index] ?? []).entries()) {
    if (program.wildcards) {
      results.push({ unset: [] })
      continue
    }
    const perl = job.tools.perl()
    job.reach(item)
    // BEGIN blocks run now.
    job.startClock(0)
    const { error, names } = perl.compile(program, context)
    job.stopClock()
    if (error) results.push({ error: { message: explain(error), ...placeOf(error, program.source) }, unset: [] })
    else results.push({ unset: unsetIn(program.source, names, context) })
  }
  return results
}

const texts: Task<'texts'> = (job, items) => {
  const drafts = items.map(
    ({ path, text, seenAs }) => new Draft(path, Buffer.from(text), !job.setup.context.bytes, seenAs, false)
  )
  const notes = noNotes()
  job.run(new Map(drafts.entries()), notes)
  const changed = drafts.filter(({ failure, edits }) => !failure && edits.length > 0)
  return { changed: changed.map(({ path, text, edits }) => ({ path, text: text.toString(), edits })), notes }
}

export const tasks: { [Kind in keyof Tasks]: Task<Kind> } = {
  compile,
  texts,
  files: filesTask,
  tests: testsTask,
  nearMisses: nearMissesTask,
  stamps: (job, paths) => stampsOf(job.setup.root, paths),
  entries: indexTask
}
