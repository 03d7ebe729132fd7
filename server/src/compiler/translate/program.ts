// Translates declarations, and writes the procedures with which a run starts.
import type { Variable } from '../../trusted/core/term';
import type { LinkedDeclaration, LinkedProgram } from '../../trusted/modules/link';
import { monomorphic, TOP } from '../../trusted/types/type';
import type { Work } from '../../trusted/work';
import { assignment, closure, named, UNIT } from '../expressions';
import type { Closure, Expression, Global, Procedure } from '../ir';
import { Builder } from './builder';
import { Context } from './context';
import { declareFunction, defineFunction } from './functions';
import { parametersOf, UNUSED } from './parts';
import { Specializer } from './specialize';
import { Translator } from './terms';

const NOTHING: Variable = { name: UNUSED, scheme: monomorphic(TOP) };

export class Translation {
  readonly context = new Context();
  private readonly specializer = new Specializer(this.context);
  /** The declarations that are no functions, each with where its value is kept and what computes it. */
  private readonly constants = new Map<LinkedDeclaration, readonly [Global, Procedure]>();

  /** Each comes after those that it uses, or in their recursive group. `main` becomes a function of `()`. */
  *add(declarations: readonly LinkedDeclaration[], main: LinkedDeclaration | undefined): Work<void> {
    const definitions: (() => void)[] = [];
    for (const declaration of declarations) {
      this.context.survey(declaration);
      definitions.push(this.declare(declaration, declaration === main));
      yield;
    }
    for (const define of definitions) {
      define();
      yield;
    }
  }

  valueOf({ id }: LinkedDeclaration): Expression {
    return this.context.globals.get(id) as Expression;
  }

  /** What runs a program. */
  startOf({ declarations, entry }: LinkedProgram): Procedure {
    const { callee } = this.valueOf(entry) as Closure;
    return this.start('$start', declarations, (builder) =>
      builder.call({ kind: 'call', callee, given: [UNIT] }),
    );
  }

  /** Computes the constants among some declarations, in order, and then gives `result`. */
  start(
    name: string,
    declarations: readonly LinkedDeclaration[],
    result: (builder: Builder) => Expression,
  ): Procedure {
    const builder = new Builder(name);
    return builder.define(builder.declare(undefined, [builder.local(UNUSED)], true), () => {
      for (const declaration of declarations) {
        const [variable, callee] = this.constants.get(declaration) ?? [];
        if (variable && callee)
          builder.add({
            kind: 'do',
            value: assignment(variable, builder.call({ kind: 'call', callee, given: [] })),
          });
      }
      builder.return(result(builder));
    });
  }

  private translatorOf({ id, term, origin }: LinkedDeclaration): Translator {
    const builder = new Builder(id.name);
    builder.place = { origin, span: term.core.span };
    return new Translator(this.context, builder, this.specializer, origin);
  }

  /** Says what its name stands for, and gives the work of translating its body. */
  private declare(declaration: LinkedDeclaration, isMain: boolean): () => void {
    const { id, term } = declaration;
    const { globals, sources } = this.context;
    const translator = this.translatorOf(declaration);
    const { builder } = translator;
    const parts = isMain ? [{ binds: [NOTHING], term }] : parametersOf(term);
    if (parts.length > 0) {
      const procedure = declareFunction(builder, undefined, parts);
      globals.set(id, closure(procedure));
      sources.set(procedure, declaration);
      return () => defineFunction(translator, procedure, parts);
    }
    if (term.kind === 'constant' || term.kind === 'primitive' || term.kind === 'global') {
      globals.set(id, translator.value(term));
      return () => undefined;
    }
    const [variable, procedure] = [named(id.name), builder.declare('value', [])];
    globals.set(id, variable);
    this.constants.set(declaration, [variable, procedure]);
    return () => builder.define(procedure, () => translator.deliver(term));
  }
}
