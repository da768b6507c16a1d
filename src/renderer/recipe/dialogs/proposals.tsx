import type { Proposal } from '@shared/api/recipe'
import { count } from '@shared/model/words'
import type { Answer } from '../../connection/use-answer'
import { Badge, Notice, Spinner } from '../../ui'
import { WildcardSides } from '../wildcard-sides'

interface ProposalsProps {
  answer: Answer<readonly Proposal[]>
  counts: ReadonlyMap<Proposal, number | null>
  chosen: Proposal | undefined
  onChoose: (title: string) => void
  /** What to do if no rule fits. */
  wayOut: string
}

export function Proposals({
  answer: { value = [], error, pending },
  counts,
  chosen,
  onChoose,
  wayOut
}: ProposalsProps) {
  if (value.length === 0 && pending)
    return (
      <p className="muted row recipe-waiting">
        <Spinner /> Working out rules…
      </p>
    )
  if (error) return <Notice tone="danger">{error}</Notice>
  if (value.length === 0) return <Notice title="No one rule fits these examples.">{wayOut}</Notice>
  return (
    <fieldset aria-busy={pending}>
      <legend className="section-title">Rules that fit {pending && <Spinner />}</legend>
      {value.map((proposal) => (
        <label key={proposal.title} className="recipe-proposal">
          <input type="radio" name="proposal" checked={proposal === chosen} onChange={() => onChoose(proposal.title)} />
          <span className="grow">
            <Described {...proposal} />
          </span>
          <Matches amount={counts.get(proposal)} />
        </label>
      ))}
    </fieldset>
  )
}

function Described({ rule, title }: Proposal) {
  if (rule.kind === 'wildcards') return <WildcardSides rule={rule} />
  return title.split(/‹(.*?)›/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className="recipe-pill recipe-capture-1">
        {part}
      </span>
    )
  )
}

function Matches({ amount }: { amount: number | null | undefined }) {
  if (amount === undefined) return <Spinner />
  if (amount === null) return <Badge>not counted</Badge>
  return <Badge tone={amount > 0 ? 'info' : undefined}>{count(amount, 'match', 'matches')}</Badge>
}
