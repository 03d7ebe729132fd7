// The declarations of aliases, data types and effects. Those of one group may mention each other.
import { quote } from '../text/wording';
import { PRELUDE, type DefinitionId } from '../trusted/names/definition';
import type { DeclaredParameter, Item, ItemOf, Name, OperationSyntax } from '../trusted/syntax/tree';
import type { Span } from '../trusted/text/span';
import { DataType, EffectType, type Declaration, type OperationType } from '../trusted/types/declared';
import { WORLD_OPERATIONS } from '../trusted/types/operation';
import { seal } from '../trusted/types/seal';
import { asArgument, type Variable } from '../trusted/types/substitute';
import { make, TOP, UNKNOWN } from '../trusted/types/type';
import { AnnotationReader, bindTypeVariable, reportRepeats } from './annotation';
import type { Context } from './context';
import type { Entry, TypeEntry } from './environment';

export type TypeItem = ItemOf<'type' | 'data' | 'effect' | 'operations'>;

export const declaresTypes = (item: Item): item is TypeItem =>
  ['type', 'data', 'effect', 'operations'].includes(item.kind);

const UNKNOWN_OPERATION: OperationType = { parameters: [], argument: UNKNOWN, result: UNKNOWN };

/** First every data type and effect gets its identity, then its members, and then all are sealed together. */
export class TypeGroup {
  private readonly entries = new Map<string, () => Entry | undefined>();
  private readonly declarations: Declaration[] = [];
  private readonly readMembers: (() => void)[] = [];
  private readonly postponed: (() => void)[] = [];
  private readonly postponedInAliases: (() => void)[] = [];

  /** There is none for an alias while its own definition is read. */
  entry(namespace: string, name: string): Entry | undefined {
    return this.entries.get(`${namespace} ${name}`)?.();
  }

  /** The entries of each item, in the order of its names. */
  declare(members: readonly { context: Context; item: TypeItem }[]): Entry[][] {
    const entries = members.map(({ context, item }) => this.entriesOf(context, item));
    for (const read of this.readMembers) read();
    const complete = entries.map((own) => own.map((entry) => entry() as Entry));
    seal(this.declarations);
    for (const ask of [...this.postponedInAliases, ...this.postponed]) ask();
    return complete;
  }

  private entriesOf(context: Context, item: TypeItem): (() => Entry | undefined)[] {
    if (item.kind === 'operations') {
      reportRepeats(
        context,
        item.operations.map(({ name }) => name),
        'operation',
      );
      return item.operations
        .flatMap((operation) => this.signature(context, operation))
        .map((entry) => this.known(entry));
    }
    const parameters = bindParameters(context, item.parameters);
    if (item.kind === 'type') return [this.alias(context, item, parameters)];
    const { name, isBroken = false } = item;
    const members = item.kind === 'data' ? item.constructors : item.operations;
    reportRepeats(
      context,
      members.map((member) => member.name),
      item.kind === 'data' ? 'constructor' : 'operation',
    );
    const [head, owner] =
      item.kind === 'data'
        ? this.data(context, item, parameters)
        : this.effect(context, name, parameters, item.operations, isBroken);
    const own = members.map((member): Entry => ({
      namespace: 'operation',
      ...context.declared('operation', member.name),
      owner: isBroken ? undefined : owner,
    }));
    return [head, ...own].map((entry) => this.known(entry));
  }

  private known(entry: Entry): () => Entry {
    const get = (): Entry => entry;
    this.entries.set(`${entry.namespace} ${entry.name}`, get);
    return get;
  }

  private reader(
    context: Context,
    description: string,
    span: Span,
    postponed = this.postponed,
  ): AnnotationReader {
    const reader = new AnnotationReader(
      context,
      description,
      span,
      'This row variable is not a parameter of its declaration.\nClose the row, or add a parameter in brackets, as in `Stream A [e]`.',
    );
    reader.postponed = postponed;
    return reader;
  }

  private alias(
    context: Context,
    { name, definition, isBroken }: ItemOf<'type'>,
    parameters: readonly Variable[],
  ): () => Entry | undefined {
    const declared = { namespace: 'type', ...context.declared('type', name) } as const;
    let entry: TypeEntry | 'being read' | undefined;
    const read = (): TypeEntry => {
      if (isBroken) return { ...declared, parameters: undefined, definition: UNKNOWN };
      if (!definition)
        return { ...declared, parameters, definition: make({ kind: 'opaque', id: declared.id }) };
      const postponed: (() => void)[] = [];
      const type = this.reader(context, 'the alias', definition, postponed).type(definition);
      // What its row parameters lack is then known before any use of it asks.
      this.postponedInAliases.push(...postponed);
      return { ...declared, parameters, definition: type };
    };
    const get = (): Entry | undefined => {
      if (!entry) {
        entry = 'being read';
        entry = read();
      }
      return entry === 'being read' ? undefined : entry;
    };
    this.entries.set(`type ${name.text}`, get);
    return get;
  }

