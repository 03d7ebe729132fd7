// Inferred grades: how they enter a signature that writes none, and how they are forgotten.
import { effectiveGrade, type EffectRules } from '../trusted/types/effect';
import { ANY, hull, narrow, sameGrade } from '../trusted/types/grade';
import { isRow, make, type Type } from '../trusted/types/type';

/** `expected`, with the grades of its subtype `actual` on the results for which it writes none. */
export function refine(expected: Type, actual: Type, rules: EffectRules): Type {
  if (expected === actual) return expected;
  if (expected.kind === 'forall' && actual.kind === 'forall') {
    const body = refine(expected.body, actual.body, rules);
    return body === expected.body ? expected : make({ ...expected, body }, expected.alias);
  }
  if (expected.kind !== 'function' || actual.kind !== 'function') return expected;
  const { result } = expected;
  const type = refine(result.type, actual.result.type, rules);
  const grade = result.written ? result.grade : narrow(effectiveGrade(actual.result, rules), result.grade);
  const saysMore = !sameGrade(effectiveGrade({ ...result, grade }, rules), effectiveGrade(result, rules));
  if (type === result.type && !saysMore) return expected;
  return make({ ...expected, result: { ...result, type, grade } }, expected.alias);
}

/** As `refine`, but a term that gives no function stays `empty`, so that it widens no other branch's grade. */
export const fittedType = (expected: Type, actual: Type, rules: EffectRules): Type =>
  actual.kind === 'empty' && (expected.kind === 'function' || expected.kind === 'forall')
    ? actual
    : refine(expected, actual, rules);

/** The least type above two refinements of one expected type. */
export function widen(a: Type, b: Type): Type {
  if (a === b || a.kind === 'empty') return b;
  if (a.kind === 'forall' && b.kind === 'forall') return make({ ...a, body: widen(a.body, b.body) }, a.alias);
  if (a.kind !== 'function' || b.kind !== 'function') return a;
  const result = {
    ...a.result,
    type: widen(a.result.type, b.result.type),
    grade: hull(a.result.grade, b.result.grade),
  };
  return make({ ...a, result }, a.alias);
}

/** The supertype that has only the written grades. It is the type itself if that has no others. */
export function forgetGrades(type: Type): Type {
  switch (type.kind) {
    case 'function': {
      const { result } = type;
      const [value, grade] = [forgetGrades(result.type), result.written ? result.grade : ANY];
      if (value === result.type && sameGrade(grade, result.grade)) return type;
      return make({ ...type, result: { ...result, type: value, grade } }, type.alias);
    }
    case 'record':
    case 'tuple':
    case 'variant': {
      const fields = new Map([...type.fields].map(([label, field]) => [label, forgetGrades(field)]));
      const isSame = [...fields].every(([label, field]) => field === type.fields.get(label));
      return isSame ? type : make({ ...type, fields }, type.alias);
    }
    case 'forall':
    case 'exists': {
      const body = forgetGrades(type.body);
      return body === type.body ? type : make({ ...type, body }, type.alias);
    }
    case 'data': {
      const given = type.arguments.map((part, index) =>
        isRow(part) || type.data.varianceOf(index).polarity !== 'positive' ? part : forgetGrades(part),
      );
      return given.every((part, index) => part === type.arguments[index])
        ? type
        : make({ ...type, arguments: given }, type.alias);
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
