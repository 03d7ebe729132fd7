import type { Name, Term } from './tree';

/** A term's direct parts, in the order of the text. */
export function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'hole':
    case 'fail':
      return [];
    case 'group':
    case 'val':
    case 'ascription':
      return [term.inner];
    case 'function':
      return [term.body];
    case 'application':
      return [term.callee, term.argument];
    case 'typeApplication':
      return [term.callee];
    case 'perform':
      return term.continuation ? [term.argument, term.continuation.body] : [term.argument];
    case 'handler':
      return [term.value.body, ...term.clauses.map((clause) => clause.body)];
    case 'handle':
      return [term.handler, term.body];
    case 'let':
    case 'letRec':
    case 'unpack':
    case 'sequence':
      return [term.bound, term.body];
    case 'if':
      return [term.condition, term.then, term.otherwise];
    case 'match':
      return [term.scrutinee, term.zero, term.successor.body];
    case 'case':
      return [term.scrutinee, ...term.arms.map((arm) => arm.body)];
    case 'try':
      return [term.body, term.fallback];
    case 'choose':
    case 'write':
    case 'binary':
      return [term.left, term.right];
    case 'prec':
      return [term.count, term.base, term.step];
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
      return [term.operand];
    case 'tuple':
      return term.items;
    case 'record':
      return term.fields.map((field) => field.content);
    case 'variant':
      return [term.payload];
    case 'projection':
      return [term.target];
    case 'package':
      return [term.content];
  }
}

/** The value names that `term` binds in its direct part `child`, outermost first. */
export function namesBoundIn(term: Term, child: Term): readonly Name[] {
  switch (term.kind) {
    case 'function':
      return term.parameters.filter(({ kind }) => kind === 'value').map(({ name }) => name);
    case 'letRec':
      if (child === term.body) return [term.name];
      return [term.name, ...term.parameters.filter(({ kind }) => kind === 'value').map(({ name }) => name)];
    case 'let':
    case 'unpack':
      return child === term.body ? [term.name] : [];
    case 'perform':
      return child === term.continuation?.body ? [term.continuation.name] : [];
    case 'handler': {
      const clause = term.clauses.find(({ body }) => body === child);
      return clause ? [clause.argument, clause.continuation] : [term.value.name];
    }
    case 'match':
      return child === term.successor.body ? [term.successor.name] : [];
    case 'case':
      return term.arms.filter(({ body }) => body === child).map(({ name }) => name);
    case 'prec':
      return child === term.step ? [term.accumulator, term.index] : [];
    default:
      return [];
  }
}

/** `root` and every term in it, parents first and in the order of the text. It uses no stack. */
export function* descendants(root: Term): Generator<Term> {
  const pending = [root];
  for (let term; (term = pending.pop());) {
    yield term;
    const children = childrenOf(term);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Term);
  }
}

/** The terms that hold the span from `start` to `end`, outermost first. Of two that touch, the later wins. */
export function pathTo(root: Term, start: number, end = start): Term[] {
  const holds = (term: Term): boolean => term.start <= start && end <= term.end;
  const path: Term[] = [];
  for (let term = holds(root) ? root : undefined; term; term = childrenOf(term).findLast(holds))
    path.push(term);
  return path;
}

/** The term inside any parentheses and `val`, which mean nothing. */
export function bare(term: Term): Term {
  let inner = term;
  while (inner.kind === 'group' || inner.kind === 'val') inner = inner.inner;
  return inner;
}

/** The term inside whatever erasure removes: parentheses, `val`, and all that only concerns types. */
export function erased(term: Term): Term {
  if (term.kind === 'group' || term.kind === 'val' || term.kind === 'ascription') return erased(term.inner);
  if (term.kind === 'typeApplication') return erased(term.callee);
  return term.kind === 'function' && term.parameters.every(({ kind }) => kind === 'type')
    ? erased(term.body)
    : term;
}
