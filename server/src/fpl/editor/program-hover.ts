import type { Hover } from '../../language-api/results';
import { codeBlock, prose } from '../../text/markdown';
import { countOf } from '../../text/wording';
import { shift, touches } from '../../trusted/text/span';
import type { Term } from '../engine/term';
import type { FunctionalSymbol, Language } from '../plan';
import { isDefinition, isSymbol, type Definition } from '../program/definition';
import type { Linked } from '../program/link';
import { HOVER_LENGTH } from '../program/preview';
import type { ProgramItem } from '../program/program';
import { subtermAt, type Subterm } from '../program/subterm';
import { printSignature } from '../sorting';
import { printTerm } from '../syntax/print';
import { Glimpse } from './glimpse';
import { inferenceRule } from './inference-rule';
import { paragraphs } from './specification-hover';

const SUBJECT_LENGTH = 50;

export function hoverInItem(
  linked: Linked,
  { chunk, syntax, checked }: ProgramItem,
  fileOffset: number,
): Hover | undefined {
  const offset = fileOffset - chunk.start;
  const glimpse = new Glimpse(linked.language);
  const at = (span: Hover['span'], markdown: string): Hover => ({ span: shift(span, chunk.start), markdown });
  if (syntax?.kind === 'language')
    return touches(syntax.pathSpan, offset) ? at(syntax.pathSpan, summarize(linked.language)) : undefined;
  const mention = checked?.findings.mentions.find(({ span }) => touches(span, offset));
  const target = mention?.target;
  if (mention && target && isDefinition(target)) return at(mention.span, describeDefinition(target, glimpse));

  const hole = checked?.findings.diagnostics.find(
    ({ code, span }) => code === 'hole' && touches(span, offset),
  );
  if (hole) return at(hole.span, paragraphs(...hole.message.split('\n').map((line) => prose(line.trim()))));

  const root = checked?.roots.find((it) => touches(it.syntax.span, offset));
  if (root) {
    const subterm = subtermAt(glimpse.heap, linked, root, offset, glimpse.allowance);
    return at(subterm.syntax.span, describeSubterm(subterm, glimpse));
  }
  if (!mention || !target || !isSymbol(target)) return undefined;
  return at(mention.span, paragraphs(codeBlock(printSignature(target).text, 'fpl'), ruleOf(target)));
}

function summarize({ symbols }: Language): string {
  const reductions = [...symbols.values()].reduce((count, symbol) => count + symbol.reductions.length, 0);
  const signatures = [...symbols.values()].slice(0, 40).map((symbol) => printSignature(symbol).text);
  return paragraphs(
    `A language with ${countOf(symbols.size, 'symbol')} and ${countOf(reductions, 'reduction')}.`,
    signatures.length > 0 &&
      codeBlock([...signatures, ...(symbols.size > signatures.length ? ['…'] : [])].join('\n'), 'fpl'),
  );
}

function describeDefinition({ kind, name, term: stored, type, sort }: Definition, glimpse: Glimpse): string {
  const { heap } = glimpse;
  const term = heap.load(stored);
  return paragraphs(
    typeLine(glimpse, `${kind} ${name}`, type && heap.load(type), sort),
    kind === 'let' && heap.variable(term)?.role !== 'stand-in' && normalFormOf(glimpse, term),
    ruleOf(heap.application(term)?.symbol),
  );
}

function describeSubterm({ syntax, term, type, isChecked, isCutShort }: Subterm, glimpse: Glimpse): string {
  const written = printTerm(syntax, 2 * HOVER_LENGTH);
  const isLong = written.length > SUBJECT_LENGTH && syntax.kind === 'headed' && syntax.args;
  const subject = isLong ? `${syntax.name.text}(…)` : written;
  const symbol = term && glimpse.heap.application(term)?.symbol;
  if (!term || !isChecked) {
    return paragraphs(
      codeBlock(symbol ? printSignature(symbol).text : subject, 'fpl'),
      isCutShort && 'Its type takes too long to find here.',
      ruleOf(symbol),
    );
  }
  return paragraphs(
    typeLine(glimpse, subject, type, glimpse.heap.sortOf(term)),
    symbol && symbol.parameters.length > 0 && normalFormOf(glimpse, term, written),
    ruleOf(symbol),
  );
}

function typeLine(
  glimpse: Glimpse,
  subject: string,
  type: Term | undefined,
  sort: string | undefined,
): string {
  const classifier = type ? glimpse.printer.show(glimpse.normalForm(type) ?? type, HOVER_LENGTH) : sort;
  return codeBlock(classifier ? `${subject} : ${classifier}` : subject, 'fpt');
}

function normalFormOf(glimpse: Glimpse, term: Term, written?: string): string {
  const normal = glimpse.normalForm(term);
  if (!normal) return 'Its normal form takes too long to find here.';
  const shown = glimpse.printer.show(normal, HOVER_LENGTH);
  return shown === written ? 'It is in normal form.' : paragraphs('Normal form:', codeBlock(shown, 'fpt'));
}

const ruleOf = (symbol: FunctionalSymbol | undefined): string | undefined =>
  symbol?.axiom && paragraphs('Its rule:', codeBlock(inferenceRule(symbol.axiom.syntax), 'fpl'));
