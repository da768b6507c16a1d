import clsx from 'clsx'
import { ChevronDown, CircleAlert, type LucideIcon } from 'lucide-react'
import { useId, type ComponentProps, type ReactNode, type Ref } from 'react'
import * as Aria from 'react-aria-components'
import './field.css'

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'checked' | 'onChange' | 'type'> {
  isSelected: boolean
  isIndeterminate?: boolean
  isDisabled?: boolean
  onChange: (selected: boolean) => void
}

/** The browser's own checkbox, restyled: a list may show hundreds. Give it children or an `aria-label`. */
export function Checkbox(props: CheckboxProps) {
  const { isSelected, isIndeterminate = false, isDisabled, onChange, children, className, ...rest } = props
  return (
    <label className={clsx('choice', className)}>
      <input
        className="checkbox"
        {...rest}
        type="checkbox"
        checked={isSelected && !isIndeterminate}
        disabled={isDisabled}
        ref={(input) => void (input && (input.indeterminate = isIndeterminate))}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  )
}

/** On or off, with effect at once. */
export function Switch({ children, className, isSelected, isDisabled, onChange, ...rest }: CheckboxProps) {
  return (
    <label className={clsx('choice', className)}>
      <input
        {...rest}
        className="switch"
        type="checkbox"
        role="switch"
        checked={isSelected}
        disabled={isDisabled}
        onChange={(event) => onChange(event.target.checked)}
      />
      {children}
    </label>
  )
}

interface TextFieldProps extends Omit<Aria.TextFieldProps, 'className' | 'children'> {
  label: string
  hideLabel?: boolean
  placeholder?: string
  description?: ReactNode
  error?: string
  mono?: boolean
  /** Makes it a box of that many lines. */
  rows?: number
  icon?: LucideIcon
  /** Small controls inside the box, after the text. */
  trailing?: ReactNode
  inputRef?: Ref<HTMLInputElement & HTMLTextAreaElement>
  className?: string
}

export function TextField(props: TextFieldProps) {
  const { label, hideLabel, placeholder, description, error, mono, rows, trailing, inputRef, ...others } = props
  const { icon: Icon, className, ...rest } = others
  const input = { ref: inputRef, placeholder, className: clsx('field-input', mono && 'mono') }
  return (
    <Aria.TextField
      spellCheck="false"
      autoComplete="off"
      validationBehavior="aria"
      isInvalid={Boolean(error)}
      {...rest}
      className={clsx('field', className)}
    >
      <Aria.Label className={hideLabel ? 'visually-hidden' : 'field-label'}>{label}</Aria.Label>
      <div className="field-box">
        {Icon && <Icon aria-hidden />}
        {rows ? <Aria.TextArea {...input} rows={rows} /> : <Aria.Input {...input} />}
        {trailing}
      </div>
      {description && (
        <Aria.Text slot="description" className="field-note">
          {description}
        </Aria.Text>
      )}
      <Aria.FieldError className="field-note field-error">
        <CircleAlert aria-hidden />
        {error}
      </Aria.FieldError>
    </Aria.TextField>
  )
}

interface SelectProps<Value extends string> {
  label: string
  hideLabel?: boolean
  value: Value
  options: ReadonlyArray<{ value: Value; label: string }>
  onChange: (value: Value) => void
  isDisabled?: boolean
  className?: string
}

/** The system's own drop-down list. */
export function Select<Value extends string>(props: SelectProps<Value>) {
  const { label, hideLabel, value, options, onChange, isDisabled, className } = props
  const id = useId()
  return (
    <div className={clsx('field', className)}>
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : 'field-label'}>
        {label}
      </label>
      <div className="field-box select">
        <select id={id} value={value} disabled={isDisabled} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
        <ChevronDown aria-hidden />
      </div>
    </div>
  )
}