  private data(
    context: Context,
    { name, constructors, isBroken }: ItemOf<'data'>,
    parameters: readonly Variable[],
  ): [Entry, DataType] {
    const declared = { namespace: 'type', ...context.declared('type', name) } as const;
    const data = new DataType(declared.id, parameters);
    this.declarations.push(data);
    this.readMembers.push(() => {
      for (const { name: constructor, content } of constructors) {
        const [{ id }, type] = [
          context.declared('operation', constructor),
          content && this.reader(context, 'the constructor', content).type(content),
        ];
        if (!data.members.has(id)) data.members.set(id, type);
      }
    });
    const given = parameters.map(asArgument);
    const definition = make({ kind: 'data', data, arguments: given });
    return [
      isBroken
        ? { ...declared, parameters: undefined, definition: UNKNOWN }
        : { ...declared, parameters, definition },
      data,
    ];
  }

  private effect(
    context: Context,
    name: Name,
    parameters: readonly Variable[],
    operations: readonly OperationSyntax[],
    isBroken: boolean,
  ): [Entry, EffectType] {
    const declared = { namespace: 'effect', ...context.declared('effect', name) } as const;
    const effect = new EffectType(declared.id, parameters);
    this.declarations.push(effect);
    this.readMembers.push(() => {
      for (const operation of operations) {
        const [{ id }, type] = [
          context.declared('operation', operation.name),
          this.operation(context, operation),
        ];
        if (!effect.members.has(id)) effect.members.set(id, type);
      }
    });
    return [{ ...declared, effect, isBroken }, effect];
  }

  private operation(context: Context, { type }: OperationSyntax): OperationType {
    if (!type) return UNKNOWN_OPERATION;
    const [outer, reader] = [context.scope, this.reader(context, 'the operation', type.argument)];
    const parameters = type.parameters.map((parameter) => reader.bindTypeParameter(parameter));
    const read = { parameters, argument: reader.type(type.argument), result: reader.type(type.result) };
    context.leave(outer);
    return read;
  }

  /** An operation of a `signature` is an effect too. One that the prelude has is the prelude's. */
  private signature(context: Context, operation: OperationSyntax): Entry[] {
    const { name } = operation;
    const declared = context.declared('operation', name);
    const shared =
      declared.id.module === PRELUDE ? context.environment.lookupInPrelude('effect', name.text) : undefined;
    if (shared)
      this.readMembers.push(() =>
        checkAgainstWorld(context, operation, this.operation(context, operation), shared.effect),
      );
    const [entry, owner] = shared
      ? [shared, shared.effect]
      : this.effect(context, name, [], [operation], false);
    return [{ namespace: 'operation', ...declared, owner }, entry];
  }
}

function bindParameters(context: Context, parameters: readonly DeclaredParameter[]): Variable[] {
  reportRepeats(
    context,
    parameters.map(({ name }) => name),
    'parameter',
  );
  return parameters.map(({ name, isRow }) =>
    isRow
      ? context.bind({ kind: 'row', name, variable: context.solver.fresh(name.written) }).variable
      : bindTypeVariable(context, name, TOP),
  );
}

function checkAgainstWorld(
  context: Context,
  { name, type }: OperationSyntax,
  written: OperationType,
  effect: EffectType,
): void {
  const [[id, fixed]] = [...effect.members] as [[DefinitionId, OperationType]];
  const known = (part: 'argument' | 'result'): OperationType['result'] =>
    written[part].kind === 'unknown' ? fixed[part] : written[part];
  if (
    !type ||
    (WORLD_OPERATIONS.get(id)?.({ ...written, argument: known('argument'), result: known('result') }) ?? true)
  )
    return;
  const printer = context.printer();
  const required = quote(`${printer.type(fixed.argument)} -> ${printer.type(fixed.result)}`);
  const message = `${quote(name.text)} always has the type ${required}, because the outside world answers it.`;
  context.error('bad-operation', { start: name.start, end: type.result.end }, message);
}
