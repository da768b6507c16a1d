import { encodingLabel, encodings } from '@shared/model/encodings'
import { Button, Menu, MenuItem, MenuSeparator } from '../ui'
import { chooseEncoding } from './preview'

/** Shows `label`, and lets the user say how one file is to be read. */
export function EncodingMenu({ path, label }: { path: string; label: string }) {
  const trigger = (
    <Button size="small" className="encoding" aria-label={`Encoding: ${label}`}>
      {label}
    </Button>
  )
  return (
    <Menu trigger={trigger} placement="bottom end">
      <MenuItem onAction={() => chooseEncoding([path], null)}>Detect the encoding</MenuItem>
      <MenuSeparator />
      {encodings.map(({ name, script }) => (
        <MenuItem key={name} onAction={() => chooseEncoding([path], name)}>
          {`${script} (${encodingLabel(name)})`}
        </MenuItem>
      ))}
    </Menu>
  )
}
