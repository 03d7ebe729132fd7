// Wadler's documents, from Prettier. This entry point has its printer and none of its parsers.
import { builders, printer } from 'prettier/doc';

export type Doc = builders.Doc;

export const {
  align,
  breakParent,
  group,
  hardline,
  indent,
  indentIfBreak,
  join,
  line,
  lineSuffix,
  softline,
} = builders;

export const WIDTH = 100;

export const render = (doc: Doc): string =>
  printer.printDocToString(doc, { printWidth: WIDTH, tabWidth: 2 }).formatted;
