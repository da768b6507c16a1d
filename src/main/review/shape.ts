/** What a change looks like once the text that it only carries across is left out. */
import type { Shape, Template } from '@shared/model/review-rows'
import { sharedEnds } from './marks'

const token = /[\p{L}\p{M}\p{N}_]+|[^]/gu
const wordy = /[\p{L}\p{N}]/u
const digits = /^\d+$/
const mostTokens = 300
const longestText = 200

/** A piece of text that stays as it is written, or the number of a carried part. */
type Piece = string | number

/** The longest run of pieces that both sides hold and that has a word in it. */
function longestShared(before: readonly Piece[], after: readonly Piece[]) {
  let best = { inBefore: 0, inAfter: 0, size: 0, characters: 0 }
  for (let inBefore = 0; inBefore < before.length; inBefore++) {
    for (let inAfter = 0; inAfter < after.length; inAfter++) {
      if (inBefore > 0 && typeof before[inBefore - 1] === 'string' && before[inBefore - 1] === after[inAfter - 1])
        continue
      let [size, text] = [0, '']
      for (let piece; typeof (piece = before[inBefore + size]) === 'string' && piece === after[inAfter + size]; size++)
        text += piece
      if (text.length > best.characters && wordy.test(text)) best = { inBefore, inAfter, size, characters: text.length }
    }
  }
  return best.size > 0 ? best : null
}

/** A number that keeps some of its digits, as 40380 does in 41580, is those digits and the rest. */
function splitNumbers(before: Piece[], after: Piece[], next: () => number): void {
  const isNumber = (piece: Piece) => typeof piece === 'string' && digits.test(piece)
  const [inBefore, inAfter] = [before.findIndex(isNumber), after.findIndex(isNumber)]
  const [old, fresh] = [before[inBefore], after[inAfter]]
  if (typeof old !== 'string' || typeof fresh !== 'string' || old.length !== fresh.length) return
  const [start, end] = sharedEnds(old, fresh)
  const [head, tail] = [start > 0 ? next() : '', end > 0 ? next() : '']
  before.splice(inBefore, 1, head, old.slice(start, old.length - end), tail)
  after.splice(inAfter, 1, head, fresh.slice(start, fresh.length - end), tail)
}

function templateOf(pieces: readonly Piece[], order: readonly Piece[]): Template {
  const template: Piece[] = []
  for (const piece of pieces) {
    const last = template.at(-1)
    if (typeof piece === 'number') template.push(order.indexOf(piece) + 1)
    else if (typeof last === 'string') template[template.length - 1] = last + piece
    else if (piece !== '') template.push(piece)
  }
  return template
}

const long: Shape = { title: 'Long changes' }

/** Two hunks are of one kind if their shapes are equal. */
export function shapeOf(oldText: string, newText: string): Shape {
  if (oldText.length + newText.length > 20 * longestText) return long
  if (oldText !== newText && oldText.toUpperCase() === newText) return { title: 'To upper case' }
  if (oldText !== newText && oldText.toLowerCase() === newText) return { title: 'To lower case' }
  const before: Piece[] = oldText.match(token) ?? []
  const after: Piece[] = newText.match(token) ?? []
  let parts = 0
  for (let run; (run = before.length * after.length <= mostTokens ** 2 && longestShared(before, after));) {
    before.splice(run.inBefore, run.size, ++parts)
    after.splice(run.inAfter, run.size, parts)
  }
  splitNumbers(before, after, () => ++parts)
  const order = before.filter((piece) => typeof piece === 'number')
  const shape = { before: templateOf(before, order), after: templateOf(after, order) }
  return Math.max(shape.before.join('').length, shape.after.join('').length) > longestText ? long : shape
}
