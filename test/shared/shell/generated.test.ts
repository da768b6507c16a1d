import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UserError } from '@shared/model/errors'
import { hasGnuTools, scriptProject, tracked, tryBash } from '../../support/bash'
import { useEngine } from '../../support/engine'
import { seeded } from '../../support/generators'

const { engine } = useEngine()
const oneOf = (...texts) => fc.constantFrom(...texts)
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((texts) => texts.join(''))
const upTo = (most, part) =>
  fc.array(part, { maxLength: most }).map((texts) => texts.map((text) => ` ${text}`).join(''))

const paths = [
  'x.h',
  'test',
  '.top.c',
  'a b.c',
  'lib/test/t.c',
  'lib/.cfg/k.c',
  'lib/y.c/z.h',
  'lib/[id].c',
  'lib/i.c',
  'src/é.h',
  'src/lib/d.c',
  'src/N.C',
  'out/g.c',
  'src/b.tmp'
]
const contents = oneOf('old\n', 'old mark\n', 'marked\nold old\n', 'other\n')
/** Every tree has the two folders, with a file each. The rest come and go, and some are not tracked. */
const tree = fc.record({
  files: fc.record(Object.fromEntries(['a.c', 'src/m.c', 'lib/m.h', ...paths].map((path) => [path, contents])), {
    requiredKeys: ['a.c', 'src/m.c', 'lib/m.h']
  }),
  strays: fc.subarray(paths, { maxLength: 3 })
})

const glob = oneOf(
  '*.c',
  '*/*.c',
  'src/*.[ch]',
  'lib/*.h',
  '*/*/?.c',
  '{src,lib}/m.*',
  'a.c',
  'src/m.c',
  './lib/../a.c',
  '.*.c',
  "'lib/[id].c'",
  'lib/[id].c',
  '*.none',
  'src/*'
)
const pathspec = oneOf(
  '.',
  'src',
  'lib/',
  "'*.c'",
  "'src/*'",
  "'*/test/*'",
  "'l*.h'",
  "'lib/[id].c'",
  '*.h',
  'src/*.c',
  "':!test'",
  "':!*.h'",
  "':(exclude)src/lib'",
  "':(glob)*/*.c'",
  "':(icase)src/n.c'",
  "':^lib/*.c'"
)
const findTest = joined(
  oneOf('', '', '! '),
  oneOf(
    "-name '*.c'",
    '-name test',
    "-name '.*'",
    "-iname '*.C'",
    "-name '[a-m].?'",
    "-path '*/lib/*'",
    "-path './src/*'",
    "-path 'src/*.c'",
    "-path '*test'",
    "\\( -name '*.h' -o -path '*m.c' \\)"
  )
)
const find = joined(
  'find ',
  oneOf('.', 'src', './lib/', 'src lib', 'src src/lib', 'a.c lib'),
  oneOf('', '', ' -maxdepth 1', ' -maxdepth 2'),
  ' -name .git -prune -o',
  oneOf('', '', ' -name lib -prune -o', ' -path ./src/lib -prune -o'),
  ' -type f',
  upTo(2, findTest),
  ' -print'
)
const search = oneOf(
  '-l old',
  '-l mark',
  '-lw mark',
  '-L mark',
  "-lE '^(old|other)$'",
  '-il -e OTHER -e marked',
  '-l new'
)
const list = joined(
  fc.oneof(
    joined('git grep ', search, ' --', upTo(3, pathspec)),
    joined('git ls-files', upTo(3, pathspec)),
    joined(
      'grep -r --exclude-dir=.git ',
      search,
      oneOf('', ' .', ' src lib', ' *', ' ./src'),
      oneOf('', '', " --include='*.c'", ' --exclude=test', ' --exclude-dir=lib')
    ),
    find
  ),
  oneOf('', '', '', ' | grep -v ^src/', " | grep '\\.c$'", ' | grep -v /lib', ' | sort')
)
// Each edit shows how many times it was made.
const editor = oneOf(
  "sed -i 's/old/old-new/'",
  "perl -pi -e 's/$/ mark/'",
  'sed -i "s/$P/$R/"',
  "sed -i -e s/mark/m/ -e '1i x'"
)
const edit = fc.oneof(
  joined(editor, ' ', glob, upTo(2, glob)),
  joined(editor, ' $(', list, ')'),
  joined(list, ' | xargs ', oneOf('', '-r ', "-d '\\n' "), editor),
  joined('for f in ', fc.oneof(glob, joined('$(', list, ')')), '; do ', editor, oneOf(' "$f"', ' $f'), '; done'),
  joined(list, ' | while read -r f; do ', editor, ' "$f"; done')
)
const move = joined(
  oneOf('git mv ', 'git mv ', 'mv ', 'mkdir -p new/in; git mv '),
  oneOf('a.c', 'src/m.c', 'lib', 'src/lib', 'lib/*.h'),
  ' ',
  oneOf('src', 'lib/', 'new', 'src/moved.c')
)
const step = fc.oneof({ arbitrary: edit, weight: 4 }, move, joined('(cd src; ', edit, ')'))
const script = joined(
  oneOf('', '', '', 'set -e\n'),
  "P='o[a-z]d'; R='<&>'\n",
  step,
  oneOf('\n', '\n', ' && '),
  step,
  '\n',
  step
)

test.runIf(hasGnuTools)(
  'where bash succeeds, a generated script on a generated tree does the same or is refused',
  async () => {
    let [compared, refused] = [0, 0]
    await fc.assert(
      fc.asyncProperty(tree, script, async ({ files, strays }, text) => {
        const untracked = strays.map((path) => `':(literal)${path}'`).join(' ')
        const setup = `${tracked} && git rm -q --cached --ignore-unmatch none ${untracked} && printf 'out\\n*.tmp\\n' > .gitignore`
        const project = scriptProject(engine, files, setup)
        const command = await project
          .read(text)
          .catch((error) => (error instanceof UserError ? null : Promise.reject(error)))
        const result = command && (await project.planned(command.recipe))
        if (tryBash(text, project.root).status !== 0) return
        if (!command) return void refused++
        compared++
        expect(result, JSON.stringify(command)).toEqual(project.tree())
      }),
      seeded(40)
    )
    expect(compared).toBeGreaterThan(refused)
  }
)
