// What a pattern binds.
import { listOf, quote } from '../../text/wording';
import { unreachable } from '../../trusted/faults';
import { bindersOf } from '../../trusted/syntax/forms';
import {
  isWildcard,
  type Binder,
  type Pattern,
  type PatternOf,
  type Term,
  type TermOf,
  type TypeSyntax,
} from '../../trusted/syntax/tree';
import { contentOf, elementOf } from '../../trusted/types/data';
import { DataType } from '../../trusted/types/declared';
import { EMPTY, INT, make, NAT, tupleType, UNIT, UNKNOWN, type Type } from '../../trusted/types/type';
import { adviceOnTypes } from '../advice';
import { AnnotationReader, reportRepeats } from '../annotation';
import { bottom } from '../bottom';
import type { Context } from '../context';
import { checkIrrefutable } from '../coverage';
import { knotted, PURE } from '../effects';
import type { LocalValue, OwnEffect, Typed } from '../facts';
import { fit } from '../fit';
import { inferInstance } from '../instantiate';
import { asMatched } from '../shapes';
import { takesItsContent } from './constructors';

export interface Matching {
  /** `div`, if it opens data that can tie a loop. */
  readonly effect: OwnEffect;
  /** It has no error, so it makes sense to ask what it covers. */
  readonly isSound: boolean;
}

/** The term that some patterns are matched against. It stays polymorphic unless one of them needs an instance. */
export const inferMatched = (context: Context, term: Term, patterns: readonly Pattern[]): Typed =>
  patterns.some((pattern) => needsInstance(context, pattern))
    ? inferInstance(context, term)
    : context.infer(term);

function needsInstance(context: Context, pattern: Pattern): boolean {
  if (pattern.kind === 'group') return needsInstance(context, pattern.inner);
  return pattern.kind === 'annotated'
    ? !takesPolymorphic(context, pattern.annotation)
    : pattern.kind !== 'name';
}

function takesPolymorphic(context: Context, type: TypeSyntax): boolean {
  if (type.kind === 'group') return takesPolymorphic(context, type.inner);
  if (type.kind !== 'named') return type.kind === 'forall' || (type.kind === 'base' && type.name === 'Top');
  const alias = context.lookup('type', type.name.text);
  return typeof alias === 'object' && ['forall', 'top'].includes(alias.definition.kind);
}

/** Brings the names of a pattern in `owner` into scope, for a value of type `matched`. */
export function bindPattern(
  context: Context,
  owner: Term,
  pattern: Pattern,
  matched: Type,
  role: LocalValue['role'] = 'pattern',
): Matching {
  reportRepeats(
    context,
    bindersOf(pattern).filter((name) => !isWildcard(name)),
    'name',
  );
  const check = new PatternCheck(context, owner, role);
  check.visit(pattern, matched);
  return check;
}

/** Binds a name, or a pattern that cannot fail, and gives the effect of matching. */
export function bindBinder(
  context: Context,
  owner: Term,
  { name, pattern }: Binder,
  role: LocalValue['role'],
  type: Type,
): OwnEffect {
  context.bindValue(name, role, type);
  if (!pattern) return PURE;
  const { effect, isSound } = bindPattern(context, owner, pattern, type, role);
  if (isSound) checkIrrefutable(context, pattern, type);
  return effect;
}

