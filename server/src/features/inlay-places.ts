// The places of an item at which something is inferred that is worth a hint.
import { leadingParameters } from '../analysis/calls';
import { resultsOfCalls } from '../analysis/describe';
import type { ItemView } from '../analysis/view';
import type { Scope } from '../check/facts';
import type { Program } from '../project/program';
import { bare } from '../syntax/walk';
import { isDirectiveItem, resultsOf, termsIn } from '../syntax/walk-types';
import { bindersOf } from '../trusted/syntax/forms';
import type { Name, Term, TermOf } from '../trusted/syntax/tree';
import { overlaps, type Span } from '../trusted/text/span';
import { allowedBy, effectiveGrade, type Effect } from '../trusted/types/effect';
import { OK, sameGrade, type Grade } from '../trusted/types/grade';
import { resolve, type Row } from '../trusted/types/row';
import { isIncomplete, type Type } from '../trusted/types/type';

/** What Gimel's grammar lets a program write at a place. */
export type Slot = Readonly<
  | { kind: 'grade' }
  | { kind: 'let' | 'parameter'; name: Name; scope: Scope | undefined; needsTrial?: boolean }
>;

/** What could be shown at one place. The settings choose among the type, the row and the grade. */
export interface Inferred {
  readonly offset: number;
  readonly slot?: Slot;
  readonly type?: Type;
  readonly row?: Row;
  readonly grade?: Grade;
}

/** At least those in `range`, which counts from the start of the item. */
export function inferredIn(program: Program, view: ItemView, range: Span): Inferred[] {
  const signed = view.syntax.kind === 'value' && view.syntax.signature && view.syntax.body;
  const declared = new Set(signed ? leadingParameters(signed).map(({ name }) => name) : []);
  const terms = termsIn(view.syntax).filter((term) => overlaps(term, range));
  const fixed = new Set(terms.flatMap((term) => (term.kind === 'fix' ? [bare(term.operand)] : [])));
  return [
    ...ofDeclaration(program, view),
    ...terms.flatMap((term) => ofTerm(program, view, term, declared, fixed.has(term))),
  ];
}

const known = (type: Type): Type | undefined => (isIncomplete(type) ? undefined : type);

/** The grade, if it says more than the row does. */
function sharperGrade({ effectRules }: Program, effect: Effect): Grade | undefined {
  const grade = effectiveGrade(effect, effectRules);
  const isTrivial = resolve(effect.row).labels.length === 0 || sameGrade(grade, OK);
  return isTrivial || sameGrade(grade, allowedBy(effect.row, effectRules)) ? undefined : grade;
}

function ofDeclaration(program: Program, view: ItemView): Inferred[] {
  const { syntax, unit } = view;
  const [entry] = unit.entries;
  if (syntax.kind !== 'value' || !syntax.body || entry?.namespace !== 'value') return [];
  const calls = entry.computation ? [] : resultsOfCalls(entry.scheme.type);
  const result = entry.computation ?? calls.at(-1);
  const grade = result && !result.written && unit.isSound ? sharperGrade(program, result) : undefined;
  const { signature, name } = syntax;
  if (isDirectiveItem(syntax)) return [];
  if (signature) {
    const written = signature.annotation && resultsOf(signature.annotation)[calls.length];
    return written?.row && grade ? [{ offset: written.end, slot: { kind: 'grade' }, grade }] : [];
  }
  const type = isEvident(syntax.body) ? undefined : known(entry.scheme.type);
  // A signature needs a line of its own, which a hint cannot have.
  const head =
    syntax.body.kind === 'function' && syntax.body.style === 'equation'
      ? syntax.body.parameters.at(-1)
      : name;
  return [{ offset: (head ?? name).end, type, row: entry.computation?.row, grade }];
}

/** Its type can be read off it. */
const isEvident = (term: Term): boolean =>
  ['number', 'boolean', 'string', 'interpolation', 'unit', 'ascription'].includes(bare(term).kind);

function ofTerm(
  program: Program,
  view: ItemView,
  term: Term,
  declared: ReadonlySet<Name>,
  isUnderFix: boolean,
): Inferred[] {
  const typed = (name: Name, slot?: Slot): Inferred[] => {
    const local = view.facts.referents.get(name);
    const isShown =
      local?.kind === 'value' && name.text !== '_' && name.end > name.start && !declared.has(name);
    return isShown ? [{ offset: name.end, slot, type: known(local.scheme.type) }] : [];
  };
  switch (term.kind) {
    case 'let':
      return term.pattern
        ? bindersOf(term.pattern).flatMap((name) => typed(name))
        : ofLet(program, view, term);
    case 'unpack':
      return typed(term.name);
    case 'function':
      return term.parameters.flatMap((parameter) => {
        if (parameter.kind !== 'value' || parameter.annotation) return [];
        const { name } = parameter;
        // `fix` passes the expected type only to a function whose first parameter is bare.
        const needsTrial = isUnderFix && parameter === term.parameters[0];
        return typed(name, { kind: 'parameter', name, scope: scopeAt(view, term, name), needsTrial });
      });
    case 'case':
      return term.arms.flatMap(({ pattern }) => bindersOf(pattern).flatMap((name) => typed(name)));
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'hole':
    case 'fail':
    case 'group':
    case 'val':
    case 'ascription':
    case 'application':
    case 'typeApplication':
    case 'perform':
    case 'handler':
    case 'handle':
    case 'letRec':
    case 'sequence':
    case 'if':
    case 'match':
    case 'try':
    case 'choose':
    case 'prec':
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
    case 'write':
    case 'binary':
    case 'tuple':
    case 'record':
    case 'variant':
    case 'projection':
    case 'string':
    case 'interpolation':
    case 'construct':
    case 'negation':
    case 'list':
    case 'pipe':
    case 'inlineHandler':
    case 'package':
      return [];
  }
}

/** The scope of a function's body, less the parameters from `name` on. */
function scopeAt({ facts }: ItemView, { body }: TermOf<'function'>, name: Name): Scope | undefined {
  let scope = facts.terms.get(body)?.scope;
  while (scope && scope.local.name !== name) scope = scope.outer;
  return scope?.outer;
}

function ofLet(program: Program, view: ItemView, { name, annotation, bound }: TermOf<'let'>): Inferred[] {
  const fact = view.facts.terms.get(bound);
  if (
    !fact ||
    name.end === name.start ||
    isEvident(bound) ||
    (bound.kind === 'function' && bound.style === 'equation')
  )
    return [];
  const { effect, scope } = fact;
  const typed: Inferred = {
    offset: (annotation ?? name).end,
    slot: { kind: 'let', name, scope },
    type: annotation || name.text === '_' ? undefined : known(fact.type),
  };
  if (effect.unsure) return [typed];
  // A row variable allows every grade, which is not worth saying at each call.
  const grade = resolve(effect.row).tail
    ? sharperGrade(program, effect)
    : effectiveGrade(effect, program.effectRules);
  return [{ ...typed, row: effect.row, grade: grade && !sameGrade(grade, OK) ? grade : undefined }];
}
