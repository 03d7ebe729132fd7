// The codes of the checker's diagnostics. They are public: docs/diagnostics.md lists them.

export const ERROR_CODES = [
  'unknown-name',
  'unknown-operation',
  'unknown-type',
  'duplicate-declaration',
  'duplicate-label',
  'type-mismatch',
  'branch-mismatch',
  'needs-annotation',
  'not-a-function',
  'not-a-handler',
  'not-a-reference',
  'not-a-variant',
  'not-a-package',
  'not-polymorphic',
  'not-plain',
  'no-such-field',
  'missing-arm',
  'outside-bound',
  'escaping-type',
  'effect-not-allowed',
  'row-mismatch',
  'grade-mismatch',
  'unhandled-operation',
  'bad-recursion',
  'bad-type',
  'bad-operation',
  'bad-constructor',
  'unknown-pragma',
  'limit',
  'internal',
] as const;

export const WARNING_CODES = [
  'bool-as-nat',
  'hole',
  'unreachable-arm',
  'semicolon-in-list',
  'operation-as-variable',
  'unhandled-in-main',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];
export type WarningCode = (typeof WARNING_CODES)[number];
