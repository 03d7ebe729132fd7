// Adds a label to the row that lacks it.
//
//     log : nat -> unit          ⟶     log : nat -> unit<Print>
//     log = fun n -> Print n           log = fun n -> Print n
import { declarationViewOf } from '../../analysis/bindings';
import { labelIn } from '../../analysis/printing';
import { errorsAfter } from '../../analysis/trial';
import type { ItemView } from '../../analysis/view';
import type { TypeEntry } from '../../check/environment';
import type { CodeAction } from '../../language-api/results';
import type { Program } from '../../project/program';
import { listOf, quote } from '../../text/wording';
import type { ComputationSyntax, Name } from '../../trusted/syntax/tree';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import { applyEdits, shiftEdit, type TextEdit } from '../../trusted/text/edit';
import { encloses, textAt } from '../../trusted/text/span';
import type { Label } from '../../trusted/types/label';
import { resolve, rowOf, type Row } from '../../trusted/types/row';
import { partsOf, rowsOf, type Type } from '../../trusted/types/type';
import { listingEffects } from './import-edits';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair, type Site } from './repair';
import { addingLabels } from './row-edits';

export const addLabel: Repair = (site) => {
  const { missingLabels } = site.view.facts;
  const actions: CodeAction[] = [];
  const done = new Map<Row, Set<string>>();
  const offer = (diagnostic: Diagnostic, row: Row, labels: readonly Label[], isPreferred: boolean): void => {
    const shown = labels.map((label) => labelIn(site.program, label));
    const needed = listingEffects(site.program, labels);
    if (!needed) return;
    const seen = done.get(row) ?? new Set();
    if (seen.has(shown.join())) return;
    done.set(row, seen.add(shown.join()));
    for (const [index, { where, edits }] of waysToAdd(site, row, labels).entries()) {
      const title = `Add ${listOf(shown)} to ${where}`;
      if (actions.some((other) => other.title === title && isSame(other.edits(), [...needed, ...edits])))
        continue;
      actions.push(quickFix(site, diagnostic, title, [...needed, ...edits], isPreferred && index === 0));
    }
  };
  for (const diagnostic of diagnosticsAt(site)) {
    for (const { row, label } of missingLabels.filter((missing) => isAbout(missing, diagnostic))) {
      const all = rowOf(
        missingLabels.filter((other) => other.row === row).map((other) => other.label),
      ).labels;
      const isBestFix = diagnostic.code !== 'unhandled-operation';
      offer(diagnostic, row, all, isBestFix);
      offer(diagnostic, row, [label], false);
    }
  }
  return actions;
};

const isSame = (a: readonly TextEdit[], b: readonly TextEdit[]): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

interface Way {
  readonly where: string;
  /** Of the file. */
  readonly edits: readonly TextEdit[];
}

function waysToAdd(site: Site, row: Row, labels: readonly Label[]): Way[] {
  const { program, view } = site;
  const rows = writtenRows(site, row, labels);
  if (rows[0]) return [{ where: describe(view, rows[0]), edits: inFile(view, adding(site, rows, labels)) }];
  const use = aliasWith(program, view, row);
  if (!use) return [];
  const { home, written, name } = use;
  const edits = addingLabels(home.text, written, labels, program);
  const inAlias = { where: `the type ${quote(nameOf(home))}`, edits: inFile(home, edits) };
  const { syntax } = home;
  if (!use.isDirect || syntax.kind !== 'type' || !syntax.definition || syntax.parameters.length > 0)
    return [inAlias];
  const { definition } = syntax;
  const spelled = applyEdits(
    textAt(home.text, definition),
    edits.map((edit) => shiftEdit(edit, -definition.start)),
  );
  const whole = view.syntax.kind === 'value' && view.syntax.signature?.annotation;
  const text = whole && encloses(name, whole) ? spelled : `(${spelled})`;
  const where = `${describe(view, name)}, spelling out ${quote(name.written)}`;
  return [{ where, edits: inFile(view, [{ span: name, text }]) }, inAlias];
}

const nameOf = ({ syntax }: ItemView): string => ('name' in syntax ? syntax.name.written : '');

function describe(view: ItemView, place: ComputationSyntax | Name): string {
  const signature = view.syntax.kind === 'value' && view.syntax.signature;
  return signature && encloses(signature, place)
    ? `the signature of ${quote(nameOf(view))}`
    : 'the annotation';
}

const adding = (
  { program, view }: Site,
  rows: readonly ComputationSyntax[],
  labels: readonly Label[],
): TextEdit[] =>
  rows.flatMap((written) => {
    const lacking = labels.filter(
      (label) => !written.row?.labels.some(({ name }) => view.facts.names(name, label)),
    );
    return lacking.length > 0 ? addingLabels(view.text, written, lacking, program) : [];
  });

/** The rows of this item to change. In Alef rows that meet must be equal, so those that share a variable may have to follow. */
function writtenRows(site: Site, row: Row, labels: readonly Label[]): ComputationSyntax[] {
  const { program, view } = site;
  const own = view.facts.rows.get(row);
  const { tail } = resolve(row);
  if (program.dialect.subtyping || !tail) return own ? [own] : [];
  const sharing = [...view.facts.rows].filter(([other]) => other.tail === tail).map(([, written]) => written);
  const choices = [...(own ? [[own]] : []), sharing].filter((rows) => adding(site, rows, labels).length > 0);
  if (own && sharing.length <= 1) return [own];
  const errors = choices.map((rows) => errorsAfter(program, view, adding(site, rows, labels)).length);
  return choices[errors.indexOf(Math.min(...errors))] ?? [];
}

interface AliasUse {
  /** Where the item at hand mentions an alias. */
  readonly name: Name;
  /** The alias that writes the row. */
  readonly home: ItemView;
  readonly written: ComputationSyntax;
  /** Those two aliases are one. */
  readonly isDirect: boolean;
}

const rowsIn = (type: Type): Row[] => [...rowsOf(type), ...partsOf(type).flatMap(rowsIn)];

function aliasWith(program: Program, view: ItemView, row: Row): AliasUse | undefined {
  const uses = view.facts.occurrences.flatMap(({ name, referent }) => {
    const entry = referent.kind === 'global' && referent.entry;
    const index = entry && entry.namespace === 'type' ? rowsIn(entry.definition).indexOf(row) : -1;
    return index < 0 ? [] : [{ name, index }];
  });
  const [use] = uses;
  const home = use && declarationViewOf(program, view, use.name);
  if (!use || !home) return undefined;
  // An entry may outlive the check that made it, so its rows are matched with those of the last check by position.
  const current = rowsIn((home.unit.checked.entries[0] as TypeEntry).definition)[use.index];
  const written = current && home.facts.rows.get(current);
  if (written) return { name: use.name, home, written, isDirect: uses.length === 1 };
  const inner = current && aliasWith(program, home, current);
  return inner && { ...inner, name: use.name, isDirect: false };
}
