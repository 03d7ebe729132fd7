// From Ohm's parse tree to the syntax tree.
import type { ParseTree } from '../../trusted/ohm/parse-tree';
import { spanOf, spanOver } from '../../trusted/text/span';
import { present } from '../faults';
import type { ListRule, PieceToken } from './pieces';
import { nameOf } from './tokens';
import type * as tree from './tree';

export type Cst = ParseTree<PieceToken>;

const nameAt = (node: Cst, index = 0): tree.Name => nameOf(node.token(index));

function term(node: Cst): tree.TermSyntax {
  const { parts } = node;
  if (parts.length === 1) return operand(node.part(0));
  return {
    kind: 'chain',
    operands: parts.map((part) => ({ binders: [], body: operand(part), span: spanOf(part) })),
    operators: parts.slice(1).map((part) => nameAt(part, -1)),
    span: spanOf(node),
  };
}

function operand(node: Cst): tree.TermSyntax {
  const substitutions = node.all('substitution');
  const length = substitutions[0] ? substitutions[0].first - node.first : node.length;
  const name = nameAt(node);
  const span = spanOver(node, node.token(length - 1));
  const head: tree.TermSyntax =
    node.rule === 'enclosed'
      ? term(node.part(0))
      : node.rule === 'hole'
        ? { kind: 'hole', name, span }
        : { kind: 'headed', name, args: length > 1 ? argumentsOf(node) : undefined, span };
  return substitutions.reduce<tree.TermSyntax>(
    (body, step) => ({
      kind: 'substitution',
      body,
      variable: nameAt(step, 1),
      value: term(step.part(0)),
      span: spanOver(node, step),
    }),
    head,
  );
}

export const argumentsOf = (node: Cst): readonly tree.ArgumentSyntax[] =>
  node.token(0).args ?? node.all('argument').map(argument);

const argument = (node: Cst): tree.ArgumentSyntax => ({
  binders: bindersIn(node),
  body: term(node.part(-1)),
  span: spanOf(node),
});

function bindersIn(parent: Cst): tree.Name[] {
  const node = parent.find('binders');
  const tokens = node ? Array.from({ length: node.length }, (_, index) => node.token(index)) : [];
  return tokens.filter(({ kind }) => kind === 'name').map(nameOf);
}

function typingIn(parent: Cst): tree.TermSyntax | undefined {
  const node = parent.find('typing');
  return node && term(node.part(0));
}

export const sorts = (node: Cst): readonly tree.Name[] => node.parts.map((name) => nameAt(name));

export const symbol = (node: Cst): tree.SymbolSyntax => ({
  name: nameAt(node),
  parameters: node.parts.map(parameter),
  sort: nameAt(node, node.length - 1),
});

export const judgementDeclaration = (node: Cst): tree.JudgementDeclarationSyntax => ({
  name: nameAt(node),
  parameters: node.all('parameter').map(parameter),
  output: node.all('name').map((name) => nameAt(name))[0],
});

function parameter(parent: Cst): tree.ParameterSyntax {
  const node = parent.part(0);
  const listed = node.find('binderSorts');
  const count = node.rule === 'parameter_dependent' ? Number(node.token(node.length - 2).text) : 0;
  return {
    sort: nameAt(node.part(0)),
    binders: listed ? sorts(listed) : count,
    isLazy: node.token(0).text === '~',
    span: spanOf(node),
  };
}

const ASSOCIATIVITIES: Readonly<Record<string, tree.Associativity>> = {
  infixl: 'left',
  infixr: 'right',
  infix: 'none',
};

export function notation(node: Cst): tree.NotationSyntax {
  const keyword = nameAt(node);
  const associativity = ASSOCIATIVITIES[keyword.text];
  if (!associativity) return { kind: 'numerals', keyword, zero: nameAt(node, 1), successor: nameAt(node, 2) };
  const { text, span } = nameAt(node, 2);
  return {
    kind: 'infix',
    associativity,
    precedence: Number(node.token(1).text),
    operator: { text: text.slice(1, -1), span },
    symbol: nameAt(node, 3),
  };
}

export const mark = (node: Cst): tree.MarkSyntax => ({ types: node.parts.map(term), span: spanOf(node) });

export const rule = (node: Cst): tree.RuleSyntax => ({
  mark: node.all('mark').map(mark)[0],
  name: nameAt(present(node.find('name'))),
  metavariables:
    node.find('forall')?.parts.flatMap((it) => [metavariable(it), ...(after(it).metavariables ?? [])]) ?? [],
  premises: node
    .all('judgement')
    .slice(0, -1)
    .flatMap((it) => [judgement(it), ...(after(it).premises ?? [])]),
  conclusion: judgement(node.part(-1)),
});

const after = (node: Cst): PieceToken => node.token(node.length);

export const run = (node: Cst): Pick<PieceToken, ListRule> => ({
  metavariables: node.all('metavariable').map(metavariable),
  premises: node.all('judgement').map(judgement),
});

const metavariable = (node: Cst): tree.MetavariableSyntax => ({
  binders: bindersIn(node),
  name: nameAt(node.part(-2)),
  sort: nameAt(node.part(-1)),
  span: spanOf(node),
});

const FORMS: Readonly<Record<string, tree.JudgementForm>> = {
  ':': 'typing',
  def: 'formation',
  '=>': 'reduction',
  '=': 'equation',
};

function judgement(node: Cst): tree.JudgementSyntax {
  const claim = node.find('claim')?.part(0);
  return {
    form: claim ? present(FORMS[claim.token(0).text]) : 'relation',
    context: node.all('assumption').map(assumption),
    subject: term(present(node.find('term'))),
    right: claim?.all('term').map(term)[0],
    type: claim && typingIn(claim),
    span: spanOf(node),
  };
}

const assumption = (node: Cst): tree.AssumptionSyntax => ({
  name: nameAt(node),
  type: term(node.part(0)),
  span: spanOf(node),
});

export function item(parent: Cst): tree.ItemSyntax {
  const node = parent.part(0);
  switch (node.rule) {
    case 'item_file':
      return {
        kind: node.token(0).text === 'import' ? 'import' : 'language',
        path: node.token(1).text.slice(1, -1),
        pathSpan: spanOf(node.token(1)),
      };
    case 'item_equation':
      return { kind: 'equation', left: term(node.part(0)), right: term(node.part(1)), type: typingIn(node) };
    case 'item_assume':
      return { kind: 'assume', name: nameAt(node, 1), type: present(typingIn(node)) };
    case 'item_let':
      return { kind: 'let', name: nameAt(node, 1), type: typingIn(node), term: term(node.part(-1)) };
    case 'item_check':
      return { kind: 'check', term: term(node.part(0)), type: present(typingIn(node)) };
    default:
      return { kind: 'eval', term: term(node.part(0)) };
  }
}
