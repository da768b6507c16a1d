/** How far the syntax check has come, and what it could not look at. It finds breaks, and so never says that all is well. */
import type { Outline, SyntaxProgress } from '@shared/model/review'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { PathText } from '../diff/visible'
import { Badge, Button, showError, Spinner, Switch, VirtualList } from '../ui'
import { showTag } from './actions'
import { breaksIn } from './break-bar'
import { useRows } from './use-rows'

const uncheckedIn = ({ noGrammar, tooLarge, failed }: SyntaxProgress): number => noGrammar + tooLarge + failed

/** One or two sentences for a check that is switched on. */
export function syntaxSummary(outline: Outline, syntax: SyntaxProgress): string {
  const { pending, checked, noGrammar, tooLarge, failed } = syntax
  if (pending > 0) return `Checking the syntax: ${count(pending, 'file')} to go.`
  const unchecked = [
    noGrammar > 0 && `${count(noGrammar, 'file is', 'files are')} in a language that Perlpie does not know`,
    tooLarge > 0 && `${count(tooLarge, 'file is', 'files are')} too large`,
    failed > 0 && `${count(failed, 'file')} could not be read`
  ].filter(Boolean)
  return [
    checked > 0 && `${breaksIn(outline) ?? `No broken syntax found in ${count(checked, 'file')}`}.`,
    unchecked.length > 0 && `Not checked: ${unchecked.join(', ')}.`
  ]
    .filter(Boolean)
    .join(' ')
}

/** Beside the name of the tab. */
export function SyntaxStatus({ outline: { syntax, tags } }: { outline: Outline }) {
  if (!syntax) return <Badge>off</Badge>
  const breaks = tags.find(({ tag }) => tag === 'breaks')?.accepted
  if (breaks) return <Badge tone="warning">{count(breaks, 'break')}</Badge>
  if (syntax.pending > 0)
    return (
      <span className="if-slow">
        <Spinner />
      </span>
    )
  return uncheckedIn(syntax) > 0 && <Badge>{uncheckedIn(syntax).toLocaleString('en')} not checked</Badge>
}

export function SyntaxReport({ outline }: { outline: Outline }) {
  const { syntax } = outline
  const { rowAt, onRange } = useRows(api.uncheckedRows)
  return (
    <>
      <div className="drawer-note row">
        <p className="grow">
          {syntax && syntaxSummary(outline, syntax)} The check finds changes after which a file can no longer be parsed.
          It cannot tell whether the code still works.
        </p>
        {breaksIn(outline) && (
          <Button size="small" onPress={() => showTag('breaks')}>
            Show what breaks
          </Button>
        )}
        <Switch isSelected={syntax !== null} onChange={(on) => void api.setSyntaxCheck({ on }).catch(showError)}>
          Check syntax
        </Switch>
      </div>
      {syntax && uncheckedIn(syntax) > 0 && (
        <VirtualList
          role="group"
          aria-label="Files not checked"
          count={uncheckedIn(syntax)}
          estimate={28}
          onRange={onRange}
          renderRow={(index) => {
            const file = rowAt(index)
            return (
              file && (
                <div className="drawer-row">
                  <span className="drawer-place">
                    <PathText path={file.path} />
                  </span>
                  <span className="grow drawer-reason">{file.message}</span>
                </div>
              )
            )
          }}
        />
      )}
    </>
  )
}
