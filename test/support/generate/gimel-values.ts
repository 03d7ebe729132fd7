// The terms that introduce each Gimel type, and the ways to use a variable.
import { applied, argument, at, atom, call, code, Level, letIn, opened, sequence, type Code } from './code';
import { construction, integer, text } from './gimel-data';
import { binder } from './gimel-patterns';
import { ascribed, computation, term, type Mode } from './gimel-terms';
import { baseType, canMake, someSubtype } from './gimel-types';
import { binding, inRow, nameFor, share, type Place, type Variable } from './scope';
import * as types from './types';
import { has, isSubrow, isSubtype, showType, type Computation, type Type, type TypeOf } from './types';

export function introduce(place: Place, type: Type, mode: Mode): Code {
  const { random } = place;
  const part = (field: Type, count: number) => term(share(place, 1 / count), field, mode);
  switch (type.kind) {
    case 'nat':
      return atom(String(random.below(random.pick([3, 10, 100]))));
    case 'int':
      return integer(place, mode);
    case 'string':
      return text(place);
    case 'data':
      return construction(place, type, mode);
    case 'bool':
      return atom(random.pick(['true', 'false']));
    case 'unit':
      return atom('()');
    case 'Top':
      // Only `Top` would join two branches of this type, so it is always written.
      return ascribed(place, introduce(place, baseType(place), 'check'), type);
    case 'variable':
      return atom(place.witnesses.find(([known]) => types.isSame(known, type))![1]);
    case 'tuple':
      return atom(`(${type.fields.map(([, field]) => part(field, 3).text).join(', ')})`);
    case 'record': {
      const fields = random
        .shuffled(type.fields)
        .map(([label, field]) => `${label} = ${part(field, 3).text}`);
      return atom(`{${fields.join(', ')}}`);
    }
    case 'variant': {
      const [label, payload] = random.pick(type.fields);
      return atom(`<${label} = ${at(Level.Sum, part(payload, 1))}>`);
    }
    case 'ref': {
      if (!has(place.row, 'alloc') || !canMake(place, type.content))
        return atom(place.variables.find((known) => !known.forAll && types.isSame(known.type, type))!.name);
      const content =
        mode === 'check' ? term(share(place, 1), type.content, mode) : exactly(share(place, 1), type.content);
      return applied(`ref ${argument(content)}`);
    }
    case 'function':
    case 'forall':
      return abstraction(place, type, mode);
    case 'handler':
    case 'exists': {
      const made = type.kind === 'handler' ? handler(place, type) : pack(place, type as TypeOf<'exists'>);
      return mode === 'check' ? made : ascribed(place, made, type);
    }
    default:
      throw new Error(`no term has the type ${showType(type)}`);
  }
}

/** A term that synthesizes this very type. */
export const exactly = (place: Place, type: Type): Code =>
  ['nat', 'int', 'string', 'bool', 'unit'].includes(type.kind) && place.random.chance(0.7)
    ? introduce(place, type, 'infer')
    : ascribed(place, term(place, type, 'check'), type);

export function abstraction(place: Place, type: Type, mode: Mode): Code {
  const { random } = place;
  let head: string, body: Code;
  if (type.kind === 'forall') {
    const binder = { name: random.unique('Y'), bound: type.bound };
    head = `[${types.showBinder(binder)}]`;
    body = abstraction(place, types.open(type, types.variableOf(binder)), mode);
  } else {
    const { parameter, result } = type as TypeOf<'function'>;
    const [bound, inner] = binder(share(place, 1), parameter);
    head = mode === 'infer' || random.chance(0.2) ? `(${bound} : ${showType(parameter)})` : bound;
    body = computation(inner, result, mode);
  }
  const isMerged = body.equation && random.chance(0.7);
  return {
    ...opened(`fun ${head} ${isMerged ? body.text.slice('fun '.length) : `-> ${body.text}`}`),
    equation: `${head} ${isMerged ? body.equation : `= ${body.text}`}`,
  };
}

function pack(place: Place, type: TypeOf<'exists'>): Code {
  const witness = someSubtype(place, type.bound);
  const content = term(share(place, 1), types.open(type, witness), 'check');
  return atom(`{*${showType(witness)}, ${content.text}}`);
}

