// Whether patterns cover a type, and whether one can be reached, after Maranget's "Warnings for pattern matching".
import type { Attribute, UntypedPattern as Pattern } from '../core/erase';
import { contentOf, isUninhabited } from '../types/data';
import { expose, NAT, type Type } from '../types/type';

/** How many patterns one question may look at. Some take time exponential in the number of columns. */
export const COVERAGE_STEP_LIMIT = 2_000_000;

export class TooManyCases extends Error {}

export const ANYTHING: Pattern = { kind: 'variable', attributes: [], parts: [] };

/** Some values of the type that match none of the patterns, if there are any. */
export const uncovered = (patterns: readonly Pattern[], type: Type): Pattern | undefined =>
  new Search(true).among(
    patterns.map((pattern) => [pattern]),
    [ANYTHING],
    [type],
  )?.[0];

/** The indices of the patterns that earlier ones leave nothing to. One that only lacks values of its type is not among them. */
export function unreachable(patterns: readonly Pattern[], type: Type): number[] {
  const [search, rows] = [new Search(false), patterns.map((pattern) => [pattern])];
  return [...rows.keys()].filter((index) => !search.among(rows.slice(0, index), rows[index] as Row, [type]));
}

type Row = readonly Pattern[];

/** The values of a type that have one outermost form. */
interface Case {
  /** That form, with the types of its parts. */
  readonly head: Omit<Pattern, 'parts'>;
  readonly types: readonly Type[];
  /** What a pattern other than a variable asks of the parts, or `undefined` if it matches none of these values. */
  split(pattern: Pattern): Row | undefined;
}

const isVariable = ({ kind }: Pattern): boolean => kind === 'variable';

class Search {
  private steps = 0;

  constructor(private readonly skipsUninhabited: boolean) {}

  /** Values of `types` that match `wanted` and none of `rows`. */
  among(rows: readonly Row[], wanted: Row, types: readonly Type[]): Row | undefined {
    this.steps += (rows.length + 1) * (types.length + 1);
    if (this.steps > COVERAGE_STEP_LIMIT) throw new TooManyCases();
    if (rows.some((row) => row.every(isVariable))) return undefined;
    if (this.skipsUninhabited && types.some((type) => isUninhabited(type))) return undefined;
    const [first, ...rest] = wanted;
    if (!first || rows.length === 0) return wanted;
    const type = expose(types[0] as Type);
    const heads = [first, ...rows.map((row) => row[0] as Pattern)].filter((head) => !isVariable(head));
    const cases = heads.length > 0 ? casesOf(type, heads, this.skipsUninhabited) : undefined;
    if (!cases && heads.length > 0 && !this.skipsUninhabited) return wanted;
    for (const { head, types: parts, split } of cases ?? [
      { head: ANYTHING, types: [], split: () => undefined },
    ]) {
      const open = (pattern: Pattern): Row | undefined =>
        isVariable(pattern) ? parts.map(() => ANYTHING) : split(pattern);
      const own = open(first);
      if (!own) continue;
      const opened: Row[] = [];
      for (const row of rows) {
        const inner = open(row[0] as Pattern);
        if (inner) opened.push([...inner, ...row.slice(1)]);
      }
      const found = this.among(opened, [...own, ...rest], [...parts, ...types.slice(1)]);
      if (found) return [{ ...head, parts: found.slice(0, parts.length) }, ...found.slice(parts.length)];
    }
    return undefined;
  }
}

const tagged = (kind: Pattern['kind'], tag: Attribute, content?: Type): Case => ({
  head: { kind, attributes: [tag] },
  types: content ? [content] : [],
  split: (pattern) => (pattern.kind === kind && pattern.attributes[0] === tag ? pattern.parts : undefined),
});

const constant = (value: Attribute): Case => tagged('constant', value);

/** The cases that `heads` tell apart, with one for all the rest. There are none for a type that no pattern opens. */
function casesOf(type: Type, heads: readonly Pattern[], skipsUninhabited: boolean): Case[] | undefined {
  const mentioned = new Set(heads.flatMap(({ attributes }) => attributes));
  const withOneOther = (all: readonly Case[]): Case[] => {
    const isMentioned = ({ head }: Case): boolean => mentioned.has(head.attributes[0] as Attribute);
    const other = all.find(
      (one) => !isMentioned(one) && !(skipsUninhabited && one.types.some((part) => isUninhabited(part))),
    );
    return all.filter((one) => one === other || isMentioned(one));
  };
  const literals = (nth: (index: number) => Attribute): Case[] => {
    let index = 0;
    while (mentioned.has(nth(index))) index++;
    return [nth(index), ...mentioned].map(constant);
  };
  switch (type.kind) {
    case 'unit':
      return [constant(null)];
    case 'bool':
      return [true, false].map((value) => ({
        ...constant(value),
        split: (pattern) => (matchesNumber(pattern, value) ? [] : undefined),
      }));
    case 'nat':
      return heads.some(({ kind }) => kind === 'succ') ? [constant(0n), SUCCESSOR] : literals(BigInt);
    case 'int':
      return literals(BigInt);
    case 'string':
      return literals((index) => 'a'.repeat(index));
    case 'variant':
      return withOneOther([...type.fields].map(([label, payload]) => tagged('variant', label, payload)));
    case 'data':
      return withOneOther(
        [...type.data.members.keys()].map((id) => tagged('construct', id, contentOf(type, id))),
      );
    case 'record':
    case 'tuple': {
      const labels = [...type.fields.keys()].filter((label) => type.kind === 'tuple' || mentioned.has(label));
      const split = ({ attributes, parts }: Pattern): Row =>
        labels.map((label) => parts[attributes.indexOf(label)] ?? ANYTHING);
      return [
        {
          head: { kind: type.kind, attributes: labels },
          types: labels.map((label) => type.fields.get(label) as Type),
          split,
        },
      ];
    }
    case 'empty':
    case 'top':
    case 'unknown':
    case 'opaque':
    case 'variable':
    case 'function':
    case 'handler':
    case 'ref':
    case 'forall':
    case 'exists':
      return undefined;
  }
}

const SUCCESSOR: Case = {
  head: { kind: 'succ', attributes: [] },
  types: [NAT],
  split({ kind, attributes: [value], parts }) {
    if (kind === 'succ') return parts;
    return typeof value === 'bigint' && value > 0n ? [{ kind, attributes: [value - 1n], parts }] : undefined;
  },
};

/** A `bool` is a `nat` too, so the patterns of both match it. */
function matchesNumber({ kind, attributes: [literal], parts: [inner] }: Pattern, value: boolean): boolean {
  if (kind === 'succ') return value && matchesNumber(inner as Pattern, false);
  return kind === 'variable' || literal === value || literal === BigInt(value);
}
