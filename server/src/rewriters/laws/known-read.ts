// r := 2; !r + 1    becomes    r := 2; 2 + 1
import type { LocalValue } from '../../check/facts';
import { childrenOf, erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { isBinding, type Binding, type CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import { isAtomic, isValue, operandsOf } from '../forms';
import type { Finding, Law } from '../law';
import { obstacleTo } from '../reasons';

/** How many characters past an obstacle a read still counts as a near miss. */
const NEAR = 400;

export const knownRead: Law = {
  name: 'known-read',
  statement: 'r := v; … !r  =  r := v; … v',
  condition: '`v` is a value, and what runs between the two can only read, allocate, fail or never end',
  forms: ['let', 'sequence'],
  search: (declaration) => (term) => {
    const write = isBinding(term) && erased(term.bound);
    if (!write || write.kind !== 'write' || !isNameOrLiteral(write.right)) return undefined;
    const r = declaration.namedBy(write.left);
    return (
      r &&
      readsAfter(declaration, term, r).map(([read, obstacle]) =>
        judge(declaration, term, write, read, obstacle),
      )
    );
  },
};

function isNameOrLiteral(written: Term): boolean {
  const term = erased(written);
  return term.kind === 'negation' ? isValue(term) : isValue(term) && childrenOf(term).length === 0;
}

/** The reads of `r` that the chain comes to, up to its next write, each with the first step that may change it. */
function readsAfter(
  declaration: CheckedDeclaration,
  { body }: Binding,
  r: LocalValue,
): [read: Term, obstacle: Term | undefined][] {
  const reads: [Term, Term | undefined][] = [];
  let obstacle: Term | undefined;
  let end = Infinity;
  function visit(root: Term): void {
    for (let term = erased(root); term.start < end; term = erased(term.body)) {
      if (term.kind === 'read' && declaration.namedBy(term.operand) === r) reads.push([term, obstacle]);
      for (const operand of term.kind === 'prec'
        ? [term.count]
        : term.kind === 'unpack'
          ? []
          : operandsOf(term)) {
        visit(operand);
        if (obstacle || CONDITIONS.keepsStore(declaration.footprint(operand))) continue;
        [obstacle, end] = [operand, Math.min(end, operand.end + NEAR)];
      }
      if (term.kind === 'write' && declaration.namedBy(term.left) === r) end = -1;
      if (!isBinding(term)) return;
    }
  }
  visit(body);
  return reads;
}

function judge(
  declaration: CheckedDeclaration,
  step: Binding,
  write: TermOf<'write'>,
  read: Term,
  obstacle: Term | undefined,
): Finding {
  const [r, v] = [declaration.quote(write.left), declaration.quote(write.right)];
  if (obstacle) {
    const deeds = obstacleTo(CONDITIONS.keepsStore, declaration.footprint(obstacle));
    return {
      span: read,
      although: `${r} was last given ${v}`,
      obstacle: `${declaration.quote(obstacle)} in between ${deeds}`,
    };
  }
  return {
    site: read,
    anchor: step,
    related: { span: write, message: 'It is written here.' },
    span: read,
    title: `Use ${v} instead of reading ${r}`,
    reason: `${r} still holds ${v}, since nothing in between can change it.`,
    write: (builder) => replaceRead(builder, read, write.right),
  };
}

function replaceRead(builder: EditBuilder, read: Term, value: Term): void {
  const { declaration } = builder;
  for (const local of declaration.hiding(declaration.freeIn(value), read)) builder.rename(local);
  const text = builder.copy(value);
  builder.replaceTerm(read, isAtomic(value) ? text : `(${text})`, true);
}
