export { expandProject, expandTemplate, expandTemplateFile } from './api';
export type { ExpandOptions, ProjectOptions, TemplateOptions } from './api';
export { Checker, checkProject } from './run/checker';
export type { CheckProjectOptions, CheckResult, FileResult } from './run/checker';
export type * from './model/expansion';
export type {
  ComponentEntry,
  Coverage,
  Finding,
  FindingInstance,
  Fix,
  FragmentEntry,
  Impact,
  PageEntry,
  Place,
  Problem,
  Region,
  Remark,
  Report,
  Severity,
  SkippedEntry,
  TextEdit,
  VariantEntry,
} from './model/report';
export { UserError } from './support/errors';
export { parseAngularTemplate, parseAngularTemplateFile } from './legacy';
export type { BridgeOption, HtmlVariation } from './legacy';
export type { Options } from './workspace/options';
