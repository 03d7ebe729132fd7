// Gimel terms, made from the type that they are to have and the row that they must stay in.
import { applied, argument, at, atom, call, code, Level, letIn, opened, sequence, type Code } from './code';
import { dataShapes } from './gimel-data';
import { lawShapes } from './gimel-laws';
import * as made from './gimel-types';
import { matching, patternLet } from './gimel-patterns';
import { abstraction, clausesOf, exactly, handler, introduce, usesIn } from './gimel-values';
import type { Option } from './random';
import { binding, hiding, inRow, nameFor, share, type Place, type Variable } from './scope';
import * as types from './types';
import { BOOL, has, isSubtype, NAT, plus, showType, UNIT, type Computation, type Type } from './types';

/** With `infer`, the term is not told its type, and must synthesize a subtype of it. */
export type Mode = 'check' | 'infer';

export function term(place: Place, type: Type, mode: Mode): Code {
  const { random } = place;
  if (mode === 'infer' && types.mentions(type, ({ kind }) => kind === 'Top'))
    return ascribed(place, term(place, type, 'check'), type);
  const result = random.first(place.size > 0 ? compound(place, type, mode) : simple(place, type, mode))!;
  return random.chance(0.04) ? atom(`(${result.text})`) : result;
}

export const ascribed = ({ random }: Place, inner: Code, type: Type): Code =>
  random.chance(0.7)
    ? atom(`(${inner.text} : ${showType(type)})`)
    : code(Level.Ascription, `${at(Level.Comparison, inner)} as ${showType(type)}`);

/** A written grade is met by counting: so many alternatives, each with exactly one result. */
export function computation(place: Place, { type, row, grade }: Computation, mode: Mode): Code {
  if (!grade) return term(inRow(place, row), type, mode);
  if (mode === 'infer' && types.mentions(type, ({ kind }) => kind === 'Top'))
    return ascribed(place, computation(place, { type, row, grade }, 'check'), type);
  const { random } = place;
  const sure = inRow(share(place, 0.4), types.minus(row, 'fail', 'choose'));
  const results = (count: number): Code => {
    if (count === 0) return sequence(term(sure, UNIT, 'infer'), failure(place, type));
    return count === 1 ? term(sure, type, mode) : choice(results(1), results(count - 1));
  };
  const some = () => results(grade[0] + random.below(Math.min(grade[1], 3) - grade[0] + 1));
  return random.chance(0.5) ? some() : conditional(term(sure, BOOL, 'check'), some(), some());
}

export const failure = ({ random }: Place, type: Type) =>
  random.chance(0.6) ? atom('fail') : applied(`fail [${showType(type)}]`);
export const choice = (left: Code, right: Code) => applied(`choose ${argument(left)} ${argument(right)}`);
export const attempt = (body: Code, fallback: Code) => opened(`try ${body.text} with ${fallback.text}`);
export const conditional = (test: Code, then: Code, otherwise: Code) =>
  opened(`if ${test.text} then ${then.text} else ${otherwise.text}`);
export const handle = (by: Code, body: Code) => opened(`with ${by.text} handle ${body.text}`);

function simple(place: Place, type: Type, mode: Mode): Option<Code>[] {
  const { random, row } = place;
  const uses = usesIn(place, type).filter((use) => isSubtype(use.type, type));
  const prefers = (use) => use.steps > 0 || place.size <= 0;
  return [
    [5, () => introduce(place, type, mode)],
    [4, () => random.pick(uses)?.make()],
    [10, () => random.pick(uses.filter(prefers).slice(-6))?.make()],
    [4, () => place.size >= 0 && perform(place, type)],
    [1, () => has(row, 'fail') && random.chance(0.3) && failure(place, type)],
    [4, () => type.kind === 'unit' && place.size >= 0 && assignment(place)],
  ];
}

function perform(place: Place, type: Type): Code | undefined {
  const { random, row } = place;
  const operation = random.pick(
    place.operations.filter(
      ({ name, result }) =>
        has(row, name) && isSubtype(result, type) && (name !== 'Throw' || random.chance(0.1)),
    ),
  );
  return operation && call(atom(operation.name), term(share(place, 0.7), operation.argument, 'check'));
}

export function assignment(place: Place): Code | false {
  const targets = usesIn(share(place, 0)).filter(({ type }) => type.kind === 'ref' && canStore(place, type));
  const target = has(place.row, 'write') && place.random.pick(targets);
  if (!target) return false;
  const content = term(share(place, 0.8), (target.type as types.TypeOf<'ref'>).content, 'check');
  return code(
    Level.Assignment,
    `${at(Level.Application, target.make())} := ${at(Level.Comparison, content)}`,
  );
}

