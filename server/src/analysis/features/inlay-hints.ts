// Inferred types, rows and grades, where the text does not already make them plain.
import type { InlayHint, Settings } from '../../service/results';
import type { Name, Term, TermOf } from '../../syntax/tree';
import { bare } from '../../syntax/walk';
import { resultsOf, termsIn } from '../../syntax/walk-types';
import { codeBlock } from '../../text/markdown';
import { overlaps, shift, touches, type Span } from '../../text/span';
import { allowedBy, effectiveGrade, type Effect } from '../../types/effect';
import { OK, sameGrade, showGrade, type Grade } from '../../types/grade';
import { EMPTY_ROW, isEmptyRow, resolve } from '../../types/row';
import { TypePrinter } from '../../types/show';
import { computation, someIn, type Type } from '../../types/type';
import { leadingParameters } from '../calls';
import { resultsOfCalls } from '../describe';
import type { Program } from '../program';
import { viewOf, type ItemView } from '../view';

const LABEL_WIDTH = 48;
const TOOLTIP_WIDTH = 600;

/** What could be shown at one place. The settings choose among the three. */
interface Inferred {
  readonly offset: number;
  readonly type?: Type;
  readonly row?: Effect['row'];
  readonly grade?: Grade;
}

export function inlayHints(program: Program, range: Span, settings: Settings): InlayHint[] {
  return program.indicesIn(range).flatMap((index) => {
    const view = viewOf(program, index) as ItemView;
    const own = shift(range, -view.start);
    const signed = view.syntax.kind === 'value' && view.syntax.signature && view.syntax.body;
    const declared = new Set(signed ? leadingParameters(signed).map(({ name }) => name) : []);
    const terms = termsIn(view.syntax).filter((term) => overlaps(term, own));
    return [
      ...ofDeclaration(program, view),
      ...terms.flatMap((term) => ofTerm(program, view, term, declared)),
    ]
      .filter(({ offset }) => touches(own, offset))
      .sort((a, b) => a.offset - b.offset)
      .flatMap((inferred) =>
        render(program, { ...inferred, offset: view.start + inferred.offset }, settings),
      );
  });
}

function render(program: Program, inferred: Inferred, settings: Settings): InlayHint[] {
  const type = settings.inlayTypes ? inferred.type : undefined;
  const row = (settings.inlayRows && inferred.row) || EMPTY_ROW;
  const grade = settings.inlayGrades && inferred.grade ? ` @ ${showGrade(inferred.grade)}` : '';
  const [label, whole] = [LABEL_WIDTH, TOOLTIP_WIDTH].map((width) => {
    const printer = new TypePrinter({ width });
    const bareRow = isEmptyRow(row) ? '' : printer.row(row);
    return `${type ? `: ${printer.computation(computation(type, row))}` : bareRow}${grade}`.trim();
  });
  const markdown = whole && whole !== label ? codeBlock(whole, program.dialect.name) : undefined;
  return label ? [{ offset: inferred.offset, label, markdown }] : [];
}

const known = (type: Type): Type | undefined =>
  someIn(type, ({ kind }) => kind === 'unknown') ? undefined : type;

/** The grade, if it says more than the row does. */
function sharperGrade({ effectRules }: Program, effect: Effect): Grade | undefined {
  const grade = effectiveGrade(effect, effectRules);
  const isTrivial = resolve(effect.row).labels.length === 0 || sameGrade(grade, OK);
  return isTrivial || sameGrade(grade, allowedBy(effect.row, effectRules)) ? undefined : grade;
}

function ofDeclaration(program: Program, { syntax, unit }: ItemView): Inferred[] {
  const [entry] = unit.entries;
  if (syntax.kind !== 'value' || !syntax.body || entry?.namespace !== 'value') return [];
  const result = entry.computation ?? resultsOfCalls(entry.scheme.type).at(-1);
  const grade = result && !result.written && unit.isSound ? sharperGrade(program, result) : undefined;
  if (syntax.signature) {
    const written = syntax.signature.annotation && resultsOf(syntax.signature.annotation).at(-1);
    return written?.row && grade ? [{ offset: written.end, grade }] : [];
  }
  const type = isPlain(syntax.body) ? undefined : known(entry.scheme.type);
  return [{ offset: syntax.name.end, type, row: entry.computation?.row, grade }];
}

/** Its type can be read off it. */
const isPlain = (term: Term): boolean =>
  ['number', 'boolean', 'unit', 'ascription'].includes(bare(term).kind);

function ofTerm(program: Program, view: ItemView, term: Term, declared: ReadonlySet<Name>): Inferred[] {
  const typed = (name: Name): Inferred[] => {
    const local = view.facts.referents.get(name);
    const isShown =
      local?.kind === 'value' && name.text !== '_' && name.end > name.start && !declared.has(name);
    return isShown ? [{ offset: name.end, type: known(local.scheme.type) }] : [];
  };
  switch (term.kind) {
    case 'let':
      return ofLet(program, view, term);
    case 'unpack':
      return typed(term.name);
    case 'function':
      return term.parameters.flatMap((parameter) =>
        parameter.kind === 'value' && !parameter.annotation ? typed(parameter.name) : [],
      );
    case 'case':
      return term.arms.flatMap(({ name }) => typed(name));
    default:
      return [];
  }
}

function ofLet(
  program: Program,
  { facts }: ItemView,
  { name, annotation, bound }: TermOf<'let'>,
): Inferred[] {
  const fact = facts.terms.get(bound);
  if (!fact || name.end === name.start || isPlain(bound)) return [];
  const { effect } = fact;
  const offset = (annotation ?? name).end;
  const type = annotation || name.text === '_' ? undefined : known(fact.type);
  if (effect.unsure) return [{ offset, type }];
  // A row variable allows every grade, which is not worth saying at each call.
  const grade = resolve(effect.row).tail
    ? sharperGrade(program, effect)
    : effectiveGrade(effect, program.effectRules);
  return [{ offset, type, row: effect.row, grade: grade && !sameGrade(grade, OK) ? grade : undefined }];
}
