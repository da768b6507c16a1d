import clsx from 'clsx'
import { Component, createRef, type HTMLAttributes, type ReactNode } from 'react'
import { flushSync } from 'react-dom'

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  count: number
  /** The usual height of a row, in pixels. */
  estimate: number
  /** Nothing means that the row is still on its way. */
  renderRow: (index: number) => ReactNode
  /** The rows from `first` up to `last` are in the page. */
  onRange?: (first: number, last: number) => void
  /** The first row that reaches below the inset. */
  onTopRow?: (index: number) => void
  /** How much of the list's top edge something else covers. */
  inset?: number
}

interface State {
  readonly first: number
  readonly last: number
}

type Align = 'top' | 'nearest' | 'end'
type Anchor = { readonly row: Element; readonly top: number } | 'end' | null

/** Browsers cut elements off at 33 million device pixels, and lose precision long before. */
const tallest = 4_000_000
const overscan = 400
/** A list this short is rendered whole. */
const short = 60

const isAtEnd = ({ scrollTop, clientHeight, scrollHeight }: Element): boolean =>
  scrollTop + clientHeight >= scrollHeight - 1

/**
 * A list of millions of rows of any height. The rows near the viewport are laid out as usual, between two spacers that
 * stand for the rest. Nothing is stored for each row, and the spacers shrink their rows to fit, which a general
 * library cannot do. So the wheel moves by real pixels, and the scrollbar by a share of the rows.
 *
 * It is a class for the sake of `getSnapshotBeforeUpdate`, which has no hook.
 */
export class VirtualList extends Component<Props, State, Anchor> {
  override state: State = { first: 0, last: 0 }
  readonly #scroller = createRef<HTMLDivElement>()
  readonly #block = createRef<HTMLDivElement>()
  readonly #resizes = new ResizeObserver(() => this.#fitSoon())
  /** A row to hold in place while those around it arrive, until the user scrolls. */
  #pinned: { readonly index: number; readonly align: Align; scrollTop?: number } | null = null
  #frame = 0

  static getDerivedStateFromProps({ count }: Props, { first, last }: State): State {
    if (count <= short) return { first: 0, last: count }
    return first >= count || last <= first ? { first: 0, last: 12 } : { first, last: Math.min(last, count) }
  }

