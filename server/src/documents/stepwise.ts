// The features that can be long on a big file, as work on the version that is current when each is asked for.
import { explainEffect } from '../features/explain';
import { handlersInImporter } from '../features/explain/handlers';
import { foldingRanges } from '../features/folding';
import { format } from '../features/format';
import { inlayHints } from '../features/inlay-hints';
import { occurrences, occurrencesOf } from '../features/navigation';
import { optimizationActions } from '../features/optimizations';
import { prepareRename, rename, renameOf } from '../features/rename';
import { repairs } from '../features/repairs';
import { startRun } from '../features/run';
import { semanticTokens } from '../features/semantic-tokens';
import { symbols } from '../features/symbols';
import type { Stepwise } from '../language-api/document';
import type { SharedName } from '../language-api/results';
import type { Program } from '../project/program';
import type { Span } from '../trusted/text/span';
import { flatMapping, type Work } from '../trusted/work';

const ITEMS_HINTED_AT_ONCE = 32;
/** Several, since a range within one declaration gets other repairs. */
const ITEMS_REPAIRED_AT_ONCE = 4;

interface OtherFiles {
  /** The name with the URI that the program has for its file. */
  known(shared: SharedName): SharedName;
  neighbours(): readonly Program[];
}

export const stepwiseFeatures = (current: () => Program, { known, neighbours }: OtherFiles): Stepwise => ({
  occurrences: (offset) => checked(current(), (program) => occurrences(program, offset)),
  occurrencesOf: (shared) => checked(current(), (program) => occurrencesOf(program, known(shared))),
  renameOf: (shared, newName) => checked(current(), (program) => renameOf(program, known(shared), newName)),
  handlersOf: (call) => checked(current(), (program) => handlersInImporter(program, known(call))),
  prepareRename: (offset) => checked(current(), (program) => prepareRename(program, offset)),
  rename: (offset, newName) => checked(current(), (program) => rename(program, offset, newName)),
  symbols: () => checked(current(), symbols),
  foldingRanges: () => checked(current(), foldingRanges),
  semanticTokens: (range) => checked(current(), (program) => semanticTokens(program, range)),
  format: () => checked(current(), format),
  run: (options) => checked(current(), (program) => startRun(program, options)),
  explainEffect: (offset) => checked(current(), (program) => explainEffect(program, offset)),
  inlayHints: (range, settings) =>
    checked(current(), (program) =>
      flatMapping(piecesOf(program, range, ITEMS_HINTED_AT_ONCE), (piece) =>
        inlayHints(program, piece, settings),
      ),
    ),
  codeActions: (range, _settings, wanted = () => true) =>
    checked(current(), function* (program) {
      const pieces = piecesOf(program, range, ITEMS_REPAIRED_AT_ONCE);
      const mending = yield* flatMapping(pieces, (piece) => repairs(program, piece, wanted, neighbours));
      return mending.concat(yield* optimizationActions(program, range, wanted));
    }),
});

function* checked<Result>(program: Program, feature: (program: Program) => Work<Result>): Work<Result> {
  for (const _ of program.analyze()) yield;
  return yield* feature(program);
}

/** Cuts a range after a `;;` now and then, so that each piece has at least `size` items and no two share one. */
function piecesOf(program: Program, range: Span, size: number): Span[] {
  const pieces: Span[] = [];
  const last = program.indexAt(range.end);
  let start = range.start;
  for (let cut = program.indexAt(start) + size; cut + size <= last; cut++) {
    if (!program.units[cut - 1]?.item.terminated) continue;
    pieces.push({ start, end: program.startOf(cut) - 1 });
    start = program.startOf(cut);
    cut += size - 1;
  }
  return [...pieces, { start, end: range.end }];
}
