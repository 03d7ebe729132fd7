// From Ohm's parse tree to the syntax tree.
import type { ActionDict, Node } from 'ohm-js';
import { spanOver, type Span } from '../../text/span';
import type * as tree from './tree';

export const treeOf = <T>(node: Node): T => (node as Node & { tree(): T }).tree();
const optional = <T>(node: Node): T | undefined => node.children[0] && treeOf<T>(node.children[0]);
const all = <T>(node: Node): T[] => node.children.map((child) => treeOf<T>(child));
const listed = <T>(node: Node): T[] => all<T>(node.asIteration());
const spanOf = ({ source }: Node): Span => ({ start: source.startIdx, end: source.endIdx });

type Claim = Pick<tree.JudgementSyntax, 'form' | 'right' | 'type'> & { readonly end: number };
type Replacement = Pick<tree.SubstitutionSyntax, 'variable' | 'value' | 'span'>;

const termActions: ActionDict<unknown> = {
  Term(head, args, substitutions): tree.TermSyntax {
    const name = treeOf<tree.Name>(head);
    const span = spanOver(name.span, spanOf(args.children[0] ?? head));
    return all<Replacement>(substitutions).reduce<tree.TermSyntax>(
      (body, step) => ({ ...step, kind: 'substitution', body, span: spanOver(span, step.span) }),
      { kind: 'headed', name, args: optional(args), span },
    );
  },
  Arguments: (_open, args, _close) => listed(args),
  Argument(binders, term): tree.ArgumentSyntax {
    const body = treeOf<tree.TermSyntax>(term);
    const span = spanOver(binders.children[0] ? spanOf(binders.children[0]) : body.span, body.span);
    return { binders: optional(binders) ?? [], body, span };
  },
  Substitution: (open, variable, _assign, value, close): Replacement => ({
    variable: treeOf(variable),
    value: treeOf(value),
    span: spanOver(spanOf(open), spanOf(close)),
  }),
  Typing: (_colon, type) => treeOf(type),
  Binders_enclosed: (_open, names, _close, _dot) => all(names),
  Binders_bare: (names, _dot) => all(names),
  name: (word): tree.Name => ({ text: word.sourceString.normalize(), span: spanOf(word) }),
};

function relation(form: 'equation' | 'reduction', term: Node, typing: Node): Claim {
  const [right, type] = [treeOf<tree.TermSyntax>(term), optional<tree.TermSyntax>(typing)];
  return { form, right, type, end: (type ?? right).span.end };
}

export const specificationActions: ActionDict<unknown> = {
  ...termActions,
  Sorts: (names, _comma) => listed(names),
  Symbol: (name, _colon, parameters, sort): tree.SymbolSyntax => ({
    name: treeOf(name),
    parameters: optional(parameters) ?? [],
    sort: treeOf(sort),
  }),
  Parameters: (parameters, _arrow) => listed(parameters),
  Parameter_dependent: (open, sort, _comma, count, close): tree.ParameterSyntax => ({
    sort: treeOf(sort),
    binders: Number(count.sourceString),
    span: spanOver(spanOf(open), spanOf(close)),
  }),
  Parameter_simple: (sort): tree.ParameterSyntax => ({ sort: treeOf(sort), binders: 0, span: spanOf(sort) }),
  Mark: (open, types, close): tree.MarkSyntax => ({
    types: listed(types),
    span: spanOver(spanOf(open), spanOf(close)),
  }),
  Rule: (mark, name, _equals, forall, premises, _line, conclusion): tree.RuleSyntax => ({
    mark: optional(mark),
    name: treeOf(name),
    metavariables: optional(forall) ?? [],
    premises: optional(premises) ?? [],
    conclusion: treeOf(conclusion),
  }),
  Forall: (_forall, metavariables) => listed(metavariables),
  Metavariable: (binders, name, _colon, sort): tree.MetavariableSyntax => ({
    binders: optional(binders) ?? [],
    name: treeOf(name),
    sort: treeOf(sort),
    span: spanOver(spanOf(binders.children[0] ?? name), spanOf(sort)),
  }),
  Premises: (judgements, _comma) => listed(judgements),
  Judgement(assumptions, turnstile, subject, claim): tree.JudgementSyntax {
    const context = listed<tree.AssumptionSyntax>(assumptions);
    const { end, ...said } = treeOf<Claim>(claim);
    const { start } = context[0]?.span ?? spanOf(turnstile);
    return { ...said, context, subject: treeOf(subject), span: { start, end } };
  },
  Assumption(name, _colon, term): tree.AssumptionSyntax {
    const type = treeOf<tree.TermSyntax>(term);
    return { name: treeOf(name), type, span: spanOver(spanOf(name), type.span) };
  },
  Claim_typing(typing): Claim {
    const type = treeOf<tree.TermSyntax>(typing);
    return { form: 'typing', type, end: type.span.end };
  },
  Claim_formation: (def): Claim => ({ form: 'formation', end: spanOf(def).end }),
  Claim_reduction: (_arrow, right, typing) => relation('reduction', right, typing),
  Claim_equation: (_equals, right, typing) => relation('equation', right, typing),
};

export const programActions: ActionDict<unknown> = {
  ...termActions,
  Item_language: (_keyword, path): tree.ItemSyntax => ({
    kind: 'language',
    path: path.sourceString.slice(1, -1),
    pathSpan: spanOf(path),
  }),
  Item_assume: (_keyword, name, type): tree.ItemSyntax => ({
    kind: 'assume',
    name: treeOf(name),
    type: treeOf(type),
  }),
  Item_let: (_keyword, name, type, _equals, term): tree.ItemSyntax => ({
    kind: 'let',
    name: treeOf(name),
    type: optional(type),
    term: treeOf(term),
  }),
  Item_check: (_keyword, term, type): tree.ItemSyntax => ({
    kind: 'check',
    term: treeOf(term),
    type: treeOf(type),
  }),
  Item_eval: (_keyword, term): tree.ItemSyntax => ({ kind: 'eval', term: treeOf(term) }),
};
