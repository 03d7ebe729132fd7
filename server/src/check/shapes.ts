// The form that a rule needs of a value whose type is still unknown.
import type { Name, Pattern } from '../trusted/syntax/tree';
import { DataType } from '../trusted/types/declared';
import { justVariable } from '../trusted/types/row';
import {
  BOOL,
  computation,
  functionType,
  INT,
  make,
  NAT,
  STRING,
  tupleType,
  UNIT,
  type Type,
} from '../trusted/types/type';
import type { Context } from './context';
import { argumentsWith } from './instantiate';

export const asCalled = (context: Context, type: Type): Type =>
  context.typeArguments.shaped(type, (part) =>
    functionType(part(), computation(part(), justVariable(context.solver.fresh()))),
  );

const LONGEST_TUPLE = 100;

export const asProjected = (context: Context, type: Type, { text }: Name): Type =>
  context.typeArguments.shaped(type, (part) => {
    if (!/^\d/.test(text)) return make({ kind: 'record', fields: new Map([[text, part()]]) });
    return tupleType(Array.from({ length: Math.min(LONGEST_TUPLE, Math.max(2, Number(text))) }, part));
  });

export const asMatched = (context: Context, type: Type, pattern: Pattern): Type =>
  context.typeArguments.shaped(type, (part) => formOf(context, pattern, part));

function formOf(context: Context, pattern: Pattern, part: () => Type): Type | undefined {
  const dataWith = (constructor: ReturnType<Context['lookup']>): Type | undefined => {
    const data = typeof constructor === 'object' && 'owner' in constructor && constructor.owner;
    if (!(data instanceof DataType)) return undefined;
    return make({ kind: 'data', data, arguments: argumentsWith(context, data, part) });
  };
  switch (pattern.kind) {
    case 'unit':
      return UNIT;
    case 'boolean':
      return BOOL;
    case 'string':
      return STRING;
    case 'succ':
      return NAT;
    case 'number':
      return pattern.value < 0n ? INT : undefined;
    case 'tuple':
      return tupleType(pattern.items.map(part));
    case 'record':
      return make({
        kind: 'record',
        fields: new Map(pattern.fields.map(({ label }) => [label.text, part()])),
      });
    case 'construct':
      return dataWith(context.lookup('operation', pattern.name.text));
    case 'list':
    case 'cons':
      return dataWith(context.environment.lookupInPrelude('operation', 'Nil'));
    // One arm does not tell a variant's other alternatives.
    case 'variant':
    case 'name':
    case 'group':
    case 'annotated':
      return undefined;
  }
}
