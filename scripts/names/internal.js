// Finds the property names that nothing outside src/ can see or supply, and that src/ never spells
// as text. Only those can be renamed. Any doubt about one use of a name rules the name out.
import ts from 'typescript';
import { publicNames } from './public.js';

/** These describe, with types of their own, data that belongs to others. */
const SPEAKS_FOR_OTHERS =
  /src\/(zod|mcp|commander|description)\/|schema|zod|package-info|src\/model\/messages/;
/** These show an object's keys as text. */
const REFLECTION =
  /^(Object\.(keys|entries|hasOwn|getOwn\w+)|JSON\.stringify|Reflect\.\w+|inspect|checkConfig)$/;

const isOurs = (node) => !node.getSourceFile().fileName.includes('node_modules');
const isMember = (node) =>
  ts.isTypeElement(node) ||
  ts.isClassElement(node) ||
  ts.isObjectLiteralElement(node) ||
  ts.isParameterPropertyDeclaration(node, node.parent);

/** The names that can be renamed, each with the number of its uses. */
export function internalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const [barred, written, read] = [publicNames(), new Set(), new Set()];
  const uses = new Map();

  const armsOf = (type) => (type?.isUnion() ? type.types : type ? [type] : []);
  const barKeysOf = (node) => {
    for (const arm of armsOf(checker.getTypeAtLocation(node))) {
      if (checker.isArrayLikeType(arm) || arm.flags & ts.TypeFlags.StringLike) continue;
      for (const { name } of checker.getPropertiesOfType(arm)) barred.add(name);
    }
  };

  /** `name` is used as a member of `type`, which must declare it, in src/. */
  function use(name, type, set) {
    set.add(name);
    uses.set(name, (uses.get(name) ?? 0) + 1);
    const declarations = armsOf(type).flatMap(
      (arm) => checker.getApparentType(arm).getProperty(name)?.declarations ?? [],
    );
    if (
      declarations.length === 0 ||
      !declarations.every((each) => isOurs(each) && isMember(each))
    ) {
      barred.add(name);
    }
  }

  function visitMember(node, name) {
    const { parent } = node;
    const isCast = ts.findAncestor(
      node,
      (each) => ts.isAsExpression(each.parent ?? each) && each.parent.type === each,
    );
    if (
      isCast ||
      (ts.isTypeElement(node) && SPEAKS_FOR_OTHERS.test(node.getSourceFile().fileName))
    ) {
      barred.add(name);
    } else if (ts.isObjectLiteralExpression(parent)) {
      // A literal that is given where no such member is expected is a table, or someone's data.
      use(name, checker.getContextualType(parent) ?? checker.getTypeAtLocation(parent), written);
    } else if (!ts.isTypeElement(node)) {
      const owner = ts.findAncestor(node, ts.isClassLike);
      use(name, checker.getTypeAtLocation(owner), written);
      for (const base of owner.heritageClauses?.flatMap(({ types }) => types) ?? []) {
        const inherited = checker.getTypeAtLocation(base).getProperty(name)?.declarations ?? [];
        if (!inherited.every(isOurs)) barred.add(name);
      }
    }
  }

  /** A value of our own type may be given where another package's is expected, which then reads it. */
  function barLent(given, expected, depth = 0) {
    const objects = armsOf(given).filter(
      (arm) => arm.flags & ts.TypeFlags.StructuredType && arm.getCallSignatures().length === 0,
    );
    for (const ours of depth < 4 ? objects : []) {
      for (const theirs of armsOf(expected).filter((arm) => arm !== ours)) {
        barLent(ours.getNumberIndexType(), theirs.getNumberIndexType(), depth + 1);
        for (const member of checker.getPropertiesOfType(ours)) {
          const other = checker.getPropertyOfType(theirs, member.name);
          if (!member.declarations?.some(isOurs) || other?.declarations?.every(isOurs) !== false) {
            continue;
          }
          barred.add(member.name);
          barLent(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(other), depth + 1);
        }
      }
    }
  }

  function visit(node) {
    for (const argument of (ts.isCallOrNewExpression(node) && node.arguments) || []) {
      barLent(checker.getTypeAtLocation(argument), checker.getContextualType(argument));
    }
    if (ts.isStringLiteralLike(node)) {
      if (!ts.isLiteralTypeNode(node.parent)) barred.add(node.text);
    } else if (ts.isPropertyAccessExpression(node)) {
      const isAssigned = ts.isAssignmentExpression(node.parent) && node.parent.left === node;
      use(node.name.text, checker.getTypeAtLocation(node.expression), isAssigned ? written : read);
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const { text } = node.propertyName ?? node.name;
      if (text && !node.dotDotDotToken) use(text, checker.getTypeAtLocation(node.parent), read);
    } else if (ts.isElementAccessExpression(node) || ts.isForInStatement(node)) {
      barKeysOf(node.expression);
    } else if (ts.isCallExpression(node) && REFLECTION.test(node.expression.getText())) {
      node.arguments.forEach(barKeysOf);
    } else if (node.name && ts.isIdentifier(node.name) && isMember(node)) {
      visitMember(node, node.name.text);
    }
    ts.forEachChild(node, visit);
  }

  for (const name of fileNames) visit(program.getSourceFile(name));
  // A name that is only read is supplied by someone else, and one only written is read by them.
  const isInternal = (name) => !barred.has(name) && written.has(name) && read.has(name);
  return { barred, uses: new Map([...uses].filter(([name]) => isInternal(name))) };
}
