import clsx from 'clsx'
import { ChevronDown } from 'lucide-react'
import { Fragment, type RefObject } from 'react'
import * as Aria from 'react-aria-components'
import { Button, MenuItem, MenuSeparator } from '../../ui'

export interface Choice {
  readonly label: string
  readonly description?: string
  readonly onAction: () => void
}

interface InsertMenuProps extends Pick<Aria.MenuTriggerProps, 'isOpen' | 'onOpenChange'> {
  label: string
  /** The button shows its whole label and stands out, because the selection calls for it. */
  isOffered?: boolean
  /** Says above the choices what they are for. */
  heading?: string
  /** A line stands between two groups. */
  groups: ReadonlyArray<readonly Choice[]>
  /** What the menu opens under, if not its button. */
  anchor?: RefObject<Element | null>
}

/** The menu at the end of a box's label. */
export function InsertMenu({ label, isOffered, heading, groups, anchor, ...state }: InsertMenuProps) {
  return (
    <Aria.MenuTrigger {...state}>
      <Button
        size="small"
        variant="quiet"
        className={clsx('recipe-insert', isOffered && 'recipe-insert-offered')}
        aria-label={label}
      >
        {isOffered ? label : 'Insert'}
        <ChevronDown aria-hidden />
      </Button>
      <Aria.Popover
        className="popover"
        offset={4}
        {...(anchor ? { triggerRef: anchor, placement: 'bottom start' } : { placement: 'bottom end' })}
      >
        {heading && <p className="recipe-menu-heading truncate">{heading}</p>}
        <Aria.Menu className="menu" autoFocus="first">
          {groups
            .filter((choices) => choices.length > 0)
            .map((choices, index) => (
              <Fragment key={index}>
                {index > 0 && <MenuSeparator />}
                {choices.map(({ label: text, ...choice }) => (
                  <MenuItem key={text} {...choice}>
                    {text}
                  </MenuItem>
                ))}
              </Fragment>
            ))}
        </Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  )
}
