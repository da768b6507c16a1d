import clsx from 'clsx'
import { X, type LucideIcon } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import * as Aria from 'react-aria-components'
import { Button } from './button'
import './overlay.css'

interface DialogProps {
  title: string
  /** Leave it out to have the dialog open for as long as it is rendered. */
  isOpen?: boolean
  onClose: () => void
  size?: 'small' | 'medium' | 'large'
  /** The buttons at the bottom, the main one last. */
  actions?: ReactNode
  children: ReactNode
}

export function Dialog({ title, isOpen = true, onClose, size = 'medium', actions, children }: DialogProps) {
  return (
    <Aria.ModalOverlay className="backdrop" isDismissable isOpen={isOpen} onOpenChange={onClose}>
      <Aria.Modal className={clsx('modal', `modal-${size}`)}>
        <Aria.Dialog className="dialog">
          <div className="dialog-head">
            <Aria.Heading slot="title">{title}</Aria.Heading>
            <Button variant="quiet" className="button-icon" icon={X} aria-label="Close" onPress={onClose} />
          </div>
          <div className="dialog-body">{children}</div>
          {actions && <div className="dialog-actions">{actions}</div>}
        </Aria.Dialog>
      </Aria.Modal>
    </Aria.ModalOverlay>
  )
}

interface AnchoredProps {
  /** The Button or IconButton that opens it. */
  trigger: ReactElement
  placement?: Aria.PopoverProps['placement']
  children: ReactNode
}

/** A small panel of controls beside a button. */
export function Popover({ label, trigger, placement = 'bottom start', children }: AnchoredProps & { label: string }) {
  return (
    <Aria.DialogTrigger>
      {trigger}
      <Aria.Popover className="popover" placement={placement} offset={6}>
        <Aria.Dialog aria-label={label} className="popover-panel">
          {children}
        </Aria.Dialog>
      </Aria.Popover>
    </Aria.DialogTrigger>
  )
}

export function Menu({ trigger, placement = 'bottom start', children }: AnchoredProps) {
  return (
    <Aria.MenuTrigger>
      {trigger}
      <Aria.Popover className="popover" placement={placement} offset={4}>
        <Aria.Menu className="menu">{children}</Aria.Menu>
      </Aria.Popover>
    </Aria.MenuTrigger>
  )
}

interface MenuItemProps {
  onAction: () => void
  icon?: LucideIcon
  description?: string
  isDisabled?: boolean
  children: string
}

export function MenuItem({ icon: Icon, description, children, ...rest }: MenuItemProps) {
  return (
    <Aria.MenuItem {...rest} className="menu-item" textValue={children}>
      {Icon && <Icon aria-hidden />}
      <span className="menu-text">
        <Aria.Text slot="label">{children}</Aria.Text>
        {description && <Aria.Text slot="description">{description}</Aria.Text>}
      </span>
    </Aria.MenuItem>
  )
}

export const MenuSeparator = () => <Aria.Separator className="menu-separator" />