const canStore = (place: Place, reference: any) => made.canMake(place, reference.content);

function compound(place: Place, type: Type, mode: Mode): Option<Code>[] {
  const { random, row } = place;
  const half = share(place, 0.5);
  const branch = (inner = half) => term(inner, type, mode);
  const operand = (least: Level) => at(least, term(half, NAT, 'check'));
  const isLong = place.size > 6 ? 3 : 1;
  const withValue = (name: string, bound: Type) => term(binding(half, name, bound), type, mode);
  return [
    ...simple(place, type, mode).map(([weight, make]): Option<Code> => [Math.ceil(weight / isLong), make]),
    [10 * isLong, () => letOf(place, type, mode)],
    [4 * isLong, () => sequence(statement(share(place, 0.3)), branch(share(place, 0.7)))],
    [5 * isLong, () => random.first(lawShapes(place, type, mode))],
    [3, () => conditional(term(share(place, 0.2), BOOL, 'check'), branch(), branch())],
    [4, () => has(row, 'choose') && choice(branch(), branch())],
    [3, () => attempt(branch(inRow(half, plus(row, 'fail'))), branch())],
    [3 * isLong, () => handling(place, type)],
    [2, () => recursor(place, type, mode)],
    [5, () => matching(place, type, mode)],
    [3 * isLong, () => patternLet(place, type, mode)],
    ...dataShapes(place, type, mode),
    [2, () => caseOf(place, type, mode)],
    [2, () => unpack(place, type, mode)],
    [3, () => has(row, 'div') && recursion(place, type, mode)],
    [1, () => code(Level.Assignment, `val ${at(Level.Comparison, branch(share(place, 1)))}`)],
    [1, () => ascribed(place, term(share(place, 1), made.someSubtype(place, type), 'check'), type)],
    [1, () => withWrittenRow(place, type)],
    [
      2,
      () => {
        const n = nameFor(place, NAT);
        const arms = `| 0 -> ${branch().text} | succ ${n} -> ${withValue(n, NAT).text}`;
        return opened(`match ${term(share(place, 0.2), NAT, 'check').text} with ${arms}`);
      },
    ],
    [
      1,
      () => {
        const operation = random.pick(
          place.operations.filter(({ name }) => has(row, name) && name !== 'Throw'),
        );
        if (!operation) return undefined;
        const y = nameFor(place, operation.result);
        const given = argument(term(half, operation.argument, 'check'));
        return applied(`${operation.name} ${given} (${y}. ${withValue(y, operation.result).text})`);
      },
    ],
    [
      1,
      () => {
        const parameter = made.someType(place, 1);
        return call(
          abstraction(half, types.arrow(parameter, type, row), 'infer'),
          term(half, parameter, 'check'),
        );
      },
    ],
    [
      type.kind === 'nat' ? 10 : 0,
      () =>
        random.first([
          [
            6,
            () =>
              code(Level.Sum, `${operand(Level.Sum)} ${random.pick([...'++-'])} ${operand(Level.Product)}`),
          ],
          [
            2,
            () =>
              code(
                Level.Product,
                `${operand(Level.Product)} ${random.pick([...'/%'])} ${operand(Level.Application)}`,
              ),
          ],
          [2, () => code(Level.Product, `${operand(Level.Product)} * ${random.below(4)}`)],
          [2, () => applied(`succ ${operand(Level.Read)}`)],
          [1, () => random.chance(0.3) && ascribed(place, term(half, BOOL, 'infer'), NAT)],
        ]),
    ],
    [
      type.kind === 'bool' ? 12 : 0,
      () => {
        const operator = random.pick(['==', '!=', '<', '<=', '>', '>=']);
        return code(Level.Comparison, `${operand(Level.Sum)} ${operator} ${operand(Level.Sum)}`);
      },
    ],
  ];
}

/** A term that is there for its effects. */
export function statement(place: Place): Code {
  const { random, row } = place;
  return random.first([
    [3, () => has(row, 'Print') && call(atom('Print'), term(place, NAT, 'check'))],
    [
      3,
      () =>
        has(row, 'Console') &&
        call(atom(random.pick(['println', 'PrintLine'])), term(place, types.STRING, 'check')),
    ],
    [3, () => perform(place, types.TOP)],
    [4, () => assignment(place)],
    [3, () => random.pick(usesIn(place).filter(({ steps }) => steps > 0))?.make()],
    [2, () => term(place, made.someType(place, 1), 'infer')],
  ])!;
}

