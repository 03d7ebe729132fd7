import { CONS, NIL, type DefinitionId } from '../names/definition';
import type { Name, Pattern } from '../syntax/tree';
import type { CorePattern, Variable } from './term';

export interface PatternNames {
  /** It is asked about each binder, from left to right. */
  variable(binder: Name): Variable;
  constructorId(name: Name): DefinitionId;
}

const tupleOf = (items: readonly CorePattern[]): CorePattern => ({
  kind: 'tuple',
  fields: items.map((item, index) => [String(index + 1), item]),
});

const cons = (head: CorePattern, tail: CorePattern): CorePattern => ({
  kind: 'construct',
  id: CONS,
  payload: tupleOf([head, tail]),
});

export function lowerPattern(pattern: Pattern, names: PatternNames): CorePattern {
  const part = (inner: Pattern): CorePattern => lowerPattern(inner, names);
  switch (pattern.kind) {
    case 'name':
      return { kind: 'variable', variable: names.variable(pattern.name) };
    case 'number':
    case 'boolean':
    case 'string':
      return { kind: 'constant', value: pattern.value };
    case 'unit':
      return { kind: 'constant', value: null };
    case 'group':
    case 'annotated':
      return part(pattern.inner);
    case 'succ':
      return { kind: 'succ', payload: part(pattern.inner) };
    case 'construct':
      return {
        kind: 'construct',
        id: names.constructorId(pattern.name),
        payload: pattern.argument && part(pattern.argument),
      };
    case 'tuple':
      return tupleOf(pattern.items.map(part));
    case 'list':
      return pattern.items
        .map(part)
        .reduceRight((tail, head) => cons(head, tail), { kind: 'construct', id: NIL, payload: undefined });
    case 'cons':
      return cons(part(pattern.left), part(pattern.right));
    case 'record':
      return {
        kind: 'record',
        fields: pattern.fields.map(({ label, content }) => [label.text, part(content)]),
      };
    case 'variant':
      return { kind: 'variant', label: pattern.label.text, payload: part(pattern.payload) };
  }
}
