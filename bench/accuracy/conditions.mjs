import { Positions } from './checker.mjs';
import { formatPlace } from './marks.mjs';

/** Reports every element, so that the `when` of each finding is the condition under which the element renders. */
const everyElement = {
  id: 'accuracy-conditions',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({ element: (element) => context.report(element, { message: 'renders' }) }),
};

/** For the elements of some components: when each renders, in the words that findings use. */
export async function readRenderConditions(project, components) {
  const { findings } = await project.runRule(everyElement, components);
  const positions = new Map(components.map(({ id, template }) => [id, new Positions(template)]));
  return new Map(
    findings.map(({ component, span, when }) => [formatPlace(positions.get(component).place(span.start)), when]),
  );
}
