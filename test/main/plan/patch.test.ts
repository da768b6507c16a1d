import { expect, test } from 'vitest'
import { makeProject } from '../../support/project'

test.skipIf(process.platform === 'win32')(
  'git makes of the patch what Apply makes, with renames and odd names',
  async () => {
    const files = {
      'cat/a cat.txt': 'cat\r\nno end',
      'cat/deep/kept.txt': 'kept\n',
      'cat/logo cat.png': '\0\0cat',
      'é "x"\t\\/plain.txt': 'a cat',
      'two\nlines.txt': 'cat\n'
    }
    const [patched, applied] = [makeProject(files), makeProject(files)]
    const rule = ['-e', 's/cat/dog/g', '--scope', 'both']
    patched.write({ '../change.patch': (await patched.run('preview', ...rule)).stdout })
    expect(await patched.start('git', ['apply', '--whitespace=nowarn', '../change.patch']).done).toMatchObject({
      status: 0
    })
    expect((await applied.run('apply', ...rule, '--no-backup')).status).toBe(0)
    expect(patched.tree()).toEqual(applied.tree())
    expect(applied.tree()).toMatchObject({
      'dog/a dog.txt': 'dog\r\nno end',
      'dog/logo dog.png': '\0\0cat',
      'two\nlines.txt': 'dog\n'
    })
  }
)
