// Lets the tests import grammars and the library as the bundler does: as strings.
const { readFileSync } = require('node:fs');

for (const extension of ['.ohm', '.gimel']) {
  require.extensions[extension] = (module, path) => {
    module.exports = readFileSync(path, 'utf8');
  };
}
