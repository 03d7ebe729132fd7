import type { LawName } from '../../../trusted/kernel/laws';
import type { Steps } from '../edit';
import { evaluate, inlineCall, mapFusion } from './calls';
import { duplicateComputation } from './duplicates';
import { failure, withoutFallback } from './failures';
import { aroundItsBody, handlerScope, inlineOperation } from './handlers';
import { loopInvariant, pureLambdaHoist } from './hoisting';
import { knownCase } from './known-case';
import { commute, deadComputation, failEarly } from './sequences';
import { deadStore, knownRead } from './store';

/** `Checker/Normalizing.v` sees for itself where a law with no condition applies. */
const none: Steps = () => [];

export const STEPS: Readonly<Record<LawName, Steps>> = {
  'dead-computation': deadComputation,
  'duplicate-computation': duplicateComputation,
  failure,
  'both-fail': failure,
  'fails-earlier': none,
  'handler-idempotent': withoutFallback('HandlerIdempotent'),
  'dead-handler': withoutFallback('DeadHandler'),
  'failed-try': none,
  'choose-unit': none,
  'let-return': none,
  'unused-handler': aroundItsBody('UnusedHandler'),
  'handler-associative': none,
  'choose-associative': none,
  'let-associative': none,
  'inline-value': none,
  commute,
  'pure-lambda-hoist': pureLambdaHoist,
  'loop-invariant': loopInvariant,
  'fail-early': failEarly,
  'known-case': knownCase,
  'handle-pure': aroundItsBody('HandlePure'),
  'dead-store': deadStore,
  'known-read': knownRead,
  'map-fusion': mapFusion,
  evaluate,
  'inline-call': inlineCall,
  'handler-scope': handlerScope,
  'inline-operation': inlineOperation,
};
