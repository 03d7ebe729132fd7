// Declares an unknown operation, at the type that its uses suggest.
//
//                                   signature { Ask : nat -> bool }
//     main = if Ask 1 then …    ⟶   main = if Ask 1 then …
import { attachedComments } from '../../analysis/comments';
import { printerIn } from '../../analysis/printing';
import { viewOf, type ItemView } from '../../analysis/view';
import { bare } from '../../syntax/walk';
import { patternsIn, termsIn } from '../../syntax/walk-types';
import { quote } from '../../text/wording';
import type { Name, Term } from '../../trusted/syntax/tree';
import { insertAt, type TextEdit } from '../../trusted/text/edit';
import { shift } from '../../trusted/text/span';
import { NAT, isIncomplete, someIn, UNIT, type Type } from '../../trusted/types/type';
import { appendInBraces, breakTo } from './layout';
import { diagnosticsAt, isAbout, quickFix, type Repair, type Site } from './repair';

export const declareOperation: Repair = (site) => {
  const { program, view } = site;
  const declared = new Set<string>();
  return diagnosticsAt(site, 'unknown-operation').flatMap((diagnostic) => {
    const name = view.facts.occurrences.find((found) => isAbout({ span: found.name }, diagnostic))?.name;
    if (!name || declared.has(name.text)) return [];
    if (program.names.declarationsOf('operation', name.text).length > 0) return [];
    if (isUsedAsConstructor(view, name)) return [];
    declared.add(name.text);
    const [argument, result] = guessTypes(view, name);
    const printer = printerIn(program, { width: Infinity });
    const declaration = `${name.written} : ${printer.type(argument)} -> ${printer.type(result)}`;
    const namesTypes = [argument, result].some((type) =>
      someIn(type, (part) => !!part.alias || part.kind === 'opaque'),
    );
    const edits = insertion(site, declaration, namesTypes);
    const [meant] = view.facts.suggestions.find((found) => isAbout(found, diagnostic))?.names ?? [];
    if (meant && program.names.resolve('operation', meant, view.index)?.isConstructor) return [];
    return [quickFix(site, diagnostic, `Declare ${quote(declaration)}`, edits, !meant)];
  });
};

const isUsedAsConstructor = ({ syntax }: ItemView, { text }: Name): boolean =>
  [...termsIn(syntax), ...patternsIn(syntax)].some(
    (use) => use.kind === 'construct' && use.name.text === text,
  );

/** What the calls and clauses in this item tell of an operation's argument and result. */
function guessTypes({ syntax, facts }: ItemView, operation: Name): [Type, Type] {
  const terms = termsIn(syntax);
  const typeOf = (term: Term): Type | undefined => facts.terms.get(bare(term))?.type;
  const isUseOf = (term: Term, binder: Name): boolean => {
    const referent = term.kind === 'variable' ? facts.referents.get(term.name) : undefined;
    return referent?.kind === 'value' && referent.name === binder;
  };
  /** What is asked of a name. One that is used at all is not `unit`. */
  const askedOf = (binder: Name): (Type | undefined)[] => {
    const uses = terms.filter((term) => isUseOf(term, binder));
    return [...uses.map((use) => facts.terms.get(use)?.expected), uses.length > 0 ? NAT : undefined];
  };
  const isCall = (term: Term): boolean => term.kind === 'perform' && term.operation.text === operation.text;
  const argument: (Type | undefined)[] = [];
  const result: (Type | undefined)[] = [];
  for (const term of terms) {
    if (term.kind === 'perform' && isCall(term)) {
      argument.push(typeOf(term.argument));
      result.push(
        ...(term.continuation ? askedOf(term.continuation.name) : [facts.terms.get(term)?.expected]),
      );
    } else if (term.kind === 'let' && isCall(bare(term.bound))) {
      result.push(facts.terms.get(term.bound)?.expected, ...askedOf(term.name));
    } else if ('clauses' in term) {
      for (const clause of term.clauses.filter((found) => found.operation.text === operation.text)) {
        argument.push(...askedOf(clause.name));
        for (const call of terms)
          if (call.kind === 'application' && isUseOf(call.callee, clause.continuation))
            result.push(typeOf(call.argument));
      }
    }
  }
  return [argument.find(isUsable) ?? UNIT, result.find(isUsable) ?? UNIT];
}

const isUsable = (type: Type | undefined): boolean =>
  type !== undefined && !type.hasVariables && !isIncomplete(type);

/** It joins the nearest `signature` above, unless its type needs a name that may be declared only after that. */
function insertion({ program, view }: Site, declaration: string, namesTypes: boolean): TextEdit[] {
  const { units, dialect, source } = program;
  const above = units.findLastIndex(
    ({ item }, index) => index < view.index && item.syntax.kind === 'operations',
  );
  const block = viewOf(program, above);
  if (block?.syntax.kind === 'operations' && !block.unit.item.problem && !namesTypes) {
    const last = block.syntax.operations.at(-1);
    const closer = block.start + block.syntax.end - 1;
    return appendInBraces(program, last && shift(last, block.start), closer, [declaration]);
  }
  const index = dialect.fixedLayout
    ? units.findIndex(({ item }) => item.syntax.kind !== 'nothing')
    : view.index;
  const code = units[index]?.item.syntax.start ?? 0;
  const offset = program.startOf(index) + (attachedComments(program, index, code)[0]?.start ?? code);
  return [insertAt(offset, `signature { ${declaration} }${source.lineEnd}${breakTo(program, offset)}`)];
}
