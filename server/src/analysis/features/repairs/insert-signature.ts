// Writes the inferred type above a definition that has no signature.
//
//                                          log : nat -> unit<Print>
//     log = fun (n : nat) -> Print n   ⟶   log = fun (n : nat) -> Print n
import type { Entry, ValueEntry } from '../../../check/environment';
import { checkItem } from '../../../check/item';
import type { CodeAction } from '../../../service/results';
import { parseItem } from '../../../syntax/parse';
import type { Name } from '../../../syntax/tree';
import { applyEdits, insertAt } from '../../../text/edit';
import { overlaps } from '../../../text/span';
import { excerpt, quote } from '../../../text/wording';
import { resolve, rowOf, RowVariable } from '../../../types/row';
import { TypePrinter } from '../../../types/show';
import { errorsAfter } from '../../trial';
import { breakTo } from './layout';
import { inFile, quickFix, type Repair, type Site } from './repair';

/** A longer type is cut short, so that it does not parse and is not offered. */
const WIDTH = 2000;

export const insertSignature: Repair = (site) => {
  const { program, view, range } = site;
  const { syntax, problem } = view.unit.item;
  if (syntax.kind !== 'value' || syntax.signature) return [];
  if (!overlaps(syntax.name, range) && !(problem && overlaps(problem.span, range))) return [];
  const isAlef = program.dialect.name === 'alef';
  const entry = isAlef ? inferredInAlef(site, syntax.name) : view.unit.entries[0];
  if (entry?.namespace !== 'value') return [];
  const signature = `${syntax.name.written} : ${written(entry, isAlef)}`;
  const own = [insertAt(syntax.name.start, signature + breakTo(program, view.start + syntax.name.start))];
  if (errorsAfter(program, view, own).length > 0) return [];
  const [title, edits] = [`Insert the signature ${quote(excerpt(signature, 60))}`, inFile(view, own)];
  const rewrite: CodeAction = { title, kind: 'refactor.rewrite', edits: () => edits };
  return [problem ? quickFix(site, problem, title, edits) : rewrite];
};

/** Alef's grammar demands a signature, so the definition is parsed under a stand-in and checked without it. */
function inferredInAlef({ program, view }: Site, name: Name): Entry | undefined {
  const standIn = `${name.written} : ${name.text === 'main' ? 'unit<e>' : 'unit'} `;
  const { syntax, text, problem } = parseItem(
    applyEdits(view.text, [insertAt(name.start, standIn)]),
    program.dialect,
  );
  if (problem || syntax.kind !== 'value') return undefined;
  const unsigned = { ...syntax, signature: undefined };
  return checkItem(unsigned, text, program.dialect, program.surroundings(view.index)).entries[0];
}

function written({ computation, scheme }: ValueEntry, needsOpenRow: boolean): string {
  const printer = new TypePrinter({ width: WIDTH });
  if (!computation) return printer.type(scheme.type);
  const { labels, tail } = resolve(computation.row);
  return printer.computation({
    ...computation,
    row: rowOf(labels, tail ?? (needsOpenRow ? new RowVariable('e') : undefined)),
  });
}
