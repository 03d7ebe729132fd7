/** How deeply terms and types may nest. A chain of `let`, `;`, operators or arguments is not nesting. */
export const NESTING_LIMIT = 2000;

/** How many tokens one declaration may have. */
export const TOKEN_LIMIT = 400_000;

export const TOO_DEEP_FOR_HOST =
  'This declaration is nested too deeply for the stack of this host.\nSplit it into smaller declarations.';
