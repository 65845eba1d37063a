import type { Directive } from './directive';

/** The file that holds a component's template, or the component's own if the template cannot be located. */
export function findTemplateFile({ file, component }: Directive): string {
  return component?.template?.file ?? file;
}
