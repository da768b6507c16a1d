/** Every program that a script may name. None is run: each adds rules, or gives the text that it would print. */
import type { Call, CallResult } from './call'
import { edit } from './edit'
import { find } from './find'
import { git } from './git'
import { grep, ls } from './grep'
import { mkdir, move, rmdir } from './move'
import { isEditor } from './names'
import { ripgrep } from './ripgrep'
import { cat, cut, echo, pathPart, printf, sort, tr } from './text'
import { xargs } from './xargs'

type Program = (call: Call) => CallResult

const programs = new Map<string, Program>(
  Object.entries({
    find,
    git,
    grep,
    egrep: grep,
    fgrep: grep,
    rg: ripgrep,
    ls,
    xargs,
    mv: move,
    mkdir,
    rmdir,
    cat,
    cut,
    echo,
    printf,
    basename: pathPart,
    dirname: pathPart,
    sort,
    uniq: sort,
    tr
  })
)

export const programOf = (name: string): Program | undefined => (isEditor(name) ? edit : programs.get(name))

const causes: Readonly<Record<string, string>> = {
  rm: 'Perlpie never deletes a file',
  cp: 'Perlpie makes no new files',
  touch: 'Perlpie makes no new files',
  chmod: 'Perlpie leaves permissions as they are'
}

export function whyNotTaken(written: string): string {
  const cause = Object.hasOwn(causes, written)
    ? causes[written]
    : 'Perlpie reads perl, sed and mv commands, and never runs a program'
  return `The command “${written}” cannot be taken: ${cause}.`
}
