// Gimel terms on integers, strings and data, and calls whose type arguments are inferred.
import { applied, argument, at, atom, code, Level, unbroken, type Code } from './code';
import { ascribed, term, type Mode } from './gimel-terms';
import { baseType, somePlain, someSubtype } from './gimel-types';
import { abstraction, exactly } from './gimel-values';
import type { Option } from './random';
import { binding, share, type Place } from './scope';
import * as types from './types';
import { BOOL, dataOf, has, INT, isPlain, NAT, STRING, type Type, type TypeOf } from './types';

/** Declarations that a program gets if it has one of their names. */
export const LIBRARY = {
  'Tree|Leaf|Node': 'data Tree T = Leaf | Node (Tree T, T, Tree T)',
  Sink: 'data Sink T = Sink (T -> nat)',
  fold: 'fold : (U -> T -> U<e>) -> U -> List T -> U<e>\nfold f s xs = case xs of | [] -> s | x :: r -> fold f (f s x) r',
  map: 'map : (T -> U<e>) -> List T -> List U<e>\nmap f xs = case xs of | [] -> [] | x :: r -> f x :: map f r',
  second: 'second : T -> T -> T\nsecond _ x = x',
};

/** The last two are in one order by code point, and in the other by code unit. */
const PIECES = ['', 'a', 'a', 'b c', '\\n', '\\"', '\\\\', '\\${', '$ ', 'é', '\\u{1F600}', '\\u{FF5E}'];

export const text = ({ random }: Place) =>
  unbroken(`"${random.pick(PIECES)}${random.pick(['', ...PIECES])}"`);

export function integer(place: Place, mode: Mode): Code {
  const numeral = atom(String(place.random.below(10)));
  if (place.random.chance(0.5)) return code(Level.Product, `-${numeral.text}`);
  return mode === 'check' ? numeral : ascribed(place, numeral, INT);
}

export function construction(place: Place, type: TypeOf<'data'>, mode: Mode): Code {
  const { random } = place;
  // Only the argument's annotation tells what a `Sink` takes.
  if (type.name === 'Sink')
    return applied(`Sink (${abstraction(share(place, 1), types.arrow(type.content, NAT), mode).text})`);
  if (type.name === 'List' && random.chance(0.8)) {
    const items = Array.from(
      { length: random.below(4) },
      () => term(share(place, 0.3), type.content, mode).text,
    );
    return atom(`[${items.join(', ')}]`);
  }
  const [name, content] = types.constructorsOf(type)[Number(random.chance(place.size < 0 ? 0.25 : 0.8))];
  return content ? applied(`${name} ${argument(term(share(place, 1), content, mode))}`) : applied(name);
}

export function dataShapes(place: Place, type: Type, mode: Mode): Option<Code>[] {
  const { random } = place;
  const half = share(place, 0.5);
  const infix = (level: Level, left: Code, operator: string, right: Code) => {
    const [goesLeft, goesRight] = [level !== Level.Comparison && level !== Level.Cons, level === Level.Cons];
    return code(
      level,
      `${at(level + Number(!goesLeft), left)} ${operator} ${at(level + Number(!goesRight), right)}`,
    );
  };
  const of = (wanted: Type) => term(half, wanted, mode);
  const eitherWay = (level: Level, a: Code, operators: string[], b: Code) => {
    const [left, right] = random.shuffled([a, b]);
    return infix(level, left, random.pick(operators), right);
  };
  /** An `int`, or numerals that become one by standing beside one. */
  const beside = () =>
    random.chance(0.5)
      ? term(half, INT, 'infer')
      : code(Level.Sum, `${random.below(4)} - ${random.below(6)}`);

  function interpolation(): Code {
    // A type variable is not plain, even if its bound is.
    const shown = (of: Type) => (place.witnesses.length > 0 ? exactly(half, of) : term(half, of, 'infer'));
    const part = () => `\${${shown(somePlain(place)).text}}${random.pick(PIECES)}`;
    return unbroken(`"${random.pick(PIECES)}${part()}${random.chance(0.3) ? part() : ''}"`);
  }

  function equality(): Code {
    const larger = somePlain(place);
    const one = exactly(half, larger);
    const other = random.chance(0.3) ? one : exactly(half, someSubtype(place, larger));
    return eitherWay(Level.Comparison, one, ['==', '!='], other);
  }

  /** A call of a function on lists, whose own function has no annotations. */
  function traversal(name: string, result: Type, start?: Code): Code {
    const [element, x, sum] = [baseType(place), random.unique('x'), random.unique('s')];
    const inner = binding(start ? binding(half, sum, result) : half, x, element);
    const step = `(fun ${start ? `${sum} ` : ''}${x} -> ${term(inner, result, 'infer').text})`;
    const callee = applied(`${name} ${step}${start ? ` ${argument(start)}` : ''}`);
    const items = exactly(share(place, 0.3), dataOf('List', element));
    return random.chance(0.5)
      ? infix(Level.Pipe, items, '|>', callee)
      : applied(`${callee.text} ${argument(items)}`);
  }

  const piped = () => {
    const given = baseType(place);
    const callee = abstraction(half, types.arrow(given, type, place.row), 'infer');
    return infix(Level.Pipe, term(half, given, 'check'), '|>', callee);
  };
  const isGeneric = place.hasLibrary && isPlain(type);
  const anyType: Option<Code>[] = [
    [2, piped],
    [2, () => isGeneric && traversal('fold', type, exactly(share(place, 0.3), type))],
    [
      1,
      () =>
        isGeneric &&
        applied(`second ${argument(term(half, type, 'infer'))} ${argument(exactly(half, type))}`),
    ],
  ];
  const ORDER = ['<', '<=', '>', '>=', '=='];
  const byType: Partial<Record<Type['kind'], Option<Code>[]>> = {
    nat: [[2, () => applied(`toNat ${argument(term(half, INT, 'check'))}`)]],
    int: [
      [12, () => eitherWay(Level.Sum, exactly(half, INT), [...'+--'], beside())],
      [8, () => eitherWay(Level.Product, exactly(half, INT), [...'*/%'], beside())],
      [3, () => code(Level.Product, `-${at(Level.Application, term(half, INT, 'check'))}`)],
      [3, () => applied(`toInt ${argument(term(half, NAT, 'check'))}`)],
    ],
    string: [
      [20, interpolation],
      [8, () => infix(Level.Cons, of(STRING), '++', of(STRING))],
      [2, () => has(place.row, 'Console') && atom('(case readLine () of | Some line -> line | None -> "")')],
    ],
    bool: [
      [12, equality],
      [4, () => eitherWay(Level.Comparison, exactly(half, INT), ORDER, beside())],
      [4, () => eitherWay(Level.Comparison, exactly(half, STRING), ORDER, text(place))],
      [5, () => infix(Level.And, term(half, BOOL, 'check'), '&&', term(half, BOOL, 'check'))],
      [5, () => infix(Level.Or, term(half, BOOL, 'check'), '||', term(half, BOOL, 'check'))],
      [2, () => applied(`not ${argument(term(half, BOOL, 'check'))}`)],
    ],
  };
  if (type.kind === 'data' && type.name === 'List')
    byType.data = [
      [10, () => infix(Level.Cons, of(type.content), '::', of(type))],
      [10, () => infix(Level.Cons, of(type), '++', of(type))],
      [10, () => isGeneric && traversal('map', type.content)],
    ];
  return [...anyType, ...(byType[type.kind] ?? [])];
}
