// Ohm, less the grammar of grammars and the semantics that it builds on import. The bundles need neither.
export { makeRecipe } from '../../node_modules/ohm-js/src/main-kernel.js';
export * as pexprs from '../../node_modules/ohm-js/src/pexprs.js';
