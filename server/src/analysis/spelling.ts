// Inferred types as text that can be written into the program.
import type { Environment, ValueEntry } from '../check/environment';
import type { LocalRow, LocalType, Scope } from '../check/facts';
import type { Program } from '../project/program';
import type { DefinitionId } from '../trusted/names/definition';
import { canonicalName } from '../trusted/syntax/token';
import type { EffectRules } from '../trusted/types/effect';
import { isEffect } from '../trusted/types/label';
import { EMPTY_ROW, resolve } from '../trusted/types/row';
import { variablesOf } from '../trusted/types/substitute';
import {
  computation,
  isIncomplete,
  partsOf,
  rowsOf,
  someIn,
  typesAmong,
  type Computation,
  type Type,
} from '../trusted/types/type';
import { TypePrinter } from '../types/show';
import { resultsOfCalls } from './describe';
import type { ItemView } from './view';
import { hasUnwrittenGrade, writeGrades } from './written-grades';

export interface Spelling {
  readonly text: string;
  /** It writes a grade that was inferred. */
  readonly addsGrade: boolean;
  /** With no row variable and no inferred grade, it gives the very type that was inferred, and needs no trial. */
  readonly isExact: boolean;
}

/** A longer type is not spelt. */
const WIDTH = 2000;

/** The annotation of a local name, unless it would lose a grade or a name is hidden in `scope`. */
export function spellAnnotation(
  program: Program,
  view: ItemView,
  type: Type,
  scope: Scope | undefined,
): Spelling | undefined {
  const rules = program.effectRules;
  const graded = writeGrades(type, rules);
  if (hasUnwrittenGrade(graded, rules)) return undefined;
  const text = spell(computation(graded, EMPTY_ROW), program.environmentOf(view.index), scope);
  return text === undefined
    ? undefined
    : { text, addsGrade: graded !== type, isExact: isFullyWritten(type, rules) };
}

/** What may follow the `:` of a signature, the shorter first. Only a trial tells whether the shorter keeps all grades. */
export function spellSignatures(program: Program, view: ItemView, entry: ValueEntry): Spelling[] {
  const rules = program.effectRules;
  const { type } = entry.scheme;
  const row = entry.computation?.row ?? EMPTY_ROW;
  if (isIncomplete(type)) return [];
  const [short, long] = [writeGrades(type, rules, 'leave'), writeGrades(type, rules)];
  if (hasUnwrittenGrade(resultsOfCalls(short).at(-1)?.type ?? short, rules)) return [];
  const isOnlyOne = program.names.declarationsOf('value', entry.name).length === 1;
  const isExact = isOnlyOne && !row.tail && isFullyWritten(type, rules);
  const spellings = [short, long].flatMap((graded) => {
    const text = spell(computation(graded, row), program.environmentOf(view.index), undefined);
    return text === undefined ? [] : [{ text, addsGrade: graded !== type, isExact }];
  });
  return spellings.filter(({ text }, index) => text !== spellings[index - 1]?.text);
}

const isFullyWritten = (type: Type, rules: EffectRules): boolean =>
  !someIn(type, (part) => rowsOf(part).some(({ tail }) => tail)) && !hasUnwrittenGrade(type, rules);

const idOf = (type: Type): DefinitionId | undefined =>
  type.kind === 'opaque' ? type.id : type.kind === 'data' ? type.data.id : undefined;

/** An alias whose name means something else here is spelt out. */
function spell(result: Computation, environment: Environment, scope: Scope | undefined): string | undefined {
  const { type } = result;
  const hasNames = type.hasVariables || someIn(type, (part) => !!part.alias || idOf(part) !== undefined);
  const locals = variablesIn(hasNames ? scope : undefined);
  const nameOf = (id: DefinitionId): string => environment.nameOf(id);
  const means = (id: DefinitionId): boolean => {
    const entry = environment.lookup(id.namespace, nameOf(id));
    return typeof entry === 'object' && entry.id === id && !locals.has(nameOf(id));
  };
  const keepsMeaning = (part: Type, expandAliases: boolean): boolean => {
    const alias = expandAliases ? undefined : part.alias;
    const id = alias?.id ?? idOf(part);
    const labels = alias ? [] : rowsOf(part).flatMap((row) => resolve(row).labels.filter(isEffect));
    if ((id ? !means(id) : alias) || !labels.every(({ effect }) => means(effect.id))) return false;
    const parts = alias ? typesAmong(alias.arguments) : partsOf(part);
    return parts.every((inner) => keepsMeaning(inner, expandAliases));
  };
  if (
    !resolve(result.row)
      .labels.filter(isEffect)
      .every(({ effect }) => means(effect.id))
  )
    return undefined;
  const expandAliases = [false, true].find((expands) => keepsMeaning(type, expands));
  if (expandAliases === undefined) return undefined;
  const printer = new TypePrinter({ width: WIDTH, expandAliases, nameOf });
  for (const { variable } of locals.values()) printer.name(variable);
  printer.introduce(type);
  const isInScope = [...variablesOf(type)].every(
    (variable) => 'solution' in variable || locals.get(canonicalName(variable.name))?.variable === variable,
  );
  const text = printer.computation(result);
  return isInScope && !text.includes('…') ? text : undefined;
}

/** The type and row variables that can be named. Their case keeps the two kinds apart. */
function variablesIn(innermost: Scope | undefined): Map<string, LocalType | LocalRow> {
  const locals = new Map<string, LocalType | LocalRow>();
  for (let scope = innermost; scope; scope = scope.outer) {
    const { local } = scope;
    if (local.kind !== 'value' && !locals.has(local.name.text)) locals.set(local.name.text, local);
  }
  return locals;
}
