// Whole Alef programs. Rows are unified there, so a parameter can be called only in exactly its own row.
import { argument, at, atom, applied, layOut, letIn, Level, opened, sequence, type Code } from './code';
import type { Random } from './random';
import { binding, hiding, inRow, share, type Place, type Variable } from './scope';
import * as types from './types';
import { BOOL, has, NAT, showType, UNIT, type Operation, type Row, type Type, type TypeOf } from './types';

const OPERATIONS: Operation[] = [
  { name: 'Get', argument: UNIT, result: NAT },
  { name: 'Set', argument: NAT, result: UNIT },
  { name: 'Flip', argument: UNIT, result: BOOL },
];

/** `fail`, `try` and `ref` are no keywords here. */
const NAMES = ['x', 'y', 'z', 'f', 'x1', 'μ', 'fail', 'try', 'ref'];

const someName = ({ random }: Place) => (random.chance(0.3) ? random.unique('v') : random.pick(NAMES));
const baseType = ({ random }: Place) => random.pick([NAT, NAT, BOOL, UNIT]);
const isBase = ({ kind }: Type) => kind !== 'function' && kind !== 'handler';
const sameRow = (a: Row, b: Row) => types.isSubrow(a, b) && types.isSubrow(b, a);

/** The place without the variables that would tie a row to the context. */
const unattached = (place: Place): Place => ({
  ...place,
  variables: place.variables.filter(({ type, forAll }) => forAll || isBase(type)),
});

export function alefProgram(random: Random, size: number): string {
  const declared = random.some(OPERATIONS);
  const operations = [...types.PREDECLARED, ...declared];
  const row = {
    labels: ['Print', ...random.some(['Read', 'Throw'], 0.3), ...random.some(['Op1'], 0.05)],
    tail: 'e',
  };
  let place: Place = { random, operations, aliases: [], variables: [], witnesses: [], row, size: size >> 2 };
  const items: string[] = [];
  for (let count = random.below(size > 10 ? 5 : 2); count > 0; count--) {
    const name = random.chance(0.3) ? 'd' : random.unique('d');
    const { type, forAll } = random.chance(0.1) ? { type: NAT, forAll: undefined } : rowPolymorphic(place);
    items.push(`${name} : ${showType(type)}\n${name} = ${introduce(place, type).text}`);
    place = binding(place, name, type, forAll);
  }
  const type = baseType(place);
  items.push(`main : ${types.showComputation({ type, row })}\nmain = ${term({ ...place, size }, type).text}`);
  const listed = declared.map(({ name, argument, result }) => `${name} : ${argument.kind} -> ${result.kind}`);
  const signature = declared.length > 0 ? `signature { ${listed.join(', ')} }\n` : '';
  return layOut(random, `${signature}${items.join(';;\n')}\n`);
}

function someHandler(place: Place, to: Type, row: Row): TypeOf<'handler'> {
  const { random, operations } = place;
  const handled = [random.pick(operations), ...random.some(operations, 0.2)].map(({ name }) => name);
  return types.handlerType(random.chance(0.6) ? to : baseType(place), to, row, handled);
}

function rowPolymorphic(place: Place): Omit<Variable, 'name'> {
  const { random } = place;
  const row = { labels: random.some(place.row.labels, 0.4), tail: random.unique('e') };
  const simple = (within: Row) => types.arrow(baseType(place), baseType(place), within);
  const type = random.first<Type>([
    [4, () => someHandler(place, baseType(place), row)],
    [3, () => simple(row)],
    [3, () => types.arrow(simple(row), baseType(place), row)],
    [1, () => types.arrow(simple(types.plus(row, random.pick(place.operations).name)), baseType(place), row)],
    [2, () => types.arrow(baseType(place), simple(row), row)],
  ])!;
  return { type, forAll: row.tail };
}

const typeAt = ({ type, forAll }: Variable, row: Row) =>
  forAll ? types.instantiate(type, forAll, row) : type;

function value(place: Place, type: Type): Code {
  const { random } = place;
  const fitting = place.variables.filter((known) => !known.forAll && types.isSame(known.type, type));
  if (fitting.length > 0 && random.chance(0.7)) return atom(random.pick(fitting.slice(-4)).name);
  if (type.kind === 'nat' && random.chance(0.2))
    return applied(`succ ${at(Level.Application, value(place, NAT))}`);
  return random.chance(0.04) ? atom(`(${introduce(place, type).text})`) : introduce(place, type);
}

const annotated = (place: Place, type: Type) => atom(`(${introduce(place, type).text} : ${showType(type)})`);

function introduce(place: Place, type: Type): Code {
  const { random } = place;
  if (type.kind === 'handler') return handler(place, type);
  if (type.kind === 'function') {
    const x = someName(place);
    const inner = binding(inRow(share(place, 1), type.result.row), x, type.parameter);
    return opened(`fun ${x} -> ${term(inner, type.result.type).text}`);
  }
  return atom(
    type.kind === 'nat'
      ? String(random.below(10))
      : type.kind === 'unit'
        ? '()'
        : random.pick(['true', 'false']),
  );
}

