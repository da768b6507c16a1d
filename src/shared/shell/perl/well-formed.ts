import { scanPerl, type Token } from '../../perl/scan'

const flagsOf: Readonly<Record<string, RegExp>> = {
  s: /^[msixpodualngcer]*$/,
  m: /^[msixpodualngc]*$/,
  qr: /^[msixpodualn]*$/,
  tr: /^[cdsr]*$/
}

const mayFollow = (token: Token | undefined): boolean =>
  token === undefined ||
  /^(?:[;,)\]}?:.<>]|\.{2,3}|&&|\|\||[=!<>][=~]|if|unless|for|foreach|while|until|and|or|xor|eq|ne)$/.test(token.text)

/** False if a pattern or a replacement ends too early or never, as it does when a stray delimiter is spliced into it. */
export function isWellFormed(program: string): boolean {
  return scanPerl(program).every((token, index, tokens) => {
    const next = tokens[index + 1]
    if (token.kind !== 'quote') return !/^(?:s|tr|y)$/.test(token.text) || /^(?:=>|\}|\$\w+)$/.test(next?.text ?? '')
    const flags = flagsOf[token.operator]
    // A # right after the flags is the rest of a replacement, and no comment.
    return (
      !flags ||
      (flags.test(token.flags) &&
        mayFollow(next) &&
        !(token.body.open === '#' && /^[^\s;]*#/.test(program.slice(token.to))))
    )
  })
}
