import type { Entry } from '../check/environment';
import { isBuiltIn, type Label } from '../trusted/types/label';
import { resolve } from '../trusted/types/row';
import type { Variable } from '../trusted/types/substitute';
import { partsOf, type Computation, type Type } from '../trusted/types/type';

const identity = (label: Label): unknown => (isBuiltIn(label) ? label : label.serial);

/** Two entries with one fingerprint are the same to every check, down to the names in its messages. */
export function fingerprint(entry: Entry): string {
  const numbers = new Map<Variable | Type, number>();
  const numbered = (thing: Variable | Type): number =>
    numbers.get(thing) ?? numbers.set(thing, numbers.size).size - 1;
  const variable = (named: Variable | undefined): unknown => named && [named.name, numbered(named)];
  const effect = ({ row, grade, written }: Computation): unknown => {
    const { labels, tail } = resolve(row);
    return [labels.map(identity), variable(tail), grade.lo, String(grade.hi), written];
  };
  const details = (part: Type): unknown => {
    switch (part.kind) {
      case 'function':
        return effect(part.result);
      case 'handler':
        return [effect(part.input), effect(part.output)];
      case 'opaque':
        return part.id.serial;
      case 'record':
      case 'tuple':
      case 'variant':
        return [...part.fields.keys()];
      case 'variable':
      case 'forall':
      case 'exists':
        return variable(part.variable);
      case 'nat':
      case 'bool':
      case 'unit':
      case 'empty':
      case 'top':
      case 'unknown':
      case 'ref':
        return undefined;
    }
  };
  // An alias's arguments occur again in its definition, so a large shared part is written once.
  const type = (part: Type): unknown => {
    if (part.size > 8 || part.alias?.arguments.length) {
      if (numbers.has(part)) return numbered(part);
      numbered(part);
    }
    return [
      part.kind,
      details(part),
      partsOf(part).map(type),
      part.alias?.name,
      part.alias?.arguments.map(type),
    ];
  };
  const { namespace, name } = entry;
  switch (namespace) {
    case 'value': {
      const { scheme, handler, computation, lacksDefinition } = entry;
      return JSON.stringify([
        namespace,
        name,
        scheme.variables.map(variable),
        type(scheme.type),
        handler && [handler.operations.map(identity), handler.returnsUnchanged],
        computation && effect(computation),
        lacksDefinition,
      ]);
    }
    case 'operation':
      return JSON.stringify([namespace, name, type(entry.argument), type(entry.result)]);
    case 'type':
      return JSON.stringify([namespace, name, entry.parameters?.map(variable), type(entry.definition)]);
  }
}
