import type { Plugin } from 'esbuild';
import { embed } from './embed.cjs';
import { recipe } from './recipe.cjs';

/** Loads what `server/src/text-files.d.ts` declares. */
export const TEXT_FILES: Plugin = {
  name: 'text files',
  setup({ onLoad, initialOptions }) {
    initialOptions.loader = { '.gimel': 'text' };
    onLoad({ filter: /\.(embed|ohm)$/ }, ({ path }) => {
      const { text, inputs } = path.endsWith('.ohm') ? recipe(path) : embed(path);
      return { contents: text, loader: 'text', watchFiles: inputs };
    });
  },
};
