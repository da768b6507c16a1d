import { useFrame } from '../project/page'
import { useProject } from '../project/store'
import { useRecipe } from '../recipe/store'
import { useApply } from '../review/apply-store'
import { useReview } from '../review/store'
import { clearErrors } from '../ui'

/** An error is about one folder, one page, one recipe and one attempt. It goes once any of those is another. */
export function clearErrorsAsTheyPass(): () => void {
  const stops = [
    useProject.subscribe((now, before) => now.project !== before.project && clearErrors()),
    useFrame.subscribe((now, before) => now.page !== before.page && clearErrors()),
    useRecipe.subscribe((now, before) => now.recipe !== before.recipe && clearErrors()),
    useApply.subscribe((now, before) => now.phase === 'writing' && before.phase !== 'writing' && clearErrors()),
    useReview.subscribe(({ outline }, before) => {
      const isSame = outline && outline.previewId === before.outline?.previewId
      if (isSame && outline.decisions !== before.outline?.decisions) clearErrors()
    })
  ]
  return () => stops.forEach((stop) => stop())
}