/** The type that a pattern tells by itself, if it does. Its annotations are read by `reader`. */
export function typeOfPattern(
  context: Context,
  reader: AnnotationReader,
  pattern: Pattern,
): Type | undefined {
  const all = (parts: readonly Pattern[]): Type[] | undefined => {
    const types = parts.map((part) => typeOfPattern(context, reader, part));
    return types.includes(undefined) ? undefined : (types as Type[]);
  };
  switch (pattern.kind) {
    case 'unit':
      return UNIT;
    case 'group':
      return typeOfPattern(context, reader, pattern.inner);
    case 'annotated':
      return context.annotatedPatterns.set(pattern, reader.type(pattern.annotation)).get(pattern);
    case 'tuple': {
      const items = all(pattern.items);
      return items && tupleType(items);
    }
    case 'record': {
      const fields = all(pattern.fields.map(({ content }) => content));
      return (
        fields &&
        make({
          kind: 'record',
          fields: new Map(pattern.fields.map(({ label }, index) => [label.text, fields[index] as Type])),
        })
      );
    }
    case 'construct': {
      const entry = context.lookup('operation', pattern.name.text);
      const data = typeof entry === 'object' ? entry.owner : undefined;
      return data instanceof DataType && data.parameters.length === 0
        ? make({ kind: 'data', data, arguments: [] })
        : undefined;
    }
    case 'name':
    case 'number':
    case 'boolean':
    case 'string':
    case 'succ':
    case 'list':
    case 'cons':
    case 'variant':
      return undefined;
  }
}

/** The type that the arms of a `case` are matched against. If all are for a variant and it is none, that is one error. */
export function matchedType(context: Context, term: TermOf<'case'>, scrutinee: Type): Type {
  const { kind } = context.expose(scrutinee);
  if (
    ['variant', 'empty', 'unknown'].includes(kind) ||
    term.arms.some(({ pattern }) => pattern.kind !== 'variant')
  )
    return scrutinee;
  const advice = kind === 'nat' ? '\nThe patterns of a number are `0`, `1` and so on, and `succ n`.' : '';
  context.error(
    'not-a-variant',
    term.scrutinee,
    `${context.quote(term.scrutinee)} has type ${context.show(scrutinee)}, so it is not a variant.${advice}`,
  );
  return UNKNOWN;
}

class PatternCheck implements Matching {
  effect = PURE;
  isSound = true;

  constructor(
    private readonly context: Context,
    private readonly owner: Term,
    private readonly role: LocalValue['role'],
  ) {}

  visit(pattern: Pattern, matched: Type): void {
    const { context } = this;
    context.facts.patterns.set(pattern, matched);
    if (pattern.kind === 'name') return void context.bindValue(pattern.name, this.role, matched);
    const type = context.expose(asMatched(context, matched, pattern));
    if (type.kind === 'unknown') this.isSound = false;
    /** The type of the parts, if the value is not of the pattern's kind. */
    const otherwise = (noun: string, advice = ''): Type => {
      if (type.kind === 'empty') return bottom(type);
      if (type.kind !== 'unknown')
        this.error(
          pattern,
          `This pattern is for ${noun}, but the value has type ${context.show(matched)}.${advice}`,
        );
      return UNKNOWN;
    };
    switch (pattern.kind) {
      case 'unit':
        return void (type.kind === 'unit' || otherwise('`()`'));
      case 'boolean':
        return void (type.kind === 'bool' || otherwise('a `bool`'));
      case 'string':
        return void (type.kind === 'string' || otherwise('a string'));
      case 'number':
        if (pattern.value >= 0n)
          return void (['nat', 'int', 'bool'].includes(type.kind) || otherwise('a number'));
        return void (type.kind === 'int' || context.numerals.meet(type, INT) || otherwise('an `int`'));
      case 'succ': {
        const advice =
          type.kind === 'int'
            ? '\nAn `int` is no count of successors. Compare it, or convert it with `toNat`.'
            : '';
        return this.visit(
          pattern.inner,
          type.kind === 'nat' || type.kind === 'bool' ? NAT : otherwise('a `nat`', advice),
        );
      }
      case 'group':
        return this.visit(pattern.inner, matched);
      case 'annotated':
        return this.annotated(pattern, matched);
      case 'construct':
        return this.construct(pattern, type, otherwise);
      case 'list':
      case 'cons': {
        const element =
          elementOf(type) ??
          otherwise(
            'a list',
            adviceOnTypes([type])
              .map((line) => `\n${line}`)
              .join(''),
          );
        for (const item of pattern.kind === 'list' ? pattern.items : [pattern.left])
          this.visit(item, element);
        return pattern.kind === 'cons'
          ? this.visit(pattern.right, elementOf(type) ? type : element)
          : undefined;
      }
      case 'tuple': {
        const { items } = pattern;
        const fits = type.kind === 'tuple' && type.fields.size >= items.length;
        const part = fits
          ? undefined
          : otherwise(items.length === 2 ? 'a pair' : `a tuple of ${items.length}`);
        return items.forEach((item, index) =>
          this.visit(
            item,
            part ?? ((type as Type & { kind: 'tuple' }).fields.get(String(index + 1)) as Type),
          ),
        );
      }
      case 'record':
        return this.record(pattern, type.kind === 'record' ? type : otherwise('a record'));
      case 'variant':
        return this.visit(
          pattern.payload,
          type.kind === 'variant' ? (type.fields.get(pattern.label.text) ?? EMPTY) : otherwise('a variant'),
        );
      default:
        unreachable(pattern);
    }
  }

