import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** One small change to a file under `renderer/`. */
export interface Mutation {
  file: string;
  start: number;
  end: number;
  to: string;
}

type Edit = Omit<Mutation, 'file'>;

const FOLDERS = ['formats', 'scene', 'gpu', 'page'];

const SWAPS = new Map(
  [
    ['+', '-'],
    ['*', '/'],
    ['<', '>='],
    ['>', '<='],
    ['===', '!=='],
    ['==', '!='],
    ['&&', '||'],
    ['+=', '-='],
    ['<<', '>>'],
    ['&', '|'],
    ['min', 'max'],
    ['floor', 'ceil'],
    ['some', 'every'],
    ['true', 'false'],
  ].flatMap(
    ([a, b]) =>
      [
        [a, b],
        [b, a],
      ] as const,
  ),
);

/** Every mutation that the rules allow, shuffled by `seed`. */
export function mutationsOf(renderer: string, seed: string): Mutation[] {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(renderer, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  ).filter((file) => /(?<!\.test|\.d)\.(ts|glsl)$/.test(file));
  const all = files.flatMap((file) => {
    const text = readFileSync(join(renderer, file), 'utf8');
    return (file.endsWith('.ts') ? scriptEdits(text) : shaderEdits(text)).map((edit) => ({ file, ...edit }));
  });
  return all
    .map((mutation) => ({
      mutation,
      key: createHash('sha256')
        .update(JSON.stringify([seed, mutation]))
        .digest('hex'),
    }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ mutation }) => mutation);
}

/** Swaps an operator, changes a number, drops a sign or a statement, or makes a condition false. */
export function scriptEdits(text: string): Edit[] {
  const edits: Edit[] = [];
  const source = ts.createSourceFile('source.ts', text, ts.ScriptTarget.Latest, true);
  const replace = (node: ts.Node, to: string | undefined): unknown =>
    to !== undefined && edits.push({ start: node.getStart(), end: node.getEnd(), to });
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    if (ts.isBinaryExpression(node)) replace(node.operatorToken, SWAPS.get(node.operatorToken.getText()));
    else if (ts.isPropertyAccessExpression(node)) replace(node.name, SWAPS.get(node.name.text));
    else if (ts.isNumericLiteral(node)) replace(node, changed(Number(node.text)));
    else if (ts.isPrefixUnaryExpression(node) && /^(!|-(?!-))/.test(node.getText()))
      replace(node, node.operand.getText());
    else if (ts.isIfStatement(node)) replace(node.expression, 'false');
    else if (ts.isExpressionStatement(node)) replace(node, ';');
    else if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword)
      replace(node, SWAPS.get(node.getText()));
    ts.forEachChild(node, visit);
  };
  visit(source);
  return edits;
}

/** Swaps an operator or changes a float, outside comments and conditions of the preprocessor. */
export function shaderEdits(text: string): Edit[] {
  const tokens = text.matchAll(/\/\/.*|#if.*|\d+\.\d+(e-?\d+)?|\b(min|max)\b|(?<= )[-+*/<>=&|]{1,2}(?= )/g);
  return [...tokens].flatMap(({ 0: token, index: start }) => {
    const to = /^\d/.test(token) ? `float(${changed(Number(token))})` : SWAPS.get(token);
    return to === undefined ? [] : [{ start, end: start + token.length, to }];
  });
}

function changed(value: number): string {
  return String(Number.isInteger(value) ? value + 1 : 2 * value);
}
