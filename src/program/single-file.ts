import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import type { TypeScript } from '../workspace/toolchain';
import { DirectiveReader } from './directives';
import { FileResolver } from '../syntax/resolver';
import { Syntax } from '../syntax/syntax';

/** The components of one file with their initial values, read with no program: no types, and no directives in scope. */
export function readSingleFile(
  ts: TypeScript,
  file: string,
  workspaceRoot: string,
  each: (component: Directive) => void,
): ProjectModel {
  const model: ProjectModel = { components: [], directives: {}, scopes: {}, problems: [] };
  const resolver = new FileResolver(ts);
  const reader = new DirectiveReader(new Syntax(ts, resolver), model, { workspaceRoot, preserveWhitespaces: false });
  for (const owner of resolver.parse(file)?.statements.filter(ts.isClassDeclaration) ?? []) {
    const directive = reader.readDirective(owner);
    if (!directive?.component) continue;
    model.components.push(directive.id);
    each(directive);
  }
  return model;
}
