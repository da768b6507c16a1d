import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { versionOf } from '@shared/model/recipe'
import { looksLikeCommand } from '@shared/shell/recognize'
import { hasGnuTools, scriptProject, tracked, tryBash } from '../../support/bash'
import { useEngine } from '../../support/engine'

const { engine } = useEngine()

const header = '#include "util/time.h"\nclass OldThing {\n  int m_count;\n};\n'
const source = (lock) =>
  `#include "net.h"\nint OldThing::Size() {\n  LOCK(${lock}); OldThing x;\n  return m_count + GetSize() + GetTime();\n}\n`
const files = {
  '.gitignore': 'build\n*.gen.h\n',
  'Makefile.am': 'SOURCES = net.cpp\nSOURCES += util/time.cpp\n',
  'doc/notes.md': 'OldThing has a count.\n\n\nSee ping and wallet, and GetTime().\n',
  'src/net.h': header,
  'src/net.cpp': source('cs_main'),
  'src/table.gen.h': 'OldThing table;\nint rows;\n',
  'src/leveldb/db.h': `${header}// cs_main\n`,
  'src/qt/gui.cpp': source('cs_wallet'),
  'src/util/.hidden.h': header,
  'src/util/string.h': 'OldThing Trim();\nOldThing Pad();\n',
  'src/util/time.h': header,
  'src/util/time.cpp': source('cs_main'),
  'test/functional/ping.py': 'self.log.info("ping OldThing")\nm_count = 1\n',
  'test/functional/wallet.py': 'import ping\nOldThing()\n'
}
const commit = 'git -c user.name=a -c user.email=a@example.org commit -qm a'
const strays = "mkdir build && printf 'OldThing\\ncs_main\\n' | tee build/config.h src/util/draft.txt > src/stray.cpp"
const project = (more = {}) => scriptProject(engine, { ...files, ...more }, `${tracked} && ${commit} && ${strays}`)

const scriptsIn = (name) => fs.readFileSync(new URL(`scripts/${name}.txt`, import.meta.url), 'utf8').split('\n----\n')
const codesOf = ({ notices }) => notices.map(({ code }) => code)

