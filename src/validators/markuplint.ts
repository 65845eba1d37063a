import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findLineStarts } from '../model/positions';
import { serialise, type Serialised } from '../render/serialise';
import { errorMessage, UserError } from '../support/errors';
import { findPackage } from '../workspace/toolchain';
import {
  adviseByTopic,
  attachMarks,
  listQuoted,
  reportGap,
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

interface Config {
  excludeFiles?: string[];
}

interface Engine {
  resolveConfig(cache: boolean): Promise<{ config: Config; errs: Error[] }>;
  setCode(code: string): Promise<void>;
  exec(): Promise<{ violations: Violation[] } | null>;
}

interface Markuplint {
  MLEngine: {
    fromCode(code: string, options: object): Promise<Engine>;
    toMLFile(target: object): Promise<{ ignored(patterns: string[]): boolean }>;
  };
}

/** The parts of a config that choose files or a parser, and that are applied or set aside before a variant is checked. */
const ABOUT_FILES = new Set(['extends', 'excludeFiles', 'overrides', 'parser']);
/** What markuplint reports when it could not check a document. */
const GIVES_UP = new Set(['parse-error', '@markuplint/ml-core']);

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
  const topic = rule === 'markuplint/permitted-contents' ? findContentTopic(message) : TOPICS[rule];
  return {
    ...diagnostic,
    ...adviseByTopic(diagnostic, topic),
    topic,
    missingAttributes: listQuoted(message),
    holdsForAnyValue: rule === 'markuplint/deprecated-attr',
    dependsOnOtherAttributes: true,
  };
}

function placeViolations(violations: Violation[], { html, listMarks }: Serialised): ValidatorMessage[] {
  const lines = findLineStarts(html);
  const marks = violations.length > 0 ? listMarks() : [];
  return violations.flatMap(({ ruleId, severity, message, line, col }) => {
    const offset = (lines[line - 1] ?? 0) + col - 1;
    if (GIVES_UP.has(ruleId)) {
      const gap = `markuplint could not read on from here (${message.split('\n')[0]}). Mend what is reported here, and run again.`;
      return reportGap(marks, gap, offset);
    }
    if (severity === 'info' || NEVER_REPORTED.has(ruleId)) return [];
    const diagnostic: OffsetDiagnostic = {
      rule: `markuplint/${ruleId}`,
      severity: severity === 'error' ? 'error' : 'warning',
      message,
      offset,
      docs: `https://markuplint.dev/docs/rules/${ruleId}`,
    };
    return attachMarks(marks, [diagnostic]).map(classify);
  });
}

/** An engine with the config of a template's own path. There is none for a template that the config excludes. */
async function createEngine({ MLEngine }: Markuplint, file: string): Promise<Engine | undefined> {
  const [name, dirname] = [path.basename(file), path.dirname(file)];
  const { config, errs } = await (await MLEngine.fromCode('', { name, dirname })).resolveConfig(true);
  if (errs[0]) throw errs[0];
  const template = await MLEngine.toMLFile({ sourceCode: '', name, workspace: dirname });
  if (template.ignored(config.excludeFiles ?? [])) return undefined;
  return MLEngine.fromCode('', {
    // Under a name of its own, a variant is spared what the config sets for Angular's syntax.
    name: 'variant.htm',
    dirname,
    locale: 'en',
    ignoreExt: true,
    noSearchConfig: true,
    config: Object.fromEntries(Object.entries(config).filter(([key]) => !ABOUT_FILES.has(key))),
  });
}

async function checkBatch(markuplint: Markuplint, { file, renders }: Batch): Promise<ValidatorMessage[][]> {
  const engine = await createEngine(markuplint, file);
  const variants = renders.map(({ nodes }) => serialise(nodes));
  const excluded = 'markuplint skipped it, because "excludeFiles" in its config matches it.';
  if (!engine) return variants.map(({ listMarks }) => reportGap(listMarks(), excluded));
  const seen = new Map<string, Violation[]>([['', []]]);
  for (const { html } of variants) {
    if (seen.has(html)) continue;
    await engine.setCode(html);
    const violations = (await engine.exec())?.violations;
    const failure = violations?.find(({ ruleId }) => ruleId === 'config-error');
    if (!violations || failure) throw new Error(failure?.message ?? 'it gave no result');
    seen.set(html, violations);
  }
  return variants.map((variant) => placeViolations(seen.get(variant.html) ?? [], variant));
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
    const markuplint = (await import(pathToFileURL(this.entry).href)) as Markuplint;
    const results: ValidatorMessage[][][] = [];
    for (const batch of batches) {
      try {
        results.push(await checkBatch(markuplint, batch));
      } catch (error) {
        throw new UserError(`markuplint could not check ${batch.file}: ${errorMessage(error)}. Correct its config.`);
      }
    }
    return results;
  }
}
