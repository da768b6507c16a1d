import { Archive } from 'lucide-react'
import { useState } from 'react'
import { backupProblem } from '@shared/model/batch'
import { useProject } from '../project/store'
import { Button, Popover, Switch, TextField } from '../ui'
import { setBackup } from '../project/store'

export function BackupOptions({ isDisabled }: { isDisabled: boolean }) {
  const trigger = (
    <Button variant="quiet" className="muted" icon={Archive} isDisabled={isDisabled}>
      Backups
    </Button>
  )
  return (
    <Popover label="Backups" placement="top end" trigger={trigger}>
      <BackupForm />
    </Popover>
  )
}

/** Only a usable extension is saved, so the Apply button always names the one that will be used. */
function BackupForm() {
  const backup = useProject((state) => state.settings.backup)
  const [typed, setTyped] = useState(backup ?? '.bak')
  const problem = typed === '' ? 'Type an extension, such as .bak.' : backupProblem(typed)

  function type(extension: string): void {
    setTyped(extension)
    if (!backupProblem(extension)) setBackup(extension)
  }

  return (
    <>
      <Switch isSelected={backup !== null} onChange={(on) => setBackup(on ? (problem ? '.bak' : typed) : null)}>
        Keep a backup beside each changed file
      </Switch>
      {backup !== null && (
        <TextField
          label="Extension"
          mono
          value={typed}
          onChange={type}
          error={problem}
          description={`index.php is kept as index.php${backup}`}
        />
      )}
      <p className="field-note">History can put everything back, with or without backups.</p>
    </>
  )
}
