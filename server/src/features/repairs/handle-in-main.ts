// Puts the body of `main` under a handler for the operations that nothing takes.
//
//                                main =
//     main = Ask () + 1    ⟶       handle Ask () + 1 with
//                                  | Ask x k -> ?ask

import { labelIn } from '../../analysis/printing';
import { errorsAfter, programAfter } from '../../analysis/trial';
import { unhandledIn } from '../../check/unhandled-in-main';
import type { Program } from '../../project/program';
import { listOf } from '../../text/wording';
import { tokensOfItem } from '../../trusted/syntax/parse';
import type { Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { textAt } from '../../trusted/text/span';
import type { EffectInstance } from '../../trusted/types/label';
import { rowOf, RowVariable } from '../../trusted/types/row';
import { computation, make, type Type } from '../../trusted/types/type';
import { TypePrinter } from '../../types/show';
import { clauseWithHole } from './add-clauses';
import { listingEffects } from './import-edits';
import { afterComment, indentationAt, indentationsIn, indentStep, spaceBefore } from './layout';
import { diagnosticsAt, inFile, quickFix, type Repair, type Site } from './repair';

export const handleInMain: Repair = (site) => {
  const { program, view } = site;
  const { syntax, facts, unit } = view;
  const [diagnostic] = diagnosticsAt(site, 'unhandled-in-main');
  const [entry] = unit.entries;
  if (!diagnostic || syntax.kind !== 'value' || !syntax.body || entry?.namespace !== 'value') return [];
  const labels = unhandledIn(facts, syntax.body).map(({ label }) => label);
  const edits = program.dialect.fineGrain
    ? wrapping(site, syntax.body, linesOfHead(program, labels, entry.scheme.type)).edits
    : handlingInline(site, syntax.body, clausesFor(program, labels));
  const needed = listingEffects(program, labels);
  if (!needed) return [];
  const all = [...needed, ...inFile(view, edits)];
  const hasErrors =
    needed.length > 0
      ? programAfter(program, all).units.some(({ hasError }) => hasError)
      : errorsAfter(program, view, edits).length > 0;
  if (hasErrors) return [];
  const title = `Handle ${listOf(labels.map((label) => labelIn(program, label)))} in \`main\``;
  return [quickFix(site, diagnostic, title, all)];
};

const clausesFor = (program: Program, labels: readonly EffectInstance[]): string[] =>
  labels.flatMap(({ effect }) => [...effect.members.keys()].map((id) => clauseWithHole(program, id)));

function handlingInline(site: Site, body: Term, clauses: readonly string[]): TextEdit[] {
  const { program, view } = site;
  const { edits, lineStart } = wrapping(site, body, ['handle']);
  const arms = clauses.map((clause) => `${lineStart}| ${clause}`).join('');
  const [before, end] = [
    spaceBefore(view, body.start),
    afterComment(program, view.start + body.end) - view.start,
  ];
  const isShort =
    !('head' in body) &&
    end === body.end &&
    edits[0]?.span.start === before.start &&
    !/[\r\n]/.test(textAt(view.text, body));
  return isShort
    ? [{ span: before, text: `${lineStart}handle ` }, insertAt(end, ` with${arms}`)]
    : [...edits, insertAt(end, `${lineStart}with${arms}`)];
}

/** For Alef, from `with` to `handle`, as the formatter lays it out. */
function linesOfHead(program: Program, labels: readonly EffectInstance[], result: Type): string[] {
  const rest = new RowVariable('e');
  const [input, output] = [computation(result, rowOf(labels, rest)), computation(result, rowOf([], rest))];
  const type = new TypePrinter({ width: Infinity })
    .introduce(result)
    .type(make({ kind: 'handler', input, output }));
  const returning = 'val x -> val x,';
  const clauses = clausesFor(program, labels);
  if (clauses.length === 1) return [`with (handler ${returning} { ${clauses.join()} } : ${type}) handle`];
  return [
    'with',
    '  (handler',
    `     ${returning}`,
    ...clauses.map(
      (clause, index) =>
        `     ${index === 0 ? '{' : ' '} ${clause}${index === clauses.length - 1 ? ' }' : ','}`,
    ),
    `   : ${type})`,
    'handle',
  ];
}

/** The head goes right after the `=`, so that the comments above the body stay with it. */
function wrapping(
  { program, view }: Site,
  body: Term,
  head: readonly string[],
): { edits: TextEdit[]; lineStart: string } {
  const { tokens } = tokensOfItem(view.text, program.dialect);
  const equals = tokens.findLast(({ end }) => end <= body.start) ?? body;
  const { lineEnd } = program.source;
  const [outer, own] = [equals, body].map(({ start }) => indentationAt(program, view.start + start)) as [
    string,
    string,
  ];
  const step = indentStep(own);
  const end = afterComment(program, view.start + equals.end) - view.start;
  const isBelow = /^[^\S\r\n]*[\r\n]/.test(view.text.slice(end, body.start));
  const indentation = isBelow && own.length > outer.length ? own : outer + step;
  const lineStart = lineEnd + indentation;
  const lines = head.map((line) => lineStart + line).join('');
  const deeper = indentationsIn(program, view, { start: end, end: body.end }).map((span) => ({
    span,
    text: textAt(view.text, span) + step,
  }));
  if (isBelow) return { edits: [insertAt(end, lines), ...deeper], lineStart };
  const first = end + (/^\s*/.exec(view.text.slice(end))?.[0].length ?? 0);
  return {
    edits: [{ span: spaceBefore(view, first), text: lines + lineStart + step }, ...deeper],
    lineStart,
  };
}