  private annotated(pattern: PatternOf<'annotated'>, matched: Type): void {
    const { context } = this;
    const source = new AnnotationReader(context, 'the annotation', pattern.annotation);
    const type = context.annotatedPatterns.get(pattern) ?? source.type(pattern.annotation);
    const fits = fit(context, matched, { type, source: undefined }, pattern, {
      code: 'type-mismatch',
      headline: (given, written) => `This pattern must accept ${given}, but its annotation says ${written}.`,
    });
    this.isSound &&= fits;
    this.visit(pattern.inner, type);
  }

  private construct(
    pattern: PatternOf<'construct'>,
    type: Type,
    otherwise: (noun: string, advice?: string) => Type,
  ): void {
    const { context } = this;
    const { name, argument } = pattern;
    const entry = context.global('operation', name, 'constructor');
    const data = entry?.owner;
    let content: Type | undefined = UNKNOWN;
    if (data && !(data instanceof DataType))
      context.error(
        'bad-constructor',
        name,
        `${context.quote(name)} is an operation, so it is no pattern.\nA handler takes operations: \`handle … with | ${name.written} x k -> …\`.`,
      );
    if (
      !entry ||
      !(data instanceof DataType) ||
      !takesItsContent(context, pattern, data.members.get(entry.id))
    )
      this.isSound = false;
    else if (type.kind === 'data' && type.data === data) {
      content = contentOf(type, entry.id);
      const reason = `${context.quote(name)} holds code that takes or performs its own type, with which it can call itself.`;
      if (data.isKnot(entry.id) && this.effect === PURE)
        this.effect = knotted({ term: this.owner, span: pattern, reason });
    } else {
      const others =
        type.kind === 'data' ? [...type.data.members.keys()].slice(0, 8).map((id) => quote(id.name)) : [];
      const isHidden = others.includes(quote(name.text));
      content = otherwise(
        `a value of type ${quote(context.environment.nameOf(data.id))}`,
        isHidden
          ? `\nThis file’s own ${quote(name.text)} hides the constructor of that type. Give it another name.`
          : others.length > 0 && !elementOf(type)
            ? `\nIts constructors are ${listOf(others)}.`
            : '',
      );
    }
    if (argument) this.visit(argument, content ?? UNKNOWN);
  }

  /** `whole` is a record, or else the type of every field. */
  private record({ fields }: PatternOf<'record'>, whole: Type): void {
    const { context } = this;
    reportRepeats(
      context,
      fields.map(({ label }) => label),
      'label',
    );
    for (const { label, content } of fields) {
      const field = whole.kind === 'record' ? whole.fields.get(label.text) : whole;
      if (!field && whole.kind === 'record') {
        this.isSound = false;
        const message = `The value has type ${context.show(whole)}, which has no field ${context.quote(label)}.`;
        context.error('no-such-field', label, message + context.didYouMean(label, whole.fields.keys()));
      }
      this.visit(content, field ?? UNKNOWN);
    }
  }

  private error(pattern: Pattern, message: string): void {
    this.isSound = false;
    this.context.error('type-mismatch', pattern, message);
  }
}
