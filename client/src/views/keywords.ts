/** Those of terms, which the views set apart. */
export const KEYWORDS = new Set(
  (
    'as case choose else exists fail fix forall fun handle handler if in let match of prec rec ref succ then ' +
    'try val with'
  ).split(' '),
);