/** A function or a handler that works in any row. */
export function rowPolymorphic(place: Place): Omit<Variable, 'name'> {
  const { random, row } = place;
  const forAll = random.unique('e');
  const open = { labels: random.some(row.labels, 0.3), tail: forAll };
  const inner = inRow(place, open);
  const callback = (labels: string[]) =>
    types.arrow(made.baseType(place), made.baseType(place), { labels, tail: forAll });
  const type = random.first<Type>([
    [4, () => made.someHandler(place, made.baseType(place), open)],
    [3, () => types.arrow(callback([]), made.someType(inner, 1), open)],
    [1, () => types.arrow(callback([random.pick(place.operations).name]), made.baseType(place), open)],
    [1, () => types.arrow(callback([]), types.arrow(callback([]), made.baseType(place), open))],
    [1, () => types.arrow(made.baseType(place), made.baseType(place), open)],
  ])!;
  return { type, forAll };
}

function letOf(place: Place, result: Type, mode: Mode): Code {
  const { random } = place;
  const first = share(place, 0.35);
  const finish = (bound: Code, type: Type, annotation = '', forAll?: string) => {
    const name = random.chance(0.04) ? '_' : nameFor(place, type);
    const rest = term(binding(share(place, 0.65), name, type, forAll), result, mode);
    if (bound.equation && !annotation && random.chance(0.5))
      return opened(`let ${name} ${bound.equation} in ${rest.text}`);
    return letIn(name + annotation, bound, rest);
  };
  const annotated = (type: Type, forAll?: string) => {
    const bound = forAll ? introduce(first, type, 'check') : term(first, type, 'check');
    return finish(bound, type, ` : ${showType(type)}`, forAll);
  };
  const inferred = (type: Type) => finish(term(first, type, 'infer'), type);
  return random.first([
    [8, () => inferred(made.someType(place))],
    [3, () => has(place.row, 'alloc') && inferred({ kind: 'ref', content: NAT })],
    [2, () => annotated(made.someType(place))],
    [
      6,
      () => {
        const use = random.pick(usesIn(first).filter(({ steps }) => steps > 0));
        return use && finish(use.make(), use.type);
      },
    ],
    [
      2,
      () => {
        const { type, forAll } = rowPolymorphic(place);
        return random.chance(0.5)
          ? annotated(type, forAll)
          : finish(introduce(first, type, 'infer'), type, '', forAll);
      },
    ],
  ])!;
}

function withWrittenRow(place: Place, type: Type): Code | false {
  const written = { ...made.someComputation(place, 0), type };
  if (!types.isSubrow(written.row, place.row) || !made.canMake(inRow(place, written.row), type)) return false;
  return atom(`(${computation(share(place, 1), written, 'check').text} : ${types.showComputation(written)})`);
}

function handling(place: Place, type: Type): Code | undefined {
  const body = ({ input }: types.TypeOf<'handler'>) => {
    const inner = inRow(share(place, 0.6), input.row);
    const performed = perform(
      inRow(share(inner, 0.2), types.minus(input.row, ...place.row.labels)),
      types.TOP,
    );
    const rest = term(inner, input.type, 'check');
    return performed && place.random.chance(0.5) ? sequence(performed, rest) : rest;
  };
  const known = usesIn(share(place, 0)).filter(
    ({ type: by }) =>
      by.kind === 'handler' &&
      types.isSubrow(by.output.row, place.row) &&
      isSubtype(by.output.type, type) &&
      made.canMake(inRow(place, by.input.row), by.input.type),
  );
  if (known.length > 0 && place.random.chance(0.8)) {
    const use = place.random.pick(known);
    return handle(use.make(), body(use.type as types.TypeOf<'handler'>));
  }
  const own = made.someHandler(place, type, place.row);
  if (place.random.chance(0.5)) {
    const clauses = clausesOf(share(place, 0.4), own);
    const isIdentity = clauses[0][0] === `val ${clauses[0][1].text}` && clauses.length > 1;
    const written = place.random.shuffled(clauses.slice(Number(isIdentity)));
    const arms = written.map(([head, result]) => `| ${head} -> ${at(Level.Assignment, result)}`);
    const handled = ascribed(place, body(own), own.input.type);
    return atom(`(handle ${handled.text} with ${arms.join(' ')} : ${showType(type)})`);
  }
  return handle(atom(`(${handler(share(place, 0.4), own).text} : ${showType(own)})`), body(own));
}

