import { useCallback } from 'react'
import type { FindRule } from '@shared/rules/find'
import { isPlainName, renameFor } from '@shared/rules/rename/new-rename'
import { api } from '../connection/api'
import { useAnswer } from '../connection/use-answer'
import { useFindings } from '../recipe/findings'
import { changeRecipe } from '../recipe/store'
import { Button } from '../ui'
import './rename-form.css'

/** Looking takes a preview of its own, so it waits for the user to stop typing. */
const pauseMs = 500
const list = new Intl.ListFormat('en')

/** Under a plain Find of a name that the project also spells in other ways. */
export function RenameOffer({ rule }: { rule: FindRule }) {
  const previewId = useFindings(({ finishedId }) => finishedId)
  const { id, find } = rule
  const isName = isPlainName(rule)
  const ask = useCallback(async () => {
    const spellings = previewId && isName ? await api.otherSpellings({ previewId, ruleId: id }) : null
    return { find, spellings }
  }, [previewId, isName, id, find])
  const { value } = useAnswer(ask, pauseMs)
  if (!isName || value?.find !== find || !value.spellings?.length) return null
  const rename = () =>
    changeRecipe(({ rules }) => ({ rules: rules.map((each) => (each.id === id ? renameFor(rule) : each)) }))
  return (
    <p className="field-note rename-offer">
      Your files also have {list.format(value.spellings.slice(0, 3))}.{' '}
      <Button variant="link" onPress={rename}>
        Rename every spelling
      </Button>
    </p>
  )
}
