const cr =
  /\\(?:r|x0?[dD](?![\da-fA-F])|x0[dD]|x\{0*[dD]\}|015|15(?!\d)|o\{0*15\}|c[Mm]|N\{U\+0*[dD]\})|\bchr\W*(?:13|0x0?[dD])\b|\r(?!\n)/g

/** Ways to avoid a CR or to put up with one, with CR written as `\r`. They do the same where there is none to see. */
const tolerant =
  /\[\^(?:\\.|[^\]\\])*\]|\[(?=[^\]]*\\n)(?:\\.|[^\]\\])*\]|\\r\\n\|\\n|\\n\|\\r\\n|(?:\\r|\((?:\?:)?\\r\))[?*]/g

/** `s/\r?$//` has no purpose but the CR. */
const stripsOptional = /(?:^|\bs\W)\\r[?*]\$(?!\w)/

/** Whether this Perl matches or writes a CR on purpose. */
export function mentionsCr(source: string): boolean {
  const plain = source.replaceAll('\\\\', '').replace(cr, '\\r')
  return stripsOptional.test(plain) || plain.replace(tolerant, '').includes('\\r')
}
