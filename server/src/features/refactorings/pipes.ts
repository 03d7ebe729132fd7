// Moves the last argument of a call in front of it, and back. One of the two sides is pure, so their order cannot show.
//
//     list.sum (list.range 0 n)     ⟷     list.range 0 n |> list.sum
import { spineOf } from '../../analysis/calls';
import { bare } from '../../syntax/walk';
import type { Term } from '../../trusted/syntax/tree';
import { encloses, textAt } from '../../trusted/text/span';
import { inFile, type Repair } from '../repairs/repair';
import {
  asAtom,
  bareText,
  commentsIn,
  endsInBody,
  isAtom,
  isOpenPlace,
  isPure,
  pathAt,
  selectedPath,
} from './site';
import { offer } from './trial';

const CALLS: readonly Term['kind'][] = ['application', 'pipe', 'perform'];

/** On the head of a call, it is offered only if the last argument is a call too. */
export const toPipe: Repair = (site) => {
  const { view, range } = site;
  const selected = selectedPath(site);
  const isSelected = selected?.at(-1)?.kind === 'application';
  const inner = selected && isSelected ? selected : pathAt(site);
  let at = inner.length - 1;
  for (let outer; !isSelected && (outer = inner[at - 1]) && 'callee' in outer && outer.callee === inner[at];)
    at--;
  const [path, call] = [inner.slice(0, at + 1), inner[at]];
  if (call?.kind !== 'application') return [];
  const { callee, argument } = call;
  const isOfCall = CALLS.includes(bare(argument).kind);
  if (!isSelected && !(isOfCall && encloses(spineOf(call).head, range))) return [];
  if (!isPure(view, callee) && !isPure(view, argument)) return [];
  const left = isOfCall && !endsInBody(bare(argument)) ? bareText(view, argument) : asAtom(view, argument);
  const text = `${left} |> ${commentsIn(view, { start: callee.end, end: argument.start })}${textAt(view.text, callee)}`;
  const parent = path.at(-2);
  const isFree =
    isOpenPlace(path) || parent?.kind === 'sequence' || (parent?.kind === 'pipe' && parent.left === call);
  const edits = inFile(view, [{ span: call, text: isFree ? text : `(${text})` }]);
  return offer(site, {
    title: 'Pipe the last argument with `|>`',
    kind: 'refactor.rewrite',
    spellings: [edits],
  });
};

export const fromPipe: Repair = (site) => {
  const { view, range } = site;
  const pipe = pathAt(site).at(-1);
  if (pipe?.kind !== 'pipe' || !(range.start > pipe.left.end || encloses(range, pipe))) return [];
  const { left, right } = pipe;
  if (!isPure(view, left) && !isPure(view, right)) return [];
  const callee =
    right.kind === 'application' || isAtom(right) ? textAt(view.text, right) : asAtom(view, right);
  const text = `${commentsIn(view, { start: left.end, end: right.start })}${callee} ${asAtom(view, left)}`;
  return offer(site, {
    title: 'Write this as a call, without `|>`',
    kind: 'refactor.rewrite',
    spellings: [inFile(view, [{ span: pipe, text }])],
  });
};
