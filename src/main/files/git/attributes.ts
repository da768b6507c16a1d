/** What .gitattributes files say about a file. */
import { join } from 'node:path'
import { isOn } from './config'
import { GitPattern } from './pattern'
import { PatternFiles } from './pattern-files'
import type { Repositories } from './repositories'

interface AttributeLine {
  readonly pattern: GitPattern
  /** Undefined for `!name`, which takes back what other lines said. */
  readonly values: ReadonlyMap<string, boolean | undefined>
}

function valueOf(attribute: string): [name: string, value: boolean | undefined] {
  const [, sign, name = '', value = 'true'] = /^([-!]?)([^=]*)(?:=(.*))?$/.exec(attribute) ?? []
  return [name, sign === '!' ? undefined : sign === '' && isOn(value)]
}

function linesOf(text: string, ignoreCase: boolean): AttributeLine[] {
  const lines = text.matchAll(/^[ \t]*(?:"((?:\\.|[^"\\\n])*)"|([^\s#!]\S*))[ \t]+(.*)/gm)
  return [...lines].map(([, quoted, plain, attributes = '']) => ({
    pattern: new GitPattern(quoted?.replace(/\\(["\\])/g, '$1') ?? plain ?? '', ignoreCase),
    values: new Map(attributes.trim().split(/\s+/).map(valueOf))
  }))
}

export class Attributes {
  private readonly files: PatternFiles<AttributeLine>

  constructor(repositories: Repositories) {
    this.files = new PatternFiles(repositories, {
      name: '.gitattributes',
      general: ({ commonDir }) => [join(commonDir, 'info', 'attributes')],
      read: (file, ignoreCase) => linesOf(repositories.files.text(file), ignoreCase)
    })
  }

  /** Undefined if nothing is said. */
  isSet(path: string, name: string): boolean | undefined {
    return this.files.deciding(path, false, ({ values }) => values.has(name))?.values.get(name)
  }
}
