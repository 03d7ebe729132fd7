// Writes the inferred type above a definition that has no signature.
//
//                                          log : nat -> unit<Print>
//     log = fun (n : nat) -> Print n   ⟶   log = fun (n : nat) -> Print n
import { spellSignatures } from '../../analysis/spelling';
import { errorsAfter, isHarmless, programAfter } from '../../analysis/trial';
import type { ItemView } from '../../analysis/view';
import type { Entry, ValueEntry } from '../../check/environment';
import { checkItem } from '../../check/item';
import type { CodeAction } from '../../language-api/results';
import type { Program } from '../../project/program';
import { parseItem } from '../../syntax/parse';
import { excerpt, quote } from '../../text/wording';
import type { Name } from '../../trusted/syntax/tree';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import { applyEdits, insertAt, shiftEdit, type TextEdit } from '../../trusted/text/edit';
import { overlaps } from '../../trusted/text/span';
import { resolve, rowOf, RowVariable } from '../../trusted/types/row';
import { TypePrinter } from '../../types/show';
import { breakTo } from './layout';
import { quickFix, type Repair, type Site } from './repair';

/** A longer type is cut short, so that it does not parse and is not offered. */
const WIDTH = 2000;

export const insertSignature: Repair = (site) => {
  const { program, view, range } = site;
  const { syntax, problem } = view.unit.item;
  if (syntax.kind !== 'value' || syntax.signature) return [];
  if (!overlaps(syntax.name, range) && !(problem && overlaps(problem.span, range))) return [];
  if (!problem) return inGimel(site, syntax.name);
  return program.dialect.signaturesOnly ? inAlef(site, syntax.name, problem) : [];
};

/** An edit of the file. */
function insertingSignature(program: Program, view: ItemView, name: Name, signature: string): TextEdit {
  const offset = view.start + name.start;
  return insertAt(offset, signature + breakTo(program, view.start + view.syntax.start));
}

const titleFor = (signature: string): string => `Insert the signature ${quote(excerpt(signature, 60))}`;

const checksWith = ({ program, view }: Site, edit: TextEdit): boolean =>
  errorsAfter(program, view, [shiftEdit(edit, -view.start)]).length === 0;

function inGimel(site: Site, name: Name): CodeAction[] {
  const { program, view } = site;
  const [entry] = view.unit.entries;
  if (entry?.namespace !== 'value') return [];
  for (const { text, isExact } of spellSignatures(program, view, entry)) {
    const signature = `${name.written} : ${text}`;
    const edit = insertingSignature(program, view, name, signature);
    // The users of a declaration cannot tell an exact signature from none.
    if (checksWith(site, edit) && (isExact || isHarmless(program, programAfter(program, [edit]), view.index)))
      return [{ title: titleFor(signature), kind: 'refactor.rewrite', edits: () => [edit] }];
  }
  return [];
}

function inAlef(site: Site, name: Name, problem: Diagnostic): CodeAction[] {
  const entry = inferredInAlef(site, name);
  if (entry?.namespace !== 'value') return [];
  const signature = `${name.written} : ${writtenInAlef(entry)}`;
  const edit = insertingSignature(site.program, site.view, name, signature);
  return checksWith(site, edit) ? [quickFix(site, problem, titleFor(signature), [edit])] : [];
}

/** Alef's grammar demands a signature, so the definition is parsed under a stand-in and checked without it. */
function inferredInAlef({ program, view }: Site, name: Name): Entry | undefined {
  const standIn = `${name.written} : ${name.text === 'main' ? 'unit<e>' : 'unit'} `;
  const { syntax, text, problem } = parseItem(
    applyEdits(view.text, [insertAt(name.start, standIn)]),
    program.dialect,
  );
  if (problem || syntax.kind !== 'value') return undefined;
  const unsigned = { ...syntax, signature: undefined };
  return checkItem(unsigned, text, program.dialect, program.environmentOf(view.index)).entries[0];
}

function writtenInAlef({ computation, scheme }: ValueEntry): string {
  const printer = new TypePrinter({ width: WIDTH });
  if (!computation) return printer.type(scheme.type);
  const { labels, tail } = resolve(computation.row);
  return printer.computation({ ...computation, row: rowOf(labels, tail ?? new RowVariable('e')) });
}
