import { load } from '../../server/src/trusted/machine/code';
import * as linker from '../../server/src/trusted/modules/link';
import { finish } from '../../server/src/trusted/work';

/** The machine's code for one item of a program. */
export const link = (program, entry: number, stepwise: boolean) =>
  finish(load(finish(linker.link(program, entry)), stepwise));
