import path from 'node:path';
import type { Rule, SourceCode } from 'eslint';
import { createSyncFn } from 'synckit';
import type { Severity } from '../model/report';
import { errorMessage } from '../support/errors';
import { objectOr } from '../support/jsonc';
import { isScript } from '../workspace/component-files';
import { isDisabledInTemplate } from './inline-comments';
import type { LintMessage } from './messages';
import type { Lint } from './worker';

/** A check of an unsaved script costs a TypeScript program, so one with no markup in its strings is passed over. */
function mayHoldTemplate({ ast, text }: SourceCode): boolean {
  return (
    (/\btemplate\s*:/.test(text) && text.includes('Component')) ||
    ast.tokens.some(({ type, value }) => ['String', 'Template'].includes(type) && /<[a-z]/i.test(value))
  );
}

/** Whether a comment inside the string that a message stands in disables it. */
function isDisabledInString(source: SourceCode, { start }: LintMessage, ruleId: string): boolean {
  if (!source.text.includes('<!--')) return false;
  const node = source.getNodeByRangeIndex(start) as Rule.Node | null;
  const [from, to] = (node?.type === 'TemplateElement' ? node.parent : node)?.range ?? [0, 0];
  return isDisabledInTemplate(source.text.slice(from, to), start - from, ruleId);
}

/** Gives the rules their messages. Both rules share one check of each text. */
export class Linter {
  private readonly checked = new WeakMap<SourceCode, LintMessage[]>();
  /** The script that was linted last. A processor hands over its inline templates right after it. */
  private script?: { path: string; source: SourceCode; disabled: Set<LintMessage> };

  listMessages(context: Rule.RuleContext, severity: Severity): LintMessage[] {
    const { filename, physicalFilename, sourceCode, id } = context;
    const atLevel = (messages: LintMessage[]): LintMessage[] => messages.filter((one) => one.severity === severity);
    if (filename !== physicalFilename) return atLevel(this.listDisabled(context));
    if (!isScript(filename)) return /\.(html?|svg)$/i.test(filename) ? atLevel(this.check(context)) : [];

    if (this.script?.source !== sourceCode) this.script = { path: filename, source: sourceCode, disabled: new Set() };
    const { disabled } = this.script;
    const messages = mayHoldTemplate(sourceCode) ? atLevel(this.check(context)) : [];
    for (const message of messages) if (isDisabledInString(sourceCode, message, id)) disabled.add(message);
    return messages.filter((message) => !disabled.has(message));
  }

  /**
   * An inline template's findings are reported in its script, with or without a processor. Only those that its own
   * comments disable are reported here, so that ESLint drops them and does not call the comments unused.
   */
  private listDisabled({ physicalFilename, sourceCode: { text } }: Rule.RuleContext): LintMessage[] {
    const { script } = this;
    if (script?.path !== physicalFilename) return [];
    return [...script.disabled].flatMap(({ start, end, ...rest }) => {
      const from =
        1 + Math.max(...[...'"\'`'].map((quote) => script.source.text.lastIndexOf(quote + text + quote, start)));
      const isInside = from > 0 && end <= from + text.length;
      return isInside ? [{ ...rest, start: start - from, end: end - from, fix: undefined }] : [];
    });
  }

  private check({ sourceCode, filename, cwd, settings }: Rule.RuleContext): LintMessage[] {
    let messages = this.checked.get(sourceCode);
    try {
      messages ??= createSyncFn<Lint>(path.join(__dirname, 'worker.js'))({
        path: path.resolve(cwd, filename),
        text: sourceCode.text,
        everyInstance: objectOr(settings['html-bridge']).instances === true,
      });
    } catch (error) {
      const text = `Not checked: the checker has stopped (${errorMessage(error)}). Restart ESLint.`;
      messages = [{ severity: 'error', text, start: 0, end: 0 }];
    }
    this.checked.set(sourceCode, messages);
    return messages;
  }
}
