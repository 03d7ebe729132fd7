// From Ohm's parse tree to the syntax tree: items.
import { quote } from '../text/diagnostic';
import { spanOf } from '../text/span';
import { buildEquation, buildTerm } from './build-term';
import {
  buildBare,
  buildComputation,
  buildType,
  buildTypeParameter,
  nameOf,
  nameOfToken,
  valueOnly,
} from './build-type';
import type { Cst } from './cst';
import { Malformed } from './malformed';
import { textOfPiece } from './strings';
import type { DeclaredParameter, Item, OperationSyntax, Signature } from './tree';

export function buildItem(root: Cst): Item {
  const node = root.part(0);
  const { start, end } = node;
  switch (node.rule) {
    case 'operations':
      return { kind: 'operations', operations: node.parts.map(buildOperation), start, end };
    case 'pragma':
      return { kind: 'pragma', name: nameOf(node.part(0)), start, end };
    case 'import': {
      const path = { text: textOfPiece(node.token(1)), ...spanOf(node.token(1)) };
      const alias = node.find('name');
      const listed = node.all('listedName').map((part) => ({
        name: nameOf(part),
        alias: part.parts[1] && nameOf(part.part(1)),
        ...spanOf(part),
      }));
      return { kind: 'import', path, alias: alias && nameOf(alias), listed, start, end };
    }
    case 'typeDeclaration': {
      const parameters = parametersOf(node);
      const definition = node.find('type');
      if (!definition && parameters[0]) {
        throw new Malformed(parameters[0], 'A type with parameters needs a definition, after `=`.');
      }
      const name = nameOf(node.part(0));
      return { kind: 'type', name, parameters, definition: definition && buildType(definition), start, end };
    }
    case 'dataDeclaration': {
      const constructors = node.all('dataConstructor').map((part) => ({
        name: nameOf(part),
        content: part.parts[0] && buildBare(part.part(0)),
        ...spanOf(part),
      }));
      return {
        kind: 'data',
        name: nameOf(node.part(0)),
        parameters: parametersOf(node),
        constructors,
        start,
        end,
      };
    }
    case 'effectDeclaration': {
      const operations = node.all('operation').map(buildOperation);
      return {
        kind: 'effect',
        name: nameOf(node.part(0)),
        parameters: parametersOf(node),
        operations,
        start,
        end,
      };
    }
    case 'declaration': {
      const definition = node.part(-1);
      const signature = node.parts.length > 1 ? buildSignature(node.part(0)) : undefined;
      const written = nameOf(definition);
      // A signature whose definition is still to come is repaired with one that has no name.
      const name = signature && written.text === '' ? signature.name : written;
      if (signature && signature.name.text !== name.text) {
        const [declared, defined] = [quote(signature.name.written), quote(name.written)];
        if (name.text === 'private')
          throw new Malformed(name, '`private` is written once, before the signature.');
        throw new Malformed(
          name,
          `Expected the definition of ${declared} after its signature, but this defines ${defined}.`,
        );
      }
      return {
        kind: 'value',
        name,
        signature,
        body: buildEquation(definition, buildTerm(definition.part(-1))),
        start,
        end,
      };
    }
    default:
      throw new Error(`no item is built from the rule ${node.rule}`);
  }
}

const parametersOf = (node: Cst): DeclaredParameter[] =>
  node.all('declaredParameter').map((part) => {
    const isRow = part.length > 1;
    return { name: nameOfToken(part.token(isRow ? 1 : 0)), isRow, ...spanOf(part) };
  });

export function buildSignature(node: Cst): Signature {
  const name = nameOf(node);
  const annotation = buildComputation(node.part(-1));
  if (name.text !== 'main') valueOnly(annotation);
  return { name, annotation, start: node.start, end: node.end };
}

export function buildOperation(node: Cst): OperationSyntax {
  const type = {
    parameters: node.all('boundedName').map((part) => buildTypeParameter(part)),
    argument: buildType(node.part(-2)),
    result: buildType(node.part(-1)),
  };
  return { name: nameOf(node), type, start: node.start, end: node.end };
}
