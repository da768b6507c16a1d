/** Groups near misses by what stands in their way. A change of rule is offered only once a preview has proved it. */
import { allFiles } from '@shared/model/filters'
import type { Place } from '@shared/model/places'
import type { NearMiss } from '@shared/model/plan'
import type { Rule } from '@shared/model/recipe'
import type { Engine } from '../../engine/engine'
import type { PlanFile, PreviewRequest } from '../../plan/plan'
import { TimeSlicer } from '../time-slicer'
import type { GroupedMisses } from './list'
import { looseningsOf, placesOfRule, placeWords } from './loosenings'
import { fixedPartsOf, isInLongerName, obstacleOf } from './obstacles'

interface Grouping {
  readonly engine: Engine
  readonly request: PreviewRequest
  readonly signal: AbortSignal
}

/** More groups than this for one rule are no easier to read than the lines. */
const mostGroups = 12

function by<Key, Item>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item])
  return groups
}

async function placesOf({ engine, request, signal }: Grouping, misses: readonly NearMiss[]) {
  const found = new Map<NearMiss, Place | undefined>()
  for (const [path, own] of by(misses, (miss) => miss.path)) {
    const encoding = request.encodings?.[path] ?? request.recipe.encoding
    const offsets = own.map(({ offset }) => offset)
    const places = await engine.syntax.placesAt(request.root, path, encoding, offsets, signal)
    own.forEach((miss, nth) => found.set(miss, places[nth]))
  }
  return found
}

/** A hunk covers the miss's fixed text, or starts on its line. */
function isChanged({ hunks }: PlanFile, { line, offset }: NearMiss): boolean {
  let [low, high] = [0, hunks.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (hunks.at(middle).line <= line) low = middle + 1
    else high = middle
  }
  const hunk = low > 0 && hunks.at(low - 1)
  return hunk !== false && (hunk.line === line || hunk.end > offset)
}

/** Those of the misses that the recipe changes with `rule` in the place of its namesake. */
async function takenBy({ engine, request, signal }: Grouping, rule: Rule, misses: readonly NearMiss[]) {
  if (misses.length === 0) return []
  const rules = request.recipe.rules.map((each) => (each.id === rule.id ? rule : each))
  const within = { ...allFiles, paths: [...new Set(misses.map(({ path }) => path))] }
  const plan = await engine.preview({ ...request, recipe: { ...request.recipe, rules }, within }, { signal })
  const files = new Map(plan.files.map((file) => [file.path, file]))
  return misses.filter((miss) => {
    const file = files.get(miss.path)
    return file !== undefined && isChanged(file, miss)
  })
}

async function groupsOfRule(grouping: Grouping, rule: Rule, nth: number, misses: readonly NearMiss[]) {
  const allowed = placesOfRule(rule)
  const places = allowed && (await placesOf(grouping, misses))
  const groups: GroupedMisses[] = []
  for (const loosening of looseningsOf(rule)) {
    const { title, fix } = loosening
    const likely = misses.filter((miss) => loosening.mayTake(miss, places?.get(miss)))
    const taken = new Set(await takenBy(grouping, fix.rule, likely))
    if (taken.size > 0) groups.push({ title, rule: nth, fix, misses: [...taken] })
    misses = misses.filter((miss) => !taken.has(miss))
  }

  const [parts, ignoresCase] = [fixedPartsOf(rule), 'ignoreCase' in rule && rule.ignoreCase]
  const titles = new Map<NearMiss | undefined, string>()
  await new TimeSlicer(grouping.signal).each(misses.length, (index) => {
    const miss = misses[index]
    const place = miss && places?.get(miss)
    // In a file with no grammar all is text, and a wildcard rule matches there too.
    const isBarred = place && !allowed?.includes(place) && (place !== 'text' || rule.places?.length)
    if (miss)
      titles.set(
        miss,
        isBarred && !isInLongerName(miss) ? placeWords[place].title : obstacleOf(miss, parts, ignoresCase)
      )
  })
  const rest = [...by(misses, (miss) => titles.get(miss) ?? '')].sort((one, other) => other[1].length - one[1].length)
  for (const [title, own] of rest.slice(0, mostGroups)) {
    const hasFix = groups.some((group) => group.title === title)
    groups.push({ title: hasFix ? `${title}, and different in other ways` : title, rule: nth, fix: null, misses: own })
  }
  const others = rest.slice(mostGroups).flatMap(([, own]) => own)
  return others.length > 0 ? [...groups, { title: 'Others', rule: nth, fix: null, misses: others }] : groups
}

export async function groupNearMisses(grouping: Grouping, misses: readonly NearMiss[]): Promise<GroupedMisses[]> {
  const groups: GroupedMisses[] = []
  for (const [nth, own] of by(misses, (miss) => miss.rule)) {
    const rule = grouping.request.recipe.rules[nth]
    if (rule) groups.push(...(await groupsOfRule(grouping, rule, nth, own)))
  }
  return groups
}
