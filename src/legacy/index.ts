import fs from 'node:fs';
import path from 'node:path';
import { expandTemplate } from '../api';
import { errorCode, UserError } from '../support/errors';
import { decodeText } from '../support/text';
import { findWorkspaceRoot } from '../workspace/read-workspace';
import { isStandard, createMatcher } from './attribute-filter';
import { buildVariation, type HtmlVariation } from './variation';

export type { HtmlVariation };

export interface BridgeOption {
  /** Attributes to keep although HTML does not define them. A string is a name or a regular expression. */
  includedAttributes?: (string | RegExp)[];
  /** Loop expressions, as written in the template, that always have an item. */
  nonEmptyItems?: string[];
}

/** Expands `template`. Initial values come from the `.ts` file beside `templatePath`, if there is one. */
export async function parseAngularTemplate(
  template: string,
  templatePath: string,
  { includedAttributes = [], nonEmptyItems }: BridgeOption = {},
): Promise<HtmlVariation[]> {
  const file = path.resolve(templatePath);
  const { dir, name } = path.parse(file);
  const componentFile = path.join(dir, `${name}.ts`);
  const isIncluded = createMatcher(includedAttributes);
  const { variants, fragments, problems } = await expandTemplate(template, {
    workspaceRoot: findWorkspaceRoot(dir),
    file,
    componentFile: fs.existsSync(componentFile) ? componentFile : undefined,
    // This is called once for each file, so building a TypeScript program would be too slow.
    shallow: true,
    nonEmptyItems,
    keepAttribute: isIncluded,
  });
  // An empty list would read as a template without faults.
  if (problems.length > 0) {
    throw new UserError(problems.map(({ line, column, message }) => `${file}:${line}:${column} ${message}`).join('\n'));
  }
  const variations = [...variants, ...fragments.flatMap((fragment) => fragment.variants)].map((variant) =>
    buildVariation(variant, (attribute) => isStandard(attribute) || isIncluded(attribute)),
  );
  // Variants may differ only in what was left out.
  return [...new Map(variations.map((variation) => [variation.annotated, variation])).values()];
}

/** Expands the template in a file. Line ends stay as saved, so offsets are those that an editor shows. */
export async function parseAngularTemplateFile(templatePath: string, option?: BridgeOption): Promise<HtmlVariation[]> {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(templatePath);
  } catch (error) {
    throw new UserError(`${templatePath} cannot be read (${errorCode(error)}). Give the path of a template file.`);
  }
  return parseAngularTemplate(decodeText(bytes, templatePath), templatePath, option);
}
