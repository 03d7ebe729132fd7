// What folds: declarations, the forms in them that span lines, and comments.
import { perItem } from '../analysis/per-item';
import type { FoldingRange } from '../language-api/results';
import type { Program } from '../project/program';
import { termsIn } from '../syntax/walk-types';
import { lex } from '../trusted/syntax/lexer';
import type { Term } from '../trusted/syntax/tree';
import { shift, spanOver, type Span } from '../trusted/text/span';
import type { Work } from '../trusted/work';

export function* foldingRanges(program: Program): Work<FoldingRange[]> {
  const lineOf = (offset: number): number => program.source.positionAt(offset).line;
  const byLine = new Map<number, FoldingRange>();
  for (const index of program.units.keys()) {
    for (const { span: own, isComment } of foldsOfItem(program, index)) {
      const span = shift(own, program.startOf(index));
      const line = lineOf(span.start);
      // An editor has one fold for each line, and it should be the longest.
      const isLongest = span.end > (byLine.get(line)?.span.end ?? 0);
      if (isLongest && lineOf(span.end) > line) byLine.set(line, { span, isComment });
    }
    yield;
  }
  return [...byLine.values()].sort((a, b) => a.span.start - b.span.start);
}

const foldsOfItem = perItem(({ syntax, text, index }, { dialect }): FoldingRange[] => {
  // A signature stays in sight when its definition is folded.
  const whole = syntax.kind === 'value' ? spanOver(syntax.name, syntax) : syntax;
  const code = [whole, ...termsIn(syntax).flatMap(foldsOfTerm)];
  const comments = /--|\(\*/.test(text) ? commentBlocks(text, lex(text, dialect).comments, index === 0) : [];
  return [
    ...code.map((span) => ({ span, isComment: false })),
    ...comments.map((span) => ({ span, isComment: true })),
  ];
});

function foldsOfTerm(term: Term): readonly Span[] {
  switch (term.kind) {
    case 'let':
    case 'letRec':
    case 'unpack':
      return [spanOver(term, term.bound)];
    case 'handler':
    case 'inlineHandler':
      return [term, ...term.clauses];
    case 'case':
      return [term, ...term.arms];
    case 'match':
      return [term, spanOver(term.successor.name, term)];
    case 'function':
    case 'if':
    case 'try':
    case 'handle':
    case 'prec':
    case 'record':
    case 'tuple':
    case 'list':
    case 'pipe':
    case 'group':
      return [term];
    case 'variable':
    case 'number':
    case 'boolean':
    case 'unit':
    case 'hole':
    case 'fail':
    case 'val':
    case 'ascription':
    case 'application':
    case 'typeApplication':
    case 'perform':
    case 'sequence':
    case 'choose':
    case 'succ':
    case 'ref':
    case 'fix':
    case 'read':
    case 'write':
    case 'binary':
    case 'variant':
    case 'projection':
    case 'string':
    case 'interpolation':
    case 'construct':
    case 'negation':
    case 'package':
      return [];
  }
}

/** Joins comments on consecutive lines, but for one that follows code. */
function commentBlocks(text: string, comments: readonly Span[], startsFile: boolean): Span[] {
  const blocks: Span[] = [];
  let isJoinable = false;
  for (const comment of comments) {
    const last = blocks.at(-1);
    if (last && isJoinable && /^[ \t]*(?:\r\n?|\n)[ \t]*$/.test(text.slice(last.end, comment.start))) {
      blocks[blocks.length - 1] = spanOver(last, comment);
      continue;
    }
    const code = text.slice(0, comment.start).trimEnd();
    isJoinable = /[\r\n]/.test(text.slice(code.length, comment.start)) || (startsFile && code === '');
    blocks.push(comment);
  }
  return blocks;
}
