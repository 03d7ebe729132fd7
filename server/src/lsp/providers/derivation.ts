import { asking } from '../../language-api/asking';
import { isRefusal, type Derivation } from '../../language-api/results';
import type { DerivationNode } from '../extensions';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

/** Clients read and draw the tree recursively, on small stacks. */
const MOST_LEVELS = 100;
const MOST_STEPS = 5000;

export const derivation: Provider = (session) => {
  session.onCommand('gimel/derivation', async (file, { range }, token) => {
    const found = await session.complete(
      file,
      token,
      asking(file.document, 'derivation', file.spanOf(range)),
    );
    if (!found) return { refused: 'Derivations are shown for the terms of programs.' };
    return isRefusal(found) ? found : toNode(file, found, levelsThatFit(found));
  });
  return {};
};

function levelsThatFit(root: Derivation): number {
  let [levels, steps, level] = [1, 1, root.premises];
  while (level.length > 0 && levels < MOST_LEVELS && (steps += level.length) <= MOST_STEPS) {
    levels++;
    level = level.flatMap(({ premises }) => premises);
  }
  return levels;
}

function toNode(file: OpenFile, step: Derivation, levels: number): DerivationNode {
  const { span, premises, ...shown } = step;
  const range = span && file.rangeOf(span);
  if (levels > 1 || premises.length === 0) {
    return { ...shown, range, premises: premises.map((premise) => toNode(file, premise, levels - 1)) };
  }
  return { ...shown, range, premises: [], isCut: true, failure: failureWithin(step) };
}

/** A cut must not hide that something above it fails. */
function failureWithin(root: Derivation): string | undefined {
  const waiting = [root];
  for (let step; (step = waiting.pop()); waiting.push(...step.premises)) {
    if (step.failure !== undefined) return step.failure;
  }
  return undefined;
}
