// Imports what an unknown name is in the library, or in another file of the workspace.
//
//                                      import "std/list"
//     main = list.sum [1, 2]     ⟶     main = list.sum [1, 2]
import { importsIn, pathFrom } from '../../analysis/modules';
import { qualifiedNamesIn } from '../../analysis/qualified-names';
import { programAfter } from '../../analysis/trial';
import { libraryModules, type Program } from '../../project/program';
import { flawOf, isLibraryPath, moduleNameOf, targetOf } from '../../syntax/paths';
import { isQualifier } from '../../syntax/qualifier';
import { termsIn } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import type { Namespace } from '../../trusted/names/definition';
import { qualifierOf } from '../../trusted/names/imported-names';
import { declaredNames } from '../../trusted/names/mentions';
import { canonicalName } from '../../trusted/syntax/token';
import type { Item, Name } from '../../trusted/syntax/tree';
import type { Diagnostic } from '../../trusted/text/diagnostic';
import type { TextEdit } from '../../trusted/text/edit';
import { overlaps, shift, type Span } from '../../trusted/text/span';
import { addingImport, listing, nameToList } from './import-edits';
import { diagnosticsAt, inFile, isAbout, quickFix, type Repair, type Site } from './repair';

const MOST_OFFERS = 6;

const isUnknown = ({ code }: Diagnostic): boolean =>
  ['unknown-name', 'unknown-type', 'unknown-operation'].includes(code);

export const lacksNamesAt = (program: Program, range: Span): boolean =>
  program.dialect.modules &&
  program
    .indicesIn(range)
    .some((index) =>
      program.units[index]?.diagnostics.some(
        (found) => isUnknown(found) && overlaps(shift(found.span, program.startOf(index)), range),
      ),
    );

interface Offer {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export const addImport: Repair = (site) => {
  const { program, view } = site;
  if (!program.dialect.modules) return [];
  return diagnosticsAt(site)
    .filter(isUnknown)
    .flatMap((diagnostic) => {
      const { name, referent } =
        view.facts.occurrences.find((found) => isAbout({ span: found.name }, diagnostic)) ?? {};
      if (
        !name ||
        name.qualified ||
        referent?.kind !== 'global' ||
        program.names.first(referent.namespace, name.text)
      )
        return [];
      const modules = candidatesFor(site);
      const qualifying = asQualifier(site, name, modules);
      const offers =
        qualifying.length > 0
          ? qualifying
          : modules.flatMap((module) => asExport(site, referent.namespace, name, module));
      const isSure =
        offers.length === 1 && !view.facts.suggestions.some((found) => isAbout(found, diagnostic));
      return offers
        .slice(0, MOST_OFFERS)
        .map(({ title, edits }) => quickFix(site, diagnostic, title, edits, isSure));
    });
};

/** Those that are imported come first. One that imports this file would close a cycle. */
function candidatesFor({ program, neighbours }: Site): Program[] {
  const others = neighbours();
  const importers = new Set([program.id.uri]);
  const imports = ({ id: { uri = '' }, importPaths }: Program, imported: string | undefined): boolean =>
    importPaths.some((path) => !isLibraryPath(path) && !flawOf(path) && targetOf(uri, path) === imported);
  for (const uri of importers)
    for (const other of others) if (imports(other, uri)) importers.add(other.id.uri);
  const all = [
    ...importsIn(program).flatMap(({ module }) => module ?? []),
    ...others,
    ...libraryModules(program.dialect),
  ];
  return all.filter(
    ({ id }, at) => !importers.has(id.uri) && all.findIndex((other) => other.id.uri === id.uri) === at,
  );
}

/** The item by which a module exports a name. It only parses. */
function exportingItem(module: Program, namespace: Namespace, text: string): Item | undefined {
  if (text === 'main' || !module.source.text.normalize('NFKC').includes(text.normalize('NFKC')))
    return undefined;
  return module.writtenItems
    .map((item) => item.syntax)
    .find(
      (item) =>
        !item.isPrivate &&
        declaredNames(item).some((one) => one.namespace === namespace && one.name.text === text),
    );
}

/** `list.sum`, where no import is called `list`. */
function asQualifier({ program, view }: Site, name: Name, modules: readonly Program[]): Offer[] {
  const use = termsIn(view.syntax).find(
    (term) => term.kind === 'projection' && term.target.kind === 'variable' && term.target.name === name,
  );
  if (use?.kind !== 'projection') return [];
  return modules
    .filter((module) => canonicalName(moduleNameOf(module.id.uri)) === name.text)
    .map(({ id }) => pathFrom(program, id))
    .map((path) => ({ title: `Import ${quote(path)}`, edits: addingImport(program, path) }));
}

function asExport({ program, view }: Site, namespace: Namespace, name: Name, module: Program): Offer[] {
  const item = exportingItem(module, namespace, name.text);
  if (!item) return [];
  const offers: Offer[] = [];
  const present = importsIn(program).find((one) => one.module?.id.uri === module.id.uri);
  const qualifier = present && qualifierOf(present.syntax);
  if (namespace === 'value' && qualifier && isQualifier(qualifier, program.dialect)) {
    const text = `${qualifier}.${name.written}`;
    const edits = inFile(view, [{ span: name, text }]);
    // A local name may hide the qualifier here.
    if (qualifiedNamesIn(programAfter(program, edits), view.index).includes(view.start + name.start))
      offers.push({ title: `Change to ${quote(text)}`, edits });
  }
  const listed = nameToList(program, item, name.text);
  if (listed === undefined) return offers;
  const title = `Import ${quote(listed)} from ${quote(pathFrom(program, module.id))}`;
  return [...offers, { title, edits: listing(program, module.id, [listed]) }];
}
