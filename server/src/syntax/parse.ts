// The trusted parser, with advice on mistakes and recovery from them.
import { Segments } from '../trusted/modules/segments';
import type { Dialect } from '../trusted/syntax/dialect';
import * as parser from '../trusted/syntax/parse';
import type { Token } from '../trusted/syntax/token';
import { itemStarts } from './item-starts';
import { layoutWarning } from './layout-warning';
import { misleadingLines } from './misleading-layout';
import { describeMismatch } from './mismatch';
import { salvage } from './salvage';

export const RECOVERY: parser.Recovery = {
  describe: describeMismatch,
  salvage,
  cuts: (tokens, problem, text, dialect) =>
    itemStarts(tokens, problem.code === 'limit' ? 0 : problem.span.start, text, dialect).map(
      (index) => (tokens[index - 1] as Token).end,
    ),
  warnings: (item, text, tokens) =>
    item.kind === 'value' && item.body ? misleadingLines(item.body, text, tokens).map(layoutWarning) : [],
};

export const parseItem = (text: string, dialect: Dialect): parser.ParsedItem =>
  parser.parseItem(text, dialect, RECOVERY);

export const parseFile = (text: string, dialect: Dialect): parser.ParsedItem[] =>
  Segments.of(text, dialect, RECOVERY)
    .since()
    .fresh.flatMap((segment) => segment.parse());
