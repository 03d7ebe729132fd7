// Inferred grades, as an annotation has to write them if it is to keep them.
import { allowedBy, effectiveGrade, isWritable, type EffectRules } from '../trusted/types/effect';
import { sameGrade } from '../trusted/types/grade';
import { isRow, make, someIn, type Computation, type Type } from '../trusted/types/type';

const saysMoreThanRow = (result: Computation, rules: EffectRules): boolean =>
  !result.written && !sameGrade(effectiveGrade(result, rules), allowedBy(result.row, rules));

/** Whether a type has a grade that its text does not tell. */
export const hasUnwrittenGrade = (type: Type, rules: EffectRules): boolean =>
  someIn(type, (part) => part.kind === 'function' && saysMoreThanRow(part.result, rules));

/** A grade stays unwritten if writing it would add `fail` or `choose` to its row. */
function written(result: Computation, rules: EffectRules): Computation {
  const grade = effectiveGrade(result, rules);
  return isWritable({ row: result.row, grade }) && saysMoreThanRow(result, rules)
    ? { ...result, grade, written: true }
    : result;
}

/**
 * The type with its inferred grades written, and without the aliases that would hide them. The results of its own
 * calls may be left as they are, since a signature gets those from the body.
 */
export function writeGrades(type: Type, rules: EffectRules, ownCalls: 'write' | 'leave' = 'write'): Type {
  switch (type.kind) {
    case 'function': {
      const result = ownCalls === 'write' ? written(type.result, rules) : type.result;
      const inner = writeGrades(result.type, rules, ownCalls);
      if (result === type.result && inner === result.type) return type;
      return make({ ...type, result: { ...result, type: inner } });
    }
    case 'forall':
    case 'exists': {
      const body = writeGrades(type.body, rules, type.kind === 'forall' ? ownCalls : 'write');
      return body === type.body ? type : make({ ...type, body });
    }
    case 'record':
    case 'tuple':
    case 'variant': {
      const fields = [...type.fields].map(([label, field]) => [label, writeGrades(field, rules)] as const);
      const isSame = fields.every(([label, field]) => field === type.fields.get(label));
      return isSame ? type : make({ ...type, fields: new Map(fields) });
    }
    case 'data': {
      const given = type.arguments.map((part, index) =>
        isRow(part) || type.data.varianceOf(index).polarity !== 'positive' ? part : writeGrades(part, rules),
      );
      return given.every((part, index) => part === type.arguments[index])
        ? type
        : make({ ...type, arguments: given });
    }
    case 'nat':
    case 'int':
    case 'string':
    case 'bool':
    case 'unit':
    case 'empty':
    case 'top':
    case 'unknown':
    case 'opaque':
    case 'variable':
    case 'ref':
    case 'handler':
      return type;
  }
}
