import { join, resolve } from 'node:path';

export const ROOT = resolve(__dirname, '../..');

/** Where large tools are installed on first use. Several checkouts can share one through `GIMEL_CACHE`. */
export const CACHE = resolve(process.env.GIMEL_CACHE ?? join(ROOT, '.cache'));
