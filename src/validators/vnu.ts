import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { HtmlSpec } from '../html/spec';
import { findLineStarts } from '../model/positions';
import { serialiseDocument } from '../render/document';
import type { Mark } from '../render/serialise';
import { errorCode, UserError } from '../support/errors';
import { getOrCreate } from '../support/records';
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

interface NuMessage {
  type: string;
  url?: string;
  message: string;
  firstLine?: number;
  lastLine?: number;
  firstColumn?: number;
  lastColumn?: number;
}

/** Said of a tree that the parser has repaired, or of ids, both of which our own rules report at their cause. */
const FOLLOW_ON =
  /^(Stray|No “.*” element in scope|End tag|Unclosed|Start tag .* seen|Duplicate ID|The first occurrence|Misplaced non-space|An “a” start tag|Saw a “form”)/;

/** Said where it gives up on a document: after a repair that it cannot follow, or at its limit of messages. */
const GIVES_UP = /^(Cannot recover|Too many messages)/;

/** The Nu checker has no rule ids, so its words must tell what a message is about. */
const TOPICS: [RegExp, Topic][] = [
  [
    /missing a required (instance|child)|must not be empty|[Ee]mpty heading|has no cells|must contain/,
    'missing content',
  ],
  [
    /not allowed as child|not allowed in|must not appear as a descendant|must be contained in|must have an? .* ancestor|^Text not allowed/,
    'nesting',
  ],
  [/missing (one or more|required attribute)|must have an? “.*” attribute/, 'missing attribute'],
];

function classify(diagnostic: MarkedDiagnostic): ValidatorMessage {
  const { message } = diagnostic;
  const topic = TOPICS.find(([words]) => words.test(message))?.[1];
  return {
    ...diagnostic,
    ...adviseByTopic(diagnostic, topic),
    topic,
    missingAttributes: listQuoted(message),
    dependsOnOtherAttributes: !message.startsWith('Bad value'),
    knowsNamespace: true,
  };
}

/** `lines` holds the offset of each line of the document. */
function placeMessage(
  { type, message, lastLine = 1, lastColumn = 1 }: NuMessage,
  lines: number[],
  marks: Mark[],
): ValidatorMessage[] {
  const end = (lines[lastLine - 1] ?? 0) + lastColumn - 1;
  if (type !== 'error' || GIVES_UP.test(message))
    return reportGap(
      marks,
      `The Nu checker did not read on from here (${message}). Mend what is reported up to here, and run again.`,
      end,
    );
  // It points at whole tags. Where it names an attribute, point at that.
  const name = /attribute “([^”]+)”|“([^”]+)” attribute/i.exec(message)?.slice(1).find(Boolean);
  const tag = marks.find((mark) => mark.kind === 'element' && mark.start <= end && end < mark.end);
  const attribute = marks.find(
    (mark) =>
      mark.kind === 'attribute' &&
      tag?.kind === 'element' &&
      mark.element === tag.element &&
      mark.attribute.plan.name.toLowerCase() === name?.toLowerCase(),
  );
  const docs = 'https://validator.github.io/validator/';
  const diagnostic: OffsetDiagnostic = {
    rule: 'vnu',
    severity: 'error',
    message,
    offset: attribute?.start ?? end,
    docs,
  };
  return attachMarks(marks, [diagnostic]).map(classify);
}

/** Runs the Nu Html Checker once on all variants, since Java takes seconds to start. */
export class VnuAdapter implements Validator {
  private readonly jar: string;

  constructor(
    workspaceRoot: string,
    private readonly spec: HtmlSpec,
  ) {
    const installed = findPackage('vnu-jar', workspaceRoot);
    if (!installed) {
      throw new UserError(
        'The "vnu" validator is not installed. Run "npm install --save-dev vnu-jar", or take it out of "validators".',
      );
    }
    this.jar = String(installed.require('vnu-jar'));
  }

  async validate(batches: Batch[]): Promise<ValidatorMessage[][][]> {
    const numbers = new Map<string, number>();
    const documents = batches.map(({ renders, hostTag }) =>
      renders.map(({ nodes }) => {
        const { html, listMarks } = serialiseDocument(nodes, 'Variant', hostTag, this.spec);
        return { html, listMarks, number: getOrCreate(numbers, html, () => numbers.size) };
      }),
    );
    const found = new Map<number, NuMessage[]>();
    for (const message of numbers.size > 0 ? await this.check([...numbers.keys()]) : []) {
      if (message.type === 'info' || FOLLOW_ON.test(message.message)) continue;
      getOrCreate(found, parseInt(path.basename(message.url ?? '')), () => []).push(message);
    }
    return documents.map((some) =>
      some.map(({ html, listMarks, number }) => {
        const lines = findLineStarts(html);
        const messages = found.get(number) ?? [];
        const marks = messages.length > 0 ? listMarks() : [];
        return messages.flatMap((message) => placeMessage(message, lines, marks));
      }),
    );
  }

  private async check(documents: string[]): Promise<NuMessage[]> {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'html-bridge-vnu-'));
    try {
      documents.forEach((html, number) => fs.writeFileSync(path.join(folder, `${number}.html`), html));
      const args = [
        '-Xss16m',
        '-Dfile.encoding=UTF-8',
        '-jar',
        this.jar,
        '--format',
        'json',
        '--errors-only',
        '--exit-zero-always',
        '--no-langdetect',
        '--stdout',
        folder,
      ];
      const output = await new Promise<string>((resolve, reject) => {
        execFile('java', args, { maxBuffer: 2 ** 30 }, (error, stdout, stderr) => {
          if (!error) return resolve(stdout);
          const cause =
            errorCode(error) === 'ENOENT'
              ? 'there is no "java" on the PATH'
              : `it failed: ${stderr.trim().split('\n')[0]}`;
          reject(
            new UserError(
              `The "vnu" validator needs Java 17 or newer, and ${cause}. Install Java, or take "vnu" out of "validators".`,
            ),
          );
        });
      });
      return (JSON.parse(output) as { messages: NuMessage[] }).messages;
    } finally {
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}
