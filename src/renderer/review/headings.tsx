/** The rows that head a group of changes: a file, a kind, or the renames. */
import clsx from 'clsx'
import {
  ArrowRight,
  ChevronDown,
  ChevronRight,
  Ellipsis,
  ExternalLink,
  FolderOpen,
  FoldVertical,
  TriangleAlert,
  UnfoldVertical
} from 'lucide-react'
import type { ReactNode } from 'react'
import { encodingLabel, utf8 } from '@shared/model/encodings'
import type { Tally, Target } from '@shared/model/review'
import type { FileRow, KindRow, RenamesRow, Template } from '@shared/model/review-rows'
import { count } from '@shared/model/words'
import { Badge, Button, IconButton, Menu, MenuItem } from '../ui'
import { fold, openInEditor, revealFile, showAll } from './actions'
import { DecisionBox } from './decision-box'
import { EncodingMenu } from './encoding-menu'
import { previewAgain } from './preview'
import { useReview } from './store'
import { PathText, visible } from '../diff/visible'

interface HeadingProps<Row> {
  previewId: string
  row: Row
  isCurrent: boolean
}

/** "12", or "9 of 12" once some are rejected. */
export const tallyText = ({ accepted, total }: Tally): string =>
  accepted === total ? total.toLocaleString('en') : `${accepted.toLocaleString('en')} of ${total.toLocaleString('en')}`

/** For the narrow pane of files. */
export const shortTallyText = (tally: Tally): string => tallyText(tally).replace(' of ', '/')

function Heading(
  props: HeadingProps<Tally & { folded: boolean }> & { target: Target; label: string; children: ReactNode }
) {
  const { previewId, row, isCurrent, target, label, children } = props
  const Chevron = row.folded ? ChevronRight : ChevronDown
  return (
    <div className={clsx('heading', isCurrent && 'is-current')}>
      <DecisionBox previewId={previewId} target={target} label={label} state={row} />
      <button
        className="button button-quiet button-small button-icon"
        aria-label={row.folded ? 'Expand' : 'Collapse'}
        aria-expanded={!row.folded}
        onClick={() => fold({ previewId, target, folded: !row.folded, where: 'list' })}
      >
        <Chevron aria-hidden />
      </button>
      {children}
    </div>
  )
}

export function FileHeading(props: HeadingProps<FileRow>) {
  const { previewId, row } = props
  const { path, encoding } = row
  const target = { type: 'file', path } as const
  const isChosen = useReview((state) => Object.hasOwn(state.encodings, path))
  const isSearch = useReview(({ outline }) => outline?.searches !== 'none')
  const showEncoding = (encoding !== utf8 || row.guessed || isChosen) && encoding !== 'bytes'
  return (
    <>
      <Heading {...props} target={target} label={`Accept all in ${path}`}>
        <PathText path={path} />
        <Badge>{tallyText(row)}</Badge>
        {row.role && <Badge tone="info">{row.role}</Badge>}
        <span className="grow" />
        {showEncoding && (
          <EncodingMenu path={path} label={encodingLabel(encoding) + (row.guessed ? ' (a guess)' : '')} />
        )}
        <IconButton
          size="small"
          icon={row.whole ? FoldVertical : UnfoldVertical}
          label={row.whole ? 'Show only the changes' : 'Show the whole file'}
          onPress={() => showAll({ previewId, target, on: !row.whole })}
        />
        <Menu trigger={<IconButton size="small" icon={Ellipsis} label="More for this file" />} placement="bottom end">
          <MenuItem icon={ExternalLink} onAction={() => openInEditor(path)}>
            Open in editor
          </MenuItem>
          <MenuItem icon={FolderOpen} onAction={() => revealFile(path)}>
            Show in folder
          </MenuItem>
        </Menu>
      </Heading>
      {row.stale && (
        <Warning>
          Changed since the preview, so it will be left as it is.
          <Button variant="link" size="small" onPress={previewAgain}>
            Preview it again
          </Button>
        </Warning>
      )}
      {row.emptied && !isSearch && <Warning>Together, these changes would leave this file empty.</Warning>}
    </>
  )
}

function Warning({ children }: { children: ReactNode }) {
  return (
    <div className="heading-warning">
      <TriangleAlert aria-hidden />
      {children}
    </div>
  )
}

function TemplateText({ template, side }: { template: Template; side: 'removed' | 'added' }) {
  if (template.length === 0) return <span className="muted">nothing</span>
  const isBlank = template.every((piece) => typeof piece === 'number' || piece.trim() === '')
  return (
    <code className={`template template-${side}`}>
      {template.map((piece, nth) =>
        typeof piece === 'string' ? (
          <span key={nth}>{visible(piece, isBlank)}</span>
        ) : (
          <var key={nth} className="carried" title="Text that is carried across">
            {piece}
          </var>
        )
      )}
    </code>
  )
}

const spoken = (template: Template) =>
  template.map((piece) => (typeof piece === 'string' ? piece : '…')).join('') || 'nothing'

export function KindHeading(props: HeadingProps<KindRow>) {
  const { id, shape, files, total, accepted } = props.row
  const title = 'title' in shape ? shape.title : `${spoken(shape.before)} to ${spoken(shape.after)}`
  return (
    <Heading {...props} target={{ type: 'kind', id }} label={`Accept this kind: ${title}`}>
      <span className="kind-shape grow">
        {'title' in shape ? (
          <span className="path-name">{shape.title}</span>
        ) : (
          <>
            <TemplateText template={shape.before} side="removed" />
            <ArrowRight aria-hidden />
            <TemplateText template={shape.after} side="added" />
          </>
        )}
      </span>
      <span className="heading-count">
        {accepted < total && `${accepted.toLocaleString('en')} of `}
        {count(total, 'change')} in {count(files, 'file')}
      </span>
    </Heading>
  )
}

export function RenamesHeading(props: HeadingProps<RenamesRow>) {
  const [title, all] = props.row.areMoves ? ['Renames, by new folder', 'moves'] : ['Renames', 'renames']
  const isSearch = useReview(({ outline }) => outline?.searches === 'all')
  return (
    <Heading {...props} target={{ type: 'renames' }} label={`Accept all ${all}`}>
      <span className="path-name">{isSearch ? 'Names that match' : title}</span>
      <Badge>{tallyText(props.row)}</Badge>
    </Heading>
  )
}
