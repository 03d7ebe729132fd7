// What can be wrong with an import. Each gets one error at most.
import { closestName } from '../text/wording';
import { NAMESPACES } from '../trusted/names/definition';
import { qualifierOf } from '../trusted/names/imported-names';
import type { ModuleScope } from '../trusted/names/scope';
import type { ItemOf, ListedName, Name } from '../trusted/syntax/tree';
import { error, isError, quote, type Diagnostic, type Related } from '../trusted/text/diagnostic';
import { shift, spanOf } from '../trusted/text/span';
import { isFailed } from './imports';
import { exportsOf, whyNotExported } from './name-advice';
import type { Program } from './program';

const ERRORS_SHOWN = 3;

/** By item, with spans that count from its start. */
export function importProblems(program: Program): Map<number, Diagnostic> {
  const problems = new Map<number, Diagnostic>();
  if (program.importPaths.length === 0) return problems;
  const listedAbove = new Set<string>();
  program.parsed.items.forEach(({ syntax, problem }, index) => {
    if (syntax.kind !== 'import' || problem || program.layoutProblems.has(index)) return;
    const found = problemOf(program, syntax, listedAbove);
    if (found) problems.set(index, found);
  });
  return problems;
}

function problemOf(
  program: Program,
  syntax: ItemOf<'import'>,
  listedAbove: Set<string>,
): Diagnostic | undefined {
  const { path, alias, listed } = syntax;
  const imported = path && program.imports.byPath.get(path.text);
  if (!path || !imported) return undefined;
  if (isFailed(imported)) return error(imported.code, spanOf(path), imported.message);
  const [misnamed] = listed.flatMap((entry) => {
    const problem = problemOfName(program.names, imported.names, path.text, entry, listedAbove);
    listedAbove.add((entry.alias ?? entry.name).text);
    return problem ?? [];
  });
  if (misnamed) return misnamed;
  const qualifier = qualifierOf(syntax);
  const holder = program.names.importedNames.qualifiers.get(qualifier)?.from;
  if (holder && holder !== imported.names)
    return error(
      'duplicate-declaration',
      spanOf(alias ?? path),
      `${quote(qualifier)} names another module already.\nGive this one a name of its own, with \`as\`.`,
    );
  const causes = errorsIn(imported);
  if (causes.length === 0) return undefined;
  const isOwn = causes.some(({ uri }) => uri === imported.id.uri);
  const message = `${quote(path.text)} ${isOwn ? 'has an error' : 'imports a file with an error'}, so this program cannot run.`;
  return error('broken-import', spanOf(path), message, causes);
}

const startsInUpperCase = ({ text }: Name): boolean => /^[\p{Lu}\p{Lt}]/u.test(text);

function problemOfName(
  importer: ModuleScope,
  from: ModuleScope,
  path: string,
  { name, alias }: ListedName,
  listedAbove: ReadonlySet<string>,
): Diagnostic | undefined {
  const namespaces = NAMESPACES.filter((namespace) => from.exported(namespace, name.text));
  if (namespaces.length === 0) {
    const known = NAMESPACES.flatMap((namespace) => exportsOf(from, namespace).map(({ id }) => id.name));
    const meant = closestName(name.text, known);
    const isInPrelude = NAMESPACES.some((namespace) => from.imports.prelude?.exported(namespace, name.text));
    const message =
      whyNotExported(from, path, name.text) ??
      (isInPrelude ? `${quote(name.written)} is of the prelude, and needs no import.` : undefined) ??
      `${quote(path)} declares no ${quote(name.written)}.${meant ? `\nDid you mean ${quote(meant)}?` : ''}`;
    return error('unknown-name', spanOf(name), message);
  }
  const local = alias ?? name;
  if (startsInUpperCase(local) !== startsInUpperCase(name))
    return error(
      'syntax',
      spanOf(local),
      `Like ${quote(name.written)}, its new name starts in ${startsInUpperCase(name) ? 'upper' : 'lower'} case.`,
    );
  const clash = listedAbove.has(local.text)
    ? 'is imported already'
    : namespaces.some((namespace) => importer.first(namespace, local.text)) && 'is declared in this file too';
  if (!clash) return undefined;
  return error(
    'duplicate-declaration',
    spanOf(local),
    `${quote(local.written)} ${clash}.\nLeave it out, or rename it with \`as\`.`,
  );
}

/** The first errors that keep a module from running, where they really are. */
function errorsIn(program: Program): Related[] {
  const found: Related[] = [];
  for (const index of program.noteworthy) {
    for (const { code, span, message, related = [] } of program.problemsAt(index).filter(isError)) {
      const own = {
        uri: program.id.uri,
        span: shift(span, program.startOf(index)),
        message: message.split('\n')[0] as string,
      };
      for (const cause of code === 'broken-import' ? related : [own])
        if (!found.some(({ uri, span }) => uri === cause.uri && span.start === cause.span.start))
          found.push(cause);
    }
    if (found.length >= ERRORS_SHOWN) break;
  }
  return found.slice(0, ERRORS_SHOWN);
}
