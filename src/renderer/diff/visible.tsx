import type { ReactNode } from 'react'

/** Characters that would not be seen, or that would reorder the text around them. */
const unseen = /([\p{Cc}\p{Cf}\p{Zl}\p{Zp}\u{10F000}-\u{10F8FF}](?<!\t)|(?![ ])\p{Zs})/u
const unseenOrBlank = /([\p{Cc}\p{Cf}\p{Z}\u{10F000}-\u{10F8FF}])/u

const names: Readonly<Record<string, string>> = { '\n': 'LF', '\r': 'CR', '\u00a0': 'NBSP', '\ufeff': 'BOM' }
const strayByte = 0x10f800

function nameOf(character: string): string {
  const code = character.codePointAt(0) ?? 0
  const hex = (value: number, digits: number) => value.toString(16).toUpperCase().padStart(digits, '0')
  return names[character] ?? (code >= strayByte ? `0x${hex(code - strayByte, 2)}` : `U+${hex(code, 4)}`)
}

/** Text in which every character can be seen; with `blanks`, spaces and tabs too. */
export function visible(text: string, blanks = false): ReactNode {
  const pieces = text.split(blanks ? unseenOrBlank : unseen)
  if (pieces.length === 1) return text
  return pieces.map((piece, nth) => {
    if (nth % 2 === 0) return piece
    const isBlank = piece === ' ' || piece === '\t'
    return (
      <span key={nth} className={piece === ' ' ? 'seen-space' : isBlank ? 'seen-tab' : 'seen-name'}>
        {isBlank ? piece : nameOf(piece)}
      </span>
    )
  })
}

/** A path with its folder played down. A narrow one loses the folder first. */
export function PathText({ path }: { path: string }) {
  const nameAt = path.lastIndexOf('/') + 1
  return (
    <span className="path" title={path}>
      {nameAt > 0 && (
        <span className="truncate path-folder">
          <bdi dir="ltr">{visible(path.slice(0, nameAt))}</bdi>
        </span>
      )}
      <span className="truncate path-name">{visible(path.slice(nameAt))}</span>
    </span>
  )
}
