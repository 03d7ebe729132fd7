// Keeps the imports of a file right when it moves, or a file that it imports does.
import type { Program } from '../project/program';
import { flawOf, importPathOf, isLibraryPath, targetOf } from '../syntax/paths';
import { freeQualifier, isQualifier } from '../syntax/qualifier';
import { quoteString } from '../trusted/machine/show';
import { qualifierOf } from '../trusted/names/imported-names';
import { lex } from '../trusted/syntax/lexer';
import { canonicalName } from '../trusted/syntax/token';
import type { TextEdit } from '../trusted/text/edit';
import { shift } from '../trusted/text/span';

/** It only parses. A qualifier that would change with the file's name is kept, with `as`. */
export function importsAfterMove(program: Program, uri: string, moved: (uri: string) => string): TextEdit[] {
  const newPathOf = (path: string): string => {
    if (isLibraryPath(path) || flawOf(path)) return path;
    const target = moved(targetOf(uri, path));
    return targetOf(moved(uri), path) === target || !target.endsWith('.gimel')
      ? path
      : importPathOf(moved(uri), target);
  };
  if (program.importPaths.every((path) => newPathOf(path) === path)) return [];
  const { tokens } = lex(program.source.text, program.dialect);
  const taken = new Set(
    tokens.flatMap(({ text }, at) => (tokens[at + 1]?.kind === '.' ? canonicalName(text) : [])),
  );
  const items = program.writtenItems;
  const qualifiers = items.flatMap(({ syntax }) => (syntax.kind === 'import' ? qualifierOf(syntax) : []));
  /** Each qualifier that an import had or gets, with the one that it had. */
  const owners = new Map(qualifiers.map((qualifier) => [qualifier, qualifier]));
  const qualifierAfter = (old: string, fresh: string): string => {
    const isFree = (name: string): boolean => !taken.has(name) && (owners.get(name) ?? old) === old;
    const isWritable = isQualifier(old, program.dialect);
    if (old === fresh || (isFree(fresh) && !(isWritable && taken.has(old)))) return fresh;
    return isWritable ? old : freeQualifier(fresh, program.dialect, isFree);
  };
  let end = 0;
  return items.flatMap(({ syntax, text }) => {
    const start = (end += text.length) - text.length;
    if (syntax.kind !== 'import' || !syntax.path) return [];
    const path = { ...syntax.path, text: newPathOf(syntax.path.text) };
    if (path.text === syntax.path.text) return [];
    const [old, fresh] = [qualifierOf(syntax), qualifierOf({ ...syntax, path })];
    const qualifier = qualifierAfter(old, fresh);
    owners.set(qualifier, old);
    const alias = qualifier === fresh ? '' : ` as ${qualifier}`;
    return [{ span: shift(path, start), text: quoteString(path.text) + alias }];
  });
}
