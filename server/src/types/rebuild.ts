import type { EffectType } from '../trusted/types/declared';
import { hasArguments } from '../trusted/types/label';
import { resolve, shadowedBy, type Row } from '../trusted/types/row';
import { compose } from '../trusted/types/seal';
import { open } from '../trusted/types/substitute';
import {
  isRow,
  make,
  rowsOf,
  someIn,
  variableType,
  type Argument,
  type Computation,
  type Polarity,
  type Shape,
  type Type,
  type TypeVariable,
} from '../trusted/types/type';

export interface Rebuilding {
  /** A type without parts. The variables of the type's own quantifiers do not come here. */
  leaf?(type: Type): Type;
  /** A row, whose labels are rebuilt already. A variable in its place must lack `lacks`. */
  row?(row: Row, polarity: Polarity, lacks: readonly EffectType[]): Row;
}

/** A copy of a type with other leaves and rows. */
export function rebuild(root: Type, { leaf = (type) => type, row: changeRow }: Rebuilding): Type {
  const bound = new Set<TypeVariable>();

  function argument(part: Argument, polarity: Polarity, lacks: readonly EffectType[] = []): Argument {
    if (!isRow(part)) return type(part, polarity);
    const { labels, tail } = resolve(part);
    const rebuilt = labels.map((label) =>
      hasArguments(label)
        ? {
            ...label,
            arguments: label.arguments.map((inner, index) =>
              argument(inner, 'invariant', label.effect.lackedBy(index)),
            ),
          }
        : label,
    );
    const row = { labels: rebuilt, tail };
    return changeRow?.(row, polarity, [...lacks, ...shadowedBy(row)]) ?? row;
  }

  const computation = (whole: Computation, polarity: Polarity): Computation => ({
    ...whole,
    type: type(whole.type, polarity),
    row: argument(whole.row, polarity) as Row,
  });

  function type(whole: Type, polarity: Polarity): Type {
    const opposite = compose(polarity, 'negative');
    const made = (shape: Shape): Type => {
      const { alias } = whole;
      // An alias would go on showing the rows that it had.
      const keepsAlias = alias && !(changeRow && hasOpenRow(make(shape)));
      return make(
        shape,
        keepsAlias
          ? { ...alias, arguments: alias.arguments.map((part) => argument(part, 'invariant')) }
          : undefined,
      );
    };
    switch (whole.kind) {
      case 'function':
        return made({
          kind: whole.kind,
          parameter: type(whole.parameter, opposite),
          result: computation(whole.result, polarity),
        });
      case 'handler':
        return made({
          kind: whole.kind,
          input: computation(whole.input, opposite),
          output: computation(whole.output, polarity),
        });
      case 'ref':
        return made({ kind: whole.kind, content: type(whole.content, 'invariant') });
      case 'record':
      case 'tuple':
      case 'variant':
        return made({
          kind: whole.kind,
          fields: new Map([...whole.fields].map(([label, field]) => [label, type(field, polarity)])),
        });
      case 'data': {
        const { kind, data } = whole;
        const given = whole.arguments.map((part, index) =>
          argument(part, compose(polarity, data.varianceOf(index).polarity), data.lackedBy(index)),
        );
        return made({ kind, data, arguments: given });
      }
      case 'forall':
      case 'exists': {
        const variable = { name: whole.variable.name, bound: type(whole.variable.bound, 'invariant') };
        bound.add(variable);
        return made({
          kind: whole.kind,
          variable,
          body: type(open(whole, variableType(variable)), polarity),
        });
      }
      case 'variable':
        return bound.has(whole.variable) ? whole : leaf(whole);
      case 'nat':
      case 'int':
      case 'string':
      case 'bool':
      case 'unit':
      case 'empty':
      case 'top':
      case 'unknown':
      case 'opaque':
        return leaf(whole.alias?.arguments.length ? make(whole) : whole);
    }
  }

  return type(root, 'positive');
}

const hasOpenRow = (type: Type): boolean =>
  someIn(type, (part) => rowsOf(part).some((row) => resolve(row).tail));
