import './base.css'

export { Button, IconButton, Segmented, Toggle } from './button'
export { Badge, EmptyState, Notice, Progress, Spinner } from './feedback'
export { Checkbox, Select, Switch, TextField } from './field'
export { Dialog, Menu, MenuItem, MenuSeparator, Popover } from './overlay'
export { clearErrors, showError, toast, Toasts } from './toast'
export { VirtualList } from './virtual-list'
