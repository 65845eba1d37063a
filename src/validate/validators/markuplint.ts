import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findLineStarts } from '../../model/positions';
import { serialise } from '../../render/serialise';
import { errorMessage, UserError } from '../../support/errors';
import { findPackage } from '../../workspace/toolchain';
import { messagesAt, type Batch, type Located, type Message, type Validator } from './validator';

interface Violation {
  ruleId: string;
  severity: string;
  message: string;
  line: number;
  col: number;
}

interface Markuplint {
  MLEngine: {
    fromCode(code: string, options: object): Promise<{ exec(): Promise<{ violations: Violation[] } | null> }>;
  };
}

/** Rules about how HTML is spelt, which is our doing, or about a whole page, which a variant is not. */
const NEVER_REPORTED = new Set([
  'attr-value-quotes',
  'case-sensitive-attr-name',
  'case-sensitive-tag-name',
  'character-reference',
  'doctype',
  'end-tag',
  'id-duplication',
  'no-boolean-attr-value',
  'no-consecutive-br',
  'no-orphaned-end-tag',
  'no-refer-to-non-existent-id',
  'parse-error',
  'required-h1',
]);

/** Runs the user's markuplint, with the config that it finds from each template. */
export class MarkuplintAdapter implements Validator {
  private readonly entry: string;

  constructor(workspaceRoot: string) {
    const installed = findPackage('markuplint', workspaceRoot);
    if (!installed) {
      throw new UserError(
        'The "markuplint" validator is not installed. Run "npm install --save-dev markuplint", or take it out of "validators".',
      );
    }
    // It can only be imported, and `require.resolve` finds nothing but what can be required.
    const { exports } = installed.require(path.join(installed.folder, 'package.json')) as {
      exports: { '.': { import: string } };
    };
    this.entry = path.join(installed.folder, exports['.'].import);
  }

  async validate(batches: Batch[]): Promise<Message[][][]> {
    const { MLEngine } = (await import(pathToFileURL(this.entry).href)) as Markuplint;
    const check = async (html: string, file: string): Promise<Located[]> => {
      // Under a name of its own, the variant is spared the Angular parser that the user's config sets for templates.
      const options = {
        name: 'variant.htm',
        dirname: path.dirname(file),
        locale: 'en',
        ignoreExt: true,
      };
      const violations = await MLEngine.fromCode(html, options)
        .then(async (engine) => (await engine.exec())?.violations)
        .catch((error: unknown) => errorMessage(error));
      const failure =
        typeof violations === 'string'
          ? violations
          : violations?.find(({ ruleId }) => ruleId === 'config-error')?.message;
      if (!violations || typeof violations === 'string' || failure) {
        throw new UserError(
          `markuplint could not check ${file}: ${failure ?? 'its config excludes the file'}. Correct its config.`,
        );
      }
      const lines = findLineStarts(html);
      return violations
        .filter(({ ruleId, severity }) => severity !== 'info' && !NEVER_REPORTED.has(ruleId))
        .map(({ ruleId, severity, message, line, col }) => ({
          rule: `markuplint/${ruleId}`,
          severity: severity === 'error' ? 'error' : 'warning',
          message,
          offset: (lines[line - 1] ?? 0) + col - 1,
          docs: `https://markuplint.dev/docs/rules/${ruleId}`,
        }));
    };
    const results: Message[][][] = [];
    for (const { file, renders } of batches) {
      const seen = new Map<string, Located[]>();
      const messages: Message[][] = [];
      for (const { nodes } of renders) {
        const { html, marks } = serialise(nodes);
        const verdicts = seen.get(html) ?? (html ? await check(html, file) : []);
        seen.set(html, verdicts);
        messages.push(messagesAt(marks, verdicts));
      }
      results.push(messages);
    }
    return results;
  }
}
