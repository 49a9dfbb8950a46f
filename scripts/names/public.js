import { readdirSync } from 'node:fs';
import ts from 'typescript';

/** Every name in the declarations that a user can reach from an entry of the built package. */
export function publicNames() {
  const folder = 'dist/cjs';
  const entries = readdirSync(folder).flatMap((name) =>
    name.endsWith('.d.ts') ? `${folder}/${name}` : [],
  );
  const program = ts.createProgram(entries, {
    module: ts.ModuleKind.NodeNext,
    types: [],
    noLib: true,
  });
  const checker = program.getTypeChecker();
  const [names, seen] = [new Set(), new Set()];

  function visitSymbol(found) {
    const symbol = found?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    if (!symbol || seen.has(symbol)) return;
    seen.add(symbol);
    for (const declaration of symbol.declarations ?? []) {
      if (!declaration.getSourceFile().fileName.includes(folder)) continue;
      if (ts.isSourceFile(declaration)) checker.getExportsOfModule(symbol).forEach(visitSymbol);
      else visitNode(declaration);
    }
  }

  function visitNode(node) {
    if (ts.isIdentifier(node) || ts.isStringLiteral(node)) {
      if (!ts.isParameter(node.parent)) names.add(node.text);
      visitSymbol(checker.getSymbolAtLocation(node));
    }
    ts.forEachChild(node, visitNode);
  }

  for (const entry of entries) {
    visitSymbol(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  }
  return names;
}
