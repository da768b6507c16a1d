/** Most grammars take a reserved word for a name where no keyword could stand, so `let type = 1` parses as Rust. */
import { languages, type Language } from './languages'
import type { Parsed, TextEdit } from './parsed'

const everywhere = 'break const continue else for if return while'
const c = `${everywhere} auto case char default do double enum extern float goto int long register short signed sizeof static struct switch typedef union unsigned void volatile`
const classes = 'case catch class default do enum false new switch this throw true try'
const script = `${everywhere} ${classes} debugger delete export extends finally function import in instanceof null super typeof var void with`
const typed = `${everywhere} ${classes} abstract byte char double finally float goto int interface long null private protected public short static void volatile`

const reservedWords = new Map<Language, string>([
  [languages.c, c],
  [
    languages.cpp,
    `${c} ${classes} delete explicit friend namespace operator private protected public template typename using virtual`
  ],
  [languages.javascript, script],
  [languages.typescript, script],
  [languages.tsx, script],
  [
    languages.java,
    `${typed} assert boolean extends final implements import instanceof native package super synchronized throws transient`
  ],
  [
    languages.csharp,
    `${typed} as base bool checked decimal delegate event explicit extern fixed foreach implicit in internal is lock namespace object operator out override params readonly ref sealed string struct typeof using virtual`
  ],
  [
    languages.rust,
    `${everywhere} abstract as box do enum extern final fn impl in let loop macro match mod move mut override priv pub ref static struct trait type unsafe use virtual where yield`
  ],
  [
    languages.go,
    `${everywhere} case chan default defer fallthrough func go goto import interface map package range select struct switch type var`
  ],
  [
    languages.python,
    'and as assert break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield'
  ]
])

const reservedIn = new Map([...reservedWords].map(([language, words]) => [language, new Set(words.split(' '))]))

/** The reserved word that the edit makes of a name, if it does. `at` is where the edit starts in `changed`. */
export function reservedWordOf(
  language: Language,
  original: Parsed,
  changed: Parsed,
  edit: TextEdit,
  at: number
): string | undefined {
  const reserved = reservedIn.get(language)
  if (!reserved) return undefined
  const isNew = (word: string) => !original.text.slice(edit.from, edit.to).split(/\W+/).includes(word)
  return [...edit.insert.matchAll(/\w+/g)].find(
    ({ 0: word, index }) => reserved.has(word) && isNew(word) && changed.nameAt(at + index) === word
  )?.[0]
}
