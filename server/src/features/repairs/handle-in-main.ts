// Puts the body of `main` under a handler for the operations that nothing takes.
//
//                                main =
//     main = Ask () + 1    ⟶       with (handler val x -> x, { Ask x k -> ?ask } : nat<Ask | e> ->> nat<e>) handle
//                                    Ask () + 1
import { errorsAfter } from '../../analysis/trial';
import { unhandledIn } from '../../check/unhandled-in-main';
import { listOf } from '../../text/wording';
import type { DefinitionId } from '../../trusted/names/definition';
import { tokensOfItem } from '../../trusted/syntax/parse';
import type { Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { textAt } from '../../trusted/text/span';
import { rowOf, RowVariable } from '../../trusted/types/row';
import { computation, make, UNIT, type Type } from '../../trusted/types/type';
import { quoteLabel, TypePrinter } from '../../types/show';
import { clauseWithHole } from './add-clauses';
import { afterComment, indentationAt, indentationsIn, indentStep, spaceBefore } from './layout';
import { diagnosticsAt, inFile, quickFix, type Repair, type Site } from './repair';

export const handleInMain: Repair = (site) => {
  const { program, view } = site;
  const { syntax, facts, unit } = view;
  const [diagnostic] = diagnosticsAt(site, 'unhandled-in-main');
  const [entry] = unit.entries;
  if (!diagnostic || syntax.kind !== 'value' || !syntax.body || entry?.namespace !== 'value') return [];
  const operations = unhandledIn(facts, syntax.body).map(({ operation }) => operation);
  // A body that never returns leaves the type open, and no clause could give an `empty`.
  const { type } = entry.scheme;
  const result = type.kind === 'empty' && !syntax.signature ? UNIT : type;
  const head = linesOfHead(operations, result, program.dialect.fineGrain);
  const edits = wrapping(site, syntax.body, head);
  if (errorsAfter(program, view, edits).length > 0) return [];
  const title = `Handle ${listOf(operations.map(quoteLabel))} in \`main\``;
  return [quickFix(site, diagnostic, title, inFile(view, edits))];
};

/** From `with` to `handle`, as the formatter lays it out. */
function linesOfHead(operations: readonly DefinitionId[], result: Type, needsVal: boolean): string[] {
  const rest = new RowVariable('e');
  const [input, output] = [
    computation(result, rowOf(operations, rest)),
    computation(result, rowOf([], rest)),
  ];
  const type = new TypePrinter({ width: Infinity })
    .introduce(result)
    .type(make({ kind: 'handler', input, output }));
  const returning = `val x -> ${needsVal ? 'val x' : 'x'},`;
  const clauses = operations.map(clauseWithHole);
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
function wrapping({ program, view }: Site, body: Term, head: readonly string[]): TextEdit[] {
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
  const lines = head.map((line) => lineEnd + indentation + line).join('');
  const deeper = indentationsIn(program, view, { start: end, end: body.end }).map((span) => ({
    span,
    text: textAt(view.text, span) + step,
  }));
  if (isBelow) return [insertAt(end, lines), ...deeper];
  const first = end + (/^\s*/.exec(view.text.slice(end))?.[0].length ?? 0);
  return [{ span: spaceBefore(view, first), text: lines + lineEnd + indentation + step }, ...deeper];
}
