import type { Example } from '@shared/model/recipe'

const signs: Readonly<Record<string, string>> = { ' ': '·', '\t': '→', '\r': '␍', '\n': '␊\n' }
const bare = (text: string): string => text.replace(/\s/g, '')

/** Where only blanks change, they are drawn. */
export function BeforeAfter({ before, after }: Example) {
  const shown = (text: string) =>
    (bare(before) === bare(after) ? text.replace(/[ \t\r\n]/g, (blank) => signs[blank] ?? blank) : text).replace(
      /\n$/,
      ''
    )
  return (
    <span className="recipe-before-after mono">
      <del>{shown(before)}</del>
      <ins>{shown(after)}</ins>
    </span>
  )
}
