// Writes the extension as gimel-VERSION.vsix.
import { name, version } from '../package.json';
import { buildProduct, script } from './support/processes';
import { packExtension } from './support/vsix';

script(() => {
  buildProduct();
  packExtension(`${name}-${version}.vsix`);
});
