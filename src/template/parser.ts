import type { TemplateSource } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Binding, Note, Span, View } from '../model/view';
import { LimitError } from '../support/errors';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type ng } from './ast';
import { numberSlots } from './slots';
import { explainError } from './syntax-errors';
import { tooDeep, ViewBuilder } from './view-builder';

export type ParseOptions = Pick<TemplateSource, 'preserveWhitespaces' | 'interpolation'>;

function failed(errors: Note[]): View {
  return { nodes: [], slots: [], comments: [], gaps: [], errors };
}

/** Parses templates with the user's Angular compiler. */
export class TemplateParser {
  constructor(private readonly compiler: Compiler) {}

  parse(text: string, options: ParseOptions): View {
    try {
      return this.parseWithinLimits(text, options);
    } catch (error) {
      // Angular's parser recurses, so very deep nesting ends in a stack overflow.
      const limit = error instanceof RangeError ? tooDeep() : error;
      if (!(limit instanceof LimitError)) throw error;
      return failed([{ span: { start: 0, end: 0 }, message: limit.message }]);
    }
  }

  /** The bindings among a directive's `host` entries. They are written as in a template, so they are parsed as one. */
  parseHost(host: Record<string, string>): Binding[] {
    return Object.entries(host).flatMap(([key, source]) => {
      if (!key.startsWith('[')) return [];
      const quoted = source.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
      const [element] = this.compiler.parseTemplate(`<i ${key}="${quoted}"></i>`, 'host').nodes;
      if (!is(this.compiler, element, 'TmplAstElement')) return [];
      const builder = new ViewBuilder(this.compiler, () => []);
      return element.inputs.flatMap((input) => builder.binding(input));
    });
  }

  private parseWithinLimits(text: string, { preserveWhitespaces, interpolation }: ParseOptions): View {
    if (text.length > LIMITS.templateCharacters) {
      throw new LimitError(
        `The template has ${text.length} characters, over the limit of ${LIMITS.templateCharacters}. ` +
          'Split it into smaller components, or exclude it.',
      );
    }
    const options = {
      preserveWhitespaces,
      collectCommentNodes: true,
      enableI18nLegacyMessageIdFormat: false,
      ...(interpolation && { interpolationConfig: { start: interpolation[0], end: interpolation[1] } }),
    };
    const parsed = this.compiler.parseTemplate(text, 'template', options);
    const errors = (parsed.errors ?? []).filter((error) => error.level === this.compiler.ParseErrorLevel.ERROR);
    // Later errors mostly follow from the first.
    if (errors[0]) return failed([explainError(this.compiler, text, errors[0])]);

    const parseRange = ({ start, end }: Span): ng.TmplAstNode[] => {
      const range = { startPos: start, endPos: end, startLine: 0, startCol: 0 };
      return this.compiler.parseTemplate(text, 'template', { ...options, preserveWhitespaces: true, range }).nodes;
    };
    const builder = new ViewBuilder(this.compiler, parseRange);
    const nodes = builder.nodes(parsed.nodes);
    const comments = (parsed.commentNodes ?? []).map((node) => ({
      span: spanOf(node.sourceSpan),
      message: node.value,
    }));
    const slots = numberSlots(nodes);
    const { gaps, dropped, hasI18n } = builder;
    return { nodes, slots, comments, hasI18n, gaps, dropped, errors: [] };
  }
}
