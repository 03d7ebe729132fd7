// handle square 3 with | val x -> x + 1 | Ask () k -> k 0    becomes    let x = square 3 in x + 1
import type { EditBuilder } from '../edit-builder';
import {
  definitionOf,
  forCopyOf,
  HANDLING,
  idleness,
  isHandling,
  namesNone,
  spanOfHandler,
  summaryOf,
  THROUGH_A_VARIABLE,
  unnameableIn,
  type Handling,
} from '../handlers';
import type { Law } from '../law';
import { writeChain } from '../let-chain';

export const handlePure: Law = {
  name: 'handle-pure',
  statement: 'with (handler val x -> n, {…}) handle m  =  let x = m in n',
  condition: 'the handler is known, and `m` has none of its operations and no context variable',
  forms: HANDLING,
  search: (declaration) => (term) => {
    const handler = isHandling(term) && summaryOf(declaration, term);
    if (!handler || handler.returnsUnchanged || !namesNone(declaration, term.body, handler)) return undefined;
    const span = spanOfHandler(term);
    if (declaration.footprint(term.body).open) return { span, ...THROUGH_A_VARIABLE };
    return {
      site: term,
      span,
      title: 'Replace the handler with its `val` clause',
      reason: `${idleness(declaration, term.body, handler)}, so only the handler’s \`val\` clause runs.`,
      obstacleIn(globals) {
        const found = definitionOf(declaration, term, globals);
        return found?.handler.value && unnameableIn(found.home, found.handler.value, globals);
      },
      write: (builder) => write(builder, term),
    };
  },
};

function write(builder: EditBuilder, term: Handling): void {
  const { home, handler } = definitionOf(builder.declaration, term, builder.globals) ?? {};
  const clause = handler?.value;
  if (!home || !clause) return;
  const { facts } = builder.declaration;
  const used = term.kind === 'handle' ? facts.typeInUse(term.handler) : facts.operandTypes.get(term);
  const type = used?.kind === 'handler' ? used.input.type : undefined;
  const step = { binder: clause, bound: term.body, type, isComputation: true };
  writeChain(
    builder,
    term,
    [step],
    handler === term ? builder : forCopyOf(builder, term, home, clause),
    clause.body,
  );
}
