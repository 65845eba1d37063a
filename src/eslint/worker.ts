// ESLint's rules are synchronous and a check is not, so the checker lives in this worker thread.
import { runAsWorker } from 'synckit';
import { Checker } from '../run/checker';
import { FixVerifier, listSafeFixes } from '../fixes/verify';
import { errorMessage, UserError } from '../support/errors';
import { relativePath } from '../support/paths';
import { MessageBuilder, type LintMessage } from './messages';

export interface LintRequest {
  /** Absolute. */
  path: string;
  text: string;
  everyInstance: boolean;
}

export type Lint = (request: LintRequest) => Promise<LintMessage[]>;

async function lintFile(checker: Checker, { path, text, everyInstance }: LintRequest): Promise<LintMessage[]> {
  const result = await checker.checkFile(path, text);
  const file = relativePath(result.workspaceRoot, path);
  const builder = new MessageBuilder(file, text);
  const shown = result.findings.flatMap((finding) =>
    builder.select(finding, everyInstance).map((instance) => ({ instance, finding })),
  );
  const fixes = listSafeFixes(shown.map(({ instance }) => instance)).filter(({ edits }) =>
    edits.every((edit) => edit.file === file),
  );
  const verifier = new FixVerifier({ texts: new Map([[file, text]]), result }, (texts) =>
    checker.checkFile(path, texts.get(file)),
  );
  const verified = new Set((await verifier.select(fixes))?.fixes.flatMap(({ mends }) => mends));
  return [
    // The later syntax errors of a half-typed template mostly follow from the first.
    ...result.problems.slice(0, 1).map((problem) => builder.fromProblem(problem)),
    ...shown.map(({ instance, finding }) => builder.fromFinding(instance, finding, verified.has(instance))),
  ];
}

function describeFailure(error: unknown): LintMessage {
  const advice = error instanceof UserError ? '' : ' This is a fault in ngx-html-bridge; please report it.';
  return { severity: 'error', text: `Not checked: ${errorMessage(error)}${advice}`, start: 0, end: 0 };
}

const checker = new Checker();
runAsWorker<Lint>((request) => lintFile(checker, request).catch((error: unknown) => [describeFailure(error)]));
