// Patterns for a type, and the Gimel terms that match them.
import { applied, at, atom, code, letIn, Level, type Code } from './code';
import { text } from './gimel-data';
import { term, type Mode } from './gimel-terms';
import { someData, someFields, someType } from './gimel-types';
import { exactly } from './gimel-values';
import type { Option } from './random';
import { binding, nameFor, share, type Place } from './scope';
import { constructorsOf, NAT, showType, type Type } from './types';

type Bound = [name: string, type: Type][];

/** It adds the names that it binds to `bound`. Unless it `mayFail`, it matches every value. */
function pattern(place: Place, type: Type, mayFail: boolean, bound: Bound, depth: number): Code {
  const { random } = place;
  const part = (of: Type) => pattern(place, of, mayFail, bound, depth - 1);
  const named = () => {
    const common = nameFor(place, type);
    const name = bound.some(([taken]) => taken === common) ? random.unique('p') : common;
    bound.push([name, type]);
    return atom(name);
  };
  const risky = mayFail ? 6 : 0;
  function shapes(): Option<Code>[] {
    switch (type.kind) {
      case 'unit':
        return [[6, () => atom('()')]];
      case 'bool':
        return [[risky, () => atom(random.pick(['true', 'false']))]];
      case 'string':
        return [[risky, () => text(place)]];
      case 'int':
        return [[risky, () => applied(String(random.below(7) - 3))]];
      case 'nat':
        return [
          [risky, () => atom(String(random.below(3)))],
          [risky, () => applied(`succ ${at(Level.Application, part(NAT))}`)],
        ];
      case 'tuple':
        return [[12, () => atom(`(${type.fields.map(([, field]) => part(field).text).join(', ')})`)]];
      case 'record': {
        const fields = random.shuffled(random.some(type.fields, 0.8));
        return [
          [
            12,
            () => atom(`{${fields.map(([label, field]) => `${label} = ${part(field).text}`).join(', ')}}`),
          ],
        ];
      }
      case 'variant': {
        const [label, payload] = random.pick(type.fields);
        return [[type.fields.length === 1 ? 6 : risky * 2, () => atom(`<${label} = ${part(payload).text}>`)]];
      }
      case 'data': {
        const [name, content] = random.pick(constructorsOf(type));
        const lists = type.name === 'List' ? risky * 2 : 0;
        return [
          [
            type.name === 'Sink' ? 12 : risky * 2,
            () => (content ? applied(`${name} ${at(Level.Atom, part(content))}`) : atom(name)),
          ],
          [
            lists,
            () =>
              atom(`[${Array.from({ length: random.below(3) }, () => part(type.content).text).join(', ')}]`),
          ],
          [
            lists,
            () => code(Level.Cons, `${at(Level.Application, part(type.content))} :: ${part(type).text}`),
          ],
        ];
      }
      default:
        return [];
    }
  }
  const made = random.first([
    [3, named],
    // What may be the only value of its type keeps a name.
    [type.kind === 'variable' ? 0 : 1, () => atom('_')],
    ...(depth > 0 ? shapes() : []),
  ])!;
  return depth < DEEPEST && random.chance(0.1) ? atom(`(${made.text} : ${showType(type)})`) : made;
}

const DEEPEST = 3;

const within = (place: Place, bound: Bound) =>
  bound.reduce((inner, [name, type]) => binding(inner, name, type), place);

/** An atomic pattern that cannot fail, and the place after it. It is more than a name only by `chance`. */
export function binder(place: Place, type: Type, chance = 0.4): [string, Place] {
  if (!place.random.chance(chance)) {
    const name = nameFor(place, type);
    return [name, binding(place, name, type)];
  }
  const bound: Bound = [];
  return [at(Level.Atom, pattern(place, type, false, bound, DEEPEST)), within(place, bound)];
}

export function patternLet(place: Place, result: Type, mode: Mode): Code {
  const type = someFields(place, place.random.pick(['tuple', 'record']), 1);
  const [head, inner] = binder(share(place, 0.6), type, 1);
  return letIn(head, exactly(share(place, 0.4), type), term(inner, result, mode));
}

/** A `case` with arms that may fail, and then one for each constructor or one for all. */
export function matching(place: Place, result: Type, mode: Mode): Code {
  const { random } = place;
  const known = random.pick(place.variables.filter(({ type, forAll }) => type.kind === 'data' && !forAll));
  const type = known?.type ?? (random.chance(0.5) ? someData(place, 1) : someType(place));
  const scrutinee = known ? `(${known.name} : ${showType(type)})` : exactly(share(place, 0.4), type).text;
  const arm = (make: (bound: Bound) => string) => {
    const bound: Bound = [];
    return `| ${make(bound)} -> ${at(Level.Assignment, term(within(share(place, 0.25), bound), result, mode))}`;
  };
  const tried = Array.from({ length: 1 + random.below(2) }, () =>
    arm((bound) => pattern(place, type, true, bound, DEEPEST).text),
  );
  const sure = (of: Type, bound: Bound) => at(Level.Atom, pattern(place, of, false, bound, 1));
  const last =
    type.kind === 'data' && random.chance(0.6)
      ? constructorsOf(type).map(([name, content]) =>
          arm((bound) => (content ? `${name} ${sure(content, bound)}` : name)),
        )
      : [arm((bound) => sure(type, bound))];
  return atom(`(case ${scrutinee} of ${[...tried, ...last].join(' ')})`);
}
