// Whole Gimel programs.
import { layOut, opened, type Code } from './code';
import { LIBRARY } from './gimel-data';
import { computation, countdown, rowPolymorphic } from './gimel-terms';
import * as made from './gimel-types';
import { introduce } from './gimel-values';
import type { Random } from './random';
import { binding, inRow, type Place, type Variable } from './scope';
import * as types from './types';
import { BOOL, NAT, showType, UNIT, type Operation, type Type } from './types';

const POINT: Type = { kind: 'record', fields: ['a', 'b'].map((label) => [label, NAT]) };

const OPERATIONS: Operation[] = [
  { name: 'Get', argument: UNIT, result: NAT },
  { name: 'Flip', argument: UNIT, result: BOOL },
  { name: 'Move', argument: POINT, result: POINT },
  { name: 'Call', argument: types.arrow(NAT, types.INT), result: types.dataOf('List', types.STRING) },
];

export function gimelProgram(random: Random, size: number): string {
  const declared = random.some(OPERATIONS);
  const operations = [...types.PREDECLARED, ...declared];
  const world = [
    'Print',
    ...random.some(['Console'], 0.7),
    ...random.some(['Read', 'Throw'], 0.3),
    ...random.some(['Op1'], 0.03),
  ];
  const row = { labels: [...world, ...random.some(made.BUILT_IN, random.pick([0.3, 0.7, 1]))] };
  let place: Place = {
    random,
    operations,
    aliases: [],
    hasLibrary: true,
    variables: [],
    witnesses: [],
    row,
    size: size >> 2,
  };

  const items = random.some(['pragma fullSubtyping'], 0.1);
  for (const alias of random.some(['A', 'B'], 0.25)) {
    const type = made.someType(place);
    items.push(`type ${alias} = ${showType(type)}`);
    place.aliases.push({ ...type, alias });
  }
  if (random.chance(0.15)) {
    items.push('type Either L R = <a : L, b : R>');
    place.aliases.push({
      kind: 'variant',
      fields: [
        ['a', NAT],
        ['b', POINT],
      ],
      alias: `Either Nat ${showType(POINT)}`,
    });
  }
  /** Those that stand below their users. */
  const late: string[] = [];
  for (let count = random.below(size > 10 ? 5 : 2); count > 0; count--) {
    const name = random.unique('d');
    const { text, type, forAll } = declaration(
      inRow(place, types.plus(row, ...random.some(operations, 0.1).map((operation) => operation.name))),
      name,
    );
    (text.startsWith(`${name} :`) && random.chance(0.3) ? late : items).push(text);
    place = binding(place, name, type, forAll);
  }
  const main = made.someComputation(place, 1, row);
  const isSigned = random.chance(0.5);
  const body = computation({ ...place, size }, main, isSigned ? 'check' : 'infer');
  items.push(`${isSigned ? `main : ${types.showComputation(main)}\n` : ''}main = ${body.text}`);

  const uses = (name: string) => new RegExp(`\\b(${name})\\b`).test([...items, ...late].join(' '));
  for (const [names, text] of Object.entries(LIBRARY)) if (uses(names)) late.push(text);
  items.splice(items.length - random.below(2), 0, ...random.shuffled(late));

  const listed = declared.map(
    ({ name, argument, result }) => `${name} : ${types.showOperand(argument)} -> ${showType(result)}`,
  );
  const signature = declared.length > 0 ? `signature { ${listed.join(', ')} }\n` : '';
  return layOut(random, `${signature}${items.join(';;\n')}\n`);
}

function declaration(place: Place, name: string): Omit<Variable, 'name'> & { text: string } {
  const { random } = place;
  const defined = ({ text, equation }: Code) =>
    equation && random.chance(0.5) ? `${name} ${equation}` : `${name} = ${text}`;
  const signed = (type: Type, body: Code) => `${name} : ${showType(type)}\n${defined(body)}`;
  if (random.chance(0.12)) {
    const type = types.arrow(NAT, made.baseType(place), types.plus(made.someRow(place), 'div'));
    const n = random.unique('n');
    return {
      type,
      text: signed(type, opened(`fun ${n} -> ${countdown(place, name, n, type.result).text}`)),
    };
  }
  const pure = inRow(place, types.PURE);
  const { type, forAll } = random.first<Omit<Variable, 'name'>>([
    [5, () => rowPolymorphic(place)],
    [5, () => ({ type: made.someFunction(place, 1) })],
    [1, () => ({ type: made.somePolymorphic(place, 1) })],
    [1, () => ({ type: made.somePackage(place) })],
    [1, () => ({ type: made.someType(pure) })],
  ])!;
  const text = random.chance(0.6)
    ? signed(type, introduce(pure, type, 'check'))
    : defined(introduce(pure, type, 'infer'));
  return { type, forAll, text };
}
