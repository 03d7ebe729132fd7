// Lets the tests import grammars, the library and embedded code as the bundler does: as strings.
const { readFileSync } = require('node:fs');
const { embed } = require('../../scripts/support/embed.cjs');

for (const extension of ['.ohm', '.gimel']) {
  require.extensions[extension] = (module, path) => {
    module.exports = readFileSync(path, 'utf8');
  };
}

require.extensions['.embed'] = (module, path) => {
  module.exports = embed(path).text;
};
