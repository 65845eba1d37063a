import { LibraryCode } from '../components/library-code';
import { ProjectReader, type ProjectSource } from '../components/project';
import { readSingleFile } from '../components/single-file';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { LIMITS } from '../model/limits';
import type { Inputs } from '../support/inputs';
import { TemplateParser } from '../template/parser';
import type { Compiler, Toolchain } from '../workspace/toolchain';
import { Linker } from './linker';
import { Templates, type ParsedAhead } from './templates';
import { typedNames } from './typed-names';

export interface SourceInputs {
  /** Everything that the model is made from. */
  code: Inputs;
  /** The JavaScript of libraries. */
  libraries: Inputs;
  templates: Inputs;
}

/** A project's code and templates, for one run. */
export class Sources {
  readonly templates: Templates;

  constructor(
    private readonly toolchain: Toolchain,
    private readonly compiler: Compiler,
    private readonly workspaceRoot: string,
    private readonly inputs: SourceInputs,
    parsedAhead?: ParsedAhead,
  ) {
    this.templates = new Templates(new TemplateParser(compiler), workspaceRoot, inputs.templates, parsedAhead);
  }

  listTypedNames(component: Directive): Set<string> {
    const parsed = this.templates.of(component);
    return parsed.problems ? new Set() : typedNames(parsed.view, component);
  }

  /** `adjust` sees each component before its template is read. */
  readModel(source: Omit<ProjectSource, 'workspaceRoot'>, adjust?: (component: Directive) => void): ProjectModel {
    const { toolchain, workspaceRoot, inputs } = this;
    let count = 0;
    return new ProjectReader(toolchain, { ...source, workspaceRoot }, inputs.code, (component) => {
      adjust?.(component);
      const names = this.listTypedNames(component);
      if (++count > LIMITS.templatesHeld) this.templates.forget(component.id);
      return names;
    }).read();
  }

  readSingleFile(file: string, adjust: (component: Directive) => void): ProjectModel {
    return readSingleFile(this.toolchain.loadTypeScript(), file, this.workspaceRoot, adjust);
  }

  /** `onModelChanged` is called when a library's code has been read into the model. */
  linker(model: ProjectModel, elements: Record<string, string> = {}, onModelChanged?: () => void): Linker {
    const { toolchain, compiler, templates } = this;
    let code: LibraryCode | undefined;
    const complete = (stub: Directive): Directive => {
      code ??= new LibraryCode(toolchain.loadTypeScript(), model, this.workspaceRoot, this.inputs.libraries);
      onModelChanged?.();
      return code.complete(stub);
    };
    return new Linker({
      model,
      compiler,
      templates,
      complete,
      elements,
      safeReadGivesNull: toolchain.angularMajor < 22,
    });
  }
}
