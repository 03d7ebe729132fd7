// let a = f 1 in let b = f 1 in a + b    becomes    let a = f 1 in a + a
import { mayFit } from '../../check/may-fit';
import { erased } from '../../syntax/walk';
import { CONDITIONS } from '../../trusted/kernel/conditions';
import { encloses } from '../../trusted/text/span';
import { isBinding, type Binding, type CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder } from '../edit-builder';
import type { Finding, Law } from '../law';
import { harmlessness, obstacleTo } from '../reasons';
import { binderKey, termKey } from '../term-key';

export const duplicateComputation: Law = {
  name: 'duplicate-computation',
  statement: 'let x = m in … let y = m in n  =  let x = m in … n[x/y]',
  condition:
    '`m` can only fail or never end; or it also reads, and nothing between the two writes; or it also writes, and nothing is between them',
  forms: ['let', 'sequence'],
  search(declaration) {
    /** For each computation, the bindings of it that may still be in scope. */
    const seen = new Map<string, Binding[]>();
    return (term) => {
      const key = isBinding(term) ? termKey(declaration, term.bound) : undefined;
      if (!isBinding(term) || key === undefined) return undefined;
      const earlier = seen.get(key) ?? [];
      seen.set(key, earlier);
      while (earlier.length > 0 && !encloses((earlier.at(-1) as Binding).body, term)) earlier.pop();
      const first = earlier.findLast((candidate) => canStandFor(declaration, candidate, term));
      earlier.push(term);
      return first && judge(declaration, first, term);
    };
  },
};

/** The first result is taken apart like the second, with types that the uses of the second can take. */
function canStandFor(declaration: CheckedDeclaration, first: Binding, second: Binding): boolean {
  if (second.kind === 'sequence' || declaration.usesOf(second).length === 0) return true;
  if (first.kind === 'sequence' || binderKey(first) !== binderKey(second)) return false;
  const xs = declaration.localsOf(first);
  return declaration.localsOf(second).every((y, index) => {
    const x = xs[index];
    return !!x && mayFit(x.scheme, y.scheme.type, declaration.dialect);
  });
}

function judge(declaration: CheckedDeclaration, first: Binding, second: Binding): Finding | undefined {
  const repeated = `${declaration.quote(second.bound)} is computed already`;
  const obstacle = obstacleBetween(declaration, first, second);
  if (obstacle)
    return second.kind === 'let' ? { span: second.head, although: repeated, obstacle } : undefined;
  const footprint = declaration.footprint(first.bound);
  const isReused =
    first.kind === 'let' &&
    (!!first.pattern || first.name.text !== '_') &&
    declaration.usesOf(second).length > 0;
  const why = footprint.labels.includes('write')
    ? 'it would only write the same values again'
    : footprint.labels.includes('read')
      ? 'nothing since then writes to a reference'
      : `it ${harmlessness(footprint)}`;
  return {
    site: second,
    anchor: first,
    related: { span: first.head, message: 'It is first computed here.' },
    span: second.head,
    isDead: declaration.usesOf(second).length === 0,
    title: isReused
      ? `Reuse ${declaration.quoteBinder(first)}`
      : `Remove the repeated ${declaration.quote(erased(second.bound))}`,
    reason: `${repeated}${isReused ? ` as ${declaration.quoteBinder(first)}` : ''}, and gives the same result again: ${why}.`,
    write: (builder) => write(declaration, builder, first, second),
  };
}

function obstacleBetween(
  declaration: CheckedDeclaration,
  first: Binding,
  second: Binding,
): string | undefined {
  const footprint = declaration.footprint(first.bound);
  if (CONDITIONS.repeatable(footprint)) return undefined;
  const reads = CONDITIONS.repeatableRead(footprint);
  if (!reads && !CONDITIONS.repeatableWrite(footprint)) return obstacleTo(CONDITIONS.repeatable, footprint);
  const does = reads ? 'reads a reference' : 'writes to a reference';
  for (let step = erased(first.body); step !== second; step = erased(step.body)) {
    if (!isBinding(step) || !encloses(step.body, second))
      return `${does}, and the two are not in one straight chain`;
    if (!reads) return `${does}, and other steps come between the two`;
    const between = declaration.footprint(step.bound);
    if (!CONDITIONS.keepsStore(between))
      return `${does}, and ${declaration.quote(step.bound)} in between ${obstacleTo(CONDITIONS.keepsStore, between)}`;
  }
  return undefined;
}

function write(declaration: CheckedDeclaration, builder: EditBuilder, first: Binding, second: Binding): void {
  const [xs, variables] = [declaration.localsOf(first), declaration.variablesOf(second)];
  const ys = declaration.localsOf(second);
  ys.forEach((y, index) => {
    const [x, uses] = [xs[index], variables.filter(({ name }) => declaration.local(name) === y)];
    if (!x || uses.length === 0) return;
    const isHidden = uses.some(
      (use) =>
        [...declaration.localsAt(use, x.name.text)].find(
          (local) => local.kind === 'value' && !ys.includes(local),
        ) !== x,
    );
    const name =
      x.name.text === '_' ? builder.rename(x, y.name.written) : isHidden ? builder.rename(x) : x.name.written;
    for (const use of uses)
      builder.replaceUse(
        use,
        builder.annotations.areWanted
          ? `(${name} : ${builder.annotations.place(builder.annotations.typeOf(use))})`
          : name,
      );
  });
  builder.remove(second);
}
