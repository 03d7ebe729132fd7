import type { Hover } from '../../service/results';
import { codeBlock } from '../../text/markdown';
import { shift, touches } from '../../text/span';
import { countOf } from '../../text/wording';
import { Normalizer } from '../engine/normalize';
import { Printer } from '../engine/show';
import type { Term } from '../engine/term';
import { withinLimits } from '../faults';
import type { FunctionalSymbol, Language } from '../plan';
import { isSymbol, type Definition } from '../program/definition';
import type { Linked } from '../program/link';
import type { ProgramItem } from '../program/program';
import { subtermAt, type Subterm } from '../program/subterm';
import { printSignature } from '../sorting';
import { printTerm } from '../syntax/print';
import { inferenceRule } from './inference-rule';
import { paragraphs } from './specification-hover';

const SUBJECT_LENGTH = 50;
export const HOVER_LENGTH = 1000;
/** A hover may not keep the editor waiting as a check may. */
const SHARE_OF_LIMITS = 0.05;

export const quickNormalForm = (term: Term, normalizer = new Normalizer(SHARE_OF_LIMITS)): Term | undefined =>
  withinLimits(() => normalizer.normalize(term));

export function hoverInItem(
  linked: Linked,
  { chunk, syntax, checked }: ProgramItem,
  fileOffset: number,
): Hover | undefined {
  const offset = fileOffset - chunk.start;
  const at = (span: Hover['span'], markdown: string): Hover => ({ span: shift(span, chunk.start), markdown });
  if (syntax?.kind === 'language')
    return touches(syntax.pathSpan, offset) ? at(syntax.pathSpan, summarize(linked.language)) : undefined;
  const mention = checked?.findings.mentions.find(({ span }) => touches(span, offset));
  const target = mention?.target;
  if (mention && target && !isSymbol(target) && target.kind !== 'local')
    return at(mention.span, describeDefinition(target));

  const root = checked?.roots.find((it) => touches(it.syntax.span, offset));
  if (root) {
    const subterm = subtermAt(linked, root, offset);
    return at(subterm.syntax.span, describeSubterm(subterm));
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

function describeDefinition({ kind, name, term, type, sort }: Definition): string {
  const printer = new Printer();
  return paragraphs(
    typeLine(printer, `${kind} ${name}`, type, sort),
    kind === 'let' && !(term.kind === 'free' && term.isStandIn) && normalFormOf(printer, term),
    term.kind === 'apply' && ruleOf(term.symbol),
  );
}

function describeSubterm({ syntax, term, type, isChecked }: Subterm): string {
  const printer = new Printer();
  const written = printTerm(syntax);
  const isLong = written.length > SUBJECT_LENGTH && syntax.kind === 'headed' && syntax.args;
  const subject = isLong ? `${syntax.name.text}(…)` : written;
  const symbol = term?.kind === 'apply' ? term.symbol : undefined;
  if (!term || !isChecked) {
    return paragraphs(codeBlock(symbol ? printSignature(symbol).text : subject, 'fpl'), ruleOf(symbol));
  }
  return paragraphs(
    typeLine(printer, subject, type, symbol?.sort),
    term.kind === 'apply' && term.args.length > 0 && normalFormOf(printer, term, written),
    ruleOf(symbol),
  );
}

function typeLine(
  printer: Printer,
  subject: string,
  type: Term | undefined,
  sort: string | undefined,
): string {
  const classifier = type ? printer.show(quickNormalForm(type) ?? type, HOVER_LENGTH) : sort;
  return codeBlock(classifier ? `${subject} : ${classifier}` : subject, 'fpt');
}

function normalFormOf(printer: Printer, term: Term, written?: string): string {
  const normal = quickNormalForm(term);
  if (!normal) return 'Its normal form takes too long to find here.';
  const shown = printer.show(normal, HOVER_LENGTH);
  return shown === written ? 'It is in normal form.' : paragraphs('Normal form:', codeBlock(shown, 'fpt'));
}

const ruleOf = (symbol: FunctionalSymbol | undefined): string | undefined =>
  symbol?.axiom && paragraphs('Its rule:', codeBlock(inferenceRule(symbol.axiom.syntax), 'fpl'));
