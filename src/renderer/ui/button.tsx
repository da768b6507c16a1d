import clsx from 'clsx'
import type { LucideIcon } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'
import * as Aria from 'react-aria-components'
import './button.css'

interface ButtonProps extends Omit<Aria.ButtonProps, 'className' | 'children'> {
  variant?: 'default' | 'primary' | 'danger' | 'quiet' | 'link'
  size?: 'small' | 'medium' | 'large'
  icon?: LucideIcon
  className?: string
  children?: ReactNode
}

export function Button({
  variant = 'default',
  size = 'medium',
  icon: Icon,
  className,
  children,
  ...rest
}: ButtonProps) {
  return (
    <Aria.Button {...rest} className={clsx('button', `button-${variant}`, `button-${size}`, className)}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Aria.Button>
  )
}

/** A button that is only an icon. Its label is its accessible name and its tooltip. */
export function IconButton({ label, className, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Tooltip text={label}>
      <Button variant="quiet" {...rest} aria-label={label} className={clsx('button-icon', className)} />
    </Tooltip>
  )
}

interface ToggleProps extends Omit<Aria.ToggleButtonProps, 'className' | 'children'> {
  label: string
  /** Shown in place of the label, which then becomes the tooltip. */
  icon?: LucideIcon
}

/** A button that stays pressed. */
export function Toggle({ label, icon: Icon, ...rest }: ToggleProps) {
  const button = (
    <Aria.ToggleButton
      {...rest}
      aria-label={label}
      className={clsx('button button-quiet button-small toggle', Icon && 'button-icon')}
    >
      {Icon ? <Icon aria-hidden /> : label}
    </Aria.ToggleButton>
  )
  return Icon ? <Tooltip text={label}>{button}</Tooltip> : button
}

interface SegmentedProps<Value extends string> {
  label: string
  value: Value
  options: ReadonlyArray<{ value: Value; label: string; icon?: LucideIcon }>
  onChange: (value: Value) => void
}

/** One choice among a few, all on show. Its options have the role `radio`. */
export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>) {
  return (
    <Aria.ToggleButtonGroup
      aria-label={label}
      className="segmented"
      disallowEmptySelection
      selectedKeys={[value]}
      onSelectionChange={([chosen]) => onChange(chosen as Value)}
    >
      {options.map((option) => (
        <Toggle key={option.value} id={option.value} label={option.label} icon={option.icon} />
      ))}
    </Aria.ToggleButtonGroup>
  )
}

function Tooltip({ text, children }: { text: string; children: ReactElement }) {
  return (
    <Aria.TooltipTrigger delay={600} closeDelay={0}>
      {children}
      <Aria.Tooltip className="tooltip" offset={6}>
        {text}
      </Aria.Tooltip>
    </Aria.TooltipTrigger>
  )
}
