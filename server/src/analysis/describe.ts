// Declarations as text, for hovers, symbols and the command line.
import type { Entry, OperationEntry, TypeEntry, ValueEntry } from '../check/environment';
import type { Local } from '../check/facts';
import type { NameKind } from '../language-api/results';
import { DataType, type Declaration, EffectType } from '../trusted/types/declared';
import { adjust, allowedBy, type EffectRules } from '../trusted/types/effect';
import { narrow, showGrade, type Grade } from '../trusted/types/grade';
import { forbidsGeneralizing, type BuiltInLabel } from '../trusted/types/label';
import { resolve, rowOf } from '../trusted/types/row';
import { asArgument, variablesOf, type Variable } from '../trusted/types/substitute';
import {
  computation,
  expose,
  functionType,
  make,
  UNKNOWN,
  type Computation,
  type Scheme,
  type Type,
} from '../trusted/types/type';
import { TypePrinter } from '../types/show';

export const DECLARATION_WIDTH = 2000;

/** The grade of one call, if the value is a function. A variable that no argument can fill adds nothing. */
export function gradeOfCall({ type, variables }: Scheme, rules: EffectRules): Grade | undefined {
  let arrow = type;
  const givens = [];
  for (; arrow.kind === 'forall'; arrow = arrow.body) givens.push(arrow.variable.bound);
  if (arrow.kind !== 'function') return undefined;
  const { labels, tail } = resolve(arrow.result.row);
  const isGiven =
    tail &&
    (!variables.includes(tail) ||
      labels.some(forbidsGeneralizing) ||
      [...givens, arrow.parameter].some((given) => variablesOf(given).has(tail)));
  const row = rowOf(labels, isGiven ? tail : undefined);
  return adjust({ row, grade: arrow.result.grade }, rules).grade;
}

/** What a function gives after one argument, after two, and so on. */
export function resultsOfCalls(type: Type): Computation[] {
  if (type.kind === 'forall') return resultsOfCalls(type.body);
  return type.kind === 'function' ? [type.result, ...resultsOfCalls(type.result.type)] : [];
}

export function resultsInWords({ lo, hi }: Grade): string {
  const results = (count: number): string => (count === 1 ? 'one result' : `${count} results`);
  if (hi === 0) return 'no result';
  if (lo === hi) return `exactly ${results(lo)}`;
  if (hi === Infinity) return lo === 0 ? 'any number of results' : `at least ${results(lo)}`;
  return lo === 0 ? `at most ${results(hi)}` : `${lo} to ${hi} results`;
}

/** The grade of `main`, or of one call of a function. Any other value is `ok`. */
export function gradeOfEntry(entry: ValueEntry, rules: EffectRules): string {
  if (entry.computation)
    return showGrade(narrow(entry.computation.grade, allowedBy(entry.computation.row, rules)));
  const grade = gradeOfCall(entry.scheme, rules);
  return grade ? showGrade(grade) : 'ok';
}

/** What stands after the name's `:`, after a type's `=`, or in an effect's braces. */
export function typeOfEntry(entry: Entry, printer = new TypePrinter({ width: DECLARATION_WIDTH })): string {
  switch (entry.namespace) {
    case 'value':
      return entry.computation ? printer.computation(entry.computation) : printer.type(entry.scheme.type);
    case 'operation':
      return printer.type(typeOfMember(entry));
    case 'effect':
      return membersOf(entry.effect)
        .map((member) => `${member.name} : ${typeOfEntry(member, printer)}`)
        .join(', ');
    case 'type': {
      const data = dataOf(entry);
      if (!data) return printer.type(entry.definition);
      return [...data.members]
        .map(([{ name }, content]) => (content ? `${name} ${printer.argument(content)}` : name))
        .join(' | ');
    }
  }
}

/** An operation or a constructor as a function, in terms of the parameters of its owner. */
export function typeOfMember({ id, owner }: OperationEntry, shown?: 'with its effect'): Type {
  const labels =
    shown && owner instanceof EffectType
      ? [{ effect: owner, arguments: owner.parameters.map(asArgument) }]
      : [];
  const arrow = (from: Type, to: Type): Type => functionType(from, computation(to, rowOf(labels)));
  if (owner instanceof DataType) {
    const [content, whole] = [
      owner.members.get(id),
      make({ kind: 'data', data: owner, arguments: owner.parameters.map(asArgument) }),
    ];
    return content ? arrow(content, whole) : whole;
  }
  const { parameters = [], argument = UNKNOWN, result = UNKNOWN } = owner?.members.get(id) ?? {};
  return parameters.reduceRight<Type>(
    (body, variable) => make({ kind: 'forall', variable, body }),
    arrow(argument, result),
  );
}

export const membersOf = (owner: Declaration): OperationEntry[] =>
  [...owner.members.keys()].map((id) => ({ namespace: 'operation', id, name: id.name, owner }));

/** The data type that an entry declares. An alias of one declares none. */
export const dataOf = ({ id, definition }: TypeEntry): DataType | undefined =>
  definition.kind === 'data' && definition.data.id === id ? definition.data : undefined;

/** The effect is that of one operation in a `signature`. */
export const isSingleOperation = ({ id, members, parameters }: EffectType): boolean =>
  parameters.length === 0 && members.size === 1 && [...members.keys()][0]?.name === id.name;

/** An entry as the program would declare it. */
export function declarationOf(entry: Entry, printer: TypePrinter): string {
  const head = (keyword: string, parameters: readonly Variable[] = []): string =>
    [keyword, entry.name, ...parameters.map((parameter) => printer.argument(asArgument(parameter)))].join(
      ' ',
    );
  switch (entry.namespace) {
    case 'value':
    case 'operation':
      return `${entry.name} : ${typeOfEntry(entry, printer)}`;
    case 'effect':
      return isSingleOperation(entry.effect)
        ? typeOfEntry(entry, printer)
        : `${head('effect', entry.effect.parameters)} { ${typeOfEntry(entry, printer)} }`;
    case 'type': {
      const declared = head(dataOf(entry) ? 'data' : 'type', entry.parameters);
      const isOpaque = entry.definition.kind === 'opaque' && entry.definition.id === entry.id;
      return isOpaque ? declared : `${declared} = ${typeOfEntry(entry, printer)}`;
    }
  }
}

export function kindOfValue(type: Type): 'function' | 'handler' | 'variable' {
  let inner = expose(type);
  while (inner.kind === 'forall') inner = expose(inner.body);
  return inner.kind === 'function' || inner.kind === 'handler' ? inner.kind : 'variable';
}

export function kindOfEntry(entry: Entry): NameKind {
  if (entry.namespace === 'effect') return isSingleOperation(entry.effect) ? 'operation' : 'effect';
  if (entry.namespace === 'operation' && entry.owner instanceof DataType) return 'constructor';
  if (entry.namespace !== 'value') return entry.namespace;
  return entry.computation ? 'function' : kindOfValue(entry.scheme.type);
}

export function kindOfLocal(local: Local): NameKind {
  if (local.kind !== 'value') return 'typeParameter';
  return local.role === 'parameter' ? 'parameter' : kindOfValue(local.scheme.type);
}

/** What each built-in label says of a computation. */
export const LABEL_MEANINGS: Readonly<Record<BuiltInLabel, string>> = {
  fail: 'may have no result',
  choose: 'may have several results',
  div: 'may never end',
  alloc: 'may make a reference',
  read: 'may read a reference',
  write: 'may write to a reference',
};
