// xs |> list.map double |> list.map show    becomes    xs |> list.map (fun x -> show (double x))
import { bare, erased, isCall, partsOfCall, type Call } from '../../syntax/walk';
import { CONDITIONS, type Footprint } from '../../trusted/kernel/conditions';
import type { Term, TermOf } from '../../trusted/syntax/tree';
import { adjust } from '../../trusted/types/effect';
import { ANY } from '../../trusted/types/grade';
import type { CheckedDeclaration } from '../checked-declaration';
import type { EditBuilder, Piece } from '../edit-builder';
import { isAtomic, isValue } from '../forms';
import type { Law } from '../law';
import { mayDo } from '../reasons';

const LIST_MODULE = 'gimel:/std/list.gimel';

export const mapFusion: Law = {
  name: 'map-fusion',
  statement: 'map g (map f xs)  =  map (fun x -> g (f x)) xs',
  condition: '`map` is defined as in `std/list`; `f` and `g` are values, and a call of one of them is pure',
  forms: ['application', 'pipe'],
  search: (declaration) => (term) => {
    const second = asMapping(declaration, term);
    const first = second && asMapping(declaration, erased(second.list));
    if (!first || !second) return undefined;
    const [span, although] = [second.map, 'This goes over a list that another `map` has just made'];
    const computed = [first.f, second.f].find((f) => !isValue(f));
    if (computed)
      return {
        span,
        although,
        obstacle: `${declaration.quote(computed)} has to run first, and is not named by a \`let\``,
      };
    const calls = [first, second].map(({ f }) => callOf(declaration, f)) as [Footprint, Footprint];
    const pure = [first.f, second.f][calls.findIndex(CONDITIONS.pure)];
    if (!pure) {
      const obstacle = `one pass would interleave the first function, which ${mayDo(calls[0])}, with the second, which ${mayDo(calls[1])}`;
      return { span, although, obstacle };
    }
    return {
      site: term,
      related: { span: first.map, message: 'The first pass is here.' },
      span,
      title: 'Map both functions in one pass',
      reason: `${although}. One pass can do both, since ${declaration.quote(pure)} has no effects.`,
      write: (builder) => write(builder, term, first, second.f),
    };
  },
};

/** `map f list`, or `list |> map f`. */
interface Mapping {
  readonly call: Call;
  readonly map: Term;
  readonly f: Term;
  readonly list: Term;
}

function asMapping({ facts }: CheckedDeclaration, call: Term): Mapping | undefined {
  const partial = isCall(call) && erased(partsOfCall(call).callee);
  if (!partial || !isCall(partial)) return undefined;
  const { callee, argument: f } = partsOfCall(partial);
  const map = erased(callee);
  const id = map.kind === 'variable' ? facts.entryAt(map.name)?.id : undefined;
  return id?.name === 'map' && id.module.uri === LIST_MODULE
    ? { call, map, f, list: partsOfCall(call).argument }
    : undefined;
}

/** What a call of a function may do. */
function callOf({ facts, dialect }: CheckedDeclaration, f: Term): Footprint {
  const type = facts.typeInUse(f);
  if (type?.kind !== 'function') return { labels: [], open: true, grade: ANY };
  const { row, grade } = adjust(type.result, dialect);
  return { labels: row.labels, open: row.tail !== undefined, grade };
}

/** A `fun` of one parameter, whose body can stand for its call. */
function asLambda(f: Term): TermOf<'function'> | undefined {
  const term = bare(f);
  return term.kind === 'function' && term.parameters.length === 1 && term.parameters[0]?.kind === 'value'
    ? term
    : undefined;
}

/** The first call stays, with both functions in the place of its own. */
function write(builder: EditBuilder, site: Term, { call, f }: Mapping, g: Term): void {
  const { declaration, layout } = builder;
  const [first, second] = [asLambda(f), asLambda(g)];
  const [x, y] = [first?.parameters[0], second?.parameters[0]];
  for (const local of declaration.capturing(x ? declaration.localsOf(x) : [], [g])) builder.rename(local);
  const name = x ?? builder.names.take('x');
  const inner: Piece[] = first ? [first.body] : [f, ' ', name];
  const enclosed = (isBare: boolean): Piece[] => (isBare ? inner : ['(', ...inner, ')']);
  const head = [{ start: call.start, end: f.start }, '(fun ', name, ' ->'];
  const end = [')', ...(f.end < call.end ? [{ start: f.end, end: call.end }] : [])];
  if (!second || y?.kind !== 'value')
    return builder.compose(site, [head, [g, ' ', ...enclosed(!!first && isAtomic(first.body)), ...end]], ' ');
  const type = y.annotation ? undefined : builder.annotations.forLet(declaration.local(y.name)?.scheme.type);
  const binder = builder.copy(y) + (type ? ` : ${type}` : '');
  const step = [`let ${binder} = `, ...enclosed(!first || !('head' in first.body)), ' in'];
  // Stages that had a line each become steps that have.
  const separator = layout.isOnOneLine(site) ? ' ' : layout.newLineAt(second.body.start);
  builder.compose(site, [head, step, [second.body, ...end]], separator);
}
