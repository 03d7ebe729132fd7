// Calls that their author meant as something else. Each gets one error, in place of the several that would follow.
import { quote } from '../text/wording';
import type { Term } from '../trusted/syntax/tree';
import { spanOver, textAt, type Span } from '../trusted/text/span';
import { DataType } from '../trusted/types/declared';
import type { Type } from '../trusted/types/type';
import type { ErrorCode } from './codes';
import type { Context } from './context';
import { failed } from './effects';
import { ANYTHING, type Typed } from './facts';
import { adviceOnForeign } from './unknown-names';

export function reportMisreading(context: Context, term: Term): Typed | undefined {
  if (term.kind !== 'application' || !context.dialect.dataTypes) return undefined;
  const { callee, argument } = term;
  const report = (code: ErrorCode, span: Span, message: string, parts: readonly Term[]): Typed => {
    // The parts are still checked, for the editor's sake, but what they have to say follows from this.
    const errors = context.diagnostics.length;
    for (const part of parts) context.infer(part, ANYTHING);
    context.diagnostics.length = errors;
    context.error(code, span, message);
    return failed();
  };
  const isOnNewLine = /[\r\n]/.test(context.text.slice(callee.end, argument.start));

  if (argument.kind === 'variable' && ['mod', 'div', 'and', 'or'].includes(argument.name.text)) {
    const isDefined = context.local('value', argument.name) ?? context.lookup('value', argument.name.text);
    const advice = adviceOnForeign(context, argument.name.text);
    if (!isDefined)
      return report('unknown-name', argument, `${context.quote(argument)} is not an operator.\n${advice}`, [
        callee,
        argument,
      ]);
  }
  if (argument.kind === 'construct' && isOnNewLine && isOperation(context, argument.name.text)) {
    const message = `${context.quote(argument)} is read as an argument of the line above.\nTo run one computation after another, put \`;\` between them.`;
    return report('bad-operation', argument, message, [callee, argument]);
  }
  const inner =
    callee.kind === 'perform' && !callee.continuation
      ? callee.argument
      : callee.kind === 'construct'
        ? callee.argument
        : undefined;
  if (!inner || isOnNewLine || !(callee.kind === 'perform' || callee.kind === 'construct')) return undefined;
  const name = callee.kind === 'perform' ? callee.operation : callee.name;
  const entry = context.lookup('operation', name.text);
  if (typeof entry !== 'object' || !entry.owner) return undefined;
  const [content, result] =
    entry.owner instanceof DataType
      ? [entry.owner.members.get(entry.id), undefined]
      : [entry.owner.members.get(entry.id)?.argument, entry.owner.members.get(entry.id)?.result];
  if (!content || (result && mayBeCalled(result))) return undefined;
  const [first, second] = [inner, argument].map((part) => textAt(context.text, part));
  const meant =
    content.kind === 'tuple'
      ? `${name.written} (${first}, ${second})`
      : `${name.written} (${first} ${second})`;
  const example = meant.length < 60 && !/[\r\n`]/.test(meant) ? `: ${quote(meant)}` : '';
  const advice =
    content.kind === 'tuple' ? 'Several values go in one tuple' : 'If they are a call, put it in parentheses';
  const message = `${context.quote(name)} takes one argument, but is given more.\n${advice}${example}.`;
  return report('not-a-function', spanOver(inner, argument), message, [callee, argument]);
}

const mayBeCalled = ({ kind }: Type): boolean =>
  ['function', 'forall', 'variable', 'empty', 'unknown'].includes(kind);

function isOperation(context: Context, name: string): boolean {
  const entry = context.lookup('operation', name);
  return typeof entry === 'object' && entry.owner !== undefined && !(entry.owner instanceof DataType);
}
