/** Text that was copied from a chat or a README often comes inside a Markdown code fence. */
import { UserError } from '../model/errors'

const fenceLine = /^[ \t]*(?:`{3,}|~{3,})[ \t]*[\w.+-]*[ \t]*$/m
const wholeFence = /^(\s*)(`{3,}|~{3,})[ \t]*[\w.+-]*[ \t]*(\r\n?|\n)([^]*?[\r\n])[ \t]*\2[`~]*\s*$/

/** Parses what is inside the fence, if the whole text is one. Its lines keep their numbers. */
export function parseUnfenced<Value>(text: string, parse: (text: string) => Value): Value {
  const [, before = '', , lineEnd = '', inside] = wholeFence.exec(text) ?? []
  const bare = inside === undefined ? text : before.replace(/[^\r\n]/g, '') + lineEnd + inside
  try {
    return parse(bare)
  } catch (error) {
    // Words around a fence might be data too, so they are not dropped unasked.
    const at = bare.search(fenceLine)
    if (!(error instanceof UserError) || at < 0) throw error
    const line = bare.slice(0, at).split(/\r\n?|\n/).length
    throw new UserError(`Line ${line} is a Markdown code fence (\`\`\`). Keep only the text inside the fence.`)
  }
}
