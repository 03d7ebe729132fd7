// Reads the standard library's comments, with their examples, and writes its reference page from them.
import { attachedComments, EXAMPLE_MARK, linesOfComments } from '../../server/src/analysis/comments';
import { LIBRARY } from '../../server/src/project/library';
import { Program } from '../../server/src/project/program';
import { SourceText } from '../../server/src/text/source';
import { PRELUDE } from '../../server/src/trusted/names/definition';
import { GIMEL } from '../../server/src/trusted/syntax/dialect';
import type { ParsedItem } from '../../server/src/trusted/syntax/parse';
import { textAt } from '../../server/src/trusted/text/span';

export interface Documented {
  /** A function's signature, or the whole declaration of a type or an effect. */
  readonly head: string;
  readonly isValue: boolean;
  readonly comment: string;
  /** The term after the mark, and then the lines that a run of it prints. */
  readonly example: readonly string[];
}

export interface DocumentedModule {
  readonly path: string;
  readonly comment: string;
  readonly exports: readonly Documented[];
}

export function documentedModules(): DocumentedModule[] {
  return [...LIBRARY]
    .toSorted(([a], [b]) => Number(b === 'std/prelude') - Number(a === 'std/prelude'))
    .map(([path, { source }]) => {
      const importer = Program.of(SourceText.of(`import "${path}"`), GIMEL);
      const module = importer.imports.direct.at(-1) ?? importer.module(PRELUDE);
      const exports = module.units.flatMap(({ item }, index) => documented(module, item, index) ?? []);
      return { path, comment: /^-- (.*)/.exec(source.text)?.[1] ?? '', exports };
    });
}

function documented(module: Program, { syntax, text }: ParsedItem, index: number): Documented | undefined {
  if (syntax.isPrivate || syntax.kind === 'import' || syntax.kind === 'nothing') return undefined;
  const lines = linesOfComments(text, attachedComments(module, index, syntax.start));
  const mark = lines.findIndex((line) => line.startsWith(EXAMPLE_MARK));
  const example = mark < 0 ? [] : lines.splice(mark);
  const head = textAt(text, (syntax.kind === 'value' && syntax.signature) || syntax);
  return { head, isValue: syntax.kind === 'value', comment: lines.join(' '), example };
}

const INTRODUCTION = `<!-- Written by \`npm run docs\` from the comments in std/. -->

# The standard library

It is written in Gimel, in [\`std/\`](../std), and is [imported](language.md#modules) as \`std/list\` and so on. Go to Definition opens it.

A function takes its data last, so that \`|>\` can hand that over. It runs a function argument from left to right, once for each element that it looks at. It always ends, as no \`div\` in its type says. The tests run each example: the lines under \`>>>\` are what it prints.`;

export function referencePage(): string {
  const modules = documentedModules();
  const entry = ({ head, comment, example }: Documented): string =>
    [...(comment ? [`-- ${comment}`] : []), head, ...example.map((line) => `  ${line}`)].join('\n');
  const contents = modules
    .map(({ path }) => `[${path.slice('std/'.length)}](#${path.replace('/', '')})`)
    .join(' · ');
  const sections = modules.map(
    ({ path, comment, exports }) =>
      `## ${path}\n\n${comment}\n\n\`\`\`gimel fragment\n${exports.map(entry).join('\n\n')}\n\`\`\``,
  );
  return `${[INTRODUCTION, contents, ...sections].join('\n\n')}\n`;
}
