import { parse } from 'parse5';
import { Positions, visitNodes } from './checker.mjs';
import { formatPlace } from './marks.mjs';

/** Angular's own directives draw nothing and give no role. */
const FRAMEWORK = /@angular\/(common|core|forms|router)[/#]/;

function comparePositions(a, b) {
  return a.line - b.line || a.column - b.column;
}

function describeElement(positions, tag, head, end) {
  const start = positions.place(head.start);
  const nameEnd = head.start + 1 + tag.length;
  return {
    place: formatPlace(start),
    tag,
    start,
    nameEnd: positions.place(nameEnd, nameEnd - 1),
    headEnd: positions.place(head.end, head.end - 1),
    end: positions.place(end, end - 1),
  };
}

function listTemplateElements(component, { directives }) {
  const { template } = component;
  const positions = new Positions(template);
  const elements = [];
  visitNodes(template.view.nodes, (node) => {
    if (node.kind !== 'element' || node.tag === 'ng-container') return;
    const [, written = node.tag] = /^<([^\s/>]+)/.exec(template.text.slice(node.head.start, node.head.end)) ?? [];
    const libraries = node.directives
      .map(({ directive }) => directives[directive])
      .filter((directive) => directive?.origin === 'library' && !FRAMEWORK.test(directive.id));
    const element = describeElement(positions, written, node.head, node.span.end);
    elements.push({ ...element, tag: node.tag.toLowerCase(), component, libraries });
  });
  return elements;
}

/** The build rewrites or replaces these, and no rule here faults them. */
const BUILD_TAGS = new Set(['base', 'link', 'script', 'style']);

function listIndexElements({ file, text }) {
  const positions = new Positions({ text, segments: [{ at: 0, file, line: 1, column: 1 }] });
  const visit = ({ tagName, sourceCodeLocation: location, childNodes = [] }) => {
    const inner = childNodes.flatMap(visit);
    if (!location?.startTag || BUILD_TAGS.has(tagName)) return inner;
    const head = { start: location.startTag.startOffset, end: location.startTag.endOffset };
    const element = describeElement(positions, tagName, head, Math.max(head.end, location.endOffset));
    return [{ ...element, tag: tagName.toLowerCase(), libraries: [] }, ...inner];
  };
  return visit(parse(text, { sourceCodeLocationInfo: true }));
}

/** The elements that a project's templates and its index.html write, by their place. */
export class SourceElements {
  #byPlace = new Map();
  #byFile;

  constructor(project) {
    const inTemplates = project.components.flatMap((one) => (one.template ? listTemplateElements(one, project) : []));
    for (const element of [...(project.index ? listIndexElements(project.index) : []), ...inTemplates])
      this.#byPlace.set(element.place, element);
    this.#byFile = new Map();
    for (const element of this.#byPlace.values()) {
      const { file } = element.start;
      if (!this.#byFile.has(file)) this.#byFile.set(file, []);
      this.#byFile.get(file).push(element);
    }
  }

  get(place) {
    return this.#byPlace.get(place);
  }

  /** Pairs of a file and its elements. */
  listByFile() {
    return [...this.#byFile];
  }

  /** The element whose start tag holds a position. */
  findByStartTag(position) {
    return this.#findInnermost(position, 'headEnd');
  }

  /** The innermost element that holds a position, in its tags or its content. */
  findAround(position) {
    return this.#findInnermost(position, 'end');
  }

  #findInnermost(position, end) {
    const holds = (one) => comparePositions(one.start, position) <= 0 && comparePositions(position, one[end]) < 0;
    return (this.#byFile.get(position.file) ?? [])
      .filter(holds)
      .sort((a, b) => comparePositions(a.start, b.start))
      .at(-1);
  }
}
