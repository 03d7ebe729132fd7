import { homedir } from 'node:os';
import { join } from 'node:path';

/** Anything in it may be deleted, and is then made again. */
export const userCache = (): string => join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'gimel');
