import path from 'node:path';
import type ts from 'typescript';
import type { TemplateSource } from '../model/directive';
import { wholeFile } from '../model/positions';
import type { Problem } from '../model/report';
import { relativePath } from '../support/paths';
import type { TypeScript } from '../workspace/toolchain';
import { constantString, locatedString, placeAt } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

export interface ReadContext {
  workspaceRoot: string;
  /** The tsconfig's setting, which a component can override. */
  preserveWhitespaces: boolean;
}

/** A template's absolute path, or its text. */
export type TemplateHint = { file: string } | { text: string };

/** The templates that the decorators in a file spell out. It needs no program, and may miss some. */
export function templateHints(ts: TypeScript, file: ts.SourceFile): TemplateHint[] {
  const decorators = file.statements.filter(ts.isClassDeclaration).flatMap((owner) => ts.getDecorators(owner) ?? []);
  const properties = decorators
    .flatMap(({ expression }) => (ts.isCallExpression(expression) ? expression.arguments : []))
    .flatMap((argument) => (ts.isObjectLiteralExpression(argument) ? argument.properties : []));
  return properties.filter(ts.isPropertyAssignment).flatMap(({ name, initializer }): TemplateHint[] => {
    if (!ts.isIdentifier(name) || !ts.isStringLiteralLike(initializer)) return [];
    const { text } = initializer;
    if (name.text === 'templateUrl') return [{ file: path.resolve(file.fileName, '..', text) }];
    return name.text === 'template' ? [{ text }] : [];
  });
}

/** Where a component's template is, or why that cannot be told. */
export function locateTemplate(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  name: string,
  fields: Map<string, ts.Expression> | undefined,
  { workspaceRoot, preserveWhitespaces }: ReadContext,
): { template: TemplateSource } | { problem: Problem } {
  const [url, inline] = [fields?.get('templateUrl'), fields?.get('template')];
  const at = url ?? inline ?? owner.name ?? owner;
  const declared = placeAt(at.getSourceFile(), at.getStart(), workspaceRoot);
  const [open, close] = syntax.readItems(fields?.get('interpolation')).map((marker) => constantString(syntax, marker));
  const common = {
    declared,
    preserveWhitespaces: syntax.flag(fields?.get('preserveWhitespaces')) ?? preserveWhitespaces,
    interpolation: open && close ? ([open, close] satisfies [string, string]) : undefined,
  };
  const failed = (message: string): { problem: Problem } => ({ problem: { ...declared, message } });
  const remedy = 'Use a string literal, or constants joined with +.';
  if (url) {
    const relative = constantString(syntax, url);
    if (relative === undefined) return failed(`The templateUrl of ${name} is not a constant string. ${remedy}`);
    const file = relativePath(workspaceRoot, path.resolve(path.dirname(owner.getSourceFile().fileName), relative));
    return { template: { ...common, file, inline: false, segments: wholeFile(file) } };
  }
  if (!inline)
    return failed(`${name} has no template that can be read. Give its @Component a "template" or a "templateUrl".`);
  const located = locatedString(syntax, inline, workspaceRoot);
  if (!located) return failed(`The template of ${name} is not a constant string. ${remedy}`);
  return { template: { ...common, ...located, file: located.segments[0]?.file ?? declared.file, inline: true } };
}
