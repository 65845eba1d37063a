export { expandProject, expandTemplate, expandTemplateFile } from './api';
export type { ExpandOptions, ProjectOptions, TemplateOptions } from './api';
export type * from './model/expansion';
export type {
  ComponentEntry,
  Coverage,
  Finding,
  FragmentEntry,
  Place,
  Problem,
  Remark,
  Report,
  Severity,
  SkippedEntry,
  VariantEntry,
} from './model/report';
export { UserError } from './support/errors';
export { parseAngularTemplate, parseAngularTemplateFile } from './legacy';
export type { BridgeOption, HtmlVariation } from './legacy';
