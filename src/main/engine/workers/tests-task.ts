/** Finds out which files pass some tests of their text or their path. */
import { isFailure, type Skip } from '@shared/model/plan'
import { Draft } from './draft'
import type { Drafts, WorkerJob } from './job'
import { noNotes } from './notes'
import type { Tasks } from './protocol'
import { ownTextTests, readDrafts } from './read-drafts'

export function testsTask(job: WorkerJob, items: ReadonlyArray<Tasks['tests']['item']>): Tasks['tests']['result'] {
  const tests = (items[0]?.tests ?? []).flatMap((index) => job.setup.tests[index] ?? [])
  const [verdicts, changed, notes] = [new Map<string, boolean>(), new Set<string>(), noNotes()]
  const onSkip = (skip: Skip): void => {
    if (!isFailure(skip)) return
    notes.skipped.push(skip)
    verdicts.set(skip.path, false)
    changed.add(skip.path)
  }
  const judge = (drafts: Drafts): void => {
    const failing = new Set(tests.flatMap((test) => job.failing(test, drafts)))
    for (const draft of drafts.values()) {
      verdicts.set(draft.path, !failing.has(draft))
      if (draft.edits.length > 0) changed.add(draft.path)
      if (draft.failure) onSkip(draft.failure)
    }
  }

  if (tests[0]?.of === 'path') {
    const drafts = items.map(({ path, text = path }) => new Draft(path, Buffer.from(text), !job.setup.context.bytes))
    judge(new Map(drafts.entries()))
  } else {
    const routed = items.map(({ path, seenAs = new Map<number, string>() }) => ({ path, seenAs }))
    const end = tests[0]?.own?.asOfRule ?? 0
    const earlier = ownTextTests(job.setup).filter(({ own }) => own && own.rule < end)
    readDrafts(job, routed, {
      sought: tests.map(({ program }) => program),
      onSkip,
      onDrafts(drafts) {
        // These rules run again when the hunks are made, and what they count or print is noted then.
        job.run(drafts, noNotes(), earlier, end)
        judge(drafts)
      }
    })
  }
  // A file with no verdict is binary, or the prefilter ruled it out: it holds none of the texts.
  const passesEmpty = tests.every(({ absent }) => absent)
  const paths = items.map(({ path }) => path)
  return {
    passed: paths.filter((path) => verdicts.get(path) ?? passesEmpty),
    unchanged: paths.filter((path) => !changed.has(path)),
    notes
  }
}
