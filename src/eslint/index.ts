import type { ESLint, Linter as ESLintLinter, Rule } from 'eslint';
import type { Severity } from '../model/report';
import { readPackageFile } from '../support/package-files';
import { Linter } from './linter';
import { linkToDocs, type LintMessage } from './messages';

function report(context: Rule.RuleContext, { text, start, end, fix }: LintMessage): void {
  const { sourceCode } = context;
  const edit: Rule.ReportFixer = (fixer) =>
    fix?.replacements.map((one) => fixer.replaceTextRange([one.start, one.end], one.text)) ?? null;
  context.report({
    loc: { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) },
    messageId: 'text',
    data: { text },
    fix: fix?.isSafe ? edit : null,
    suggest: fix && !fix.isSafe ? [{ messageId: 'text', data: { text: fix.title }, fix: edit }] : [],
  });
}

/** ESLint gives a rule one level, and a rule of ours has findings at both. So there is a rule for each level. */
function createRule(linter: Linter, severity: Severity): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      docs: {
        description: `Reports each ${severity} of the project's html-bridge target.`,
        url: linkToDocs('eslint.md'),
      },
      fixable: 'code',
      hasSuggestions: true,
      schema: [],
      messages: { text: '{{text}}' },
    },
    create: (context) => ({
      Program: () => linter.listMessages(context, severity).forEach((message) => report(context, message)),
    }),
  };
}

type Config = ESLintLinter.Config;

/** `recommended` is one config, and can also be spread as angular-eslint's are. */
type Plugin = ESLint.Plugin & { configs: { recommended: Config & Iterable<Config> } };

function createPlugin(): Plugin {
  const { name, version } = JSON.parse(readPackageFile('package.json')) as { name: string; version: string };
  const linter = new Linter();
  const base = {
    meta: { name, version, namespace: 'html-bridge' },
    rules: { error: createRule(linter, 'error'), warning: createRule(linter, 'warning') },
  };
  // With no `files`, it makes ESLint read no file that the user's config has no parser for.
  const config: Config = {
    name: 'html-bridge/recommended',
    plugins: { 'html-bridge': base },
    rules: { 'html-bridge/error': 'error', 'html-bridge/warning': 'warn' },
  };
  const recommended = Object.defineProperty({ ...config }, Symbol.iterator, { value: () => [config].values() });
  return Object.assign(base, { configs: { recommended: recommended as Config & Iterable<Config> } });
}

const plugin = createPlugin();
export = plugin;
