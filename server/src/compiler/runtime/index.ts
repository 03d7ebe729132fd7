// All that compiled code may name. It is bundled into a text, which goes with each compiled program.
export {
  abort,
  capture,
  choose,
  enter,
  enterClause,
  enterTry,
  fail,
  forward,
  FORWARDED,
  leave,
  leaveClause,
  resume,
} from './control';
export { engineFor, hole } from './engine';
export { areEqual } from './equality';
export { fix } from './fix';
export { add, compare, divide, integer, monus, multiply, remainder, subtract } from './numbers';
export { primitives } from './primitives';
export { append, compareStrings, concatenate } from './sequences';
export { interpolated } from './show';
export { postpone, save, state, States } from './stack';
export { awaitState, resumeWithSeveral } from './threading';
export { Handler, list, Nil, nullary, Package, ref, tupleIn, Variant, withTag } from './values';