export function handler(place: Place, type: TypeOf<'handler'>): Code {
  const [value, ...clauses] = clausesOf(place, type).map(([head, body]) => `${head} -> ${body.text}`);
  return opened(`handler ${value}, {${clauses.join(', ')}}`);
}

/** The head and the body of each, the `val` clause first. */
export function clausesOf(place: Place, { input, output }: TypeOf<'handler'>): [string, Code][] {
  const { random } = place;
  const inner = inRow(share(place, 0.4), output.row);
  const taken = place.operations.filter(
    ({ name }) => has(input.row, name) && (!has(output.row, name) || random.chance(0.15)),
  );
  const x = nameFor(place, input.type);
  const [result, withResult] = binder(inner, input.type);
  const value: [string, Code] =
    isSubtype(input.type, output.type) && random.chance(0.7)
      ? [`val ${x}`, random.pick([atom(x), opened(`val ${x}`)])]
      : [`val ${result}`, term(withResult, output.type, 'check')];
  const clauses = taken.map(({ name, argument: given, result: answer }): [string, Code] => {
    const [[p, withArgument], k] = [binder(inner, given), random.unique('k')];
    const resumption = { kind: 'function', parameter: answer, result: output } as const;
    return [`${name} ${p} ${k}`, clause(binding(withArgument, k, resumption), k, answer, output)];
  });
  return [value, ...clauses];
}

/** It resumes never, once or twice, besides what its parts do. */
function clause(place: Place, k: string, answer: Type, { type }: Computation): Code {
  const resume = () => call(atom(k), term(share(place, 0.3), answer, 'check'));
  const rest = (inner: Place) => term(share(inner, 0.7), type, 'check');
  const x = nameFor(place, type);
  const resumes = answer.kind === 'empty' ? 0 : 1;
  return place.random.first([
    [2, () => rest(place)],
    [resumes * 4, resume],
    [resumes * 2, () => sequence(term(share(place, 0.6), types.UNIT, 'infer'), resume())],
    [resumes * 2, () => letIn(x, resume(), rest(binding(place, x, type)))],
    [resumes * 2, () => sequence(resume(), resume())],
  ])!;
}

/** Something to do with a variable. Its arguments are made only if it is chosen. */
export interface Use {
  type: Type;
  steps: number;
  make(): Code;
}

export function usesIn(place: Place, wanted?: Type): Use[] {
  return place.variables.flatMap((variable) => usesOf(place, variable, wanted));
}

export function usesOf(place: Place, { name, type, forAll }: Variable, wanted?: Type): Use[] {
  const found: Use[] = [];
  const visit = (use: Use) => {
    found.push(use);
    const then = (next: Type, make: (before: Code) => Code) =>
      use.steps < 4 && visit({ type: next, steps: use.steps + 1, make: () => make(use.make()) });
    const known = use.type.kind === 'variable' ? use.type.bound : use.type;
    if (known.kind === 'record' || known.kind === 'tuple') {
      for (const [label, field] of known.fields)
        then(field, (whole) => atom(`${at(Level.Atom, whole)}.${label}`));
    } else if (known.kind === 'ref') {
      if (has(place.row, 'read') && (has(place.row, 'div') || !types.holdsCode(known.content)))
        then(known.content, (reference) => code(Level.Read, `!${argument(reference)}`));
    } else if (known.kind === 'function') {
      if (place.size >= 0 && isSubrow(known.result.row, place.row) && canMake(place, known.parameter))
        then(known.result.type, (callee) => call(callee, term(share(place, 0.6), known.parameter, 'check')));
    } else if (known.kind === 'forall') {
      const fits = wanted && isSubtype(wanted, known.bound) && !types.holdsCode(wanted);
      const instance = fits ? wanted : someSubtype(place, known.bound);
      then(types.open(known, instance), ({ text, level }) =>
        applied(
          `${at(Level.Application, { text, level }).replace(/fail$/, '(fail)')} [${showType(instance)}]`,
        ),
      );
    }
  };
  visit({
    type: forAll ? types.instantiate(type, forAll, place.row) : type,
    steps: 0,
    make: () => atom(name),
  });
  return found;
}