  override componentDidMount(): void {
    if (this.#scroller.current) this.#resizes.observe(this.#scroller.current)
    this.props.onRange?.(this.state.first, this.state.last)
  }

  override getSnapshotBeforeUpdate({ count }: Props, { last }: State): Anchor {
    const scroller = this.#scroller.current
    // The event of a scroll comes a frame late, and this update must not undo that scroll.
    this.#unpinIfScrolled()
    if (scroller?.scrollTop && last < count && isAtEnd(scroller)) return 'end'
    const row = scroller?.scrollTop ? this.#rows()[this.#firstBelow(scroller.scrollTop)] : undefined
    return row ? { row, top: row.getBoundingClientRect().top } : null
  }

  override componentDidUpdate(_props: Props, _state: State, anchor: Anchor): void {
    const scroller = this.#scroller.current
    if (this.#pinned) this.#holdPin()
    else if (anchor === 'end') scroller?.scrollTo(0, scroller.scrollHeight)
    else if (scroller && anchor?.row.isConnected) {
      // Chromium's own scroll anchoring has mostly done this, and without stopping a smooth scroll.
      const moved = anchor.row.getBoundingClientRect().top - anchor.top
      if (Math.abs(moved) >= 1) scroller.scrollTop += moved
    }
    this.props.onRange?.(this.state.first, this.state.last)
    this.#fitSoon()
  }

  override componentWillUnmount(): void {
    this.#resizes.disconnect()
    cancelAnimationFrame(this.#frame)
  }

  reveal(index: number, align: Align): void {
    const { first, last } = this.state
    const screenful = Math.ceil((this.#scroller.current?.clientHeight ?? 0) / this.props.estimate) + 1
    const isNear = index >= first && index < last && align !== 'end'
    this.#pinned = { index, align: isNear || align === 'end' ? align : 'top' }
    if (isNear) this.#holdPin()
    else this.setState({ first: Math.max(0, Math.min(index, this.props.count - screenful)), last: index + screenful })
  }

  override render(): ReactNode {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- taken out, so that the rest are the element's own
    const { count, estimate, renderRow, onRange, onTopRow, inset, className, ...rest } = this.props
    const { first, last } = this.state
    const rows = Array.from({ length: last - first }, (_, nth) => {
      const row = renderRow(first + nth)
      return (
        <div key={first + nth} style={row ? undefined : { height: estimate }}>
          {row}
        </div>
      )
    })
    return (
      <div
        tabIndex={0}
        {...rest}
        ref={this.#scroller}
        className={clsx('virtual-list', className)}
        onScroll={this.#onScroll}
        onPointerDown={() => (this.#pinned = null)}
      >
        <div className="virtual-spacer" style={{ height: Math.ceil(first * this.#unit()) }} />
        <div ref={this.#block}>{rows}</div>
        <div className="virtual-spacer" style={{ height: Math.ceil((count - last) * this.#unit()) }} />
      </div>
    )
  }

  /** How high a row is inside a spacer. */
  #unit(): number {
    return Math.min(this.props.estimate, tallest / this.props.count)
  }

  #rows(): HTMLElement[] {
    return Array.from(this.#block.current?.children ?? []) as HTMLElement[]
  }

  /** Among the rendered rows, the first that reaches below `y`. */
  #firstBelow(y: number): number {
    const rows = this.#rows()
    const found = rows.findIndex((row) => row.offsetTop + row.offsetHeight > y)
    return found < 0 ? rows.length : found
  }

  #holdPin(): void {
    const [scroller, pin] = [this.#scroller.current, this.#pinned]
    const row = pin && this.#rows()[pin.index - this.state.first]
    if (pin && !row && (pin.scrollTop !== undefined || pin.index >= this.props.count)) this.#pinned = null
    if (!scroller || !pin || !row) return
    const atTop = row.offsetTop - (pin.align === 'nearest' ? (this.props.inset ?? 0) : 0)
    const atBottom = row.offsetTop + row.offsetHeight - scroller.clientHeight
    if (pin.align === 'end') scroller.scrollTop = scroller.scrollHeight
    else scroller.scrollTop = pin.align === 'top' ? atTop : Math.min(atTop, Math.max(atBottom, scroller.scrollTop))
    pin.scrollTop = scroller.scrollTop
  }

  #unpinIfScrolled(): void {
    const held = this.#pinned?.scrollTop
    if (held !== undefined && held !== this.#scroller.current?.scrollTop) this.#pinned = null
  }

  readonly #onScroll = (): void => {
    this.#unpinIfScrolled()
    this.#fit()
  }

  #fitSoon(): void {
    cancelAnimationFrame(this.#frame)
    this.#frame = requestAnimationFrame(() => this.#fit())
  }

  /** Makes the rendered rows cover the viewport. */
  #fit(): void {
    const [scroller, block] = [this.#scroller.current, this.#block.current]
    // Until a pinned row is in the page, the rows that are say nothing of the viewport.
    if (!scroller?.clientHeight || !block || (this.#pinned && this.#pinned.scrollTop === undefined)) return
    const { count, estimate, onTopRow, inset = 0 } = this.props
    const { first, last } = this.state
    const [top, bottom] = [scroller.scrollTop, scroller.scrollTop + scroller.clientHeight]
    const [above, below] = [top - block.offsetTop, block.offsetTop + block.offsetHeight - bottom]
    // A fling that outruns the rendered rows goes on at its own speed; anything further was the scrollbar.
    const rowsIn = (pixels: number) => Math.ceil(pixels / (pixels < 4 * overscan ? estimate : this.#unit()))

    // At once, or the jump would undo whatever is scrolled in the meantime.
    const jump = (index: number, align: Align) => flushSync(() => this.reveal(index, align))
    if (!this.#pinned) {
      if (last < count && isAtEnd(scroller)) return jump(count - 1, 'end')
      if (first > 0 && top <= 0) return jump(0, 'top')
      if (bottom < block.offsetTop) return jump(Math.max(0, first - rowsIn(-above)), 'top')
      const past = above - block.offsetHeight
      if (past > 0) return jump(Math.min(count - 1, last + rowsIn(past)), 'top')
    }
    onTopRow?.(first + this.#firstBelow(top + inset + 1))
    if (count <= short) return

    const more = (covered: number) => Math.ceil((overscan - covered) / estimate)
    const from = above < overscan ? first - more(above) : first + this.#firstBelow(top - 2 * overscan)
    const to =
      below < overscan ? last + more(below) : Math.min(last, first + this.#firstBelow(bottom + 2 * overscan) + 1)
    const next = { first: Math.max(0, from), last: Math.min(count, to) }
    if (next.first !== first || next.last !== last) this.setState(next)
  }
}
