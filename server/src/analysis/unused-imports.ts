// The imports, and the names in their lists, that nothing in the file needs.
import type { Program } from '../project/program';
import { quote } from '../text/wording';
import { qualifierOf } from '../trusted/names/imported-names';
import { globalsIn } from '../trusted/names/mentions';
import type { Diagnostic } from '../trusted/text/diagnostic';
import { shift, type Span } from '../trusted/text/span';
import { importsIn, type ImportItem } from './modules';

export const UNUSED_IMPORT = 'unused-import';

export interface UnusedImport {
  readonly item: ImportItem;
  /** In its list. Without one, the whole import is unused. */
  readonly place?: number;
  readonly diagnostic: Diagnostic;
}

/** An item with a syntax error may use anything, so while there is one, nothing is unused. */
export function unusedImports(program: Program): UnusedImport[] {
  const { importPaths, units, noteworthy, names, graph } = program;
  if (importPaths.length === 0 || noteworthy.some((index) => units[index]?.item.problem)) return [];
  const imports = importsIn(program).filter(({ index }) => program.problemsAt(index).length === 0);
  const unused = new Set(
    imports.flatMap(({ index, syntax }) => [
      `${index}`,
      ...syntax.listed.map((_, place) => `${index} ${place}`),
    ]),
  );
  for (let user = 0; user < units.length && unused.size > 0; user++) {
    const unit = units[user];
    // A name that is unknown or ambiguous has no edge in the graph, and may be meant for an import.
    if (!unit || (graph.importedBy(user).length === 0 && !unit.hasError)) continue;
    for (const { namespace, name } of globalsIn(unit.item.syntax)) {
      const qualified = names.importedNames.qualifiers.get(
        name.qualified?.qualifier.text ?? (unit.hasError ? name.text : ''),
      );
      if (qualified) unused.delete(`${qualified.index}`);
      if (names.resolve(namespace, name.text, user)?.module === program.id) continue;
      for (const { index, place } of names.importedNames.arrivalsOf(namespace, name.text)) {
        unused.delete(`${index}`);
        unused.delete(`${index} ${place}`);
      }
    }
  }
  return imports.flatMap((item): UnusedImport[] => {
    const { index, syntax } = item;
    const hint = (span: Span, message: string): Diagnostic => ({
      code: UNUSED_IMPORT,
      severity: 'hint',
      span: shift(span, program.startOf(index)),
      message,
      unnecessary: true,
    });
    if (unused.has(`${index}`)) {
      const isRepeated = names.importedNames.qualifiers.get(qualifierOf(syntax))?.index !== index;
      return [
        {
          item,
          diagnostic: hint(
            syntax,
            isRepeated ? 'This module is imported already.' : 'Nothing of this module is used.',
          ),
        },
      ];
    }
    return syntax.listed.flatMap((listed, place) =>
      unused.has(`${index} ${place}`)
        ? [
            {
              item,
              place,
              diagnostic: hint(listed, `${quote((listed.alias ?? listed.name).written)} is not used.`),
            },
          ]
        : [],
    );
  });
}
