/** A rename's names as a list that can be searched, sorted and opened. */
import type { NameGroup, NameListRow, NamePage, NameQuery, NameRow } from '@shared/model/names'
import type { Place } from '@shared/model/places'
import type { RenameRule } from '@shared/rules/rename'
import { proposer } from '@shared/rules/rename/name-decisions'
import type { Review } from '../review'
import { isTaken, type ChangedName } from './changed-names'
import type { Occurrences } from './occurrences'
import { sectionsOf, type Section } from './open-name'

interface Entry {
  readonly key: string
  readonly found: Occurrences
  /** Unset if it stays. */
  readonly changed: ChangedName | undefined
  readonly isOwn: boolean
  readonly becomes: string
  /** What a search looks in. */
  readonly searched: string
}

const byAlphabet = ({ searched: one }: Entry, { searched: other }: Entry) => (one < other ? -1 : Number(one > other))

const comparers: Record<NameQuery['order'], (one: Entry, other: Entry) => number> = {
  most: (one, other) => other.found.count - one.found.count || byAlphabet(one, other),
  fewest: (one, other) => one.found.count - other.found.count || byAlphabet(one, other),
  alphabet: byAlphabet
}

/** A name keeps its group when it is ticked or unticked, so that no row moves from under the pointer. */
function entryMaker(rule: RenameRule) {
  const [skipped, added, propose] = [new Set(rule.skipNames), new Set(rule.addNames), proposer(rule)]
  const edited = new Map(Object.entries(rule.newNames ?? {}))
  return (key: string, found: Occurrences, changed?: ChangedName): Entry => {
    const { name } = found
    const becomes = changed?.becomes ?? edited.get(name) ?? propose(name)
    const isOwn = changed ? !added.has(name) : skipped.has(name)
    return { key, found, changed, isOwn, becomes, searched: `${name}\n${becomes}`.toLowerCase() }
  }
}

export class NameList {
  readonly #entries: Entry[] = []
  readonly #sorted = new Map<NameQuery['order'], Entry[]>()
  /** The latest answer of `#grouped`, which every scroll asks for again. */
  #latest: { readonly question: string; readonly groups: Record<NameGroup, Entry[]>; changing?: number } | null = null

  constructor(
    private readonly review: Review,
    changed: ReadonlyMap<string, ChangedName>,
    /** Null while they are still being looked for. */
    private readonly staying: ReadonlyMap<string, Occurrences> | null
  ) {
    const makers = new Map<RenameRule, ReturnType<typeof entryMaker>>()
    const add = (key: string, found: Occurrences, asChanged?: ChangedName) => {
      const make = makers.get(found.rule) ?? entryMaker(found.rule)
      makers.set(found.rule, make)
      this.#entries.push(make(key, found, asChanged))
    }
    for (const [key, name] of changed) add(key, name, name)
    for (const [key, name] of staying ?? []) if (!changed.has(key)) add(key, name)
  }

  names(query: NameQuery): Array<{ ruleId: string; name: string; isOwn: boolean }> {
    return this.#grouped(query).groups[query.group].map(({ found, isOwn }) => ({
      ruleId: found.rule.id,
      name: found.name,
      isOwn
    }))
  }

  async page(query: NameQuery, from: number, count: number): Promise<NamePage> {
    const grouped = this.#grouped(query)
    const { own, other, taken, [query.group]: shown } = grouped.groups
    const opened = new Map(Object.entries(query.opened))
    const wanted: Array<NameRow | Promise<NameListRow[]>> = []
    let total = 0
    const take = ({ size, rows }: Section) => {
      const [first, last] = [Math.max(from - total, 0), Math.min(from + count - total, size)]
      if (first < last) wanted.push(rows(first, last - first))
      total += size
    }
    for (const entry of shown) {
      if (total >= from && total < from + count) wanted.push(this.#rowOf(entry))
      total++
      const extent = opened.get(entry.key)
      if (extent) sectionsOf(this.review, entry, extent).forEach(take)
    }
    grouped.changing ??= shown.filter(({ changed }) => changed && this.#changes(changed)).length
    const counts = { own: own.length, other: this.staying && other.length, taken: taken.length }
    const rows = (await Promise.all(wanted.map((some) => Promise.resolve(some)))).flat()
    return { total, counts, changing: grouped.changing, rows }
  }

  readonly #changes = (name: ChangedName): boolean => this.review.tally(name).accepted > 0

  #grouped({ group, search, order }: NameQuery) {
    const question = JSON.stringify([group, search, order, this.review.decisionCount])
    if (this.#latest?.question === question) return this.#latest
    const sorted = this.#sorted.get(order) ?? [...this.#entries].sort(comparers[order])
    this.#sorted.set(order, sorted)
    const wanted = search.trim().toLowerCase()
    const passing = sorted.filter(({ searched }) => searched.includes(wanted))
    const groups = {
      own: passing.filter(({ isOwn }) => isOwn),
      other: passing.filter(({ isOwn }) => !isOwn),
      taken: passing.filter(({ changed }) => changed && isTaken(changed, this.#changes))
    }
    return (this.#latest = { question, groups })
  }

  #placesOf({ parts }: ChangedName): Place[] {
    const counts = new Map<Place, number>()
    for (const { file, hunks } of parts) {
      const places = this.review.placesOf(file)
      // The places in only some of its files would pass for all of them.
      if (!places) return []
      for (const place of hunks.flatMap((index) => places[index] ?? [])) counts.set(place, (counts.get(place) ?? 0) + 1)
    }
    return [...counts].sort(([, one], [, other]) => other - one).map(([place]) => place)
  }

  #rowOf({ key, found, changed, isOwn, becomes }: Entry): NameRow {
    return {
      type: 'name',
      key,
      ruleId: found.rule.id,
      name: found.name,
      becomes,
      isOwn,
      count: found.count,
      files: found.parts.length,
      changes: this.review.tally(changed ?? {}),
      places: changed ? this.#placesOf(changed) : [],
      inFileNames: found.renames.length > 0,
      isTaken: changed !== undefined && isTaken(changed, this.#changes)
    }
  }
}
