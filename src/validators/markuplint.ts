import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findLineStarts } from '../model/positions';
import { serialise } from '../render/serialise';
import { errorMessage, UserError } from '../support/errors';
import { findPackage } from '../workspace/toolchain';
import {
  attachMarks,
  listQuoted,
  type Topic,
  type Batch,
  type OffsetDiagnostic,
  type MarkedDiagnostic,
  type ValidatorMessage,
  type Validator,
} from './validator';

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

const TOPICS: Record<string, Topic> = {
  'markuplint/label-has-control': 'missing content',
  'markuplint/no-empty-palpable-content': 'missing content',
  'markuplint/require-accessible-name': 'name',
  'markuplint/required-attr': 'missing attribute',
  'markuplint/required-element': 'missing content',
};

/** markuplint has one rule for all of the content model, so its words must tell what a message is about. */
function findContentTopic(message: string): Topic | undefined {
  if (/must not be empty|^Require|must contain/.test(message)) return 'missing content';
  return /not allowed in|transparent model|must have an? .* ancestor/.test(message) ? 'nesting' : undefined;
}

function classify(diagnostic: MarkedDiagnostic): ValidatorMessage {
  const { rule, message } = diagnostic;
  return {
    ...diagnostic,
    topic: rule === 'markuplint/permitted-contents' ? findContentTopic(message) : TOPICS[rule],
    missingAttributes: listQuoted(message),
    holdsForAnyValue: rule === 'markuplint/deprecated-attr',
    dependsOnOtherAttributes: true,
  };
}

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

  async validate(batches: Batch[]): Promise<ValidatorMessage[][][]> {
    const { MLEngine } = (await import(pathToFileURL(this.entry).href)) as Markuplint;
    const check = async (html: string, file: string): Promise<OffsetDiagnostic[]> => {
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
    const results: ValidatorMessage[][][] = [];
    for (const { file, renders } of batches) {
      const seen = new Map<string, OffsetDiagnostic[]>();
      const messages: ValidatorMessage[][] = [];
      for (const { nodes } of renders) {
        const { html, marks } = serialise(nodes);
        const diagnostics = seen.get(html) ?? (html ? await check(html, file) : []);
        seen.set(html, diagnostics);
        messages.push(attachMarks(marks, diagnostics).map(classify));
      }
      results.push(messages);
    }
    return results;
  }
}
