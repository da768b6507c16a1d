import type { Batch, BatchStatus } from '@shared/model/batch'

/** A batch that is simply applied needs no label. */
const statusLabels: Record<BatchStatus, { text: string; tone?: 'info' | 'warning' | 'danger' } | null> = {
  applied: null,
  running: { text: 'Being written', tone: 'info' },
  cancelled: { text: 'Cancelled', tone: 'warning' },
  interrupted: { text: 'Interrupted', tone: 'warning' },
  'undo-interrupted': { text: 'Interrupted', tone: 'warning' },
  'partly-undone': { text: 'Partly undone' },
  undone: { text: 'Undone' },
  unreadable: { text: 'Unreadable', tone: 'danger' }
}

/** An undo may have had to leave every file alone. */
export const isWhole = ({ files, hunks, renames, standing }: Batch): boolean =>
  standing.files === files && standing.hunks === hunks && standing.renames === renames

export const statusLabel = (batch: Batch) =>
  batch.status === 'partly-undone' && isWhole(batch) ? null : statusLabels[batch.status]

/** A title or a rule, for the window. The stored "Fill {{NAME}}" stays as it is, since scripts read it. */
export const plainTitle = (title: string): string =>
  title.replace(/(?<=^| · )Fill (?=[^\p{L}→]*NAME[^\p{L}→]*(?:$| · ))/gu, 'Fill in placeholders like ')

/** "Today at 14:05", "3 Mar 2026 at 09:30". */
export function when(time: string): string {
  const date = new Date(time)
  const midnight = (day: Date) => new Date(day).setHours(0, 0, 0, 0)
  const daysAgo = Math.round((midnight(new Date()) - midnight(date)) / 86_400_000)
  const day = ['Today', 'Yesterday'][daysAgo] ?? date.toLocaleDateString(undefined, { dateStyle: 'medium' })
  return `${day} at ${date.toLocaleTimeString(undefined, { timeStyle: 'short' })}`
}
