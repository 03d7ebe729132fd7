// Three forms read one way or another by what a name means. The resolver settles them before anything else sees the tree.
import { anatomyOf, anatomyOfType, type Annotation } from '../syntax/forms';
import type { Item, Name, Term, TermOf } from '../syntax/tree';
import type { ModuleScope } from './scope';

type Ambiguous = TermOf<'perform' | 'typeApplication' | 'projection'>;

/** The local names around a term, innermost first. */
type Locals = { readonly names: readonly Name[]; readonly outer: Locals } | undefined;

interface Doubts {
  /** Each with the name that decides it. */
  readonly terms: readonly (readonly [Ambiguous, string, Locals?])[];
  readonly typeVariables: ReadonlySet<string>;
  /** The last answers, and the item that they gave. */
  settled?: { readonly answers: string; readonly item: Item };
}

const known = new WeakMap<Item, Doubts>();

/**
 * The item with each `C a` whose name is a constructor read as one, and each `f [C]` as a call with a list, unless
 * `C` is a type too. Each `m.x` whose `m` qualifies an import is one name. It is the same object for as long as
 * those names keep their sorts.
 */
export function withReadings(item: Item, names: ModuleScope, index: number): Item {
  if (item.kind !== 'value' || !item.body) return item;
  let doubts = known.get(item);
  if (!doubts) known.set(item, (doubts = doubtsIn(item.body, item.signature?.annotation)));
  const { terms, typeVariables } = doubts;
  const isOther = terms.map(([term, name, locals]) =>
    term.kind === 'projection'
      ? isQualified(name, term.label.text, locals, names, index)
      : names.resolve('operation', name, index)?.isConstructor === true &&
        (term.kind === 'perform' || !(typeVariables.has(name) || names.resolve('type', name, index))),
  );
  if (!isOther.includes(true)) return item;
  const answers = isOther.join();
  if (doubts.settled?.answers !== answers) {
    const others = new Set<unknown>(terms.filter((_, at) => isOther[at]).map(([term]) => term));
    doubts.settled = { answers, item: { ...item, body: reread(item.body, others) as Term } };
  }
  return doubts.settled.item;
}

/** A local name hides a qualifier. A global one keeps only the fields that the module has no value for. */
function isQualified(
  qualifier: string,
  member: string,
  locals: Locals,
  names: ModuleScope,
  index: number,
): boolean {
  if (!names.importedNames.qualifiers.has(qualifier)) return false;
  for (let scope = locals; scope; scope = scope.outer)
    if (scope.names.some(({ text }) => text === qualifier)) return false;
  return !!names.imported('value', `${qualifier}.${member}`) || !names.resolve('value', qualifier, index);
}

function doubtsIn(body: Term, signature: Annotation | undefined): Doubts {
  const terms: [Ambiguous, string, Locals?][] = [];
  const typeVariables = new Set(signature ? typeNamesIn(signature).map(({ text }) => text) : []);
  const all: [Term, Locals][] = [[body, undefined]];
  for (const [term, outer] of all) {
    const { parts, typeVariables: bound = [] } = anatomyOf(term);
    for (const { term, binds } of parts) all.push([term, binds.length > 0 ? { names: binds, outer } : outer]);
    for (const { text } of bound) typeVariables.add(text);
    if (term.kind === 'perform' && !term.continuation) terms.push([term, term.operation.text]);
    if (term.kind === 'projection' && term.target.kind === 'variable')
      terms.push([term, term.target.name.text, outer]);
    if (term.kind !== 'typeApplication' || !term.asList) continue;
    const [first] = typeNamesIn(term.argument);
    if (first) terms.push([term, first.text]);
    all.push([term.asList, outer]);
  }
  return { terms, typeVariables };
}

function typeNamesIn(annotation: Annotation): Name[] {
  const { name, parts } = anatomyOfType(annotation);
  return [...(name ? [name] : []), ...parts.flatMap(({ binds, type }) => [...binds, ...typeNamesIn(type)])];
}

/** Copies the nodes that lead to one of `others`. A tree is plain data, so this needs no case for each form. */
function reread(node: unknown, others: ReadonlySet<unknown>): unknown {
  if (typeof node !== 'object' || node === null) return node;
  let copy = node as Record<string, unknown>;
  for (const [key, part] of Object.entries(node)) {
    const changed = reread(part, others);
    if (changed === part) continue;
    if (copy === node) copy = (Array.isArray(node) ? [...node] : { ...node }) as Record<string, unknown>;
    copy[key] = changed;
  }
  return others.has(node) ? otherReading(copy as unknown as Ambiguous) : copy;
}

function otherReading(term: Ambiguous): Term {
  const { start, end } = term;
  if (term.kind === 'projection') {
    const [qualifier, member] = [(term.target as TermOf<'variable'>).name, term.label];
    const [text, written] = [`${qualifier.text}.${member.text}`, `${qualifier.written}.${member.written}`];
    return {
      kind: 'variable',
      name: { text, written, qualified: { qualifier, member }, start, end },
      start,
      end,
    };
  }
  return term.kind === 'perform'
    ? { kind: 'construct', name: term.operation, argument: term.argument, start, end }
    : { kind: 'application', callee: term.callee, argument: term.asList as Term, start, end };
}
