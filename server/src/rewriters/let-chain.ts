// Writes `let x = m in … body`, for the laws that put the body of a function, an arm or a clause in the open.
import { bare, erased } from '../syntax/walk';
import { namesOf } from '../trusted/syntax/forms';
import { isWildcard, type Binder, type Term } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import type { Type } from '../trusted/types/type';
import { hiderOf, type Binding } from './checked-declaration';
import type { EditBuilder, Piece } from './edit-builder';
import { isAtomic, isValue } from './forms';

/** A value or a computation that the text does not have as one term, such as the tail of `[a, b]`. */
export interface Assembled {
  readonly pieces: readonly Piece[];
  readonly isValue: boolean;
}

export interface Step {
  /** Without one, the step runs only for its effects. */
  readonly binder: Binder | undefined;
  readonly bound: Term | Assembled;
  /** The type that the binder had, for the spellings that write it. */
  readonly type: Type | undefined;
  /** Whether `bound` is written as a computation already, which only Alef tells from a value. */
  readonly isComputation?: boolean;
}

/** The binders and the body are in the declaration of `source`. They are copied, unless that is `builder` itself. */
export function writeChain(
  builder: EditBuilder,
  site: Term,
  all: readonly Step[],
  source: EditBuilder,
  body: Term | ((copy: (term: Term) => string) => string),
): void {
  const steps = all.filter(
    (step) => builder.spelling === 'with its row' || !isNeedless(builder, source, step),
  );
  if (steps.length === 0 && source === builder && typeof body !== 'function')
    return builder.keepOnly(site, body);
  steps.forEach(({ binder }, index) => {
    const later = steps.slice(index + 1).flatMap(({ bound }) => piecesOf(bound));
    const spans = later.filter((piece): piece is Span => typeof piece !== 'string');
    for (const local of builder.declaration.capturing(
      binder ? source.declaration.localsOf(binder) : [],
      spans,
    ))
      source.rename(local);
  });
  if (builder.spelling === 'annotated throughout' && typeof body !== 'function')
    source.annotateResults(body, builder.annotations.forResultsOf(site));
  const copy = (term: Term): string => source.copyFor(term, builder, site);
  const last =
    typeof body === 'function' ? body(copy) : source === builder ? builder.linedUp(body, site) : copy(body);
  const isOpen = steps.length > 0 || typeof body === 'function' || !isAtomic(body);
  const isTall = (piece: Piece): boolean => typeof piece === 'string' && /[\r\n]/.test(piece);
  const lines = [...steps.map((step) => headOf(builder, source, step)), [last]];
  builder.compose(site, lines, isOpen ? builder.startChain(site, lines.flat().some(isTall)) : ' ');
}

export const piecesOf = (bound: Step['bound']): readonly Piece[] =>
  'pieces' in bound ? bound.pieces : [bound];

export const isValueStep = (bound: Step['bound']): boolean =>
  'pieces' in bound ? bound.isValue : isValue(bound);

/** `let unused = v`, `let x = x` and `let () = ()`. The kernel leaves out the same. */
function isNeedless(builder: EditBuilder, { declaration }: EditBuilder, { binder, bound }: Step): boolean {
  const term = 'pieces' in bound ? undefined : bound;
  if (binder?.pattern) return binder.pattern.kind === 'unit' && !!term && erased(term).kind === 'unit';
  if (!isValueStep(bound)) return false;
  if (!binder || declaration.usesOf(binder).length === 0) return true;
  return !!term && builder.declaration.namedBy(term)?.name.written === binder.name.written;
}

function headOf(builder: EditBuilder, source: EditBuilder, step: Step): Piece[] {
  const { binder, bound, isComputation } = step;
  const { fineGrain } = builder.declaration.dialect;
  const inner = 'pieces' in bound || bound.kind !== 'group' || fineGrain ? bound : bound.inner;
  const pieces = piecesOf(inner);
  const isNameless = !binder || (!binder.pattern && isWildcard(binder.name));
  if (isNameless && !fineGrain && !('pieces' in inner) && builder.spelling === 'neat' && isStatement(inner))
    return [inner, ';'];
  const name = binder ? source.copy(binder.pattern ?? binder.name) : '_';
  const type = isNameless || (fineGrain && isComputation) ? undefined : builder.annotations.forLet(step.type);
  if (!fineGrain || isComputation) {
    const isChain = !('pieces' in inner) && 'head' in inner && builder.layout.isOnOneLine(inner);
    return [`let ${name}${type ? ` : ${type}` : ''} = `, ...(isChain ? ['(', inner, ')'] : pieces), ' in'];
  }
  return [`let ${name} = val `, ...(type ? ['(', ...pieces, ` : ${type})`] : pieces), ' in'];
}

/** It ends before a `;`. */
const isStatement = (term: Term): boolean =>
  isAtomic(term) || ['application', 'perform', 'write', 'pipe', 'choose', 'prec'].includes(bare(term).kind);

/** Before a step moves ahead of others, renames what it binds if they bind or use the same name. */
export function renameToPass(builder: EditBuilder, step: Binding, passed: readonly Binding[]): void {
  const { declaration } = builder;
  const names = passed.flatMap((other) => [
    ...(other.kind === 'let' ? namesOf(other) : []),
    ...declaration.freeIn(other.bound).map(({ name }) => name),
  ]);
  for (const local of declaration.localsOf(step))
    if (!isWildcard(local.name) && names.some((name) => hiderOf(name) === local.name.text))
      builder.rename(local);
}
