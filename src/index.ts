export { expandProject, expandTemplate, expandTemplateFile } from './api';
export type { ExpandOptions, ProjectOptions, TemplateOptions } from './api';
export type * from './model/expansion';
export type * from './model/report';
export { UserError } from './support/errors';
export { parseAngularTemplate, parseAngularTemplateFile } from './legacy';
export type { BridgeOption, HtmlVariation } from './legacy';
