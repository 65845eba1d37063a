import type { Directive, DirectiveScope } from './directive';
import type { Problem } from './report';

/** Everything that the TypeScript program has to say. */
export interface ProjectModel {
  /** The project's own components. */
  components: string[];
  directives: Record<string, Directive>;
  scopes: Record<string, DirectiveScope>;
  problems: Problem[];
  /** Components beside the project's own that no tsconfig reaches. */
  unreached?: { name: string; file: string }[];
  /** It has files that no tsconfig names. */
  hasExtraRoots?: boolean;
}
