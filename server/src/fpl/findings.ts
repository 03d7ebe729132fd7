import type { NameKind } from '../language-api/results';
import { quote } from '../text/wording';
import { error, type Diagnostic, type Related } from '../trusted/text/diagnostic';
import type { Span } from '../trusted/text/span';
import type { HeadedSyntax, Name } from './syntax/tree';

/** Something that has a name. Mentions of one thing share one object. */
export interface Named {
  readonly name: string;
}

export interface Mention<T extends Named> {
  readonly span: Span;
  readonly target: T;
  readonly kind: NameKind;
  readonly isDefinition: boolean;
  /** An operator stands there, and not the name. */
  readonly isOperator?: boolean;
}

/** The name that was probably meant. */
export interface Correction {
  readonly code: string;
  readonly span: Span;
  readonly name: string;
}

/** What checking one item finds. Spans count from the start of the item. */
export class Findings<T extends Named> {
  readonly diagnostics: Diagnostic[] = [];
  readonly mentions: Mention<T>[] = [];
  readonly corrections: Correction[] = [];
  hasErrors = false;

  report(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    this.hasErrors ||= diagnostic.severity === 'error';
  }

  error(code: string, span: Span, message: string, related?: readonly Related[]): void {
    this.report(error(code, span, message, related));
  }

  warn(code: string, span: Span, message: string): void {
    this.report({ code, severity: 'warning', span, message });
  }

  mention(name: Name, target: T, kind: NameKind, isDefinition = false): void {
    this.mentions.push({ span: name.span, target, kind, isDefinition });
  }

  mentionHead({ name, operator }: HeadedSyntax, target: T, kind: NameKind): void {
    if (operator)
      this.mentions.push({ span: name.span, target, kind, isDefinition: false, isOperator: true });
    else this.mention(name, target, kind);
  }

  /** `advice` is given when there is no close name to suggest. */
  unknown(code: string, name: Name, headline: string, suggestion: string | undefined, advice: string): void {
    if (suggestion) this.corrections.push({ code, span: name.span, name: suggestion });
    this.error(code, name.span, `${headline}\n${suggestion ? `Did you mean ${quote(suggestion)}?` : advice}`);
  }
}
