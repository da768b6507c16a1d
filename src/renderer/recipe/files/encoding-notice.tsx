import type { DecodedInput } from '@shared/api/files'
import { encodings } from '@shared/model/encodings'
import { messageOf, UserError } from '@shared/model/errors'
import { api } from '../../connection/api'
import { Notice, Select, showError } from '../../ui'
import './files.css'

const options = encodings
  .filter(({ name }) => !/^utf-(?:16|32)/.test(name))
  .map(({ name, label, script }) => ({ value: name, label: `${script} (${label})` }))

interface EncodingNoticeProps {
  name: string
  guess: NonNullable<DecodedInput['guess']>
  /** The file's text, read the way that the user chose. */
  onRead: (input: DecodedInput) => void
}

/** For a file of the user's whose encoding had to be guessed. */
export function EncodingNotice({ name, guess: { encoding, sample, base64 }, onRead }: EncodingNoticeProps) {
  const readAs = (chosen: string) =>
    api
      .decodeInput({ base64, encoding: chosen })
      .then(onRead)
      .catch((error: unknown) => showError(new UserError(`${name}: ${messageOf(error)}`)))
  return (
    <Notice tone="warning">
      <div className="files-guess">
        <span>
          {name} does not say what its encoding is. If “{sample}” looks wrong, choose another.
        </span>
        <Select
          hideLabel
          label={`Read ${name} as`}
          value={encoding}
          options={options}
          onChange={(to) => void readAs(to)}
        />
      </div>
    </Notice>
  )
}
