import { LibraryCode, type LibraryReadings } from '../packages/library-code';
import { PartialReader } from '../program/partial-reader';
import type { ListTypedNames, ReaderSetup } from '../program/program-reader';
import { ProjectReader, type ProjectSource } from '../program/project';
import { readSingleFile } from '../program/single-file';
import { SourceReader } from '../program/source-reader';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { LIMITS } from '../model/limits';
import type { View } from '../model/view';
import { readApplication } from '../routes/application';
import type { Inputs } from '../support/inputs';
import { TemplateParser } from '../template/parser';
import { readTranslationSetup } from '../translations/setup';
import type { Compiler, Toolchain } from '../workspace/toolchain';
import { Linker } from './linker';
import { Templates, type ParsedAhead } from './templates';
import { typedNames } from './typed-names';
import { createOverlayReader } from '../overlays';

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
  readModel(source: ProjectSource, adjust?: (component: Directive) => void): ProjectModel {
    let count = 0;
    const setup = this.createSetup(source, (component) => {
      adjust?.(component);
      const names = this.listTypedNames(component);
      if (++count > LIMITS.templatesHeld) this.templates.forget(component.id);
      return names;
    });
    return new ProjectReader(setup, source).read();
  }

  /** Nothing for a model that can only be read as a whole. */
  createPartialReader(source: ProjectSource, model: ProjectModel): PartialReader | undefined {
    const setup = this.createSetup(source, (component) => this.listTypedNames(component));
    return model.graph && new PartialReader(setup, source, model, model.graph, (id) => this.templates.forget(id));
  }

  private createSetup({ readsApplication }: ProjectSource, listTypedNames: ListTypedNames): ReaderSetup {
    const reader = new SourceReader(this.workspaceRoot, this.inputs.code);
    return {
      toolchain: this.toolchain,
      reader,
      listTypedNames,
      createOverlayReader,
      readApplication: readsApplication
        ? (code) => ({ ...readApplication(code), translations: readTranslationSetup(code) })
        : undefined,
    };
  }

  createEmptyView(): View {
    return this.templates.parser.parse('', { preserveWhitespaces: false });
  }

  readSingleFile(file: string, adjust: (component: Directive) => void): ProjectModel {
    return readSingleFile(this.toolchain.loadTypeScript(), file, this.workspaceRoot, adjust);
  }

  /** `onModelChanged` is called when a library's code has been read into the model. */
  linker(
    model: ProjectModel,
    elements: Record<string, string> = {},
    onModelChanged?: () => void,
    readings?: LibraryReadings,
  ): Linker {
    const { toolchain, compiler, templates } = this;
    let code: LibraryCode | undefined;
    const complete = (stub: Directive): Directive => {
      code ??= new LibraryCode(toolchain.loadTypeScript(), model, this.workspaceRoot, this.inputs.libraries, readings);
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
