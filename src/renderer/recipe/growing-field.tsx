import { useLayoutEffect, useRef, type ComponentProps, type RefObject } from 'react'
import { TextField } from '../ui'

type Box = HTMLInputElement & HTMLTextAreaElement

interface GrowingFieldProps extends Omit<ComponentProps<typeof TextField>, 'inputRef' | 'onKeyDown'> {
  value: string
  inputRef?: RefObject<Box | null>
  /** For a box of one line, where Enter adds no line break. */
  onEnter?: () => void
}

function fit(box: Box): void {
  box.style.height = '0'
  box.style.height = `${box.scrollHeight}px`
}

/**
 * A text box that grows with its text. One that starts as a single line takes a line break only from Shift+Enter or
 * a paste, because a stray Enter would add one that nobody sees.
 */
export function GrowingField({ rows = 1, inputRef, onEnter, className = '', ...rest }: GrowingFieldProps) {
  const ownRef = useRef<Box>(null)
  const ref = inputRef ?? ownRef

  useLayoutEffect(() => void (ref.current && fit(ref.current)), [ref, rest.value])
  useLayoutEffect(() => {
    const box = ref.current
    if (!box) return
    // A frame later, since an observer may not resize what it is observing.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => fit(box)))
    observer.observe(box)
    return () => observer.disconnect()
  }, [ref])

  return (
    <TextField
      mono
      {...rest}
      rows={rows}
      inputRef={ref}
      className={`recipe-growing ${rows > 1 ? 'recipe-growing-tall' : ''} ${className}`}
      onKeyDown={(event) => {
        const plainEnter = event.key === 'Enter' && !event.shiftKey && !event.ctrlKey && !event.metaKey
        if (rows === 1 && plainEnter && !event.nativeEvent.isComposing) {
          event.preventDefault()
          onEnter?.()
        }
        event.continuePropagation()
      }}
    />
  )
}
