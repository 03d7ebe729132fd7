// The points at which a procedure can be left and taken up again, and what is live at each.
import type { Analysis } from '../analysis';
import { blocksIn, expressionsIn, resultOf, type Block, type Local, type Statement } from '../ir';

/** What follows a call that may unwind, or an `if` that holds one. */
export interface Resumption {
  readonly block: Block;
  readonly from: number;
  /** The variable that gets the awaited value. */
  readonly input: Local | undefined;
  readonly live: readonly Local[];
  /** The `if` to which the block yields. */
  readonly join: Statement | undefined;
}

export function resumptionsOf(body: Block, analysis: Analysis): ReadonlyMap<Statement, Resumption> {
  const resumptions = new Map<Statement, Resumption>();

  /** Gives what is live at the start of a block. `joined` is what is live after its `join`. */
  function visit(block: Block, join: Statement | undefined, joined: ReadonlySet<Local>): Set<Local> {
    let live = new Set<Local>();
    for (let index = block.length - 1; index >= 0; index--) {
      const statement = block[index] as Statement;
      const input = resultOf(statement);
      if (input) live.delete(input);
      const after = live;
      let isResumed = analysis.mayUnwind(statement);
      if (statement.kind === 'yield') live = new Set(joined);
      if (statement.kind === 'if') {
        const earlier = resumptions.size;
        const starts = blocksIn(statement).map((arm) =>
          statement.join ? visit(arm, statement, after) : visit(arm, join, joined),
        );
        live = new Set(starts.flatMap((start) => [...start]));
        isResumed = statement.join !== undefined && resumptions.size > earlier;
      }
      if (isResumed) resumptions.set(statement, { block, from: index + 1, input, live: [...after], join });
      for (const expression of expressionsIn(statement)) analysis.localsIn(expression, live);
    }
    return live;
  }

  visit(body, undefined, new Set());
  return resumptions;
}