function handler(place: Place, { input, output }: TypeOf<'handler'>): Code {
  const { random } = place;
  const inner = inRow(share(place, 0.4), output.row);
  const x = someName(place);
  const returned =
    input.type === output.type && random.chance(0.7)
      ? `val ${x}`
      : term(binding(inner, x, input.type), output.type).text;
  const clauses = place.operations
    .filter(({ name }) => has(input.row, name) && (!has(output.row, name) || random.chance(0.15)))
    .map(({ name, argument: given, result }) => {
      const [p, k] = [someName(place), random.unique('k')];
      const scope = binding(inner, p, given);
      const resumes = result.kind === 'empty' ? 0 : 1;
      const resume = () => applied(`${k} ${argument(value(scope, result))}`);
      const resuming = binding(scope, k, types.arrow(result, output.type, output.row));
      const body = random.first([
        [3, () => term(resumes ? resuming : scope, output.type)],
        [resumes * 3, resume],
        [resumes * 2, () => sequence(resume(), resume())],
        [resumes * 2, () => letIn(x, resume(), term(binding(resuming, x, output.type), output.type))],
      ])!;
      return `${name} ${p} ${k} -> ${body.text}`;
    });
  return opened(`handler val ${x} -> ${returned}, {${clauses.join(', ')}}`);
}

/** The calls and uses of handlers that the place allows, each with its result type. */
function usesIn(place: Place): { type: Type; make(): Code }[] {
  return place.variables.flatMap((known) => {
    const type = typeAt(known, place.row);
    if (type.kind !== 'function' && type.kind !== 'handler') return [];
    const result = type.kind === 'function' ? type.result : type.output;
    if (!sameRow(result.row, place.row)) return [];
    // Unifying with a row of the context would drop, from the variable, a label that the scheme lists on one side only.
    const listed = known.type as any;
    const inward = listed.input?.row ?? listed.parameter.result?.row ?? types.PURE;
    const dropped = types.minus(inward, ...(listed.output ?? listed.result).row.labels).labels;
    const inner = known.forAll && dropped.some((label) => has(place.row, label)) ? unattached(place) : place;
    const make = () =>
      type.kind === 'function'
        ? applied(`${known.name} ${argument(value(share(inner, 0.7), type.parameter))}`)
        : opened(
            `with ${known.name} handle ${term(inRow(share(inner, 0.9), type.input.row), type.input.type).text}`,
          );
    return [{ type: result.type, make }];
  });
}

function term(place: Place, type: Type): Code {
  const { random, row } = place;
  const [small, half, most] = [share(place, 0.3), share(place, 0.5), share(place, 0.7)];
  const [large, any] = [place.size > 0 ? (place.size > 5 ? 3 : 1) : 0, place.size >= 0 ? 1 : 0];
  const [x, y] = [someName(place), someName(place)];
  const rest = (inner: Place) => term(inner, type);
  const operations = place.operations.filter(({ name }) => has(row, name));
  const operation = random.pick(operations.filter(({ name }) => name !== 'Throw' || random.chance(0.1)));
  const perform = ({ name, argument: given }: Operation) =>
    applied(`${name} ${argument(value(place, given))}`);
  const scopeAfter = (name: string, bound: Type, forAll?: string) =>
    bound.kind === 'empty' ? hiding(most, name) : binding(most, name, bound, forAll);
  const bind = (bound: Code, boundType: Type, forAll?: string) =>
    letIn(x, bound, rest(scopeAfter(x, boundType, forAll)));
  const inferred = (of: Type) => bind(term(small, of), of);
  const made = random.first([
    [2, () => applied(`val ${argument(isBase(type) ? value(place, type) : annotated(place, type))}`)],
    [4, () => operation?.result === type && perform(operation)],
    [any * 6, () => random.pick(usesIn(place).filter((use) => types.isSame(use.type, type)))?.make()],
    [large * 4, () => inferred(baseType(place))],
    [large * 3, () => operation && bind(perform(operation), operation.result)],
    [large * 2, () => sequence(term(small, baseType(place)), rest(most))],
    [large * 2, () => has(row, 'Print') && sequence(perform(types.PREDECLARED[0]), rest(most))],
    [large, () => inferred(types.arrow(baseType(place), baseType(place), row))],
    [
      large * 2,
      () => opened(`if ${value(place, BOOL).text} then ${rest(half).text} else ${rest(half).text}`),
    ],
    [
      large,
      () =>
        opened(
          `match ${value(place, NAT).text} with | 0 -> ${rest(half).text} | succ ${x} -> ${rest(binding(half, x, NAT)).text}`,
        ),
    ],
    [
      large,
      () =>
        operation &&
        applied(`${perform(operation).text} (${x}. ${rest(scopeAfter(x, operation.result)).text})`),
    ],
    [large, () => letIn(x, rest(most), applied(`val ${x}`))],
    [
      large,
      () => {
        const m = term(
          hiding(random.chance(0.7) ? inRow(unattached(small), { labels: [], tail: row.tail }) : small, x),
          NAT,
        );
        return letIn(x, m, letIn(y, m, rest(binding(binding(half, x, NAT), y, NAT))));
      },
    ],
    [
      large * 5,
      () => {
        const use = random.pick(usesIn(small));
        return use && bind(use.make(), use.type);
      },
    ],
    [
      large * 2,
      () => {
        const { type: bound, forAll } = rowPolymorphic(place);
        return bind(applied(`val ${annotated(unattached(small), bound).text}`), bound, forAll);
      },
    ],
    [
      large * 2,
      () => {
        const own = someHandler(place, type, row);
        return opened(
          `with ${annotated(half, own).text} handle ${term(inRow(half, own.input.row), own.input.type).text}`,
        );
      },
    ],
  ])!;
  return random.chance(0.04) ? atom(`(${made.text})`) : made;
}
