// What speaks against a new name, before it is tried.
import * as bindings from '../../analysis/bindings';
import type { Program } from '../../project/program';
import { isNameToken } from '../../syntax/salvage';
import { excerpt, quote } from '../../text/wording';
import { lex } from '../../trusted/syntax/lexer';
import { canonicalName, keywordsOf } from '../../trusted/syntax/token';
import { isBuiltInName } from '../../trusted/types/label';
import { isPredeclared, lineOf, namespaceOf, NOUNS, type Target } from './target';

export function objectionToName(
  program: Program,
  { binding, mentions }: Target,
  written: string,
): string | undefined {
  const { dialect } = program;
  const [token] = lex(written, dialect).tokens;
  const [text, shown, namespace] = [canonicalName(written), quote(excerpt(written)), namespaceOf(binding)];
  if (text === 'main') return '`main` is the name of the computation that the program runs.';
  if (keywordsOf(dialect).has(written)) return `${shown} is a keyword.`;
  if (!token) return 'The new name is empty.';
  if (token.text !== written || !isNameToken(token))
    return `${shown} is not a name. A name is a letter or \`_\`, then letters, digits and \`_\`.`;
  const needsUpperCase = namespace !== 'value' && namespace !== 'row';
  if (needsUpperCase ? token.kind !== '$Name' : token.kind === '$Name' && !dialect.upperCaseValues)
    return `The name of ${NOUNS[namespace]} starts in ${needsUpperCase ? 'upper' : 'lower'} case.`;
  if (text === '_' && namespace === 'value' && mentions.some(({ occurrence }) => !occurrence.isDefinition))
    return '`_` binds nothing, and this name is used.';
  if (namespace !== 'value' && isPredeclared(program, binding, text)) return `${shown} is predeclared.`;
  if (namespace === 'row' && dialect.builtInLabels && isBuiltInName(text))
    return `${shown} is a built-in label.`;
  // Alef lets a value shadow an earlier one, so there only a capture is in the way.
  if (binding.kind === 'local' || (namespace === 'value' && !dialect.recursion)) return undefined;
  const home = program.names.first(binding.namespace, text);
  const other = bindings.binderOf(program, { ...binding, name: text, home });
  return other && `${shown} is declared already, on ${lineOf(program, other.span.start)}.`;
}
