import type { ParseTree } from '../ohm/parse-tree';
import type { Token } from './token';

export type Cst = ParseTree<Token>;
