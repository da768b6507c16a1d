import { create } from 'zustand'
import { onMenuAction } from '../connection/api'
import { useProject } from './store'

interface FrameState {
  readonly page: 'refactor' | 'history'
  readonly showKeys: boolean
}

export const useFrame = create<FrameState>(() => ({ page: 'refactor', showKeys: false }))

/** The review is what the user is looking at: no other page, and nothing over it. */
export const isReviewing = (): boolean =>
  useFrame.getState().page === 'refactor' && !document.querySelector('[role=dialog], [role=menu]')

onMenuAction('history', () => useFrame.setState(({ page }) => ({ page: page === 'history' ? 'refactor' : 'history' })))
onMenuAction('shortcuts', () => useFrame.setState({ showKeys: true }))
useProject.subscribe((now, before) => now.project !== before.project && useFrame.setState({ page: 'refactor' }))
