import { messageOf } from '@shared/model/errors'
import { X } from 'lucide-react'
import { create } from 'zustand'
import { Button } from './button'
import { Notice, type Tone } from './feedback'

interface Toast {
  readonly message: string
  readonly tone: Tone
}

const useToasts = create<readonly Toast[]>(() => [])

const dismiss = (gone: Toast) => useToasts.setState((all) => all.filter((other) => other !== gone), true)

/** A passing message. A failure stays until it is dismissed. */
export function toast(message: string, tone: Tone = 'success'): void {
  const added = { message, tone }
  useToasts.setState((all) => [...all.filter((other) => other.message !== message).slice(-2), added], true)
  if (tone !== 'danger') setTimeout(() => dismiss(added), 5000)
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
            <Button
              variant="quiet"
              size="small"
              className="button-icon"
              icon={X}
              aria-label="Dismiss"
              onPress={() => dismiss(each)}
            />
          }
        >
          {each.message}
        </Notice>
      ))}
    </div>
  )
}