/** At most 3, so that runs stay short. */
const smallNumber = (place: Place): Code =>
  place.random.chance(0.7)
    ? atom(String(place.random.below(4)))
    : code(Level.Sum, `3 - ${at(Level.Product, term(share(place, 0.2), NAT, 'check'))}`);

function recursor(place: Place, type: Type, mode: Mode): Code {
  const [acc, i] = [place.random.unique('acc'), nameFor(place, NAT)];
  const base = mode === 'check' ? term(share(place, 0.3), type, mode) : exactly(share(place, 0.3), type);
  const step = term(binding(binding(share(place, 0.5), i, NAT), acc, type), type, 'check');
  return applied(`prec ${argument(smallNumber(place))} ${argument(base)} (${acc} ${i}. ${step.text})`);
}

function caseOf(place: Place, type: Type, mode: Mode): Code {
  const use = place.random.pick(usesIn(share(place, 0.2)).filter((known) => known.type.kind === 'variant'));
  const variant = (use?.type ?? made.someFields(place, 'variant', 1)) as types.TypeOf<'variant'>;
  const scrutinee = use ? use.make() : exactly(share(place, 0.3), variant);
  const arms = place.random.shuffled(variant.fields).map(([label, payload], index, all) => {
    const name = nameFor(place, payload);
    const body = term(binding(share(place, 0.7 / all.length), name, payload), type, mode);
    const wouldTakeLaterArms = index < all.length - 1 && body.text.includes('case ');
    return `| <${label} = ${name}> -> ${wouldTakeLaterArms ? at(Level.Assignment, body) : body.text}`;
  });
  return opened(`case ${scrutinee.text} of ${arms.join(' ')}`);
}

function unpack(place: Place, type: Type, mode: Mode): Code {
  const { random } = place;
  const use = random.pick(usesIn(share(place, 0.2)).filter((known) => known.type.kind === 'exists'));
  const packed = (use?.type ?? made.somePackage(place)) as types.TypeOf<'exists'>;
  const bound = use ? use.make() : exactly(share(place, 0.4), packed);
  const [name, x] = [random.unique('Z'), random.unique('p')];
  const hidden = types.variableOf({ name, bound: packed.bound });
  const inner = binding(share(place, 0.6), x, types.open(packed, hidden));
  const body = term({ ...inner, witnesses: [...inner.witnesses, [hidden, `${x}.new`]] }, type, 'check');
  return opened(
    `let {${name}, ${x}} = ${bound.text} in ${(mode === 'check' ? body : ascribed(place, body, type)).text}`,
  );
}

/** The body of a function of `n` that counts down from at most 4, through `callee`. */
export function countdown(place: Place, callee: string, n: string, { type, row }: Computation): Code {
  const inner = binding(inRow(share(place, 0.5), row), n, NAT);
  const again = call(atom(callee), code(Level.Sum, `${n} - 1`));
  const x = nameFor(place, type);
  const step = place.random.chance(0.3)
    ? sequence(statement(inner), again)
    : letIn(x, again, term(binding(inner, x, type), type, 'check'));
  return conditional(code(Level.Comparison, `${n} * (5 - ${n}) == 0`), term(inner, type, 'check'), step);
}

function recursion(place: Place, result: Type, mode: Mode): Code {
  const { random } = place;
  const type = types.arrow(NAT, made.baseType(place), plus(made.someRow(place), 'div'));
  const [f, n] = [nameFor(place, type), random.unique('n')];
  const body = (callee: string) => countdown(hiding(share(place, 0.5), f), callee, n, type.result).text;
  const rest = (bound: Type) => term(binding(share(place, 0.5), f, bound), result, mode);
  const pair: Type = { kind: 'record', fields: ['a', 'b'].map((label) => [label, type]) };
  const field = (label: string, other: string) => `${label} = fun ${n} -> ${body(`${f}.${other}`)}`;
  return random.first([
    [
      2,
      () =>
        letIn(`rec ${f} (${n} : nat) : ${types.showComputation(type.result)}`, opened(body(f)), rest(type)),
    ],
    [1, () => letIn(`${f} : ${showType(type)}`, applied(`fix (fun ${f} ${n} -> ${body(f)})`), rest(type))],
    [
      1,
      () => {
        const fields = `({${field('a', 'b')}, ${field('b', 'a')}} : ${showType(pair)})`;
        return letIn(f, applied(`fix (fun (${f} : ${showType(pair)}) -> ${fields})`), rest(pair));
      },
    ],
  ])!;
}
