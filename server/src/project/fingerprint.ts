import { UNTOLD } from '../check/bottom';
import type { Entry } from '../check/environment';
import { DataType, type Declaration } from '../trusted/types/declared';
import { isBuiltIn } from '../trusted/types/label';
import { resolve } from '../trusted/types/row';
import { isRowVariable, type Variable } from '../trusted/types/substitute';
import { componentsOf, isRow, type Argument, type Computation, type Type } from '../trusted/types/type';

/** The data type or the effect that an entry declares, or is a member of. */
function declarationOf(entry: Entry): Declaration | undefined {
  if (entry.namespace === 'operation') return entry.owner;
  if (entry.namespace === 'effect') return entry.effect;
  const definition = entry.namespace === 'type' ? entry.definition : undefined;
  return definition?.kind === 'data' && definition.data.id === entry.id ? definition.data : undefined;
}

/** Two lists of entries with one fingerprint are the same to every check, down to the names in its messages. */
export function fingerprint(entries: readonly Entry[]): string {
  const own = [...new Set(entries.flatMap((entry) => declarationOf(entry) ?? []))];
  const places = new Map(own.map((declaration, index) => [declaration, index]));
  /** A declaration among these is written out, and any other is known by its version. */
  const declared = (declaration: Declaration): unknown => places.get(declaration) ?? `#${declaration.serial}`;
  const numbers = new Map<Variable | Type, number>();
  const numbered = (thing: Variable | Type): number =>
    numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
  const variable = (named: Variable | undefined): unknown =>
    named && [named.name, numbered(named), isRowVariable(named) && named.lacks.map(declared)];
  const grade = ({ grade: { lo, hi }, written }: Computation): unknown => [lo, String(hi), written];
  const details = (part: Type): unknown => {
    switch (part.kind) {
      case 'function':
        return grade(part.result);
      case 'opaque':
        return part.id.serial;
      case 'data':
        return declared(part.data);
      case 'record':
      case 'tuple':
      case 'variant':
        return [...part.fields.keys()];
      case 'variable':
      case 'forall':
      case 'exists':
        return variable(part.variable);
      case 'empty':
        return part === UNTOLD;
      case 'nat':
      case 'int':
      case 'string':
      case 'bool':
      case 'unit':
      case 'top':
      case 'unknown':
      case 'handler':
      case 'ref':
        return undefined;
    }
  };
  const type = (part: Argument | undefined): unknown => {
    if (!part) return undefined;
    if (isRow(part)) {
      const { labels, tail } = resolve(part);
      return [
        labels.map((label) =>
          isBuiltIn(label) ? label : [declared(label.effect), label.arguments.map(type)],
        ),
        variable(tail),
      ];
    }
    // An alias's arguments occur again in its definition, so a large shared part is written once.
    if (part.size > 8 || part.alias?.arguments.length) {
      if (numbers.has(part)) return numbered(part);
      numbered(part);
    }
    const parts = componentsOf(part).map((component) => type(component.part));
    return [
      part.kind,
      details(part),
      parts,
      part.alias?.id?.serial,
      part.alias?.name,
      part.alias?.arguments.map(type),
    ];
  };
  const members = (declaration: Declaration): unknown =>
    declaration instanceof DataType
      ? [...declaration.members].map(([id, content]) => [id.serial, type(content)])
      : [...declaration.members].map(([id, { parameters, argument, result }]) => [
          id.serial,
          parameters.map((parameter) => [variable(parameter), type(parameter.bound)]),
          type(argument),
          type(result),
        ]);
  const ofEntry = (entry: Entry): unknown => {
    switch (entry.namespace) {
      case 'value': {
        const { scheme, handler, computation, lacksDefinition } = entry;
        return [
          scheme.variables.map(variable),
          type(scheme.type),
          handler && [
            handler.operations.map(({ id, effect }) => [id.serial, declared(effect)]),
            handler.returnsUnchanged,
          ],
          computation && [type(computation.row), grade(computation)],
          lacksDefinition,
        ];
      }
      case 'operation':
        return entry.owner && declared(entry.owner);
      case 'effect':
        return [declared(entry.effect), entry.isBroken];
      case 'type':
        return [entry.parameters?.map(variable), type(entry.definition)];
    }
  };
  return JSON.stringify([
    entries.map(ofEntry),
    own.map((declaration) => [declaration.parameters.map(variable), members(declaration)]),
  ]);
}
