import path from 'node:path';
import type { Directive, TemplateSource } from '../model/directive';
import { Positions } from '../model/positions';
import type { Problem } from '../model/report';
import type { View } from '../model/view';
import { errorCode, errorMessage } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { getOrCreate } from '../support/records';
import { decodeText, EncodingError, withUnixLineEnds } from '../support/text';
import type { TemplateParser } from '../template/parser';
import { addNativeSlots } from './native-slots';

export type Parsed = { text: string; view: View; problems?: undefined } | { text?: string; problems: Problem[] };

/** Gives the view of a text, if another thread has parsed it with the usual options. */
export type ParsedAhead = (text: string) => View | undefined;

/** Reads and parses the template of each component once. */
export class Templates {
  private readonly parsed = new Map<string, Parsed>();

  constructor(
    readonly parser: TemplateParser,
    private readonly workspaceRoot: string,
    private readonly inputs: Inputs,
    private readonly parsedAhead?: ParsedAhead,
  ) {}

  of({ id, name, component }: Directive): Parsed {
    return getOrCreate(this.parsed, id, (): Parsed => {
      const source = component?.template;
      if (!source) return { problems: component?.problem ? [component.problem] : [] };
      const text = source.text ?? this.read(name, source);
      if (typeof text !== 'string') return { problems: [text] };
      const isUsual = !source.preserveWhitespaces && !source.interpolation;
      const view = (isUsual ? this.parsedAhead?.(text) : undefined) ?? this.parser.parse(text, source);
      if (component.shadowDom) addNativeSlots(view);
      if (view.errors.length === 0) return { text, view };
      const positions = new Positions({ text, segments: source.segments });
      return { text, problems: view.errors.map(({ span, message }) => positions.remark(span, message)) };
    });
  }

  forget(id: string): void {
    this.parsed.delete(id);
  }

  private read(name: string, { file, declared }: TemplateSource): string | Problem {
    try {
      return withUnixLineEnds(decodeText(this.inputs.read(path.resolve(this.workspaceRoot, file)), file));
    } catch (error) {
      if (error instanceof EncodingError) return { file, line: error.line, column: 1, message: error.message };
      const message =
        errorCode(error) === 'ENOENT'
          ? `The template of ${name}, ${file}, does not exist. Create it, or correct templateUrl; its case must match too.`
          : `The template of ${name}, ${file}, cannot be read (${errorCode(error) ?? errorMessage(error)}). Make it a readable file.`;
      return { ...declared, message };
    }
  }
}