describe.runIf(hasGnuTools)('a pasted script', () => {
  test.each(['lists', 'functions', 'moves'].flatMap(scriptsIn))('leaves what bash leaves: %j', async (script) => {
    await project().expectAsBash(script)
    expect(looksLikeCommand(script)).toBe(true)
  })

  test
    .runIf(tryBash('command -v rg', '.').status === 0)
    .each([
      `rg -l 'Old\\w+' | xargs sed -i 1d`,
      `rg --files-without-match -0 -g '!*.h' --hidden -F cs_main src | xargs -0 sed -i 1d`
    ])('with rg: %s', (script) => project().expectAsBash(script))

  test('may come with its commit message, prompts or a fence', async () => {
    const [first, second] = ["sed -i 's/OldThing/A\\\nB/' \\\n  src/net.h", 'git mv src/net.h src/a.h']
    const script = `${first}\n${second}`
    const message = `Don't keep "it\n\n-BEGIN VERIFY SCRIPT-\n${script}\n-END VERIFY SCRIPT-\n\nSee (a`
    const prompted = `$ ${first.replace(' \\', '\u00a0\\  ')}\r\n$ ${second}`
    for (const text of [message.replace(/^/gm, '    '), prompted, `\`\`\`sh\n${script}\n\`\`\``]) {
      await project().expectAsBash(text, script)
      expect(looksLikeCommand(text)).toBe(true)
    }
  })

  test('has filters that a person can read, and shares them where it can', async () => {
    const { read } = project()
    const renames = await read(
      'ren() { sed -i "s/\\<$1\\>/$2/g" $(git grep -l "$1" -- "*.h" :!src/leveldb); }\nren OldThing A\nren m_count n'
    )
    expect(renames.recipe.filters).toEqual({
      globs: ['*.h', '!./src/leveldb/**'],
      paths: [],
      ignored: false,
      tracked: true
    })
    expect(renames.recipe.rules.map((rule) => rule.files)).toEqual([undefined, undefined])
    expect(versionOf((await read("find src -name '*.h' | xargs sed -i 1d")).recipe)).toBe(1)
    const steps = await read("git mv src/net.h src/a.h\ngit grep -lw cs_main src | xargs sed -i 's/a/b/;s/c/d/'")
    const search = { paths: ['src'], tracked: true, contentTests: [{ text: 'cs_main', word: true, regex: false }] }
    expect(steps.recipe.rules).toMatchObject([
      { kind: 'find', find: 'src/net.h', replace: 'src/a.h', scope: 'paths' },
      { program: 's/a/b/', files: search },
      { program: 's/c/d/', files: { ...search, rulesBack: 1 } }
    ])
  })

  const oddNames = { 'doc/a b.md': 'OldThing\n', 'doc/café.md': 'OldThing\n' }

  test.each([
    "sed -i 's/OldThing/X/' $(git grep -l OldThing); sed -i 1d src/net.h",
    "git ls-files doc | xargs perl -pi -e 's/OldThing/X/'; echo done",
    "for f in doc/*; do sed -i 's/OldThing/X/' $f; done; echo done",
    "git ls-files | xargs grep -l OldThing | xargs sed -i 's/OldThing/X/'",
    "sed -i 's/OldThing/X/' doc; sed -i 1d src/net.h"
  ])('misses the files that bash misses, and says so: %s', async (script) => {
    expect(codesOf(await project(oddNames).expectAsBash(script))).toEqual(['shell-misses-files'])
  })

  test.each([
    ["sed -i 's/OldThing/X/' $(git grep -l OldThing doc)", "sed -i 's/OldThing/X/' doc/*"],
    ["grep -rl OldThing doc | xargs -0 sed -i 's/OldThing/X/'", "sed -i 's/OldThing/X/' doc/*"],
    ...[
      "grep -rlz OldThing doc | xargs -0 sed -i 's/OldThing/X/'",
      "git grep -lz OldThing --include='*.md' | xargs -0 sed -i 's/OldThing/X/'",
      "grep -lZ OldThing doc | xargs -0 sed -i 's/OldThing/X/'",
      `find doc -type f -print0 | while read f; do sed -i 's/OldThing/X/' "$f"; done`,
      `sed -i 's/OldThing/X/' "$(find doc -type f)"`
    ].map((script) => [script, "sed -i 's/OldThing/X/' doc/*"]),
    ["sed -i 's/OldThing/X/' doc", "sed -i 's/OldThing/X/' doc/*"]
  ])('is taken as it was meant where bash would end in failure: %s', async (script, meant) => {
    expect(codesOf(await project(oddNames).expectAsBash(script, meant))).toEqual(['shell-would-fail'])
  })

  test('leaves a repository inside the project to itself', async () => {
    const inner = `(cd lib && ${tracked} && ${commit}) && git init -q && git add -A 2>/dev/null`
    await scriptProject(engine, { 'a.c': 'old\n', 'lib/b.c': 'old\n' }, inner).expectAsBash(
      'git grep -l old | xargs sed -i s/old/new/'
    )
  })

  test('outside a repository, git grep takes the project’s files', async () => {
    const command = await scriptProject(engine, files).expectAsBash(
      'git grep -l m_count src | xargs sed -i 1d',
      'grep -rl m_count src | xargs sed -i 1d'
    )
    expect(codesOf(command)).toEqual(['no-repository'])
  })

  test('refusals name the line and the cause', async () => {
    const { read } = project({ 'odd/a': 'x\n', 'odd/a b': 'x\n', "quote/it's": 'x\n' })
    const edit = 'sed -i 1d src/net.h'
    const cases = [
      [`${edit}\nclang-format -i src/net.h`, /^Line 2: The command “clang-format”/],
      [`${edit}\n\ngit diff -U0 | ./tools/format.py`, /^Line 3: The command “git diff”/],
      [`./mv src/net.h x`, /“.\/mv”/],
      [`f() {\n  ${edit}\n  rm "$1"\n}\nf a`, /^Line 3, called from line 5: .*“rm”.*never deletes/],
      [`${edit}\nsed -i 1d $(git grep -l "$(date)")`, /^Line 2: Command substitution, \$\(date\): The command “date”/],
      [`${edit}\nif true; then ${edit}; fi`, /^Line 2: .*“if”/],
      [`${edit}\necho x >> src/net.h`, /^Line 2: The redirection “>> src\/net.h”/],
      [`${edit}\nsed -i 's/a/b/ f`, /^Line 2: A single quote/],
      [`set -e\nsed -i s/a/b/ $(git grep -l absent)\n${edit}`, /^Line 2: .*would fail.*empty list/],
      [`set -eo pipefail\ngit grep -l absent | xargs -r sed -i 1d\n${edit}`, /^Line 2: .*no file for “absent”/],
      [`sed -i 1d gone.h &&\n${edit}`, /^Line 1: .*no file “gone.h”/],
      [`sed -i 1d src/*\n${edit}`, /^Line 1: sed would stop at the folder “src\/leveldb”/],
      [`sed -i 1d $(git ls-files odd)\n${edit}`, /“odd\/a b” as “odd\/a”, “b”/],
      [`find quote -type f | xargs sed -i 1d\n${edit}`, /quote in the name/],
      ['git mv src/net.h src/net.cpp', /“src\/net.cpp” is there already/],
      ['git mv src/net.h src/new/net.h', /mkdir -p src\/new/],
      ['mv src/net.h src/net.cpp src/new', /mkdir -p src\/new/],
      ['git mv src/stray.cpp src/a.cpp', /does not track “src\/stray.cpp”/],
      ['mv src/net.h a.h; git mv a.h b.h', /does not track “a.h”/],
      ['mv src src/util', /into itself/],
      ['mv src/net.h ..', /project’s folder/],
      ['mv .git old', /version control/],
      ['mv src/net.h a.h; git ls-files | xargs sed -i 1d', /would still list “src\/net.h”/],
      ['git grep -l OldThing v1.0 | xargs sed -i 1d', /“v1.0” for a commit/],
      [`${edit}\ngit grep -lZ OldThing | xargs -0 sed -i 1d`, /^Line 2: git grep has no option -Z/],
      ['for f in $(git grep -l absent); do mv $f doc; done', /lists of files are not empty/],
      ['git grep OldThing | xargs sed -i 1d', /Add -l/],
      [`cd src; perl -pi -e 's/a/$ARGV/' net.h`, /\$ARGV/],
      [`cd nowhere; ${edit}`, /no folder “nowhere”/],
      ['FILES=; sed -i 1d $FILES', /“\$FILES” comes to nothing/],
      [`sed -i 1d; ${edit}`, /names no files/],
      ['grep -rl "$text" . | xargs sed -i 1d', /variable/],
      ['f() { f; }; f', /more than 40 deep/],
      ['for a in {1..99}; do for b in {1..99}; do :; done; done', /more than 5,000 commands/],
      [`for a in {1..501}; do ${edit}; done`, /more than 500 rules/],
      [`sed -i 1d ${'{a,b}'.repeat(40)}`, /more than/],
      [`a=xx; ${'a=$a$a; '.repeat(40)}`, /more than 20,000,000 characters/]
    ]
    for (const [script, cause] of cases) await expect.soft(read(script), script).rejects.toThrow(cause)
  })

  test('goes on without the steps that the user leaves out', async () => {
    const { read, planned, root, tree } = project()
    const body = 'sed -i "s/$1/X/" $(git grep -l "$1")'
    const script = `set -e\nf() { ${body}; clang-format -i src/net.h; }\nf OldThing\nf absent\nf m_count`
    const first = await read(script).catch((refusal) => refusal)
    const second = await read(script, [first.step]).catch((refusal) => refusal)
    expect(second.message).toMatch(/^Line 2, called from line 4: /)
    const command = await read(script, [first.step, second.step])
    expect(codesOf(command)).toEqual(['step-left-out', 'step-left-out'])
    const result = await planned(command.recipe)
    tryBash(`f() { ${body}; }; f OldThing; f m_count`, root)
    expect(result).toEqual(tree())
  })
})
