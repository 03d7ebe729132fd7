// The outline: declarations, with their local functions, clauses and labels.
import { kindOfEntry, kindOfValue, typeOfEntry } from '../analysis/describe';
import { perItem } from '../analysis/per-item';
import type { ItemView } from '../analysis/view';
import type { DocumentSymbol } from '../language-api/results';
import type { Program } from '../project/program';
import { childrenOf } from '../syntax/walk';
import type { Namespace } from '../trusted/names/definition';
import type { ConstructorSyntax, Name, OperationSyntax, Term, TypeSyntax } from '../trusted/syntax/tree';
import { shift, spanOver } from '../trusted/text/span';
import { flatMapping, type Work } from '../trusted/work';
import { TypePrinter } from '../types/show';

const DETAIL_WIDTH = 80;
const DEEPEST = 8;

const printer = (): TypePrinter => new TypePrinter({ width: DETAIL_WIDTH });

export function symbols(program: Program): Work<DocumentSymbol[]> {
  return flatMapping(program.units.keys(), (index) =>
    placed(symbolsOfItem(program, index), program.startOf(index)),
  );
}

/** It also leaves out the names that the repair of a tree made up. */
const placed = (all: readonly DocumentSymbol[], start: number): DocumentSymbol[] =>
  all
    .filter(({ name }) => name !== '')
    .map((symbol) => ({
      ...symbol,
      span: shift(symbol.span, start),
      nameSpan: shift(symbol.nameSpan, start),
      children: symbol.children?.length ? placed(symbol.children, start) : undefined,
    }));

const symbolsOfItem = perItem((view): DocumentSymbol[] => {
  const { syntax, unit } = view;
  const declared = (
    namespace: Namespace,
    name: Name,
    { start, end }: DocumentSymbol['span'],
    children?: DocumentSymbol[],
  ): DocumentSymbol[] => {
    const entry = unit.entries.find((own) => own.namespace === namespace && own.name === name.text);
    if (!entry) return [];
    const type = typeOfEntry(entry, printer());
    const detail = type === '?' || type === entry.name ? undefined : type;
    return [
      {
        name: name.written,
        kind: kindOfEntry(entry),
        detail,
        span: { start, end },
        nameSpan: name,
        children,
      },
    ];
  };
  const members = (all: readonly (OperationSyntax | ConstructorSyntax)[]): DocumentSymbol[] =>
    all.flatMap((member) => declared('operation', member.name, member));
  switch (syntax.kind) {
    case 'value':
      return declared('value', syntax.name, syntax, syntax.body && symbolsIn(view, syntax.body, 0));
    case 'type':
      return declared('type', syntax.name, syntax, syntax.definition && labelsOf(syntax.definition));
    case 'operations':
      return members(syntax.operations);
    case 'effect':
      return declared('effect', syntax.name, syntax, members(syntax.operations));
    case 'data':
      return declared('type', syntax.name, syntax, members(syntax.constructors));
    case 'pragma':
    case 'import':
    case 'nothing':
      return [];
  }
});

function labelsOf(type: TypeSyntax): DocumentSymbol[] {
  if (!('fields' in type)) return [];
  const kind = type.kind === 'record' ? 'field' : 'label';
  return type.fields.map((field) => ({
    name: field.label.written,
    kind,
    span: field,
    nameSpan: field.label,
  }));
}

function symbolsIn(view: ItemView, root: Term, depth: number): DocumentSymbol[] {
  const found: DocumentSymbol[] = [];
  const pending = depth < DEEPEST ? [root] : [];
  for (let term; (term = pending.pop());) {
    const local =
      term.kind === 'let' || term.kind === 'letRec' ? view.facts.referents.get(term.name) : undefined;
    if (
      local?.kind === 'value' &&
      local.name.end > local.name.start &&
      'head' in term &&
      kindOfValue(local.scheme.type) !== 'variable'
    ) {
      const { name, scheme } = local;
      found.push({
        name: name.written,
        kind: kindOfValue(scheme.type),
        detail: printer().type(scheme.type),
        span: spanOver(term, term.bound),
        nameSpan: name,
        children: symbolsIn(view, term.bound, depth + 1),
      });
      pending.push(term.body);
    } else if (term.kind === 'handler' || term.kind === 'inlineHandler') {
      for (const clause of term.clauses) {
        const children = symbolsIn(view, clause.body, depth + 1);
        found.push({
          name: clause.operation.written,
          kind: 'operation',
          span: clause,
          nameSpan: clause.operation,
          children,
        });
      }
      if (term.value) pending.push(term.value.body);
      if (term.kind === 'inlineHandler') pending.push(term.body);
    } else for (const child of childrenOf(term)) pending.push(child);
  }
  return found.sort((a, b) => a.span.start - b.span.start);
}
