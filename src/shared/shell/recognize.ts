const editor = String.raw`(?:\S*[\\/])?(?:perl(?:5[\d.]*)?(?:\.exe)?|g?sed)\s+(?:\\\s+)?`
const assignment = String.raw`\w+=(?:'[^']*'|"[^"]*"|[^\s'"])*`
const prefixes = String.raw`(?:[$%] )?(?:(?:sudo|env|export)\s+|${assignment}(?:\s+&&)?\s+)*`
const opening = String.raw`(?:(?:find|cat|grep|git|rg|for|while|ls|echo|set|shopt|cd|pushd|mv|mkdir|export|function|bash|sh)\s|\w+ ?\(\)|\w+=|\()`

const direct = new RegExp(String.raw`^${prefixes}${editor}(?:-[-\w]|['"]|s\W)`)
const opensScript = new RegExp(String.raw`^(?:[$%] |sudo )?${opening}`)
const laterStep = new RegExp(String.raw`(?:^|[\s|;{(/'"])(?:(?:perl|g?sed)\s+(?:\\\s+)?[-'"]|git mv \S+ \S)`)
const move = /^(?:[$%] )?(?:mkdir .*\s+)*(?:git mv \S+ \S|mv (?:-\w+ )?\S*[./]\S* \S)/

/** Whether text that was pasted into Find is meant as a command or a script, and not as something to find. */
export function looksLikeCommand(pasted: string): boolean {
  const text = pasted.slice(0, 20_000).replace(/^(?:\s*(?:#|```).*\n)*\s*/, '')
  if (/^[ \t]*-BEGIN VERIFY SCRIPT-/m.test(text)) return true
  return direct.test(text) || move.test(text) || (opensScript.test(text) && laterStep.test(text))
}
