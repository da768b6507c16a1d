import { useEffect, useState } from 'react'
import { allFilters } from '@shared/model/filters'
import { count } from '@shared/model/words'
import { api } from '../connection/api'
import { previewAgain } from './preview'
import { useReview } from './store'
import { Button, Notice } from '../ui'
import { useRecipe } from '../recipe/store'

const shortestPauseMs = 2000
/** In a large project, checking takes at most a tenth of the time. */
const pausesPerCheck = 10

/** Asks when the user comes back to the window, and now and then while they watch. */
function useChosenDifferently(previewId: string | undefined): readonly string[] {
  const [answer, setAnswer] = useState<{ previewId?: string; paths: readonly string[] }>({ paths: [] })
  useEffect(() => {
    if (previewId === undefined) return
    let [isAsking, isOver] = [false, false]
    const ask = async (): Promise<void> => {
      if (isAsking) return
      isAsking = true
      clearTimeout(timer)
      const started = performance.now()
      // A failure would repeat itself every few seconds, and the next preview reports it.
      const paths = document.hidden ? null : await api.chosenDifferently({ previewId }).catch(() => null)
      isAsking = false
      if (isOver) return
      if (paths) setAnswer({ previewId, paths })
      timer = window.setTimeout(askNow, Math.max(shortestPauseMs, (performance.now() - started) * pausesPerCheck))
    }
    const askNow = () => void ask()
    let timer = window.setTimeout(askNow, shortestPauseMs)
    window.addEventListener('focus', askNow)
    return () => {
      isOver = true
      clearTimeout(timer)
      window.removeEventListener('focus', askNow)
    }
  }, [previewId])
  return answer.previewId === previewId ? answer.paths : []
}

/** Says when git's index, or the text of a file, has changed which files the recipe chooses. */
export function ChoiceNotice() {
  const canGoStale = useRecipe(({ recipe }) =>
    allFilters(recipe).some(({ tracked, contentTests = [] }) => tracked === true || contentTests.length > 0)
  )
  const previewId = useReview(({ summary }) => (summary?.status === 'done' ? summary.previewId : undefined))
  const [first, ...others] = useChosenDifferently(canGoStale ? previewId : undefined)
  if (first === undefined) return null
  const again = (
    <Button size="small" onPress={previewAgain}>
      Preview again
    </Button>
  )
  return (
    <Notice tone="warning" actions={again}>
      The choice of files has changed since this preview, for {first}
      {others.length > 0 && ` and ${count(others.length, 'other file')}`}.
    </Notice>
  )
}
