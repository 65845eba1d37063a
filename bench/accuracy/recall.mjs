// Of the places that axe-core faults: which we report, which we admit that we did not decide, and which we miss.
import { formatPlace } from './marks.mjs';
import { isSameDefect } from './matching.mjs';
import { findCounterpart, isWcagRule } from './rules.mjs';

const NAMING_INPUT = /^(?!(?:hide|show|is|has)[A-Z]).*(?:[Ll]abel(?:led[Bb]y)?|[Tt]itle|[Pp]lace[Hh]older|Alt)$|^alt$/;
/** https://html.spec.whatwg.org/multipage/forms.html#category-label */
const LABELABLE = /^(button|input|meter|output|progress|select|textarea)$/;

/** Whether a use can name an element that its component draws by an input, or by a label for the id that it takes. */
function isNamingInput(name, tag) {
  return NAMING_INPUT.test(name) || (LABELABLE.test(tag) && /^id$|Id$/.test(name));
}

/** The library's directives that draw what is inside an element. */
function listDrawing(element) {
  const libraries = element?.libraries ?? [];
  const components = libraries.filter(({ component }) => component);
  return components.length > 0 ? components : libraries;
}

function nameLibrary(element) {
  const names = listDrawing(element).map(({ name }) => name);
  return names.sort().join(', ');
}

/** Says why a use could avoid a fault. It rests on the running application and on declarations, not on our verdicts. */
class Remedies {
  #elements;
  /** From a component and a part of it to the uses at which axe-core judged that part. */
  #uses = new Map();
  #faulted = new Set();

  constructor(states, elements) {
    this.#elements = elements;
    for (const { parts, faults } of states) {
      for (const { rule, place, part } of faults) this.#faulted.add(`${rule} ${place} ${part}`);
      for (const [place, seen] of Object.entries(parts)) {
        const library = nameLibrary(elements.get(place));
        for (const key of seen.map((part) => `${library} ${part}`))
          this.#uses.set(key, (this.#uses.get(key) ?? new Set()).add(place));
      }
    }
  }

  find({ rule, place, part, tag, role, related }) {
    const element = this.#elements.get(place);
    const { isName, isPair } = findCounterpart(rule);
    const isOverlay = part.startsWith('^');
    if (!element) return undefined;
    if (part === '') return 'the application writes the element';
    if (!isOverlay && element.libraries.length === 0) return "the application's code draws the element";
    if (isPair && !rule.startsWith('duplicate-id') && related.some((other) => other !== place))
      return 'the application writes the other element of the pair';
    if (isName && /dialog$/.test(role ?? '')) return 'a dialog is named where it is opened';
    const uses = [...(this.#uses.get(`${nameLibrary(element)} ${part}`) ?? [])];
    const clean = uses.find((use) => !this.#faulted.has(`${rule} ${use} ${part}`));
    if (clean) return `the use at ${clean} avoids it`;
    const inputs = listDrawing(element).flatMap((directive) => Object.keys(directive.inputs));
    const input = isName && !isOverlay ? inputs.find((name) => isNamingInput(name, tag)) : undefined;
    return input && `the component has the input "${input}"`;
  }
}

/** The gap, problem or skipped component by which the report says that it did not check an element. */
function findGap(element, report, elements) {
  const { component, libraries } = element;
  const skipped = report.skipped.find(({ name, file }) => name === component?.name && file === component.file);
  if (skipped) return { place: skipped.file, message: skipped.reason };
  const entry = report.components.find(({ name, file }) => name === component?.name && file === component.file);
  const isUnchecked = entry?.variants.length === 0;
  const problem = isUnchecked && report.problems.find(({ file }) => [entry.file, entry.template.file].includes(file));
  const others = [...(report.pages ?? []), ...(report.overlays ?? [])].flatMap(({ gaps = [] }) => gaps);
  const isHere = (gap) => elements.findByStartTag(gap) === element;
  // A template says once, at the first use, that a library's directive cannot be read.
  const namesDirective = ({ message }) => libraries.some(({ name }) => message.split(/[\s,.]+/).includes(name));
  const gap = problem || entry?.gaps.find((one) => isHere(one) || namesDirective(one)) || others.find(isHere);
  return gap ? { place: formatPlace(gap), message: gap.message } : undefined;
}

function judge(faults, { report, findings, undecided, elements }) {
  const find = (entries) => entries.find((entry) => faults.some((fault) => isSameDefect(entry, fault, elements)));
  const cite = (entry) => ({ rule: entry.rule, place: formatPlace(entry), message: entry.message });
  const finding = find(findings);
  if (finding) return { verdict: 'reported', by: cite(finding) };
  const doubt = find(undecided);
  if (doubt) return { verdict: 'undecided', by: cite(doubt) };
  const element = elements.get(faults[0].place);
  const gap = element && findGap(element, report, elements);
  return gap ? { verdict: 'undecided', by: gap } : { verdict: 'silent' };
}

function groupByPlace(states) {
  const groups = new Map();
  for (const { route, openedBy, faults } of states) {
    for (const fault of faults.filter(({ isSure }) => isSure)) {
      const key = `${fault.rule} ${fault.place ?? fault.part}`;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push({ ...fault, route, openedBy });
    }
  }
  return [...groups.values()];
}

/** One entry for each rule of axe-core and place in the source. `mendable` is unset for those that are listed apart. */
export function measureRecall(states, ours) {
  const remedies = new Remedies(states, ours.elements);
  return groupByPlace(states).map((all) => {
    const mendable = all.filter((fault) => remedies.find(fault));
    const faults = (mendable.length > 0 ? mendable : all).toSorted((a, b) => a.openedBy.length - b.openedBy.length);
    const [{ rule, place, part, tag, role, message, route, openedBy }] = faults;
    return {
      rule,
      isWcag: isWcagRule(rule),
      place,
      element: `<${tag}${role ? ` role="${role}"` : ''}>`,
      part: part || undefined,
      library: nameLibrary(ours.elements.get(place)) || undefined,
      message,
      route,
      openedBy,
      mendable: remedies.find(faults[0]),
      ...judge(faults, ours),
    };
  });
}
