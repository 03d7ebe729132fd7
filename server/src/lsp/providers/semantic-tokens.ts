import type { SemanticTokens } from 'vscode-languageserver';
import { asking } from '../../language-api/asking';
import type { NameKind } from '../../language-api/results';
import type { Span } from '../../trusted/text/span';
import type { Work } from '../../trusted/work';
import type { OpenFile } from '../open-file';
import type { Provider } from '../session';

/** Only standard types, which every theme and editor knows. */
const TYPES: Record<NameKind, string> = {
  variable: 'variable',
  parameter: 'parameter',
  function: 'function',
  handler: 'function',
  operation: 'event',
  effect: 'event',
  constructor: 'enumMember',
  type: 'type',
  typeParameter: 'typeParameter',
  field: 'property',
  label: 'enumMember',
  rule: 'class',
  module: 'namespace',
};

const LEGEND = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ['declaration', 'effectful'],
};
const DECLARATION = 1 << 0;
const EFFECTFUL = 1 << 1;

export const semanticTokens: Provider = (session) => {
  const { semanticTokens: requests } = session.connection.languages;
  requests.on(session.stepwiseHandler((file) => encode(file)));
  requests.onRange(session.stepwiseHandler((file, { range }) => encode(file, file.spanOf(range))));
  return { semanticTokensProvider: { legend: LEGEND, full: true, range: true } };
};

function* encode({ document, buffer }: OpenFile, range?: Span): Work<SemanticTokens> {
  const tokens = yield* asking(document, 'semanticTokens', range);
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  for (const { span, kind, isDefinition, isEffectful } of tokens ?? []) {
    const start = buffer.positionAt(span.start);
    data.push(
      start.line - previous.line,
      start.character - (start.line === previous.line ? previous.character : 0),
      span.end - span.start,
      LEGEND.tokenTypes.indexOf(TYPES[kind]),
      (isDefinition ? DECLARATION : 0) | (isEffectful ? EFFECTFUL : 0),
    );
    previous = start;
    yield;
  }
  return { data };
}
