import { messageOf } from '@shared/model/errors'
import { X } from 'lucide-react'
import { create } from 'zustand'
import { Button } from './button'
import { Notice, type Tone } from './feedback'

interface Toast {
  readonly message: string
  readonly tone: Tone
  /** Nothing that the user does next puts it right. */
  readonly isLasting?: boolean
  readonly action?: { readonly label: string; readonly onPress: () => void }
}

const useToasts = create<readonly Toast[]>(() => [])

const dismiss = (gone: Toast) => useToasts.setState((all) => all.filter((other) => other !== gone), true)

/** Takes down the failures on show. Call it when the user has gone on, or tries again: they were about the step before. */
export function clearErrors(): void {
  const all = useToasts.getState()
  const others = all.filter(({ tone, isLasting }) => tone !== 'danger' || isLasting)
  if (others.length < all.length) useToasts.setState(others, true)
}

/** A passing message. A failure stays until the user dismisses it or goes on. */
export function toast(message: string, tone: Tone = 'success', more: Pick<Toast, 'isLasting' | 'action'> = {}): void {
  const added = { message, tone, ...more }
  if (tone === 'success') clearErrors()
  useToasts.setState((all) => [...all.filter((other) => other.message !== message).slice(-2), added], true)
  if (tone !== 'danger') setTimeout(() => dismiss(added), more.action ? 12_000 : 5000)
}

/** For `promise.catch(showError)`. */
export const showError = (error: unknown): void => toast(messageOf(error), 'danger')

export function Toasts() {
  return (
    // The attribute keeps toasts readable and clickable while a dialog is open.
    <div className="toasts" data-react-aria-top-layer>
      {useToasts().map((each) => (
        <Notice
          key={each.message}
          tone={each.tone}
          actions={
            <>
              {each.action && (
                <Button
                  size="small"
                  onPress={() => {
                    dismiss(each)
                    each.action?.onPress()
                  }}
                >
                  {each.action.label}
                </Button>
              )}
              <Button
                variant="quiet"
                size="small"
                className="button-icon"
                icon={X}
                aria-label="Dismiss"
                onPress={() => dismiss(each)}
              />
            </>
          }
        >
          {each.message}
        </Notice>
      ))}
    </div>
  )
}
