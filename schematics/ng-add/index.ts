import { SchematicsException, type Rule } from '@angular-devkit/schematics';
import { UserError } from '../../src/support/errors';
import { BUILDER, TARGET, type Project } from '../../src/workspace/project';
import { ANGULAR_FILES } from '../../src/workspace/read-workspace';
import {
  describeEslintPlugin,
  describeSetUp,
  NEW_TARGET_OPTIONS,
  setUpAngularJson,
  type Files,
  type SetUpOptions,
} from '../set-up';

function commandFor({ name, targets }: Project): string {
  const target = Object.keys(targets).find((key) => targets[key]?.builder === BUILDER) ?? TARGET;
  return `ng run ${name}:${target}`;
}

export default function ngAdd({ project }: SetUpOptions): Rule {
  return (tree, { logger }) => {
    const file = ANGULAR_FILES.find((name) => tree.exists(name));
    if (!file) {
      throw new SchematicsException(
        'There is no angular.json here. Run "ng add" in an Angular workspace, or "nx add" in an Nx one.',
      );
    }
    const files: Files = { read: (name) => tree.read(name), write: (name, text) => tree.overwrite(name, text) };
    try {
      const policy = { describeTarget: () => ({ options: NEW_TARGET_OPTIONS }), isWanted: () => true };
      const setUp = setUpAngularJson(files, file, project, policy);
      logger.info([describeSetUp(setUp, (ready) => ready.map(commandFor)), ...describeEslintPlugin(files)].join('\n'));
    } catch (error) {
      throw error instanceof UserError ? new SchematicsException(error.message) : error;
    }
  };
}
