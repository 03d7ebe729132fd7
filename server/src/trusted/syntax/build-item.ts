// From Ohm's parse tree to the syntax tree: items.
import { quote } from '../text/diagnostic';
import { buildTerm } from './build-term';
import { buildComputation, buildType, Malformed, nameOf, valueOnly } from './build-type';
import type { Cst } from './cst';
import type { Item, OperationSyntax, Signature } from './tree';

export function buildItem(root: Cst): Item {
  const node = root.part(0);
  const { start, end } = node;
  switch (node.rule) {
    case 'operations':
      return { kind: 'operations', operations: node.parts.map(buildOperation), start, end };
    case 'pragma':
      return { kind: 'pragma', name: nameOf(node.part(0)), start, end };
    case 'typeDeclaration': {
      const parameters = node.all('typeName').slice(1).map(nameOf);
      const definition = node.find('type');
      if (!definition && parameters[0]) {
        throw new Malformed(parameters[0], 'A type with parameters needs a definition, after `=`.');
      }
      const name = nameOf(node.part(0));
      return { kind: 'type', name, parameters, definition: definition && buildType(definition), start, end };
    }
    case 'declaration': {
      const definition = node.part(-1);
      const signature = node.parts.length > 1 ? buildSignature(node.part(0)) : undefined;
      const written = nameOf(definition);
      // A signature whose definition is still to come is repaired with one that has no name.
      const name = signature && written.text === '' ? signature.name : written;
      if (signature && signature.name.text !== name.text) {
        const [declared, defined] = [quote(signature.name.written), quote(name.written)];
        throw new Malformed(
          name,
          `Expected the definition of ${declared} after its signature, but this defines ${defined}.`,
        );
      }
      return { kind: 'value', name, signature, body: buildTerm(definition.part(-1)), start, end };
    }
    default:
      throw new Error(`no item is built from the rule ${node.rule}`);
  }
}

export function buildSignature(node: Cst): Signature {
  const name = nameOf(node);
  const annotation = buildComputation(node.part(-1));
  if (name.text !== 'main') valueOnly(annotation);
  return { name, annotation, start: node.start, end: node.end };
}

export function buildOperation(node: Cst): OperationSyntax {
  const type = { argument: buildType(node.part(0)), result: buildType(node.part(1)) };
  return { name: nameOf(node), type, start: node.start, end: node.end };
}
