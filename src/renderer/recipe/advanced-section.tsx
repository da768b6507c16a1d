import { useState } from 'react'
import { encodingLabel, encodings } from '@shared/model/encodings'
import { limits } from '@shared/model/limits'
import { Select, Switch, TextField } from '../ui'
import { Disclosure } from './disclosure'
import { changeRecipe, useRecipe } from './store'

export function AdvancedSection() {
  const { encoding, bytes, carry, printOnly } = useRecipe(({ recipe }) => recipe)
  const timeoutSeconds = useRecipe((state) => state.timeoutSeconds)
  const summary = [
    encoding && encodingLabel(encoding),
    bytes && 'bytes',
    carry && 'carry',
    printOnly && 'start rejected',
    timeoutSeconds && `${timeoutSeconds} s`
  ]
  // A recipe file may name an encoding that the list lacks.
  const unlisted =
    encoding && !encodings.some(({ name }) => name === encoding) ? [{ value: encoding, label: encoding }] : []
  return (
    <Disclosure title="Advanced" summary={summary.filter(Boolean).join(' · ')}>
      <Select
        label="Encoding of the files"
        value={encoding ?? ''}
        isDisabled={bytes}
        options={[
          { value: '', label: 'Detect in each file' },
          ...unlisted,
          ...encodings.map(({ name, label, script }) => ({ value: name, label: `${label} (${script})` }))
        ]}
        onChange={(name) => changeRecipe(() => ({ encoding: name || undefined }))}
      />
      <Switch isSelected={bytes} onChange={(on) => changeRecipe(() => ({ bytes: on, encoding: undefined }))}>
        Rules see bytes, not characters
      </Switch>
      <Switch isSelected={carry} onChange={(on) => changeRecipe(() => ({ carry: on }))}>
        Carry state from file to file
      </Switch>
      <Switch isSelected={printOnly} onChange={(on) => changeRecipe(() => ({ printOnly: on }))}>
        Start with every change rejected
      </Switch>
      <TimeLimit seconds={timeoutSeconds} />
    </Disclosure>
  )
}

const longest = 3600

function secondsIn(text: string): number | undefined {
  const seconds = Number(text.replace(',', '.'))
  return seconds > 0 && seconds <= longest ? seconds : undefined
}

function TimeLimit({ seconds }: { seconds: number | undefined }) {
  const [typed, setTyped] = useState(String(seconds ?? ''))
  return (
    <TextField
      label="Time limit for each file, in seconds"
      inputMode="decimal"
      placeholder={`${limits.seconds}, and more for large files`}
      value={typed}
      error={typed.trim() !== '' && !secondsIn(typed) ? `Give a number above 0, up to ${longest}.` : undefined}
      onChange={(text) => {
        setTyped(text)
        useRecipe.setState({ timeoutSeconds: secondsIn(text) })
      }}
    />
  )
}
