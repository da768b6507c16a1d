/** Says which files people do not usually edit by hand, and why. */
import type { Role } from '@shared/model/filters'
import { Folders } from './folders'
import { Attributes } from './git/attributes'
import { Repositories } from './git/repositories'
import { readStart } from './read'
import { headBytes, headSigns, pathSigns } from './role-signs'

/** A file that has several roles is shown with the first. */
const inOrder: readonly Role[] = [
  'lockfile',
  'minified',
  'vendored',
  'translation',
  'snapshot',
  'changelog',
  'generated'
]

const attributeNames: Readonly<Partial<Record<Role, readonly string[]>>> = {
  generated: ['linguist-generated', 'gitlab-generated'],
  vendored: ['linguist-vendored']
}

function textOf(head: Buffer): string {
  if (head[0] === 0xff && head[1] === 0xfe) return head.toString('utf16le', 2)
  return head.includes(0) ? '' : head.toString().replace(/^\uFEFF/, '')
}

export class Roles {
  /** The files whose first lines were read from the disk. */
  readonly opened = new Set<string>()
  private readonly attributes: Attributes

  constructor(
    private readonly root: string,
    repositories = new Repositories(new Folders(root))
  ) {
    this.attributes = new Attributes(repositories)
  }

  /** `bytes` spare reading the file's start. */
  of(path: string, bytes?: Buffer): Role | undefined {
    return inOrder.find(this.testFor(path, bytes))
  }

  allOf(path: string): Role[] {
    return inOrder.filter(this.testFor(path))
  }

  /** The first of these roles that the file has. */
  among(roles: readonly Role[], path: string): Role | undefined {
    return roles.find(this.testFor(path))
  }

  private testFor(path: string, bytes?: Buffer): (role: Role) => boolean {
    let head: string | undefined
    const readHead = (): string => {
      if (!bytes) this.opened.add(path)
      return textOf(bytes?.subarray(0, headBytes) ?? readStart(this.root, path, headBytes))
    }
    return (role) => {
      const said = attributeNames[role]?.map((name) => this.attributes.isSet(path, name)).find((on) => on !== undefined)
      if (said !== undefined) return said
      return pathSigns[role].test(`/${path}`) || headSigns[role]?.(path, (head ??= readHead())) === true
    }
  }
}
