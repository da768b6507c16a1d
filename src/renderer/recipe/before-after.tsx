import type { Example } from '@shared/recipe'

export const BeforeAfter = ({ before, after }: Example) => (
  <span className="recipe-before-after mono">
    <del>{before.replace(/\n$/, '')}</del>
    <ins>{after.replace(/\n$/, '')}</ins>
  </span>
)
