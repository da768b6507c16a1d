/** Questions about what a pattern can match, answered from its syntax alone. */
import type { PatternNode } from './pattern'

export function canBeEmpty(node: PatternNode): boolean {
  if (node.kind === 'sequence') return node.items.every(canBeEmpty)
  if (node.kind === 'alternatives') return node.options.some(canBeEmpty)
  if (node.kind === 'repeat') return node.min === 0 || canBeEmpty(node.body)
  if (node.kind === 'group') return isLookaround(node) || canBeEmpty(node.body)
  return node.kind === 'anchor' || node.kind === 'backreference' || node.kind === 'flags'
}

export const isLookaround = (node: PatternNode): boolean => node.kind === 'group' && /ahead|behind/.test(node.type)

/** `anchors` lists them as the tree names them, such as `^A`. */
export const isAnchor = (node: PatternNode | undefined, anchors: string): boolean =>
  node?.kind === 'anchor' && anchors.includes(node.anchor)

/** The parts that must match one after the other, with plain and capturing groups opened up. */
export function partsOf(node: PatternNode): PatternNode[] {
  if (node.kind === 'sequence') return node.items.flatMap(partsOf)
  return node.kind === 'group' && !isLookaround(node) ? partsOf(node.body) : [node]
}

/** `.*` or `.+`, greedy. */
export const isGreedyDot = (node: PatternNode | undefined): boolean =>
  node?.kind === 'repeat' && node.body.kind === 'any' && node.max === Infinity && node.manner === 'greedy'
