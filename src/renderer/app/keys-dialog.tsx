import { menuActions } from '@shared/api/menu-actions'
import { reviewKeys } from '../review/keys'
import { Dialog } from '../ui'
import { useFrame } from '../project/page'

const mod = navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl'
const sentenceCase = (label: string) => label.charAt(0) + label.slice(1).toLowerCase().replace('…', '')

const groups = {
  'While reviewing': [
    { label: 'Go from a text box to the changes', keys: ['Esc'] },
    ...reviewKeys.map(({ label, key }) => ({ label, keys: [key.toUpperCase()] })),
    { label: 'Tick or untick', keys: ['Space'] }
  ],
  Anywhere: Object.values(menuActions).flatMap(({ label, keys }) =>
    keys ? { label: sentenceCase(label), keys: keys.replace('Mod', mod).split('+') } : []
  )
}

export function KeysDialog() {
  const isOpen = useFrame((state) => state.showKeys)
  return (
    <Dialog
      title="Keyboard shortcuts"
      size="large"
      isOpen={isOpen}
      onClose={() => useFrame.setState({ showKeys: false })}
    >
      <div className="keys" tabIndex={0} role="group" aria-label="All keys">
        {Object.entries(groups).map(([title, entries]) => (
          <div key={title}>
            <h3 className="section-title">{title}</h3>
            <dl>
              {entries.map(({ label, keys }) => (
                <div key={label} className="row">
                  <dt className="grow">{label}</dt>
                  <dd>
                    {keys.map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
    </Dialog>
  )
}
